//! The end of a printed file.

/// What is left of a file when it is finished.
#[derive(Clone, Debug)]
pub struct Finished {
    /// The bytes not yet drained, to the end of the file.
    pub bytes: Vec<u8>,
    /// How many pages the whole file has, in PDF and HTML alike. A spreadsheet has none, and a word processor counts its own.
    pub pages: Option<u64>,
}
