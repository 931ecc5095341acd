//! Area 0, from the RDA terms of 336 and 337.

use super::material::coded_terms;
use super::{Context, Draft, MOST_WORDS, Side};
use crate::AreaKind;
use crate::punctuation::{Mark, Piece};
use crate::rules::{Nature, Section};

/// The media that can carry each kind of content, the likeliest first. Other content may be on any.
const CARRIED_BY: &[(&str, &str)] = &[
    ("prm snd spw", "s v c g"),
    ("crm tdi tdm", "v g c e"),
    ("cod cop crd", "c"),
    ("cri ntm ntv sti txt", "n h c g e p v"),
    ("crf crn crt tcf tci tcm tcn tct tdf", "n p"),
];

/// A content type or a media type.
#[derive(Clone, Copy, Debug)]
struct Term<'a> {
    code: &'a str,
    /// The part of the item that it is about, from $3.
    materials: Option<&'a str>,
    piece: Piece<'a>,
}

/// How well a medium suits some content: the lower the better, and None where it cannot carry it.
fn fit(content: &Term<'_>, medium: &Term<'_>) -> Option<usize> {
    let is_among = |codes: &str, code: &str| codes.split(' ').position(|own| own == code);
    let usual = CARRIED_BY.iter().find(|(contents, _)| is_among(contents, content.code).is_some());
    let is_known = CARRIED_BY.iter().any(|(_, media)| is_among(media, medium.code).is_some());
    match (content.materials.zip(medium.materials), usual) {
        (Some((one, other)), _) => (one == other).then_some(0),
        (None, Some((_, media))) if is_known => is_among(media, medium.code).map(|rank| rank + 1),
        (None, _) => Some(usize::MAX),
    }
}

/// Each content form stands with the medium that suits it best, and alone where none can carry it.
pub(super) fn area<'a>(context: &Context<'a>) -> Option<Draft<'a>> {
    let first = context.section(Section::ContentForm).first()?;
    let contents = terms(context, Nature::ContentType, "rda-content", "content");
    let media = terms(context, Nature::MediaType, "rda-media", "media");
    let best = |fits: &mut dyn Iterator<Item = Option<usize>>| {
        fits.enumerate().filter_map(|(at, fit)| Some((fit?, at))).min().map(|(_, at)| at)
    };
    let mut pairs: Vec<(Option<usize>, usize)> = Vec::new();
    for (at, content) in contents.iter().enumerate() {
        pairs.push((best(&mut media.iter().map(|medium| fit(content, medium))), at));
    }
    for (at, medium) in media.iter().enumerate() {
        if pairs.iter().all(|(used, _)| *used != Some(at)) {
            let carried = best(&mut contents.iter().map(|content| fit(content, medium)));
            pairs.extend(carried.map(|content| (Some(at), content)));
        }
    }
    let order: Vec<Option<usize>> = pairs.iter().map(|(medium, _)| *medium).collect();
    pairs.sort_by_key(|(medium, _)| order.iter().position(|first| first == medium));
    let mut pieces = context.list([]);
    for together in pairs.chunk_by(|one, next| one.0 == next.0) {
        let mut mark = if pieces.is_empty() { Mark::None } else { Mark::Plus };
        for (_, content) in together {
            pieces.push(Piece { mark, ..contents[*content].piece });
            mark = Mark::Stop;
        }
        pieces.extend(together[0].0.map(|medium| Piece { mark: Mark::Colon, ..media[medium].piece }));
    }
    Some(Draft::of(first, AreaKind::ContentForm, pieces))
}

/// ISBD's terms for the fields of one nature. One that it has no term for stays as recorded.
fn terms<'a>(context: &Context<'a>, nature: Nature, rda: &str, isbd: &str) -> Vec<Term<'a>> {
    let mut found: Vec<Term<'a>> = Vec::new();
    for source in Side::First.of(context.section(Section::ContentForm)).filter(|it| it.rule.nature == nature)
    {
        for (code, recorded) in coded_terms(source) {
            let code = if code.is_empty() { context.languages.code_of(rda, recorded) } else { code };
            let text =
                Some(context.labels.of_code(isbd, code)).filter(|term| !term.is_empty()).unwrap_or(recorded);
            let materials = source.get(b'3');
            let is_new = found.iter().all(|known| (known.piece.text, known.materials) != (text, materials));
            if is_new && !text.is_empty() && found.len() < MOST_WORDS {
                found.push(Term {
                    code,
                    materials,
                    piece: Piece::plain(source.tag(), b'a', Mark::None, text),
                });
            }
        }
    }
    found
}
