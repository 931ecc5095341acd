//! Variant titles (246) and former titles (247).

use isbd_filing::initial_article;

use super::letters;
use crate::rules::*;
use crate::subject::{Spot, Subject};

/// A variant title may be in any language, so the articles of these are looked for in every record.
const LANGUAGES: [&str; 3] = ["eng", "ger", "fre"];

/// Of their articles, those that are also Czech words or often open a name. They need the record's language.
const DOUBTFUL: [&str; 7] = ["a", "den", "dem", "des", "la", "le", "les"];

pub(super) fn article(subject: &Subject<'_>, spot: &Spot<'_>) {
    let Some(title) = spot.field.get(b'a').map(str::trim) else { return };
    let own = subject.reading.language_of_title(&spot.field);
    let is_sure = |article: &&str| !DOUBTFUL.iter().any(|word| word.eq_ignore_ascii_case(article));
    // A parallel title is in another language than the record's.
    let in_own = initial_article(title, own.as_slice()).filter(|it| spot.field.ind2 != b'1' || is_sure(it));
    let is_foreign = spot.field.ind2 == b'1' && matches!(own, Some("cze" | "slo"));
    let article = in_own
        .or_else(|| initial_article(title, &LANGUAGES).filter(is_sure))
        .or_else(|| article_by_wording(title))
        .or_else(|| is_foreign.then(|| article_by_041(subject, title))?);
    if let Some(article) = article {
        subject.report(VARIANT_ARTICLE, spot.position, &[("text", &subject.quote(spot.position, article))]);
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
fn article_by_041<'t>(subject: &Subject<'_>, title: &'t str) -> Option<&'t str> {
    let field = subject.leading(41).filter(|_| !has_czech_letter(title))?;
    let named = field.subfields().filter(|subfield| b"abdefgh".contains(&subfield.code));
    let languages: Vec<&str> = named.map(|subfield| subfield.value.trim()).take(16).collect();
    initial_article(title, &languages)
        .filter(|_| title.split(' ').nth(1).is_some_and(|next| next.starts_with(char::is_lowercase)))
}

/// Whether the text has a letter of Czech or Slovak that the western languages lack.
fn has_czech_letter(text: &str) -> bool {
    text.contains(|letter| "čďěľňřšťůýžČĎĽŇŘŠŤŽ".contains(letter))
}

pub(super) fn variant(subject: &Subject<'_>, spot: &Spot<'_>) {
    if spot.field.ind2 == b'0' && matches!(spot.field.ind1, b'0'..=b'2') {
        subject.report(VARIANT_PART_INDICATOR, spot.position, &[]);
    }
    if spot.field.ind2 == b'2' && !spot.has(b"f") {
        subject.report(VARIANT_WITHOUT_DATE, spot.position, &[]);
    }
    if spot.field.ind2 != b'1' && is_of_other_work(subject, spot) {
        subject.report(VARIANT_OF_OTHER_WORK, spot.position, &[]);
    }
}

/// Whether the title is that of a second or later work in a publication without a collective title.
fn is_of_other_work(subject: &Subject<'_>, spot: &Spot<'_>) -> bool {
    let (Some(title), Some(variant)) = (subject.leading(245), spot.field.get(b'a')) else { return false };
    let has_further = title.get(b'a').is_some_and(|first| first.trim_end().ends_with(" ;"));
    let by_same_author = title.get(b'b').filter(|_| has_further).unwrap_or_default().split(" ; ");
    // `Douglas Preston. Za trest / Dick Francis`: a title stands between a stop and a slash.
    let before_slashes = title.get(b'c').unwrap_or_default().rsplit(" / ").skip(1);
    let by_others = before_slashes.filter_map(|text| Some(text.rsplit_once(". ")?.1));
    let variant = letters(variant);
    !variant.is_empty() && by_same_author.chain(by_others).take(64).any(|other| letters(other) == variant)
}

pub(super) fn former_title(subject: &Subject<'_>, spot: &Spot<'_>) {
    if subject.record.leader().bibliographic_level() == b's' {
        subject.report(FORMER_TITLE_IN_SERIAL, spot.position, &[]);
    }
}

/// The course names a blank indicator first and prints it last, so it may stand anywhere.
pub(super) fn check_order(subject: &Subject<'_>) {
    let kinds = subject.reading.positions(246).filter_map(|at| Some((at, subject.record.field(at)?.ind2)));
    let numbered = kinds.filter(|(_, kind)| matches!(kind, b'0'..=b'8'));
    if let Some(((_, before), (position, kind))) =
        numbered.clone().zip(numbered.skip(1)).find(|(a, b)| a.1 > b.1)
    {
        subject.report(
            VARIANT_ORDER,
            position,
            &[("value", &char::from(kind)), ("before", &char::from(before))],
        );
    }
}
