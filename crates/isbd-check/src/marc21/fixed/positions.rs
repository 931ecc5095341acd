//! A field of fixed length, read position by position.

use std::ops::Range;

use isbd_marc::FixedElement;
use isbd_marc::codes::{LANGUAGES, Standing};
use isbd_record::Field;

use crate::marc21::codes::country;

/// The length of 008, which no other such field exceeds.
pub(super) const LONGEST: usize = 40;

pub(super) const COUNTRY: Range<usize> = 15..18;
pub(super) const LANGUAGE: Range<usize> = 35..38;

/// What manuals and editors print for a blank. It must not get into a record.
pub(super) const SIGNS: [char; 3] = ['#', '\\', '_'];

/// What Aleph's exports have for a blank, which is not the cataloguer's doing.
const EXPORTED_BLANKS: [char; 2] = ['-', '^'];

/// How far codes are sought to either side of their place.
const SHIFTS: [isize; 6] = [-1, 1, -2, 2, -3, 3];

pub(super) struct Positions<'a> {
    field: Field<'a>,
    /// Filled up with blanks. It has a space for every kind of blank, and `?` for what is not printable ASCII.
    codes: [u8; LONGEST],
    pub elements: &'static [FixedElement],
}

/// A value that is not current.
pub(super) struct Flaw {
    pub at: Range<usize>,
    pub standing: Standing,
    /// None for the country and the language.
    pub element: Option<&'static FixedElement>,
}

impl Flaw {
    /// Its positions as MARC writes them: `06`, or `18-21`.
    pub fn name(&self) -> String {
        match self.at.len() {
            1 => format!("{:02}", self.at.start),
            _ => format!("{:02}-{:02}", self.at.start, self.at.end - 1),
        }
    }
}

impl<'a> Positions<'a> {
    pub fn new(field: Field<'a>, elements: &'static [FixedElement]) -> Positions<'a> {
        let mut codes = [b' '; LONGEST];
        for (code, character) in codes.iter_mut().zip(field.data.chars()) {
            if character != ' ' && !SIGNS.contains(&character) && !EXPORTED_BLANKS.contains(&character) {
                *code = if character.is_ascii_graphic() { character as u8 } else { b'?' };
            }
        }
        Positions { field, codes, elements }
    }

    pub fn get(&self, at: Range<usize>) -> &str {
        self.codes.get(at).and_then(|codes| str::from_utf8(codes).ok()).unwrap_or_default()
    }

    /// Whether these positions have only blanks and fill characters.
    pub fn is_uncoded(&self, at: Range<usize>) -> bool {
        self.get(at).bytes().all(|code| matches!(code, b' ' | b'|'))
    }

    /// The characters that the record has there.
    pub fn recorded(&self, at: Range<usize>) -> String {
        self.field.data.chars().skip(at.start).take(at.len()).collect()
    }

    /// The same for a message, with `#` for a blank.
    pub fn shown(&self, at: Range<usize>) -> String {
        let recorded = format!("{:1$}", self.recorded(at.clone()), at.len());
        recorded.replace(' ', "#").replace(|character: char| character.is_control(), "?")
    }

    /// Whether a language code stands so far to the right of its place in 008.
    pub fn has_language(&self, shift: isize) -> bool {
        LANGUAGES.standing(self.get(moved(LANGUAGE, shift))) != Standing::Unknown
    }

    /// The values that are not current, in order, if each is read so far to the right of its place.
    pub fn flaws(&self, shift: isize) -> impl Iterator<Item = Flaw> {
        let of_element = move |element: &'static FixedElement| {
            let standing =
                element.standing(self.codes.get(moved(element.positions.clone(), shift)).unwrap_or_default());
            Flaw { at: element.positions.clone(), standing, element: Some(element) }
        };
        let of_list = move |at: Range<usize>, standing: fn(&str) -> Standing| {
            let read = moved(at.clone(), shift);
            let is_coded = self.field.tag == 8 && !self.is_uncoded(read.clone());
            is_coded.then(|| Flaw { at, standing: standing(self.get(read)), element: None })
        };
        let within = move |at: Range<usize>| {
            self.elements.iter().filter(move |element| at.contains(&element.positions.start)).map(of_element)
        };
        within(0..COUNTRY.start)
            .chain(of_list(COUNTRY, country))
            .chain(within(COUNTRY.start..LANGUAGE.start))
            .chain(of_list(LANGUAGE, |code| LANGUAGES.standing(code)))
            .chain(within(LANGUAGE.start..LONGEST))
            .filter(|flaw| flaw.standing != Standing::Current)
    }

    /// How far the codes after the first undefined one have moved to the right, if that explains all the others.
    pub fn shift(&self, flaws: &[Flaw]) -> Option<isize> {
        let mut unknown = flaws.iter().filter(|flaw| flaw.standing == Standing::Unknown);
        let first = unknown.next()?;
        let fit_from = |start: usize, shift: isize| {
            self.flaws(shift).all(|flaw| flaw.at.start < start || flaw.standing != Standing::Unknown)
        };
        // One code may well fit elsewhere by chance, but the three letters of a language do not.
        let has_second = unknown.next().is_some();
        let is_likely = |shift: &isize| match self.field.tag == 8 {
            true => !self.has_language(0) && self.has_language(*shift),
            false => has_second,
        };
        let shifts = || SHIFTS.into_iter().filter(is_likely);
        // The first undefined code may be the very one that has too many characters or too few.
        let fits_whole = shifts().find(|shift| fit_from(first.at.start, *shift));
        fits_whole.or_else(|| {
            shifts().find(|shift| (self.field.tag == 8 || shift.abs() == 1) && fit_from(first.at.end, *shift))
        })
    }
}

fn moved(at: Range<usize>, shift: isize) -> Range<usize> {
    at.start.saturating_add_signed(shift)..at.end.saturating_add_signed(shift)
}
