//! The 880 fields of a record, as sources.

use std::collections::HashSet;

use isbd_record::{Field, Record, Tag};

use super::{Scope, Source, source};
use crate::Script;
use crate::linkage::Partners;
use crate::profile::Scripts;
use crate::selection::Selection;

/// Adds those that the scope asks for, and removes the fields that they replace.
pub(super) fn add<'a>(list: &mut Vec<Source<'a>>, record: &Record<'a>, selection: &Selection, scope: Scope) {
    let partners = Partners::of(record);
    let private: HashSet<Tag> =
        record.fields().filter(|field| selection.withholds(field)).map(|field| field.tag).collect();
    let mut replaced = vec![false; record.directory().len()];
    for (position, original) in record.fields().enumerate().filter(|(_, field)| field.tag == 880) {
        let link = partners.counterpart(record, &original);
        // An 880 that says nothing of itself is a general note.
        let own = Field { tag: link.tag.unwrap_or(Tag::new(500)), ..original };
        let partner = link.partner.and_then(|position| record.field(position));
        let claimant = link.claimant.and_then(|position| record.field(position));
        // Either side of a pair, even a wrongly linked one, can make it private.
        let is_withheld =
            [Some(own), partner, claimant].iter().flatten().any(|field| selection.withholds(field))
                || partner.is_none() && own.ind1 != b'1' && private.contains(&own.tag)
                || link.tag.is_none() && own.ind1 == b'0' && !private.is_empty();
        if is_withheld || partner.is_some() && scope.scripts == Scripts::Romanised {
            continue;
        }
        let field = partner.map_or(own, |partner| Field { data: own.data, ..partner });
        let treatment = selection.treatment(own.tag);
        let Some(source) = source(field, position, &treatment, selection, scope) else {
            continue;
        };
        let follows = scope.scripts == Scripts::Both;
        let has_text =
            source.field().subfields().any(|it| !source.coded.has(it.code) && !it.value.trim().is_empty());
        if let Some(partner) = link.partner.filter(|_| scope.scripts == Scripts::Original && has_text) {
            replaced[partner] = true;
        }
        let (anchor, partner) = (link.partner.unwrap_or(position), link.partner.filter(|_| follows));
        list.push(Source { script: Script::Original, anchor, follows, partner, ..source });
    }
    list.retain(|source| !replaced[source.position]);
}
