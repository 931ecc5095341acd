//! The dates of what a record describes.

use std::ops::RangeInclusive;

use crate::{Imprint, Reading, VisibleField};

impl Reading<'_> {
    /// The first year that 008 gives, and the last if the two are a span. That is empty while
    /// the publication goes on. A `u` is a digit that is not known.
    pub fn coded_years(&self) -> Option<(&str, Option<&str>)> {
        let data = self.leading(8)?.data;
        let year = |at: usize| data.get(at..at + 4).filter(|year| read(year.as_bytes()).is_some());
        let is_span = matches!(data.as_bytes().get(6), Some(b'd' | b'i' | b'k' | b'm' | b'q'));
        let open = (data.get(11..15) == Some("9999")).then_some("");
        Some((year(7)?, year(11).filter(|last| is_span && Some(*last) != year(7)).or(open)))
    }

    /// Date 1 of 008, else the year of the imprint, else the first in any other statement of publication.
    /// Unknown digits (`19uu`, `[198-]`) are zeros.
    pub fn year(&self) -> Option<[u8; 4]> {
        let coded = self.leading(8).and_then(|field| read(field.data.as_bytes().get(7..11)?));
        coded.or_else(|| {
            let tags = self.tags().enumerate();
            let positions = tags.filter(|(_, tag)| matches!(tag.number(), Some(260 | 264))).map(|(at, _)| at);
            let visible: Vec<VisibleField<'_>> =
                positions.clone().filter_map(|at| self.visible(at)).collect();
            let visible: Vec<&VisibleField<'_>> = visible.iter().collect();
            let shown =
                Imprint::of(visible.iter(), self.leader()).and_then(|imprint| imprint.dated().get(b'c'));
            // A date that the profile hides still keeps the editions of a work in order.
            let others = positions.filter_map(|at| self.field(at));
            let mut dates = shown.into_iter().chain(others.filter_map(|field| field.get(b'c')));
            dates.find_map(|date| date.as_bytes().windows(4).find_map(read))
        })
    }
}

/// Whether a date as transcribed has a year. An early century has one digit: `7--?`.
pub fn has_year(date: &str) -> bool {
    date.as_bytes()
        .windows(3)
        .any(|digits| matches!(digits, [b'0'..=b'9', b'0'..=b'9' | b'-', b'0'..=b'9' | b'-' | b'?']))
}

/// The years in a date, coded or transcribed. One with unknown digits (`19uu`, `[198-]`) is all that it may be.
pub fn years_in(date: &str) -> impl Iterator<Item = RangeInclusive<u16>> {
    let bytes = date.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let starts = (0..bytes.len()).filter(move |at| is_digit(*at) && !is_digit(at.wrapping_sub(1)));
    starts.filter(move |at| !is_digit(at + 4)).filter_map(|at| {
        let text = bytes.get(at..at + 4)?;
        let first = read(text)?.iter().fold(0, |year, digit| year * 10 + u16::from(digit - b'0'));
        let span = text.iter().filter(|byte| !byte.is_ascii_digit()).fold(1, |span, _| span * 10);
        Some(first..=first + span - 1)
    })
}

fn read(text: &[u8]) -> Option<[u8; 4]> {
    let year: [u8; 4] = text.try_into().ok()?;
    let known = year.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let is_year = known >= 2
        && matches!(year, [b'1', ..] | [b'2', b'0', ..] | [b'0', b'1'..=b'9', ..])
        && year[known..].iter().all(|byte| matches!(byte, b'u' | b'-' | b'?'));
    is_year.then(|| year.map(|byte| if byte.is_ascii_digit() { byte } else { b'0' }))
}
