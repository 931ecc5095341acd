//! The paragraphs of a description as prose for the typesetter.

use isbd_describe::{Element, Paragraph, ParagraphKind};
use isbd_typeset::{Direction, Prose};

/// How the start of a paragraph is stressed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Stress {
    /// A heading without its roles, or a title proper.
    pub bold: bool,
    pub surname_capitals: bool,
}

/// A description's direction, as the typesetter names it.
pub(crate) fn direction(direction: isbd_describe::Direction) -> Direction {
    match direction {
        isbd_describe::Direction::LeftToRight => Direction::LeftToRight,
        isbd_describe::Direction::RightToLeft => Direction::RightToLeft,
    }
}

pub(crate) fn paragraph(paragraph: Paragraph<'_>, stress: Stress) -> Prose {
    let mut prose = Prose::new(direction(paragraph.direction()));
    push_paragraph(&mut prose, paragraph, stress);
    prose
}

/// Adds a paragraph to prose of the same direction.
pub(crate) fn push_paragraph(prose: &mut Prose, paragraph: Paragraph<'_>, stress: Stress) {
    let (mut first, mut bold) = (true, stress.bold);
    let push_label = |prose: &mut Prose, label: Option<&str>| {
        for text in label.into_iter().flat_map(|label| [label, " "]) {
            prose.push(text);
        }
    };
    for area in paragraph.areas() {
        prose.push(area.separator());
        push_label(prose, area.label());
        prose.nest(direction(area.direction()), direction(paragraph.direction()), |prose| {
            for element in area.elements() {
                prose.push(element.mark());
                if let Some(label) = element.label()
                    && element.text().starts_with(char::is_numeric)
                {
                    label.split(' ').for_each(|word| {
                        prose.push(word);
                        prose.tie();
                    });
                } else {
                    push_label(prose, element.label());
                }
                prose.nest(direction(element.direction()), direction(area.direction()), |prose| {
                    if first && stress.surname_capitals && area.is_personal_name() {
                        prose.push(&with_surname_in_capitals(element.text()));
                    } else {
                        prose.push(element.text());
                    }
                });
                prose.push(element.closing());
                bold &= first || continues_entry_element(paragraph.kind(), element);
                if bold {
                    prose.embolden();
                }
                first = false;
            }
        });
    }
}

/// Whether a card still files by `element`: all of a heading but its roles, and the parts of a title proper.
fn continues_entry_element(kind: ParagraphKind, element: Element<'_>) -> bool {
    if kind == ParagraphKind::Heading { !element.is_role() } else { element.is_title_proper() }
}

/// The part of a name under which it files, up to a comma, a qualifier or a title.
pub(crate) fn with_surname_in_capitals(name: &str) -> String {
    let title = name.find(". ").filter(|_| !name.contains(','));
    let end = [name.find([',', '(']), name.find("--"), title].into_iter().flatten().min();
    let (surname, rest) = name.split_at(end.unwrap_or(name.len()));
    surname.to_uppercase() + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_filing_part_of_a_name_is_in_capitals() {
        assert_eq!(with_surname_in_capitals("Müllerová, Olga, 1942-"), "MÜLLEROVÁ, Olga, 1942-");
        assert_eq!(with_surname_in_capitals("St. John, Percy"), "ST. JOHN, Percy");
        assert_eq!(with_surname_in_capitals("Homéros. Ílias"), "HOMÉROS. Ílias");
        assert_eq!(with_surname_in_capitals("Kosmas (kronikář)"), "KOSMAS (kronikář)");
    }
}
