//! Character encodings.

use isbd_record::Diagnostic;

use crate::{faults, log::Log, options::Codec};

/// What is said about a record's encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    None,
    Named(Codec),
    Declared(Codec),
    Transcoded,
}

impl Label {
    pub fn or_leader(self, _position_09: u8) -> Label {
        self
    }
}

pub(crate) fn choose<'a>(bytes: &'a [u8], _label: Label, _log: &mut Log<'_>) -> (Codec, Option<&'a str>) {
    (Codec::Utf8, simdutf8::basic::from_utf8(bytes).ok())
}

pub(crate) fn decode(
    bytes: &[u8],
    _codec: Codec,
    out: &mut String,
    report: &mut dyn FnMut(usize, Diagnostic),
) {
    if let Err(error) = std::str::from_utf8(bytes) {
        report(error.valid_up_to(), faults::BAD_BYTE.because("a byte is not UTF-8"));
    }
    out.push_str(&String::from_utf8_lossy(bytes));
}

pub(crate) fn decode_text<'a>(
    bytes: &'a [u8],
    label: Label,
    out: &'a mut String,
    log: &mut Log<'_>,
) -> &'a str {
    let (codec, text) = choose(bytes, label, log);
    text.unwrap_or_else(|| {
        out.clear();
        decode(bytes, codec, out, &mut |at, fault| log.at(at, fault));
        out
    })
}
