//! The 880 fields of a record, as sources.

use isbd_marc::Reading;
use isbd_record::Field;

use super::{List, Scope, Source, source};
use crate::Script;
use crate::selection::Selection;
use crate::settings::Scripts;

/// Adds those that the scope asks for, and removes the fields that they replace.
pub(super) fn add<'a>(
    list: &mut List<'a, Source<'a>>,
    reading: &'a Reading<'a>,
    selection: &Selection,
    scope: Scope,
) {
    let mut replaced = vec![false; reading.tags().len()];
    for original in reading.originals() {
        let partner = original.partner.and_then(|position| reading.field(position));
        if partner.is_some() && scope.scripts == Scripts::Romanised {
            continue;
        }
        let Some(own) = reading.field(original.position) else { continue };
        // The indicators of an 880 are often left blank, so those of its partner count.
        let field = partner.map_or(own, |partner| Field { data: own.data, ..partner });
        let Some(source) = source(reading, field, original.position, &selection.treatment(own.tag), scope)
        else {
            continue;
        };
        let follows = scope.scripts == Scripts::Both && !original.replaces_partner;
        let has_text =
            source.field.subfields().any(|it| !source.coded.has(it.code) && !it.value.trim().is_empty());
        if let Some(partner) = original.partner.filter(|_| scope.scripts == Scripts::Original && has_text) {
            replaced[partner] = true;
        }
        let (anchor, partner) =
            (original.partner.unwrap_or(original.position), original.partner.filter(|_| follows));
        list.push(Source { script: Script::Original, anchor, follows, partner, ..source });
    }
    list.retain(|source| !replaced[source.position]);
}
