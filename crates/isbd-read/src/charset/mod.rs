//! Character encodings. Each record's is chosen anew, since merged files mix them.
//!
//! An encoding that the user names is obeyed. Any other label counts only if the bytes fit it, and a guess gets a warning.

pub(crate) mod doubled;
mod guess;
mod language;
mod marc8;
pub(crate) mod references;

use isbd_record::{Diagnostic, Record, Tag};
use unicode_normalization::UnicodeNormalization;

pub(crate) use self::marc8::{ESCAPE, Marc8};
use crate::{faults, log::Log, options::Codec};

/// What is said about a record's encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    None,
    /// By the user.
    Named(Codec),
    /// By an XML declaration.
    Declared(Codec),
    /// By the `charset` that came with the input, which the record's bytes contradict.
    Charset(Codec),
    /// By Leader/09.
    Leader(Codec),
    /// The input was UTF-16, and is UTF-8 by now.
    Transcoded,
}

impl Label {
    pub fn or_leader(self, position_09: u8) -> Label {
        match (self, position_09) {
            (Label::None, b'a') => Label::Leader(Codec::Utf8),
            (Label::None, b' ') => Label::Leader(Codec::Marc8),
            _ => self,
        }
    }

    /// The label of a record whose input came with a `charset`. Only an encoding that the user names comes before it.
    pub fn or_charset(self, charset: Option<Codec>, bytes: &[u8]) -> Label {
        match (self, charset) {
            (Label::None | Label::Declared(_), Some(charset)) if !bytes.is_ascii() => {
                let is_utf8 = simdutf8::basic::from_utf8(bytes).is_ok();
                let is_possible = match charset {
                    Codec::Utf8 | Codec::Utf8WithEscapes => is_utf8,
                    Codec::Marc8 => !is_utf8,
                    Codec::Other(encoding) => !is_utf8 && fits(bytes, encoding) && !marc8::has_shift(bytes),
                };
                match is_possible {
                    true => Label::Named(charset),
                    false if is_utf8 => Label::Charset(charset),
                    false => self,
                }
            }
            _ => self,
        }
    }

    fn codec(self) -> Option<Codec> {
        match self {
            Label::None => None,
            Label::Named(codec) | Label::Declared(codec) | Label::Charset(codec) | Label::Leader(codec) => {
                Some(codec)
            }
            Label::Transcoded => Some(Codec::Utf8),
        }
    }

    /// The start of a message about a label that the bytes contradict.
    fn claim(self) -> String {
        match self {
            Label::Named(codec) => format!("{codec} was asked for, but "),
            Label::Declared(codec) => format!("the XML declaration says {codec}, but "),
            Label::Charset(codec) => format!("the charset is given as {codec}, but "),
            Label::Leader(codec) => format!("Leader/09 says {codec}, but "),
            Label::None | Label::Transcoded => String::new(),
        }
    }
}

/// A record's encoding, and its text if the bytes can be borrowed as they are.
pub(crate) fn choose<'a>(bytes: &'a [u8], label: Label, log: &mut Log<'_>) -> (Codec, Option<&'a str>) {
    let utf8 = simdutf8::basic::from_utf8(bytes).ok();
    let has_escape = memchr::memchr(ESCAPE, bytes).is_some();
    match (label, utf8) {
        (Label::None | Label::Declared(Codec::Utf8) | Label::Leader(Codec::Utf8), Some(_)) if !has_escape => {
            (Codec::Utf8, utf8)
        }
        _ => choose_with_care(bytes, utf8, has_escape, label, log),
    }
}

fn choose_with_care<'a>(
    bytes: &'a [u8],
    utf8: Option<&'a str>,
    has_escape: bool,
    label: Label,
    log: &mut Log<'_>,
) -> (Codec, Option<&'a str>) {
    let claimed = label.codec();
    let is_ascii = bytes.is_ascii();
    let shifts = has_escape && marc8::has_shift(bytes);
    let mut is_convincing = true;
    let codec = match (label, utf8) {
        (Label::Named(codec), _) => codec,
        (Label::Transcoded, _) => Codec::Utf8,
        // ISO-2022-JP has escapes of its own.
        (Label::Declared(Codec::Other(encoding)), _) if encoding == encoding_rs::ISO_2022_JP => {
            Codec::Other(encoding)
        }
        (_, Some(_)) if is_ascii && (shifts || claimed == Some(Codec::Marc8)) => Codec::Marc8,
        (_, Some(_)) => Codec::Utf8,
        _ if shifts => Codec::Marc8,
        (Label::Declared(Codec::Other(encoding)), _) if fits(bytes, encoding) => Codec::Other(encoding),
        _ => {
            let guess = guess::encoding(bytes, claimed);
            // Bad bytes in UTF-8 are reported one by one.
            is_convincing = guess.is_convincing || guess.codec == Codec::Utf8;
            guess.codec
        }
    };
    let mut announce =
        |fault: &'static isbd_record::Fault, what: String| log.add(fault.because(label.claim() + &what));
    match label {
        Label::Named(_) if codec != Codec::Utf8 && utf8.is_some() && !is_ascii => {
            announce(&faults::ENCODING_MISMATCH, "the record looks like UTF-8".to_owned());
        }
        Label::Transcoded if utf8.is_some_and(|text| text.contains(char::REPLACEMENT_CHARACTER)) => {
            announce(&faults::BAD_BYTE, "the UTF-16 has a character that is lost or broken".to_owned());
        }
        _ if codec == Codec::Utf8 && shifts => {
            log.add(
                faults::BAD_ESCAPE.because("text in UTF-8 has escape sequences of MARC-8; they are followed"),
            );
            return (Codec::Utf8WithEscapes, None);
        }
        _ if codec == Codec::Utf8 && has_escape => {
            log.add(
                faults::BAD_ESCAPE
                    .because("text in UTF-8 has an escape character, so some of it may be garbled"),
            );
        }
        _ if (claimed == Some(codec) && is_convincing) || (is_ascii && !shifts) => {}
        Label::None if codec == Codec::Utf8 => {}
        _ if utf8.is_some() && claimed.is_some() => {
            announce(&faults::ENCODING_MISMATCH, format!("the record is in {codec}"))
        }
        _ => {
            let finding = match claimed == Some(codec) {
                true => "that is doubtful; the record is read so".to_owned(),
                false => format!("the record looks like {codec} and is read so"),
            };
            announce(&faults::ENCODING_GUESSED, finding);
        }
    }
    let is_plain = match codec {
        Codec::Utf8 | Codec::Utf8WithEscapes => true,
        Codec::Marc8 => is_ascii && !has_escape,
        Codec::Other(encoding) => is_ascii && encoding.is_ascii_compatible(),
    };
    (codec, utf8.filter(|_| is_plain))
}

/// Whether bytes can be text in this encoding. One that decodes to control characters is not.
fn fits(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> bool {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    encoding.is_ascii_compatible() && text.is_some_and(|text| !text.contains(is_unassigned))
}

/// The code pages map the bytes that they lack to C1 controls. Two of those are MARC's non-sort marks.
fn is_unassigned(character: char) -> bool {
    matches!(character, '\u{80}'..='\u{9f}')
        && !matches!(character, '\u{88}' | '\u{89}' | '\u{98}' | '\u{9c}')
}

/// Appends the text of `bytes`. What cannot be decoded is reported with its offset.
pub(crate) fn decode(
    bytes: &[u8],
    codec: Codec,
    out: &mut String,
    report: &mut dyn FnMut(usize, Diagnostic),
) {
    match codec {
        Codec::Marc8 => Marc8::default().decode(bytes, out, report),
        Codec::Utf8WithEscapes => Marc8::amid_utf8().decode(bytes, out, report),
        Codec::Utf8 => {
            let mut at = 0;
            for chunk in bytes.utf8_chunks() {
                out.push_str(chunk.valid());
                at += chunk.valid().len();
                if !chunk.invalid().is_empty() {
                    // One run of bad bytes was one character.
                    if !chunk.valid().is_empty() || at == 0 {
                        out.push(char::REPLACEMENT_CHARACTER);
                        report(
                            at,
                            faults::BAD_BYTE
                                .because("a byte is not UTF-8")
                                .quoting(hexadecimal(chunk.invalid())),
                        );
                    }
                    at += chunk.invalid().len();
                }
            }
        }
        Codec::Other(encoding) => {
            let (text, _) = encoding.decode_without_bom_handling(bytes);
            let is_bad = |character| is_unassigned(character) || character == char::REPLACEMENT_CHARACTER;
            if let Some(at) = text.chars().position(is_bad) {
                let at = if encoding.is_single_byte() { at } else { 0 };
                report(at, faults::BAD_BYTE.because(format!("a byte is no character of {codec}")));
            }
            out.push_str(&text);
        }
    }
}

/// The text of a record in a format that is decoded before it is parsed.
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

/// The words beyond ASCII in the first field that has any, with its tag.
pub(crate) fn sample(record: Record<'_>) -> Option<(Tag, String)> {
    const WORDS: usize = 8;
    let field = record.fields().find(|field| !field.tag.is_control() && !field.data.is_ascii())?;
    let words = field.subfields().flat_map(|subfield| subfield.value.split(' '));
    let words: Vec<&str> = words.filter(|word| !word.is_ascii()).take(WORDS).collect();
    (!words.is_empty()).then(|| (field.tag, words.join(" ").nfc().collect()))
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("0x{byte:02X}")).collect::<Vec<String>>().join(" ")
}
