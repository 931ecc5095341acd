//! Record text as one cell of a tab-separated line.

use std::borrow::Cow;

/// What makes a spreadsheet evaluate a cell, or (the quotation mark) read on into the next one.
const TRIGGERS: [char; 9] = ['=', '+', '-', '@', '"', '＝', '＋', '－', '＠'];

/// Makes text safe in a tab-separated line and in a spreadsheet.
///
/// Control characters and line breaks become spaces, and an apostrophe leads what could be a formula.
///
/// ```
/// assert_eq!(isbd_render::cell("=1+1\tx"), "'=1+1 x");
/// ```
pub fn cell(text: &str) -> Cow<'_, str> {
    let breaks = |character: char| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}');
    let line =
        if text.contains(breaks) { Cow::Owned(text.replace(breaks, " ")) } else { Cow::Borrowed(text) };
    if line.trim_start().starts_with(TRIGGERS) { Cow::Owned(format!("'{line}")) } else { line }
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn a_cell_is_one_cell_and_no_formula() {
        assert_eq!(cell("a\tb\r\nc\u{85}d\u{2028}e"), "a b  c d e");
        for formula in ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\"open"] {
            assert_eq!(cell(formula), format!("'{formula}"));
        }
        assert_eq!(cell("\t=1"), "' =1");
        assert_eq!(cell("Čas – 1+1=2"), "Čas – 1+1=2");
    }
}
