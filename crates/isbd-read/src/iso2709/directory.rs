//! Finding the fields of an ISO 2709 record, by its directory or in spite of it.

use isbd_record::{DirectoryEntry, Tag};

use super::{FIELD_END, LEADER_BYTES, SUBFIELD, number};
use crate::{faults, log::Log, structure};

pub(super) const ENTRY_BYTES: usize = 12;

/// The digits of an entry's length and start. Some systems write more where the number needs them.
const WIDTHS: [(usize, usize); 4] = [(4, 5), (5, 5), (4, 6), (5, 6)];

/// Where a field lies in the data area, with its terminator.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    start: usize,
    length: usize,
}

impl Span {
    fn end(self) -> usize {
        self.start + self.length
    }
}

/// Lists the fields of a faultless record, whose data starts at `base`. Returns `None` for any other.
pub(super) fn sound(record: &[u8], base: usize, fields: &mut Vec<DirectoryEntry>) -> Option<()> {
    let (entries, [FIELD_END]) = record.get(LEADER_BYTES..base)?.as_chunks::<ENTRY_BYTES>() else {
        return None;
    };
    let mut start = base;
    for entry in entries {
        let (tag, span) = (Tag::parse(&entry[..3])?, usual_span(entry)?);
        let end = start + span.length.checked_sub(1)?;
        if base + span.start != start || record.get(end) != Some(&FIELD_END) {
            return None;
        }
        fields.push(field(tag, start, end));
        start = end + 1;
    }
    (start == record.len()).then_some(())
}

/// Like [`span_of`] for the standard widths. A record has dozens of entries, so it reads four digits at a time.
fn usual_span(entry: &[u8; ENTRY_BYTES]) -> Option<Span> {
    let four_digits = |at: usize| {
        let digits = u32::from_le_bytes(*entry[at..].first_chunk()?) ^ 0x3030_3030;
        // Adding 0x76 sets the top bit of any byte above 9.
        let are_digits = (digits | digits.wrapping_add(0x7676_7676)) & 0x8080_8080 == 0;
        let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00ff_00ff;
        are_digits.then_some((pairs as usize & 0xff) * 100 + (pairs >> 16) as usize)
    };
    Some(Span { length: four_digits(3)?, start: number(&entry[7..8])? * 10_000 + four_digits(8)? })
}

fn span_of(entry: &[u8], (length, start): (usize, usize)) -> Option<Span> {
    let (length, start) = entry.get(3..3 + length + start)?.split_at(length);
    Some(Span { start: number(start)?, length: number(length)? })
}

fn field(tag: Tag, start: usize, end: usize) -> DirectoryEntry {
    DirectoryEntry { tag, indicators: [b' '; 2], start: start as u32, end: end as u32 }
}

/// Lists the fields of a damaged record by their terminators, and returns the length of its leader.
///
/// The data is split at its terminators into segments, and the directory gives only their tags.
/// `cut_off` says that the last field may be incomplete.
pub(super) fn recover(
    record: &[u8],
    cut_off: bool,
    fields: &mut Vec<DirectoryEntry>,
    log: &mut Log<'_>,
) -> usize {
    let Some(directory_end) = memchr::memchr(FIELD_END, record) else {
        return LEADER_BYTES.min(record.len());
    };
    let base = directory_end + 1;
    let data = &record[base..];
    let mut segments: Vec<Span> = Vec::new();
    let last = (!cut_off && data.last().is_some_and(|&byte| byte != FIELD_END)).then_some(data.len());
    for end in memchr::memchr_iter(FIELD_END, data).chain(last) {
        let start = segments.last().map_or(0, |segment| segment.end());
        segments.push(Span { start, length: end + 1 - start });
    }
    let leader_length = directory_start(&record[..directory_end], segments.first());
    let mut entries = entries(&record[leader_length..directory_end], &segments);

    // Entries that follow one another without a gap show the order of the data, even if every number is off.
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.sort_by_key(|&at| entries[at].span);
    let spans = || order.iter().filter_map(|&at| entries[at].span);
    let chained =
        spans().count() == order.len() && spans().zip(spans().skip(1)).all(|(a, b)| a.end() == b.start);
    let all_found =
        entries.iter().all(|entry| entry.span.is_some_and(|span| segments.binary_search(&span).is_ok()));
    if chained
        && segments.len() < entries.len()
        && !cut_off
        && let Some(followed) = follow(spans(), data)
    {
        log.at(base, faults::BAD_DIRECTORY.because("a field has no terminator; the directory was followed"));
        segments = followed;
    }
    if !chained && !all_found {
        order.sort_unstable();
    } else if !order.is_sorted() {
        let cause = "the directory lists the fields in another order than they are stored; its order is kept";
        log.at(leader_length, faults::DIRECTORY_ORDER.because(cause));
    }

    let unlisted = pair(&mut entries, &order, &segments, data);
    let mut misplaced = entries
        .iter()
        .filter(|entry| !entry.segments.is_empty() && entry.span != Some(segments[entry.segments.start]));
    if let Some(first) = misplaced.next() {
        let count = 1 + misplaced.count();
        let cause = format!(
            "the directory misplaces {count} of {} fields; they were found by their terminators",
            entries.len()
        );
        log.at(leader_length + first.offset, faults::BAD_DIRECTORY.because(cause));
    } else if number(&record[12.min(base)..17.min(base)]) != Some(base) && leader_length == LEADER_BYTES {
        log.at(
            12,
            faults::BAD_DIRECTORY.because(format!("the data starts at {base}, not where Leader/12-16 says")),
        );
    } else if entries.len() * ENTRY_BYTES != directory_end - leader_length {
        log.at(leader_length, faults::BAD_DIRECTORY.because("a directory entry is not 12 bytes long"));
    }
    if let Some(segment) = unlisted {
        let cause = "data that the directory does not list is left out";
        log.at(base + segment.start, faults::BAD_FIELD.because(cause));
    }
    for entry in entries {
        let at = leader_length + entry.offset;
        match entry.tag {
            None => {
                log.at(at, structure::no_tag(&record[at..at + 3]));
            }
            Some(tag) if entry.segments.is_empty() && !cut_off => {
                log.at(
                    at,
                    faults::BAD_FIELD.because("the directory lists a field that has no data").in_field(tag),
                );
            }
            Some(tag) => fields.extend(segments[entry.segments].iter().map(|segment| {
                let end = base + segment.end();
                let unterminated = record.get(end - 1).is_some_and(|&byte| byte != FIELD_END);
                field(tag, base + segment.start, end - usize::from(!unterminated))
            })),
        }
    }
    leader_length
}

/// The fields where some terminators were overwritten or lost, if that explains all of the data.
fn follow(spans: impl Iterator<Item = Span> + Clone, data: &[u8]) -> Option<Vec<Span>> {
    let mut lost = spans.clone().last()?.end().checked_sub(data.len())?;
    let mut shift = 0;
    let mut segments = Vec::new();
    for span in spans.filter(|span| span.length > 0) {
        let start = span.start - shift;
        let is_lost = lost > 0 && span.length > 1 && data.get(start + span.length - 1) != Some(&FIELD_END);
        segments.push(Span { start, length: span.length - usize::from(is_lost) });
        (lost, shift) = (lost - usize::from(is_lost), shift + usize::from(is_lost));
    }
    (lost == 0).then_some(segments)
}

/// An entry of a damaged directory.
struct Listed {
    offset: usize,
    tag: Option<Tag>,
    span: Option<Span>,
    /// The segments of data that it was found to own.
    segments: std::ops::Range<usize>,
}

/// Where the directory starts. A leader of the wrong length shifts it, but its end and its first entry tell.
fn directory_start(head: &[u8], first: Option<&Span>) -> usize {
    let fits = |&start: &usize| {
        let span = head.get(start..).and_then(|entry| span_of(entry, WIDTHS[0]));
        span.is_some_and(|span| Some(&span) == first && (head.len() - start).is_multiple_of(ENTRY_BYTES))
    };
    let shifted = || (8..LEADER_BYTES + ENTRY_BYTES).find(fits);
    let whole = head.len().is_multiple_of(ENTRY_BYTES);
    (!whole).then(shifted).flatten().unwrap_or(LEADER_BYTES).min(head.len())
}

fn entries(directory: &[u8], segments: &[Span]) -> Vec<Listed> {
    let mut entries = Vec::new();
    let mut offset = 0;
    while let Some(entry) = directory.get(offset..).filter(|rest| rest.len() >= ENTRY_BYTES) {
        let expected = segments.get(entries.len()).copied();
        let span = |widths| span_of(entry, widths);
        let widths = WIDTHS.into_iter().find(|&widths| expected.is_some() && span(widths) == expected);
        let widths = widths.unwrap_or(WIDTHS[0]);
        entries.push(Listed { offset, tag: Tag::parse(&entry[..3]), span: span(widths), segments: 0..0 });
        offset += 3 + widths.0 + widths.1;
    }
    entries
}

/// Gives each entry, taken in `order`, its segments. Returns the first segment with text that no entry owns.
fn pair(entries: &mut [Listed], order: &[usize], segments: &[Span], data: &[u8]) -> Option<Span> {
    let mut unlisted = None;
    let mut leave_out =
        |left: &[Span]| unlisted = unlisted.or(left.iter().copied().find(|segment| segment.length > 1));
    let mut next = 0;
    for (done, &at) in order.iter().enumerate() {
        let exact = |at: usize| entries[at].span.and_then(|span| segments.binary_search(&span).ok());
        let waiting = order.len() - done;
        // While the counts differ, an entry whose numbers are right shows which segment comes next.
        if segments.len() - next != waiting {
            match exact(at).filter(|&found| found >= next) {
                Some(found) => {
                    leave_out(&segments[next..found]);
                    next = found;
                }
                None if order.get(done + 1).is_some_and(|&after| exact(after) == Some(next)) => continue,
                None => {}
            }
        }
        let Some(first) = segments.get(next) else { break };
        let stated = entries[at].span.map_or(0, |span| span.length);
        let mut end = next + 1;
        // A terminator inside a field has split it: the segment fits in the stated length, or starts as no field does.
        let following = order.get(done + 1).and_then(|&after| entries[after].span).map(|span| span.length);
        let goes_on = |segment: Span| {
            let starts_late =
                matches!(data[segment.start..], [_, _, SUBFIELD, code, ..] if !b"a368".contains(&code));
            segment.end() - first.start <= stated || starts_late && following != Some(segment.length)
        };
        while segments.len() - end >= waiting && goes_on(segments[end]) {
            end += 1;
        }
        entries[at].segments = next..end;
        next = end;
    }
    leave_out(&segments[next..]);
    unlisted
}
