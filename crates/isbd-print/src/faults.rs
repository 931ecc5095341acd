//! What can go wrong in anything that is printed.

use std::collections::BTreeSet;

use isbd_record::{Diagnostic, Fault, Severity};

static MISSING_GLYPH: Fault = Fault {
    code: "missing-glyph",
    severity: Severity::Warning,
    remedy: "install a font for the script, or add one with --font; until then a box is printed",
};

/// A warning names this many characters and counts the others.
const MOST_NAMED: usize = 8;

/// A warning about the characters that no font has, if there are any.
pub(crate) fn missing_glyphs(missing: &BTreeSet<char>) -> Option<Diagnostic> {
    let name = |&one: &char| match one.escape_debug().len() {
        1 => format!("{one} (U+{:04X})", u32::from(one)),
        _ => format!("U+{:04X}", u32::from(one)),
    };
    let named = missing.iter().take(MOST_NAMED).map(name).collect::<Vec<String>>().join(", ");
    let cause = match missing.len() {
        0 => return None,
        1..=MOST_NAMED => format!("no font has {named}"),
        count => format!("no font has {named} and {} more", count - MOST_NAMED),
    };
    Some(MISSING_GLYPH.because(cause))
}
