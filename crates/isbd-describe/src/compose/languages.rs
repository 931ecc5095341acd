//! The languages of what a record describes, in words.

use isbd_record::Tag;

use super::{Context, Draft, FIXED_FIELD, List, Row, add_words};
use crate::AreaKind;
use crate::punctuation::{Mark, Piece, Pieces};
use crate::rules::{Caption, Codes};
use crate::sources::Source;

const LANGUAGE_CODE: Tag = Tag::new(41);

/// The rows after that of the text or sound track, with the subfields of 041 that each is made from.
const FURTHER_ROWS: [(Caption, &[u8]); 4] = [
    (Caption::OriginalLanguage, b"h"),
    (Caption::SubtitleLanguage, b"jp"),
    (Caption::SummaryLanguage, b"b"),
    (Caption::AccompanyingLanguage, b"eg"),
];

pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let has_codes = context.reading.positions(41).next().is_some() && !context.hides(LANGUAGE_CODE);
    let listed = |subfields: &[u8]| {
        let shown = Codes::of(subfields).without(context.reading.visibility().hidden_codes(LANGUAGE_CODE));
        names(context, LANGUAGE_CODE, subfields[0], context.reading.languages(shown))
    };
    let row = |name, tag, pieces| Row::new(context, name, Draft::new(AreaKind::Language, tag, pieces));
    let (mut tag, mut main) = (LANGUAGE_CODE, if has_codes { listed(b"ad") } else { context.list([]) });
    if main.is_empty() && !context.hides(FIXED_FIELD) {
        (tag, main) = (FIXED_FIELD, names(context, FIXED_FIELD, b'a', context.reading.coded_language()));
    }
    let mut rows = context.list_for(4);
    for (name, subfields) in FURTHER_ROWS.into_iter().filter(|_| has_codes) {
        let pieces = listed(subfields);
        // Only subtitles are worth naming when they are in the language of the resource itself.
        if name == Caption::SubtitleLanguage
            || pieces.iter().map(|it| it.text).ne(main.iter().map(|it| it.text))
        {
            rows.push(row(name, LANGUAGE_CODE, pieces));
        }
    }
    rows.insert(0, row(Caption::Language, tag, main));
    rows
}

/// The names of the languages with these codes, each once.
pub(super) fn names<'a, 'c>(
    context: &Context<'a>,
    tag: Tag,
    subfield: u8,
    codes: impl IntoIterator<Item = &'c str>,
) -> Pieces<'a> {
    let mut names = context.list([]);
    // These say that the language is not known, or that there is none.
    for code in codes.into_iter().filter(|code| !matches!(*code, "und" | "zxx")) {
        add_words(&mut names, tag, subfield, context.labels.language_name(code));
    }
    names
}

/// The language of what a linking entry names.
pub(super) fn in_parentheses<'a>(context: &Context<'a>, entry: &Source<'a>, code: &str) -> Option<Piece<'a>> {
    let name = Some(context.labels.language_name(code)).filter(|name| !name.is_empty())?;
    Some(Piece { opening: "(", closing: ")", ..Piece::plain(entry.tag(), b'e', Mark::Space, name) })
}
