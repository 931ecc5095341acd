//! What a person or body did: relator terms, and relator codes in words.

use isbd_marc::Relator;
use isbd_record::Tag;

use super::{Context, Draft, MOST_WORDS, add_words};
use crate::AreaKind;
use crate::punctuation::{Mark, Piece, Pieces};
use crate::rules::Brackets;
use crate::sources::Source;
use crate::text::{strip_words, without_closing_stop};

/// The letters in the longest word that is taken for an abbreviation though no list has it, such as `Oprac.`
const LONGEST_ABBREVIATION: usize = 5;

/// The roles in parentheses that follow a heading.
pub(super) fn area<'a>(context: &Context<'a>, tag: Tag, sources: &[&Source<'a>]) -> Draft<'a> {
    let mut area =
        Draft { mark: Some(Mark::Space), ..Draft::new(AreaKind::Role, tag, pieces(context, sources)) };
    area.enclose(Some(Brackets::Round));
    area
}

/// The roles that these fields give to one heading, each named once.
pub(super) fn pieces<'a>(context: &Context<'a>, sources: &[&Source<'a>]) -> Pieces<'a> {
    let mut roles = context.list([]);
    for source in sources.iter().take(MOST_WORDS) {
        if let Some(code) = source.heading.and_then(|heading| heading.role) {
            source
                .all(code)
                .for_each(|term| add_words(&mut roles, source.tag(), code, trimmed(context, term)));
        }
        if source.has(b'4') {
            add_coded(context, source, &mut roles);
        }
    }
    roles
}

/// Adds the words for the relator codes that no term says already.
fn add_coded<'a>(context: &Context<'a>, source: &Source<'a>, roles: &mut Pieces<'a>) {
    // Terms that we have no words for cannot be told from the codes beside them, so they are taken to be theirs.
    let is_unknown =
        |term: &&Piece<'_>| !term.text.split(' ').any(|word| context.languages.is_role_word(word));
    let (terms, mut unknown_terms) = (roles.len(), roles.iter().filter(is_unknown).count());
    for Relator { code, is_uri } in source.relators().take(MOST_WORDS) {
        let (role, count) = (context.labels.of_code("role", code), roles.len());
        if role.is_empty() && is_uri && count > 0 || is_typed(context, code, &roles[..terms]) {
            continue;
        }
        if unknown_terms > 0 {
            unknown_terms -= 1;
        } else if !role.is_empty() {
            add_words(roles, source.tag(), b'4', role);
        } else {
            // A code that we have no words for is shown as what it is.
            add_words(roles, source.tag(), b'4', code);
            roles[count..].iter_mut().for_each(|piece| piece.label = context.labels.get("note.role-code"));
        }
    }
}

/// Whether one of the terms is that of this code in any language, or the start of it.
fn is_typed(context: &Context<'_>, code: &str, terms: &[Piece<'_>]) -> bool {
    // A label may name two roles: `nakladatel, vydavatel`.
    let labels = context.languages.all.iter().map(|labels| labels.of_code("role", code));
    let roles = labels.flat_map(|label| label.split(", ").chain([label])).filter(|role| !role.is_empty());
    terms.iter().map(|term| term.text.trim_end_matches('.')).any(|term| {
        roles.clone().any(|role| {
            strip_words(role, term).is_some()
                || strip_words(term, role).is_some_and(|rest| !rest.starts_with(' '))
        })
    })
}

/// A term without the mark after it.
fn trimmed<'a>(context: &Context<'_>, recorded: &'a str) -> &'a str {
    let (term, mark) = Mark::split_trailing(recorded, Mark::None);
    let trimmed = if mark.is_some() { term } else { without_closing_stop(term) };
    let word = trimmed.rsplit(' ').next().unwrap_or(trimmed);
    let is_short = word.chars().count() <= LONGEST_ABBREVIATION && word.ends_with(char::is_alphabetic);
    // The list has the abbreviations of English.
    let is_foreign = || context.reading.cataloguing_language() != Some("eng");
    if trimmed != term && is_short && is_foreign() && !context.languages.is_role_word(word) {
        term
    } else {
        trimmed
    }
}
