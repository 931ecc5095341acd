//! What was wrong with a record, and where.

use std::fmt;

use isbd_record::{Place, Tag};

/// One fault of the input, with its place, cause and remedy.
///
/// Warnings come from [`Record::warnings`](crate::Record::warnings), [`Key::warnings`](crate::Key::warnings)
/// and [`Run::add`](crate::Run::add); errors from [`Error::diagnostics`](crate::Error::diagnostics). Each
/// part of the place is `None` where it is not known.
///
/// ```
/// let error = isbd::Record::parse("001 b7\n245 1? $aRivers").unwrap_err();
/// let fault = &error.diagnostics()[0];
/// assert!(fault.is_error() && fault.to_string().starts_with("record 1 (b7), line 2"));
/// assert_eq!((fault.member(), fault.record(), fault.id()), (None, Some(1), Some("b7")));
/// assert_eq!((fault.line(), fault.column(), fault.byte()), (Some(2), Some(6), Some(12)));
///
/// let untitled = isbd::Record::parse("001 b7\n100 1# $aWalton, Izaak")?;
/// let warning = &untitled.warnings()[0];
/// assert_eq!(warning.code(), "no-title");
/// assert_eq!((warning.cause(), warning.remedy()), ("the record has no title (245)", "add a 245"));
///
/// let renderer = isbd::Renderer::builder().build()?;
/// let key = renderer.key(&isbd::Record::parse("245 12 $aThe river")?, isbd::Order::Title);
/// assert_eq!(key.warnings()[0].tag(), Some("245"));
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(pub(crate) isbd_record::Diagnostic);

impl Diagnostic {
    /// The kind of fault, for programs to match on. A released code never changes.
    pub fn code(&self) -> &str {
        self.0.fault.code
    }

    /// Whether a record, a part of one or the rest of the input was lost. Otherwise this is a warning.
    pub fn is_error(&self) -> bool {
        self.0.is_error()
    }

    /// What was found, in English. It may quote the record, so escape it as you would record text. Text that may be
    /// private is quoted only under a [profile](crate::Reader::profile) for staff.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What a cataloguer can do about it, in English.
    pub fn remedy(&self) -> &str {
        self.0.fault.remedy
    }

    /// The path of the file inside an archive. Lines and bytes are then counted in that file.
    pub fn member(&self) -> Option<&str> {
        self.0.place.member.as_deref()
    }

    /// The record's ordinal in its input, from 1.
    pub fn record(&self) -> Option<u64> {
        self.0.place.record
    }

    /// The record's control number (001).
    pub fn id(&self) -> Option<&str> {
        self.0.place.id.as_deref()
    }

    /// The tag of the field.
    pub fn tag(&self) -> Option<&str> {
        self.0.place.tag.as_ref().map(Tag::as_str)
    }

    /// The line, from 1. ISO 2709 has none.
    pub fn line(&self) -> Option<u64> {
        self.0.place.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.place.column
    }

    /// The offset in the decompressed input, from 0.
    pub fn byte(&self) -> Option<u64> {
        self.0.place.byte
    }
}

/// Writes the place and the cause.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Adds a record's place to a diagnostic of the engine, which knows only the field.
pub(crate) fn place_in_record(
    diagnostic: isbd_record::Diagnostic,
    record: isbd_record::Record<'_>,
    start: &Place,
) -> isbd_record::Diagnostic {
    let mut place = Place { tag: diagnostic.place.tag, ..start.clone() };
    place.set_id(record.control_field(Tag::new(1)));
    isbd_record::Diagnostic { place, ..diagnostic }
}
