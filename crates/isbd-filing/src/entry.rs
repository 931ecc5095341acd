//! One access point, written into a key.

use crate::alphabet::Alphabet;
use crate::fold::{self, Kind, Rules};
use crate::form::{self, Openers, is_word};
use crate::key::{Key, SUBJECT};
use crate::nonfiling::{self, Warnings};
use crate::roles::{AccessPoint, Place, Role};

/// Appends the field's form and parts. False, and nothing is written, if it has no text that files.
pub(crate) fn write(
    point: AccessPoint,
    rules: Rules,
    alphabet: &Alphabet,
    key: &mut Key,
    mut warnings: Warnings,
) -> bool {
    let before_line = key.form.len();
    key.start_line();
    let line = key.form.len();
    let mut openers = Openers::default();
    let mut in_second_part = false;
    for subfield in point.field.subfields() {
        let Some(role) = point.role(subfield.code) else { continue };
        let mut text = form::trim(subfield.value);
        let is_first = key.form.len() == line;
        if text.is_empty() || !(is_first || text.contains(is_word)) {
            continue;
        }
        if !is_first {
            punctuate(&mut key.form, line, role, text);
        } else {
            let cut = nonfiling::skipped(&point, subfield.value, warnings.as_deref_mut());
            openers.note(&text[..cut]);
            text = &text[cut..];
        }
        let start = key.form.len();
        form::push(&mut key.form, text);
        if is_first {
            openers.drop_leading(&mut key.form, start);
        }
        openers.drop_closing(&mut key.form, start);

        if role.place == Place::Opens && !in_second_part && !key.folded.is_empty() {
            in_second_part = true;
            end_first_part(point, alphabet, key);
        } else if role.place == Place::Volume {
            fold::push_break(&mut key.folded);
        }
        let is_dated = role.place == Place::Subdivision && subfield.code == b'y';
        let kind = if is_dated && rules.code != fold::Code::Ala { Kind::Figures } else { role.kind };
        rules.fold(&key.form[start..], kind, &mut key.folded);
    }
    if key.form.len() == line {
        key.form.truncate(before_line);
        key.folded.clear();
        return false;
    }
    form::drop_dangling(&mut key.form, line);
    if in_second_part {
        key.end_part(alphabet)
    } else {
        end_first_part(point, alphabet, key)
    }
    true
}

fn end_first_part(point: AccessPoint, alphabet: &Alphabet, key: &mut Key) {
    key.end_part(alphabet);
    if point.is_subject() {
        key.bytes.extend(SUBJECT);
    }
}

/// Writes what goes between two subfields: a space after a recorded mark, else the role's mark.
fn punctuate(form: &mut String, line: usize, role: Role, next: &str) {
    let is_marked = match role.place {
        Place::Subdivision => {
            form::drop_dangling(form, line);
            false
        }
        Place::Opens | Place::Volume if role.mark != ". " => form.ends_with([':', ';', '=', ',']),
        _ => form.ends_with(['.', ',', ':', ';', '=', '/', '-', '?', '!']) || next.starts_with('('),
    };
    form.push_str(if is_marked || next.starts_with([':', ';', '=']) { " " } else { role.mark });
}
