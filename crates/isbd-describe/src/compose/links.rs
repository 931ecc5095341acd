//! Links and ids: of headings, of linking entries, of the record, and of addresses in its text.

use isbd_marc::{Entry, HeadingKind, linked_ids};
use isbd_record::Subfield;

use super::Composer;
use crate::AreaKind;
use crate::description::Target;
use crate::punctuation::{Ending, Mark, Piece};
use crate::rules::{Form, Nature, Section};
use crate::settings::{Filling, Patterns};
use crate::sources::Source;
use crate::text::{addresses, may_have_address, without_closing_stop};

fn ids<'a>(source: &Source<'a>) -> impl Iterator<Item = Subfield<'a>> + use<'a> {
    let hidden = source.hidden;
    linked_ids(&source.field()).filter(move |id| !hidden.has(id.code))
}

/// An id without the code of the organisation that gave it, as in `(OCoLC)123`.
fn bare(id: &str) -> &str {
    id.strip_prefix('(').and_then(|rest| rest.split_once(')')).map_or(id, |(_, number)| number.trim())
}

impl<'a> Composer<'a> {
    pub(super) fn link_record(&mut self) {
        let patterns = &self.describer.links.record;
        if !patterns.is_empty()
            && let Some(id) = self.reading.recorded_id()
            && let Some(link) = patterns.fill(&Filling { id: &id, query: &id, ..Filling::default() })
        {
            self.out.link = self.out.put_aside(&link);
        }
    }

    /// Gives the area that has just been written from a field its link and ids.
    #[inline]
    pub(super) fn link_area(&mut self, source: &Source<'a>) {
        if self.request.links && source.heading.is_some() {
            let mut target = self.target(source);
            if source.rule.section == Section::Title {
                target.link = self.out.link.clone();
            }
            self.out.aim_area(target);
        }
    }

    /// Where the heading that has just been read leads.
    #[inline]
    pub(super) fn target(&mut self, source: &Source<'a>) -> Target {
        let mut target = Target::default();
        if self.request.links && self.found.ids {
            target.ids = self.out.put_ids(ids(source));
        }
        if self.request.links
            && !self.describer.links.is_empty()
            && let Some(link) = self.heading_link(source)
        {
            target.link = self.out.put_aside(&link);
        }
        target
    }

    fn heading_link(&mut self, source: &Source<'a>) -> Option<String> {
        let (links, heading) = (&self.describer.links, source.heading?);
        self.read_heading(source);
        let title_at = self.pieces.iter().position(|piece| piece.code == b't');
        let title_at = if source.is_name() { title_at.unwrap_or(self.pieces.len()) } else { 0 };
        let mut name = Piece::spell(&self.pieces[..title_at]);
        let query = Piece::spell(&self.pieces);
        self.pieces.drain(..title_at);
        self.pieces.iter_mut().take(1).for_each(|first| first.mark = Mark::None);
        let title = self.take_text();
        // A uniform title in 240 is a work of the main entry.
        if source.rule.section == Section::UniformTitle
            && let Some(author) = self.first_of(Section::Heading).filter(|main| main.is_name())
        {
            self.read_heading(author);
            name = self.take_text();
        }
        let ids: Vec<Subfield<'_>> = ids(source).collect();
        let id = ids.first().map_or("", |id| bare(id.value));
        let filling =
            Filling { query: &query, name: &name, title: &title, id, ids: &ids, ..Filling::default() };
        let of_work = || links.name_title.fill(&filling).filter(|_| !name.is_empty() && !title.is_empty());
        match heading.entry {
            _ if matches!(source.rule.nature, Nature::Place | Nature::Keywords) => None,
            Some(Entry::Subject) => links.subject.fill(&filling),
            Some(Entry::Series | Entry::SeriesStatement) => links.series.fill(&filling),
            _ if source.rule.nature == Nature::Transcribed || heading.kind == HeadingKind::QualifiedTitle => {
                None
            }
            _ if !source.is_name() => of_work().or_else(|| links.title.fill(&filling)),
            _ if title.is_empty() => links.name.fill(&filling),
            // A search for an author would find nothing with the title or the id of a work.
            _ => of_work()
                .or_else(|| links.name.fill(&Filling { query: &name, name: &name, ..Filling::default() })),
        }
    }

    /// Links each level of the subject just written to the heading as far as that level, if the profile asks.
    pub(super) fn link_levels(&mut self, source: &Source<'a>) -> bool {
        let patterns: &Patterns = &self.describer.links.subject_level;
        if patterns.is_empty() || source.rule.nature == Nature::Keywords {
            return false;
        }
        self.read(source, source.roles(), Ending::Trimmed);
        let pieces = std::mem::take(&mut self.pieces);
        let mut start = 0;
        for level in pieces.chunk_by(|_, next| next.mark != Mark::Subdivision).take(MOST_LEVELS) {
            let end = start + level.len();
            let filling = Filling { query: &Piece::spell(&pieces[..end]), ..Filling::default() };
            self.out.link_elements(start..end, &patterns.fill(&filling).unwrap_or_default());
            start = end;
        }
        true
    }

    /// Gives a note that has just been written from linking entries their ids, and links their titles.
    pub(super) fn link_related(&mut self, entries: impl Iterator<Item = &'a Source<'a>> + Clone) {
        let ids = self.out.put_ids(entries.clone().flat_map(ids));
        self.out.aim_area(Target { ids, ..Target::default() });
        let mut next = 0;
        for entry in entries.take_while(|_| !self.describer.links.is_empty()) {
            let naming = [b't', b's', b'a'].into_iter().find(|code| entry.get(*code).is_some());
            let Some(at) = self.out.find_element(next, naming) else { return };
            self.out.link_elements(at..at + 1, &self.related_link(entry).unwrap_or_default());
            next = at + 1;
        }
    }

    fn related_link(&self, entry: &Source<'a>) -> Option<String> {
        let links = &self.describer.links;
        let text = |code| {
            without_closing_stop(Mark::split_trailing(entry.get(code).unwrap_or_default(), Mark::None).0)
        };
        let title = if text(b't').is_empty() { text(b's') } else { text(b't') };
        let ids: Vec<Subfield<'_>> = ids(entry).collect();
        let records = || ids.iter().filter(|id| id.code == b'w').map(|id| id.value);
        let (name, issn, isbn) = (text(b'a'), text(b'x'), text(b'z'));
        let by_title = Filling { query: title, name, title, issn, isbn, ..Filling::default() };
        let in_this_catalogue = || {
            let id = records().find_map(|id| self.reading.local_id(id))?;
            links.record.fill(&Filling { id, query: id, ..Filling::default() })
        };
        let id = records().next().map_or("", bare);
        links
            .related
            .fill(&Filling { id, ids: &ids, ..by_title })
            .or_else(in_this_catalogue)
            .or_else(|| links.title.fill(&by_title))
    }

    /// Makes each address in the area being made a piece of its own, which links to it.
    #[inline(always)]
    pub(super) fn link_addresses(&mut self, kind: AreaKind) {
        let is_linked =
            matches!(kind, AreaKind::Note | AreaKind::Contents | AreaKind::Identifier | AreaKind::Location);
        if self.request.links && is_linked {
            self.split_off_addresses();
        }
    }

    #[inline(never)]
    fn split_off_addresses(&mut self) {
        let may_have = |piece: &Piece<'_>| {
            matches!(piece.step.form, Form::Doi | Form::Handle)
                || piece.address.is_empty() && may_have_address(piece.text)
        };
        if self.pieces.iter().any(may_have) {
            let count = self.pieces.len();
            (0..count).for_each(|at| split_at_addresses(self.pieces[at], &mut self.pieces));
            self.pieces.drain(..count);
        }
    }
}

/// No subject has more. It keeps the time linear.
const MOST_LEVELS: usize = 16;

fn split_at_addresses<'a>(piece: Piece<'a>, pieces: &mut Vec<Piece<'a>>) {
    let (Piece { text, step, .. }, first, mut done) = (piece, pieces.len(), 0);
    if !piece.address.is_empty() {
        return pieces.push(piece);
    }
    let part = |text: &'a str| Piece::new(piece.tag, piece.code, step, Mark::None, text);
    for found in addresses(text, step.form) {
        pieces.extend((done < found.start).then(|| part(&text[done..found.start])));
        pieces.push(Piece { address: &text[found.clone()], ..part(&text[found.clone()]) });
        done = found.end;
    }
    if done == 0 {
        let is_number = matches!(step.form, Form::Doi | Form::Handle);
        return pieces
            .push(Piece { address: if is_number { text.trim_end_matches('.') } else { "" }, ..piece });
    }
    pieces.extend((done < text.len()).then(|| part(&text[done..])));
    if let Some(head) = pieces.get_mut(first) {
        (head.mark, head.opening, head.label) = (piece.mark, piece.opening, piece.label);
    }
    if let Some(tail) = pieces.last_mut() {
        (tail.closing, tail.has_stop) = (piece.closing, piece.has_stop);
    }
}
