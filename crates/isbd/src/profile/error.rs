//! Why a profile was refused.

use std::fmt;

use isbd_describe::nearest;

use super::tables::DEFAULTS;

/// What is wrong with a profile, and where.
#[derive(Debug)]
pub(super) struct ProfileError {
    line: Option<usize>,
    cause: String,
}

impl ProfileError {
    pub(super) fn at(text: impl AsRef<[u8]>, offset: usize, cause: String) -> ProfileError {
        let line = 1 + text.as_ref().iter().take(offset).filter(|byte| **byte == b'\n').count();
        ProfileError { line: Some(line), cause }
    }

    pub(super) fn from_toml(text: &str, error: &toml::de::Error) -> ProfileError {
        let cause = with_suggestion(error.message());
        let Some(span) = error.span() else { return ProfileError { line: None, cause } };
        // A fault in a list is reported for the whole list: the quoted word finds its line.
        let word = cause.split('`').nth(1).unwrap_or_default();
        let within = text.get(span.clone()).and_then(|value| value.find(word)).unwrap_or(0);
        ProfileError::at(text, span.start + within, cause)
    }
}

/// serde lists the right words after the wrong one, each in backticks.
fn with_suggestion(message: &str) -> String {
    let mut words = message.split('`').skip(1).step_by(2);
    let (true, Some(wrong)) = (message.starts_with("unknown "), words.next()) else {
        return message.to_owned();
    };
    let is_key = message.starts_with("unknown field");
    let right: Vec<&str> = words.collect();
    let hint = match (table_of(wrong).filter(|_| is_key), nearest(wrong, right.iter().copied())) {
        (Some(table), _) => format!("it belongs under `{table}`"),
        (None, Some(meant)) => format!("did you mean `{meant}`?"),
        (None, None) => format!("choose from {}", right.join(", ")),
    };
    format!("unknown {} `{}`: {hint}", if is_key { "key" } else { "value" }, wrong.escape_debug())
}

/// The table of the default profile that has this key.
fn table_of(key: &str) -> Option<&'static str> {
    let mut table = None;
    for line in DEFAULTS.lines() {
        if line.starts_with('[') {
            table = Some(line);
        } else if line.split_once(" = ").is_some_and(|(known, _)| known == key) {
            return table;
        }
    }
    None
}

impl fmt::Display for ProfileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}
