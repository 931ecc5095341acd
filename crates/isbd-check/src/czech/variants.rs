//! Variant titles (246) and former titles (247).

use isbd_filing::initial_article;
use isbd_marc::text::{are_same_words, words};

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// A variant title may be in any language, so the articles of these are looked for in every record.
const LANGUAGES: [&str; 3] = ["eng", "ger", "fre"];

/// Of their articles, those that are also Czech words or often open a name. They need the record's language.
const DOUBTFUL: [&str; 7] = ["a", "den", "dem", "des", "la", "le", "les"];

pub(super) fn article(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some(title) = checked.field.get(b'a').map(str::trim) else { return };
    let own = examined.reading.language_of_title(&checked.field);
    let is_sure = |article: &&str| !DOUBTFUL.iter().any(|word| word.eq_ignore_ascii_case(article));
    // A parallel title is in another language than the record's.
    let in_own =
        initial_article(title, own.as_slice()).filter(|it| checked.field.ind2 != b'1' || is_sure(it));
    let is_foreign = checked.field.ind2 == b'1' && matches!(own, Some("cze" | "slo"));
    let article = in_own
        .or_else(|| initial_article(title, &LANGUAGES).filter(is_sure))
        .or_else(|| article_by_wording(title))
        .or_else(|| is_foreign.then(|| article_by_041(examined, title))?);
    if let Some(article) = article {
        examined.report(
            VARIANT_ARTICLE,
            checked.position,
            &[("text", &examined.quote(checked.position, article))],
        );
    }
}

/// A doubtful article that the rest of the title shows to be neither Czech nor part of a name.
fn article_by_wording(title: &str) -> Option<&str> {
    let (first, rest) = title.split_once(' ')?;
    let is_article = match first {
        "La" | "Le" | "El" | "Il" => rest.starts_with(char::is_lowercase),
        "A" => {
            initial_article(title, &["eng"]).is_some()
                && !has_czech_letter(rest)
                && rest.split(' ').skip(1).any(|word| matches!(word, "of" | "the" | "and" | "for"))
        }
        _ => false,
    };
    is_article.then_some(first)
}

/// The article of a language that the record names. One before a capital may open a name, as in `El Greco`.
fn article_by_041<'t>(examined: &Examination<'_>, title: &'t str) -> Option<&'t str> {
    let field = examined.leading(41).filter(|_| !has_czech_letter(title))?;
    let named = field.subfields().filter(|subfield| b"abdefgh".contains(&subfield.code));
    let languages: Vec<&str> = named.map(|subfield| subfield.value.trim()).take(16).collect();
    initial_article(title, &languages)
        .filter(|_| title.split(' ').nth(1).is_some_and(|next| next.starts_with(char::is_lowercase)))
}

/// Whether the text has a letter of Czech or Slovak that the western languages lack.
fn has_czech_letter(text: &str) -> bool {
    text.contains(|letter| "čďěľňřšťůýžČĎĽŇŘŠŤŽ".contains(letter))
}

pub(super) fn variant(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if checked.field.ind2 == b'0' && matches!(checked.field.ind1, b'0'..=b'2') {
        examined.report(VARIANT_PART_INDICATOR, checked.position, &[]);
    }
    if checked.field.ind2 == b'2' && !checked.has(b"f") {
        examined.report(VARIANT_WITHOUT_DATE, checked.position, &[]);
    }
    if checked.field.ind2 != b'1' && is_of_other_work(examined, checked) {
        examined.report(VARIANT_OF_OTHER_WORK, checked.position, &[]);
    }
}

/// Whether the title is that of a second or later work in a publication without a collective title.
fn is_of_other_work(examined: &Examination<'_>, checked: &CheckedField<'_>) -> bool {
    let (Some(title), Some(variant)) = (examined.leading(245), checked.field.get(b'a')) else { return false };
    let has_further = title.get(b'a').is_some_and(|first| first.trim_end().ends_with(" ;"));
    let by_same_author = title.get(b'b').filter(|_| has_further).unwrap_or_default().split(" ; ");
    // `Douglas Preston. Za trest / Dick Francis`: a title stands between a stop and a slash.
    let before_slashes = title.get(b'c').unwrap_or_default().rsplit(" / ").skip(1);
    let by_others = before_slashes.filter_map(|text| Some(text.rsplit_once(". ")?.1));
    words(variant).next().is_some()
        && by_same_author.chain(by_others).take(64).any(|other| are_same_words(other, variant))
}

pub(super) fn former_title(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if examined.record.leader().bibliographic_level() == b's' {
        examined.report(FORMER_TITLE_IN_SERIAL, checked.position, &[]);
    }
}

/// The course names a blank indicator first and prints it last, so it may stand anywhere.
pub(super) fn check_order(examined: &Examination<'_>) {
    let kinds = examined.reading.positions(246).filter_map(|at| Some((at, examined.record.field(at)?.ind2)));
    let numbered = kinds.filter(|(_, kind)| matches!(kind, b'0'..=b'8'));
    if let Some(((_, before), (position, kind))) =
        numbered.clone().zip(numbered.skip(1)).find(|(a, b)| a.1 > b.1)
    {
        examined.report(
            VARIANT_ORDER,
            position,
            &[("value", &char::from(kind)), ("before", &char::from(before))],
        );
    }
}
