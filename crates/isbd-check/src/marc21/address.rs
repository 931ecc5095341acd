//! The address of an electronic resource (856).

use isbd_record::Subfield;

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

pub(super) fn check(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    // Besides $u: a host, a telephone number, a persistent identifier, or an address that no longer works.
    let locates = |subfield: Subfield<'_>| match subfield.code {
        b'a' => !subfield.value.contains([' ', '/']),
        code => b"bghu".contains(&code),
    };
    if !checked.texts().any(locates) {
        examined.report(NO_ADDRESS, checked.position, &[]);
    } else if checked.texts().any(|subfield| subfield.code == b'u' && !has_scheme(subfield.value)) {
        examined.report_case(NO_ADDRESS, "form", Some(checked.position), &[]);
    }
}

/// Whether the text opens as a URI does. An address on the web has a host as well.
fn has_scheme(address: &str) -> bool {
    let Some((scheme, rest)) = address.split_once(':') else { return false };
    if ["http", "https", "ftp"].iter().any(|known| scheme.eq_ignore_ascii_case(known)) {
        return rest.strip_prefix("//").is_some_and(|host| !host.is_empty());
    }
    scheme.starts_with(|first: char| first.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}
