//! What the system generates, but a cataloguer has typed.

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

pub(super) fn label(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some(convention) = checked.convention.filter(|it| it.generates_label(&checked.field)) else { return };
    // $i is the place for a typed label.
    let first = checked.texts().next().filter(|first| first.code != b'i');
    if let Some(label) = first.and_then(|first| convention.typed_label(&checked.field, first.value)) {
        examined.report(TYPED_LABEL, checked.position, &[("text", &examined.quote(checked.position, label))]);
    }
}

pub(super) fn brackets(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some((opening, closing)) = checked.convention.and_then(|it| it.generated_brackets()) else { return };
    // A call number in 490 $l has parentheses of its own.
    let texts = checked.texts().filter(|subfield| !(checked.field.tag == 490 && subfield.code == b'l'));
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
        examined.report(TYPED_BRACKETS, checked.position, &[("opening", &opening), ("closing", &closing)]);
    }
}
