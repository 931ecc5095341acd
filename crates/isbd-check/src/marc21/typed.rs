//! What the system generates, but a cataloguer has typed.

use crate::rules::*;
use crate::subject::{Spot, Subject};

pub(super) fn label(subject: &Subject<'_>, spot: &Spot<'_>) {
    let Some(convention) = spot.convention.filter(|it| it.generates_label(&spot.field)) else { return };
    // $i is the place for a typed label.
    let first = spot.texts().next().filter(|first| first.code != b'i');
    if let Some(label) = first.and_then(|first| convention.typed_label(&spot.field, first.value)) {
        subject.report(TYPED_LABEL, spot.position, &[("text", &subject.quote(spot.position, label))]);
    }
}

pub(super) fn brackets(subject: &Subject<'_>, spot: &Spot<'_>) {
    let Some((opening, closing)) = spot.convention.and_then(|it| it.generated_brackets()) else { return };
    // A call number in 490 $l has parentheses of its own.
    let texts = spot.texts().filter(|subfield| !(spot.field.tag == 490 && subfield.code == b'l'));
    if !texts.clone().next().is_some_and(|first| first.value.starts_with(opening)) {
        return;
    }
    let text: String = texts.map(|subfield| subfield.value).collect();
    let mut depth = 0;
    let end = text.char_indices().find(|(_, character)| {
        depth += i32::from(opening.contains(*character)) - i32::from(closing.contains(*character));
        depth == 0
    });
    if end.is_some_and(|(at, _)| text[at..].trim_end_matches('.') == closing) {
        subject.report(TYPED_BRACKETS, spot.position, &[("opening", &opening), ("closing", &closing)]);
    }
}
