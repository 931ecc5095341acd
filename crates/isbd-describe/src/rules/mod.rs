//! The cataloguing rules, as tables that a cataloguer can check. `docs/fields.md` is generated from them.

mod areas;
mod headings;
mod identifiers;
mod ifla;
mod kinds;
mod labelled;
mod notes;
#[cfg(test)]
mod reference;
mod rule;
mod step;

pub(crate) use headings::LOCAL_SUBJECT;
pub(crate) use identifiers::{DOI, HANDLE};
pub(crate) use ifla::RULES as IFLA;
pub(crate) use isbd_marc::Codes;
use isbd_marc::definitions;
pub(crate) use kinds::{Custom, Nature, Section};
pub(crate) use rule::{Indicator, Rule};
pub(crate) use step::{Brackets, Form, Step, When};

// `build.rs` makes the enum `Caption` from the keys of the English labels.
include!(concat!(env!("OUT_DIR"), "/caption.rs"));

/// By the number of the tag, the rules that may fit its fields, in the order in which they are tried.
/// Those of a style come first.
pub(crate) fn by_tag(of_style: &'static [Rule]) -> Vec<Vec<&'static Rule>> {
    let mut rules = vec![Vec::new(); 1000];
    for rule in of_style.iter().chain(all()) {
        rule.tags.iter().for_each(|tag| rules[usize::from(*tag)].push(rule));
    }
    // An undefined tag is a local one, and may hold anything.
    let notes = definitions().filter_map(|field| field.tag.number()).filter(|tag| (500..590).contains(tag));
    for own in notes.map(usize::from) {
        if rules[own].is_empty() {
            rules[own].push(&OTHER_NOTE);
        }
    }
    rules
}

/// Every rule. Where several name a tag, the first whose indicator fits is the field's.
pub(crate) fn all() -> impl Iterator<Item = &'static Rule> {
    [headings::RULES, areas::RULES, notes::RULES, identifiers::RULES, labelled::RULES].into_iter().flatten()
}

/// The rule of a defined 5XX without one of its own.
pub(crate) static OTHER_NOTE: Rule = Rule::new(&[], "Any other note", Section::Note).steps(&[notes::ADDRESS]);

/// The rule of any other field that a profile asks for.
pub(crate) static ADDED_NOTE: Rule =
    Rule::new(&[], "A field that a profile adds", Section::Note).rank(1).steps(&[notes::ADDRESS]);
