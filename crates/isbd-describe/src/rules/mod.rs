//! The cataloguing rules, as tables that a cataloguer can check. `docs/fields.md` is generated from them.

mod areas;
mod headings;
mod identifiers;
mod kinds;
mod notes;
mod page;
#[cfg(test)]
mod reference;
mod rule;
mod step;

pub(crate) use headings::LOCAL_SUBJECT;
pub(crate) use identifiers::{DOI, HANDLE};
pub(crate) use isbd_marc::Codes;
pub(crate) use kinds::{Function, Nature, Section, Style};
pub(crate) use rule::{Indicator, Rule};
pub(crate) use step::{Brackets, Form, Step, When};

/// Every rule. Where several name a tag, the first whose indicator fits is the field's.
pub(crate) fn all() -> impl Iterator<Item = &'static Rule> {
    [headings::RULES, areas::RULES, notes::RULES, identifiers::RULES, page::RULES].into_iter().flatten()
}

/// The rule of a 5XX without one of its own.
pub(crate) static OTHER_NOTE: Rule = Rule::new(&[], "Any other note", Section::Note).steps(&[notes::ADDRESS]);

/// The rule of any other field that a profile asks for.
pub(crate) static ADDED_NOTE: Rule =
    Rule::new(&[], "A field that a profile adds", Section::Note).rank(1).steps(&[notes::ADDRESS]);
