//! One breach of a rule.

use isbd_describe::choice;
use isbd_record::{Diagnostic, Place};

use crate::messages::Messages;

choice! {
    /// How grave a finding is.
    Severity, "severity" {
        Error = "error",
        Warning = "warning",
        Hint = "hint",
    }
}

choice! {
    /// What findings are written as.
    Format, "format" {
        Text = "text",
        Json = "json",
    }
}

/// What is wrong with a record, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The code that programs match on. A released code never changes.
    pub code: &'static str,
    /// How grave it is.
    pub severity: Severity,
    /// Where it is.
    pub place: Place,
    /// What was found.
    pub cause: String,
    /// What the cataloguer can do.
    pub remedy: String,
}

impl Finding {
    /// A fault of reading. Its cause is in English only, so another language opens it with a sentence of its own.
    pub(crate) fn of_fault(
        Diagnostic { fault, cause, place, .. }: &Diagnostic,
        messages: &Messages,
    ) -> Finding {
        let own = |key| messages.of_fault(fault.code, key);
        Finding {
            code: fault.code,
            severity: match fault.severity {
                isbd_record::Severity::Error => Severity::Error,
                isbd_record::Severity::Warning => Severity::Warning,
            },
            place: place.clone(),
            cause: own("cause").map_or_else(|| cause.clone(), |own| format!("{own} ({cause})")),
            remedy: own("remedy").unwrap_or(fault.remedy).to_owned(),
        }
    }
}
