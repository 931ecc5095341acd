//! The accession register and the list of withdrawals. The order of accession numbers depends on how they are all
//! written, so the rows are gathered first and sorted at the end.

use std::io::Write;

use isbd_filing::Numbering;
use isbd_marc::{Date, Item, Reading};
use isbd_print::{Accession, Irregularities, ListPlan, Register, RegisterPlan, Sortable};
use isbd_record::{Diagnostic, Fault, Record};
use serde::{Deserialize, Serialize};

use super::numbers::NumberCheck;
use super::{described, warning};
use crate::engine::Engine;
use crate::products::printed::write_end;
use crate::products::{Binder, DocumentContext, Product, ProductInfo, RecordContext, write};
use crate::run::{Chunk, Chunks, Sorter};
use crate::selection::AbsentCopies;
use crate::{Error, List, ListFormat, ListKind};

static STAFF_COLUMNS: Fault =
    warning("staff-columns", "to print them, use --staff, or a profile with `staff = true` under [display]");
static NO_COPIES: Fault = warning(
    "no-copies",
    "export the records with their items, or say under [copies] in the profile which field holds them",
);
static UNNUMBERED: Fault = warning(
    "no-accession-number",
    "if your system keeps the number in another subfield, name it under [copies] in the profile",
);
static UNDATED: Fault = warning(
    "no-withdrawal-date",
    "if your system exports that date, name its subfield as `withdrawal-date` under [copies] in the profile",
);

/// What a chunk says.
#[derive(Serialize, Deserialize)]
enum Entry {
    Row(Box<Accession>),
    /// The accession number of a copy that was not chosen.
    PassedOver(String),
    /// A chosen record has no row. The chunk makes the run count it all the same.
    NoRow,
}

impl Entry {
    fn of(chunk: Chunk<'_>) -> Result<Entry, Error> {
        Entry::from_bytes(chunk.bytes).ok_or_else(Error::damaged_by_sort)
    }

    fn push(&self, chunks: &mut Chunks) {
        chunks.push_counted(&[], usize::from(matches!(self, Entry::Row(_))), |bytes| self.write_bytes(bytes));
    }
}

fn is_number(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

pub(super) struct RegisterProduct(pub List);

impl RegisterProduct {
    fn is_of_withdrawals(&self) -> bool {
        self.0.kind == ListKind::Withdrawals
    }
}

impl Product for RegisterProduct {
    fn info(&self) -> ProductInfo {
        let absent_copies = if self.is_of_withdrawals() { AbsentCopies::Only } else { AbsentCopies::Always };
        ProductInfo { unit: Some("row"), keeps_suppressed: true, absent_copies, ..self.0.info() }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, _: &mut Vec<Diagnostic>) {
        // The numbers that have a row are noted twice, which does no harm.
        self.pass_over(context.engine, context.record, chunks);
        let reading = context.engine.reading(context.record);
        let is_listed = |copy: &&Item| copy.is_chosen && (copy.is_gone() || !self.is_of_withdrawals());
        let copies: Vec<&Item> = reading.units().filter(is_listed).collect();
        if copies.is_empty() {
            return Entry::NoRow.push(chunks);
        }
        let volume_pattern = context.engine.describer().label(&reading, "copy.volume");
        described(context, &reading, |description| {
            for copy in &copies {
                let call_number = reading.call_number_of(copy).map(ToString::to_string).unwrap_or_default();
                let status = context.engine.describer().status(&reading, copy);
                let before = chunks.bytes().len();
                Entry::Row(Accession::of(description, copy, call_number, volume_pattern, &status).into())
                    .push(chunks);
                if !(context.goes_on)(1, chunks.bytes().len() - before) {
                    break;
                }
            }
        });
    }

    fn pass_over(&self, engine: &Engine, record: Record<'_>, chunks: &mut Chunks) {
        if engine.selection().is_some() && !self.is_of_withdrawals() {
            // The engine's own reading lacks the copies of other libraries, which may share the sequence.
            let reading = Reading::new(record, &engine.profile().marc);
            let numbers =
                reading.registered_copies().map(|copy| &copy.accession_number).filter(|text| is_number(text));
            // The number goes as the key of an empty chunk, because it is no output.
            numbers.for_each(|number| chunks.push(number.as_bytes(), &[]));
        }
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        let selection = context.engine.selection();
        Box::new(RegisterBinder {
            plan: self.0.plan(context.engine),
            register: RegisterPlan {
                kind: self.0.kind.inner(),
                is_staff: context.engine.profile().is_staff(),
                is_selection: selection.is_some(),
                ..RegisterPlan::default()
            },
            has_seen_all: !selection.is_some_and(|selection| selection.is_excerpt),
            has_period: selection.is_some_and(|selection| selection.choice.dates_withdrawals),
            counts: Counts::default(),
            numbering: Numbering::default(),
            gathered: Sorter::new(context.sorts_on_disk),
            sorted: Sorter::new(context.sorts_on_disk),
        })
    }
}

struct RegisterBinder {
    plan: ListPlan,
    register: RegisterPlan,
    /// False where the shell has kept records back, so that a gap may be none.
    has_seen_all: bool,
    /// Whether withdrawals were chosen by their dates.
    has_period: bool,
    counts: Counts,
    numbering: Numbering,
    /// The entries in input order: they have no keys.
    gathered: Sorter,
    sorted: Sorter,
}

#[derive(Default)]
struct Counts {
    rows: u64,
    unnumbered: u64,
    /// The rows without a date of withdrawal.
    undated: u64,
    records_without_rows: u64,
}

impl RegisterBinder {
    fn is_of_withdrawals(&self) -> bool {
        self.register.kind == ListKind::Withdrawals.inner()
    }

    /// Withdrawals go by their days, and the undated come last. Copies with one number, or with none, go by their dates.
    fn key(&self, entry: &Entry) -> Vec<u8> {
        let copy = match entry {
            Entry::Row(copy) => copy,
            Entry::PassedOver(number) => return self.numbering.read(number).key(),
            Entry::NoRow => return Vec::new(),
        };
        let day = match copy.withdrawal_date.parse::<Date>() {
            _ if !self.is_of_withdrawals() => &[],
            Ok(_) => copy.withdrawal_date.as_bytes(),
            Err(_) => &[u8::MAX],
        };
        [day, &self.numbering.read(&copy.number).key(), &[0], copy.date.as_bytes()].concat()
    }

    fn warn(&self, found: &mut Vec<Diagnostic>) {
        let Counts { rows, unnumbered, undated, records_without_rows } = self.counts;
        if self.is_of_withdrawals() {
            if self.has_period && undated > 0 {
                found.push(UNDATED.because(format!(
                    "copies with no date of withdrawal, which may not be of this period: {undated}"
                )));
            }
        } else {
            if records_without_rows > 0 {
                found
                    .push(NO_COPIES.because(format!(
                        "records with no copy, and so with no row: {records_without_rows}"
                    )));
            }
            if unnumbered > 0 {
                let all = if unnumbered == rows { "no copy has a number; " } else { "" };
                found.push(UNNUMBERED.because(format!("{all}copies with no accession number: {unnumbered}")));
            }
        }
        if !self.register.is_staff {
            let how = if self.is_of_withdrawals() {
                "why each copy was withdrawn"
            } else {
                "how each copy was acquired"
            };
            found.push(STAFF_COLUMNS.because(format!("{how} and its price are for staff, and are left out")));
        }
    }
}

impl Binder for RegisterBinder {
    fn put(&mut self, chunk: Chunk<'_>, _: &mut dyn Write) -> Result<(), Error> {
        let entry = match chunk.bytes {
            [] => Entry::PassedOver(String::from_utf8_lossy(chunk.key).into()),
            _ => Entry::of(chunk)?,
        };
        match &entry {
            Entry::NoRow => {
                self.counts.records_without_rows += 1;
                return Ok(());
            }
            Entry::PassedOver(number) => self.numbering.note(number),
            Entry::Row(copy) => {
                self.numbering.note(&copy.number);
                self.register.has_statuses |= !copy.status.is_empty();
                self.register.has_currencies |= !copy.currency().is_empty();
                self.counts.rows += 1;
                self.counts.unnumbered += u64::from(!is_number(&copy.number));
                self.counts.undated += u64::from(copy.withdrawal_date.parse::<Date>().is_err());
            }
        }
        let mut bytes = Vec::new();
        entry.write_bytes(&mut bytes);
        self.gathered.push(Chunk { key: &[], bytes: &bytes, ..chunk })
    }

    fn finish(
        mut self: Box<Self>,
        out: &mut dyn Write,
        found: &mut Vec<Diagnostic>,
    ) -> Result<Option<u64>, Error> {
        let [gathered, mut sorted] = [&mut self.gathered, &mut self.sorted]
            .map(|sorter| std::mem::replace(sorter, Sorter::new(false)));
        gathered.drain(|chunk| sorted.push(Chunk { key: &self.key(&Entry::of(chunk)?), ..chunk }))?;
        // Pages without a single number would be no register. A spreadsheet is still a start for making one.
        let has_rows = self.counts.unnumbered < self.counts.rows
            || self.is_of_withdrawals()
            || self.plan.format == ListFormat::Csv.inner();
        let (mut register, mut check) = (Register::new(&self.plan, self.register), NumberCheck::default());
        sorted.drain(|chunk| {
            match Entry::of(chunk)? {
                Entry::Row(copy) if has_rows => {
                    if is_number(&copy.number) {
                        check.list(&copy.number, self.numbering.read(&copy.number));
                    }
                    register.add(&copy);
                }
                Entry::PassedOver(number) => check.pass_over(self.numbering.read(&number)),
                Entry::Row(_) | Entry::NoRow => {}
            }
            write(&register.drain(), out)
        })?;
        self.warn(found);
        let irregularities = match self.is_of_withdrawals() {
            true => Irregularities::default(),
            false => check.finish(self.has_seen_all, self.counts.unnumbered, found),
        };
        write_end(register.finish(&irregularities, found), out)
    }
}
