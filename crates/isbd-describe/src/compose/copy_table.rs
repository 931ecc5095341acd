//! The table of copies in the detail view.

use isbd_marc::Fact;

use super::copies::{self, Known};
use super::{Context, Draft};
use crate::punctuation::Mark;
use crate::{AreaKind, Column, Description, ParagraphKind};

/// Each column, with the key of its caption and the facts in its cells. The last has all the others, for staff.
const COLUMNS: [(AreaKind, &str, &[Fact]); 7] = [
    (AreaKind::Library, "detail.library", &[Fact::Library, Fact::LibraryName]),
    (AreaKind::ShelvingLocation, "copy.location", &[Fact::Location, Fact::LocationName]),
    (AreaKind::CallNumber, "copy.call-number", &[Fact::CallNumber, Fact::SecondCallNumber]),
    (AreaKind::Volume, "detail.volume", &[Fact::Volume, Fact::CopyNumber]),
    (AreaKind::Status, "detail.status", &[Fact::Status, Fact::StatusName]),
    (AreaKind::Note, "caption.note", &[Fact::Note]),
    (AreaKind::Copy, "copy.copy", &[]),
];

fn column(fact: Fact) -> usize {
    COLUMNS.iter().position(|(.., facts)| facts.contains(&fact)).unwrap_or(COLUMNS.len() - 1)
}

/// Whether the view has this fact of a copy. Readers have no use for a barcode or an accession number.
pub(super) fn has(context: &Context<'_>, fact: Fact) -> bool {
    context.reading.is_staff() || column(fact) < COLUMNS.len() - 1
}

/// Writes a row for each copy, whose areas are its cells.
pub(super) fn write<'a>(context: &Context<'a>, out: &mut Description) {
    let (mut is_used, caption) = ([false; COLUMNS.len()], context.labels.get("copy.copy"));
    let mut all = copies::for_readers(context);
    // A copy without a call number of its own stands under that of the record.
    if let Some(number) = copies::number_of_record(context, &all) {
        all.resize(all.len().max(1), Vec::new());
        all.iter_mut().for_each(|copy| copy.push(number));
    }
    for mut facts in all {
        facts.retain(|(fact, ..)| has(context, *fact));
        facts.sort_by_key(|(fact, ..)| column(*fact));
        let cell = |facts: &[Known<'a>]| {
            let (fact, (tag, _), _) = facts[0];
            is_used[column(fact)] = true;
            let pieces = copies::pieces(context, AreaKind::Copy, facts);
            Draft { mark: Some(Mark::Semicolon), ..Draft::new(COLUMNS[column(fact)].0, tag, pieces) }
        };
        let mut cells = context.list(facts.chunk_by(|one, next| column(one.0) == column(next.0)).map(cell));
        context.write(ParagraphKind::Row, caption, &mut cells, out);
    }
    let used = COLUMNS.iter().zip(is_used).filter(|(_, is_used)| *is_used);
    let columns =
        used.map(|((kind, key, _), _)| Column { kind: *kind, caption: context.labels.get(key).to_owned() });
    out.detail.columns.extend(columns);
}
