//! What a user chooses for a run, besides the profile.

use isbd_describe::{Layout, View, choice};

choice! {
    /// What a display is written as.
    Format, "format" {
        /// One paragraph a line.
        Text = "text",
        /// One fragment a record.
        Html = "html",
        /// One object a line.
        Json = "json",
    }
}

/// The choices for a run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// The language of labels and of filing. None, or `auto`, follows the records.
    pub language: Option<String>,
    /// The output format.
    pub format: Format,
    /// The view.
    pub view: View,
    /// The layout of the ISBD view.
    pub layout: Layout,
    /// Whether HTML is a whole page.
    pub standalone: bool,
}
