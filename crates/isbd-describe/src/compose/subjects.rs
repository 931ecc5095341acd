//! Which subject headings a reader is shown, and their rows.

use isbd_marc::{Thesaurus, thesaurus};

use super::{Composer, head};
use crate::AreaKind;
use crate::description::{AreaHead, Target};
use crate::punctuation::Ending;
use crate::rules::{Nature, Section};
use crate::sources::Source;

/// How many of a record's own headings a derived one is compared with. It keeps the time linear.
const COMPARED: usize = 64;
const COMPARED_WORDS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Subject<'a> {
    pub source: &'a Source<'a>,
    thesaurus: Option<Thesaurus<'a>>,
    pub is_chosen: bool,
}

impl Subject<'_> {
    fn language(&self) -> &'static str {
        self.thesaurus.map_or("", |thesaurus| thesaurus.language)
    }

    fn is_derived(&self) -> bool {
        self.thesaurus.is_some_and(|thesaurus| thesaurus.is_derived)
    }

    /// Topics, genres and keywords have rows of their own, in this order.
    fn class(&self) -> u8 {
        match self.source.rule.nature {
            Nature::Genre => 1,
            Nature::Keywords => 2,
            _ => 0,
        }
    }
}

impl<'a> Composer<'a> {
    /// Every subject field, with whether the page shows it and a card may trace it.
    pub(super) fn subjects(&self) -> Vec<Subject<'a>> {
        let subject = |source: &'a Source<'a>| Subject {
            source,
            thesaurus: thesaurus(&source.field()),
            is_chosen: true,
        };
        let mut subjects: Vec<Subject<'a>> = self.section(Section::Subject).iter().map(subject).collect();
        for at in 0..subjects.len() {
            let Subject { source, thesaurus, .. } = subjects[at];
            subjects[at] = match at.checked_sub(1).filter(|_| source.is_paired()) {
                Some(partner) => Subject { source, ..subjects[partner] },
                None => {
                    let is_chosen = self
                        .describer
                        .subjects
                        .wants(thesaurus)
                        .unwrap_or_else(|| !self.only_repeats(&subjects[at], &subjects));
                    Subject { source, thesaurus, is_chosen }
                }
            };
        }
        subjects
    }

    /// Whether a heading says again, in another language or in fragments, what the record's own ones do.
    fn only_repeats(&self, subject: &Subject<'_>, all: &[Subject<'_>]) -> bool {
        // A card catalogue has one language. A page may have the reader's beside the cataloguer's.
        let has_one_language = self.request.card && self.describer.language().is_some();
        let is_understood = |language: &str| {
            language == self.labels.get("marc")
                || !has_one_language && Some(language) == self.reading.cataloguing_language()
        };
        let is_foreign = !subject.language().is_empty() && !is_understood(subject.language());
        // A genre may repeat the form subdivision of a topic, but a topic never repeats a genre.
        let mut own =
            all.iter().take(COMPARED).filter(|other| !other.is_derived() && other.class() <= subject.class());
        match (subject.is_derived(), is_foreign) {
            (false, false) => false,
            // A name is repeated only by a name, and no topic stands in for it.
            (false, true) => own.any(|other| {
                !other.language().is_empty()
                    && is_understood(other.language())
                    && (!subject.source.is_name() || other.source.is_name())
            }),
            (true, true) => own.next().is_some(),
            // FAST writes periods as years.
            (true, false) if subject.source.rule.nature == Nature::Period => own.next().is_some(),
            // It rewords forms freely: `History and criticism` becomes `Criticism, interpretation, etc.`
            (true, false) => {
                let term = subject.source.get(b'a').unwrap_or_default().split('(').next().unwrap_or_default();
                let compared = if subject.source.rule.nature == Nature::Genre { 1 } else { COMPARED_WORDS };
                let stems = || term.split([' ', ',', '.']).take(compared).map(stem);
                own.any(|other| stems().all(|stem| other.source.field().data.contains(stem)))
            }
        }
    }

    pub(super) fn subject_rows(&mut self) {
        let mut subjects = self.subjects();
        subjects.retain(|subject| subject.is_chosen);
        subjects.sort_by_key(Subject::class);
        for class in subjects.chunk_by(|one, next| one.class() == next.class()) {
            let (first, main) = (self.out.areas.len(), class[0].thesaurus.unwrap_or_default().name);
            for subject in class {
                // The topics of a second thesaurus stand apart, under its name.
                let name = subject.thesaurus.unwrap_or_default().name;
                self.subject_row(
                    subject,
                    if subject.class() == 0 && name != main { name } else { "" },
                    first,
                );
            }
        }
    }

    fn subject_row(&mut self, subject: &Subject<'a>, thesaurus: &str, first: usize) {
        let Subject { source, .. } = *subject;
        self.read(&source.reworded(self.reading), source.roles(), Ending::Trimmed);
        let label = match self.labels.of_field(source.tag, source.label_indicator()) {
            "" if !thesaurus.is_empty() => &format!("{} ({thesaurus})", self.labels.get(source.rule.caption)),
            label => label,
        };
        let head = AreaHead { label, ..head(source, AreaKind::Subject) };
        if !self.write_row(source.rule.caption, head) || self.drop_repeat(first, None) {
            return;
        }
        if self.request.links {
            let thesaurus = self.out.put_aside(subject.thesaurus.unwrap_or_default().code);
            let target = Target { thesaurus, ..self.target(source) };
            let link = if self.link_levels(source) { 0..0 } else { target.link };
            self.out.aim_area(Target { link, ..target });
        }
        self.write_roles(std::slice::from_ref(source));
    }
}

/// The start of a word, which `Biography` shares with `Biographies`, without the initial whose case may differ.
fn stem(word: &str) -> &str {
    let offset = |letters: usize| word.char_indices().nth(letters).map_or(word.len(), |(at, _)| at);
    &word[offset(1)..offset(5)]
}
