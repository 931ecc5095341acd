//! The pairs that $6 makes of a field and its 880.

use std::collections::HashSet;

use isbd_marc::Linkage;
use isbd_record::{Field, Tag};

use super::structure::is_local;
use crate::examination::Examination;
use crate::rules::BROKEN_LINK;

pub(super) fn check_record(examined: &Examination<'_>) {
    let has_originals = examined.has(&[880]);
    if !has_originals && !examined.has_links.get() {
        return;
    }
    let is_linked =
        |field: &Field<'_>| field.tag == 880 || !is_local(field.tag) && field.data.contains("\u{1f}6");
    let linked: Vec<_> = examined.record.fields().enumerate().filter(|(_, field)| is_linked(field)).collect();
    // Both sides of a sound pair have the same end: the regular field's tag and the occurrence number.
    let end = |field: &Field<'_>| {
        let link = Linkage::of(field)?;
        Some((if field.tag == 880 { link.tag? } else { field.tag }, link.occurrence))
    };
    let ends = |is_original: bool| -> HashSet<(Tag, u32)> {
        let side = linked.iter().filter(|(_, field)| has_originals && (field.tag == 880) == is_original);
        side.filter_map(|(_, field)| end(field)).collect()
    };
    let (regular, original) = (ends(false), ends(true));
    for (position, field) in &linked {
        let (is_original, end) = (field.tag == 880, end(field));
        let link = field.get(b'6').unwrap_or_default().trim_matches(|it: char| !it.is_ascii_graphic());
        let case = match end {
            Some((tag, _)) if is_local(tag) => continue,
            _ if examined.is_exported(field, b'6') => continue,
            _ if is_original && link.is_empty() => "missing",
            None => "form",
            _ if !is_well_formed(link) || !is_original && !link.starts_with("880") => "form",
            // Occurrence number 00 marks an 880 that has no partner.
            Some(end) if is_original && end.1 != 0 && !regular.contains(&end) => "",
            Some(end) if !is_original && !original.contains(&end) => "",
            _ => continue,
        };
        let (tag, occurrence) = end.unwrap_or((field.tag, 0));
        let (partner, named) = if is_original { (tag, Tag::new(880)) } else { (Tag::new(880), tag) };
        let wanted = format!("{named}-{occurrence:02}");
        examined.report_case(
            BROKEN_LINK,
            case,
            Some(*position),
            &[("partner", &partner), ("wanted", &wanted)],
        );
    }
}

/// `245-01`, with or without a script after a slash.
fn is_well_formed(link: &str) -> bool {
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let numbers = link.split('/').next().and_then(|numbers| numbers.trim_end().split_once('-'));
    numbers.is_some_and(|(tag, number)| {
        tag.len() == 3 && number.len() >= 2 && is_number(tag) && is_number(number)
    })
}
