//! Area 8.

use super::{Context, Draft, List, Side, append, constants, numbers};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece, Pieces};
use crate::rules::{Caption, Codes, Form, Nature, Section};
use crate::sources::Source;

/// Where a key title stands. Each ISSN takes the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum KeyTitle {
    /// `ISSN … = key title`, or alone if there is no ISSN.
    After,
    /// Likewise, but never alone.
    OnlyAfter,
    /// `key title, ISSN …`, as before ISBD.
    Before,
}

/// One area for each number, with what it is.
pub(super) fn areas<'a>(
    context: &Context<'a>,
    sides: &[Side],
    place: KeyTitle,
) -> List<'a, (Caption, Draft<'a>)> {
    let mut areas: List<'a, (Caption, Draft<'a>)> = context.list_for(4);
    for &side in sides {
        let mut key_titles = side.of(context.section(Section::KeyTitle));
        for source in side.of(context.section(Section::Identifier)) {
            let (mut pieces, mut label) = (read(context, source), context.label(source));
            match source.rule.nature {
                Nature::Terms if !source.has(b'c') => continue,
                // A price belongs to the ISSN, unless it is that of another form of the serial.
                Nature::Terms
                    if !source.has(b'f')
                        && let Some((_, issn)) = areas.iter_mut().find(|(_, it)| is_issn(it)) =>
                {
                    append(&mut issn.pieces, Mark::Colon, pieces);
                    continue;
                }
                Nature::Terms => label = "",
                _ => {}
            }
            let issn = pieces.iter().position(|piece| piece.code == b'a');
            if let Some(issn) = issn.filter(|_| source.rule.nature == Nature::Issn && side == Side::First)
                && let Some(key_title) = key_titles.next()
            {
                let at = if place == KeyTitle::Before && issn == 0 { 0 } else { issn + 1 };
                if insert_key_title(context, key_title, &mut pieces, at) && at == 0 {
                    label = context.labels.of_field(key_title.tag(), b' ');
                }
            }
            for mut number in numbers_of(&pieces).map(|number| context.list(number.iter().copied())) {
                number[0].mark = Mark::None;
                let name = caption(source, &number);
                let label = std::mem::take(&mut label);
                areas.push((name, Draft { label, ..Draft::of(source, AreaKind::Identifier, number) }));
            }
        }
        areas.extend(key_titles.filter(|_| place != KeyTitle::OnlyAfter).map(|source| {
            let area = Draft::of(
                source,
                AreaKind::Identifier,
                context.read(source, Codes::NONE, Ending::AsRecorded),
            );
            (source.rule.caption, Draft { label: context.label(source), ..area })
        }));
    }
    areas
}

fn is_issn(area: &Draft<'_>) -> bool {
    area.pieces.first().is_some_and(|first| first.step.form == Form::Issn && first.code == b'a')
}

/// The addresses of the resource itself, and not those of another version, a part or something related.
pub(super) fn urls<'a>(context: &Context<'a>) -> impl Iterator<Item = Draft<'a>> {
    let own = Side::First
        .of(context.section(Section::Location))
        .filter(|it| it.field.ind2 == b'0' && !it.has(b'3'));
    own.filter(|source| source.tag() == 856 && !source.is_asked_for).flat_map(move |source| {
        let addresses = context.read(source, Codes::ALL.without(Codes::of(b"u")), Ending::AsRecorded);
        addresses.into_iter().map(move |address| {
            let address = Piece { mark: Mark::None, label: context.labels.get("number.url"), ..address };
            Draft::of(source, AreaKind::Identifier, context.list([address]))
        })
    })
}

/// The terms of availability are a price only if they are an amount with its currency, and not `Broschur : EUR 12`.
fn caption(source: &Source<'_>, pieces: &[Piece<'_>]) -> Caption {
    let is_price = |terms: &Piece<'_>| {
        terms.text.contains(char::is_numeric)
            && !terms.text.contains(':')
            && terms.text.split(|c: char| !c.is_alphabetic()).all(|word| word.chars().count() <= 3)
    };
    let mut terms = pieces.iter().filter(|piece| piece.code == b'c');
    match terms.clone().count() {
        count if count == pieces.len() => {
            if terms.all(is_price) {
                Caption::Price
            } else {
                Caption::Availability
            }
        }
        _ if source.tag() == 20 && pieces.iter().any(|piece| b"az".contains(&piece.code)) => {
            Caption::Identifier
        }
        0 if source.rule.caption == Caption::Terms => Caption::Binding,
        _ => source.rule.caption,
    }
}

fn read<'a>(context: &Context<'a>, source: &Source<'a>) -> Pieces<'a> {
    let mut pieces = context.read(source, Codes::NONE, Ending::AsRecorded);
    // `$aSupraphon: SUA 123$bSupraphon`
    if let [name, number, ..] = &mut pieces[..]
        && name.code == b'b'
    {
        number.text = constants::after_typed(number.text, name.text).unwrap_or(number.text);
    }
    numbers::name_scheme(context, source, &mut pieces);
    pieces
}

/// Splits a field before each of its numbers but the first.
fn numbers_of<'p, 'a>(pieces: &'p [Piece<'a>]) -> impl Iterator<Item = &'p [Piece<'a>]> {
    let mut has_number = false;
    pieces.chunk_by(move |last, next| {
        has_number |= last.step.stands_alone;
        !(has_number && next.step.stands_alone)
    })
}

/// Says whether the key title had any text to put at this place.
fn insert_key_title<'a>(
    context: &Context<'a>,
    key_title: &Source<'a>,
    pieces: &mut Pieces<'a>,
    at: usize,
) -> bool {
    let mut rest = pieces.split_off(at);
    let title = context.read(
        key_title,
        Codes::NONE,
        if rest.is_empty() { Ending::AsRecorded } else { Ending::Trimmed },
    );
    let has_title = !title.is_empty();
    append(pieces, Mark::Equals, title);
    if let Some(next) =
        rest.first_mut().filter(|next| has_title && matches!(next.mark, Mark::None | Mark::Space))
    {
        next.mark = if at == 0 { Mark::Comma } else { Mark::Stop };
    }
    pieces.append(&mut rest);
    has_title
}
