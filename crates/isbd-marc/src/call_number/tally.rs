//! Counts the records whose call number is in doubt, for one warning at the end of a run.

use isbd_record::{Diagnostic, Fault, Severity};

use crate::{Item, Reading};

/// Records got no call number, the first of several libraries' numbers, or the description's for one copy.
pub static DOUBTFUL_CALL_NUMBER: Fault = Fault {
    code: "call-number",
    severity: Severity::Warning,
    remedy: "choose your library with `--library CODE`; if your call numbers are in another field, \
             name it in the profile, as `call-number` under `[copies]` or `[filing]`",
};

/// How many records of a run have a call number in doubt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CallNumberTally {
    without: u64,
    of_several: u64,
    borrowed: u64,
}

impl CallNumberTally {
    /// Counts one record. Where each copy shows its own number, several libraries leave no doubt.
    pub fn count(&mut self, reading: &Reading<'_>, is_by_copy: bool) {
        // A profile that names no field at all wants no call numbers, and no warning. Nor does a
        // record need one whose copies are all gone.
        if reading.settings.call_number.as_ref().is_some_and(Vec::is_empty)
            || reading.has_only_absent_copies()
        {
            return;
        }
        let chosen = || reading.present_copies().filter(|item| item.is_chosen);
        let numbered = chosen().filter(|item| item.call_number.is_some());
        let mut shelved = numbered.filter_map(|item| Some((&item.library, reading.call_number_of(item)?)));
        let has_several = shelved.next().is_some_and(|(library, number)| {
            shelved.any(|(other, its_number)| other != library && its_number.parts != number.parts)
        });
        self.without += u64::from(reading.call_number().is_none());
        self.of_several += u64::from(has_several && !is_by_copy);
        let borrows = |item: &Item| item.call_number.is_none() && reading.call_number_of(item).is_some();
        self.borrowed += u64::from(is_by_copy && chosen().any(borrows) && reading.has_numbered_copy());
    }

    /// Adds the count of another part of the run.
    pub fn add(&mut self, other: CallNumberTally) {
        self.without += other.without;
        self.of_several += other.of_several;
        self.borrowed += other.borrowed;
    }

    /// The warning, if any record was in doubt.
    pub fn warning(&self) -> Option<Diagnostic> {
        let counts = [
            (self.without, "no call number"),
            (self.of_several, "the first of several libraries' call numbers"),
            (self.borrowed, "the description's call number for a copy that lacks its own"),
        ];
        let causes: Vec<String> = (counts.into_iter().filter(|(count, _)| *count > 0))
            .map(|(count, what)| {
                format!("{count} {} got {what}", if count == 1 { "record" } else { "records" })
            })
            .collect();
        (!causes.is_empty()).then(|| DOUBTFUL_CALL_NUMBER.because(causes.join(", and ")))
    }
}
