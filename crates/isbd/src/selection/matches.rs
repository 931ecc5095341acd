//! What a run has met while choosing its records, and the warnings that come of it.

use std::collections::{BTreeMap, BTreeSet};

use isbd_marc::{Choice, Reading, StatusKind};
use isbd_record::{Diagnostic, Fault, Severity};

use super::Selection;
use super::ids::Ids;
use crate::run::Waiting;

const fn warning(code: &'static str, remedy: &'static str) -> Fault {
    Fault { code, severity: Severity::Warning, remedy }
}

static ID_NOT_FOUND: Fault = warning(
    "id-not-found",
    "correct the list, in which only the first column counts, or export the records with their copies",
);
static AMBIGUOUS_ID: Fault =
    warning("ambiguous-id", "all of them are chosen; list an id that only the one you mean has");
static COPY_LEFT_OUT: Fault = warning(
    "copy-left-out",
    "if the copy is back on the shelf, correct it in your system and export it again",
);
static NOTHING_CHOSEN: Fault =
    warning("nothing-chosen", "widen or leave out --library, --ids, --since and --until");
static SUPPRESSED_RECORD: Fault = warning("suppressed-record", "to keep such records, use --suppressed");

/// The warning that so many records were left out.
pub(crate) fn suppressed_records(count: u64) -> Diagnostic {
    SUPPRESSED_RECORD.because(match count {
        1 => "1 record is suppressed in its system, and is left out".to_owned(),
        _ => format!("{count} records are suppressed in their system, and are left out"),
    })
}

/// Why what an id names is not in the output.
#[derive(Clone, Copy)]
pub(super) enum LeftOut {
    Copy(StatusKind),
    CopyOfSuppressed,
    /// The count of such records tells of it.
    Suppressed,
}

/// What has been met in some records. An id is known by its position in the list.
#[derive(Default)]
pub(crate) struct Matches {
    /// The records that the selection takes, and those of them that are left out for being suppressed.
    pub chosen: u64,
    pub suppressed: u64,
    pub waiting: Vec<Waiting>,
    /// The ids that fit a record or a copy exactly.
    pub(super) exact: BTreeSet<usize>,
    /// How many records each id has chosen.
    found: BTreeMap<usize, u64>,
    left_out: BTreeMap<usize, LeftOut>,
    /// Some of the libraries that were passed over, to name if nothing is chosen.
    libraries: BTreeSet<String>,
}

impl Matches {
    /// From how many records at the start of a run the libraries are noted.
    pub const SAMPLED: u64 = 200;
    const LIBRARIES: usize = 12;

    pub(super) fn find(&mut self, id: usize, records: u64) {
        *self.found.entry(id).or_default() += records;
    }

    pub(super) fn leave_out(&mut self, id: usize, why: LeftOut) {
        self.left_out.entry(id).or_insert(why);
    }

    /// Notes the libraries of a record that is read without a selection.
    pub fn note_libraries(&mut self, reading: &Reading<'_>) {
        let named = reading.copies().iter().chain(reading.holders()).filter(|copy| !copy.library.is_empty());
        self.libraries.extend(named.map(|copy| copy.library.clone()));
    }

    /// Keeps only what does not depend on the selection.
    pub fn forget_selection(&mut self) {
        *self = Matches { suppressed: self.suppressed, ..Matches::default() };
    }

    /// Moves all that the other has met into this.
    pub fn absorb(&mut self, other: &mut Matches) {
        self.suppressed += std::mem::take(&mut other.suppressed);
        self.chosen += std::mem::take(&mut other.chosen);
        self.waiting.append(&mut other.waiting);
        self.exact.extend(std::mem::take(&mut other.exact));
        std::mem::take(&mut other.found).into_iter().for_each(|(id, records)| self.find(id, records));
        std::mem::take(&mut other.left_out).into_iter().for_each(|(id, why)| self.leave_out(id, why));
        self.libraries.extend(std::mem::take(&mut other.libraries));
        while self.libraries.len() > Matches::LIBRARIES {
            self.libraries.pop_last();
        }
    }

    /// The warnings for the end of a run that read so many records.
    pub fn warnings(&self, selection: Option<&Selection>, read: u64) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        if let Some(Selection { choice, ids, .. }) = selection {
            if read > 0 && self.chosen == 0 && self.left_out.is_empty() {
                found.push(NOTHING_CHOSEN.because(self.why_nothing(choice, read)));
            }
            found.extend(
                ids.iter().flat_map(|ids| (0..ids.count()).filter_map(|id| self.about(ids, id, choice))),
            );
        }
        found.extend((self.suppressed > 0).then(|| suppressed_records(self.suppressed)));
        found
    }

    /// The warning about an id that did not choose just one record.
    fn about(&self, ids: &Ids, id: usize, choice: &Choice) -> Option<Diagnostic> {
        let left_out =
            |why| COPY_LEFT_OUT.because(format!("the copy {}, is left out: {why}", ids.quoted(id)));
        Some(match (self.found.get(&id), self.left_out.get(&id)) {
            (Some(1), _) | (None, Some(LeftOut::Suppressed)) => return None,
            (Some(records), _) => AMBIGUOUS_ID.because(format!("{records} records have {}", ids.quoted(id))),
            (None, Some(LeftOut::Copy(status))) => left_out(format!("it is {}", status.name())),
            (None, Some(LeftOut::CopyOfSuppressed)) => left_out("its record is suppressed".to_owned()),
            (None, None) => {
                let records =
                    if *choice == Choice::default() { "record" } else { "record of this library or period" };
                let hint = if ids.is_rounded(id) {
                    "; a spreadsheet has rounded it, so format its column as text"
                } else {
                    ""
                };
                ID_NOT_FOUND.because(format!("no {records} has {}{hint}", ids.quoted(id)))
            }
        })
    }

    fn why_nothing(&self, choice: &Choice, read: u64) -> String {
        let cause = format!("no record is chosen, of {read} read");
        let Some(wanted) = &choice.library else { return cause };
        let others: Vec<&str> = self.libraries.iter().map(String::as_str).collect();
        match others.is_empty() {
            _ if others.iter().any(|other| other.to_lowercase() == wanted.to_lowercase()) => cause,
            true => format!("{cause}: the first ones have no copies that name a library"),
            false => format!("{cause}: the first ones have copies of {}, not of {wanted}", others.join(", ")),
        }
    }
}
