//! The {mnemonics} of MarcEdit and MARCBreaker, which name the bytes of MARC-8.

use isbd_record::Diagnostic;

use crate::{charset::Marc8, faults, log::quote};

/// The longest name, with room to spare.
const NAME_BYTES: usize = 12;

/// Names of ASCII and ANSEL characters.
#[rustfmt::skip]
const BYTES: &[(&str, u8)] = &[
    ("esc", 0x1b), ("dollar", b'$'), ("bsol", b'\\'), ("lcub", b'{'), ("rcub", b'}'), ("amp", b'&'),
    ("lt", b'<'), ("gt", b'>'), ("quot", b'"'), ("apos", b'\''), ("num", b'#'), ("verbar", b'|'),
    ("lsqb", b'['), ("rsqb", b']'), ("lowbar", b'_'), ("spcirc", b'^'), ("spgrave", b'`'), ("sptilde", b'~'),
    ("NSB", 0x88), ("NSE", 0x89), ("joiner", 0x8d), ("zwj", 0x8d), ("nonjoin", 0x8e), ("zwnj", 0x8e),
    ("Lstrok", 0xa1), ("Ostrok", 0xa2), ("Oslash", 0xa2), ("Dstrok", 0xa3), ("THORN", 0xa4), ("AElig", 0xa5),
    ("OElig", 0xa6), ("softsign", 0xa7), ("middot", 0xa8), ("flat", 0xa9), ("reg", 0xaa), ("plusmn", 0xab),
    ("Ohorn", 0xac), ("Uhorn", 0xad), ("mlrhring", 0xae), ("alif", 0xae), ("mllhring", 0xb0), ("ayn", 0xb0),
    ("lstrok", 0xb1), ("ostrok", 0xb2), ("oslash", 0xb2), ("dstrok", 0xb3), ("thorn", 0xb4), ("aelig", 0xb5),
    ("oelig", 0xb6), ("hardsign", 0xb7), ("inodot", 0xb8), ("pound", 0xb9), ("eth", 0xba), ("ohorn", 0xbc),
    ("uhorn", 0xbd), ("deg", 0xc0), ("scriptl", 0xc1), ("phono", 0xc2), ("copy", 0xc3), ("sharp", 0xc4),
    ("iquest", 0xc5), ("iexcl", 0xc6), ("szlig", 0xc7), ("eszett", 0xc7), ("euro", 0xc8),
    ("hooka", 0xe0), ("grave", 0xe1), ("acute", 0xe2), ("circ", 0xe3), ("tilde", 0xe4), ("macr", 0xe5),
    ("breve", 0xe6), ("dot", 0xe7), ("dota", 0xe7), ("uml", 0xe8), ("diaer", 0xe8), ("caron", 0xe9),
    ("ring", 0xea), ("llig", 0xeb), ("rlig", 0xec), ("rcommaa", 0xed), ("dblac", 0xee), ("candra", 0xef),
    ("cedil", 0xf0), ("ogon", 0xf1), ("dotb", 0xf2), ("dbldotb", 0xf3), ("ringb", 0xf4), ("dblunder", 0xf5),
    ("under", 0xf6), ("commab", 0xf7), ("rcedil", 0xf8), ("breveb", 0xf9), ("ldbltil", 0xfa),
    ("rdbltil", 0xfb), ("commaa", 0xfe),
];

/// The first byte of ANSEL's combining marks.
const FIRST_MARK: u8 = 0xe0;

fn byte(name: &str) -> Option<u8> {
    let hexadecimal = || u8::from_str_radix(name, 16).ok().filter(|_| name.len() == 2);
    BYTES.iter().find(|(known, _)| *known == name).map(|&(_, byte)| byte).or_else(hexadecimal)
}

/// Appends what a name stands for: a byte, a letter with its mark (`eacute`), or a code point (`U+010D`).
fn push_named(name: &str, bytes: &mut Vec<u8>) -> Option<()> {
    if let Some(byte) = byte(name) {
        bytes.push(byte);
    } else if let Some(digits) = name.strip_prefix("U+") {
        push_character(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, bytes);
    } else {
        let (letter, mark) = name
            .split_at_checked(1)
            .filter(|(letter, mark)| letter.starts_with(char::is_alphabetic) && mark.len() > 2)?;
        bytes.extend([byte(mark).filter(|&mark| mark >= FIRST_MARK)?, letter.as_bytes()[0]]);
    }
    Some(())
}

/// MARC-8 spells any character that it lacks as a reference.
fn push_character(character: char, bytes: &mut Vec<u8>) {
    match u8::try_from(character) {
        Ok(byte) if byte.is_ascii() => bytes.push(byte),
        _ => bytes.extend(format!("&#x{:X};", u32::from(character)).bytes()),
    }
}

/// A subfield with its mnemonics replaced, and each mark moved behind its letter.
pub(super) fn expand(text: &str, report: &mut dyn FnMut(usize, Diagnostic)) -> String {
    let mut bytes = Vec::with_capacity(text.len());
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        let end = || text[at..].bytes().take(NAME_BYTES).position(|byte| byte == b'}');
        match (character == '{').then(end).flatten().map(|end| &text[at + 1..at + end]) {
            Some(name) if push_named(name, &mut bytes).is_some() => {
                characters.nth(name.len());
                continue;
            }
            Some(name) if name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                let cause =
                    format!("{} is not a known mnemonic, and is kept as text", quote(format!("{{{name}}}")));
                report(at, faults::UNKNOWN_MNEMONIC.because(cause));
            }
            _ => {}
        }
        push_character(character, &mut bytes);
    }
    let mut expanded = String::with_capacity(bytes.len());
    Marc8::default().decode(&bytes, &mut expanded, &mut |_, fault| report(0, fault));
    expanded
}
