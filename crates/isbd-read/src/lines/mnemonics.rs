//! The {mnemonics} of MarcEdit and MARCBreaker, which name the bytes of MARC-8.

use isbd_record::Diagnostic;

use crate::{
    charset::{ESCAPE, Marc8, references},
    faults,
};

/// The longest name, with room to spare.
const NAME_BYTES: usize = 12;

/// Names of ASCII and ANSEL characters.
#[rustfmt::skip]
const BYTES: &[(&str, u8)] = &[
    ("esc", 0x1b), ("dollar", b'$'), ("bsol", b'\\'), ("lcub", b'{'), ("rcub", b'}'), ("amp", b'&'),
    ("lt", b'<'), ("gt", b'>'), ("quot", b'"'), ("apos", b'\''), ("num", b'#'), ("verbar", b'|'),
    ("lsqb", b'['), ("rsqb", b']'), ("lowbar", b'_'), ("spcirc", b'^'), ("spgrave", b'`'), ("sptilde", b'~'),
    ("ast", b'*'), ("colon", b':'), ("comma", b','), ("commat", b'@'), ("equals", b'='), ("excl", b'!'),
    ("hyphen", b'-'), ("lpar", b'('), ("rpar", b')'), ("percnt", b'%'), ("period", b'.'), ("pipe", b'|'),
    ("plus", b'+'), ("quest", b'?'), ("semi", b';'), ("sol", b'/'), ("space", b' '), ("spundscr", b'_'),
    ("squf", b'|'), ("mlprime", 0xa7), ("mlPrime", 0xb7), ("hookr", 0xf1), ("vlineb", 0xf2), ("circb", 0xf4),
    ("hookl", 0xf7),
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

/// Names of characters that ANSEL lacks. MARCMaker puts an ASCII likeness for each, but a display need not.
#[rustfmt::skip]
const CHARACTERS: &[(&str, char)] = &[
    ("asuper", 'ª'), ("ordf", 'ª'), ("osuper", 'º'), ("ordm", 'º'), ("brvbar", '¦'), ("bull", '•'),
    ("cent", '¢'), ("curren", '¤'), ("yen", '¥'), ("dagger", '†'), ("Dagger", '‡'), ("divide", '÷'),
    ("times", '×'), ("fnof", 'ƒ'), ("frac12", '½'), ("frac14", '¼'), ("frac34", '¾'), ("sup1", '¹'),
    ("sup2", '²'), ("sup3", '³'), ("hellip", '…'), ("mdash", '—'), ("ndash", '–'), ("shy", '\u{ad}'),
    ("nbsp", '\u{a0}'), ("A0", '\u{a0}'), ("laquo", '«'), ("raquo", '»'), ("ldquo", '“'), ("rdquo", '”'),
    ("ldquor", '„'), ("rdquor", '”'), ("rdquofh", '”'), ("lsquo", '‘'), ("rsquo", '’'), ("lsquor", '‚'),
    ("rsquor", '’'), ("micro", 'µ'), ("not", '¬'), ("para", '¶'), ("sect", '§'), ("trade", '™'), ("No", '№'),
    ("ETH", 'Ð'), ("IJlig", 'Ĳ'), ("ijlig", 'ĳ'), ("agr", 'α'), ("bgr", 'β'), ("ggr", 'γ'),
];

/// The Cyrillic letters, whose names end in `cy`. A name with a capital is that of the capital letter.
#[rustfmt::skip]
const CYRILLIC: &[(&str, char)] = &[
    ("a", 'а'), ("b", 'б'), ("v", 'в'), ("g", 'г'), ("ge", 'г'), ("gh", 'ґ'), ("gje", 'ѓ'), ("d", 'д'),
    ("dje", 'ђ'), ("ye", 'е'), ("ie", 'є'), ("io", 'ё'), ("zh", 'ж'), ("zhua", 'ж'), ("z", 'з'), ("dze", 'ѕ'),
    ("i", 'и'), ("iy", 'и'), ("yi", 'і'), ("iuml", 'ї'), ("ji", 'ї'), ("j", 'й'), ("je", 'ј'), ("k", 'к'),
    ("kje", 'ќ'), ("l", 'л'), ("lje", 'љ'), ("m", 'м'), ("n", 'н'), ("nje", 'њ'), ("o", 'о'), ("p", 'п'),
    ("r", 'р'), ("s", 'с'), ("t", 'т'), ("tshe", 'ћ'), ("u", 'у'), ("ubreve", 'ў'), ("f", 'ф'), ("kh", 'х'),
    ("h", 'г'), ("ts", 'ц'), ("ch", 'ч'), ("dzhe", 'џ'), ("sh", 'ш'), ("shch", 'щ'), ("hard", 'ъ'), ("y", 'ы'),
    ("soft", 'ь'), ("e", 'э'), ("yu", 'ю'), ("ya", 'я'),
];

/// Names of what follows `{esc}` to select a script.
#[rustfmt::skip]
const SHIFTS: &[(&str, &[u8])] = &[
    ("latin", b"(B"), ("cyril", b"(N"), ("arab", b"(3"), ("hebrew", b"(2"), ("cjk", b"$1"), ("greek", b"g"),
    ("sub", b"b"), ("super", b"p"),
];

/// The first byte of ANSEL's combining marks.
const FIRST_MARK: u8 = 0xe0;

fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

/// The byte that two hexadecimal digits name. `{10}` and `{Ca}` name no character, and are text.
fn numbered(name: &str, is_shifted: bool) -> Option<u8> {
    let is_word = name.contains(char::is_lowercase) && !name.contains(|c: char| c.is_ascii_digit());
    let is_number =
        name.len() == 2 && name.bytes().all(|byte| byte.is_ascii_hexdigit()) && (!is_word || name == "ea");
    let byte = u8::from_str_radix(name, 16).ok().filter(|_| is_number)?;
    (byte == ESCAPE || Marc8::knows(byte) || is_shifted && byte > 0xa0).then_some(byte)
}

fn cyrillic(name: &str) -> Option<char> {
    let letter = look_up(CYRILLIC, &name.strip_suffix("cy")?.to_ascii_lowercase())?;
    if name.starts_with(char::is_uppercase) { letter.to_uppercase().next() } else { Some(letter) }
}

/// Appends what a name stands for: a byte, a character, a shift, or a letter with its mark (`eacute`).
fn push_named(name: &str, is_shifted: &mut bool, bytes: &mut Vec<u8>) -> Option<()> {
    let code_point = || char::from_u32(u32::from_str_radix(name.strip_prefix("U+")?, 16).ok()?);
    if let Some(byte) =
        look_up(BYTES, name).or_else(|| numbered(name, *is_shifted).filter(|&byte| byte != 0xa0))
    {
        *is_shifted |= byte == ESCAPE;
        bytes.push(byte);
    } else if let Some(character) = look_up(CHARACTERS, name).or_else(|| cyrillic(name)).or_else(code_point) {
        push_character(Some(character).filter(|character| *character >= ' ')?, bytes);
    } else if let Some(shift) = look_up(SHIFTS, name).filter(|_| bytes.last() == Some(&ESCAPE)) {
        bytes.extend(shift);
    } else {
        let (letter, mark) =
            name.split_at_checked(1).filter(|(letter, _)| letter.starts_with(char::is_alphabetic))?;
        bytes.extend([look_up(BYTES, mark).filter(|&mark| mark >= FIRST_MARK)?, letter.as_bytes()[0]]);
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
    let (mut characters, mut is_shifted) = (text.char_indices(), false);
    while let Some((at, character)) = characters.next() {
        let end = || text[at..].bytes().take(NAME_BYTES).position(|byte| byte == b'}');
        match (character == '{').then(end).flatten().map(|end| &text[at + 1..at + end]) {
            Some(name) if push_named(name, &mut is_shifted, &mut bytes).is_some() => {
                characters.nth(name.len());
                continue;
            }
            // The decoder resolves these.
            Some(_) if references::character(&text.as_bytes()[at..]).is_some() => {}
            Some(name)
                if name.len() > 1
                    && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
                    && !name.starts_with("uD") =>
            {
                let cause = "a word in braces is not a known mnemonic, and is kept as text";
                report(at, faults::UNKNOWN_MNEMONIC.because(cause).quoting(format!("{{{name}}}")));
            }
            _ => {}
        }
        push_character(character, &mut bytes);
    }
    let mut expanded = String::with_capacity(bytes.len());
    Marc8::default().decode(&bytes, &mut expanded, &mut |_, fault| report(0, fault));
    expanded
}
