//! The words of a card, paragraph by paragraph.

use isbd_describe::Direction::{LeftToRight, RightToLeft};
use isbd_describe::{AccessKind, AccessPoint, Description, Direction, Element, Paragraph, ParagraphKind};
use isbd_record::Tag;
use unicode_bidi::get_base_direction;

use crate::text::Prose;

/// How the start of a paragraph is stressed.
#[derive(Clone, Copy, Default)]
pub(super) struct Stress {
    /// A heading without its roles, or a title proper.
    pub bold: bool,
    pub surname_capitals: bool,
}

/// A label of the description's language.
pub(super) fn word<'a>(description: &'a Description, key: &str) -> &'a str {
    description.card().words.get(key).map_or("", String::as_str)
}

pub(super) fn paragraph(paragraph: Paragraph<'_>, stress: Stress) -> Prose {
    let mut prose = Prose::new(paragraph.direction());
    let (mut first, mut bold) = (true, stress.bold);
    let push_label = |prose: &mut Prose, label: Option<&str>| {
        for text in label.into_iter().flat_map(|label| [label, " "]) {
            prose.push(text);
        }
    };
    for area in paragraph.areas() {
        prose.push(area.separator());
        push_label(&mut prose, area.label());
        prose.nest(area.direction(), paragraph.direction(), |prose| {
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
                prose.nest(element.direction(), area.direction(), |prose| {
                    if first && stress.surname_capitals && is_personal_name(element.tag()) {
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
    prose
}

/// Whether a card still files by `element`: all of a heading but its roles, and the parts of a title proper.
fn continues_entry_element(kind: ParagraphKind, element: Element<'_>) -> bool {
    let role = if element.tag() == 111 { 'j' } else { 'e' };
    match kind {
        ParagraphKind::Heading => element.code() != role && element.code() != '4',
        _ => element.tag() == 245 && matches!(element.code(), 'n' | 'p'),
    }
}

/// The heading that tops an added-entry card.
pub(super) fn added_heading(point: AccessPoint<'_>, subject_capitals: bool, surname_capitals: bool) -> Prose {
    let heading = match point.kind() {
        AccessKind::Subject if subject_capitals => point.heading().to_uppercase(),
        _ if surname_capitals && is_personal_name(point.tag()) => with_surname_in_capitals(point.heading()),
        _ => point.heading().into(),
    };
    let mut prose = Prose::of(&heading, point.direction()).bold();
    if let Some(roles) = point.roles() {
        // An open date takes no comma.
        prose.push(if heading.ends_with('-') { " " } else { ", " });
        prose.nest(direction_of(roles), point.direction(), |prose| prose.push(roles));
    }
    prose
}

/// `1. Subject. 2. Subject. I. Name. II. Title.`
pub(super) fn tracings(description: &Description) -> Prose {
    let mut prose = Prose::new(LeftToRight);
    let (mut subjects, mut others) = (0, 0);
    for point in description.access_points() {
        let Some(tracing) = point.tracing() else { continue };
        if point.kind() == AccessKind::Subject {
            subjects += 1;
            prose.push(&format!(" {subjects}."));
        } else {
            others += 1;
            prose.push(&format!(" {}.", roman(others)));
        }
        prose.tie();
        prose.nest(direction_of(tracing), LeftToRight, |prose| prose.push(tracing));
        // Without the mark, the next numeral would join a heading that ends right to left.
        if point.direction() == RightToLeft {
            prose.push("\u{200E}");
        }
    }
    prose
}

/// Empty if the record has none.
pub(super) fn accession_numbers(description: &Description) -> Prose {
    match description.card().accession_numbers.as_slice() {
        [] => Prose::new(LeftToRight),
        numbers => {
            Prose::of(&format!("{} {}", word(description, "accession"), numbers.join(", ")), LeftToRight)
        }
    }
}

/// Text whose direction its first letter decides.
pub(super) fn plain(text: &str) -> Prose {
    Prose::of(text, direction_of(text))
}

fn direction_of(text: &str) -> Direction {
    if get_base_direction(text) == unicode_bidi::Direction::Rtl { RightToLeft } else { LeftToRight }
}

fn is_personal_name(tag: Tag) -> bool {
    [100, 600, 700, 800].map(Tag::new).contains(&tag)
}

/// The part of a name under which it files, up to a comma, a qualifier or a title.
fn with_surname_in_capitals(name: &str) -> String {
    let title = name.find(". ").filter(|_| !name.contains(','));
    let end = [name.find([',', '(']), name.find("--"), title].into_iter().flatten().min();
    let (surname, rest) = name.split_at(end.unwrap_or(name.len()));
    surname.to_uppercase() + rest
}

fn roman(mut number: usize) -> String {
    const SIGNS: [&str; 13] = ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];
    const VALUES: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut numeral = String::new();
    for (sign, value) in SIGNS.into_iter().zip(VALUES) {
        numeral.push_str(&sign.repeat(number / value));
        number %= value;
    }
    numeral
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roman_numerals_subtract() {
        assert_eq!([1, 4, 9, 14, 40, 49, 1994].map(roman), ["I", "IV", "IX", "XIV", "XL", "XLIX", "MCMXCIV"]);
    }

    #[test]
    fn only_the_filing_part_of_a_name_is_in_capitals() {
        assert_eq!(with_surname_in_capitals("Müllerová, Olga, 1942-"), "MÜLLEROVÁ, Olga, 1942-");
        assert_eq!(with_surname_in_capitals("St. John, Percy"), "ST. JOHN, Percy");
        assert_eq!(with_surname_in_capitals("Homéros. Ílias"), "HOMÉROS. Ílias");
        assert_eq!(with_surname_in_capitals("Kosmas (kronikář)"), "KOSMAS (kronikář)");
    }
}
