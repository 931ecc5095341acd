//! The styles: what differs between IFLA's text and the practice of MARC 21 libraries, as data.

use std::borrow::Cow;

use crate::rules::{self, Rule};

crate::choice! {
    /// Whose practice a description follows.
    Style, "style" {
        Marc21 = "marc21",
        Ifla = "ifla",
    }
}

/// What a style decides. The clauses are those of ISBD.
#[derive(Clone, Debug)]
pub(crate) struct Practice {
    /// The dash of the area separator.
    pub dash: Cow<'static, str>,
    /// A stop that is a mark is written even after the stop of an abbreviation (A.3.2.7).
    pub double_stop: bool,
    pub area_0: bool,
    /// These are tried before the usual rules.
    pub rules: &'static [Rule],
    /// What opens the keys of the labels that take the place of the usual ones.
    pub labels: Option<&'static str>,
    /// Area 0 names the production process (0.2.1).
    pub names_process: bool,
    /// Arabic text is given its own comma and semicolon (A.3.2.11).
    pub supplies_arabic_marks: bool,
    /// A host follows the description, and the parts of a set are further levels (A.3.4 and appendix A).
    pub has_levels: bool,
    /// Area 4 has a producer beside the publisher, a copyright date only if that differs, and the date of printing
    /// where there is no other (4.3.6 and 4.3.7).
    pub has_prescribed_imprint: bool,
    /// System requirements and the mode of access are the first notes (7.0.3 and 7.0.4).
    pub leads_with_system_notes: bool,
    /// The items of a contents note are parted as the works in area 1 are (7.7.2).
    pub marks_contents_as_titles: bool,
    /// Area 8 has the resource's URL, `(invalid)` after a number, and a key title only after its ISSN (8.1 and 8.2).
    pub has_prescribed_identifiers: bool,
    /// Each change of direction starts a line (appendix B).
    pub breaks_at_direction: bool,
}

const MARC21: Practice = Practice {
    dash: Cow::Borrowed("–"),
    double_stop: false,
    area_0: false,
    rules: &[],
    labels: None,
    names_process: false,
    supplies_arabic_marks: false,
    has_levels: false,
    has_prescribed_imprint: false,
    leads_with_system_notes: false,
    marks_contents_as_titles: false,
    has_prescribed_identifiers: false,
    breaks_at_direction: false,
};

const IFLA: Practice = Practice {
    dash: Cow::Borrowed("—"),
    double_stop: true,
    area_0: true,
    rules: rules::IFLA,
    labels: Some("ifla."),
    names_process: true,
    supplies_arabic_marks: true,
    has_levels: true,
    has_prescribed_imprint: true,
    leads_with_system_notes: true,
    marks_contents_as_titles: true,
    has_prescribed_identifiers: true,
    breaks_at_direction: true,
};

impl Style {
    pub(crate) fn practice(self) -> Practice {
        match self {
            Style::Marc21 => MARC21,
            Style::Ifla => IFLA,
        }
    }
}
