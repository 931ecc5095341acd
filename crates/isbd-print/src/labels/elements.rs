//! What a spine label says, and where each scheme starts a new line.

use isbd_marc::{CallNumber, Item, Scheme, Shelving};

use crate::settings::SpineLabelSettings;

/// The text of a spine label.
pub(super) struct SpineText {
    /// The copy's location, where it stands in for a prefix. It is left out if there is no room for it.
    pub location: Option<String>,
    /// The prefix, the call number, the volume and the copy. Each element has a line if there is room.
    pub elements: Vec<String>,
    /// The same as it is written on one line.
    pub run_in: String,
}

impl SpineText {
    /// `location` is the name of the copy's location. The profile's prefixes and the general shelves go by either
    /// that or the code.
    pub fn new<'w>(
        number: Option<&CallNumber>,
        item: &Item,
        location: &str,
        settings: &SpineLabelSettings,
        is_classed: bool,
        word: &dyn Fn(&str) -> &'w str,
    ) -> SpineText {
        let Some(number) = number else {
            return SpineText { location: None, elements: Vec::new(), run_in: String::new() };
        };
        let (shelving, text) = (number.shelving(is_classed), number.to_string());
        let [code, shelf] = [&item.location, location].map(|it| it.rsplit(", ").next().unwrap_or_default());
        let named = [&item.location, code, location, shelf].into_iter().find_map(|it| settings.prefix(it));
        let is_said = |prefix: &str| text.split(' ').next().is_some_and(|first| same(first, prefix));
        let prefix = named.filter(|prefix| !prefix.is_empty() && !is_said(prefix));

        let first_word = shelf.split(' ').next().unwrap_or_default();
        let is_general = word("spine-label.general")
            .split(", ")
            .any(|it| [code, shelf, first_word].iter().any(|own| same(it, own)));
        let is_dewey = shelving.scheme == Scheme::Dewey || shelving.has_dewey_class;
        let leads_dewey =
            is_dewey && text.starts_with(char::is_alphabetic) && text.contains(char::is_numeric);
        let has_prefix = !shelving.prefix.is_empty() || leads_dewey || is_said(shelf) || is_said(code);
        let shows_location = settings.location && named.is_none() && !has_prefix && !is_general;

        // Some libraries put the volume or the copy in the call number, and record it apart as well.
        let numbering = [("copy.volume", &item.volume), ("copy.number", &item.copy_number)]
            .into_iter()
            .filter(|(_, recorded)| !recorded.is_empty())
            .map(|(key, recorded)| isbd_describe::numbered(word(key), recorded))
            .filter(|line| !has_numbering(&text, line));
        let (before, after): (Vec<String>, Vec<String>) =
            (prefix.into_iter().map(str::to_owned).collect(), numbering.collect());
        SpineText {
            location: (shows_location && !shelf.is_empty()).then(|| shelf.to_owned()),
            elements: [before.clone(), split(&shelving), after.clone()].concat(),
            run_in: [before, vec![text], after].concat().join(" "),
        }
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

/// The lines of a call number by the custom of its scheme.
pub(super) fn split(shelving: &Shelving) -> Vec<String> {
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

/// `.C15` and `H38` in `76.73.C15H38`.
fn starts_cutter(before: &str, after: &str) -> bool {
    let cutter = after.strip_prefix('.').unwrap_or(after).as_bytes();
    before.ends_with(|c: char| c.is_ascii_digit()) && matches!(cutter, [b'A'..=b'Z', b'0'..=b'9', ..])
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
    let follows_mark = before.ends_with(['/', ':', '-', '+', ',', ';']) && !after.starts_with([' ', ':']);
    let leads_sign =
        after.starts_with(['.', '(', '=']) && before.ends_with(|c: char| c.is_numeric() || c == ')');
    starts_word(before, after) || follows_mark || leads_sign
}
