//! Coded holdings: the captions of 853 to 855, with the numbers and dates of 863 to 865.

use std::collections::{HashMap, HashSet};

use isbd_record::Field;

use super::layout::{joined, values};
use super::limits::{Allowance, Excess};
use super::system::is_alma_id;
use super::{Statement, volumes};

/// Issues that are held without a break, or one issue.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The first issue.
    pub first: Issue,
    /// The last, unless there is only one or the run is open.
    pub last: Option<Issue>,
    /// Whether it goes on to the present.
    pub is_open: bool,
    /// The name of a supplement or an index.
    pub title: String,
    /// Whether these issues never came out.
    pub is_unpublished: bool,
    /// Whether only the numbering breaks after it, and nothing is lacking.
    pub has_no_gap_after: bool,
}

/// What an issue is called. Each list starts with its highest level.
#[derive(Clone, Debug, PartialEq)]
pub struct Issue {
    /// Its volume and number.
    pub numbering: Vec<Level>,
    /// Those of a second scheme.
    pub other_numbering: Vec<Level>,
    /// Its date.
    pub chronology: Vec<Level>,
}

/// One level of a numbering or a date.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    /// The word before the value, such as `v.`. It may be empty.
    pub caption: String,
    /// As recorded. A combined issue has a stroke: `1/2`.
    pub value: String,
    /// What the value counts.
    pub unit: Unit,
}

/// What the value of a level counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Volumes, numbers or years.
    Number,
    /// Months from 01 to 12, and seasons from 21 to 24.
    Month,
    /// The days of a month.
    Day,
}

/// The captions in parentheses, which are not shown, that mean a month, a season or a day.
const UNITS: [(Unit, &[&str]); 2] = [
    (Unit::Month, &["month", "mo", "season", "měsíc", "mesiac", "období", "obdobie", "monat", "jahreszeit"]),
    (Unit::Day, &["day", "den", "deň", "tag"]),
];

/// The link number of $8, and the sequence number after it. Alma adds a $8 with the id of the holdings record.
fn link<'a>(field: &Field<'a>) -> (&'a str, u64) {
    let links = values(field, b"8").map(|link| link.split('\\').next().unwrap_or_default());
    let parts = links.map(|link| link.split_once('.').unwrap_or((link, "")));
    let (number, sequence) = parts.min_by_key(|(number, _)| is_alma_id(number)).unwrap_or_default();
    (number, sequence.parse().unwrap_or(0))
}

/// The statements that the fields from 853 to 868 give in code. Each field and each statement comes with the
/// index of its place.
pub(super) fn statements(
    fields: &[(usize, Field<'_>)],
    allowance: &mut Allowance,
) -> Result<Vec<(usize, Statement)>, Excess> {
    // The publication itself, its supplements and its indexes have three tags in a row.
    let of_kind = |first: u16| {
        fields.iter().filter_map(move |(place, field)| {
            let material = field.tag.number()?.checked_sub(first).filter(|material| *material < 3)?;
            Some((*place, material, field))
        })
    };
    let mut patterns = HashMap::new();
    for (place, material, field) in of_kind(853).rev() {
        let number = link(field).0;
        patterns.extend(
            [(Some(place), number), (None, number), (Some(place), "")].map(|key| ((material, key), field)),
        );
    }
    let texts = of_kind(866).filter(|(.., field)| values(field, b"a").next().is_some());
    let texts: HashSet<_> = texts
        .flat_map(|(place, material, field)| {
            [None, Some(link(field).0)].map(|number| (place, material, number))
        })
        .collect();

    let mut coded: Vec<_> =
        of_kind(863).map(|(place, material, field)| (place, material, link(field), field)).collect();
    coded.sort_by_key(|&(place, material, (number, sequence), _)| {
        (place, material, number.len(), number, sequence)
    });
    let (mut statements, mut before) = (Vec::<(usize, Statement)>::new(), None);
    for (place, material, (number, _), field) in coded {
        // A textual statement takes the place of the coded ones with its link number, and of those that ask for it.
        let is_linked = !matches!(number, "" | "0")
            && !is_alma_id(number)
            && texts.contains(&(place, material, Some(number)));
        let is_replaced =
            is_linked || matches!(field.ind2, b'2' | b'3') && texts.contains(&(place, material, None));
        let pattern =
            [Some(place), None].iter().find_map(|place| patterns.get(&(material, (*place, number)))).copied();
        allowance.repeat(pattern.map_or(0, |pattern| pattern.data.len()))?;
        let run = Run::read(field, pattern).filter(|_| !is_replaced);
        let [note, staff_note] = [b"z", b"x"].map(|codes| joined(field, codes, "; "));
        // A note belongs to its own run, which therefore makes a statement by itself.
        let is_plain = note.is_empty() && staff_note.is_empty();
        let may_go_on = before.take() == Some((place, material, number));
        match statements.last_mut().filter(|(own, last)| {
            is_plain
                && (*own, last.tag) == (place, field.tag)
                && last.note.is_empty()
                && last.staff_note.is_empty()
        }) {
            Some((_, last)) => {
                let apart = run.filter(|run| {
                    !(may_go_on && last.runs.last_mut().is_some_and(|it| it.absorbs(run, pattern)))
                });
                last.runs.extend(apart);
            }
            None => {
                let runs = run.into_iter().collect();
                statements.push((place, Statement { runs, note, staff_note, ..Statement::new(field.tag) }));
            }
        }
        before = field.get(b'w').is_none().then_some((place, material, number));
    }
    Ok(statements)
}

impl Run {
    fn read(field: &Field<'_>, pattern: Option<&Field<'_>>) -> Option<Run> {
        let [first, last] = [0, 1].map(|end| Issue {
            numbering: levels(field, pattern, b"abcdef", end),
            other_numbering: levels(field, pattern, b"gh", end),
            chronology: levels(field, pattern, b"ijkl", end),
        });
        let is_open = values(field, b"agi").next().is_some_and(|highest| highest.ends_with('-'));
        let title = values(field, b"o").chain(pattern.into_iter().flat_map(|it| values(it, b"o"))).next();
        values(field, b"abcdefghijklo").next().map(|_| Run {
            last: Some(last).filter(|last| !is_open && *last != first),
            first,
            is_open,
            title: title.unwrap_or_default().to_owned(),
            is_unpublished: field.ind2 == b'4',
            has_no_gap_after: values(field, b"w").any(|code| code == "n"),
        })
    }

    /// Takes in the next run if that starts with the very next issue, since a comma between them would claim a gap.
    fn absorbs(&mut self, next: &Run, pattern: Option<&Field<'_>>) -> bool {
        let numbers = |issue: &Issue| {
            let levels = if issue.numbering.is_empty() { &issue.chronology } else { &issue.numbering };
            let numbers = levels.iter().map(|level| volumes::levels(&level.value).first().copied());
            numbers.collect::<Option<Vec<_>>>().filter(|numbers| matches!(numbers.len(), 1 | 2))
        };
        // The pattern's $u says how many numbers make a volume.
        let last_number = pattern.and_then(|it| values(it, b"u").next()?.parse().ok()).unwrap_or(u32::MAX);
        let ends = numbers(self.last.as_ref().unwrap_or(&self.first)).zip(numbers(&next.first));
        let goes_on = ends.is_some_and(|(end, start)| {
            end.len() == start.len() && end < start && volumes::goes_on(&end, &start, last_number)
        }) && !(self.is_open || self.is_unpublished || next.is_unpublished)
            && self.title == next.title;
        if goes_on {
            self.last = (!next.is_open).then(|| next.last.as_ref().unwrap_or(&next.first).clone());
            (self.is_open, self.has_no_gap_after) = (next.is_open, next.has_no_gap_after);
        }
        goes_on
    }
}

/// The levels with these codes at the start (0) or the end (1) of a range.
fn levels(field: &Field<'_>, pattern: Option<&Field<'_>>, codes: &[u8], end: usize) -> Vec<Level> {
    let level = |code: &u8| {
        let recorded = values(field, &[*code]).next()?;
        let value = recorded.split_once('-').map_or(recorded, |(first, last)| [first, last][end]).trim();
        let caption = pattern.and_then(|it| values(it, &[*code]).next()).unwrap_or_default();
        let unshown = caption.strip_prefix('(').map(|rest| rest.trim_end_matches([')', '.']).to_lowercase());
        let named = UNITS.iter().find(|(_, names)| unshown.as_deref().is_some_and(|it| names.contains(&it)));
        let unit = match (named, code) {
            (Some((unit, _)), _) => *unit,
            (None, b'j') if caption.is_empty() => Unit::Month,
            (None, b'k') if caption.is_empty() => Unit::Day,
            (None, _) => Unit::Number,
        };
        // A plus sign asks for an ordinal number, which is written as recorded.
        let caption = if unshown.is_some() { "" } else { caption.trim_start_matches('+') };
        (!value.is_empty()).then(|| Level { caption: caption.to_owned(), value: value.to_owned(), unit })
    };
    codes.iter().filter_map(level).collect()
}
