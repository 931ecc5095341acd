//! The accession register. The order of its numbers depends on how they are all written, so its rows are
//! gathered first and sorted at the end.

use std::io::Write;

use isbd_filing::{AccessionNumber, Numbering};
use isbd_print::{Accession, Irregularities, ListPlan, Register, Sortable};
use isbd_record::{Diagnostic, Fault, Severity};

use super::described;
use crate::products::printed::write_end;
use crate::products::{Binder, DocumentContext, Product, ProductInfo, RecordContext, write};
use crate::run::{Chunk, Chunks, Sorter};
use crate::selection::AbsentCopies;
use crate::{Error, List};

const fn warning(code: &'static str, remedy: &'static str) -> Fault {
    Fault { code, severity: Severity::Warning, remedy }
}

static STAFF_COLUMNS: Fault =
    warning("staff-columns", "to print them, use --staff, or a profile with `staff = true` under [display]");
static NO_COPIES: Fault = warning(
    "no-copies",
    "export the records with their items, or say under [copies] in the profile which field holds them",
);
static GAP: Fault =
    warning("accession-gap", "look for copies that were withdrawn, or left out of this export");
static DUPLICATE: Fault =
    warning("accession-duplicate", "give each copy its own number, or choose one library with --library");
static UNNUMBERED: Fault = warning(
    "no-accession-number",
    "they stand last; if your system keeps the number in another subfield, name it under [copies] in the profile",
);

/// So many gaps are named, and as many duplicates. Further ones are only counted.
const MOST_NAMED: usize = 1000;

pub(super) struct RegisterProduct(pub List);

impl Product for RegisterProduct {
    fn info(&self) -> ProductInfo {
        ProductInfo {
            unit: Some("row"),
            keeps_suppressed: true,
            absent_copies: AbsentCopies::Always,
            ..self.0.info()
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, _: &mut Vec<Diagnostic>) {
        let reading = context.engine.reading(context.record);
        let copies = reading.registered_copies().filter(|copy| copy.is_chosen);
        if copies.clone().next().is_none() {
            // An empty chunk, so that the record is counted.
            return chunks.push(&[], &[]);
        }
        let volume_pattern = context.engine.describer().label(&reading, "copy.volume");
        described(context, &reading, |description| {
            for copy in copies.clone() {
                let call_number = reading.call_number_of(copy).map(ToString::to_string).unwrap_or_default();
                let status = context.engine.describer().status(&reading, copy);
                let row = Accession::of(description, copy, call_number, volume_pattern, &status);
                chunks.push_counted(&[], 1, |bytes| row.write_bytes(bytes));
            }
        });
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        Box::new(RegisterBinder {
            plan: self.0.plan(context.engine),
            is_staff: context.engine.profile().is_staff(),
            has_statuses: false,
            without_copies: 0,
            numbering: Numbering::default(),
            gathered: Sorter::new(context.sorts_on_disk),
            sorted: Sorter::new(context.sorts_on_disk),
        })
    }
}

struct RegisterBinder {
    plan: ListPlan,
    is_staff: bool,
    has_statuses: bool,
    without_copies: u64,
    numbering: Numbering,
    /// The rows in input order: they have no keys.
    gathered: Sorter,
    sorted: Sorter,
}

fn row(chunk: Chunk<'_>) -> Result<Accession, Error> {
    Accession::from_bytes(chunk.bytes).ok_or_else(Error::damaged_by_sort)
}

impl Binder for RegisterBinder {
    fn put(&mut self, chunk: Chunk<'_>, _: &mut dyn Write) -> Result<(), Error> {
        if chunk.bytes.is_empty() {
            self.without_copies += 1;
            return Ok(());
        }
        let copy = row(chunk)?;
        self.numbering.note(&copy.number);
        self.has_statuses |= !copy.status.is_empty();
        self.gathered.push(chunk)
    }

    fn finish(
        self: Box<Self>,
        out: &mut dyn Write,
        found: &mut Vec<Diagnostic>,
    ) -> Result<Option<u64>, Error> {
        let RegisterBinder { plan, is_staff, has_statuses, without_copies, numbering, gathered, mut sorted } =
            *self;
        gathered.drain(|chunk| {
            // Copies with one number, or with none, go by their dates.
            let Accession { number, date, .. } = row(chunk)?;
            let key = [&numbering.read(&number).key()[..], &[0], date.as_bytes()].concat();
            sorted.push(Chunk { key: &key, ..chunk })
        })?;
        let (mut register, mut check) =
            (Register::new(&plan, is_staff, has_statuses), NumberCheck::default());
        sorted.drain(|chunk| {
            let copy = row(chunk)?;
            check.next(&copy.number, numbering.read(&copy.number));
            register.add(&copy);
            write(&register.drain(), out)
        })?;
        if without_copies > 0 {
            found.push(
                NO_COPIES.because(format!("records with no copy, and so with no row: {without_copies}")),
            );
        }
        if !is_staff {
            found.push(
                STAFF_COLUMNS
                    .because("how each copy was acquired and its price are for staff, and are left out"),
            );
        }
        let irregularities = check.finish(found);
        write_end(register.finish(&irregularities, found), out)
    }
}

/// Follows the accession numbers in their order.
#[derive(Default)]
struct NumberCheck {
    /// The last number, as written and as read.
    last: Option<(String, AccessionNumber)>,
    is_last_repeated: bool,
    gaps: ListedNumbers,
    duplicates: ListedNumbers,
    unnumbered: u64,
}

#[derive(Default)]
struct ListedNumbers {
    named: Vec<String>,
    others: u64,
}

impl NumberCheck {
    fn next(&mut self, text: &str, mut number: AccessionNumber) {
        if !text.contains(char::is_alphanumeric) {
            self.unnumbered += 1;
            return;
        }
        if let Some((last_text, last)) = &self.last {
            let is_repeated = last.key() == number.key();
            if is_repeated && !self.is_last_repeated {
                self.duplicates.add(last_text.clone());
            }
            self.is_last_repeated = is_repeated;
            if let Some([first, last]) = last.gap_before(&number) {
                self.gaps.add(if first == last { first } else { format!("{first}–{last}") });
            }
            number = number.following(last);
        }
        self.last = Some((text.to_owned(), number));
    }

    fn finish(self, found: &mut Vec<Diagnostic>) -> Irregularities {
        let NumberCheck { gaps, duplicates, unnumbered, .. } = self;
        let gaps = gaps.report(&GAP, "no copy has the accession number", found);
        let duplicates = duplicates.report(&DUPLICATE, "several copies have the accession number", found);
        if unnumbered > 0 {
            found.push(UNNUMBERED.because(format!("copies with no accession number: {unnumbered}")));
        }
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
