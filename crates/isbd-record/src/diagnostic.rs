//! What went wrong, where, and what to do about it.

use std::fmt;

use crate::{Quotation, Tag};

/// The most characters of a record's id that a place keeps. Every diagnostic of the record repeats them.
const ID_CHARACTERS: usize = 100;

/// What a fault costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The record is still shown.
    Warning,
    /// A record, or the rest of the input, is lost.
    Error,
}

impl Severity {
    /// `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

/// A kind of fault. Each crate keeps a table of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The code that programs match on. A released code never changes.
    pub code: &'static str,
    /// What it costs.
    pub severity: Severity,
    /// What the user can do.
    pub remedy: &'static str,
}

impl Fault {
    /// One occurrence of this fault, not yet placed. The cause has no text that may be private.
    pub fn because(&'static self, cause: impl Into<String>) -> Diagnostic {
        Diagnostic {
            fault: self,
            cause: cause.into(),
            place: Place::default(),
            excerpt: None,
            quotations: Vec::new(),
            withholds_text: false,
        }
    }
}

/// A place in the input, as far as it is known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The file inside an archive. Lines and bytes are then counted from the start of that file.
    pub member: Option<String>,
    /// The record's ordinal in its input, from 1.
    pub record: Option<u64>,
    /// The record's control number.
    pub id: Option<String>,
    /// The field.
    pub tag: Option<Tag>,
    /// The field's position among all those of the record, from 0.
    pub position: Option<usize>,
    /// The line, from 1.
    pub line: Option<u64>,
    /// The column in characters, from 1.
    pub column: Option<u64>,
    /// The offset in the decompressed input, from 0.
    pub byte: Option<u64>,
}

impl Place {
    /// Names the record by its id, if it has one.
    pub fn set_id(&mut self, id: Option<&str>) {
        self.id = id.map(|id| before_subfields(id).chars().take(ID_CHARACTERS).collect());
    }
}

/// An id that has subfields is a damaged line, and they may be those of a private field.
fn before_subfields(id: &str) -> &str {
    let opens_subfield = |&(at, sign): &(usize, &str)| {
        id[at + sign.len()..].starts_with(|code: char| code.is_ascii_lowercase())
    };
    id.match_indices(['$', '‡', 'ǂ', crate::DELIMITER]).find(opens_subfield).map_or(id, |(at, _)| &id[..at])
}

/// One occurrence of a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The kind of fault.
    pub fault: &'static Fault,
    /// What was found, and what was expected.
    pub cause: String,
    /// Where.
    pub place: Place,
    /// The input line that `place.column` points into, once it is [disclosed](Diagnostic::disclosed).
    pub excerpt: Option<String>,
    /// The input that is not yet disclosed.
    pub quotations: Vec<Quotation>,
    /// Whether some input was dropped because the audience may not see it.
    pub withholds_text: bool,
}

impl Diagnostic {
    /// Names the field.
    pub fn in_field(mut self, tag: Tag) -> Diagnostic {
        self.place.tag = Some(tag);
        self
    }

    /// Whether something was lost.
    pub fn is_error(&self) -> bool {
        self.fault.severity == Severity::Error
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The control number is record text: escaped, it cannot drive a terminal or forge a line.
        let id = self.id.as_ref().map(|id| format!(" ({})", id.escape_debug())).unwrap_or_default();
        let parts = [
            self.member.as_ref().map(|member| format!("member {}", member.escape_debug())),
            self.record.map(|record| format!("record {record}{id}")),
            self.tag.map(|tag| format!("field {tag}")),
            self.line.map(|line| format!("line {line}")),
            self.column.map(|column| format!("column {column}")),
            self.byte.filter(|_| self.line.is_none()).map(|byte| format!("byte {byte}")),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<String>>().join(", "))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.to_string().as_str() {
            "" => f.write_str(&self.cause),
            place => write!(f, "{place}: {}", self.cause),
        }
    }
}

impl std::error::Error for Diagnostic {}
