//! The bars and spaces that spell a barcode.

use barcoders::sym::code39::Code39;
use barcoders::sym::code128::Code128;

use crate::settings::Symbology;

/// No label holds a longer code, so none is encoded.
pub(super) const LONGEST: usize = 200;

/// The signs by which `barcoders` switches Code 128 to single characters and to pairs of digits.
const SINGLES: char = 'Ɓ';
const PAIRS: char = 'Ć';

/// Fewer digits in a row do not pay for the switch to pairs and back.
const FEWEST_PAIRED: usize = 4;

/// Each character of Codabar, with a bit for each of its seven bars and spaces that is wide. The table of `barcoders`
/// has a wrong `+`, and swaps `B` and `C`.
#[rustfmt::skip]
const CODABAR: [(char, u8); 20] = [
    ('0', 0b0000011), ('1', 0b0000110), ('2', 0b0001001), ('3', 0b1100000), ('4', 0b0010010),
    ('5', 0b1000010), ('6', 0b0100001), ('7', 0b0100100), ('8', 0b0110000), ('9', 0b1001000),
    ('-', 0b0001100), ('$', 0b0011000), (':', 0b1000101), ('/', 0b1010001), ('.', 0b1010100),
    ('+', 0b0010101), ('A', 0b0011010), ('B', 0b0101001), ('C', 0b0001011), ('D', 0b0001110),
];

/// The letters that start and stop a Codabar code, and stand nowhere else in it.
const GUARDS: [char; 4] = ['A', 'B', 'C', 'D'];

impl Symbology {
    pub(super) fn name(self) -> &'static str {
        match self {
            Symbology::Code128 => "Code 128",
            Symbology::Code39 => "Code 39",
            Symbology::Codabar => "Codabar",
        }
    }

    /// The widths of the bars and spaces by turns, as multiples of the narrowest. Where there are only narrow and wide
    /// ones, those are 1 and 2. None if the text has a character that cannot be encoded.
    pub(super) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let modules = match self {
            // Other characters would be taken for the signs that switch.
            _ if !text.bytes().all(|byte| matches!(byte, b' '..=b'~')) => return None,
            Symbology::Code128 => Code128::new(with_switches(text)).ok()?.encode(),
            Symbology::Code39 => Code39::new(text).ok()?.encode(),
            Symbology::Codabar => return codabar(text),
        };
        Some(modules.chunk_by(u8::eq).map(|run| run.len() as u8).collect())
    }

    /// The width of a bar or space in a printer's dots, if the narrowest has `narrow` of them.
    pub(super) fn dots(self, width: u8, narrow: u8) -> u8 {
        match self {
            // Scanners need more than twice the narrow width to tell a wide bar at these sizes.
            Symbology::Code39 | Symbology::Codabar if width > 1 => narrow * 5 / 2,
            _ => narrow * width,
        }
    }
}

/// The text with the signs that make runs of digits half as long.
fn with_switches(text: &str) -> String {
    let (mut marked, mut set) = (String::new(), None);
    let mut push = |wanted: char, part: &[u8]| {
        if !part.is_empty() && set.replace(wanted) != Some(wanted) {
            marked.push(wanted);
        }
        marked.extend(part.iter().copied().map(char::from));
    };
    let runs = text.as_bytes().chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    for (position, run) in runs.enumerate() {
        let paired =
            if run[0].is_ascii_digit() && run.len() >= FEWEST_PAIRED { run.len() / 2 * 2 } else { 0 };
        // An odd digit joins the single characters before the run, if there are any.
        let (before, rest) = run.split_at(if position == 0 { 0 } else { run.len() - paired });
        let (pairs, after) = rest.split_at(paired);
        push(SINGLES, before);
        push(PAIRS, pairs);
        push(SINGLES, after);
    }
    marked
}

/// A code that is recorded without its guards gets `A` and `B`.
fn codabar(text: &str) -> Option<Vec<u8>> {
    let inner = text.strip_prefix(GUARDS).and_then(|rest| rest.strip_suffix(GUARDS));
    if inner.unwrap_or(text).contains(GUARDS) {
        return None;
    }
    let guarded = if inner.is_some() { text.to_owned() } else { format!("A{text}B") };
    let mut widths = Vec::new();
    for character in guarded.chars() {
        let (_, wide) = CODABAR.iter().find(|(known, _)| *known == character)?;
        widths.extend((0..7).rev().map(|bit| 1 + (wide >> bit & 1)));
        widths.push(1);
    }
    widths.pop();
    Some(widths)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn widths(symbology: Symbology, text: &str) -> Option<String> {
        symbology.encode(text).map(|widths| widths.iter().map(u8::to_string).collect())
    }

    #[test]
    fn each_symbology_has_the_bars_of_its_standard() {
        // Start C, 12, 34, the check character (105 + 12 + 2 × 34) mod 103 = 82, and stop.
        assert_eq!(
            widths(Symbology::Code128, "1234").unwrap(),
            ["211232", "112232", "131123", "121241", "2331112"].concat()
        );
        assert_eq!(
            widths(Symbology::Code39, "1").unwrap(),
            ["121121211", "211211112", "121121211"].join("1")
        );
        assert_eq!(widths(Symbology::Codabar, "1").unwrap(), ["1122121", "1111221", "1212112"].join("1"));
        assert_eq!(widths(Symbology::Codabar, "A1B"), widths(Symbology::Codabar, "1"));
    }

    #[test]
    fn runs_of_digits_are_paired() {
        assert_eq!(
            ["12345", "AB12345", "7", "1234X56"].map(with_switches),
            ["Ć1234Ɓ5", "ƁAB1Ć2345", "Ɓ7", "Ć1234ƁX56"]
        );
    }

    #[test]
    fn what_a_symbology_lacks_is_not_encoded() {
        for (symbology, text) in [
            (Symbology::Code128, "Č1"),
            (Symbology::Code128, "Ć12"),
            (Symbology::Code39, "ab1"),
            (Symbology::Code39, "1*2"),
            (Symbology::Codabar, "1A2"),
            (Symbology::Codabar, "X1"),
        ] {
            assert_eq!(symbology.encode(text), None, "{text}");
        }
    }
}
