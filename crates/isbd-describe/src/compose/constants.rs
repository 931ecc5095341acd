//! Display constants: generated unless a cataloguer has typed them.

use std::borrow::Cow;

use isbd_marc::text::are_same_words;

use crate::labels::{Labels, Languages};
use crate::punctuation::{Mark, Piece, Pieces};
use crate::rules::{Caption, Nature, Section};
use crate::sources::Source;
use crate::text::{strip_words, without_closing_stop};

/// In bytes.
const LONGEST_LABEL: usize = 64;

/// The words that introduce a field: its $i, else the label for its indicator. Empty for none.
#[inline]
pub(super) fn label<'a>(source: &Source<'a>, labels: &'a Labels, languages: &Languages) -> Cow<'a, str> {
    if let Some(text) = display_text(source, languages) {
        return if opening_text_is(source, |typed| typed.starts_with(&*text)) { "".into() } else { text };
    }
    match labels.of_field(source.tag(), source.label_indicator()) {
        label if label.is_empty() || says_it_itself(source, label, languages) => Cow::Borrowed(""),
        label => Cow::Borrowed(label),
    }
}

/// $i, ending in a colon.
#[inline]
pub(super) fn display_text<'a>(source: &Source<'a>, languages: &Languages) -> Option<Cow<'a, str>> {
    if !source.rule.has_display_text || !source.coded.has(b'i') {
        return None;
    }
    recorded_label(source, languages)
}

fn recorded_label<'a>(source: &Source<'a>, languages: &Languages) -> Option<Cow<'a, str>> {
    let phrases = source.all(b'i').filter_map(|typed| {
        let words = without_closing_stop(typed.trim_end_matches([':', ',', ';', ' ']));
        let qualified = words.strip_suffix(')').and_then(|words| words.rsplit_once('('));
        match qualified.filter(|(_, entity)| {
            languages.entities.iter().any(|known| strip_words(entity, known) == Some(""))
        }) {
            _ if words.is_empty() => None,
            Some((words, _)) => Some(Cow::Owned([words.trim_end(), ":"].concat())),
            None if &typed[words.len()..] == ":" => Some(Cow::Borrowed(typed)),
            None => Some(Cow::Owned([words, ":"].concat())),
        }
    });
    phrases.reduce(|all, next| Cow::Owned(all.into_owned() + " " + &next))
}

/// Takes a typed label and its colon off the text, to be the caption of a row.
pub(super) fn take_typed_label<'a>(
    source: &Source<'_>,
    pieces: &mut [Piece<'a>],
    languages: &Languages,
) -> &'a str {
    let may_have_label = |first: &&mut Piece<'_>| {
        first.code != b'3' && languages.may_open_with_label(source.tag(), first.text)
    };
    let Some(first) = pieces.first_mut().filter(may_have_label) else { return "" };
    let (labels, typed) = (languages.labels_of(source.tag()), languages.typed_in(source.tag()));
    let is_label = |words: &str| {
        let known = labels.iter().chain(typed);
        known
            .map(|label| label.trim_end_matches(':'))
            .any(|label| strip_words(words.trim_end(), label) == Some(""))
    };
    let opening = first.text.bytes().take(LONGEST_LABEL).position(|byte| byte == b':');
    let parts =
        opening.and_then(|colon| Some((&first.text[..colon], first.text[colon..].strip_prefix(": ")?)));
    match parts.filter(|(words, _)| is_label(words)) {
        Some((label, text)) => {
            first.text = text;
            label
        }
        None => "",
    }
}

/// Takes the caption of a row off its text, where a cataloguer has typed it: `Access: …`, `Scale 1:500`.
pub(super) fn take_typed_caption<'a>(pieces: &mut [Piece<'a>], name: Caption, labels: &Labels) -> &'a str {
    let caption = labels.caption(name);
    let Some(first) = pieces.first_mut().filter(|_| !caption.is_empty()) else { return "" };
    let Some(rest) = strip_words(first.text, caption) else { return "" };
    // The word `Scale` is typed without a colon, and may also open a phrase: `Scale of original 1:500`.
    let is_ratio =
        |text: &&str| name == Caption::Scale && text.split(' ').take(2).any(|word| word.contains(':'));
    let Some(text) = rest.strip_prefix(": ").or(rest.strip_prefix(' ').filter(is_ratio)) else { return "" };
    let typed = &first.text[..first.text.len() - rest.len()];
    first.text = text;
    typed
}

/// `text` without these words and their colon, if it opens with both.
pub(super) fn after_typed<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    strip_words(text, words.trim_end_matches(':'))?.strip_prefix(": ")
}

/// Whether the text needs no label: it opens with one of its field in any language, or with the word that `label`
/// ends in, or it shows in another way what it is.
pub(super) fn says_it_itself(source: &Source<'_>, label: &str, languages: &Languages) -> bool {
    opening_text_is(source, |text| {
        // `Určeno pro: Pro děti`. A linking entry opens with a title, which may begin with any word.
        let short_last_word = || {
            let words = label.trim_end_matches(':');
            Some(&words[words.len() - words.bytes().rev().take(5).position(|byte| byte == b' ')?..])
        };
        let repeats_word = source.rule.section == Section::Note
            && !source.rule.is_linking()
            && short_last_word().is_some_and(|word| opens_with(text, word, || false));
        let is_role = |words: &str| {
            let last = words.rsplit(' ').next().unwrap_or(words);
            words.split(' ').count() <= 2
                && [last, last.trim_end_matches('s')].iter().any(|word| languages.is_role_word(word))
        };
        // In a cast list the words before a colon may as well be the name of an actor.
        let names_function = match source.rule.nature {
            Nature::Performers => text.split_once(": ").is_some_and(|(words, _)| is_role(words)),
            Nature::Credits => text.split_once(": ").is_some_and(|(words, _)| words.split(' ').count() <= 3),
            _ => false,
        };
        let goes_on = |label: &str| {
            text.get(label.len()..).is_some_and(|rest| rest.trim_start().starts_with(char::is_lowercase))
        };
        // One word may as well open a sentence (`Summary of the findings`), so it needs its colon.
        // So do several where they may open a title (`Cover title design`).
        let is_label = |label: &String| {
            opens_with(text, label, || !label.contains(' ') || source.rule.has_display_text && goes_on(label))
        };
        let is_phrase =
            |phrase: &String| opens_with(text, phrase.trim_end_matches(':'), || phrase.ends_with(':'));
        // The Czech manuals give a former frequency no label, since its dates show what it is.
        let is_dated = source.rule.nature == Nature::FormerFrequency && source.has(b'b');
        repeats_word
            || is_dated
            || names_function
            || languages.may_open_with_label(source.tag(), text)
                && (languages.labels_of(source.tag()).iter().any(is_label)
                    || languages.typed_in(source.tag()).iter().any(is_phrase))
    })
}

/// Whether the text of a field, before or after its $3, passes the test.
fn opening_text_is(source: &Source<'_>, is_typed: impl Fn(&str) -> bool) -> bool {
    let mut texts = source.texts();
    match texts.next() {
        Some(first) if is_typed(first.value.trim_ascii()) => true,
        Some(first) if first.code == b'3' => {
            texts.next().is_some_and(|second| is_typed(second.value.trim_ascii()))
        }
        _ => false,
    }
}

fn opens_with(text: &str, words: &str, needs_colon: impl FnOnce() -> bool) -> bool {
    strip_words(text, words).is_some_and(|rest| match needs_colon() {
        true => [":", " :", ".--", ". ", "--", ".—"].iter().any(|mark| rest.starts_with(mark)),
        false => !rest.starts_with(char::is_alphanumeric),
    })
}

/// Gives `ISSN` and its like to the pieces whose steps ask for them.
pub(super) fn label_elements<'a>(pieces: &mut [Piece<'a>], labels: &'a Labels) {
    let mut before = "";
    for piece in pieces {
        if let Some(key) = piece.step.constant {
            label_element(piece, labels.get(key), before);
        }
        before = piece.text;
    }
}

/// A typed label gives way to the generated one, so that the number after it can be hyphenated.
pub(super) fn label_element<'a>(piece: &mut Piece<'a>, label: &'a str, before: &str) {
    let word = label.split(' ').next().unwrap_or(label);
    // `$z0316107515 (invalid)`
    let qualifier = label[word.len()..].trim_start();
    let is_qualified = qualifier.starts_with('(') && piece.text.trim_end_matches('.').ends_with(qualifier);
    let label = if is_qualified { word } else { label };
    let is_bare_number = piece.text.starts_with(|c: char| c.is_ascii_digit());
    // `$a(váz.)`: the qualifier of a book that has no number.
    if word.is_empty() || piece.text.starts_with('(') && !piece.text.contains(|c: char| c.is_ascii_digit()) {
        return;
    }
    if before.strip_suffix(word).is_some_and(|rest| !rest.ends_with(char::is_alphanumeric)) {
        if piece.is_supplied {
            piece.mark = Mark::Space;
        }
        return;
    }
    if is_bare_number {
        piece.label = label;
        return;
    }
    let rest = strip_words(piece.text, label).or_else(|| strip_words(piece.text, word));
    let number = rest
        .filter(|rest| !rest.starts_with(char::is_alphabetic))
        .map(|rest| rest.trim_start_matches([' ', ':']));
    match number.filter(|number| number.starts_with(char::is_alphanumeric)) {
        Some(number) => (piece.label, piece.text) = (label, number),
        // `e-ISSN 1234-5679`, `ISBN-13: …`
        None if number.is_some() || word.len() > 3 && piece.text.contains(word) => {}
        None => piece.label = label,
    }
}

/// Turns `ISBN (invalid) 123 (pbk.)` into `ISBN 123 (invalid ; pbk.)`.
pub(super) fn put_qualifiers_last(pieces: &mut Pieces<'_>) {
    for at in (0..pieces.len()).rev() {
        let number = &mut pieces[at];
        let Some((label, words)) = number.label.strip_suffix(')').and_then(|it| it.split_once(" (")) else {
            continue;
        };
        let text = without_closing_stop(number.text);
        let mut qualifier = Piece {
            opening: "(",
            closing: ")",
            has_stop: number.has_stop || text != number.text,
            ..Piece::plain(number.tag, number.code, Mark::Space, words)
        };
        (number.label, number.text, number.has_stop) = (label, text, false);
        if pieces.get(at + 1).is_some_and(|next| are_same_words(next.text, words)) {
            continue;
        }
        if let Some(next) = pieces.get_mut(at + 1).filter(|next| next.opening == "(") {
            (qualifier.closing, next.opening, next.mark) = ("", "", Mark::Semicolon);
        }
        pieces.insert(at + 1, qualifier);
    }
}
