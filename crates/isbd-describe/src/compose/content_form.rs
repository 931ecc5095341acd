//! Area 0, from the terms of 336, 337 and 340.

use isbd_marc::Function;
use isbd_record::Tag;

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

/// The field whose $d says how something was made.
const PHYSICAL_MEDIUM: u16 = 340;

/// The code of the medium that shows a still image in three dimensions.
const STEREOGRAPHIC: &str = "e";

/// A content type or a media type.
#[derive(Clone, Copy, Debug)]
struct Term<'a> {
    code: &'a str,
    /// Whether the record has it in ISBD's own words.
    is_recorded: bool,
    /// Its place among the terms of its kind.
    place: usize,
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
        (None, _) => Some(usize::MAX - usize::from(content.place == medium.place)),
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
        let medium = together[0].0.map(|medium| media[medium]);
        let mut mark = if pieces.is_empty() { Mark::None } else { Mark::Plus };
        for content in together.iter().map(|(_, content)| contents[*content]) {
            let is_stereograph = !content.is_recorded && medium.is_some_and(|it| it.code == STEREOGRAPHIC);
            let text = match context.labels.of_code("stereograph", content.code) {
                term if is_stereograph && !term.is_empty() => term,
                _ => with_capital(context, content.piece.text),
            };
            pieces.push(Piece { mark, text, ..content.piece });
            mark = Mark::Stop;
        }
        let is_whole = together.len() == pairs.len();
        let process = process(context, medium.and_then(|medium| medium.materials), is_whole);
        let mark = if process.is_some() { Mark::Semicolon } else { Mark::Colon };
        pieces.extend(process.into_iter().chain(medium.map(|medium| Piece { mark, ..medium.piece })));
    }
    Some(Draft::of(first, AreaKind::ContentForm, pieces))
}

/// Whether a $2 names a vocabulary of ISBD, such as `isbdcontent`.
fn is_of_isbd(vocabulary: Option<&str>) -> bool {
    vocabulary.is_some_and(|code| code.starts_with("isbd"))
}

fn with_capital<'a>(context: &Context<'a>, term: &'a str) -> &'a str {
    let mut letters = term.chars();
    match letters.next().filter(|first| first.is_lowercase()) {
        Some(first) => context.keep(first.to_uppercase().chain(letters).collect::<String>()),
        None => term,
    }
}

/// The production process of these materials, or of the whole resource, if ISBD has a term for it or the record uses
/// ISBD's terms.
fn process<'a>(context: &Context<'a>, materials: Option<&str>, is_whole: bool) -> Option<Piece<'a>> {
    let Context { reading, labels, languages, .. } = *context;
    let tag = Tag::new(PHYSICAL_MEDIUM);
    if !context.practice.names_process
        || context.hides(tag)
        || reading.visibility().hidden_codes(tag).has(b'd')
    {
        return None;
    }
    let mut fields =
        reading.all(PHYSICAL_MEDIUM).filter(|it| it.get(b'3').map_or(is_whole, |own| Some(own) == materials));
    let is_in_isbd_terms = context.section(Section::ContentForm).iter().all(|it| is_of_isbd(it.get(b'2')));
    let (code, recorded) = fields.find_map(|field| {
        field.subfields().filter(|subfield| subfield.code == b'd').find_map(|subfield| {
            let recorded = subfield.value.trim_matches([' ', '.', ',', ';']);
            let term = recorded.split(" (").next()?;
            let mut codes =
                ["process", "rda-process"].into_iter().map(|table| languages.code_of(table, term));
            let code = codes
                .find(|code| !code.is_empty())
                .or((is_in_isbd_terms || is_of_isbd(field.get(b'2'))).then_some(""))?;
            Some((code, recorded))
        })
    })?;
    let is_only_produced =
        context.imprint(Side::First).is_some_and(|it| it.main.function() == Function::Production);
    let text = match labels.of_code("process", code) {
        term if term.is_empty() || recorded.ends_with(')') => recorded,
        term if reading.is_unpublished() || is_only_produced => {
            context.keep(format!("{term} ({})", labels.get("note.unpublished")))
        }
        term => term,
    };
    Some(Piece::plain(tag, b'd', Mark::Colon, text))
}

/// ISBD's terms for the fields of one nature. One that it has no term for stays as recorded, and so does one of its own.
fn terms<'a>(context: &Context<'a>, nature: Nature, rda: &str, isbd: &str) -> Vec<Term<'a>> {
    let mut found: Vec<Term<'a>> = Vec::new();
    for source in Side::First.of(context.section(Section::ContentForm)).filter(|it| it.rule.nature == nature)
    {
        let materials = source.get(b'3');
        for (code, recorded) in coded_terms(source) {
            let is_recorded = is_of_isbd(source.get(b'2')) && !recorded.is_empty();
            let code = match code {
                _ if is_recorded => context.languages.code_of(isbd, recorded),
                "" => context.languages.code_of(rda, recorded),
                code => code,
            };
            let term = context.labels.of_code(isbd, code);
            let text = if is_recorded || term.is_empty() { recorded } else { term };
            let is_new = found.iter().all(|known| (known.piece.text, known.materials) != (text, materials));
            if is_new && !text.is_empty() && found.len() < MOST_WORDS {
                let piece = Piece::plain(source.tag(), b'a', Mark::None, text);
                found.push(Term { code, is_recorded, place: found.len(), materials, piece });
            }
        }
    }
    found
}
