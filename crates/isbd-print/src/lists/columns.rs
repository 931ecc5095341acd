//! The flow of rows through the columns of each page.

use super::paginator::Paginator;
use super::row::{GuideWords, ListRow};

/// The space between the columns.
const GUTTER: f32 = 7.0;

/// From a heading across the page down to the columns.
const BELOW_WIDE_HEADING: f32 = 3.0;

/// With less room than this below it, a heading across the page goes to the next one.
const LEAST_ROOM: f32 = 25.0;

/// Columns are levelled to this many millimetres.
const LEVELLING_STEP: f32 = 0.5;

/// Places rows in two columns. Above a heading across the page they are made equally long, and below it new ones start.
pub(super) struct Columns {
    pub paginator: Paginator,
    /// Whether one column takes the whole width, up to the first heading across the page.
    is_single: bool,
    /// A heading across the page, which is placed only together with what follows it.
    wide_heading: Option<ListRow>,
    waiting: Vec<ListRow>,
    waiting_height: f32,
}

impl Columns {
    pub fn new(paginator: Paginator, is_single: bool) -> Columns {
        Columns { paginator, is_single, wide_heading: None, waiting: Vec::new(), waiting_height: 0.0 }
    }

    /// The width of a column.
    pub fn width(&self) -> f32 {
        let width = self.paginator.area.width;
        if self.is_single { width } else { (width - GUTTER) / 2.0 }
    }

    pub fn add(&mut self, row: ListRow) {
        self.waiting_height += row.height;
        self.waiting.push(row);
        // Only once more is waiting than a page can hold is it certain where that page ends.
        if self.waiting_height > 2.0 * self.paginator.area.height {
            self.fill_page();
        }
    }

    /// Places all that is waiting, and levels its last two columns.
    pub fn flush(&mut self) {
        while !self.waiting.is_empty() {
            self.fill_page();
        }
    }

    /// Starts new columns under a heading across the page.
    pub fn start_under(&mut self, wide_heading: ListRow) {
        self.flush();
        (self.wide_heading, self.is_single) = (Some(wide_heading), false);
    }

    /// Places as much as this page has room for, and starts the next if more is waiting.
    fn fill_page(&mut self) {
        let is_blank = self.paginator.is_blank();
        let wide_heading = self
            .wide_heading
            .as_ref()
            .map(|wide_heading| self.paginator.height_of(wide_heading) + BELOW_WIDE_HEADING);
        let room = self.paginator.room() - wide_heading.unwrap_or(0.0);
        let mut counts = self.counts(room);
        if !is_blank && (counts[0] == 0 || room < LEAST_ROOM) {
            return self.paginator.next_page();
        }
        if self.is_all(counts) && !self.is_single {
            counts = self.levelled(room).unwrap_or(counts);
        }
        // No run of rows that keep together is as high as a page, but the flow must end whatever it is given.
        counts[0] = counts[0].max(1);
        self.place(counts);
        if !self.waiting.is_empty() {
            self.paginator.next_page();
        }
    }

    /// How many of the waiting rows go into each of two columns of this height.
    fn counts(&self, height: f32) -> [usize; 2] {
        let left = fitting(&self.waiting, height);
        [left, if self.is_single { 0 } else { fitting(&self.waiting[left..], height) }]
    }

    fn is_all(&self, [left, right]: [usize; 2]) -> bool {
        left + right == self.waiting.len()
    }

    /// The counts for the shortest columns that hold all the waiting rows.
    fn levelled(&self, room: f32) -> Option<[usize; 2]> {
        let heights = (0_u16..).map(|step| self.waiting_height / 2.0 + f32::from(step) * LEVELLING_STEP);
        let mut counts = heights.take_while(|height| *height < room).map(|height| self.counts(height));
        counts.find(|counts| self.is_all(*counts))
    }

    fn place(&mut self, [left, right]: [usize; 2]) {
        if let Some(wide_heading) = self.wide_heading.take() {
            self.paginator.append(wide_heading);
            self.paginator.filled += BELOW_WIDE_HEADING;
        }
        if self.paginator.running_head.is_empty() {
            let [first, last] = [0, left + right - 1].map(|position| &self.waiting[position].guide_words);
            self.paginator.running_head = running_head(first, last);
        }
        let (head, pitch) = (self.paginator.filled, self.width() + GUTTER);
        for (count, edge) in [(left, self.paginator.area.left), (right, self.paginator.area.left + pitch)] {
            let mut top = head;
            for (position, row) in self.waiting.drain(..count).enumerate() {
                let corner = [edge, top + if position == 0 { 0.0 } else { row.gap }];
                top = corner[1] + row.height;
                self.paginator.place(corner, row);
            }
        }
        self.waiting_height = self.waiting.iter().map(|row| row.height).sum();
    }
}

/// How many of the rows fit a column, which may not end with one that keeps to the next.
fn fitting(rows: &[ListRow], mut room: f32) -> usize {
    let mut count = 0;
    for (position, row) in rows.iter().enumerate() {
        room -= row.height + if position == 0 { 0.0 } else { row.gap };
        if room < 0.0 {
            break;
        }
        if !row.keeps_next {
            count = position + 1;
        }
    }
    count
}

/// What a page holds, such as `A–C · 12–31`, `25 Fiction · 140–152` or `Name index · A–F`.
fn running_head(first: &GuideWords, last: &GuideWords) -> String {
    /// In characters. Two longer names would leave the title no room, so then only the first is given.
    const LONGEST_PAIR: usize = 60;
    let range = |first: &str, last: &str| match first.chars().count() + last.chars().count() {
        length if first == last || length > LONGEST_PAIR => first.to_owned(),
        _ if [first, last].iter().any(|end| end.contains([' ', '–'])) => format!("{first} – {last}"),
        _ => format!("{first}–{last}"),
    };
    let ranges = [range(&first.division, &last.division), range(&first.mark, &last.mark)];
    ranges.into_iter().filter(|range| !range.is_empty()).collect::<Vec<_>>().join(" · ")
}
