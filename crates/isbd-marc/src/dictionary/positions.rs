//! What MARC 21 defines for each position of 006, 007 and 008.

use std::ops::Range;
use std::sync::LazyLock;

use isbd_record::{Leader, Tag};

use super::rows;
use crate::Codes;
use crate::codes::Standing;

/// The positions of 008 that depend on the kind of material. 006 has them after its first.
const OF_MATERIAL: Range<usize> = 18..35;

/// What may stand anywhere: a blank, and the fill character that says that nobody tried to code the position.
const UNCODED: Codes = Codes::of(b" |");

/// One row of `positions.tsv`.
#[derive(Clone, Debug)]
pub struct FixedElement {
    /// Where it stands in its field.
    pub positions: Range<usize>,
    /// Its codes as the table lists them. It has none if the positions are undefined.
    pub listed: &'static str,
    /// The values of all its positions together. Without any, each position has one of `codes`.
    pub values: Vec<&'static str>,
    codes: Codes,
    obsolete: Codes,
}

impl FixedElement {
    /// What the format says of these characters in the element's positions.
    pub fn standing(&self, value: &[u8]) -> Standing {
        let are_all = |codes: Codes| value.iter().all(|code| codes.has(*code));
        let fits = |pattern: &&str| {
            pattern.bytes().zip(value).all(|(wanted, found)| match wanted {
                b'N' => found.is_ascii_digit(),
                b'#' => *found == b' ',
                _ => *found == wanted,
            })
        };
        if are_all(self.codes) || self.values.iter().any(fits) {
            Standing::Current
        } else if are_all(self.codes.and(self.obsolete)) {
            Standing::Obsolete { successor: None }
        } else {
            Standing::Unknown
        }
    }
}

/// For 006, 007 and 008, by the small letter of the kind of material. The last is for any other kind.
static ELEMENTS: LazyLock<[[Vec<FixedElement>; 27]; 3]> = LazyLock::new(|| {
    let mut all: [[Vec<FixedElement>; 27]; 3] = Default::default();
    for [tag, kinds, positions, _, listed, obsolete] in rows(include_str!("positions.tsv")) {
        let (first, last) = positions.split_once('-').unwrap_or((positions, positions));
        let (Ok(start), Ok(last)) = (first.parse::<usize>(), last.parse::<usize>()) else { continue };
        let has_values = listed.contains([' ', 'N']);
        let element = FixedElement {
            positions: start..last + 1,
            listed,
            values: listed.split(' ').filter(|_| has_values).collect(),
            codes: if has_values { UNCODED } else { UNCODED.and(Codes::of(listed.as_bytes())) },
            obsolete: Codes::of(obsolete.as_bytes()),
        };
        for kind in (0..27).filter(|kind| kinds == "*" || kinds.bytes().any(|own| index(own) == *kind)) {
            all[if tag == "007" { 1 } else { 2 }][kind].push(element.clone());
            if tag == "008" && OF_MATERIAL.contains(&start) {
                let offset = OF_MATERIAL.start - 1;
                all[0][kind]
                    .push(FixedElement { positions: start - offset..last + 1 - offset, ..element.clone() });
            }
        }
    }
    all.iter_mut().flatten().for_each(|elements| elements.sort_by_key(|element| element.positions.start));
    all
});

fn index(kind: u8) -> usize {
    if kind.is_ascii_lowercase() { usize::from(kind - b'a') } else { 26 }
}

/// The elements of 006, 007 or 008 for a kind of material, in order. 006 and 007 have none for an undefined kind.
pub fn fixed_elements(tag: Tag, kind: u8) -> &'static [FixedElement] {
    match tag.number() {
        Some(number @ 6..=8) => &ELEMENTS[usize::from(number - 6)][index(kind)],
        _ => &[],
    }
}

/// The kind of material that 008 is coded for, as 006/00 would have it. It is blank if the leader does not say.
pub fn kind_of_008(leader: &Leader) -> u8 {
    match (leader.record_type(), leader.bibliographic_level()) {
        (b'a', b'b' | b'i' | b's') => b's',
        (b'a', b'a' | b'c' | b'd' | b'm') => b'a',
        (b'a' | b's', _) => b' ',
        (kind, _) => kind,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_material_has_each_position_once() {
        let positions = |tag, kind| -> Vec<usize> {
            fixed_elements(Tag::new(tag), kind).iter().flat_map(|it| it.positions.clone()).collect()
        };
        for kind in *b"acdefgijkmoprst" {
            assert_eq!(positions(6, kind), Vec::from_iter(1..18));
            assert_eq!(positions(8, kind), Vec::from_iter((0..15).chain(18..35).chain(38..40)));
        }
        let lengths = [8, 14, 6, 10, 9, 13, 6, 23, 2, 2, 11, 14, 2, 9, 2];
        for (kind, length) in b"acdfghkmoqrstvz".iter().zip(lengths) {
            assert_eq!(positions(7, *kind), Vec::from_iter(1..length), "{}", char::from(*kind));
        }
    }
}
