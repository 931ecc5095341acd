//! Which volumes are held, in words: `v.1 (1990)-v.9 (1998)`. The marks are those of ANSI/NISO Z39.71.

use std::borrow::Cow;
use std::collections::HashMap;

use isbd_marc::{Fact, Issue, Item, Level, Material, Run, Statement, StatusKind, Unit, volume_runs};

use super::Context;
use crate::labels::Labels;
use crate::numbered;

/// From so many copies on, a reader is first told what they add up to.
pub(super) const MANY_COPIES: usize = 10;

/// A summary of more runs is no help, and gives only the first volume and the last.
const MOST_RUNS: usize = 12;

/// What one place holds of the publication itself.
#[derive(Default)]
pub(super) struct Held<'a> {
    pub library: &'a str,
    pub location: &'a str,
    /// The call number of its copies, without their volumes.
    pub shelf: String,
    /// Its statements of holdings.
    pub stated: Vec<Cow<'a, str>>,
    /// The volumes of its copies in order, and where the first of them is recorded.
    pub volumes: Vec<Cow<'a, str>>,
    pub origin: Option<isbd_marc::Origin>,
}

/// Whether the library has the copy now.
pub(super) fn is_held(copy: &Item) -> bool {
    !copy.is_absent() && !copy.has_status(StatusKind::OnOrder)
}

/// The places of the copies that are there, and then any that only a statement names.
pub(super) fn by_place<'a>(context: &Context<'a>) -> Vec<Held<'a>> {
    let (mut places, mut shelves, mut locations) = (Vec::<Held<'a>>::new(), HashMap::new(), HashMap::new());
    let is_there = |copy: &&Item| is_held(copy) && !copy.tag.is_some_and(|tag| context.hides(tag));
    for copy in context.reading.copies().iter().filter(is_there) {
        let ((shelf, volume), (library, location)) =
            (copy.shelf_and_volume(), (&*copy.library, &*copy.location));
        let index = *shelves.entry((library, location, shelf.clone())).or_insert(places.len());
        if index == places.len() {
            locations.entry((library, location)).or_insert(index);
            places.push(Held { library, location, shelf, ..Held::default() });
        }
        let origin = copy.origin_of(Fact::Volume).or(copy.origin_of(Fact::CallNumber));
        if !volume.is_empty() && origin.is_some_and(|origin| super::copies::shows(context, origin)) {
            places[index].origin = places[index].origin.or(origin);
            places[index].volumes.push(volume);
        }
    }
    let only = (locations.len() == 1).then_some(0);
    for statement in context.reading.statements().iter().filter(|it| it.material == Material::Basic) {
        let (extent, library, location) =
            (extent(context.labels, statement), &*statement.library, &*statement.location);
        if extent.is_empty() || !super::copies::shows(context, (statement.tag, b'a')) {
            continue;
        }
        let index = only.filter(|_| library.is_empty() && location.is_empty());
        let index = index.unwrap_or_else(|| *locations.entry((library, location)).or_insert(places.len()));
        if index == places.len() {
            places.push(Held { library, location, ..Held::default() });
        }
        places[index].stated.push(extent);
    }
    places
}

impl Held<'_> {
    /// What its statements say, else what its copies add up to. Empty where neither tells.
    pub fn summary(&self, labels: &Labels) -> String {
        if self.stated.is_empty() { summary(labels, &self.volumes) } else { self.stated.join(", ") }
    }
}

/// What some volumes, which are in order, add up to: `v.1-v.4, v.6`.
pub(super) fn summary(labels: &Labels, volumes: &[impl AsRef<str>]) -> String {
    let write = |ends: [&str; 2]| {
        let [first, last] = ends.map(|volume| numbered(labels.get("copy.volume"), volume));
        if first == last { first } else { format!("{first}-{last}") }
    };
    let runs = volume_runs(&volumes.iter().map(AsRef::as_ref).collect::<Vec<&str>>());
    match runs[..] {
        [[first, _], .., [_, last]] if runs.len() > MOST_RUNS => {
            format!("{} ({})", write([first, last]), labels.get("holdings.incomplete"))
        }
        _ => runs.into_iter().map(write).collect::<Vec<String>>().join(", "),
    }
}

/// The volumes or years of a statement. A comma stands for a gap, and a semicolon for a break in the numbering.
pub(super) fn extent<'a>(labels: &Labels, statement: &'a Statement) -> Cow<'a, str> {
    if statement.runs.is_empty() {
        return statement.extent.as_str().into();
    }
    let (mut text, mut mark) = (String::new(), "");
    for run in &statement.runs {
        text.extend([mark, &run_text(labels, run)]);
        mark = if run.has_no_gap_after { "; " } else { ", " };
    }
    text.into()
}

fn run_text(labels: &Labels, run: &Run) -> String {
    let mut range = issue_text(labels, &run.first);
    if run.is_open || run.last.is_some() {
        range.push('-');
    }
    range.extend(run.last.as_ref().map(|last| issue_text(labels, last)));
    let remark = if run.is_unpublished { labels.get("holdings.unpublished") } else { "" };
    let parts = [run.title.as_str(), &range, remark];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(" ")
}

/// `v.2:no.1=no.13 (1991:Jan.)`, or the date alone.
fn issue_text(labels: &Labels, issue: &Issue) -> String {
    let schemes = [&issue.numbering, &issue.other_numbering].into_iter().filter(|levels| !levels.is_empty());
    let numbers = schemes.map(|levels| levels_text(labels, levels)).collect::<Vec<String>>().join("=");
    match levels_text(labels, &issue.chronology) {
        date if date.is_empty() || numbers.is_empty() => numbers + &date,
        date => format!("{numbers} ({date})"),
    }
}

fn levels_text(labels: &Labels, levels: &[Level]) -> String {
    let mut text = String::new();
    for Level { caption, value, unit } in levels {
        if !text.is_empty() {
            text.push(if *unit == Unit::Day { ' ' } else { ':' });
        }
        text.push_str(caption);
        if caption.ends_with(char::is_alphanumeric) {
            text.push(' ');
        }
        let worded = |part| match (unit, str::parse::<u8>(part)) {
            (Unit::Month, Ok(code @ (1..=12 | 21..=24))) => labels.of_code("holdings", &format!("{code:02}")),
            (Unit::Day, Ok(1..)) => part.trim_start_matches('0'),
            _ => part,
        };
        text.push_str(&value.split('/').map(worded).collect::<Vec<&str>>().join("/"));
    }
    text
}
