//! Some catalogues give a second script by repeating each field, without 880 or $6.

use super::Source;
use crate::rules::Section;

/// Where the title is repeated in another script, each repeat of a field follows its twin as an 880 would. The
/// sources are in display order. Says whether any does.
pub(super) fn pair(list: &mut [Source<'_>]) -> bool {
    let mut titles = list
        .iter()
        .take_while(|it| it.rule.section <= Section::Title)
        .filter(|it| it.rule.section == Section::Title);
    if !titles.next().zip(titles.next()).is_some_and(|(one, next)| are_twins(one, next)) {
        return false;
    }
    for at in 1..list.partition_point(|source| source.rule.section <= Section::Series) {
        if are_twins(&list[at - 1], &list[at]) {
            (list[at].follows, list[at].partner) = (true, Some(list[at - 1].position));
        }
    }
    true
}

fn are_twins(one: &Source<'_>, next: &Source<'_>) -> bool {
    // Greek is the first script after Latin, whose further letters stand from U+1E00 to U+1EFF.
    let is_latin = |source: &Source<'_>| {
        !source.field.data.contains(|c: char| c.is_alphabetic() && c >= 'Ͱ' && !('Ḁ'..='ỿ').contains(&c))
    };
    one.tag() == next.tag() && !one.follows && !next.follows && is_latin(one) != is_latin(next)
}
