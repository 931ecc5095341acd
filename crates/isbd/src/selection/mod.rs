//! Which records and copies a run is about.

mod ids;
mod mangled;
mod matches;

use std::collections::BTreeSet;
use std::sync::Arc;

use isbd_marc::{Choice, Date, Item, Reading};

use self::ids::{Hit, Ids};
use self::matches::LeftOut;
pub(crate) use self::matches::{Matches, suppressed_records};
use crate::Error;

/// Which of the copies that are withdrawn, lost or hidden a product has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "print"), expect(dead_code, reason = "only labels and the register differ"))]
pub(crate) enum AbsentCopies {
    Never,
    ForStaff,
    Always,
    /// It is about them, and so a period is that of their withdrawal.
    Only,
}

/// What becomes of a record in a run.
pub(crate) enum Verdict {
    Taken,
    PassedOver,
    /// An id fits it loosely, and may yet fit a later record exactly.
    Waits,
    Refused(Box<isbd_record::Diagnostic>),
}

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
    /// Once all records are read, the positions of the ids that fit one of them exactly.
    exact: Option<Arc<BTreeSet<usize>>>,
    /// Whether the caller has left out some records itself, so that the run never sees them.
    pub(crate) is_excerpt: bool,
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
    /// An id that has lost its leading zeros counts only if it fits no record exactly. That is known only at the
    /// end, so nothing is written before the run is finished.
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
            Choice { since: Some(since), until: Some(until), .. } if since > until => {
                let cause = format!("the period from {since} until {until} ends before it starts");
                Err(Error::parameter(name, cause).with_remedy("swap --since and --until"))
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn keeps_all(&self) -> bool {
        self.ids.is_none() && self.choice == Choice::default() && !self.is_excerpt
    }

    /// The selection as it applies to a product with these copies.
    pub(crate) fn of_copies(&self, absent: AbsentCopies) -> Selection {
        let mut selection = self.clone();
        let has_period = self.choice.since.or(self.choice.until).is_some();
        selection.choice.dates_withdrawals = has_period && absent == AbsentCopies::Only;
        selection
    }

    pub(crate) fn has_ids(&self) -> bool {
        self.ids.is_some()
    }

    /// The selection for the records that have [waited](Verdict::Waits), given all that the run has met.
    pub(crate) fn settled(&self, matches: &Matches) -> Selection {
        Selection { exact: Some(Arc::new(matches.exact.clone())), ..self.clone() }
    }

    fn counts(&self, hit: &Hit) -> bool {
        hit.is_exact || !self.exact.as_ref().is_some_and(|exact| exact.contains(&hit.id))
    }

    fn record_hits(&self, reading: &Reading<'_>) -> impl Iterator<Item = Hit> + use<'_> {
        let hits = self.ids.as_ref().map(|ids| ids.of_record(reading)).unwrap_or_default();
        hits.into_iter().filter(|hit| self.counts(hit))
    }

    fn copy_hits(&self, copy: &Item) -> impl Iterator<Item = Hit> + use<'_> {
        let hits = self.ids.as_ref().map(|ids| ids.of_number(&copy.barcode));
        hits.into_iter().flatten().filter(|hit| self.counts(hit))
    }

    /// Gives the position in the list of the id that chose a copy of this record, or the record without one.
    #[cfg(feature = "print")]
    pub(crate) fn places_in_list(&self, reading: &Reading<'_>) -> impl Fn(Option<&Item>) -> usize + use<'_> {
        let of_record = self.record_hits(reading).map(|hit| hit.id).min();
        move |copy| {
            copy.and_then(|copy| self.copy_hits(copy).map(|hit| hit.id).min()).or(of_record).unwrap_or(0)
        }
    }

    /// Where a record is listed only by barcodes, leaves only those copies chosen.
    pub(crate) fn narrow(&self, reading: &mut Reading<'_>) {
        if self.has_ids() && self.record_hits(reading).next().is_none() {
            reading.choose_copies(|copy| self.copy_hits(copy).next().is_some());
        }
    }

    /// Judges a [narrowed](Selection::narrow) record, and notes the ids that named it. If it `is_suppressed` it is
    /// judged all the same, and the caller leaves it out.
    pub(crate) fn judge(
        &self,
        reading: &Reading<'_>,
        absent: AbsentCopies,
        is_suppressed: bool,
        matches: &mut Matches,
    ) -> Verdict {
        let has_absent = matches!(absent, AbsentCopies::Always | AbsentCopies::Only)
            || absent == AbsentCopies::ForStaff && reading.is_staff();
        let chosen = || reading.registered_copies().filter(|copy| copy.is_chosen);
        let is_chosen = reading.is_chosen() || has_absent && chosen().next().is_some();
        if !self.has_ids() {
            return if is_chosen { Verdict::Taken } else { Verdict::PassedOver };
        }
        let of_record = self.record_hits(reading).filter(|_| is_chosen).map(|hit| (hit, None));
        let of_copies = chosen().flat_map(|copy| self.copy_hits(copy).map(move |hit| (hit, Some(copy))));
        let hits: Vec<(Hit, Option<&Item>)> = of_record.chain(of_copies).collect();
        matches.exact.extend(hits.iter().filter(|(hit, _)| hit.is_exact).map(|(hit, _)| hit.id));
        if self.exact.is_none() && hits.iter().any(|(hit, _)| !hit.is_exact) {
            return Verdict::Waits;
        }
        let (mut found, mut is_named) = (BTreeSet::new(), false);
        for (hit, copy) in hits {
            let status = copy.and_then(Item::status).filter(|status| status.is_absent() && !has_absent);
            is_named |= status.is_none();
            match status {
                Some(status) => matches.leave_out(hit.id, LeftOut::Copy(status)),
                None if is_suppressed && copy.is_some() => {
                    matches.leave_out(hit.id, LeftOut::CopyOfSuppressed)
                }
                None if is_suppressed => matches.leave_out(hit.id, LeftOut::Suppressed),
                None => _ = found.insert(hit.id),
            }
        }
        found.into_iter().for_each(|id| matches.find(id, 1));
        if is_named { Verdict::Taken } else { Verdict::PassedOver }
    }
}

fn day(name: &str, date: &str) -> Result<Date, Error> {
    let wrong = |cause| Error::parameter(name, cause).with_remedy("give --since and --until as YYYY-MM-DD");
    date.trim().parse().map_err(wrong)
}
