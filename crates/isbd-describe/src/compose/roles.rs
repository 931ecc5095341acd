//! What a person or body did: relator terms, and relator codes in words.

use isbd_marc::text::are_same_words;
use isbd_marc::{Relator, RoleKind};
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

/// The kind of each term and code of a name.
pub(super) fn kinds<'a>(context: &Context<'a>, source: &Source<'a>) -> impl Iterator<Item = RoleKind> {
    let terms = source.heading.and_then(|heading| heading.role).into_iter().flat_map(|code| source.all(code));
    let of_terms =
        terms.map(|term| context.languages.code_of("role", term.trim_end_matches(['.', ',', ' '])));
    source.relators().map(|relator| relator.code).chain(of_terms).take(MOST_WORDS).map(RoleKind::of)
}

/// Whether an added name has to do with a copy, and not with the work. $5 names the library whose copy that is.
pub(super) fn is_associated<'a>(context: &Context<'a>, source: &Source<'a>) -> bool {
    source.has(b'5') || source.has_roles() && kinds(context, source).all(|kind| kind == RoleKind::Associated)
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
    // Otherwise a role with a comma in it could not be told from two.
    if roles.iter().any(|role| role.text.contains(',')) {
        roles.iter_mut().skip(1).for_each(|role| role.mark = Mark::TightSemicolon);
    }
    roles
}

/// Adds the words for the relator codes that no term says already.
fn add_coded<'a>(context: &Context<'a>, source: &Source<'a>, roles: &mut Pieces<'a>) {
    let terms = roles.len();
    // A field that pairs each term with a code says each role twice, also in a language that we have no words for.
    let is_unknown =
        |term: &&Piece<'_>| !term.text.split(' ').any(|word| context.languages.is_role_word(word));
    let is_paired = source.relators().filter(|relator| !relator.is_uri).count() == terms;
    let mut unknown_terms = if is_paired { roles.iter().filter(is_unknown).count() } else { 0 };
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
            add_words(roles, source.tag(), b'4', code);
            // A code that we have no words for is shown as what it is. Some systems have a term in its place.
            let is_code = is_uri || code.len() == 3;
            let label = if is_code { context.labels.get("note.role-code") } else { "" };
            roles[count..].iter_mut().for_each(|piece| piece.label = label);
        }
    }
}

/// Whether one of the terms is that of this code in any language, whole or abbreviated.
fn is_typed(context: &Context<'_>, code: &str, terms: &[Piece<'_>]) -> bool {
    let labels = context.languages.all.iter().map(|labels| labels.of_code("role", code));
    let roles = labels.flat_map(|label| label.split('/')).filter(|role| !role.is_empty());
    terms.iter().any(|Piece { text: term, .. }| {
        roles.clone().any(|role| {
            are_same_words(role, term)
                || term.strip_suffix('.').is_some_and(|start| strip_words(role, start).is_some())
                // A feminine form, such as `autorka`.
                || strip_words(term, role).is_some_and(|rest| !rest.starts_with(' '))
        })
    })
}

/// A term without the mark after it.
fn trimmed<'a>(context: &Context<'_>, recorded: &'a str) -> &'a str {
    let (term, mark) = Mark::split_trailing(recorded, Mark::None);
    let trimmed = if mark.is_some() { term } else { without_closing_stop(term) };
    let word = trimmed.rsplit(' ').next().unwrap_or(trimmed);
    let is_short = word.chars().count() <= LONGEST_ABBREVIATION && word.ends_with(char::is_lowercase);
    // The list has the abbreviations of English.
    let is_foreign = || context.reading.cataloguing_language() != Some("eng");
    if trimmed != term && is_short && is_foreign() && !context.languages.is_role_word(word) {
        term
    } else {
        trimmed
    }
}
