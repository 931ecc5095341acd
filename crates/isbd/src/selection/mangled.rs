//! What scanners and spreadsheets do to a number, and how to undo it.

/// A scanner types as a keyboard does. These are the digits 0 to 9 as the top row of a Czech or a Slovak keyboard
/// gives them, in capitals, and as East Asian input methods do.
const KEYBOARD_DIGITS: [&str; 3] = ["É+ĚŠČŘŽÝÁÍ", "É+ĽŠČŤŽÝÁÍ", "０１２３４５６７８９"];

/// The number that was meant by an id in capitals and without spaces. Any other id stays as it is.
pub(super) fn restored(id: &str) -> String {
    let id = without_frame(id);
    let typed = || KEYBOARD_DIGITS.iter().find_map(|row| id.chars().map(|key| digit_of(row, key)).collect());
    let scientific = || Scientific::opening(id)?.digits();
    typed().or_else(scientific).or_else(|| ungrouped(id)).unwrap_or_else(|| id.to_owned())
}

fn digit_of(row: &str, key: char) -> Option<char> {
    row.chars().zip('0'..='9').find_map(|(own, digit)| (own == key).then_some(digit))
}

fn without_frame(id: &str) -> &str {
    // A scanner may name the kind of bar code first, as in `]E0`, and send its start and stop characters.
    let id = id.strip_prefix(']').and_then(|rest| rest.get(2..)).unwrap_or(id);
    let is_codabar_end = |c: char| ('A'..='D').contains(&c);
    let codabar = id.strip_prefix(is_codabar_end).and_then(|rest| rest.strip_suffix(is_codabar_end));
    let code_39 = id.strip_prefix('*').and_then(|rest| rest.strip_suffix('*'));
    let whole = [".0", ".00", ",00"].iter().find_map(|fraction| id.strip_suffix(fraction));
    let number = codabar.or(whole).filter(|number| is_digits(number));
    number.or(code_39).filter(|bare| !bare.is_empty()).unwrap_or(id)
}

/// `31,001` without its separators of thousands.
fn ungrouped(id: &str) -> Option<String> {
    let groups: Vec<&str> = id.split([',', '.']).collect();
    let is_grouped =
        groups.iter().all(|group| is_digits(group)) && groups.iter().skip(1).all(|it| it.len() == 3);
    is_grouped.then(|| groups.concat())
}

/// A number such as `9.78031E+12`.
pub(super) struct Scientific<'a> {
    pub point: char,
    whole: &'a str,
    fraction: &'a str,
    exponent: usize,
}

impl Scientific<'_> {
    /// The one that a text opens with.
    pub fn opening(text: &str) -> Option<Scientific<'_>> {
        let (mantissa, rest) = text.split_once("E+")?;
        let (whole, rest_of_mantissa) = mantissa.split_at_checked(1)?;
        let point = rest_of_mantissa.chars().next().filter(|point| ".,".contains(*point))?;
        let fraction = &rest_of_mantissa[1..];
        let exponent = rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
        (is_digits(whole) && is_digits(fraction)).then_some(Scientific { point, whole, fraction, exponent })
    }

    /// None if it was rounded, and so has lost its last digits for good.
    pub fn digits(&self) -> Option<String> {
        (self.fraction.len() == self.exponent).then(|| [self.whole, self.fraction].concat())
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
