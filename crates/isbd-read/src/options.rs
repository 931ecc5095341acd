//! What a user can say about an input.

use std::{fmt, str::FromStr};

/// How to read an input. By default everything is detected from the content.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The format.
    pub format: Option<Format>,
    /// The character encoding.
    pub encoding: Option<Encoding>,
    /// A character that stands for a space in typed notation, such as the manuals' `_`.
    pub blank: Option<char>,
}

/// A way to write MARC records down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Typed notation: `245 10 $aTitle`.
    Notation,
    /// The exchange format, also called binary MARC.
    Iso2709,
    /// MARCXML, MarcXchange or OAI-MARC, in any wrapper.
    Xml,
    /// MARC-in-JSON or the JSON of another MARC library, in any wrapper.
    Json,
    /// MarcEdit's and MARCBreaker's text: `=245  10$aTitle`.
    Mrk,
    /// Aleph sequential: `000000001 24510 L $$aTitle`.
    Aleph,
    /// What `yaz-marcdump` prints: `245 10 $a Title`.
    Yaz,
}

impl Format {
    /// The name of each format.
    pub const NAMES: &[&str] = &["notation", "iso2709", "marcxml", "json", "mrk", "aleph", "yaz"];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        Format::NAMES[self as usize]
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Format, String> {
        Ok(match name.to_ascii_lowercase().replace(['-', '_', ' '], "").as_str() {
            "notation" | "text" | "line" => Format::Notation,
            "iso2709" | "marc" | "mrc" => Format::Iso2709,
            "marcxml" | "xml" | "marcxchange" | "oaimarc" => Format::Xml,
            "json" | "ndjson" | "jsonl" | "marcinjson" => Format::Json,
            "mrk" | "marcedit" => Format::Mrk,
            "aleph" | "alephseq" => Format::Aleph,
            "yaz" | "yazline" => Format::Yaz,
            _ => return Err(format!("`{name}` is not an input format: use {}", Format::NAMES.join(", "))),
        })
    }
}

/// A character encoding: `marc-8`, or a label of the WHATWG Encoding Standard such as `windows-1250`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) Codec);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Codec {
    Utf8,
    /// What a careless conversion from MARC-8 leaves.
    Utf8WithEscapes,
    Marc8,
    Other(&'static encoding_rs::Encoding),
}

impl Codec {
    /// The encoding, if it is a form of UTF-16, which must be converted before records can be cut.
    pub fn utf16(self) -> Option<&'static encoding_rs::Encoding> {
        match self {
            Codec::Other(wide) if wide == encoding_rs::UTF_16LE || wide == encoding_rs::UTF_16BE => {
                Some(wide)
            }
            _ => None,
        }
    }
}

impl fmt::Display for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Codec::Utf8 | Codec::Utf8WithEscapes => "UTF-8",
            Codec::Marc8 => "MARC-8",
            Codec::Other(encoding) => encoding.name(),
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Encoding, String> {
        let label = name.trim().to_ascii_lowercase().replace(['_', ' '], "-");
        let bare = label.replace('-', "");
        if matches!(bare.as_str(), "marc8" | "ansel") {
            return Ok(Encoding(Codec::Marc8));
        }
        let respelt = bare.replace("windows", "cp").replace("win", "cp").replace("utf16", "utf-16");
        let labels = [name, &label, &respelt];
        match labels
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
        {
            Some(encoding) if encoding == encoding_rs::UTF_8 => Ok(Encoding(Codec::Utf8)),
            Some(encoding) => Ok(Encoding(Codec::Other(encoding))),
            None => Err(format!(
                "`{name}` is not a known encoding: use one such as utf-8, marc-8, windows-1250 or iso-8859-2"
            )),
        }
    }
}
