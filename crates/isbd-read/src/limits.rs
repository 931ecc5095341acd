//! The bounds on what is read. All lie far above what libraries bring.

/// The most bytes in one record, after decompression.
pub const RECORD_BYTES: usize = 8 << 20;

/// How far the end of a refused record is sought before the rest of the input is given up.
pub const SKIPPED_BYTES: usize = 64 << 20;

/// The deepest nesting of XML elements, or of JSON arrays and objects.
pub const NESTING: usize = 64;

/// How much of an input may go by before its format shows.
pub const DETECTION_BYTES: usize = 64 << 10;

/// How often one record reports one kind of fault.
pub const REPEATS: usize = 10;
