//! What the cards of one record say, shaped once for all the densities at which it may be tried.

use isbd_describe::{Description, Direction, Paragraph, ParagraphKind, Script, ShelfFacts};
use isbd_record::Selector;
use isbd_typeset::{ShapedText, StyledText, Typesetter};

use super::frame::{Density, Frame, Part, Row};
use super::{foot, wording};
use crate::settings::CardSettings;
use crate::wording::{Emphasis, direction, paragraph as styled_paragraph, push_paragraph};

/// The indentions at which most paragraphs start and run on, counted from 0.
const INDENTED: [usize; 2] = [1, 0];

/// The most bytes of the description that a short card repeats.
const SHORT_DESCRIPTION: usize = 400;

/// A paragraph that is shaped, but not yet broken into lines.
pub(super) struct ShapedParagraph {
    shaped_text: ShapedText,
    /// Its width as a multiple of the type size.
    ems: f32,
    part: Part,
    /// Where it starts and where it runs on, as positions among the three indentions.
    indentions: [usize; 2],
}

/// The paragraphs that are printed, in the groups that are set differently.
#[derive(Clone)]
pub(super) struct CardContent<'a> {
    pub description: &'a Description,
    /// For a shelf-list card, its shelf.
    shelf: Option<&'a ShelfFacts>,
    pub call_number: &'a [String],
    frame: Frame,
    /// The heading, or else the paragraph that starts with the title.
    lead: Vec<Paragraph<'a>>,
    body: Vec<Paragraph<'a>>,
    /// The notes and the standard numbers.
    notes: Vec<Paragraph<'a>>,
    /// Whether the main entry is the title.
    pub under_title: bool,
    /// Whether it is a further shelf-list card, which has no notes and no tracings.
    is_short: bool,
    /// Whether the short title and the date stand for a description that is too long for a short card.
    has_short_title: bool,
}

impl<'a> CardContent<'a> {
    pub fn new(
        description: &'a Description,
        shelf: Option<&'a ShelfFacts>,
        settings: &CardSettings,
        frame: Frame,
    ) -> CardContent<'a> {
        let call_number = shelf.map_or(&description.card().call_number, |shelf| &shelf.call_number);
        let is_printed = |paragraph: &Paragraph<'_>| {
            let Some(area) = paragraph.areas().next() else { return false };
            let listed =
                |selectors: &[Selector]| selectors.iter().any(|selector| selector.matches(area.tag()));
            let is_wanted = paragraph.kind() != ParagraphKind::Note
                || (listed(&settings.notes) && !listed(&settings.omit_notes));
            is_wanted && !(is_note(paragraph) && repeats(area.body(), call_number))
        };
        let mut lead: Vec<Paragraph<'a>> = description.paragraphs().filter(is_printed).collect();
        let last = |kind| lead.iter().rposition(|paragraph| paragraph.kind() == kind);
        let heading = last(ParagraphKind::Heading);
        let rest = lead.split_off(heading.or(last(ParagraphKind::Body)).map_or(0, |position| position + 1));
        let (notes, body) = rest.into_iter().partition(is_note);
        CardContent {
            description,
            shelf,
            call_number,
            frame,
            lead,
            body,
            notes,
            under_title: heading.is_none(),
            is_short: false,
            has_short_title: false,
        }
    }

    /// What the further shelf-list cards repeat. It is bounded, because a record may have thousands of them.
    pub fn shortened(mut self) -> CardContent<'a> {
        let mut length = 0;
        for paragraphs in [&mut self.lead, &mut self.body] {
            paragraphs.retain(|paragraph| {
                length += paragraph.text().len();
                length <= SHORT_DESCRIPTION
            });
        }
        let has_title =
            self.lead.iter().chain(&self.body).any(|paragraph| paragraph.kind() == ParagraphKind::Body);
        CardContent { notes: Vec::new(), is_short: true, has_short_title: !has_title, ..self }
    }

    /// The same for another shelf.
    pub fn on_shelf(&self, shelf: &'a ShelfFacts) -> CardContent<'a> {
        CardContent { shelf: Some(shelf), call_number: &shelf.call_number, ..self.clone() }
    }

    /// The main entry's heading or title. It is bold only on the card that files under it.
    pub fn lead(&self, bold: bool, typesetter: &mut Typesetter) -> Vec<ShapedParagraph> {
        self.lead.iter().map(|&paragraph| self.shape(paragraph, bold, typesetter)).collect()
    }

    /// The rest of the description, up to the notes.
    pub fn body(&self, typesetter: &mut Typesetter) -> Vec<ShapedParagraph> {
        let mut body: Vec<_> =
            self.body.iter().map(|&paragraph| self.shape(paragraph, false, typesetter)).collect();
        if self.has_short_title {
            let facts = self.description.card();
            let parts = [&facts.short_title, &facts.date]
                .map(|text| &text[..text.floor_char_boundary(SHORT_DESCRIPTION)]);
            let title = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(" … ");
            body.push(self.set(&StyledText::plain(&title), Part::Description, INDENTED, typesetter));
        }
        body
    }

    /// The notes and standard numbers.
    pub fn notes(&self, density: Density, typesetter: &mut Typesetter) -> Vec<ShapedParagraph> {
        let run_together = |one: &Paragraph<'_>, next: &Paragraph<'_>| {
            // Right-to-left notes often have a Latin caption, and in one paragraph their order would be lost.
            [one, next].iter().all(|note| note.direction() == Direction::LeftToRight)
                && (density == Density::Tight || (density > Density::Open && one.kind() == next.kind()))
        };
        let paragraphs = self.notes.chunk_by(run_together).map(|notes| {
            let mut styled = StyledText::new(direction(notes[0].direction()));
            for (position, &note) in notes.iter().enumerate() {
                if let Some(before) = notes[..position].last() {
                    styled.push(&self.description.card().separator_after(before.text()));
                }
                push_paragraph(&mut styled, note, Emphasis::default());
            }
            self.set(&styled, Part::Note, INDENTED, typesetter)
        });
        paragraphs.collect()
    }

    pub fn tracings(&self, typesetter: &mut Typesetter) -> ShapedParagraph {
        let tracings =
            if self.is_short { StyledText::plain("") } else { wording::tracings(self.description) };
        self.set(&tracings, Part::Foot, INDENTED, typesetter)
    }

    /// What stands under the tracings.
    pub fn numbers(&self, density: Density, typesetter: &mut Typesetter) -> Vec<ShapedParagraph> {
        let paragraphs = foot::paragraphs(self.description, self.shelf, self.is_short, &self.frame, density);
        paragraphs.iter().map(|styled| self.set(styled, Part::Foot, [0, 1], typesetter)).collect()
    }

    /// The heading that continuation cards repeat.
    pub fn heading(&self, bold: bool) -> Option<StyledText> {
        let headings = self.lead.iter().filter(|paragraph| paragraph.kind() == ParagraphKind::Heading);
        let heading = headings.min_by_key(|heading| heading.script() != Script::Regular)?;
        Some(styled_paragraph(*heading, Emphasis { bold, surname_capitals: self.frame.surname_capitals }))
    }

    /// The heading on top of an added entry.
    pub fn added_heading(&self, styled: &StyledText, typesetter: &mut Typesetter) -> ShapedParagraph {
        self.set(styled, Part::Top, [1, 2], typesetter)
    }

    fn shape(&self, paragraph: Paragraph<'_>, bold: bool, typesetter: &mut Typesetter) -> ShapedParagraph {
        let emphasised = Emphasis { bold, surname_capitals: self.frame.surname_capitals };
        let (part, indentions, emphasis) = match paragraph.kind() {
            ParagraphKind::Heading => (Part::Heading, [0, 2], emphasised),
            ParagraphKind::UniformTitle | ParagraphKind::ContentForm => {
                (Part::Heading, INDENTED, Emphasis::default())
            }
            ParagraphKind::Body if self.under_title => (Part::Description, [0, 1], emphasised),
            _ => (Part::Description, INDENTED, Emphasis::default()),
        };
        self.set(&styled_paragraph(paragraph, emphasis), part, indentions, typesetter)
    }

    fn set(
        &self,
        styled: &StyledText,
        part: Part,
        indentions: [usize; 2],
        typesetter: &mut Typesetter,
    ) -> ShapedParagraph {
        let size = self.frame.size_of(part);
        let shaped_text = typesetter.set(styled, size);
        ShapedParagraph { ems: shaped_text.width() / size, shaped_text, part, indentions }
    }
}

impl ShapedParagraph {
    pub fn rows(&self, frame: &Frame) -> Vec<Row> {
        let [first, other] = self.indentions.map(|position| frame.indentions[position]);
        frame.rows(self.shaped_text.resized(frame.size_of(self.part)), first, other, self.part)
    }

    /// Its height if every line were full. This is much quicker to find than its rows.
    pub fn least_height(&self, frame: &Frame) -> f32 {
        let size = frame.size_of(self.part);
        let [first, other] = self.indentions.map(|position| frame.right - frame.indentions[position]);
        // The space at which a line breaks takes no room, and is narrower than this.
        let space = size / 3.0;
        match self.ems * size {
            0.0 => 0.0,
            width => (1.0 + ((width - first) / (other + space)).ceil().max(0.0)) * size * frame.spacing,
        }
    }
}

fn is_note(paragraph: &Paragraph<'_>) -> bool {
    matches!(paragraph.kind(), ParagraphKind::Note | ParagraphKind::Identifier)
}

/// Whether a note says nothing but the call number. Spaces and a closing stop do not count.
fn repeats(note: &str, call_number: &[String]) -> bool {
    let marks = |text| str::chars(text).filter(|one| !one.is_whitespace());
    let mut note = marks(note);
    !call_number.is_empty()
        && call_number.iter().flat_map(|part| marks(part)).all(|one| note.next() == Some(one))
        && note.all(|one| one == '.')
}
