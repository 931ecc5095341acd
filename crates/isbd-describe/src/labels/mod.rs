//! The words that are generated, one set a language.

mod language_names;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock};

use isbd_marc::Codes;
use isbd_record::Tag;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::rules::Caption;

/// Borrowed from the program where it is built in, and owned where a profile gives it.
type Text = Cow<'static, str>;

/// The keys and labels of each file in `locales`, which `build.rs` has read.
static LOCALES: &[(&str, &[(&str, &str)])] = include!(concat!(env!("OUT_DIR"), "/locales.rs"));

/// English and Czech come before a profile's languages, and the other built-in ones after them. So a profile's
/// `de-CH` is chosen for records catalogued in German, but no added language for those in English or Czech.
pub(crate) const LEADING_LANGUAGES: usize = 2;

static BUILT_IN: LazyLock<Arc<Languages>> = LazyLock::new(|| {
    let languages = LOCALES.iter().map(|&(code, texts)| {
        let mut labels = Labels { code: code.to_owned(), built_from: code, ..Labels::default() };
        labels.texts.reserve(texts.len());
        texts.iter().for_each(|&(key, text)| labels.set(key, text));
        labels
    });
    Arc::new(Languages::new(languages.collect(), LEADING_LANGUAGES, &[]))
});

/// The labels of one language.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Labels {
    /// BCP 47.
    pub code: String,
    /// The code of the language in 040 $b.
    pub marc_code: String,
    /// The built-in language that supplies whatever a profile leaves out.
    built_from: &'static str,
    texts: FxHashMap<Text, Text>,
    /// The labels of fields again, by [`field_key`], because every note asks for one.
    by_field: FxHashMap<u32, Text>,
    /// A bit for each tag that has a label. Most tags have none.
    labelled: [u64; 16],
    /// The captions again, in the order of [`Caption`], because every row asks for one.
    captions: Vec<String>,
    pub card: Arc<BTreeMap<String, String>>,
}

impl Labels {
    pub fn set(&mut self, key: impl Into<Text>, text: impl Into<Text>) {
        let (key, text): (Text, Text) = (key.into(), text.into());
        if let Some(word) = key.strip_prefix("card.") {
            Arc::make_mut(&mut self.card).insert(word.to_owned(), text.to_string());
        }
        let indicator = match key.get(3..).map(str::as_bytes) {
            Some(b".any") => Some(ANY),
            Some(b".blank") => Some(b' '),
            Some(&[b'.', digit]) => Some(digit),
            _ => None,
        };
        if let Some(indicator) = indicator
            && let Some(tag) = tag_of(&key)
        {
            let (word, bit) = bit_of(tag);
            self.labelled[word] |= bit;
            self.by_field.insert(field_key(tag, indicator), text.clone());
        }
        self.texts.insert(key, text);
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.texts.keys().map(|key| &**key)
    }

    /// Empty where there is none.
    pub fn get(&self, key: &str) -> &str {
        self.texts.get(key).map_or("", |text| text)
    }

    /// The words of a caption, without a colon.
    pub fn caption(&self, caption: Caption) -> &str {
        self.captions.get(caption as usize).map_or("", String::as_str)
    }

    /// The label in a table such as `role`, by its code. Empty where there is none.
    pub fn of_code(&self, table: &str, code: &str) -> &str {
        // Rows ask often enough for a key on the heap to show in the time.
        let mut key = [b'.'; 48];
        let (start, end) = (table.len() + 1, table.len() + 1 + code.len());
        if code.is_empty() || end > key.len() {
            return "";
        }
        key[..table.len()].copy_from_slice(table.as_bytes());
        key[start..end].copy_from_slice(code.as_bytes());
        key[start..end].make_ascii_lowercase();
        str::from_utf8(&key[..end]).map_or("", |key| self.get(key))
    }

    /// The label for this value of the field's indicator, else the one for any value.
    #[inline]
    pub fn of_field(&self, tag: Tag, indicator: u8) -> &str {
        let (word, bit) = bit_of(tag);
        if self.labelled[word] & bit == 0 {
            return "";
        }
        let find = |indicator: u8| self.by_field.get(&field_key(tag, indicator));
        find(indicator).or_else(|| find(ANY)).map_or("", |text| text)
    }
}

/// Stands for every value of an indicator.
const ANY: u8 = 0;

/// All tags with a letter share one bit.
fn bit_of(tag: Tag) -> (usize, u64) {
    let number = usize::from(tag.number().unwrap_or(1000));
    (number / 64, 1 << (number % 64))
}

fn field_key(tag: Tag, indicator: u8) -> u32 {
    let [hundreds, tens, units] = tag.bytes();
    u32::from_le_bytes([hundreds, tens, units, indicator])
}

/// The tag in a key such as `505.0`.
pub(crate) fn tag_of(key: &str) -> Option<Tag> {
    // Most keys open with a word, and every key is asked at the start of a program.
    if key.starts_with(|first: char| first.is_ascii_lowercase()) {
        return None;
    }
    let group = key.split('.').next()?;
    Tag::parse(group.as_bytes()).filter(|_| !group.contains(char::is_lowercase))
}

/// All languages of a profile. English is first.
#[derive(Debug)]
pub(crate) struct Languages {
    pub all: Vec<Labels>,
    /// How many of them, from the first, are English, Czech or named by the profile.
    pub named: usize,
    /// Each tag's labels in every language, without their colons: a cataloguer may have typed any.
    by_tag: FxHashMap<Tag, Vec<String>>,
    /// What cataloguers type in place of each tag's label, in every language.
    typed: FxHashMap<Tag, Vec<String>>,
    /// The ASCII characters, in either case, that those labels and phrases open with.
    initials: FxHashMap<Tag, Codes>,
    /// What RDA adds to a relationship designator, in every language.
    pub entities: Vec<String>,
    /// The words of the relator terms, in small letters.
    role_words: OnceLock<FxHashSet<String>>,
    /// By the name of the table and the term in small letters.
    codes: OnceLock<FxHashMap<String, String>>,
}

impl PartialEq for Languages {
    fn eq(&self, other: &Languages) -> bool {
        (&self.all, self.named) == (&other.all, other.named)
    }
}

impl Languages {
    pub fn built_in() -> Arc<Languages> {
        Arc::clone(&BUILT_IN)
    }

    /// Labels that `all` rewords are still recognised from `replaced`.
    pub fn new(mut all: Vec<Labels>, named: usize, replaced: &[Labels]) -> Languages {
        for labels in &mut all {
            labels.marc_code = labels.get("marc").to_owned();
            let words = |key: &&str| labels.get(key).trim_end_matches([':', ' ']).to_owned();
            labels.captions = Caption::KEYS.iter().map(words).collect();
        }
        let mut by_tag: FxHashMap<Tag, Vec<String>> = FxHashMap::default();
        let (mut typed, mut entities) = (FxHashMap::<Tag, Vec<String>>::default(), Vec::new());
        for (key, text) in all.iter().chain(replaced).flat_map(|labels| &labels.texts) {
            if let Some(name) = key.strip_prefix("typed.") {
                let phrases =
                    text.split('|').map(str::trim).filter(|phrase| !phrase.is_empty()).map(String::from);
                tag_of(name).map_or(&mut entities, |tag| typed.entry(tag).or_default()).extend(phrases);
            }
            let Some(tag) = tag_of(key) else { continue };
            let words = text.trim_end_matches([':', ' ']);
            let joins_titles = key.ends_with("-and") || key.ends_with("-last");
            if !words.is_empty() && !joins_titles {
                by_tag.entry(tag).or_default().push(words.to_owned());
            }
        }
        for labels in by_tag.values_mut() {
            labels.sort_unstable();
            labels.dedup();
        }
        let mut initials: FxHashMap<Tag, Codes> = FxHashMap::default();
        for (tag, labels) in by_tag.iter().chain(&typed) {
            let known = initials.entry(*tag).or_default();
            for initial in labels.iter().filter_map(|label| label.bytes().next()).filter(u8::is_ascii) {
                *known = known.and(Codes::of(&[initial.to_ascii_lowercase(), initial.to_ascii_uppercase()]));
            }
        }
        Languages {
            initials,
            all,
            named,
            by_tag,
            typed,
            entities,
            role_words: OnceLock::new(),
            codes: OnceLock::new(),
        }
    }

    /// The same languages with the labels of a style, whose keys open with `prefix`. A label that the profile has
    /// changed stays.
    pub fn reworded(&self, prefix: &str) -> Languages {
        let reword = |labels: &Labels| {
            let built_in = &BUILT_IN.all[BUILT_IN.position(labels.built_from).unwrap_or(0)];
            let own = labels.texts.iter().filter_map(|(key, text)| Some((key.strip_prefix(prefix)?, text)));
            let mut reworded = labels.clone();
            for (key, text) in own.filter(|(key, _)| labels.get(key) == built_in.get(key)) {
                reworded.set(key.to_owned(), text.clone());
            }
            reworded
        };
        Languages::new(self.all.iter().map(reword).collect(), self.named, &BUILT_IN.all)
    }

    /// False where the first letter shows that the text opens with no label or typed phrase of this tag.
    pub fn may_open_with_label(&self, tag: Tag, text: &str) -> bool {
        let Some(initials) = self.initials.get(&tag) else { return false };
        text.bytes().next().is_none_or(|initial| !initial.is_ascii() || initials.has(initial))
    }

    /// A phrase that ends in a colon counts only with one.
    pub fn typed_in(&self, tag: Tag) -> &[String] {
        self.typed.get(&tag).map_or(&[], Vec::as_slice)
    }

    /// Whether some relator term has this word, in any language.
    pub fn is_role_word(&self, word: &str) -> bool {
        let known = self.role_words.get_or_init(|| {
            let roles =
                self.all.iter().flat_map(|labels| &labels.texts).filter(|(key, _)| key.starts_with("role."));
            roles.flat_map(|(_, role)| role.split([' ', ','])).map(str::to_lowercase).collect()
        });
        known.contains(word) || known.contains(&word.to_lowercase())
    }

    /// The code of a term in any language, in `role`, in a table of area 0, or in one of RDA's.
    pub fn code_of(&self, table: &str, term: &str) -> &str {
        let known = self.codes.get_or_init(|| {
            let texts = self.all.iter().chain(&BUILT_IN.all).flat_map(|labels| &labels.texts);
            let terms = texts.filter_map(|(key, term)| Some((key.split_once('.')?, term)));
            let coded = terms.filter(|((table, _), _)| {
                table.starts_with("rda-") || ["role", "content", "media", "process"].contains(table)
            });
            // A label may give two words for one thing: `nakladatel/vydavatel`.
            let each = coded.flat_map(|(key, terms)| terms.split('/').map(move |term| (key, term)));
            let mut all: Vec<_> = each
                .map(|((table, code), term)| ([table, &term.to_lowercase()].concat(), code.to_owned()))
                .collect();
            // Where two codes share a term, the order of a hash table must not decide which it is.
            all.sort_unstable_by(|one, other| other.1.cmp(&one.1));
            all.into_iter().collect()
        });
        known.get(&[table, &term.to_lowercase()].concat()).map_or("", String::as_str)
    }

    pub fn labels_of(&self, tag: Tag) -> &[String] {
        self.by_tag.get(&tag).map_or(&[], Vec::as_slice)
    }

    /// The first language with this MARC code or BCP 47 tag. A POSIX name (`cs_CZ.UTF-8`) will do for a tag,
    /// and a tag that has no labels of its own (`cs-CZ`) loses subtags until it has some.
    pub fn position(&self, code: &str) -> Option<usize> {
        // This is asked for every record, nearly always with the code of English.
        if code == self.all[0].marc_code
            && code.len() == 3
            && self.all.iter().all(|labels| labels.code != code)
        {
            return Some(0);
        }
        let tag = code.split(['.', '@']).next()?;
        let tag: Cow<'_, str> = if tag.contains('_') { tag.replace('_', "-").into() } else { tag.into() };
        let shortened = std::iter::successors(Some(&*tag), |tag| Some(tag.rsplit_once('-')?.0));
        shortened.filter(|tag| !tag.is_empty()).find_map(|tag| {
            let find =
                |own: fn(&Labels) -> &str| self.all.iter().position(|it| own(it).eq_ignore_ascii_case(tag));
            find(|labels| &labels.code).or_else(|| find(|labels| &labels.marc_code))
        })
    }
}

#[cfg(test)]
mod tests;
