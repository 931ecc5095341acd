//! The paragraphs of a description as styled text for the typesetter.

use isbd_describe::{Element, Paragraph, ParagraphKind};
use isbd_typeset::{Direction, StyledText};

/// How the start of a paragraph is emphasised.
#[derive(Clone, Copy, Default)]
pub(crate) struct Emphasis {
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

pub(crate) fn paragraph(paragraph: Paragraph<'_>, emphasis: Emphasis) -> StyledText {
    let mut styled = StyledText::new(direction(paragraph.direction()));
    push_paragraph(&mut styled, paragraph, emphasis);
    styled
}

/// Adds a paragraph to text of the same direction.
pub(crate) fn push_paragraph(styled: &mut StyledText, paragraph: Paragraph<'_>, emphasis: Emphasis) {
    let (mut first, mut bold) = (true, emphasis.bold);
    let push_label = |styled: &mut StyledText, label: Option<&str>| {
        for text in label.into_iter().flat_map(|label| [label, " "]) {
            styled.push(text);
        }
    };
    for area in paragraph.areas() {
        styled.push(area.separator());
        push_label(styled, area.label());
        styled.nest(direction(area.direction()), direction(paragraph.direction()), |styled| {
            for element in area.elements() {
                styled.push(element.mark());
                if let Some(label) = element.label()
                    && element.text().starts_with(char::is_numeric)
                {
                    label.split(' ').for_each(|word| {
                        styled.push(word);
                        styled.tie();
                    });
                } else {
                    push_label(styled, element.label());
                }
                styled.nest(direction(element.direction()), direction(area.direction()), |styled| {
                    if first && emphasis.surname_capitals && area.is_personal_name() {
                        styled.push(&with_surname_in_capitals(element.text()));
                    } else {
                        styled.push(element.text());
                    }
                });
                styled.push(element.closing());
                bold &= first || continues_entry_element(paragraph.kind(), element);
                if bold {
                    styled.embolden();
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
