//! What filing warns of.

use isbd_record::{Fault, Severity};

pub(crate) static WRONG_COUNT: Fault = Fault {
    code: "nonfiling-count",
    severity: Severity::Warning,
    remedy: "set the indicator to the length of the article with the spaces and marks around it, or to 0",
};

pub(crate) static UNCOUNTED_ARTICLE: Fault = Fault {
    code: "nonfiling-article",
    severity: Severity::Warning,
    remedy: "count the article in the indicator, unless it is part of a name",
};

/// Every fault that filing reports.
pub static FAULTS: [&Fault; 2] = [&WRONG_COUNT, &UNCOUNTED_ARTICLE];
