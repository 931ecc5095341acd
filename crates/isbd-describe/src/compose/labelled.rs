//! The labelled view: what an OPAC's detail page shows.

use std::collections::HashSet;

use super::isbd::BEFORE_PUBLICATION;
use super::{BOTH_SIDES, Composer, constants, head};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::{Ending, Piece, strip_typed};
use crate::rules::{Brackets, Codes, Section};
use crate::sources::Source;

impl<'a> Composer<'a> {
    pub(super) fn labelled_view(&mut self) {
        self.heading_rows(Section::Heading, AreaKind::Heading);
        let [title, edition, material_specific] = BEFORE_PUBLICATION;
        self.rows(title);
        self.rows((Section::UniformTitle, AreaKind::UniformTitle));
        self.rows(edition);
        self.rows(material_specific);
        self.rows((Section::Publication, AreaKind::Publication));
        self.rows((Section::PhysicalDescription, AreaKind::PhysicalDescription));
        self.content_form();
        self.series_rows();
        self.notes(&BOTH_SIDES);
        self.heading_rows(Section::Subject, AreaKind::Subject);
        self.heading_rows(Section::AddedEntry, AreaKind::AddedEntry);
        self.identifiers(&BOTH_SIDES);
        self.rows((Section::Location, AreaKind::Location));
    }

    fn rows(&mut self, (section, kind): (Section, AreaKind)) {
        for source in self.section(section).iter().filter(|source| source.is_displayed) {
            match section {
                Section::Publication => self.read_statement(source, Ending::AsRecorded),
                _ => self.read(source, Codes::NONE, Ending::AsRecorded),
            };
            // Link text often repeats the materials specified.
            if kind == AreaKind::Location
                && source.get(b'3').is_some()
                && source.get(b'3') == source.get(b'y')
            {
                self.pieces.clear();
                self.read(source, Codes::of(b"y"), Ending::AsRecorded);
            }
            self.write_field_row(source, head(source, kind));
        }
    }

    /// The caption does what generated brackets do in the ISBD view.
    pub(super) fn write_field_row(&mut self, source: &'a Source<'a>, head: AreaHead<'_>) {
        if let Some(brackets) = source.rule.brackets {
            strip_typed(&mut self.pieces, brackets);
        }
        let label = constants::label(source, self.labels, &self.describer.languages);
        let names_work = || matches!(source.tag.number(), Some(730 | 740)) || source.get(b't').is_some();
        let caption = match source.rule.section {
            Section::AddedEntry if names_work() && source.ind2 == b'2' => "caption.analytic",
            Section::AddedEntry if names_work() => "caption.added-title",
            _ => source.rule.caption,
        };
        self.write_row(caption, AreaHead { label: &label, ..head });
    }

    fn heading_rows(&mut self, section: Section, kind: AreaKind) {
        // Records repeat a subject for each thesaurus that has it.
        let mut subjects = HashSet::new();
        for source in self.section(section) {
            let link = self.link(source);
            self.read(source, source.roles(), Ending::Trimmed);
            let mut text = String::from(source.rule.caption);
            Piece::write_all(&self.pieces, &mut text);
            if self.pieces.is_empty() || kind == AreaKind::Subject && !subjects.insert(text) {
                self.pieces.clear();
                continue;
            }
            self.write_field_row(source, AreaHead { link: &link, ..head(source, kind) });
            self.read_roles(source);
            self.write(AreaHead { brackets: Some(Brackets::Round), ..head(source, AreaKind::Role) });
        }
    }
}
