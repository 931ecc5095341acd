//! The flow of strips through the two columns of each page.

use super::book::Book;
use super::strip::{Guide, Strip};

/// The space between the columns.
const GUTTER: f32 = 7.0;

/// From a heading across the page down to the columns.
const BELOW_BANNER: f32 = 3.0;

/// With less room than this below it, a heading across the page goes to the next one.
const LEAST_ROOM: f32 = 25.0;

/// Columns are levelled to this many millimetres.
const LEVELLING_STEP: f32 = 0.5;

/// A book in two columns. A heading across the page levels the columns above it and starts new ones.
pub(super) struct Columns {
    pub book: Book,
    /// A heading across the page, which is placed only together with what follows it.
    banner: Option<Strip>,
    waiting: Vec<Strip>,
    waiting_height: f32,
}

impl Columns {
    pub fn new(book: Book) -> Columns {
        Columns { book, banner: None, waiting: Vec::new(), waiting_height: 0.0 }
    }

    /// The width of a column.
    pub fn width(&self) -> f32 {
        (self.book.area.width - GUTTER) / 2.0
    }

    pub fn add(&mut self, strip: Strip) {
        self.waiting_height += strip.height;
        self.waiting.push(strip);
        // Only once more is waiting than a page can hold is it certain where that page ends.
        if self.waiting_height > 2.0 * self.book.area.height {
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
    pub fn start_under(&mut self, banner: Strip) {
        self.flush();
        self.banner = Some(banner);
    }

    /// Places as much as this page has room for, and turns it if more is waiting.
    fn fill_page(&mut self) {
        let is_blank = self.book.is_blank();
        let banner = self.banner.as_ref().map(|banner| self.book.height_of(banner) + BELOW_BANNER);
        let room = self.book.room() - banner.unwrap_or(0.0);
        let mut counts = self.counts(room);
        if !is_blank && (counts[0] == 0 || room < LEAST_ROOM) {
            return self.book.turn();
        }
        if self.is_all(counts) {
            counts = self.levelled(room).unwrap_or(counts);
        }
        // No run of strips that keep together is as high as a page, but the flow must end whatever it is given.
        counts[0] = counts[0].max(1);
        self.place(counts);
        if !self.waiting.is_empty() {
            self.book.turn();
        }
    }

    /// How many of the waiting strips go into each of two columns of this height.
    fn counts(&self, height: f32) -> [usize; 2] {
        let left = fitting(&self.waiting, height);
        [left, fitting(&self.waiting[left..], height)]
    }

    fn is_all(&self, [left, right]: [usize; 2]) -> bool {
        left + right == self.waiting.len()
    }

    /// The counts for the shortest columns that hold all the waiting strips.
    fn levelled(&self, room: f32) -> Option<[usize; 2]> {
        let heights = (0_u16..).map(|step| self.waiting_height / 2.0 + f32::from(step) * LEVELLING_STEP);
        let mut counts = heights.take_while(|height| *height < room).map(|height| self.counts(height));
        counts.find(|counts| self.is_all(*counts))
    }

    fn place(&mut self, [left, right]: [usize; 2]) {
        if let Some(banner) = self.banner.take() {
            self.book.append(banner);
            self.book.filled += BELOW_BANNER;
        }
        if self.book.running_head.is_empty() {
            let [first, last] = [0, left + right - 1].map(|position| &self.waiting[position].guide);
            self.book.running_head = running_head(first, last);
        }
        let (head, pitch) = (self.book.filled, self.width() + GUTTER);
        for (count, edge) in [(left, self.book.area.left), (right, self.book.area.left + pitch)] {
            let mut top = head;
            for (position, strip) in self.waiting.drain(..count).enumerate() {
                let corner = [edge, top + if position == 0 { 0.0 } else { strip.gap }];
                top = corner[1] + strip.height;
                self.book.place(corner, strip);
            }
        }
        self.waiting_height = self.waiting.iter().map(|strip| strip.height).sum();
    }
}

/// How many of the strips fit a column, which may not end with one that keeps to the next.
fn fitting(strips: &[Strip], mut room: f32) -> usize {
    let mut count = 0;
    for (position, strip) in strips.iter().enumerate() {
        room -= strip.height + if position == 0 { 0.0 } else { strip.gap };
        if room < 0.0 {
            break;
        }
        if !strip.keeps_next {
            count = position + 1;
        }
    }
    count
}

/// What a page holds, such as `A–C · 12–31`, `25 Fiction · 140–152` or `Name index · A–F`.
fn running_head(first: &Guide, last: &Guide) -> String {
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
