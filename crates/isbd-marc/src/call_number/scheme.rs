//! The shelving schemes, and how a field says which one it follows.

use isbd_record::Field;
use serde::Deserialize;

/// A way to number and order the shelves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    /// Dewey Decimal Classification.
    Dewey,
    /// Universal Decimal Classification.
    Udc,
    /// Library of Congress Classification, and the National Library of Medicine's.
    Lc,
    /// The Superintendent of Documents' numbers for publications of the United States government.
    Sudoc,
    /// A library's own marks, which are mostly running numbers.
    Local,
}

impl Scheme {
    /// The scheme that the tag, the first indicator or $2 names.
    pub(super) fn recorded(field: &Field<'_>) -> Option<Scheme> {
        let source = || field.get(b'2').map(str::trim);
        Some(match (field.tag.number().unwrap_or(0), field.ind1) {
            (50 | 51 | 55 | 60 | 70 | 90 | 96, _) | (852, b'0' | b'2') => Scheme::Lc,
            (82 | 83 | 92, _) | (852, b'1') => Scheme::Dewey,
            (80, _) => Scheme::Udc,
            (86, b'0') | (852, b'3') => Scheme::Sudoc,
            (86, b' ') if source().is_none() => Scheme::Sudoc,
            (910 | 996, _) | (852, b'4'..=b'6') => Scheme::Local,
            _ if field.tag.bytes() == *b"ITM" => Scheme::Local,
            _ => match source()? {
                "lcc" => Scheme::Lc,
                "ddc" => Scheme::Dewey,
                "udc" => Scheme::Udc,
                "sudocs" => Scheme::Sudoc,
                _ => return None,
            },
        })
    }
}
