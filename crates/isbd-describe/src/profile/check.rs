//! The `[check]` table of a profile.

use serde::Deserialize;
use toml::Spanned;

use super::error::{ProfileError, nearest};

/// Which findings a library does not want.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CheckSettings {
    off: Vec<Spanned<String>>,
    /// The line of each code. Only the checker knows the codes, so a wrong one is found after the text is gone.
    #[serde(skip)]
    lines: Vec<usize>,
}

impl CheckSettings {
    pub(super) fn locate(&mut self, text: &str) {
        let breaks: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |code: &Spanned<String>| 1 + breaks.partition_point(|at| *at < code.span().start);
        self.lines = self.off.iter().map(line).collect();
    }

    /// Whether findings with this code are left out.
    pub fn is_off(&self, code: &str) -> bool {
        self.off.iter().any(|off| off.get_ref() == code)
    }

    /// Refuses the first code that is not one of these.
    pub fn verify<'a>(&self, known: impl Iterator<Item = &'a str> + Clone) -> Result<(), ProfileError> {
        let mut listed = self.off.iter().map(Spanned::get_ref).zip(&self.lines);
        let Some((code, line)) = listed.find(|(code, _)| !known.clone().any(|known| known == *code)) else {
            return Ok(());
        };
        let hint = nearest(code, known).map(|meant| format!(": did you mean `{meant}`?")).unwrap_or_default();
        let cause =
            format!("`{}` is not the code of a finding that can be turned off{hint}", code.escape_debug());
        Err(ProfileError::on_line(*line, cause))
    }
}
