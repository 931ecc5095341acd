//! The bibliography. The run sorts its entries; once they have numbers, a second sort makes the indexes.

use std::collections::BTreeSet;
use std::io::Write;

use isbd_describe::Index;
use isbd_filing::{Initial, Initials};
use isbd_marc::Reading;
use isbd_print::{Bibliography, Citation, Lead, ListPlan, Sortable};
use isbd_record::{Diagnostic, Fault, Severity};
use serde::{Deserialize, Serialize};

use super::described;
use crate::engine::{Key, Order};
use crate::products::printed::{han_forms, write_end};
use crate::products::{Binder, DocumentContext, Product, ProductInfo, RecordContext, write};
use crate::run::{Chunk, Chunks, Sorter};
use crate::{Error, List, Sections};

static UNCLASSIFIED: Fault = Fault {
    code: "unclassified",
    severity: Severity::Warning,
    remedy: "they stand in the last section; choose the classification that your records have with --sections",
};

/// An index that cites fewer entries has a line or two for each initial, and is clearer without the letters.
const FEWEST_FOR_INITIALS: u64 = 100;

/// Files behind every class.
const NO_CLASS: u8 = u8::MAX;

/// What a record gives. Its key is its class, and then the record's own key.
#[derive(Serialize, Deserialize)]
struct IndexedCitation {
    /// False in the order of the shelves, where initial letters mean nothing.
    is_alphabetical: bool,
    citation: Citation,
    /// The position of each heading's index, its key, and the heading.
    terms: Vec<(u8, Vec<u8>, String)>,
}

pub(super) struct BibliographyProduct(pub List);

impl Product for BibliographyProduct {
    fn info(&self) -> ProductInfo {
        ProductInfo { unit: Some("entry"), ..self.0.info() }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        let (reading, order) =
            (context.engine.reading(context.record), context.order.unwrap_or(Order::Heading));
        let (filer, mut key) = (context.engine.filer(&reading), Key::default());
        let lead = match order {
            Order::Heading => Lead::Heading,
            Order::Title => Lead::Title,
            Order::CallNumber => Lead::CallNumber,
        };
        let entry = described(context, &reading, |description| {
            let citation = Citation::of(description, lead, han_forms(&reading))?;
            let terms = description.list().terms.iter().map(|term| {
                filer.index_key(&reading, term.field, term.omitted, &mut key);
                (term.index as u8, key.bytes.clone(), term.heading.clone())
            });
            Some(IndexedCitation {
                is_alphabetical: order != Order::CallNumber,
                citation,
                terms: terms.collect(),
            })
        });
        let Some(entry) = entry else { return };
        // With no key these sort first, so the binder knows before the first entry whether there are several.
        entry.citation.libraries().take(2).for_each(|library| chunks.push(&[], library.as_bytes()));
        filer.key(&reading, order, &mut key, found);
        key.bytes.insert(0, class(self.0.sections, &reading).unwrap_or(NO_CLASS));
        chunks.push_counted(&key.bytes, 1, |bytes| entry.write_bytes(bytes));
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        let plan = self.0.plan(context.engine);
        Box::new(BibliographyBinder {
            book: plan.bibliography(),
            libraries: BTreeSet::new(),
            plan,
            sections: self.0.sections,
            initials: context.engine.run_filer().initials(),
            section: None,
            unclassified: 0,
            terms: Index::ALL.map(|_| Sorter::new(context.sorts_on_disk)),
        })
    }
}

fn class(sections: Sections, reading: &Reading<'_>) -> Option<u8> {
    match sections {
        Sections::Letters => None,
        Sections::Konspekt => reading.konspekt_category(),
        Sections::Dewey => reading.dewey_class(),
        Sections::Udc => reading.udc_class(),
    }
}

fn name_of(initial: Initial, plan: &ListPlan) -> &str {
    match initial {
        Initial::Letter(letter) => letter,
        Initial::Number => "0–9",
        Initial::OtherScript => plan.word("other-scripts"),
        Initial::Missing => plan.word("untitled"),
    }
}

/// Numbers the entries, puts them in their sections, and gathers their headings for the indexes.
struct BibliographyBinder {
    book: Box<dyn Bibliography>,
    /// Up to two of the libraries that have copies.
    libraries: BTreeSet<Vec<u8>>,
    plan: ListPlan,
    sections: Sections,
    initials: Initials,
    /// The name of the section of the last entry.
    section: Option<String>,
    unclassified: u64,
    /// For each index, a chunk for each citation: its key ends with the heading, and its bytes are the number.
    terms: [Sorter; Index::ALL.len()],
}

impl BibliographyBinder {
    /// The name of the section that an entry with this key stands in.
    fn section_of(&self, key: &[u8], is_alphabetical: bool) -> Option<&str> {
        let (&class, key) = key.split_first()?;
        match self.sections {
            Sections::Letters => is_alphabetical.then(|| name_of(self.initials.of(key), &self.plan)),
            _ if class == NO_CLASS => Some(self.plan.word("unclassified")),
            scheme => Some(self.plan.word(&format!("{scheme}-{class}"))),
        }
    }

    fn index(&mut self, index: Index, terms: Sorter, out: &mut dyn Write) -> Result<(), Error> {
        if terms.count() == 0 {
            return Ok(());
        }
        self.book.index(self.plan.word(index.label()));
        let has_initials = terms.count() >= FEWEST_FOR_INITIALS;
        let (mut key, mut numbers, mut initial) = (Vec::new(), Vec::new(), None);
        let mut cite = |key: &[u8], numbers: &[u32]| {
            if initial.replace(self.initials.of(key)) != initial {
                self.book.initial(name_of(self.initials.of(key), &self.plan), has_initials);
            }
            let heading = key.splitn(2, |byte| *byte == 0).nth(1).unwrap_or_default();
            self.book.cite(&String::from_utf8_lossy(heading), numbers);
            write(&self.book.drain(), out)
        };
        terms.drain(|term| {
            if term.key != key && !numbers.is_empty() {
                cite(&key, &std::mem::take(&mut numbers))?;
            }
            term.key.clone_into(&mut key);
            numbers.push(u32::from_le_bytes(term.bytes.try_into().map_err(|_| Error::damaged_by_sort())?));
            Ok(())
        })?;
        cite(&key, &numbers)
    }
}

impl Binder for BibliographyBinder {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error> {
        let has_several_libraries = self.libraries.len() > 1;
        if chunk.key.is_empty() {
            self.libraries.extend((!has_several_libraries).then(|| chunk.bytes.to_owned()));
            return Ok(());
        }
        let mut entry = IndexedCitation::from_bytes(chunk.bytes).ok_or_else(Error::damaged_by_sort)?;
        if has_several_libraries {
            entry.citation.name_libraries();
        }
        let section = self.section_of(chunk.key, entry.is_alphabetical);
        if section != self.section.as_deref() {
            self.section = section.map(str::to_owned);
            self.section.iter().for_each(|name| self.book.section(name));
        }
        self.unclassified +=
            u64::from(self.sections != Sections::Letters && chunk.key.starts_with(&[NO_CLASS]));
        let number = self.book.entry(&entry.citation).to_le_bytes();
        for (index, key, heading) in entry.terms {
            // No key has a zero byte. The heading after it keeps apart two that file alike but read otherwise.
            let key = [&key[..], &[0], heading.as_bytes()].concat();
            let terms = self.terms.get_mut(usize::from(index)).ok_or_else(Error::damaged_by_sort)?;
            terms.push(Chunk { key: &key, bytes: &number, units: 0 })?;
        }
        write(&self.book.drain(), out)
    }

    fn finish(
        mut self: Box<Self>,
        out: &mut dyn Write,
        found: &mut Vec<Diagnostic>,
    ) -> Result<Option<u64>, Error> {
        for index in Index::ALL {
            let terms = std::mem::replace(&mut self.terms[index as usize], Sorter::new(false));
            self.index(index, terms, out)?;
        }
        if self.unclassified > 0 {
            let BibliographyBinder { sections, unclassified, .. } = *self;
            found.push(UNCLASSIFIED.because(format!("entries with no `{sections}` class: {unclassified}")));
        }
        write_end(self.book.finish(found), out)
    }
}
