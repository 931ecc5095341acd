//! Area 4, from any number of 260 and 264 fields.

use std::cmp::Ordering;

use isbd_marc::text::are_same_words;
use isbd_marc::{Function, Imprint, has_year};

use super::{Context, Draft, FIXED_FIELD, List, Row, Side, append, links};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece, Pieces, enclose};
use crate::rules::{Brackets, Caption, Codes, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;

/// The subfield that says which years or volumes a statement is about. It is no element of area 4.
pub(super) const MATERIALS: Codes = Codes::of(b"3");

pub(super) const DATE: Codes = Codes::of(b"c");

pub(super) fn area<'a>(context: &Context<'a>, side: Side) -> Option<Draft<'a>> {
    let imprint = context.imprint(side)?;
    let Imprint { main, production, distribution, manufacture, .. } = imprint;
    let is_prescribed = context.practice.has_prescribed_imprint;
    // A producer or a distributor stands before a date that is its own too, and after one that is the publisher's alone.
    let date = |statement: &Source<'a>| statement.get(b'c').map(without_closing_stop);
    let shares_date =
        |it: &&Source<'a>| date(imprint.dated()).is_none_or(|published| date(it) == Some(published));
    let others = production.into_iter().chain(distribution);
    let is_new =
        |date: &&Source<'a>| !(imprint.has_typed(date) || is_prescribed && imprint.has_same_year(date));
    let copyright = imprint.copyright.iter().copied().filter(is_new);
    let mut following = copyright.chain(others.clone().filter(|it| !shares_date(it))).peekable();
    let ending = |is_followed: bool| {
        if is_followed || manufacture.is_some() { Ending::Trimmed } else { Ending::AsRecorded }
    };

    let mut pieces = read_main(context, &imprint, MATERIALS, ending(following.peek().is_some()));
    for other in others.filter(shares_date) {
        // Only the publisher's date is shared. That of a producer stays with its name.
        let shared =
            pieces.iter().position(|piece| piece.code == b'c').filter(|_| date(imprint.dated()).is_some());
        let dates = pieces.split_off(shared.unwrap_or(pieces.len()));
        if let Some(last) = pieces.last_mut().filter(|last| last.text.ends_with("].")) {
            last.text = without_closing_stop(last.text);
        }
        add_statement(
            context,
            &mut pieces,
            other,
            if dates.is_empty() { Codes::NONE } else { DATE },
            Ending::Trimmed,
        );
        append(&mut pieces, Mark::Comma, dates);
    }
    while let Some(statement) = following.next() {
        add_statement(context, &mut pieces, statement, Codes::NONE, ending(following.peek().is_some()));
    }
    if let Some(manufacture) = manufacture {
        let stands_in = is_prescribed && pieces.iter().all(|piece| piece.code != b'c');
        if stands_in {
            append(&mut pieces, Mark::Comma, date_of_manufacture(context, manufacture));
        }
        let mut printer =
            read(context, manufacture, if stands_in { DATE } else { Codes::NONE }, Ending::Trimmed);
        enclose(&mut printer, Brackets::Round);
        append(&mut pieces, Mark::Space, printer);
    }
    space_open_date(&mut pieces);
    Some(Draft::of(main, AreaKind::Publication, pieces))
}

/// The date of a printer or manufacturer, which says what it is: `1981 printing`.
fn date_of_manufacture<'a>(context: &Context<'a>, manufacture: &Source<'a>) -> Pieces<'a> {
    let is_printed = b"acek".contains(&context.reading.leader().record_type());
    let words = context.labels.get(if is_printed { "note.printing" } else { "note.manufacture" });
    let mut dates = read(context, manufacture, Codes::ALL.without(DATE), Ending::Trimmed);
    for date in dates.iter_mut().filter(|date| !date.text.contains(char::is_alphabetic)) {
        date.text = context.keep(words.replace("{n}", date.text));
    }
    dates
}

fn space_open_date(pieces: &mut [Piece<'_>]) {
    for piece in pieces.iter_mut().filter(|piece| piece.closing == ")") {
        piece.closing = Brackets::Round.closing_after(piece.text);
    }
}

/// The statements that area 4 has no room for, and the years or volumes that the main one is about.
pub(super) fn notes<'a>(context: &Context<'a>, side: Side) -> List<'a, Draft<'a>> {
    let statements = context.section(Section::Publication);
    let has_notes = statements.len() > 1 || statements.iter().any(|only| only.has(b'3'));
    let Some(imprint) = has_notes.then(|| context.imprint(side)).flatten() else { return context.list([]) };
    let note = |source: &Source<'a>| {
        if source.position == imprint.main.position {
            let pieces = context.read(source, Codes::ALL.without(MATERIALS), Ending::Trimmed);
            return Draft {
                label: context.labels.get("note.imprint-applies"),
                ..Draft::of(source, AreaKind::Note, pieces)
            };
        }
        let label = match context.labels.caption(caption(&imprint, source)) {
            "" => "",
            caption => context.keep([caption, if source.has(b'3') { "," } else { ":" }].concat()),
        };
        Draft { label, ..Draft::of(source, AreaKind::Note, read_other(context, &imprint, source)) }
    };
    context.list(side.of(statements).filter(|source| !imprint.covers(source) || source.has(b'3')).map(note))
}

/// A row for each statement, except that the main one has the fragments that complete it. Where none has a
/// date, that of 008 follows.
pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let (statements, mut rows) = (context.section(Section::Publication), context.list([]));
    if let Some(imprint) = context.imprint(Side::First).or_else(|| context.imprint(Side::Following)) {
        let is_main = |source: &Source<'_>| source.position == imprint.main.position;
        let is_repeat = |source: &Source<'a>| {
            !source.follows && source.function() == imprint.main.function() && imprint.covers(source)
        };
        let mut shown =
            context.list(statements.iter().filter(|source| is_main(source) || !is_repeat(source)));
        shown.sort_by_key(|source| imprint.time_of(source) != Ordering::Equal);
        rows.extend(shown.into_iter().map(|source| {
            let pieces = match is_main(source) {
                true => read_main(context, &imprint, Codes::NONE, Ending::AsRecorded),
                false => read_other(context, &imprint, source),
            };
            let name = match caption(&imprint, source) {
                Caption::Publication if context.reading.is_unpublished() => Caption::Production,
                name => name,
            };
            Row::of_field(context, source, name, Draft::of(source, AreaKind::Publication, pieces))
        }));
    }
    let has_dates = |title: &Source<'_>| title.has(b'f');
    if !statements.iter().any(|it| has_year(it.field.data))
        && !context.first_of(Section::Title).is_some_and(has_dates)
    {
        rows.push(Row::new(
            context,
            Caption::Date,
            Draft::new(AreaKind::Publication, FIXED_FIELD, coded_date(context)),
        ));
    }
    rows
}

fn caption<'a>(imprint: &Imprint<'a, Source<'a>>, statement: &Source<'a>) -> Caption {
    match imprint.time_of(statement) {
        // A $3 such as `früher` says as much itself.
        Ordering::Less if statement.get(b'3').is_some_and(|time| !time.contains(char::is_numeric)) => {
            Caption::Publication
        }
        Ordering::Less => Caption::EarlierPublication,
        Ordering::Equal if statement.function() == Function::Copyright && !statement.is_only_date() => {
            Caption::Rights
        }
        Ordering::Equal => statement.rule.caption,
        Ordering::Greater => Caption::LaterPublication,
    }
}

/// The year or the years of 008, with a hyphen for each digit that is not known: `[19--]`.
pub(super) fn coded_date<'a>(context: &Context<'a>) -> Pieces<'a> {
    let year = |coded: &str| match coded.trim_end_matches(|c: char| !c.is_ascii_digit()) {
        known if known.len() == coded.len() => known.to_owned(),
        known => format!("[{known:-<4}]"),
    };
    let years = context.reading.coded_years().filter(|_| !context.hides(FIXED_FIELD));
    context.list(years.map(|(first, last)| {
        let date = last.map_or_else(|| year(first), |last| format!("{}-{}", year(first), year(last)));
        Piece::plain(FIXED_FIELD, b'c', Mark::None, context.keep(date))
    }))
}

/// Reads a statement that stands on its own.
fn read_other<'a>(
    context: &Context<'a>,
    imprint: &Imprint<'a, Source<'a>>,
    source: &Source<'a>,
) -> Pieces<'a> {
    let mut pieces = read(context, source, Codes::NONE, Ending::AsRecorded);
    // German records say `früher` or `anfangs` where the date belongs.
    if let [_, .., last] = &mut pieces[..]
        && last.code == b'c'
        && imprint.time_of(source) == Ordering::Less
        && !source.is_dated()
        && !last.text.starts_with('[')
    {
        last.is_supplied = true;
        enclose(std::slice::from_mut(last), Brackets::Round);
    }
    pieces
}

/// Reads one statement. A copyright date gets its sign, if it has none.
pub(super) fn read<'a>(
    context: &Context<'a>,
    source: &Source<'a>,
    omitted: Codes,
    ending: Ending,
) -> Pieces<'a> {
    let mut pieces = context.read(source, omitted, ending);
    if source.function() == Function::Copyright && source.is_only_date() {
        let is_bare = |text: &str| text.trim_start_matches('[').starts_with(|c: char| c.is_ascii_digit());
        pieces
            .iter_mut()
            .filter(|piece| piece.code == b'c' && is_bare(piece.text))
            .for_each(|date| date.opening = "©");
    }
    if source.function() == Function::Publication {
        links::link_publishers(context, &mut pieces);
    }
    space_open_date(&mut pieces);
    pieces
}

/// Reads the main statement together with the fragments that complete it.
pub(super) fn read_main<'a>(
    context: &Context<'a>,
    imprint: &Imprint<'a, Source<'a>>,
    omitted: Codes,
    ending: Ending,
) -> Pieces<'a> {
    let mut pieces = context.list([]);
    for (statement, mark, ending) in [
        (imprint.place, Mark::None, Ending::Trimmed),
        (Some(imprint.main), Mark::Colon, if imprint.date.is_some() { Ending::Trimmed } else { ending }),
        (imprint.date, Mark::Comma, ending),
    ] {
        if let Some(statement) = statement {
            append(&mut pieces, mark, read(context, statement, omitted, ending));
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
    let is_place = |piece: &&Piece<'_>| piece.code == b'a';
    let mut more = read(context, source, omitted, ending);
    // A distributor's place is given only where it is not the publisher's.
    let (places, own) = (pieces.iter().filter(is_place), more.iter().filter(is_place));
    if source.has(b'b')
        && places.clone().count() == own.clone().count()
        && places.zip(own).all(|(one, other)| are_same_words(one.text, other.text))
    {
        more = read(context, source, omitted.and(Codes::of(b"a")), ending);
    }
    let mark = match more.first().map(|piece| piece.code) {
        _ if source.function() == Function::Copyright => Mark::Comma,
        Some(b'a') => Mark::Semicolon,
        Some(b'c') => Mark::Comma,
        _ => Mark::Colon,
    };
    append(pieces, mark, more);
}
