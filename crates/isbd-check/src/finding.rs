//! One breach of a rule.

use isbd_describe::choice;
use isbd_record::{Diagnostic, Place};

use crate::messages::{Details, Messages, fill};
use crate::rules::*;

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

/// The codes of the [habits](Finding::is_habit), each with its case if only that one is a habit.
const HABITS: [(&str, Option<&str>); 10] = [
    (SHORTENED_FIELD.code, None),
    (OBSOLETE_TAG.code, None),
    (OBSOLETE_INDICATOR.code, None),
    (OBSOLETE_CODE.code, Some("position")),
    (UNDEFINED_INDICATOR.code, Some("unused")),
    (EMPTY_SUBFIELD.code, None),
    (CLOSING_STOP.code, None),
    (TITLE_CLOSING_STOP.code, None),
    (SERIES_SPACED_INITIALS.code, None),
    ("bad-indicators", None),
];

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
    /// Whether it is of a kind that an export, a conversion or a house style causes. Such a fault is mended in all
    /// records at once or not at all.
    pub is_habit: bool,
}

impl Finding {
    /// One case of a rule, with the details filled into its words.
    pub(crate) fn of_rule(
        rule: Rule,
        case: &str,
        place: Place,
        messages: &Messages,
        details: &[Details<'_>],
    ) -> Finding {
        let say = |key| fill(messages.of_rule(rule.code, key, case), details);
        Finding {
            code: rule.code,
            severity: rule.severity,
            place,
            cause: say("cause"),
            remedy: say("remedy"),
            is_habit: is_habit(rule.code, case),
        }
    }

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
            is_habit: is_habit(fault.code, ""),
        }
    }
}

fn is_habit(code: &str, case: &str) -> bool {
    HABITS.iter().any(|(own, only)| *own == code && only.is_none_or(|only| only == case))
}
