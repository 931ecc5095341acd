//! What a system leaves in the text of a record, whatever format it is then exported in.
//!
//! These are characters written as references, text that was encoded twice, and fields split for their length.

use std::borrow::Cow;

use isbd_record::{DELIMITER, Field, Record, RecordBuf};

use crate::{
    charset::{doubled, references},
    log::Log,
};

/// Whether the record may have any of these. Nearly none has, so this only searches its bytes.
pub(crate) fn is_needed(record: Record<'_>) -> bool {
    let text = record.text();
    let is_mark = |at: usize| match text[at] {
        b'{' => references::character(&text[at..]).is_some(),
        b'#' => at > 0 && references::character(&text[at - 1..]).is_some(),
        _ => text[..at].ends_with(&[DELIMITER as u8, b'9']),
    };
    doubled::is_suspected(text) || memchr::memchr3_iter(b'{', b'#', b'^', text).any(is_mark)
}

/// How Aleph marks the rest of a field that was too long for it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Continuation {
    /// `$9^`: the next subfields.
    Subfields,
    /// `$9^^`: the rest of the last subfield.
    Text,
}

fn continuation(before: Field<'_>, field: Field<'_>) -> Option<Continuation> {
    let mark = field.subfields().next().filter(|mark| mark.code == b'9' && field.tag == before.tag)?;
    before.subfields().next()?;
    match mark.value.trim() {
        "^" => Some(Continuation::Subfields),
        "^^" => Some(Continuation::Text),
        _ => None,
    }
}

/// Copies a record into `mended`, with its text as it was meant.
pub(crate) fn copy(record: Record<'_>, mended: &mut RecordBuf, log: &mut Log<'_>) {
    mended.clear();
    mended.leader = *record.leader();
    let mut continues = None;
    // The last subfield waits, since the next field may go on with it.
    let mut last: Option<(u8, String)> = None;
    for (position, field) in record.fields().enumerate() {
        if continues.is_none() {
            mended.start_field(field.tag, [field.ind1, field.ind2]);
            mended.set_line(record.line(position));
            if field.subfields().next().is_none() {
                mended.push_text(field.data);
            }
        }
        let mut is_rest = continues == Some(Continuation::Text);
        let mut write = |subfield: Option<(u8, String)>| {
            if let Some((code, text)) = subfield {
                mended.start_subfield(code);
                mended.push_text(&references::resolve(&text));
            }
        };
        for subfield in field.subfields().skip(usize::from(continues.is_some())) {
            let text = doubled::mend(subfield.value, field.tag, log)
                .map_or(Cow::Borrowed(subfield.value), Cow::Owned);
            match &mut last {
                Some((code, start)) if is_rest && *code == subfield.code => join(start, &text),
                _ => write(last.replace((subfield.code, text.into_owned()))),
            }
            is_rest = false;
        }
        continues = record.field(position + 1).and_then(|next| continuation(field, next));
        match &mut last {
            // Aleph trims a field, so it writes a caret for the space that it has split at.
            Some((_, text)) if continues.is_some() => {
                if let Some(length) = text.strip_suffix('^').map(str::len) {
                    text.replace_range(
                        length..,
                        if continues == Some(Continuation::Text) { " " } else { "" },
                    );
                }
            }
            _ => write(last.take()),
        }
    }
}

/// Joins the halves of a subfield. Where no space was kept, one is supplied unless a word was split.
fn join(start: &mut String, rest: &str) {
    let mut ending = start.chars().rev();
    let is_spaced = match (ending.next(), rest.chars().next()) {
        (Some('-'), _) if ending.next().is_some_and(char::is_alphanumeric) => false,
        (Some(last), Some(first)) if last.is_alphanumeric() && first.is_alphanumeric() => {
            first.is_uppercase() && !last.is_uppercase()
        }
        (Some(last), Some(first)) => !" ([".contains(last) && !" .,)]?!".contains(first),
        _ => false,
    };
    if is_spaced {
        start.push(' ');
    }
    start.push_str(rest);
}
