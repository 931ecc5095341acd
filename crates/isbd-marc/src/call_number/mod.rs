//! Call numbers: their parts, their scheme, and which one a record or a copy is shelved by.

mod choice;
mod placeholder;
mod scheme;
mod shape;
mod source;
mod tally;

use std::fmt;

use isbd_record::Field;

pub use choice::Shelf;
pub use placeholder::is_placeholder;
pub use scheme::Scheme;
pub use shape::Shelving;
pub use source::CallNumberSource;
pub use tally::{CallNumberTally, DOUBTFUL_CALL_NUMBER};

use crate::Origin;
use crate::copies::is_folio_item;
use crate::text::is_word;

/// Dewey's segmentation marks show where a number may be shortened: `690/.08`, `621.37'4`.
pub const SEGMENTATION: [char; 3] = ['/', '\'', '′'];

/// A call number as it is printed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CallNumber {
    /// One for each subfield.
    parts: Vec<String>,
    /// How many of them are recorded as a prefix. They come first.
    prefixes: usize,
    /// Which of them is recorded as the item number, which follows the class.
    item: Option<usize>,
    /// None where only the shape can tell.
    scheme: Option<Scheme>,
    /// Whether the field is one for class numbers rather than running numbers.
    is_classed: bool,
    origin: Origin,
    /// The bytes of all parts.
    length: usize,
}

impl CallNumber {
    /// The number in these subfields of a field, if they have one.
    pub(crate) fn read(field: &Field<'_>, codes: &[u8]) -> Option<CallNumber> {
        CallNumber::read_as(field, |code| codes.contains(&code), None)
    }

    fn read_as(
        field: &Field<'_>,
        is_part: impl Fn(u8) -> bool,
        scheme: Option<Scheme>,
    ) -> Option<CallNumber> {
        // These fields repeat a subfield for an alternative number or another copy; others, for a new line.
        let single = match field.tag.number() {
            Some(50..=92) => Some(b'a'),
            Some(910) => Some(b'b'),
            _ => None,
        };
        let mut seen = false;
        let mut parts: Vec<(u8, &str)> = (field.subfields())
            .filter(|part| is_part(part.code) && part.value.contains(is_word))
            .map(|part| (part.code, part.value.trim()))
            .take_while(|(code, _)| Some(*code) != single || !std::mem::replace(&mut seen, true))
            .collect();
        // Alma and FOLIO write the prefix after the number.
        let is_prefix = |code: u8| field.tag == 852 && code == b'k' || is_folio_item(field) && code == b'f';
        parts.sort_by_key(|(code, _)| !is_prefix(*code));
        let prefixes = parts.iter().take_while(|(code, _)| is_prefix(*code)).count();
        if parts.get(prefixes).is_some_and(|(_, text)| is_placeholder(field.tag, text)) {
            return None;
        }
        let mut number = CallNumber {
            prefixes,
            length: parts.iter().map(|(_, text)| text.len()).sum(),
            origin: (field.tag, parts.get(prefixes).or(parts.first())?.0),
            item: (prefixes + 1..parts.len()).find(|at| matches!(parts[*at].0, b'b' | b'i')),
            parts: parts.into_iter().map(|(_, text)| text.to_owned()).collect(),
            scheme: scheme.or_else(|| Scheme::recorded(field)),
            is_classed: field.tag == 99 || field.tag == 852 && field.get(b'h').is_some(),
        };
        number.drop_segmentation("");
        if number.scheme == Some(Scheme::Lc) {
            // Some systems mark the lines of the spine label with apostrophes: `DC'146'M72`.
            let lined =
                number.parts.iter_mut().filter(|part| part.matches('\'').count() > 1 && !part.contains(' '));
            lined.for_each(|part| {
                *part = part.split('\'').filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
            });
        }
        Some(number)
    }

    /// Outside Dewey a stroke leads to a volume, as in `391.288/2`. Only Dewey has one before the point,
    /// or after fewer decimals than a group of thousands has. So has a number that `known_class` opens with.
    fn drop_segmentation(&mut self, known_class: &str) {
        // A SuDoc number, such as `D 101.2/2:5`, is told by its colon.
        let has_colon = self.parts.iter().any(|part| part.contains(':'));
        let is_dewey = self.scheme == Some(Scheme::Dewey);
        let is_open = is_dewey || self.scheme.is_none();
        let mut parts = self.parts.iter_mut().skip(self.prefixes);
        let digit = |c: char| c.is_ascii_digit();
        let Some(part) = parts.find(|part| part.contains(digit)).filter(|_| is_open) else { return };
        let start = part.find(digit).unwrap_or(0);
        let is_in_class = |c: char| digit(c) || c == '.' || SEGMENTATION.contains(&c);
        let run = &part[start..];
        let class = run[..run.find(|c| !is_in_class(c)).unwrap_or(run.len())].trim_end_matches(|c| !digit(c));
        let Some((whole, decimals)) = class.split_once('.') else { return };
        let hundreds = whole.trim_end_matches(SEGMENTATION);
        let is_marked = whole != hundreds || decimals.contains(['\'', '′']);
        let has_early_stroke = !has_colon && matches!(decimals.find('/'), Some(1 | 2));
        let is_known = || {
            let mut known = known_class.chars().filter(|c| !SEGMENTATION.contains(c));
            class.chars().filter(|c| !SEGMENTATION.contains(c)).all(|c| known.next() == Some(c))
        };
        let is_segmented = is_dewey || is_marked || has_early_stroke || is_known();
        if hundreds.len() == 3 && hundreds.chars().all(digit) && is_segmented {
            let (range, plain) = (start..start + class.len(), class.replace(SEGMENTATION, ""));
            part.replace_range(range, &plain);
        }
    }

    /// A bare class number, if the text has a digit.
    pub(crate) fn class(text: &str, scheme: Scheme, origin: Origin) -> Option<CallNumber> {
        text.contains(|one: char| one.is_ascii_digit()).then(|| CallNumber {
            parts: vec![text.to_owned()],
            prefixes: 0,
            item: None,
            scheme: Some(scheme),
            is_classed: true,
            origin,
            length: text.len(),
        })
    }

    /// Another number from the same field.
    pub(crate) fn with_text(&self, text: &str) -> CallNumber {
        CallNumber { parts: vec![text.to_owned()], prefixes: 0, item: None, length: text.len(), ..*self }
    }

    /// Leaves the scheme to the shape of the number.
    pub(crate) fn forget_scheme(&mut self) {
        self.scheme = None;
    }

    /// Takes a number of doubtful shape for a class number.
    pub(crate) fn expect_class(&mut self) {
        self.is_classed = true;
    }

    /// The text of each subfield, with any prefix first.
    pub fn parts(&self) -> &[String] {
        &self.parts
    }

    /// Where it is recorded.
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// Whether it is a UDC number with nothing to tell the books of that class apart.
    fn is_bare_udc(&self) -> bool {
        self.scheme == Some(Scheme::Udc) && self.item.is_none()
    }
}

impl fmt::Display for CallNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = self.parts.iter();
        f.write_str(parts.next().map_or("", String::as_str))?;
        parts.try_for_each(|part| write!(f, " {part}"))
    }
}
