//! Area 4, from any number of 260 and 264 fields.

use isbd_marc::{Function, Imprint};

use super::{Context, Draft, List, Side, append};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Pieces, enclose};
use crate::rules::{Brackets, Codes, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;

pub(super) fn area<'a>(context: &Context<'a>, side: Side) -> Option<Draft<'a>> {
    let imprint = context.imprint(side)?;
    let Imprint { main, distribution, manufacture, .. } = imprint;
    // A distributor stands before a date that is its own too, and after one that is the publisher's alone.
    let date = |statement: &Source<'a>| statement.get(b'c').map(without_closing_stop);
    let shares_date =
        |it: &&Source<'a>| date(imprint.dated()).is_none_or(|published| date(it) == Some(published));
    let (before, after) = (distribution.filter(shares_date), distribution.filter(|it| !shares_date(it)));
    let copyright = imprint.copyright.iter().copied().filter(|date| !imprint.has_typed(date));
    let mut following = copyright.chain(after).peekable();
    let ending = |is_followed: bool| {
        if is_followed || manufacture.is_some() { Ending::Trimmed } else { Ending::AsRecorded }
    };

    let mut pieces = read_main(context, &imprint, ending(following.peek().is_some()));
    if let Some(distribution) = before {
        let dates =
            pieces.split_off(pieces.iter().position(|piece| piece.code == b'c').unwrap_or(pieces.len()));
        if let Some(last) = pieces.last_mut().filter(|last| last.text.ends_with("].")) {
            last.text = without_closing_stop(last.text);
        }
        let omitted = if dates.is_empty() { Codes::NONE } else { Codes::of(b"c") };
        add_statement(context, &mut pieces, distribution, omitted, Ending::Trimmed);
        append(&mut pieces, Mark::Comma, dates);
    }
    while let Some(statement) = following.next() {
        add_statement(context, &mut pieces, statement, Codes::NONE, ending(following.peek().is_some()));
    }
    if let Some(manufacture) = manufacture {
        let mut printer = read(context, manufacture, Codes::NONE, Ending::Trimmed);
        enclose(&mut printer, Brackets::Round);
        append(&mut pieces, Mark::Space, printer);
    }
    Some(Draft::of(main, AreaKind::Publication, pieces))
}

/// The statements that area 4 has no room for.
pub(super) fn notes<'a>(context: &Context<'a>, side: Side) -> List<'a, Draft<'a>> {
    let statements = context.section(Section::Publication);
    let Some(imprint) = (statements.len() > 1).then(|| context.imprint(side)).flatten() else {
        return context.list([]);
    };
    let note = |source: &Source<'a>| {
        let speaks_for_itself = source.function() == Function::Publication && source.has(b'3');
        let label = match context.labels.caption(source.rule.caption) {
            caption if caption.is_empty() || speaks_for_itself => "",
            caption => context.keep([caption, ":"].concat()),
        };
        Draft {
            label,
            ..Draft::of(source, AreaKind::Note, read(context, source, Codes::NONE, Ending::AsRecorded))
        }
    };
    context.list(side.of(statements).filter(|source| !imprint.covers(source)).map(note))
}

/// Each statement on its own, except that the main one has the fragments that complete it.
pub(super) fn statements<'a>(context: &Context<'a>) -> impl Iterator<Item = (&'a Source<'a>, Pieces<'a>)> {
    let imprint = context.imprint(Side::First);
    context.section(Section::Publication).iter().filter_map(move |source| {
        let is = |other: &Source<'_>| other.position == source.position;
        match &imprint {
            Some(imprint) if imprint.place.is_some_and(is) || imprint.date.is_some_and(is) => None,
            Some(imprint) if is(imprint.main) => {
                Some((source, read_main(context, imprint, Ending::AsRecorded)))
            }
            _ => Some((source, read(context, source, Codes::NONE, Ending::AsRecorded))),
        }
    })
}

/// Reads one statement. A copyright date gets its sign, if it has none.
pub(super) fn read<'a>(
    context: &Context<'a>,
    source: &Source<'a>,
    omitted: Codes,
    ending: Ending,
) -> Pieces<'a> {
    let mut pieces = context.read(source, omitted, ending);
    if source.function() == Function::Copyright {
        let is_bare = |text: &str| text.trim_start_matches('[').starts_with(|c: char| c.is_ascii_digit());
        pieces
            .iter_mut()
            .filter(|piece| piece.code == b'c' && is_bare(piece.text))
            .for_each(|date| date.opening = "©");
    }
    pieces
}

/// Reads the main statement together with the fragments that complete it.
fn read_main<'a>(context: &Context<'a>, imprint: &Imprint<'a, Source<'a>>, ending: Ending) -> Pieces<'a> {
    let mut pieces = context.list([]);
    for (statement, mark, ending) in [
        (imprint.place, Mark::None, Ending::Trimmed),
        (Some(imprint.main), Mark::Colon, if imprint.date.is_some() { Ending::Trimmed } else { ending }),
        (imprint.date, Mark::Comma, ending),
    ] {
        if let Some(statement) = statement {
            append(&mut pieces, mark, read(context, statement, Codes::NONE, ending));
        }
    }
    pieces
}

/// Adds a further statement, after the mark of the element that it opens with.
fn add_statement<'a>(
    context: &Context<'a>,
    pieces: &mut Pieces<'a>,
    source: &Source<'a>,
    omitted: Codes,
    ending: Ending,
) {
    let more = read(context, source, omitted, ending);
    let mark = match more.first().map(|piece| piece.code) {
        _ if source.function() == Function::Copyright => Mark::Comma,
        Some(b'a') => Mark::Semicolon,
        Some(b'c') => Mark::Comma,
        _ => Mark::Colon,
    };
    append(pieces, mark, more);
}
