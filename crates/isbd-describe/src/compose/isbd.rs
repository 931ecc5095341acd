//! The ISBD view.

use super::{BOTH_SIDES, Composer, Side};
use crate::rules::Section;
use crate::{AreaKind, Layout, ParagraphKind};

/// The areas that are one field each.
pub(super) const BEFORE_PUBLICATION: [(Section, AreaKind); 3] = [
    (Section::Title, AreaKind::Title),
    (Section::Edition, AreaKind::Edition),
    (Section::MaterialSpecific, AreaKind::MaterialSpecific),
];

impl Composer<'_> {
    pub(super) fn isbd_view(&mut self) {
        let sides = if self.sources.has_following { &BOTH_SIDES[..] } else { &BOTH_SIDES[..1] };
        for (section, paragraph, area) in [
            (Section::Heading, ParagraphKind::Heading, AreaKind::Heading),
            (Section::UniformTitle, ParagraphKind::UniformTitle, AreaKind::UniformTitle),
        ] {
            for source in self.section(section).iter().filter(|source| source.is_displayed) {
                self.opening = Some(paragraph);
                self.field(source, area);
            }
        }
        match self.request.layout {
            Layout::Paragraphs => self.paragraphs(sides),
            Layout::RunIn => sides.iter().for_each(|side| self.run_in(*side)),
        }
    }

    fn paragraphs(&mut self, sides: &[Side]) {
        self.opening = Some(ParagraphKind::ContentForm);
        self.content_form();
        for &side in sides {
            self.opening = Some(ParagraphKind::Body);
            self.areas(&BEFORE_PUBLICATION, side);
            self.publication(side);
        }
        for &side in sides {
            self.opening = Some(ParagraphKind::Collation);
            self.collation(side);
        }
        self.notes(sides);
        self.identifiers(sides);
    }

    fn run_in(&mut self, side: Side) {
        self.opening = Some(ParagraphKind::Body);
        if side == Side::First {
            self.content_form();
        }
        self.areas(&BEFORE_PUBLICATION, side);
        self.publication(side);
        self.collation(side);
        self.notes(&[side]);
        self.identifiers(&[side]);
    }

    fn collation(&mut self, side: Side) {
        self.areas(&[(Section::PhysicalDescription, AreaKind::PhysicalDescription)], side);
        self.series_areas(side);
    }

    #[inline]
    fn areas(&mut self, areas: &[(Section, AreaKind)], side: Side) {
        for &(section, kind) in areas {
            side.of(self.section(section)).for_each(|source| self.field(source, kind));
        }
    }
}
