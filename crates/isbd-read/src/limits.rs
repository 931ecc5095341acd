//! The bounds on what is read. All lie far above what libraries bring. `docs/limits.md` lists them.

/// The most bytes in one record, after decompression.
pub const RECORD_BYTES: usize = 8 << 20;

/// The most bytes of a string that holds records, as JSON or XML writes it.
pub const STRING_BYTES: usize = 32 << 20;

/// The most wrappers within wrappers: archives, gzip, Base64, escapes, UTF-16 and strings.
pub const WRAPPERS: usize = 8;

/// How many times its own size an input may unpack to. One round of Deflate cannot reach it.
pub const EXPANSION: usize = 1100;

/// The most fields in one record and its holdings records.
pub const FIELDS: usize = 100_000;

/// The most subfields in them.
pub const SUBFIELDS: usize = 500_000;

/// The most bytes in the holdings records of one record.
pub const HOLDINGS_BYTES: usize = 32 << 20;

/// How many bytes of other records may stand between a record and a holdings record that names it.
pub const REACH_BYTES: usize = 1 << 20;

/// The same before the first holdings record, if that many bytes of records have gone by without one.
pub const SHORT_REACH_BYTES: usize = 32 << 10;

/// How many records may stand there.
pub const REACH_RECORDS: usize = 1000;

/// How far the end of a refused record is sought before the rest of the input is given up.
pub const SKIPPED_BYTES: usize = 64 << 20;

/// The deepest nesting of XML elements, or of JSON arrays and objects.
pub const NESTING: usize = 64;

/// How much of an input may go by before its format shows.
pub const DETECTION_BYTES: usize = 64 << 10;

/// How often one record reports one kind of fault.
pub const REPEATS: usize = 10;

/// How many faults the holdings records of one record report in all.
pub const HOLDINGS_FAULTS: usize = 1000;
