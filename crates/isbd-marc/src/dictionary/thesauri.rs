//! The thesaurus that a subject heading comes from.

use std::sync::LazyLock;

use isbd_record::Field;

use super::rows;
use crate::text::are_same_words;

/// A source of subject headings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Thesaurus<'a> {
    /// Its code in MARC's list, such as `lcsh`.
    pub code: &'a str,
    /// What a caption calls it. Empty where we do not know.
    pub name: &'static str,
    /// The code of the thesaurus that it translates. Empty for one that stands by itself.
    pub translates: &'static str,
    /// The MARC code of the language that it translates into.
    pub into: &'static str,
}

/// Each with the value of the second indicator that names it.
static KNOWN: LazyLock<Vec<(Option<u8>, Thesaurus<'static>)>> = LazyLock::new(|| {
    let parse = |[code, indicator, name, translates, into]: [&'static str; 5]| {
        (indicator.bytes().next(), Thesaurus { code, name, translates, into })
    };
    rows(include_str!("thesauri.tsv")).map(parse).collect()
});

/// The thesaurus that a subject field names, in $2 or by its second indicator.
pub fn thesaurus<'a>(field: &Field<'a>) -> Option<Thesaurus<'a>> {
    // In the other subject fields the second indicator is undefined, or says what kind of term it is.
    let has_indicator = matches!(field.tag.number(), Some(600..=651 | 655 | 690..=699));
    let by_indicator = || {
        let mut named = KNOWN.iter().take_while(|(indicator, _)| has_indicator && indicator.is_some());
        named.find(|(indicator, _)| *indicator == Some(field.ind2)).map(|(_, known)| *known)
    };
    by_indicator().or_else(|| {
        // An edition or a language may follow the code, as in `jlabsh/3`.
        let code = field.get(b'2')?;
        let code = code[..code.bytes().position(|byte| byte == b'/').unwrap_or(code.len())]
            .trim_matches([' ', '.', ',']);
        let known =
            KNOWN.iter().find(|(_, known)| known.code.eq_ignore_ascii_case(code)).map(|(_, known)| *known);
        known.or((!code.is_empty()).then_some(Thesaurus { code, ..Thesaurus::default() }))
    })
}

/// The Library of Congress's subdivisions from which FAST makes this form.
pub(crate) fn subdivisions_reworded_as(form: &str) -> impl Iterator<Item = &'static str> {
    static FORMS: LazyLock<Vec<[&str; 2]>> = LazyLock::new(|| rows(include_str!("fast-forms.tsv")).collect());
    FORMS.iter().filter(|[fast, _]| are_same_words(form, fast)).map(|[_, subdivision]| *subdivision)
}
