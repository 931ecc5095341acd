//! What the fuzz targets share.

use isbd_read::Options;

#[path = "../../tests/reading/invariants.rs"]
mod invariants;

/// Checks the invariants of reading with the format and encoding of these names.
pub fn check(bytes: &[u8], format: Option<&str>, encoding: Option<&str>) {
    let options = Options {
        format: format.map(|name| name.parse().unwrap()),
        encoding: encoding.map(|name| name.parse().unwrap()),
        blank: (bytes.len() % 2 == 0).then_some('_'),
    };
    invariants::check(bytes, &options, 1 + bytes.len() % 23);
}
