//! The rows of classification, and the names of schemes.

use super::repeats::MOST_COMPARED;
use super::{Context, Draft, List, Row, constants};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece, Pieces};
use crate::rules::{Caption, Codes, DOI, HANDLE, Nature, Section};
use crate::sources::Source;
use crate::text::strip_words;

pub(super) fn class_rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let (mut rows, sources) = (context.list_for(4), context.section(Section::Classification));
    let is_shown =
        |source: &&Source<'a>| source.rule.nature != Nature::Category || is_shown_category(context, source);
    let is_number = |source: &&Source<'a>| {
        !source.get(b'a').is_some_and(|it| isbd_marc::is_placeholder(source.tag(), it))
    };
    for source in sources.iter().filter(is_shown).filter(is_number) {
        let is_other =
            source.rule.nature == Nature::LcClass && !is_lc_class(source) || scheme(source).is_some();
        let row = |mut pieces: Pieces<'a>| {
            name_scheme(context, source, &mut pieces);
            let name = if is_other { Caption::Classification } else { source.rule.caption };
            Row::of_field(context, source, name, Draft::of(source, AreaKind::Classification, pieces))
        };
        let pieces = context.read(source, Codes::NONE, Ending::Trimmed);
        // Each number of a named scheme has its own row, so that one which two fields give is shown once.
        if scheme(source).is_some() && pieces.iter().all(|piece| piece.code == b'a') {
            rows.extend(
                pieces.into_iter().map(|number| row(context.list([Piece { mark: Mark::None, ..number }]))),
            );
        } else {
            rows.push(row(pieces));
        }
    }
    rows
}

/// A category without words is only a code. The English Conspectus repeats the Czech Konspekt that has its number.
fn is_shown_category<'a>(context: &Context<'a>, category: &Source<'a>) -> bool {
    let is_of =
        |source: &Source<'_>, scheme| source.get(b'2').is_some_and(|own| own.eq_ignore_ascii_case(scheme));
    let mut others = context.section(Section::Classification).iter().take(MOST_COMPARED);
    let is_translation = is_of(category, "conspectus")
        && context.labels.marc_code != "eng"
        && others.any(|other| is_of(other, "konspekt") && other.get(b'a') == category.get(b'a'));
    !is_translation && category.get(b'x').is_some_and(|words| words.contains(char::is_lowercase))
}

/// Libraries also keep shelf numbers of their own in 050. A class has up to three letters before its number.
fn is_lc_class(source: &Source<'_>) -> bool {
    let number = source.get(b'a').unwrap_or_default();
    (1..=3).contains(&number.bytes().take_while(u8::is_ascii_alphabetic).count()) && !number.contains(". ")
}

/// The code in $2, of a field that may have numbers of any scheme. Empty where it names none.
fn scheme<'a>(source: &Source<'a>) -> Option<&'a str> {
    match source.rule.nature {
        Nature::OfScheme => Some(source.get(b'2').unwrap_or_default().trim_end_matches('.')),
        // The subject groups of the German National Library are recorded as an edition of Dewey: `23sdnb`.
        Nature::Dewey => source.get(b'2').filter(|edition| edition.ends_with("sdnb")).map(|_| "sdnb"),
        _ => None,
    }
}

/// Puts the name of the scheme in $2 before the number, or its code if we have no name for it.
pub(super) fn name_scheme<'a>(context: &Context<'a>, source: &Source<'a>, pieces: &mut [Piece<'a>]) {
    let number = pieces.iter_mut().find(|piece| piece.code == b'a');
    let Some((number, scheme)) = number.zip(scheme(source)) else { return };
    let resolved = [("doi", &DOI), ("hdl", &HANDLE), ("handle", &HANDLE)]
        .into_iter()
        .find(|(code, _)| scheme.eq_ignore_ascii_case(code));
    number.step = resolved.map_or(number.step, |(_, step)| step);
    match context.labels.of_code("scheme", scheme) {
        // A number such as `urn:nbn:cz:1` names its scheme itself.
        "" if strip_words(number.text, "urn:").is_some() => {}
        "" if scheme.is_empty() && source.rule.section == Section::Identifier => {
            number.label = context.labels.get("number.other");
        }
        "" => number.label = if strip_words(number.text, scheme).is_some() { "" } else { scheme },
        // A label such as `doi:` makes a URI of the number, and so has no space after it.
        name if name.ends_with(':') && name.starts_with(char::is_lowercase) => {
            number.text = context
                .keep([name, strip_words(number.text, name).unwrap_or(number.text).trim_start()].concat());
        }
        name => constants::label_element(number, name, ""),
    }
}
