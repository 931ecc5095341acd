//! The languages of a record and of what it describes. Nothing is guessed where no code is recorded.

use isbd_record::{Field, Tag};

use crate::{Codes, Reading};

/// Coded fields lead a record. Each title asks for them, so a search of all fields would take quadratic time.
const LEADING_FIELDS: usize = 256;

/// Records of later publications can be expected to name an original language in 041 $h.
const YEAR_OF_SUBFIELD_H: &str = "1981";

impl Reading<'_> {
    /// The MARC code of the cataloguing language (040 $b).
    pub fn cataloguing_language(&self) -> Option<&str> {
        self.leading(40)?.get(b'b').map(str::trim)
    }

    /// The MARC code in 008/35-37, if it names one language.
    pub fn coded_language(&self) -> Option<&str> {
        let code = self.leading(8)?.data.get(35..38)?;
        (code.bytes().all(|byte| byte.is_ascii_lowercase()) && !matches!(code, "mul" | "und" | "zxx"))
            .then_some(code)
    }

    /// The MARC codes in these subfields of 041. Old records run several together, as in `engfre`.
    pub fn languages(&self, subfields: Codes) -> impl Iterator<Item = &str> {
        self.all(41).flat_map(move |field| {
            // Before $h was defined, the language of the original followed that of a translation in $a. Of three
            // codes, the record does not say which is what.
            let has_old_form = field.ind1 == b'1'
                && field.subfields().nth(1).is_none()
                && field.get(b'a').is_some_and(|codes| codes.trim().len() == 6)
                && self.coded_years().is_none_or(|(year, _)| year < YEAR_OF_SUBFIELD_H);
            field.subfields().flat_map(move |subfield| {
                let codes = subfield.value.trim();
                let is_original = move |at: usize| has_old_form && at > 0 && subfield.code == b'a';
                let wanted = (0..codes.len())
                    .step_by(3)
                    .filter(move |at| subfields.has(if is_original(*at) { b'h' } else { subfield.code }));
                wanted.filter_map(|at| codes.get(at..at + 3))
            })
        })
    }

    /// The MARC code of the language that the title in this field is likely to be in.
    pub fn language_of_title<'r>(&'r self, title: &Field<'r>) -> Option<&'r str> {
        let in_041 = |code| self.leading(41)?.get(code);
        let language = match title.tag.number()? {
            242 => title.get(b'y'),
            // The uniform title of a translation is that of the original.
            130 | 240 | 243 if title.get(b'l').is_some() || in_041(b'h').is_some() => in_041(b'h'),
            _ => self.coded_language().or_else(|| in_041(b'a')).or_else(|| self.cataloguing_language()),
        };
        language?.trim().get(..3)
    }

    #[inline]
    pub(crate) fn leading(&self, tag: u16) -> Option<Field<'_>> {
        let tag = Tag::new(tag);
        self.recorded(self.tags().take(LEADING_FIELDS).position(|own| own == tag)?)
    }
}
