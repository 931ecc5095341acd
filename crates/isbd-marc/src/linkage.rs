//! Pairs each 880 with the field that it repeats in another script.

use std::collections::{HashMap, HashSet};

use isbd_record::{Field, Record, Tag};

use crate::{Codes, privacy};

/// Conversions change one of these tags to the other, and forget its 880.
const KIN: [[u16; 2]; 2] = [[260, 264], [440, 490]];

/// The tag and occurrence number of $6, such as `245-01/(2/r`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Linkage {
    /// None where it is unreadable, or 880.
    pub tag: Option<Tag>,
    /// 0 where there is no partner.
    pub occurrence: u32,
}

impl Linkage {
    /// What the field's $6 says, if it has one.
    pub fn of(field: &Field<'_>) -> Option<Linkage> {
        let link = field.get(b'6')?.split('/').next()?;
        let mut numbers = link.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty());
        let (tag, attached) = numbers.next()?.split_at_checked(3)?;
        let occurrence = numbers.next().unwrap_or(attached).parse().unwrap_or(0);
        Some(Linkage {
            tag: Tag::parse(tag.as_bytes()).filter(|tag| *tag != 880 && !tag.is_control()),
            occurrence,
        })
    }
}

/// How many 880 fields may replace a placeholder. Each placeholder searches them, so more would take quadratic time.
pub(crate) const MOST_REPLACED: usize = 256;

/// An 880, and the field that it repeats.
#[derive(Clone, Copy, Debug)]
pub struct Original {
    /// Its own position.
    pub position: usize,
    /// The tag that it stands for.
    pub tag: Tag,
    /// The position of the field that it repeats.
    pub partner: Option<usize>,
    /// That field only keeps its place, so the 880 is the one form that there is.
    pub replaces_partner: bool,
    pub(crate) nonpublic: Codes,
}

/// The record's 880 fields. Those that may stand for a private field are left out, unless they are for staff.
pub(crate) fn originals(record: &Record<'_>, is_staff: bool) -> Vec<Original> {
    if record.first(Tag::new(880)).is_none() {
        return Vec::new();
    }
    let partners = Partners::of(record);
    let private: HashSet<Tag> = record.fields().filter(privacy::is_private).map(|field| field.tag).collect();
    let mut originals = Vec::new();
    for (position, field) in record.fields().enumerate().filter(|(_, field)| field.tag == 880) {
        let link = partners.counterpart(record, &field);
        // An 880 that says nothing of itself is a general note.
        let own = Field { tag: link.tag.unwrap_or(Tag::new(500)), ..field };
        let [partner, claimant] = [link.partner, link.claimant].map(|position| record.field(position?));
        // Either side of a pair, even a wrongly linked one, can make it private.
        let sides = [Some(own), partner, claimant].into_iter().flatten();
        let is_private = sides.clone().any(|side| privacy::is_private(&side))
            || partner.is_none() && own.ind1 != b'1' && private.contains(&own.tag)
            || link.tag.is_none() && own.ind1 == b'0' && !private.is_empty();
        // Where nothing tells what it stands for, its $x may be a note for staff.
        let in_doubt = if link.tag.is_none() { Codes::of(b"x") } else { Codes::NONE };
        if is_staff || !is_private {
            originals.push(Original {
                position,
                tag: own.tag,
                partner: link.partner,
                replaces_partner: originals.len() < MOST_REPLACED
                    && partner.as_ref().is_some_and(is_placeholder),
                nonpublic: sides.fold(in_doubt, |codes, side| codes.and(privacy::nonpublic(side.tag))),
            });
        }
    }
    originals
}

/// Whether a linked field opens with `<>`, which OCLC puts where a record has no romanised form.
pub(crate) fn is_placeholder(field: &Field<'_>) -> bool {
    let is_empty = |text: &str| text.trim_matches([' ', '.', ',', ':', ';', '/', '=']) == "<>";
    field.data.starts_with("\u{1f}6") && field.subfields().nth(1).is_some_and(|first| is_empty(first.value))
}

/// What an 880 stands for.
#[derive(Clone, Copy, Debug)]
struct Counterpart {
    /// None where nothing tells.
    tag: Option<Tag>,
    /// The position of the field that it repeats.
    partner: Option<usize>,
    /// The position of a field of another tag that names it as its 880.
    claimant: Option<usize>,
}

/// The positions of the regular fields that have a $6.
#[derive(Debug, Default)]
struct Partners {
    /// Under their tag, and under None for an 880 that names no tag.
    positions: HashMap<(u32, Option<Tag>), usize>,
    deserted: HashMap<Option<Tag>, Option<usize>>,
}

impl Partners {
    fn of(record: &Record<'_>) -> Partners {
        let mut positions = HashMap::new();
        for (position, field) in record.fields().enumerate().filter(|(_, field)| field.tag != 880) {
            if let Some(link) = Linkage::of(&field).filter(|link| link.occurrence != 0) {
                positions.entry((link.occurrence, Some(field.tag))).or_insert(position);
                positions.entry((link.occurrence, None)).or_insert(position);
            }
        }
        // Where just one field of a tag has lost its 880, a stray 880 of that tag is the one; else one of no tag is.
        let named: HashSet<Linkage> =
            record.all(Tag::new(880)).filter_map(|field| Linkage::of(&field)).collect();
        let is_stray = |link: &&Linkage| !positions.contains_key(&(link.occurrence, link.tag));
        let strays: HashSet<Option<Tag>> = named.iter().filter(is_stray).map(|link| link.tag).collect();
        let mut deserted = HashMap::new();
        for (&(occurrence, tag), &position) in &positions {
            if tag.is_some() && !named.contains(&Linkage { tag, occurrence }) {
                let claim = tag.filter(|_| strays.contains(&tag));
                deserted.entry(claim).and_modify(|only| *only = None).or_insert(Some(position));
            }
        }
        Partners { positions, deserted }
    }

    fn counterpart(&self, record: &Record<'_>, original: &Field<'_>) -> Counterpart {
        let link = Linkage::of(original).unwrap_or(Linkage { tag: None, occurrence: 0 });
        let is_unlinked = link.tag.is_some() && link.occurrence == 0;
        let deserted = || self.deserted.get(&link.tag).copied().flatten().filter(|_| !is_unlinked);
        let tag_at = |position: usize| Some(record.field(position)?.tag);
        let claimant = self.positions.get(&(link.occurrence, None)).copied();
        let is_kin = |claimant: &usize| {
            let tags = [link.tag, tag_at(*claimant)].map(|tag| tag.and_then(Tag::number));
            KIN.iter().any(|kin| tags.iter().all(|tag| tag.is_some_and(|tag| kin.contains(&tag))))
        };
        let exact = self.positions.get(&(link.occurrence, link.tag)).copied();
        let partner = exact.or_else(deserted).or(claimant.filter(is_kin));
        let tag = partner.and_then(tag_at).or(link.tag);
        Counterpart { tag, partner, claimant: claimant.filter(|_| partner.is_none()) }
    }
}
