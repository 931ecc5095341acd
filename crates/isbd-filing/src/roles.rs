//! Which subfields of which fields file, and as what.

use isbd_record::{Field, Record};

use crate::fold::Kind;

/// The kinds of access point.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Person,
    Body,
    Meeting,
    UniformTitle,
    Title,
    VariantTitle,
    Link,
    Term,
}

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
    pub(crate) record: &'a Record<'a>,
    pub(crate) field: Field<'a>,
    /// The tag; for an 880, that of the field it stands for.
    pub(crate) tag: u16,
    class: Class,
}

impl<'a> AccessPoint<'a> {
    pub(crate) fn new(record: &'a Record<'a>, field: Field<'a>) -> AccessPoint<'a> {
        let own = field.tag.number().unwrap_or(0);
        let linked = || crate::form::trim(field.get(b'6')?).get(..3)?.parse().ok();
        let tag = if own == 880 { linked().unwrap_or(own) } else { own };
        let class = match tag {
            100 | 400 | 600 | 700 | 720 | 800 => Class::Person,
            110 | 410 | 610 | 710 | 810 => Class::Body,
            111 | 411 | 611 | 711 | 811 => Class::Meeting,
            130 | 240 | 243 | 630 | 730 | 830 => Class::UniformTitle,
            245 => Class::Title,
            210 | 222 | 242 | 246 | 247 | 440 | 490 | 740 => Class::VariantTitle,
            760..=787 => Class::Link,
            _ => Class::Term,
        };
        AccessPoint { record, field, tag, class }
    }

    /// Whether this names someone who had a hand in the item, and no work or series of theirs.
    pub(crate) fn is_contributor(&self) -> bool {
        matches!(self.tag, 700 | 710 | 711 | 720) && self.field.get(b't').is_none()
    }

    pub(crate) fn is_subject(&self) -> bool {
        (600..700).contains(&self.tag)
    }

    /// The count of non-filing characters, if the field has such an indicator. A blank counts none.
    pub(crate) fn nonfiling_count(&self) -> Option<usize> {
        let indicator = match self.tag {
            130 | 630 | 730 | 740 => self.field.ind1,
            222 | 240 | 242 | 243 | 245 | 440 | 830 => self.field.ind2,
            _ => return None,
        };
        Some(if indicator.is_ascii_digit() { usize::from(indicator - b'0') } else { 0 })
    }

    /// None for what does not file: relators, `$i`, the medium, responsibility, ISSNs, control subfields.
    pub(crate) fn role(&self, code: u8) -> Option<Role> {
        use {Class::*, Kind::*, Place::*};
        let is_series = matches!(self.tag, 400..500 | 800..=830);
        let (place, kind, mark) = match (self.class, code) {
            (_, b'v' | b'x' | b'y' | b'z') if self.is_subject() => (Subdivision, Words, " -- "),
            (_, b'v') if is_series => (Volume, Figures, " ; "),

            (Person, b'a') => (Within, Name, ", "),
            (Person, b'b') => (Within, Numbering, " "),
            (Person, b'c' | b'j') => (Within, Words, ", "),
            (Person, b'd') => (Within, Figures, ", "),
            (Person, b'q') => (Within, Name, " "),
            (Body | Meeting, b'a' | b'b') | (Meeting, b'e' | b'q') => (Within, Words, ". "),
            (Body | Meeting, b'c' | b'd') => (Within, Words, " "),
            (Person | Body | Meeting | Link, b't') => (Opens, Words, ". "),

            (VariantTitle, b'b') if matches!(self.tag, 210 | 222) => (Within, Words, " "),
            (Title | VariantTitle, b'b') => (Opens, Words, " : "),
            (Title, b'f' | b'g' | b'k' | b's') => (Within, Words, ", "),
            (Title | VariantTitle | UniformTitle | Link | Term, b'a') => (Within, Words, ". "),
            (Link, b's') => (Opens, Words, ". "),
            (Term, b'b' | b'c' | b'd' | b'g') => (Within, Words, ", "),
            (Link | Term, _) => return None,
            (_, b'n') => (Within, Numbering, ". "),
            (_, b'p') => (Within, Words, ". "),
            (Title | VariantTitle, _) => return None,

            // The elements of a uniform title, alone or after a name.
            (_, b'd' | b'f' | b'g' | b'k' | b'l' | b's' | b't') => (Within, Words, ". "),
            (_, b'm' | b'o' | b'r') => (Within, Words, ", "),
            _ => return None,
        };
        Some(Role { place, kind, mark })
    }
}
