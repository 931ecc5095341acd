//! What a spine label says, and where each scheme starts a new line.

use isbd_describe::Describer;
use isbd_marc::{CallNumber, Item, Reading, Scheme, Shelving};

use crate::settings::{LabelLine, SpineLabelSettings};

/// All that a spine label may say of one copy.
#[derive(Clone, Copy)]
pub(super) struct SpineSource<'a> {
    pub number: Option<&'a CallNumber>,
    pub item: &'a Item,
    /// The names of its library and its location.
    pub library: &'a str,
    pub location: &'a str,
    pub filing_form: &'a str,
    /// The date of publication.
    pub year: &'a str,
    /// Whether a call number of doubtful shape is a class number.
    pub is_classed: bool,
    pub describer: &'a Describer,
    pub reading: &'a Reading<'a>,
}

impl<'a> SpineSource<'a> {
    /// The label with this key, in the language of the record.
    pub fn word(&self, key: &str) -> &'a str {
        self.describer.label(self.reading, key)
    }
}

/// The text of a spine label.
pub(super) struct SpineText {
    /// The copy's location, where it tops the label in place of a prefix. It is left out if there is no room for it.
    pub location: Option<String>,
    /// What the profile lists, with the call number in its parts. Each element has a line if there is room.
    pub elements: Vec<String>,
    /// The same as it is written on one line.
    pub run_in: String,
}

impl SpineText {
    /// It is empty if the label is to have a call number and the copy has none.
    pub fn new(source: &SpineSource<'_>, settings: &SpineLabelSettings) -> SpineText {
        let item = source.item;
        let mut spine_text = SpineText { location: None, elements: Vec::new(), run_in: String::new() };
        let has_number = settings.lines.contains(&LabelLine::CallNumber);
        let number = source.number.filter(|_| has_number);
        if has_number && number.is_none() {
            return spine_text;
        }
        let shelving = number.map(|number| number.shelving(source.is_classed));
        let text = number.map(ToString::to_string).unwrap_or_default();
        // Some libraries put the volume, the copy or the author in the call number, and record it apart as well.
        let unless_said = |line: String| if has_numbering(&text, &line) { String::new() } else { line };
        let unless_word = |line: String| {
            if text.split([' ', '/']).any(|own| same(own, &line)) { String::new() } else { line }
        };
        let numbered = |key: &str, recorded: &str| match recorded {
            "" => String::new(),
            _ => unless_said(isbd_describe::numbered(source.word(key), recorded)),
        };
        let mut whole = Vec::new();
        for (position, line) in settings.lines.iter().enumerate() {
            let element = match line {
                LabelLine::CallNumber => {
                    spine_text
                        .elements
                        .extend(shelving.iter().flat_map(|it| split(it, settings.local_breaks.as_deref())));
                    whole.push(text.clone());
                    continue;
                }
                LabelLine::Location => match location(source, shelving.as_ref(), &text, settings) {
                    Some(Location::Name(name)) if position == 0 => {
                        spine_text.location = Some(name.to_owned());
                        continue;
                    }
                    Some(Location::Name(text) | Location::Prefix(text)) => text.to_owned(),
                    None => continue,
                },
                LabelLine::Library => source.library.to_owned(),
                LabelLine::Volume => numbered("copy.volume", &item.volume),
                LabelLine::Copy => numbered("copy.number", &item.copy_number),
                LabelLine::Author => {
                    unless_word(first_letters(source.filing_form, settings.author_letters()))
                }
                LabelLine::Year => unless_word(year(source.year).to_owned()),
                LabelLine::AccessionNumber => item.accession_number.clone(),
            };
            if !element.is_empty() {
                whole.push(element.clone());
                spine_text.elements.push(element);
            }
        }
        SpineText { run_in: whole.join(" "), ..spine_text }
    }

    /// The elements in at most so many lines. The shortest neighbours share one, so that the column stays as
    /// narrow as a spine.
    pub fn in_lines(&self, most: usize) -> Vec<String> {
        let mut lines = self.elements.clone();
        while lines.len() > most {
            let length = |at: &usize| lines[at - 1].chars().count() + lines[*at].chars().count();
            let Some(at) = (1..lines.len()).min_by_key(length) else { break };
            let (second, first) = (lines.remove(at), &mut lines[at - 1]);
            // `QA` and `76` were one word before they were split.
            let were_one = self.run_in.contains(&[first.as_str(), &second].concat());
            first.extend([if were_one { "" } else { " " }, &second]);
        }
        lines
    }
}

/// What a label says of a copy's location.
enum Location<'a> {
    /// The profile's prefix for it.
    Prefix(&'a str),
    Name(&'a str),
}

/// None for the general shelves, and where the call number, which is `text`, has a prefix of its own. The profile's
/// prefixes and the general shelves go by either the name of a location or its code.
fn location<'a>(
    source: &SpineSource<'a>,
    shelving: Option<&Shelving>,
    text: &str,
    settings: &'a SpineLabelSettings,
) -> Option<Location<'a>> {
    let SpineSource { item, location, .. } = *source;
    let [code, shelf] = [&item.location, location].map(|it| it.rsplit(", ").next().unwrap_or_default());
    let is_said = |prefix: &str| text.split(' ').next().is_some_and(|first| same(first, prefix));
    if let Some(prefix) =
        [&item.location, code, location, shelf].into_iter().find_map(|it| settings.prefix(it))
    {
        return (!prefix.is_empty() && !is_said(prefix)).then_some(Location::Prefix(prefix));
    }
    let first_word = shelf.split(' ').next().unwrap_or_default();
    let is_general = source
        .word("spine-label.general")
        .split(", ")
        .any(|it| [code, shelf, first_word].iter().any(|own| same(it, own)));
    let has_prefix = shelving.is_some_and(|shelving| {
        let is_dewey = shelving.scheme == Scheme::Dewey || shelving.has_dewey_class;
        let leads_dewey =
            is_dewey && text.starts_with(char::is_alphabetic) && text.contains(char::is_numeric);
        !shelving.prefix.is_empty() || leads_dewey || is_said(shelf) || is_said(code)
    });
    (settings.location && !has_prefix && !is_general && !shelf.is_empty()).then_some(Location::Name(shelf))
}

/// The first letters of a surname in capitals, or of a title that a book without an author is filed under.
fn first_letters(filing_form: &str, count: usize) -> String {
    let letters =
        filing_form.chars().take_while(|one| !matches!(one, ',' | '|')).filter(|one| one.is_alphanumeric());
    letters.take(count).flat_map(char::to_uppercase).collect()
}

/// The first year in a date of publication, such as `[c2019]`.
fn year(date: &str) -> &str {
    date.split(|one: char| !one.is_ascii_digit()).find(|digits| digits.len() == 4).unwrap_or_default()
}

/// Whether a call number says `v.2` already, however it is spaced. `v.21` and `v.2-3` are other volumes.
fn has_numbering(call_number: &str, numbering: &str) -> bool {
    let (text, wanted) = (call_number.to_lowercase(), numbering.replace(' ', "").to_lowercase());
    let mut ends = text.match_indices([' ', ',', ';', ')']).map(|(at, _)| at).chain([text.len()]);
    ends.any(|end| {
        let mut before = text[..end].chars().rev().filter(|c| *c != ' ');
        wanted.chars().rev().all(|c| before.next() == Some(c))
    })
}

fn same(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

/// The lines of a call number by the custom of its scheme. A local one breaks after the signs in `local_breaks`, if given.
fn split(shelving: &Shelving, local_breaks: Option<&[char]>) -> Vec<String> {
    let Shelving { scheme, prefix, number, item, has_dewey_class } = shelving;
    let mut lines = vec![prefix.as_str()];
    match scheme {
        Scheme::Lc => {
            let letters = number.find(|c: char| !c.is_alphabetic()).unwrap_or(number.len());
            // What has a word in the place of its class, such as `MLCS 2001/123`, is split the same way.
            lines.push(&number[..letters]);
            let words = words(&number[letters..]).into_iter().chain(words(item));
            lines.extend(words.flat_map(|word| parted(word, starts_cutter)));
        }
        Scheme::Sudoc => {
            let (stem, book) = number.split_at(number.find(':').map_or(number.len(), |colon| colon + 1));
            lines.extend([stem, book, item]);
        }
        Scheme::Udc => lines.extend([number.as_str()].into_iter().chain(words(item))),
        Scheme::Local if let Some(signs) = local_breaks => {
            lines.extend([number, item].into_iter().flat_map(|part| part.split_inclusive(signs)));
        }
        Scheme::Local if !has_dewey_class => {
            lines.extend([number, item].into_iter().flat_map(|part| parted(part, parts_local_mark)));
        }
        Scheme::Dewey | Scheme::Local => lines.extend(words(number).into_iter().chain(words(item))),
    }
    lines.into_iter().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

/// The text, split wherever the test holds for what is before and what is after.
pub(super) fn parted(text: &str, is_boundary: impl Fn(&str, &str) -> bool) -> Vec<&str> {
    let inner = text.char_indices().skip(1).map(|(at, _)| at);
    let ends = inner.filter(|at| is_boundary(&text[..*at], &text[*at..])).chain([text.len()]);
    let mut start = 0;
    ends.map(|end| &text[std::mem::replace(&mut start, end)..end]).collect()
}

/// A caption stays with its number: `v. 2`.
fn words(text: &str) -> Vec<&str> {
    parted(text, starts_word)
}

fn starts_word(before: &str, after: &str) -> bool {
    let Some(before) = before.strip_suffix(' ') else { return false };
    let is_caption = before.strip_suffix('.').is_some_and(|word| word.ends_with(char::is_alphabetic));
    !(is_caption && after.starts_with(char::is_numeric))
        && after.starts_with(|c: char| !matches!(c, '/' | '-'))
}

/// `.C15` and `H38` in `76.73.C15H38`, and `:2C3` in `4364.C6:2C3`.
fn starts_cutter(before: &str, after: &str) -> bool {
    let cutter = after.strip_prefix('.').unwrap_or(after).as_bytes();
    let is_in_place = matches!(before.as_bytes(), [.., b':', _]);
    let is_cutter = matches!(cutter, [b'A'..=b'Z', b'0'..=b'9', ..]) && !is_in_place;
    before.ends_with(|c: char| c.is_ascii_digit())
        && (is_cutter || after.strip_prefix(':').is_some_and(is_place))
}

/// Whether a text opens as `2C3` does, which after a colon names a part of the place that a map shows.
fn is_place(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', b'A'..=b'Z', b'0'..=b'9', ..])
}

/// `54 D 12345` and `II 820.729` are one element, but a word such as `FIC` or a volume has a line of its own.
fn parts_local_mark(before: &str, after: &str) -> bool {
    let is_word = |word: Option<&str>| {
        let word = word.unwrap_or_default();
        let is_numeral = word.chars().all(|c| matches!(c, 'I' | 'V' | 'X'));
        word.chars().count() > 2 && word.chars().all(char::is_alphabetic) && !is_numeral
    };
    let next = || after.split(' ').next();
    let is_volume = || {
        let caption = next().and_then(|word| word.split_once('.')).map(|(caption, _)| caption);
        caption.is_some_and(|caption| !caption.is_empty() && caption.chars().all(char::is_lowercase))
    };
    starts_word(before, after)
        && (is_word(before.trim_end().rsplit(' ').next()) || is_word(next()) || is_volume())
}

/// Where an element that is too wide may go on to the next line.
pub(super) fn is_break_point(before: &str, after: &str) -> bool {
    if before.ends_with(':') && is_place(after) {
        return false;
    }
    let follows_mark = before.ends_with(['/', ':', '-', '+', ',', ';']) && !after.starts_with([' ', ':']);
    let leads_sign =
        after.starts_with(['.', '(', '=']) && before.ends_with(|c: char| c.is_numeric() || c == ')');
    starts_word(before, after) || follows_mark || leads_sign || after.strip_prefix(':').is_some_and(is_place)
}
