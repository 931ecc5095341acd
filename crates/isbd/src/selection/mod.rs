//! Which records and copies a run is about.

mod ids;
mod mangled;

use std::collections::BTreeSet;
use std::sync::Arc;

use isbd_marc::{Choice, Date, Reading};
use isbd_record::{Diagnostic, Fault, Severity};

use self::ids::Ids;
use crate::Error;

static ID_NOT_FOUND: Fault = Fault {
    code: "id-not-found",
    severity: Severity::Warning,
    remedy: "correct the list, in which only the first column counts, or export the records with their copies",
};

static NOTHING_CHOSEN: Fault = Fault {
    code: "nothing-chosen",
    severity: Severity::Warning,
    remedy: "widen or leave out --library, --ids, --since and --until",
};

/// Chooses the records of a [`Run`](crate::Run), and their copies. A record must pass every test that is set.
///
/// ```
/// use isbd::{Reader, Renderer, Selection};
///
/// let input = "001 a\n008 240131\n245 00 $aRivers\n\n001 b\n008 250131\n245 00 $aLakes";
/// let new_books = Selection::new().since("2025-01-01")?;
/// let mut run = Renderer::builder().build()?.displays(Vec::new()).selected(&new_books);
/// run.read(&Reader::new(), input.as_bytes(), |fault| eprintln!("{fault}"))?;
/// assert_eq!(run.finish()?, b"Lakes\n");
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Selection {
    pub(crate) choice: Choice,
    ids: Option<Arc<Ids>>,
}

impl Selection {
    /// A selection of all records.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut run = renderer.displays(Vec::new()).selected(&isbd::Selection::new());
    /// run.add(&isbd::Record::parse("245 00 $aRivers")?)?;
    /// assert_eq!(run.finish()?, b"Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn new() -> Selection {
        Selection::default()
    }

    /// Keeps the copies of one library, and the records that have one. Case does not matter.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut run = renderer.displays(Vec::new()).selected(&isbd::Selection::new().library("TOWN"));
    /// run.add(&isbd::Record::parse("245 00 $aRivers\n852 ## $aTOWN$hA 12")?)?;
    /// run.add(&isbd::Record::parse("245 00 $aLakes\n852 ## $aSCHOOL$hB 7")?)?;
    /// assert_eq!(run.finish()?, b"Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn library(mut self, code: &str) -> Selection {
        self.choice.library = Some(code.trim().to_owned());
        self
    }

    /// Keeps the records with these control numbers or ISBNs, and the copies with these barcodes.
    ///
    /// The list has one on each line, as a scanner or a spreadsheet saves it. For each that no record has,
    /// [`Run::finish_with_warnings`](crate::Run::finish_with_warnings) gives a warning.
    ///
    /// # Errors
    ///
    /// The list is empty, or is not text.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut run = renderer.displays(Vec::new()).selected(&isbd::Selection::new().ids("9780306406157\nb7")?);
    /// run.add(&isbd::Record::parse("020 ## $a0-306-40615-2\n245 00 $aRivers")?)?;
    /// let (text, warnings) = run.finish_with_warnings()?;
    /// assert!(text.starts_with(b"Rivers") && warnings[0].cause().contains("b7"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn ids(self, list: impl AsRef<[u8]>) -> Result<Selection, Error> {
        let remedy = "save the list as text or CSV, with a control number, ISBN or barcode on each line";
        let ids =
            Ids::parse(list.as_ref()).map_err(|cause| Error::parameter("ids", cause).with_remedy(remedy))?;
        Ok(Selection { ids: Some(Arc::new(ids)), ..self })
    }

    /// Keeps the copies that came on this day or later. A copy without a date, and a record without copies,
    /// go by the day on which the record was entered on file (008).
    ///
    /// # Errors
    ///
    /// The date is not a day written as `2025-01-31`, or lies after that of [`Selection::until`].
    ///
    /// ```
    /// assert!(isbd::Selection::new().since("2025-01-31").is_ok());
    /// assert!(isbd::Selection::new().since("31. 1. 2025").is_err());
    /// ```
    pub fn since(mut self, date: &str) -> Result<Selection, Error> {
        self.choice.since = Some(day("since", date)?);
        self.checked("since")
    }

    /// Like [`Selection::since`], but keeps what came on this day or earlier.
    ///
    /// # Errors
    ///
    /// The date is not a day written as `2025-01-31`, or lies before that of [`Selection::since`].
    ///
    /// ```
    /// let from_march = isbd::Selection::new().since("2025-03-01")?;
    /// assert!(from_march.clone().until("2025-03-31").is_ok());
    /// assert!(from_march.until("2025-02-28").is_err());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn until(mut self, date: &str) -> Result<Selection, Error> {
        self.choice.until = Some(day("until", date)?);
        self.checked("until")
    }

    fn checked(self, name: &str) -> Result<Selection, Error> {
        match self.choice {
            Choice { library: _, since: Some(since), until: Some(until) } if since > until => {
                let cause = format!("the period from {since} until {until} ends before it starts");
                Err(Error::parameter(name, cause).with_remedy("swap --since and --until"))
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn keeps_all(&self) -> bool {
        self.ids.is_none() && self.choice == Choice::default()
    }

    /// Where a record is listed only by barcodes, leaves only those copies chosen.
    pub(crate) fn narrow(&self, reading: &mut Reading<'_>) {
        if let Some(ids) = self.ids.as_ref().filter(|ids| ids.of_record(reading).is_empty()) {
            reading.choose_copies(|copy| ids.of_number(&copy.barcode).next().is_some());
        }
    }

    /// Whether a [narrowed](Selection::narrow) record is chosen. If so, notes the ids that named it.
    pub(crate) fn takes(&self, reading: &Reading<'_>, matches: &mut Matches) -> bool {
        let Some(ids) = &self.ids else { return reading.is_chosen() };
        let mut named = ids.of_record(reading);
        let chosen = reading.copies().iter().filter(|copy| copy.is_chosen);
        named.extend(chosen.flat_map(|copy| ids.of_number(&copy.barcode)));
        let is_chosen = !named.is_empty() && reading.is_chosen();
        matches.ids.extend(named.into_iter().filter(|_| is_chosen));
        is_chosen
    }

    /// The warnings for the end of a run that read so many records.
    pub(crate) fn warnings(&self, matches: &Matches, read: u64) -> Vec<Diagnostic> {
        let records =
            if self.choice == Choice::default() { "record" } else { "record of this library or period" };
        let missing = self.ids.iter().flat_map(|ids| ids.missing(&matches.ids, records));
        let nothing = (read > 0 && matches.chosen == 0)
            .then(|| NOTHING_CHOSEN.because(self.why_nothing(matches, read)));
        nothing.into_iter().chain(missing.map(|cause| ID_NOT_FOUND.because(cause))).collect()
    }

    fn why_nothing(&self, matches: &Matches, read: u64) -> String {
        let cause = format!("no record is chosen, of {read} read");
        let Some(wanted) = &self.choice.library else { return cause };
        let others: Vec<&str> = matches.libraries.iter().map(String::as_str).collect();
        match others.is_empty() {
            _ if others.iter().any(|other| other.to_lowercase() == wanted.to_lowercase()) => cause,
            true => format!("{cause}: the first ones have no copies that name a library"),
            false => format!("{cause}: the first ones have copies of {}, not of {wanted}", others.join(", ")),
        }
    }
}

fn day(name: &str, date: &str) -> Result<Date, Error> {
    let wrong = |cause| Error::parameter(name, cause).with_remedy("give --since and --until as YYYY-MM-DD");
    date.trim().parse().map_err(wrong)
}

/// What a selection has met in some records.
#[derive(Default)]
pub(crate) struct Matches {
    pub chosen: u64,
    /// The positions in the list of the ids that were found.
    ids: BTreeSet<usize>,
    /// Some of the libraries that were passed over, to name if nothing is chosen.
    libraries: BTreeSet<String>,
}

impl Matches {
    /// From how many records at the start of a run the libraries are noted.
    pub const SAMPLED: u64 = 200;
    const LIBRARIES: usize = 12;

    /// Notes the libraries of a record that is read without a selection.
    pub fn note_libraries(&mut self, reading: &Reading<'_>) {
        let named = reading.copies().iter().chain(reading.holders()).filter(|copy| !copy.library.is_empty());
        self.libraries.extend(named.map(|copy| copy.library.clone()));
    }

    /// Moves all that the other has met into this.
    pub fn absorb(&mut self, other: &mut Matches) {
        let Matches { chosen, ids, libraries } = std::mem::take(other);
        self.chosen += chosen;
        self.ids.extend(ids);
        self.libraries.extend(libraries);
        while self.libraries.len() > Matches::LIBRARIES {
            self.libraries.pop_last();
        }
    }
}
