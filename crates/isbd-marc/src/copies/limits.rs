//! The bounds on the copies of one record. A record beyond them is refused, and never shown in part.

use isbd_record::{Diagnostic, Fault, Record, Severity};

use super::Item;
use crate::Reading;

/// The most copies of a record, and the most statements of holdings. A daily paper takes 50 years to reach it.
pub const MOST_COPIES: usize = 20_000;

/// The most bytes that the copies of a record may repeat of its other fields. Without a bound, one long 852 and
/// thousands of 876 would fill the memory.
const MOST_REPEATED: usize = 32 << 20;

/// A record of no more bytes cannot reach either bound.
const ALWAYS_WITHIN: usize = 4_096;

static TOO_MANY_COPIES: Fault = Fault {
    code: "too-many-copies",
    severity: Severity::Error,
    remedy: "export the record with the copies of one library or period, or without its copies",
};

/// The bound that a record goes beyond.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Excess {
    Copies,
    Statements,
    RepeatedText,
}

/// What has been gathered of one record, counted so that the work ends as soon as there is too much.
#[derive(Default)]
pub(super) struct Allowance {
    places: usize,
    pieces: usize,
    statements: usize,
    repeated: usize,
}

fn spend(spent: &mut usize, amount: usize, most: usize, excess: Excess) -> Result<(), Excess> {
    *spent = spent.saturating_add(amount);
    if *spent > most { Err(excess) } else { Ok(()) }
}

impl Allowance {
    /// Counts a field that is a copy or a location.
    pub fn place(&mut self) -> Result<(), Excess> {
        // The 910 and 852 fields of a record come on top of the copies that other fields list.
        spend(&mut self.places, 1, 2 * MOST_COPIES, Excess::Copies)
    }

    /// Counts a copy that starts with all that is known of its place.
    pub fn piece(&mut self, place: &Item) -> Result<Item, Excess> {
        spend(&mut self.pieces, 1, MOST_COPIES, Excess::Copies)?;
        self.inherit(place)
    }

    pub fn statement(&mut self) -> Result<(), Excess> {
        spend(&mut self.statements, 1, MOST_COPIES, Excess::Statements)
    }

    pub fn inherit(&mut self, place: &Item) -> Result<Item, Excess> {
        let texts = place.facts().map(|(.., text)| text.len());
        let names = place.aliases.iter().chain(place.statuses.iter().map(|status| &status.name));
        self.repeat(texts.chain(names.map(|name| name.len() + size_of::<String>())).sum())?;
        Ok(place.clone())
    }

    pub fn repeat(&mut self, bytes: usize) -> Result<(), Excess> {
        spend(&mut self.repeated, bytes, MOST_REPEATED, Excess::RepeatedText)
    }

    /// Checks the final count. Each copy's label, card or row also repeats the call number, author, title or imprint.
    pub fn close(&mut self, reading: &Reading<'_>, copies: usize) -> Result<(), Excess> {
        spend(&mut 0, copies, MOST_COPIES, Excess::Copies)?;
        let is_repeated = |tag: isbd_record::Tag| {
            matches!(tag.number(), Some(50..=130 | 245 | 260 | 264)) || reading.names(tag)
        };
        let repeated = reading.record.fields().filter(|field| is_repeated(field.tag));
        let longest = repeated.map(|field| field.data.len()).max().unwrap_or(0);
        self.repeat(longest.saturating_mul(copies.saturating_sub(1)))
    }
}

impl Reading<'_> {
    /// The error that refuses the record, if it goes beyond a bound. It then seems to have no copies.
    pub fn refusal(&self) -> Option<Diagnostic> {
        let size = |record: Record<'_>| record.text().len() + record.directory().len();
        if size(self.record) + self.record.holdings().map(size).sum::<usize>() <= ALWAYS_WITHIN {
            return None;
        }
        Some(TOO_MANY_COPIES.because(match self.holdings().excess? {
            Excess::Copies => format!("the record has more copies than the limit of {MOST_COPIES}"),
            Excess::Statements => {
                format!("the record has more statements of holdings than the limit of {MOST_COPIES}")
            }
            Excess::RepeatedText => format!(
                "the copies would repeat more than the limit of {} MiB of the record's other fields",
                MOST_REPEATED >> 20
            ),
        }))
    }
}
