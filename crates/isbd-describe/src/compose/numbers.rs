//! The rows of classification, and the names of schemes.

use super::{Context, Draft, List, Row, constants};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece, Pieces};
use crate::rules::{Caption, Codes, DOI, HANDLE, Nature, Section};
use crate::sources::Source;

pub(super) fn class_rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let (mut rows, mut has_category) = (context.list_for(4), false);
    for source in context.section(Section::Classification) {
        let is_shown = match source.rule.nature {
            // The English Conspectus repeats the Czech Konspekt before it.
            Nature::Category if has_category && source.field.ind2 == b'9' => false,
            Nature::Category => source.get(b'x').is_some_and(|words| words.contains(char::is_lowercase)),
            // A number means nothing without the name of its scheme.
            Nature::OfScheme if !source.is_asked_for => {
                source.get(b'2').is_none_or(|scheme| !context.labels.of_code("scheme", scheme).is_empty())
            }
            _ => true,
        };
        if !is_shown {
            continue;
        }
        has_category |= source.rule.nature == Nature::Category;
        let is_other = source.rule.nature == Nature::LcClass && !is_lc_class(source);
        let row = |mut pieces: Pieces<'a>| {
            name_scheme(context, source, &mut pieces);
            let name = if is_other { Caption::Classification } else { source.rule.caption };
            Row::of_field(context, source, name, Draft::of(source, AreaKind::Classification, pieces))
        };
        let pieces = context.read(source, Codes::NONE, Ending::Trimmed);
        // Each number of a named scheme has its own row, so that one which two fields give is shown once.
        if source.rule.nature == Nature::OfScheme && pieces.iter().all(|piece| piece.code == b'a') {
            rows.extend(
                pieces.into_iter().map(|number| row(context.list([Piece { mark: Mark::None, ..number }]))),
            );
        } else {
            rows.push(row(pieces));
        }
    }
    rows
}

/// Libraries also keep shelf numbers of their own in 050. A class has up to three letters before its number.
fn is_lc_class(source: &Source<'_>) -> bool {
    let number = source.get(b'a').unwrap_or_default();
    (1..=3).contains(&number.bytes().take_while(u8::is_ascii_alphabetic).count()) && !number.contains(". ")
}

/// Puts the name of the scheme in $2 before the number, where we have one.
pub(super) fn name_scheme<'a>(context: &Context<'a>, source: &Source<'a>, pieces: &mut [Piece<'a>]) {
    let number = pieces.iter_mut().find(|piece| piece.code == b'a');
    let Some(number) = number.filter(|_| source.rule.nature == Nature::OfScheme) else { return };
    let scheme = source.get(b'2').unwrap_or_default().trim_end_matches('.');
    let resolved = [("doi", &DOI), ("hdl", &HANDLE), ("handle", &HANDLE)]
        .into_iter()
        .find(|(code, _)| scheme.eq_ignore_ascii_case(code));
    number.step = resolved.map_or(number.step, |(_, step)| step);
    constants::label_element(number, context.labels.of_code("scheme", scheme), "");
}
