//! Area 7.

use std::collections::HashSet;

use isbd_marc::text::are_same_words;

use super::repeats::MOST_COMPARED;
use super::{Context, Draft, Side, append, constants, contents, languages, links};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece, Pieces};
use crate::rules::{Caption, Codes, Nature, Section};
use crate::sources::Source;
use crate::text::strip_words;

/// How much of a linking entry is shown.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinkStyle {
    /// The subfields that are left out.
    pub omitted: Codes,
    /// Whether the language of what it names follows in parentheses.
    pub names_language: bool,
}

/// A note, with the first of the fields that it is made from.
pub(super) struct Note<'a> {
    pub source: &'a Source<'a>,
    pub area: Draft<'a>,
}

/// What the first indicators leave of a merger (785), whose fields name the partners first and the result last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Merger {
    PartnersOnly,
    ResultOnly,
}

/// Gives `add` each note that these fields make.
pub(super) fn for_each<'a>(
    context: &Context<'a>,
    sources: &'a [Source<'a>],
    sides: &[Side],
    style: LinkStyle,
    mut add: impl FnMut(Note<'a>),
) {
    let is_one_note = |a: &Source<'_>, b: &Source<'_>| {
        b.is_paired() || b.rule.is_joined && a.tag() == b.tag() && a.label_indicator() == b.label_indicator()
    };
    for group in sources.chunk_by(is_one_note) {
        for &side in sides {
            if group[0].rule.is_joined {
                let (fields, merger) = (joined_fields(context, group, side), merger(context, &group[0]));
                let joined = fields.chunk_by(|a, b| can_join(context, a) && can_join(context, b));
                joined.for_each(|fields| add(Note::joined(context, fields, merger, style)));
            } else {
                let shown = side.of(group).filter(|source| !is_said_elsewhere(source, sources));
                shown.for_each(|source| add(Note::of(context, source, style)));
            }
        }
    }
}

/// Whether a general note has the very text of a note that also says what it is, such as 588.
fn is_said_elsewhere(note: &Source<'_>, notes: &[Source<'_>]) -> bool {
    let is_same =
        |other: &Source<'_>| other.field.data.trim_end_matches('.') == note.field.data.trim_end_matches('.');
    let may_be_same = |other: &&Source<'_>| other.field.data.len().abs_diff(note.field.data.len()) <= 1;
    note.rule.nature == Nature::General
        && notes.iter().take(MOST_COMPARED).filter(may_be_same).any(|other| {
            other.tag() != note.tag() && other.is_displayed && other.hidden == note.hidden && is_same(other)
        })
}

/// Whether a note of system details says how the resource is reached, and not what it requires.
pub(super) fn is_mode_of_access(context: &Context<'_>, note: &Note<'_>) -> bool {
    let text = note.area.pieces.first().map_or("", |first| first.text);
    context.languages.all.iter().any(|labels| strip_words(text, labels.get("note.mode-of-access")).is_some())
}

/// Whether a linking entry says what it links to, by a name, a title or a number.
pub(super) fn is_named(entry: &Source<'_>) -> bool {
    entry
        .texts()
        .any(|subfield| Codes::of(b"aoprstuxyz").has(subfield.code) && !subfield.value.trim().is_empty())
}

/// The linking entry that best names what the item is a part of.
pub(super) fn host<'a>(context: &Context<'a>) -> Option<&'a Source<'a>> {
    let hosts = context
        .section(Section::Note)
        .iter()
        .filter(|note| note.rule.nature == Nature::Host && is_named(note));
    hosts.min_by_key(|host| (!host.has(b't'), !host.is_displayed))
}

impl<'a> Note<'a> {
    /// The note of one field.
    pub fn of(context: &Context<'a>, source: &'a Source<'a>, style: LinkStyle) -> Note<'a> {
        Note::new(context, &[source], context.label(source), read(context, source, style, Ending::AsRecorded))
    }

    fn joined(
        context: &Context<'a>,
        fields: &[&'a Source<'a>],
        merger: Option<Merger>,
        style: LinkStyle,
    ) -> Note<'a> {
        let (mut pieces, mut previous) = (context.list([]), 0);
        for (field, left) in fields.iter().zip((0..fields.len()).rev()) {
            let mut next =
                read(context, field, style, if left == 0 { Ending::AsRecorded } else { Ending::Trimmed });
            let mut mark = Mark::None;
            if let Some(first) = next.first_mut().filter(|_| !pieces.is_empty()) {
                // A result that is not shown still holds the last place in the sentence.
                let left = left + usize::from(merger == Some(Merger::PartnersOnly));
                mark = join(context, field, &pieces[previous..], first, left);
                previous = pieces.len();
            }
            append(&mut pieces, mark, next);
        }
        let (source, mut label) = (fields[0], context.label(fields[0]));
        let is_generated =
            || !label.is_empty() && constants::display_text(source, context.languages).is_none();
        if merger == Some(Merger::ResultOnly) && is_generated() {
            label = sentence_word(context, source, "result");
            if let Some(title) = pieces.first_mut() {
                title.text = constants::after_typed(
                    title.text,
                    sentence_word(context, source, "last").trim_start_matches("; "),
                )
                .unwrap_or(title.text);
            }
        }
        Note::new(context, fields, label, pieces)
    }

    #[inline(always)]
    fn new(context: &Context<'a>, fields: &[&'a Source<'a>], label: &'a str, pieces: Pieces<'a>) -> Note<'a> {
        let source = fields[0];
        let kind = if source.rule.nature == Nature::Contents { AreaKind::Contents } else { AreaKind::Note };
        let mut note = Note { source, area: context.linked(source, kind, pieces) };
        note.area.label = label;
        if kind == AreaKind::Contents && context.practice.marks_contents_as_titles {
            contents::mark_as_titles(&mut note.area.pieces);
        }
        if source.rule.is_linking() {
            links::link_related(context, fields, &mut note.area);
            if source.rule.nature == Nature::Host && !is_named(source) {
                note.area.label = context.labels.get("note.unnamed-host");
            }
            // Another publication's number or qualifier must not pass for this one's.
            if label.is_empty()
                && note.area.pieces.first().is_some_and(|piece| matches!(piece.code, b'c' | b'x' | b'z'))
            {
                note.find_label(context, "");
            }
        }
        note
    }

    /// Labels a note that must have a name: by what was typed before its text, or as its field usually is.
    /// The label stays empty where the caption of its rule will do.
    pub fn find_label(&mut self, context: &Context<'a>, contents_label: &'a str) {
        let (source, pieces) = (self.source, &mut self.area.pieces);
        self.area.label = match constants::take_typed_label(source, pieces, context.languages) {
            "" if source.rule.nature == Nature::Contents && source.field.ind1 == b'8' => contents_label,
            // Indicator 8 keeps a label out of the description, but a row needs a name.
            "" if matches!(source.rule.caption, Caption::Note | Caption::Related) => {
                let usual = context.labels.of_field(source.tag(), b' ');
                if usual.is_empty() || constants::says_it_itself(source, usual, context.languages) {
                    ""
                } else {
                    usual
                }
            }
            "" => constants::take_typed_caption(pieces, source.rule.caption, context.labels),
            typed => typed,
        };
    }
}

/// The fields of a joined note in one script. A sentence needs all its titles, also those that have no original.
fn joined_fields<'a>(context: &Context<'a>, group: &'a [Source<'a>], side: Side) -> Vec<&'a Source<'a>> {
    let mut fields: Vec<&Source<'_>> = side.of(group).collect();
    if side == Side::Following && !fields.is_empty() && !sentence_word(context, &group[0], "last").is_empty()
    {
        let replaced: HashSet<usize> = fields.iter().filter_map(|source| source.partner).collect();
        fields.extend(Side::First.of(group).filter(|source| !replaced.contains(&source.position)));
        fields.sort_by_key(|source| source.partner.unwrap_or(source.position));
    }
    fields
}

/// None for a field that is no part of a merger that is partly suppressed.
fn merger(context: &Context<'_>, source: &Source<'_>) -> Option<Merger> {
    let tag = source.tag().number().filter(|_| source.rule.nature == Nature::Merger)?;
    let fields: Vec<_> = context.reading.all(tag).filter(|field| field.ind2 == source.field.ind2).collect();
    match fields.split_last()? {
        (result, _) if source.rule.suppresses(result) => Some(Merger::PartnersOnly),
        (_, partners @ [_, ..]) if partners.iter().all(|it| source.rule.suppresses(it)) => {
            Some(Merger::ResultOnly)
        }
        _ => None,
    }
}

fn sentence_word<'a>(context: &Context<'a>, source: &Source<'_>, place: &str) -> &'a str {
    context.labels.get(&format!("{}.{}-{place}", source.tag(), char::from(source.field.ind2)))
}

/// A field with words of its own before its text stands alone, unless they are part of a sentence.
fn can_join<'a>(context: &Context<'a>, source: &Source<'a>) -> bool {
    let own = context.labels.of_field(source.tag(), source.label_indicator());
    let first = source.field.subfields().find(|subfield| !source.coded.has(subfield.code));
    let has_typed = || first.is_some_and(|it| constants::after_typed(it.value.trim_ascii(), own).is_some());
    (!context.label(source).is_empty() || has_typed()) && !source.has(b'3')
}

pub(super) fn read<'a>(
    context: &Context<'a>,
    source: &Source<'a>,
    style: LinkStyle,
    ending: Ending,
) -> Pieces<'a> {
    if !source.rule.is_linking() {
        return context.read(source, Codes::NONE, ending);
    }
    let omitted = source.get(b't').map_or(style.omitted, |title| {
        // The heading and the uniform title of a serial are often its title too.
        let repeats =
            source.texts().filter(|it| b"aps".contains(&it.code) && are_same_words(it.value, title));
        repeats.fold(style.omitted, |omitted, repeat| omitted.and(Codes::of(&[repeat.code])))
    });
    let language = style.names_language.then(|| source.get(b'e')).flatten();
    let mut pieces = context.read(source, omitted, if language.is_some() { Ending::Trimmed } else { ending });
    // Some systems repeat the numbering in a form for machines, such as `yr:2004`.
    let is_coded = |piece: &Piece<'_>| {
        piece.code == b'g'
            && piece.text.split_once(':').is_some_and(|(name, value)| {
                name.bytes().all(|byte| byte.is_ascii_lowercase()) && !value.contains(' ')
            })
    };
    if let Some(worded) = pieces.iter().position(|piece| piece.code == b'g' && !is_coded(piece)) {
        let later = pieces.split_off(worded);
        pieces.extend(later.into_iter().filter(|piece| !is_coded(piece)));
    }
    pieces.extend(
        language
            .filter(|_| !pieces.is_empty())
            .and_then(|code| languages::in_parentheses(context, source, code)),
    );
    pieces
}

/// The mark before the `next` title of a joined note, of which `left` more follow. In a sentence such as
/// `Merged with: A, B and C to form D`, the title gets the words before it as its label.
fn join<'a>(
    context: &Context<'a>,
    source: &Source<'_>,
    previous: &[Piece<'_>],
    next: &mut Piece<'a>,
    left: usize,
) -> Mark {
    let [and, last] = ["and", "last"].map(|place| sentence_word(context, source, place));
    let has_comma = |piece: &Piece<'_>| piece.mark == Mark::Comma || piece.text.contains(',');
    let (mark, words) = match left {
        0 if !last.is_empty() => (Mark::Space, last),
        1 if !and.is_empty() => (Mark::Space, and),
        _ if !last.is_empty() && !previous.iter().skip(1).any(has_comma) => (Mark::Comma, next.label),
        _ => (Mark::TightSemicolon, next.label),
    };
    // The words may bring a semicolon of their own: `; to become:`.
    let (mark, words) = match words.strip_prefix("; ") {
        Some(words) => (Mark::TightSemicolon, words),
        None if mark == Mark::Comma && last.starts_with(';') => (Mark::TightSemicolon, words),
        None => (mark, words),
    };
    let generated = [context.labels.of_field(source.tag(), source.label_indicator()), and, last];
    next.text = generated
        .iter()
        .find_map(|words| constants::after_typed(next.text, words.trim_start_matches("; ")))
        .unwrap_or(next.text);
    next.label = words;
    mark
}
