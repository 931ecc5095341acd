//! The shelving schemes, and how a field says which one it follows.

use isbd_record::Field;
use serde::Deserialize;

use crate::copies::is_folio_item;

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

/// The words by which the scheme that FOLIO names in 952 $h is told.
const FOLIO_NAMES: [(&str, Scheme); 5] = [
    ("library of congress", Scheme::Lc),
    ("library of medicine", Scheme::Lc),
    ("dewey", Scheme::Dewey),
    ("udc", Scheme::Udc),
    ("superintendent", Scheme::Sudoc),
];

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
            (952, _) if is_folio_item(field) => {
                let name = field.get(b'h')?.to_lowercase();
                FOLIO_NAMES.iter().find(|(word, _)| name.contains(word))?.1
            }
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
