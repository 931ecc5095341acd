//! The labelled view: what an OPAC's detail page shows.

use isbd_marc::{Entry, Heading, HeadingKind};

use super::isbd::BEFORE_PUBLICATION;
use super::roles::is_associated;
use super::{BOTH_SIDES, Composer, constants, head};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::{Ending, strip_typed};
use crate::rules::{Brackets, Codes, Function, Nature, Section};
use crate::sources::Source;

impl<'a> Composer<'a> {
    pub(super) fn labelled_view(&mut self) {
        self.section(Section::Heading)
            .chunk_by(is_same_name)
            .for_each(|main| self.heading_row(main, AreaKind::Heading));
        let [title, edition, material_specific] = BEFORE_PUBLICATION;
        self.rows(title);
        self.rows((Section::UniformTitle, AreaKind::UniformTitle));
        let generated = self.section(Section::GeneratedNote);
        let runs = || generated.chunk_by(|one, next| one.heading.is_some() == next.heading.is_some());
        runs().filter(|run| run[0].heading.is_some()).for_each(|titles| self.notes_from(titles, &BOTH_SIDES));
        self.rows((Section::OtherTitle, AreaKind::Note));
        self.rows(edition);
        self.rows(material_specific);
        self.publication_rows();
        self.rows((Section::PhysicalDescription, AreaKind::PhysicalDescription));
        self.material_rows();
        self.content_form();
        self.language_rows();
        self.series_rows();
        runs().filter(|run| run[0].heading.is_none()).for_each(|notes| self.notes_from(notes, &BOTH_SIDES));
        self.rows((Section::Detail, AreaKind::Note));
        self.notes_from(self.section(Section::Note), &BOTH_SIDES);
        self.unnoted_host();
        self.subject_rows();
        let entries = self.section(Section::AddedEntry).chunk_by(is_same_name);
        for are_works in [false, true] {
            let of_kind = entries.clone().filter(|entries| names_work(&entries[0]) == are_works);
            of_kind.for_each(|entries| self.heading_row(entries, AreaKind::AddedEntry));
        }
        self.identifiers(&BOTH_SIDES);
        self.number_rows();
        self.location_rows();
        self.copy_rows();
        self.out.group_rows();
    }

    pub(super) fn rows(&mut self, (section, kind): (Section, AreaKind)) {
        for source in self.section(section).iter().filter(|source| source.is_displayed) {
            self.read(source, Codes::NONE, Ending::AsRecorded);
            if matches!(section, Section::MaterialSpecific | Section::Detail) {
                constants::take_typed_caption(&mut self.pieces, self.labels.get(source.rule.caption));
            }
            if source.rule.nature == Nature::Languages && self.pieces.is_empty() {
                source.all(b'a').for_each(|code| self.add_language(source.tag, b'a', code));
            }
            if self.write_field_row(source, head(source, kind)) {
                self.link_area(source);
            }
        }
    }

    /// The caption does what generated brackets do in the ISBD view.
    pub(super) fn write_field_row(&mut self, source: &Source<'a>, head: AreaHead<'_>) -> bool {
        if let Some(brackets) = source.rule.brackets {
            strip_typed(&mut self.pieces, brackets);
        }
        let label = constants::label(source, self.labels, &self.describer.languages);
        self.write_row(self.caption(source), AreaHead { label: &label, ..head })
    }

    /// The key of a field's caption, where its rule alone cannot say.
    fn caption(&self, source: &Source<'a>) -> &'static str {
        match source.rule.section {
            Section::AddedEntry if names_work(source) => {
                if source.ind2 == b'2' {
                    "caption.analytic"
                } else {
                    "caption.added-title"
                }
            }
            Section::AddedEntry
                if source.is_name() && (self.found.roles || self.found.ids) && is_associated(source) =>
            {
                "caption.associated-name"
            }
            Section::Publication
                if source.rule.nature == Nature::Statement(Function::Publication)
                    && self.reading.is_unpublished() =>
            {
                "caption.production"
            }
            Section::Classification if source.rule.nature == Nature::LcClass && !is_lc_class(source) => {
                "caption.classification"
            }
            _ => source.rule.caption,
        }
    }

    /// Writes one row for the fields of one name, with the roles of them all.
    fn heading_row(&mut self, fields: &[Source<'a>], kind: AreaKind) {
        let [source, further @ ..] = fields else { return };
        self.read(source, source.roles().and(Codes::of(b"u")), Ending::Trimmed);
        if !self.write_field_row(source, head(source, kind)) {
            return;
        }
        let has_affiliation = source.is_name() && self.found.affiliation;
        self.link_area(source);
        self.found.roles |= !further.is_empty();
        self.write_roles(fields);
        if has_affiliation {
            self.read(source, Codes::ALL.without(Codes::of(b"u")), Ending::Trimmed);
            self.pieces.iter_mut().for_each(|piece| (piece.opening, piece.closing) = ("", ""));
            self.write(AreaHead {
                brackets: Some(Brackets::Round),
                ..AreaHead::new(AreaKind::Affiliation, source.tag)
            });
        }
    }

    /// A host whose note is suppressed is meant to be named in 580. Without one, the reader still needs it.
    fn unnoted_host(&mut self) {
        let host = self.host().filter(|host| !host.is_displayed && host.get(b't').is_some());
        if let Some(host) = host.filter(|_| self.reading.positions(580).next().is_none()) {
            self.note(host);
        }
    }
}

fn names_work(entry: &Source<'_>) -> bool {
    let is_title =
        |it: &Heading| it.kind == HeadingKind::UniformTitle || it.entry == Some(Entry::RelatedTitle);
    entry.heading.is_some_and(is_title) || entry.get(b't').is_some()
}

/// Libraries also keep shelf numbers of their own in 050. A class has up to three letters before its number.
fn is_lc_class(source: &Source<'_>) -> bool {
    let number = source.get(b'a').unwrap_or_default();
    (1..=3).contains(&number.bytes().take_while(u8::is_ascii_alphabetic).count()) && !number.contains(". ")
}

/// Some catalogues repeat a name for each of its roles.
fn is_same_name(one: &Source<'_>, next: &Source<'_>) -> bool {
    fn name<'a>(source: &Source<'a>) -> impl Iterator<Item = &'a str> {
        let roles = source.roles();
        source
            .texts()
            .filter(move |it| !roles.has(it.code))
            .map(|it| it.value.trim_end_matches([' ', '.', ',']))
    }
    (one.tag, one.ind2) == (next.tag, next.ind2)
        && one.is_name()
        && name(one).eq(name(next))
        && one.get(b'i') == next.get(b'i')
}
