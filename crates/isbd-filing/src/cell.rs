//! Record text as one cell of a tab-separated line.

use std::borrow::Cow;

/// What makes a spreadsheet evaluate a cell, or (the quotation mark) read on into the next one.
const TRIGGERS: [char; 9] = ['=', '+', '-', '@', '"', '＝', '＋', '－', '＠'];

/// Makes text safe in a tab-separated line and in a spreadsheet.
///
/// Control characters and line breaks become spaces, and an apostrophe leads what could be a formula.
///
/// ```
/// assert_eq!(isbd_filing::cell("=1+1\tx"), "'=1+1 x");
/// ```
pub fn cell(text: &str) -> Cow<'_, str> {
    let breaks = |character: char| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}');
    // The lead bytes of those characters. Without an early exit the test is vectorised.
    let suspect = text.bytes().fold(false, |found, byte| found | matches!(byte, ..0x20 | 0x7f | 0xc2 | 0xe2));
    let line = match suspect && text.contains(breaks) {
        true => Cow::Owned(text.replace(breaks, " ")),
        false => Cow::Borrowed(text),
    };
    if line.trim_start().starts_with(TRIGGERS) { Cow::Owned(format!("'{line}")) } else { line }
}
