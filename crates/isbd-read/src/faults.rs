//! Every fault that reading can report. `docs/input.md` lists them, and a test compares the two.
//!
//! Two faults share a code where they cost the same and differ only in their remedy.

use isbd_record::{Diagnostic, Fault, Severity};

macro_rules! faults {
    ($($name:ident: $severity:ident, $code:literal, $remedy:literal;)*) => {
        $(
            #[doc = concat!("`", $code, "`")]
            pub static $name: Fault = Fault { code: $code, severity: Severity::$severity, remedy: $remedy };
        )*
        /// All the faults of this crate.
        pub static ALL: &[&Fault] = &[$(&$name),*];
    };
}

faults! {
    UNREADABLE: Error, "unreadable", "check the file or the program that writes it";
    BAD_GZIP: Error, "bad-gzip", "download or compress the file again";
    BAD_ARCHIVE: Error, "bad-archive", "download the archive again, or unpack it and give its files";
    BAD_BASE64: Error, "bad-base64", "copy the whole value again, with nothing around it";
    UNPACKED_TOO_LARGE: Error, "unpacked-too-large", "unpack the input and give its files";
    SERVER_ERROR: Error, "server-error", "ask the server for that record again, or in another schema";
    EMPTY_INPUT: Error, "empty-input", "check that the export wrote its records to this file";
    NOT_MARC: Error, "not-marc", "export the records as ISO 2709 or MARCXML, or type fields such as `245 10 $aTitle`";
    NO_RECORDS: Error, "no-records", "check that the search found records, and ask for them as MARCXML, ISO 2709 or MARC-in-JSON";
    CUT_OFF: Error, "cut-off", "export or download the file again";
    RECORD_TOO_LARGE: Error, "record-too-large", "export the record without its item fields, or check the format";
    NESTING_TOO_DEEP: Error, "nesting-too-deep", "take the records out of their wrappers";
    DTD_ENTITY: Error, "dtd-entity", "remove the DOCTYPE and write the characters themselves";
    SYNTAX: Error, "syntax", "correct the line; the other records are not affected";
    BAD_XML: Error, "bad-xml", "correct the markup, or export the record again";
    BAD_JSON: Error, "bad-json", "correct the JSON, or export the record again";
    JSON_LAYOUT: Error, "bad-json", "export the records as MARC-in-JSON, MARCXML or ISO 2709";
    BAD_RECORD: Error, "bad-record", "export the record again";
    NOT_BIBLIOGRAPHIC: Error, "not-bibliographic", "export bibliographic records, or correct Leader/06";
    LONE_HOLDINGS: Error, "not-bibliographic", "export each holdings record after its bibliographic record";
    UNIMARC: Error, "unimarc", "convert the record to MARC 21";

    SKIPPED_TEXT: Warning, "skipped-text", "remove it, unless it was meant as a field";
    SKIPPED_MEMBER: Warning, "skipped-member", "if it has records, export them as ISO 2709 or MARCXML";
    INCOMPLETE_LIST: Warning, "incomplete-list", "fetch the rest from the server, and give those responses too";
    INCOMPLETE_ARCHIVE: Warning, "incomplete-archive", "download or pack the archive again";
    DELETED_RECORD: Warning, "deleted-record", "leave deleted records out of the export";
    WRONG_TYPE: Warning, "wrong-type", "correct Leader/06";
    NO_TITLE: Warning, "no-title", "add a 245";
    UNREAD_TITLE: Warning, "no-title", "export the record as ISO 2709 or MARCXML, or type the field as `245 10 $aTitle`";
    JOINED_LINE: Warning, "joined-line", "if it is a field, give it indicators and a first subfield code";
    REPEATED_TITLE: Warning, "repeated-title", "if these are two records, put an empty line between them";
    UNDERSCORE: Warning, "underscore", "if it stands for a space, as in the manuals, use `--blank _`";
    UNKNOWN_MNEMONIC: Warning, "unknown-mnemonic", "write the character itself, or {lcub} and {rcub} for braces";
    BAD_LEADER: Warning, "bad-leader", "give the leader its 24 positions";
    RECORD_LENGTH: Warning, "record-length", "check that no program changed the file after its export";
    BAD_DIRECTORY: Warning, "bad-directory", "compare the display with the catalogue, or export as MARCXML";
    DIRECTORY_ORDER: Warning, "directory-order", "check the order of the notes";
    BAD_FIELD: Warning, "bad-field", "correct the field in the catalogue";
    BAD_INDICATORS: Warning, "bad-indicators", "give the field two indicators";
    BAD_SUBFIELD: Warning, "bad-subfield", "start each subfield with a lower-case letter or a digit as its code";
    LOOSE_SYNTAX: Warning, "loose-syntax", "correct the program that wrote the file";
    ENCODING_GUESSED: Warning, "encoding-guessed", "if the letters look wrong, name the encoding with `--encoding`";
    ENCODING_MISMATCH: Warning, "encoding-mismatch", "correct the label, or name the encoding with `--encoding`";
    DOUBLE_ENCODING: Warning, "double-encoding", "export the record again without converting it";
    BAD_BYTE: Warning, "bad-byte", "correct the character, or name the encoding with `--encoding`";
    BAD_ESCAPE: Warning, "bad-escape", "check the field's text, or export the record in UTF-8";
}

/// Whether a diagnostic says only that an input has no MARC in it.
pub(crate) fn says_no_marc(diagnostic: &Diagnostic) -> bool {
    [&NOT_MARC, &NO_RECORDS, &EMPTY_INPUT].contains(&diagnostic.fault)
}

/// Marks a diagnostic as standing for a lost record, so that it gets an ordinal of its own.
pub(crate) fn in_place_of_record(mut diagnostic: Diagnostic) -> Diagnostic {
    diagnostic.place.record = Some(0);
    diagnostic
}
