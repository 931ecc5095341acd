//! Every rule. `docs/check.md` gives its source, `messages/` its words and `testdata/check` its cases, and tests
//! hold the four together.

use crate::Severity;

/// A rule of recording.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The code of its findings. A released code never changes.
    pub code: &'static str,
    /// How grave a breach is.
    pub severity: Severity,
}

macro_rules! rules {
    ($($name:ident: $severity:ident, $code:literal;)*) => {
        $(pub(crate) const $name: Rule = Rule { code: $code, severity: Severity::$severity };)*
        /// All the rules.
        pub static RULES: &[Rule] = &[$($name),*];
    };
}

rules! {
    // The structure of MARC 21.
    UNDEFINED_TAG: Error, "undefined-tag";
    OBSOLETE_TAG: Warning, "obsolete-tag";
    REPEATED_FIELD: Error, "repeated-field";
    UNDEFINED_INDICATOR: Error, "undefined-indicator";
    OBSOLETE_INDICATOR: Warning, "obsolete-indicator";
    UNDEFINED_SUBFIELD: Error, "undefined-subfield";
    OBSOLETE_SUBFIELD: Warning, "obsolete-subfield";
    REPEATED_SUBFIELD: Error, "repeated-subfield";
    MISSING_SUBFIELD: Error, "missing-subfield";
    EMPTY_SUBFIELD: Warning, "empty-subfield";
    SUBFIELD_ORDER: Warning, "subfield-order";
    CONTROL_CHARACTER: Warning, "control-character";
    BROKEN_LINK: Error, "broken-link";
    NO_TITLE: Error, "no-title";

    // Coded data.
    BAD_LEADER: Error, "bad-leader";
    LEADER_CODE: Error, "leader-code";
    NO_008: Warning, "no-008";
    FIELD_LENGTH: Error, "field-length";
    SHORTENED_FIELD: Hint, "shortened-field";
    FIXED_CODE: Error, "fixed-code";
    SIGN_FOR_BLANK: Error, "sign-for-blank";
    SHIFTED_FIELD: Error, "shifted-field";
    DATE_TYPE: Warning, "date-type";
    DATES_REVERSED: Warning, "dates-reversed";
    BAD_ISBN: Error, "bad-isbn";
    BAD_ISSN: Error, "bad-issn";
    BAD_ISMN: Error, "bad-ismn";
    ISBN_QUALIFIER: Hint, "isbn-qualifier";
    ISBN_FORM: Hint, "isbn-form";
    UDC_SYNTAX: Warning, "udc-syntax";
    NO_ADDRESS: Warning, "no-address";
    UNKNOWN_LANGUAGE: Error, "unknown-language";
    UNKNOWN_RELATOR: Error, "unknown-relator";
    UNKNOWN_AREA: Error, "unknown-area";
    UNKNOWN_COUNTRY: Error, "unknown-country";
    OBSOLETE_CODE: Warning, "obsolete-code";
    JOINED_CODES: Warning, "joined-codes";

    // Agreement between fields.
    SEVERAL_MAIN_ENTRIES: Error, "several-main-entries";
    TITLE_WITHOUT_MAIN_ENTRY: Warning, "title-without-main-entry";
    UNIFORM_TITLE_WITHOUT_NAME: Error, "uniform-title-without-name";
    SERIES_WITHOUT_ENTRY: Error, "series-without-entry";
    FORMER_FREQUENCY_ALONE: Warning, "former-frequency-alone";
    CONTENTS_INDICATOR: Warning, "contents-indicator";
    DISPLAY_TEXT_INDICATOR: Warning, "display-text-indicator";
    NONFILING_COUNT: Warning, "nonfiling-count";
    NONFILING_ARTICLE: Warning, "nonfiling-article";
    YEAR_DISAGREES: Hint, "year-disagrees";
    LANGUAGE_DISAGREES: Hint, "language-disagrees";
    ILLUSTRATIONS_DISAGREE: Hint, "illustrations-disagree";
    INDEX_DISAGREES: Hint, "index-disagrees";
    BIBLIOGRAPHY_DISAGREES: Hint, "bibliography-disagrees";
    CATALOGUING_FORM: Hint, "cataloguing-form";

    // What the system generates.
    TYPED_LABEL: Warning, "typed-label";
    TYPED_BRACKETS: Warning, "typed-brackets";
    TYPED_NUMBER_LABEL: Warning, "typed-number-label";

    // ISBD punctuation.
    MISSING_MARK: Warning, "missing-mark";
    WRONG_MARK: Warning, "wrong-mark";
    MISPLACED_MARK: Hint, "misplaced-mark";
    DANGLING_MARK: Warning, "dangling-mark";
    MISSING_BRACKETS: Warning, "missing-brackets";

    // Czech practice.
    CLOSING_STOP: Warning, "closing-stop";
    TITLE_CLOSING_STOP: Hint, "title-closing-stop";
    NOT_REPEATED: Hint, "not-repeated";
    UNCODED_ELEMENT: Warning, "uncoded-element";
    ABBREVIATED_TITLE_QUALIFIER: Hint, "abbreviated-title-qualifier";
    TRANSLATION_IS_PARALLEL: Warning, "translation-is-parallel";
    COLLECTIVE_TITLE: Warning, "collective-title";
    TITLE_NOT_TRACED: Warning, "title-not-traced";
    MEDIUM_POSITION: Warning, "medium-position";
    MEDIUM_IN_PRINT: Hint, "medium-in-print";
    PART_NOT_TRACED: Hint, "part-not-traced";
    VARIANT_ARTICLE: Warning, "variant-article";
    VARIANT_ORDER: Warning, "variant-order";
    VARIANT_PART_INDICATOR: Warning, "variant-part-indicator";
    VARIANT_WITHOUT_DATE: Hint, "variant-without-date";
    VARIANT_OF_OTHER_WORK: Warning, "variant-of-other-work";
    FORMER_TITLE_IN_SERIAL: Hint, "former-title-in-serial";
    PUBLISHER_WITHOUT_DATES: Warning, "publisher-without-dates";
    FREQUENCY_WITHOUT_DATE: Warning, "frequency-without-date";
    NUMBERING_SOURCE: Warning, "numbering-source";
    SERIES_ENTRY_NOT_CLAIMED: Hint, "series-entry-not-claimed";
    SERIES_SUBFIELD_REPEATED: Warning, "series-subfield-repeated";
    SERIES_SPACED_INITIALS: Hint, "series-spaced-initials";
    NOTE_IN_WRONG_FIELD: Warning, "note-in-wrong-field";
    NOTE_WITHOUT_FIELD: Hint, "note-without-field";
    CONTENTS_SEPARATOR: Warning, "contents-separator";

    // The minimal record of the Czech union catalogue.
    MINIMAL_RECORD: Error, "minimal-record";
    MINIMAL_NOT_APPLIED: Hint, "minimal-not-applied";

    // The records of one run.
    DUPLICATE_NUMBER: Hint, "duplicate-number";
    TOO_MANY_NUMBERS: Hint, "too-many-numbers";
}
