//! What can go wrong between a record and its output.

use isbd_record::{Diagnostic, Fault, Severity};

static NOTHING_TO_SHOW: Fault = Fault {
    code: "nothing-to-show",
    severity: Severity::Warning,
    remedy: "add a 245, or check what the profile hides",
};

/// The warning for a record that gave no output.
pub fn nothing_to_show() -> Diagnostic {
    NOTHING_TO_SHOW.because("the record has no field that this output shows")
}
