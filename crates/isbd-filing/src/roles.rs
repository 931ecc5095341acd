//! Which subfields of which fields file, and as what.

use isbd_marc::{Entry, Heading, HeadingKind, Reading, heading};
use isbd_record::{Field, Tag};

use crate::fold::Kind;

/// A field that is no heading files by its words, like a term.
const OTHER: Heading = Heading { kind: HeadingKind::Term, entry: None, role: None, nonfiling: None };

/// Where a subfield stands in its access point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    /// It goes on with the part.
    Within,
    /// It opens a part: other title information, or the title after a name.
    Opens,
    /// It subdivides a subject.
    Subdivision,
    /// It numbers the item in a series.
    Volume,
}

/// How one subfield files.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Role {
    pub(crate) place: Place,
    pub(crate) kind: Kind,
    /// What precedes it in the form when the record has no punctuation.
    pub(crate) mark: &'static str,
}

/// A field as an access point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AccessPoint<'a> {
    reading: &'a Reading<'a>,
    /// Not yet cleaned, because a non-filing count is of recorded characters.
    pub(crate) field: Field<'a>,
    /// The tag that a warning names, which may be 880.
    pub(crate) recorded_tag: Tag,
    pub(crate) heading: &'static Heading,
}

impl<'a> AccessPoint<'a> {
    pub(crate) fn at(reading: &'a Reading<'a>, position: usize) -> Option<AccessPoint<'a>> {
        let (field, recorded_tag) = (
            reading.reworded(position).or_else(|| reading.recorded(position))?,
            reading.tags().nth(position)?,
        );
        Some(AccessPoint { reading, field, recorded_tag, heading: heading(field.tag).unwrap_or(&OTHER) })
    }

    /// Whether this names someone who had a hand in the item, and no work or series of theirs.
    pub(crate) fn is_contributor(&self) -> bool {
        self.heading.entry == Some(Entry::Added) && self.heading.is_name() && self.field.get(b't').is_none()
    }

    pub(crate) fn is_subject(&self) -> bool {
        self.heading.entry == Some(Entry::Subject)
    }

    pub(crate) fn nonfiling_count(&self) -> Option<usize> {
        self.heading.nonfiling_count(&self.field)
    }

    /// The MARC code of the language that the title is likely to be in.
    pub(crate) fn language(&self) -> Option<&'a str> {
        self.reading.language_of_title(&self.field)
    }

    /// None for what does not file: relators, `$i`, the medium, responsibility, ISSNs, control subfields.
    pub(crate) fn role(&self, code: u8) -> Option<Role> {
        use {HeadingKind::*, Kind::*, Place::*};
        let is_series = matches!(self.heading.entry, Some(Entry::SeriesStatement | Entry::Series));
        let (place, kind, mark) = match (self.heading.kind, code) {
            (_, b'v' | b'x' | b'y' | b'z') if self.is_subject() => (Subdivision, Words, " -- "),
            (_, b'v') if is_series => (Volume, Figures, " ; "),

            (Person, b'a') => (Within, Name, ", "),
            (Person, b'b') => (Within, Numbering, " "),
            (Person, b'c' | b'j') => (Within, Words, ", "),
            (Person, b'd') => (Within, Figures, ", "),
            (Person, b'q') => (Within, Name, " "),
            (Body | Meeting, b'a' | b'b') | (Meeting, b'e' | b'q') => (Within, Words, ". "),
            (Body | Meeting, b'c' | b'd') => (Within, Words, " "),
            (Person | Body | Meeting, b't') => (Opens, Words, ". "),

            (QualifiedTitle, b'b') => (Within, Words, " "),
            (Title | VariantTitle, b'b') => (Opens, Words, " : "),
            (Title, b'f' | b'g' | b'k' | b's') => (Within, Words, ", "),
            (Title | VariantTitle | QualifiedTitle | UniformTitle | Term, b'a') => (Within, Words, ". "),
            (Term, b'b' | b'c' | b'd' | b'g') => (Within, Words, ", "),
            (Term, _) => return None,
            (_, b'n') => (Within, Numbering, ". "),
            (_, b'p') => (Within, Words, ". "),
            (Title | VariantTitle | QualifiedTitle, _) => return None,

            // The elements of a uniform title, alone or after a name.
            (_, b'd' | b'f' | b'g' | b'k' | b'l' | b's' | b't') => (Within, Words, ". "),
            (_, b'm' | b'o' | b'r') => (Within, Words, ", "),
            _ => return None,
        };
        Some(Role { place, kind, mark })
    }
}
