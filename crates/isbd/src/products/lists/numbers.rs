//! Finds the gaps and duplicates among accession numbers.

use isbd_filing::AccessionNumber;
use isbd_print::Irregularities;
use isbd_record::{Diagnostic, Fault};

use super::warning;

static GAP: Fault =
    warning("accession-gap", "look for copies that were withdrawn, or left out of this export");
static DUPLICATE: Fault =
    warning("accession-duplicate", "give each copy its own number, or choose one library with --library");

/// So many gaps are named, and as many duplicates. Further ones are only counted.
const MOST_NAMED: usize = 1000;

/// Follows the accession numbers in their order.
#[derive(Default)]
pub(super) struct NumberCheck {
    /// The last number of any copy, chosen or not.
    last: Option<AccessionNumber>,
    /// The last number that has a row, as written and as read.
    last_listed: Option<(String, AccessionNumber)>,
    is_last_repeated: bool,
    /// The gaps since that number. They count only if another row of its sequence follows.
    open_gaps: ListedNumbers,
    gaps: ListedNumbers,
    duplicates: ListedNumbers,
}

#[derive(Default)]
struct ListedNumbers {
    named: Vec<String>,
    others: u64,
}

impl NumberCheck {
    /// Takes the number of a copy that was not chosen. It has no row, but neither is it missing.
    pub fn pass_over(&mut self, mut number: AccessionNumber) {
        if let Some(last) = &self.last {
            if let Some([first, last]) = last.gap_before(&number) {
                self.open_gaps.add(if first == last { first } else { format!("{first}–{last}") });
            }
            number = number.following(last);
        }
        self.last = Some(number);
    }

    /// Takes the number of the next row.
    pub fn list(&mut self, text: &str, number: AccessionNumber) {
        self.pass_over(number.clone());
        let open_gaps = std::mem::take(&mut self.open_gaps);
        if let Some((last_text, last)) = &self.last_listed {
            let is_repeated = last.key() == number.key();
            if is_repeated && !self.is_last_repeated {
                self.duplicates.add(last_text.clone());
            }
            self.is_last_repeated = is_repeated;
            if last.shares_sequence(&number) {
                open_gaps.named.into_iter().for_each(|gap| self.gaps.add(gap));
                self.gaps.others += open_gaps.others;
            }
        }
        self.last_listed = Some((text.to_owned(), number));
    }

    /// Gaps are reported only if the run `has_seen_all` the records.
    pub fn finish(self, has_seen_all: bool, unnumbered: u64, found: &mut Vec<Diagnostic>) -> Irregularities {
        let gaps = if has_seen_all { self.gaps } else { ListedNumbers::default() };
        let gaps = gaps.report(&GAP, "no copy has the accession number", found);
        let duplicates =
            self.duplicates.report(&DUPLICATE, "several copies have the accession number", found);
        Irregularities { gaps, duplicates, unnumbered }
    }
}

impl ListedNumbers {
    fn add(&mut self, numbers: String) {
        if self.named.len() < MOST_NAMED { self.named.push(numbers) } else { self.others += 1 }
    }

    /// Warns of each, and returns them for the last page.
    fn report(mut self, fault: &'static Fault, cause: &str, found: &mut Vec<Diagnostic>) -> Vec<String> {
        found.extend(
            self.named.iter().map(|numbers| fault.because(format!("{cause} {}", numbers.escape_debug()))),
        );
        if self.others > 0 {
            found.push(fault.because(format!("{} more of this kind are not named", self.others)));
            self.named.push(format!("… (+{})", self.others));
        }
        self.named
    }
}
