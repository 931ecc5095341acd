//! The paragraphs of a description, set in rows at their indentions.

use isbd_describe::{CardSettings, Description, Paragraph, ParagraphKind, Script};
use isbd_record::Selector;
use isbd_typeset::{Prose, Typesetter};

use super::frame::{Frame, Part, Row};
use super::wording;
use crate::wording::{Stress, paragraph as prose_of};

/// What the cards of one record say, and how it is shaped.
pub(super) struct Matter<'a> {
    pub description: &'a Description,
    pub frame: &'a Frame,
    paragraphs: Vec<Paragraph<'a>>,
    /// How many paragraphs lead up to the title, itself included.
    lead: usize,
    /// Whether the main entry is the title.
    pub under_title: bool,
}

impl<'a> Matter<'a> {
    pub fn new(description: &'a Description, settings: &CardSettings, frame: &'a Frame) -> Matter<'a> {
        let is_printed = |paragraph: &Paragraph<'_>| {
            let Some(tag) = paragraph.areas().next().map(|area| area.tag()) else { return false };
            let listed = |selectors: &[Selector]| selectors.iter().any(|selector| selector.matches(tag));
            paragraph.kind() != ParagraphKind::Note
                || (listed(&settings.notes) && !listed(&settings.omit_notes))
        };
        let paragraphs: Vec<Paragraph<'a>> = description.paragraphs().filter(is_printed).collect();
        let last = |kind| paragraphs.iter().rposition(|paragraph| paragraph.kind() == kind);
        let heading = last(ParagraphKind::Heading);
        let lead = heading.or(last(ParagraphKind::Body)).map_or(0, |position| position + 1);
        Matter { description, frame, paragraphs, lead, under_title: heading.is_none() }
    }

    pub fn is_empty(&self) -> bool {
        self.paragraphs.is_empty()
    }

    /// The main entry's heading or title. It is bold only on the card that files under it.
    pub fn lead(&self, bold: bool, typesetter: &mut Typesetter<'_>) -> Vec<Row> {
        self.paragraphs[..self.lead].iter().flat_map(|&one| self.rows(one, bold, typesetter)).collect()
    }

    /// All that follows the lead.
    pub fn rest(&self, accession_numbers: bool, typesetter: &mut Typesetter<'_>) -> Vec<Row> {
        let paragraphs = self.paragraphs[self.lead..].iter();
        let mut rows: Vec<Row> = paragraphs.flat_map(|&one| self.rows(one, false, typesetter)).collect();
        let [first, second, _] = self.frame.indentions;
        let accession = accession_numbers.then(|| wording::accession_numbers(self.description));
        for prose in [wording::tracings(self.description)].into_iter().chain(accession) {
            rows.extend(self.frame.rows(typesetter.set(&prose, self.frame.small), second, first, Part::Foot));
        }
        for part in [Part::Note, Part::Foot] {
            if let Some(row) = rows.iter_mut().find(|row| row.part == part) {
                row.gap = self.frame.gap();
            }
        }
        rows
    }

    /// The heading that continuation cards repeat.
    pub fn heading(&self, bold: bool) -> Option<Prose> {
        let headings = self.paragraphs.iter().filter(|paragraph| paragraph.kind() == ParagraphKind::Heading);
        let heading = headings.min_by_key(|heading| heading.script() != Script::Regular)?;
        Some(prose_of(*heading, Stress { bold, surname_capitals: self.frame.surname_capitals }))
    }

    fn rows(&self, paragraph: Paragraph<'_>, bold: bool, typesetter: &mut Typesetter<'_>) -> Vec<Row> {
        let Frame { indentions: [first, second, third], size, small, surname_capitals, .. } = *self.frame;
        let stressed = Stress { bold, surname_capitals };
        let (start, run_on, size, part, stress) = match paragraph.kind() {
            ParagraphKind::Heading => (first, third, size, Part::Heading, stressed),
            ParagraphKind::UniformTitle | ParagraphKind::ContentForm => {
                (second, first, size, Part::Heading, Stress::default())
            }
            ParagraphKind::Body if self.under_title => (first, second, size, Part::Description, stressed),
            ParagraphKind::Body | ParagraphKind::Collation | ParagraphKind::Row => {
                (second, first, size, Part::Description, Stress::default())
            }
            ParagraphKind::Note | ParagraphKind::Identifier => {
                (second, first, small, Part::Note, Stress::default())
            }
        };
        self.frame.rows(typesetter.set(&prose_of(paragraph, stress), size), start, run_on, part)
    }
}
