//! What the rest of a record tells about the marks that a field omits.

use std::cell::OnceCell;

use isbd_marc::Reading;
use isbd_marc::text::{are_same_words, words};
use isbd_record::{Field, Tag};

use super::Mark;
use crate::style::Practice;

/// How many titles each 245 is compared with, so that a record with thousands does not take quadratic time.
const MOST_TITLES: usize = 64;

/// How a record is punctuated.
#[derive(Debug)]
pub(crate) struct Evidence<'a> {
    reading: &'a Reading<'a>,
    pub practice: &'a Practice,
    /// Leader/18 says that marks are omitted, so a final stop is data.
    pub omits_marks: bool,
    /// Leader/18 says that the record is older than ISBD.
    pub is_before_isbd: bool,
    /// Leader/18 says that the record follows ISBD, with its marks.
    pub is_isbd: bool,
    /// Leader/06 says that the record is of notated music.
    pub is_of_score: bool,
    has_closing_stops: OnceCell<bool>,
    /// The titles that other fields name, each with the mark that it proves.
    titles: OnceCell<Vec<(&'a str, Mark)>>,
}

impl<'a> Evidence<'a> {
    pub fn new(reading: &'a Reading<'a>, practice: &'a Practice) -> Evidence<'a> {
        let form = reading.leader().cataloguing_form();
        Evidence {
            reading,
            practice,
            omits_marks: matches!(form, b'c' | b'n'),
            is_before_isbd: form == b' ' && reading.leader().record_type() != b' ',
            is_isbd: matches!(form, b'a' | b'i'),
            is_of_score: matches!(reading.leader().record_type(), b'c' | b'd'),
            has_closing_stops: OnceCell::new(),
            titles: OnceCell::new(),
        }
    }

    /// Whether the record closes its areas with a stop, whatever Leader/18 says. A date or an extent shows that.
    pub(super) fn has_closing_stops(&self) -> bool {
        *self.has_closing_stops.get_or_init(|| {
            let is_closed = |field: Field<'_>| {
                field
                    .data
                    .strip_suffix('.')
                    .is_some_and(|text| text.ends_with(|c: char| c.is_ascii_digit() || c == ']'))
                    || field.data.ends_with(" cm.")
            };
            [260, 264, 300].into_iter().flat_map(|tag| self.reading.all(tag)).any(is_closed)
        })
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
        let forms = [Some(text), Some(first), without_article.map(|(_, rest)| rest)];
        let is_named = |title: &str| forms.iter().flatten().any(|form| are_same_words(form, title));
        titles.iter().find(|(title, _)| is_named(title)).map(|(_, mark)| *mark)
    }
}

fn named_title(field: Field<'_>) -> Option<(&str, Mark)> {
    let (code, mark) = match (field.tag.number()?, field.ind2) {
        // Of a title and its 880, one may have the mark that the other omits.
        (245, _) if field.data.contains("=\u{1f}b") => (b'b', Mark::Equals),
        (246, b'1') => (b'a', Mark::Equals),
        (700, b'2') => (b't', Mark::Semicolon),
        (740, b'2') => (b'a', Mark::Semicolon),
        _ => return None,
    };
    Some((field.get(code).filter(|title| words(title).next().is_some())?, mark))
}
