//! The order of accession numbers, and the gaps between them.
//!
//! A number such as `K 15a/2024` has a prefix (`K`), a running number (15), a suffix (`a`) and a year. The
//! numbers with one prefix and year make a sequence. A range such as `2-4/25` stands at its first number.

use std::ops::Range;

use crate::numbers::{push_whole, split_digits, split_grouped};

/// A year of two digits from this one on is in the twentieth century.
const FIRST_SHORT_YEAR: u16 = 45;

/// A way to write the year in an accession number.
#[derive(Clone, Copy)]
struct YearStyle {
    is_last: bool,
    is_short: bool,
}

/// `15/2024`, `2024/15`, `15/24` and `24/15`. Of two that fit a register equally well, the earlier is taken.
const YEAR_STYLES: [YearStyle; 4] = [
    YearStyle { is_last: true, is_short: false },
    YearStyle { is_last: false, is_short: false },
    YearStyle { is_last: true, is_short: true },
    YearStyle { is_last: false, is_short: true },
];

impl YearStyle {
    /// The year, and which of the figures it is, if the number can be read in this style.
    fn year(self, text: &str, figures: &[Range<usize>]) -> Option<(u16, usize)> {
        let position = if self.is_last { figures.len().checked_sub(1)? } else { 0 };
        let digits = &text[figures.get(position).filter(|_| figures.len() > 1)?.clone()];
        let year = match (self.is_short, digits.len(), digits.parse().ok()?) {
            (true, 2, year @ FIRST_SHORT_YEAR..) => 1900 + year,
            (true, 2, year) => 2000 + year,
            (false, 4, year @ 1800..2100) => year,
            _ => return None,
        };
        Some((year, position))
    }
}

/// How the numbers of one register are written.
///
/// Alone, `2001/24` could be of the year 2001 or 2024. So all numbers are [noted](Numbering::note) before any
/// is [read](Numbering::read), and each is read in the style that fits the most.
#[derive(Debug, Default)]
pub struct Numbering {
    /// How many numbers have a figure.
    all: u64,
    /// How many are two figures with a dash between. Where most are, that is the style and makes no range.
    dashed: u64,
    /// How many numbers have more than one figure.
    compound: u64,
    /// How many fit each of the styles.
    fitting: [u64; YEAR_STYLES.len()],
}

impl Numbering {
    /// Takes a number as evidence of the register's style.
    pub fn note(&mut self, text: &str) {
        let run = Run::read(text).filter(|run| !run.is_bare);
        let text = run.as_ref().map_or(text, |run| &run.first);
        let figures = figures(text);
        self.all += u64::from(!figures.is_empty());
        self.dashed +=
            u64::from(matches!(&figures[..], [one, two] if text[one.end..two.start].contains(DASHES)));
        self.compound += u64::from(figures.len() > 1);
        for (style, fitting) in YEAR_STYLES.iter().zip(&mut self.fitting) {
            *fitting += u64::from(style.year(text, &figures).is_some());
        }
    }

    /// Takes a number apart.
    pub fn read(&self, text: &str) -> AccessionNumber {
        let Some(run) = Run::read(text).filter(|run| !run.is_bare || 2 * self.dashed <= self.all) else {
            return self.read_single(text);
        };
        let mut number = self.read_single(&run.first);
        // In `120/1-3` the range is one of parts, and covers no further number.
        if number.value == Some(run.from) {
            number.covered = Some(run.to);
        }
        push_whole(&mut number.suffix, &run.to.to_string());
        number
    }

    fn read_single(&self, text: &str) -> AccessionNumber {
        let mut figures = figures(text);
        // Any two digits could be a year, so they count as one only where most numbers have them.
        let styles = YEAR_STYLES.iter().zip(self.fitting);
        let styles = styles.filter(|(style, fitting)| !style.is_short || 2 * fitting > self.compound);
        let years = styles.filter_map(|(style, fitting)| Some((style.year(text, &figures)?, fitting)));
        let year = years.rev().max_by_key(|(_, fitting)| *fitting).map(|(year, _)| year);
        let of_year = year.map_or(0..0, |(_, position)| figures.remove(position));
        // In `1204/2` the shorter figure numbers a part.
        let running = figures.into_iter().rev().max_by_key(Range::len).unwrap_or(text.len()..text.len());
        let without_year = |part: Range<usize>| match part.contains(&of_year.start) {
            true => [&text[part.start..of_year.start], &text[of_year.end..part.end]].concat(),
            false => text[part].to_owned(),
        };
        let digits: String = text[running.clone()].chars().filter(char::is_ascii_digit).collect();
        let year_after = text.get(running.end..of_year.end).filter(|_| of_year.start > running.start);
        AccessionNumber {
            sequence: (folded(&without_year(0..running.start)), year.map_or(0, |(year, _)| year)),
            value: digits.parse().ok(),
            covered: digits.parse().ok(),
            suffix: folded(&without_year(running.end..text.len())),
            width: if digits.starts_with('0') { digits.len() } else { 0 },
            before: text[..running.start].to_owned(),
            after: year_after.unwrap_or_default().trim_start_matches(char::is_alphabetic).to_owned(),
        }
    }
}

/// An accession number, taken apart.
#[derive(Clone, Debug)]
pub struct AccessionNumber {
    /// The folded prefix, and the year or 0.
    sequence: (Vec<u8>, u16),
    /// The running number. None where the text has no digit.
    value: Option<u128>,
    /// The last running number that is accounted for. It is above `value` in a range.
    covered: Option<u128>,
    suffix: Vec<u8>,
    /// How another number of the sequence is written: padded to this width, between these two texts.
    width: usize,
    before: String,
    after: String,
}

impl AccessionNumber {
    /// Compared as bytes, keys go by prefix, year, running number and suffix. Those without a digit come last.
    ///
    /// Two numbers have one key if they differ only in case, punctuation and leading zeros.
    pub fn key(&self) -> Vec<u8> {
        let (prefix, year) = &self.sequence;
        let rank = [u8::from(self.value.is_none()) + u8::from(self.value.is_none() && prefix.is_empty())];
        let value = self.value.unwrap_or(0).to_be_bytes();
        [&rank[..], prefix, &[0], &year.to_be_bytes(), &value, &self.suffix].concat()
    }

    /// Whether both have the same prefix and year.
    pub fn shares_sequence(&self, other: &AccessionNumber) -> bool {
        self.sequence == other.sequence
    }

    /// The first and the last of the numbers that are missing between this one and the `next` in order.
    pub fn gap_before(&self, next: &AccessionNumber) -> Option<[String; 2]> {
        let (first, last) = (self.covered?.checked_add(1)?, next.value?.checked_sub(1)?);
        let AccessionNumber { before, width, after, .. } = self;
        let written = |value: u128| format!("{before}{value:0width$}{after}");
        (self.sequence == next.sequence && first <= last).then(|| [first, last].map(written))
    }

    /// This number after the `previous` in order. If that is a range which reaches further, no gap opens inside it.
    pub fn following(mut self, previous: &AccessionNumber) -> AccessionNumber {
        if self.sequence == previous.sequence {
            self.covered = self.covered.max(previous.covered);
        }
        self
    }
}

const DASHES: [char; 2] = ['-', '–'];

/// A range of numbers: `2-4`, `2-4/25`, `2025/2-4` or `2/25-4/25`.
struct Run {
    /// Its first number, written in full.
    first: String,
    from: u128,
    to: u128,
    /// Whether it has no year, so that `15-24` could as well be a single number.
    is_bare: bool,
}

impl Run {
    /// A longer one is unlikely: `15-2024` is a number with its year.
    const LONGEST: u128 = 500;

    fn read(text: &str) -> Option<Run> {
        let figures = text.contains(DASHES).then(|| figures(text))?;
        let prefix = text[..figures.first()?.start].trim();
        let between = |at: usize| text[figures[at].end..figures[at + 1].start].trim();
        let is_dash =
            |at| between(at).strip_prefix(DASHES).is_some_and(|rest| ["", prefix].contains(&rest.trim()));
        let same = |one: usize, other: usize| text[figures[one].clone()] == text[figures[other].clone()];
        // The figures that the range runs between, and the two that enclose what the first number lacks.
        let (ends, cut) = match figures.len() {
            2 if is_dash(0) => ([0, 1], [0, 1]),
            3 if is_dash(0) && between(1) == "/" => ([0, 1], [0, 1]),
            3 if is_dash(1) && between(0) == "/" => ([1, 2], [1, 2]),
            4 if is_dash(1) && same(1, 3) => ([0, 2], [1, 3]),
            4 if is_dash(1) && same(0, 2) => ([1, 3], [1, 3]),
            _ => return None,
        };
        let [from, to] =
            ends.map(|at| text[figures[at].clone()].replace([' ', '.'], "").parse::<u128>().ok());
        let (from, to) = (from?, to?);
        let first = [&text[..figures[cut[0]].end], &text[figures[cut[1]].end..]].concat();
        (from < to && to - from <= Run::LONGEST).then_some(Run {
            first,
            from,
            to,
            is_bare: figures.len() == 2,
        })
    }
}

/// Where the figures of a text stand. `12 345` and `12.345` are one each.
fn figures(text: &str) -> Vec<Range<usize>> {
    /// A running number has to fit 128 bits. Anything longer is taken as part of the prefix.
    const LONGEST: usize = 38;
    let (mut figures, mut end) = (Vec::new(), 0);
    while let Some(start) = text[end..].find(|one: char| one.is_ascii_digit()).map(|skipped| end + skipped) {
        let (digits, _) = split_digits(&text[start..]);
        let figure = if digits.len() > 3 { digits } else { split_grouped(&text[start..], &[' ', '.']).0 };
        end = start + figure.len();
        figures.extend((figure.len() <= LONGEST).then_some(start..end));
    }
    figures
}

/// The letters of a text in capitals, and its figures in the order of their values.
fn folded(mut text: &str) -> Vec<u8> {
    let mut folded = Vec::new();
    while let Some(character) = text.chars().next() {
        let (digits, rest) = split_digits(text);
        if digits.is_empty() {
            let letters = character.to_uppercase().filter(|one| one.is_alphanumeric());
            folded.extend(letters.collect::<String>().bytes());
            text = &text[character.len_utf8()..];
        } else {
            push_whole(&mut folded, digits);
            text = rest;
        }
    }
    folded
}
