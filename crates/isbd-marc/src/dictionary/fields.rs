//! What MARC 21 defines for each field.

use std::sync::LazyLock;

use isbd_record::Tag;

use super::rows;
use crate::Codes;

/// Whether a field may still be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It is part of today's format.
    Current,
    /// It was once, and old records have it.
    Obsolete,
}

/// One row of `fields.tsv`.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The tag.
    pub tag: Tag,
    /// The Library of Congress's name for the field.
    pub name: &'static str,
    /// Whether it may still be used.
    pub status: Status,
    /// Whether a record may have several.
    pub is_repeatable: bool,
    /// The values of the two indicators. A space is a blank.
    pub indicators: [Codes; 2],
    /// The values that they had once.
    pub obsolete_indicators: [Codes; 2],
    /// The subfields that are defined.
    pub subfields: Codes,
    /// Those of them that may be repeated.
    pub repeatable: Codes,
    /// The subfields that were defined once.
    pub obsolete: Codes,
    /// The subfields that hold codes, besides [`Codes::CONTROL`].
    pub coded: Codes,
    /// The subfields that only staff may see.
    pub nonpublic: Codes,
    /// Whether first indicator 0 keeps the field from the public.
    pub may_be_private: bool,
}

/// Indexed by the number of the tag.
static DEFINITIONS: LazyLock<Vec<Option<Box<Definition>>>> = LazyLock::new(|| {
    let mut all = vec![None; 1000];
    for definition in rows(include_str!("fields.tsv")).filter_map(parse) {
        if let Some(number) = definition.tag.number() {
            all[usize::from(number)] = Some(Box::new(definition));
        }
    }
    all
});

fn parse(row: [&'static str; 11]) -> Option<Definition> {
    let [tag, name, status, repeatable, ind1, ind2, subfields, obsolete, coded, nonpublic, private] = row;
    let indicators = [ind1, ind2].map(|cell| cell.split_once(" (").unwrap_or((cell, "")));
    let values = |listed: &str| Codes::of(listed.replace('#', " ").as_bytes());
    Some(Definition {
        tag: Tag::parse(tag.as_bytes())?,
        name,
        status: if status == "obsolete" { Status::Obsolete } else { Status::Current },
        is_repeatable: repeatable == "yes",
        indicators: indicators.map(|(current, _)| values(current)),
        obsolete_indicators: indicators.map(|(_, obsolete)| values(obsolete.trim_end_matches(')'))),
        subfields: codes(subfields.split(' ')),
        repeatable: codes(subfields.split(' ').filter(|code| code.ends_with('+'))),
        obsolete: codes(obsolete.split(' ')),
        coded: codes(coded.split(' ')),
        nonpublic: codes(nonpublic.split(' ')),
        may_be_private: private == "yes",
    })
}

fn codes<'a>(listed: impl Iterator<Item = &'a str>) -> Codes {
    listed.filter_map(|code| code.bytes().next()).fold(Codes::NONE, |all, code| all.and(Codes::of(&[code])))
}

/// What MARC 21 defines for this tag. None for a local or an unknown one.
pub fn definition(tag: Tag) -> Option<&'static Definition> {
    DEFINITIONS.get(usize::from(tag.number()?))?.as_deref()
}

/// Every field, in the order of the tags.
pub fn definitions() -> impl Iterator<Item = &'static Definition> {
    DEFINITIONS.iter().filter_map(Option::as_deref)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_read() {
        assert_eq!(definitions().count(), rows::<1>(include_str!("fields.tsv")).count());
    }

    #[test]
    fn the_title_statement_is_as_marc_defines_it() {
        let title = definition(Tag::new(245)).unwrap();
        assert!(!title.is_repeatable && title.status == Status::Current);
        assert!(title.indicators[0].has(b'1') && !title.indicators[0].has(b' '));
        assert!(title.repeatable.has(b'n') && !title.repeatable.has(b'a') && title.obsolete.has(b'd'));
    }
}
