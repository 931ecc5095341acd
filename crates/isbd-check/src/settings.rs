//! The `[check]` table of a profile.

use serde::Deserialize;
use toml::Spanned;

/// Which findings a library does not want.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    /// The codes of the findings that are left out, each with its place in the profile.
    pub off: Vec<Spanned<String>>,
    /// Whether a fault that runs through an input is listed every time, and not only the first few times.
    pub list_all: bool,
}

impl Settings {
    /// The commented table of the default profile.
    pub const DEFAULTS: &str = include_str!("defaults.toml");

    pub(crate) fn is_off(&self, code: &str) -> bool {
        self.off.iter().any(|off| off.get_ref() == code)
    }
}
