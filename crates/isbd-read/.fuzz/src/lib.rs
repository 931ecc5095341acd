//! What the fuzz targets share.

use isbd_read::Options;

#[path = "../../tests/reading/invariants.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod invariants;

/// Nearly every mutation breaks UTF-8, and a guess at the encoding takes far longer than the reading. So only one
/// such input in so many is left to a guess.
const GUESSED: usize = 32;

/// One input in so many is read again a few bytes at a time, which takes longer than the first reading.
const REREAD: usize = 7;

/// Checks the invariants of reading with the format and encoding of these names.
pub fn check(bytes: &[u8], format: Option<&str>, encoding: Option<&str>) {
    let is_spared = str::from_utf8(bytes).is_err() && bytes.len() % GUESSED != 1;
    let encoding = encoding.or(is_spared.then_some("utf-8"));
    let options = Options {
        format: format.map(|name| name.parse().unwrap()),
        encoding: encoding.map(|name| name.parse().unwrap()),
        blank: (bytes.len() % 2 == 0).then_some('_'),
    };
    let read_size = (bytes.len() % REREAD == 0).then_some(1 + bytes.len() % 23);
    invariants::check(bytes, &options, read_size);
}
