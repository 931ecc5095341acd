//! What the rest of a record tells about the marks that a field omits.

use std::cell::OnceCell;

use isbd_marc::Reading;
use isbd_record::{Field, Tag};
use unicode_normalization::UnicodeNormalization;

use super::Mark;

/// Keeps the time linear in a record with thousands of titles.
const MOST_TITLES: usize = 64;

/// How a record is punctuated.
#[derive(Debug)]
pub(crate) struct Evidence<'a> {
    reading: &'a Reading<'a>,
    /// Leader/18 says that marks are omitted, so a final stop is data.
    pub omits_marks: bool,
    /// Leader/18 says that the record is older than ISBD.
    pub is_before_isbd: bool,
    /// Leader/18 says that the record follows ISBD, with its marks.
    pub is_isbd: bool,
    /// The titles that other fields name, each with the mark that it proves.
    titles: OnceCell<Vec<(String, Mark)>>,
}

impl<'a> Evidence<'a> {
    pub fn new(reading: &'a Reading<'a>) -> Evidence<'a> {
        let form = reading.leader().cataloguing_form();
        Evidence {
            reading,
            omits_marks: matches!(form, b'c' | b'n'),
            is_before_isbd: form == b' ' && reading.leader().record_type() != b' ',
            is_isbd: matches!(form, b'a' | b'i'),
            titles: OnceCell::new(),
        }
    }

    /// The mark before 245 $b, if its text is a parallel title or the title of a further work.
    pub(super) fn mark_before(&self, text: &str) -> Option<Mark> {
        let titles = self.titles.get_or_init(|| {
            let may_name =
                |(_, tag): &(usize, Tag)| matches!(tag.number(), Some(245 | 246 | 700 | 740 | 880));
            let fields =
                self.reading.tags().enumerate().filter(may_name).filter_map(|(at, _)| self.reading.field(at));
            fields.filter_map(named_title).take(MOST_TITLES).collect()
        });
        if titles.is_empty() {
            return None;
        }
        let first =
            [" : ", " = ", " ; "].iter().fold(text, |text, mark| text.split(mark).next().unwrap_or(text));
        // The other fields leave out an initial article.
        let without_article = first.split_once([' ', '\'', '’']).filter(|(word, _)| word.len() <= 4);
        let forms =
            [Some(letters(text)), Some(letters(first)), without_article.map(|(_, rest)| letters(rest))];
        titles
            .iter()
            .find(|(title, _)| forms.iter().flatten().any(|form| form == title))
            .map(|(_, mark)| *mark)
    }
}

fn named_title(field: Field<'_>) -> Option<(String, Mark)> {
    let (code, mark) = match (field.tag.number()?, field.ind2) {
        // Of a title and its 880, one may have the mark that the other omits.
        (245, _) if field.data.contains("=\u{1f}b") => (b'b', Mark::Equals),
        (246, b'1') => (b'a', Mark::Equals),
        (700, b'2') => (b't', Mark::Semicolon),
        (740, b'2') => (b'a', Mark::Semicolon),
        _ => return None,
    };
    Some((letters(field.get(code)?), mark)).filter(|(title, _)| !title.is_empty())
}

fn letters(text: &str) -> String {
    text.nfc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
