//! What a profile leaves of a record's fields.

use isbd_record::{DELIMITER, Field, Selector, Subfield, Tag, any_pair};

use crate::{Codes, Entry, Heading, Reading, definition, heading};

/// The fields and subfields that a profile hides, and those that it adds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Visibility {
    /// What is left out.
    pub hide: Vec<Selector>,
    /// What is added, and the exceptions to `hide`.
    pub show: Vec<Selector>,
}

impl Visibility {
    /// Whether the whole field is hidden. The most exact selector decides, and of two alike the one that hides.
    pub fn hides(&self, tag: Tag) -> bool {
        let hiding = self.hide.iter().filter(|hide| hide.matches(tag) && hide.codes().is_empty());
        let showing = self.show.iter().filter(|show| show.matches(tag));
        hiding
            .map(Selector::wildcards)
            .min()
            .is_some_and(|hide| showing.into_iter().all(|show| hide <= show.wildcards()))
    }

    /// The subfields that are hidden by their codes.
    pub fn hidden_codes(&self, tag: Tag) -> Codes {
        named_codes(&self.hide, tag)
    }

    /// The subfields that are asked for by their codes.
    pub fn shown_codes(&self, tag: Tag) -> Codes {
        named_codes(&self.show, tag)
    }
}

fn named_codes(selectors: &[Selector], tag: Tag) -> Codes {
    let matching = selectors.iter().filter(|selector| selector.matches(tag));
    matching.fold(Codes::NONE, |codes, selector| codes.and(Codes::of(selector.codes())))
}

/// The subfields that are never text in the fields with this tag.
pub fn coded_subfields(tag: Tag) -> Codes {
    // Some systems put the number of the authority record in $w of any heading.
    let authority = if heading(tag).is_some() { Codes::of(b"w") } else { Codes::NONE };
    Codes::CONTROL.and(authority).and(definition(tag).map_or(Codes::NONE, |field| field.coded))
}

/// A cleaned field, less what the profile hides of it. An 880 has the tag that it stands for.
#[derive(Clone, Copy, Debug)]
pub struct VisibleField<'a> {
    /// The whole field.
    pub field: Field<'a>,
    /// Its place in the record.
    pub position: usize,
    /// What kind of heading it is, if it is one.
    pub heading: Option<&'static Heading>,
    /// The subfields that are no text, though they may be read for their codes.
    pub coded: Codes,
    /// The subfields that are left out.
    pub hidden: Codes,
}

impl Reading<'_> {
    /// What the profile hides and adds.
    pub fn visibility(&self) -> &Visibility {
        &self.settings.visibility
    }

    /// The field at this position, unless it is private or the profile hides it.
    pub(crate) fn visible(&self, position: usize) -> Option<VisibleField<'_>> {
        let field = self.field(position).filter(|field| !self.visibility().hides(field.tag))?;
        let (coded, hidden) = (coded_subfields(field.tag), self.visibility().hidden_codes(field.tag));
        Some(VisibleField { field, position, heading: heading(field.tag), coded, hidden })
    }
}

impl<'a> VisibleField<'a> {
    /// The subfields that are shown as text.
    pub fn texts(&self) -> impl Iterator<Item = Subfield<'a>> + Clone + use<'a> {
        let unshown = self.coded.and(self.hidden);
        self.field.subfields().filter(move |subfield| !unshown.has(subfield.code))
    }

    /// The trimmed values of the subfields with this code that have text and are not hidden.
    pub fn all(&self, code: u8) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let is_shown = !self.hidden.has(code);
        let wanted = self.field.subfields().filter(move |found| found.code == code && is_shown);
        wanted.map(|subfield| subfield.value.trim_ascii()).filter(|value| !value.is_empty())
    }

    /// The first of them.
    pub fn get(&self, code: u8) -> Option<&'a str> {
        let is_first = self.field.data.as_bytes().get(1) == Some(&code);
        if is_first || self.may_have(|own| own == code) { self.all(code).next() } else { None }
    }

    /// Whether any code passes a test that has no branch. Most fields lack the subfield that is asked for, and this
    /// sees that sooner than splitting them would.
    #[inline(always)]
    pub(crate) fn may_have(&self, is_meant: impl Fn(u8) -> bool) -> bool {
        any_pair(self.field.data.as_bytes(), |byte, next| (byte == DELIMITER as u8) & is_meant(next))
    }

    /// Whether there is one.
    pub fn has(&self, code: u8) -> bool {
        self.get(code).is_some()
    }

    /// The entry that the field makes in a catalogue.
    pub fn entry(&self) -> Option<Entry> {
        self.heading?.entry
    }

    /// Whether it opens with the name of a person, a body or a meeting.
    pub fn is_name(&self) -> bool {
        self.heading.is_some_and(Heading::is_name)
    }

    /// Whether it opens with the name of a person.
    pub fn is_personal_name(&self) -> bool {
        self.heading.is_some_and(|heading| heading.is_personal_name(&self.field))
    }
}
