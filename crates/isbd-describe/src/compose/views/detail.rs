//! The detail view: the rows of the labelled view, laid out for a reader.

use super::labelled;
use crate::compose::{Context, Row, copy_table, row, schema};
use crate::description::Target;
use crate::rules::Caption::{self, *};
use crate::settings::RowName;
use crate::{AreaKind, Description, Region};

/// The rows of each region, in order. Any other row is folded away, and keeps its order.
const REGIONS: [(Region, &[Caption]); 4] = [
    (Region::Title, &[Title]),
    (Region::People, &[Author, CorporateAuthor, MainName, Meeting, AddedName, AddedBody]),
    (
        Region::Open,
        &[
            AssociatedName,
            Material,
            Host,
            Publication,
            Production,
            Distribution,
            Date,
            Edition,
            Series,
            Summary,
            Location,
            Subject,
            Genre,
            Keywords,
            Holdings,
        ],
    ),
    (Region::Contents, &[Contents]),
];

pub(in crate::compose) fn write(context: &Context<'_>, out: &mut Description) {
    let settings = &context.describer.detail;
    let mut rows = labelled::rows(context);
    // The table takes the place of the rows of copies.
    let is_of_copy = |row: &Row<'_>| matches!(row.area.kind, AreaKind::Copy | AreaKind::CallNumber);
    rows.retain(|row| {
        !row.area.is_empty() && !is_of_copy(row) && !settings.hide.contains(&RowName(row.name))
    });
    schema::fill(context, &rows, &mut out.detail);

    let mut places = context.list(rows.into_iter().map(|row| (place(context, &row), row)));
    places.sort_by_key(|((region, rank), _)| (*region as u8, *rank));
    let mut placed = places.into_iter().peekable();
    while let Some(region) = placed.peek().map(|((region, _), _)| *region) {
        let own = std::iter::from_fn(|| placed.next_if(|((its, _), _)| *its == region));
        let mut rows = context.list(own.map(|(_, row)| row));
        match region {
            // The title would only lead to the page that it heads.
            Region::Title => rows.iter_mut().for_each(|row| row.area.target = Target::NONE),
            Region::People => row::merge_all(context, &mut rows),
            _ => {}
        }
        row::write_all(context, &mut rows, out);
        out.close_region(region);
    }
    out.detail.columns.clear();
    if settings.copies {
        copy_table::write(context, out);
        out.close_region(Region::Copies);
    }
    out.detail.heading_level = settings.heading_level.0;
    for (words, key) in [
        (&mut out.detail.more_rows, "detail.more"),
        (&mut out.detail.more_copies, "detail.more-copies"),
        (&mut out.detail.copies, "detail.copies"),
    ] {
        context.labels.get(key).clone_into(words);
    }
}

/// The region of a row, and its rank there.
fn place(context: &Context<'_>, row: &Row<'_>) -> (Region, usize) {
    let (settings, name) = (&context.describer.detail, RowName(row.name));
    let usual = REGIONS
        .iter()
        .find_map(|(region, names)| Some((*region, names.iter().position(|own| *own == row.name)?)));
    let ordered = settings.order.iter().position(|own| *own == name);
    match (usual, ordered) {
        (Some((Region::Title, _)), _) => (Region::Title, 0),
        (Some((Region::Contents, _)), None) => (Region::Contents, 0),
        _ if settings.fold.contains(&name) => (Region::Folded, ordered.unwrap_or(usize::MAX)),
        (_, Some(rank)) => (Region::Open, rank),
        // The list of names has no captions, and one with a label of its own must keep that.
        (Some((Region::People, _)), _) if row.caption != context.labels.caption(row.name) => {
            (Region::Open, settings.order.len())
        }
        // The main entry and the added names stay in their order.
        (Some((Region::People, _)), _) => (Region::People, 0),
        (Some((region, rank)), _) => (region, settings.order.len() + rank),
        (None, _) => (Region::Folded, usize::MAX),
    }
}
