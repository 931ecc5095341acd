//! The elements around the records, and what OAI-PMH, SRU and Solr say in them.

use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    mem,
};

use isbd_record::{Diagnostic, quote};

use super::tokens::{self, Element};
use crate::{
    batch::Relation,
    batching::{self, Cut},
    faults,
    gather::Page,
    limits,
};

/// The most characters of a server's message that are quoted.
const MESSAGE_CHARACTERS: usize = 200;

/// Likewise of the name of an element or an error.
const NAME_CHARACTERS: usize = 40;

/// The elements that hold one page of a list.
const RESPONSES: [&[u8]; 2] = [b"OAI-PMH", b"searchRetrieveResponse"];

/// What a document without MARC seems to be, by one of its elements.
const OTHER_SCHEMAS: [(&[u8], &str); 10] = [
    (b"mods", "MODS"),
    (b"dc", "Dublin Core"),
    (b"RDF", "RDF, such as BIBFRAME"),
    (b"ONIXMessage", "ONIX"),
    (b"ead", "EAD"),
    (b"datensatz", "MAB"),
    (b"d245", "YAZ's TurboMARC"),
    (b"feed", "an Atom feed"),
    (b"rss", "an RSS feed"),
    (b"lst", "a Solr response without the field that stores the record"),
];

#[derive(PartialEq, Eq)]
struct Open {
    name: Vec<u8>,
    /// The `name` attribute, by which Solr and its like tell their members apart.
    member: Option<String>,
}

#[derive(Default)]
pub(super) struct Envelope {
    open: Vec<Open>,
    /// How many of the elements around the last record are still open, and the outermost that is not.
    shared: usize,
    left: Option<Open>,
    root: Option<Vec<u8>>,
    schema: Option<&'static str>,
    has_records: bool,
    has_strings: bool,
    /// Whether the OAI-PMH header above says that its record is deleted.
    is_deleted: bool,
    /// How many headers have said so.
    deleted: u64,
    /// How the next record is related to the last, if an entry between them has given none.
    gap: Option<Relation>,
    /// Whether the open entry of a response has given a record or an error, and how many have not.
    is_answered: bool,
    unanswered: u64,
    /// What the open `error` or `diagnostic` says so far.
    open_error: Option<String>,
    /// What a server has said about the whole response.
    response_error: Option<String>,
    /// What the open response says about its list, and whether it is one page of several.
    page: Page,
    is_paged: bool,
    /// Whether a page has had no record, and that is left to the other pages to make up for.
    is_excused: bool,
}

impl Envelope {
    pub fn innermost(&self) -> Option<&[u8]> {
        self.open.last().map(|open| &open.name[..])
    }

    /// Opens an element, or gives the reason to stop.
    pub fn enter(&mut self, element: Element<'_>) -> Option<Diagnostic> {
        let value = |name| tokens::attribute(element.attributes, &[name]);
        if self.root.is_none() {
            if element.name.eq_ignore_ascii_case(b"html") {
                return Some(faults::NOT_MARC.because("the input is not MARC: it is an HTML page"));
            }
            self.root = Some(element.name.to_vec());
        }
        let mut member = None;
        match element.name {
            b"record" => {}
            b"header" => {
                self.is_deleted = value("status").is_some_and(|status| status == "deleted");
                if self.is_deleted {
                    (self.deleted, self.gap) = (self.deleted + 1, Some(Relation::AfterDeleted));
                }
            }
            b"request" => {
                self.page.token =
                    value("resumptionToken").filter(|it| !it.is_empty()).map(|it| token(it.as_bytes()));
                self.is_paged |= self.page.token.is_some();
            }
            b"resumptionToken" => self.is_paged = true,
            b"error" | b"diagnostic" => {
                let code = value("code")
                    .map(|code| format!(" ({})", quote(code.as_bytes(), NAME_CHARACTERS)))
                    .unwrap_or_default();
                self.open_error = Some(format!("the server reports an error{code}"));
            }
            name if self.is_entry(name) => {
                (self.is_answered, self.page.entries) = (false, self.page.entries + 1)
            }
            name => {
                let schema = OTHER_SCHEMAS.iter().find(|(known, _)| *known == name);
                self.schema = self.schema.or(schema.map(|(_, schema)| *schema));
                member = value("name").map(Into::into);
            }
        }
        self.open.push(Open { name: element.name.to_vec(), member });
        (self.open.len() > limits::NESTING + usize::from(element.is_empty)).then(batching::too_deep)
    }

    /// Whether an element is the place of one record in a response of SRU, OAI-PMH or Solr.
    fn is_entry(&self, name: &[u8]) -> bool {
        let root = self.root.as_deref().unwrap_or_default();
        matches!((root, name), (_, b"recordData") | (b"OAI-PMH", b"metadata") | (b"response", b"doc"))
    }

    /// Takes the start of the innermost element's text.
    pub fn note_text(&mut self, text: &[u8]) {
        match (self.open.last().map(|open| &open.name[..]), &mut self.open_error) {
            (Some(b"resumptionToken" | b"nextRecordPosition"), _) => self.page.next_token = Some(token(text)),
            (Some(b"numberOfRecords"), _) => {
                self.page.total = String::from_utf8_lossy(text).trim().parse().ok()
            }
            (_, Some(open_error)) if open_error.len() < 2 * MESSAGE_CHARACTERS => {
                open_error.push_str(if open_error.ends_with('`') { ", " } else { ": " });
                open_error.push_str(&quote(text.trim_ascii(), MESSAGE_CHARACTERS));
            }
            _ => {}
        }
    }

    /// Closes the element of this name, and reports it if it stood in place of a record.
    pub fn leave(&mut self, name: &[u8]) -> Option<Diagnostic> {
        self.is_deleted &= name != b"record";
        self.close(self.open.iter().rposition(|open| open.name == name)?);
        if self.is_entry(name) && !mem::replace(&mut self.is_answered, true) && !self.is_deleted {
            (self.unanswered, self.gap) = (self.unanswered + 1, Some(Relation::AfterLost));
        }
        let open_error = self.open_error.take_if(|_| matches!(name, b"error" | b"diagnostic"))?;
        if self.open.iter().any(|open| open.name == b"recordData") {
            self.is_answered = true;
            let cause = open_error.replacen("an error", "an error in place of a record", 1);
            return Some(faults::in_place_of_record(faults::SERVER_ERROR.because(cause)));
        }
        self.response_error = Some(open_error);
        None
    }

    /// The page that has ended with the element of this name, if one has.
    pub fn ended_page(&mut self, name: &[u8]) -> Option<Page> {
        let is_response = RESPONSES.contains(&name) || self.open.is_empty() && self.is_paged;
        let page = is_response.then(|| mem::take(&mut self.page))?;
        // A page of a harvest may have nothing but deletions, and the last one nothing at all.
        let is_excused = mem::take(&mut self.is_paged)
            && !self.has_records
            && self.unanswered == 0
            && self.response_error.is_none();
        self.is_excused |= is_excused;
        Some(Page { why_empty: is_excused.then(|| self.why_empty()), ..page })
    }

    pub fn leave_last(&mut self) -> Option<Diagnostic> {
        let name = self.innermost()?.to_vec();
        self.leave(&name)
    }

    /// Closes the element of a record, or every element if the input has broken off in it.
    pub fn leave_record(&mut self, is_cut_off: bool) {
        self.close(if is_cut_off { 0 } else { self.open.len().saturating_sub(1) });
    }

    /// Leaves only so many elements open.
    fn close(&mut self, depth: usize) {
        let outermost = self.open.drain(depth..).next();
        if depth < self.shared {
            (self.shared, self.left) = (depth, outermost);
        }
    }

    /// Whether the record that starts here is a deleted one.
    pub fn is_deleted(&self) -> bool {
        self.is_deleted
    }

    /// Notes a record in the innermost element. Elements that are called alike are taken for a list.
    pub fn found(&mut self, is_string: bool) -> Relation {
        let is_beside = self.shared > 0 && self.open.get(self.shared) != self.left.as_ref();
        self.has_records |= !self.is_deleted;
        self.has_strings |= is_string;
        (self.is_answered, self.shared) = (true, self.open.len());
        let relation =
            if is_beside && self.has_strings { Relation::OtherMember } else { Relation::NextInList };
        self.gap.take_if(|_| !self.is_deleted).unwrap_or(relation)
    }

    /// Whether the document may yet hold the last record again.
    pub fn may_repeat(&self) -> bool {
        self.has_strings && !self.open.is_empty()
    }

    /// The next of the diagnostics that are due when the input has ended.
    pub fn next_final_report(&mut self) -> Option<Cut> {
        let report = if !self.has_records && !self.is_excused {
            None
        } else if let count @ 1.. = mem::take(&mut self.unanswered) {
            let schema = self.schema.map(|schema| format!("; it seems to be {schema}")).unwrap_or_default();
            Some(
                faults::NO_RECORDS
                    .because(format!("{count} of the response's entries had no MARC record{schema}")),
            )
        } else if let count @ 1.. = mem::take(&mut self.deleted) {
            let cause = format!("the response marks {count} of its records as deleted; those are skipped");
            Some(faults::DELETED_RECORD.because(cause))
        } else {
            let cause = self
                .response_error
                .take()
                .map(|response_error| format!("records may be missing, since {response_error}"));
            cause.map(|cause| faults::INCOMPLETE_LIST.because(cause))
        };
        report.map(|report| Cut::Report(0, report)).or_else(|| {
            let cut_off = faults::CUT_OFF.because("the input ends before the end tag of an element");
            Some(Cut::Stop(cut_off.quoting(&self.open.first()?.name)))
        })
    }

    pub fn why_empty(&self) -> Diagnostic {
        let Some(root) = self.root.as_ref().map(|name| quote(name, NAME_CHARACTERS)) else {
            return faults::NOT_MARC.because("the input is not MARCXML: it has no element");
        };
        faults::NO_RECORDS.because(match (&self.response_error, self.schema) {
            (Some(response_error), _) => format!("the response has no records: {response_error}"),
            (_, Some(schema)) => {
                format!("the XML document ({root}) holds no MARC record: it seems to be {schema}")
            }
            _ if self.deleted > 0 => "the response has no records: it lists only deleted ones".to_owned(),
            _ => format!("the XML document ({root}) holds no MARC record"),
        })
    }
}

/// A hash of a resumption token. The text of an element is known only by its start, so only that counts.
fn token(text: &[u8]) -> u64 {
    let text = text.trim_ascii();
    BuildHasherDefault::<DefaultHasher>::new().hash_one(&text[..text.len().min(batching::PREVIEW_BYTES / 4)])
}
