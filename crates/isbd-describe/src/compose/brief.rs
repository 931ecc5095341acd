//! The brief view: name, title, edition, publication and version on one line.

use isbd_marc::HeadingKind;

use super::publication::Imprint;
use super::roles::is_associated;
use super::{Composer, FIXED_FIELD, Side, head};
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark, Piece};
use crate::rules::{Codes, Function, Nature, Section, Step};
use crate::sources::Source;
use crate::text::without_closing_stop;
use crate::{AreaKind, ParagraphKind, Script};

/// How many added entries are looked for in a statement of responsibility. It keeps the time linear.
const COMPARED: usize = 16;

impl<'a> Composer<'a> {
    pub(super) fn brief_view(&mut self) {
        self.opening = Some(ParagraphKind::Body);
        let (main, title) = (self.first_of(Section::Heading), self.first_of(Section::Title));
        let responsibility = title.and_then(|title| title.get(b'c'));
        // A uniform title would only say the title twice.
        let name = main.filter(|main| main.is_name());
        name.into_iter().for_each(|name| self.brief_name(name, AreaKind::Heading));
        let omits_responsibility =
            name.is_some() && !responsibility.is_some_and(|text| self.names_a_work(text));
        if let Some(title) = title.or(main.filter(|_| name.is_none())) {
            let mut scripts = self.in_both_scripts(title).peekable();
            while let Some(source) = scripts.next() {
                let ending = if scripts.peek().is_some() { Ending::Trimmed } else { Ending::AsRecorded };
                self.read(source, if omits_responsibility { Codes::of(b"c") } else { Codes::NONE }, ending);
                self.write_linked(source, AreaKind::Title);
            }
        }
        if name.is_none() && responsibility.is_none() {
            self.brief_contributor();
        }
        if let Some(edition) = self.first_of(Section::Edition) {
            self.read(edition, Codes::of(b"b"), Ending::AsRecorded);
            self.write(head(edition, AreaKind::Edition));
        }
        self.brief_publication(title.is_some_and(|title| title.get(b'f').is_some()));
        if !self.out.areas.is_empty() {
            self.version(title.is_some_and(|title| title.get(b'h').is_some()));
        }
    }

    /// The name follows the title and has its role, so that nobody takes it for the author's.
    fn brief_contributor(&mut self) {
        let imprint = self.imprint(Side::First).main;
        let is_publisher = |entry: &Source<'_>| {
            let name = entry.all(b'a').chain(entry.all(b'b'));
            let mut words = name.flat_map(|part| part.split([' ', ',', '.'])).take(COMPARED);
            imprint.and_then(|it| it.get(b'b')).is_some_and(|named| words.all(|word| named.contains(word)))
        };
        let names = self.section(Section::AddedEntry).iter().filter(|entry| entry.is_name());
        let contributor = names.min_by_key(|entry| (is_associated(entry), entry.get(b't').is_some()));
        // $5 marks a name that concerns one library's copy, and a publisher stands in the imprint already.
        if let Some(contributor) = contributor.filter(|it| it.get(b'5').is_none() && !is_publisher(it)) {
            self.brief_name(contributor, AreaKind::AddedEntry);
            self.write_roles(std::slice::from_ref(contributor));
        }
    }

    fn brief_name(&mut self, name: &'a Source<'a>, kind: AreaKind) {
        for source in self.in_both_scripts(name) {
            self.read_heading(source);
            let work = self.pieces.iter().position(|piece| piece.code == b't');
            self.pieces
                .truncate(work.filter(|_| !self.section(Section::Title).is_empty()).unwrap_or(usize::MAX));
            self.write_linked(source, kind);
        }
    }

    fn write_linked(&mut self, source: &Source<'a>, kind: AreaKind) {
        if self.write(head(source, kind)) {
            self.link_area(source);
        }
    }

    fn in_both_scripts(&self, source: &'a Source<'a>) -> impl Iterator<Item = &'a Source<'a>> + use<'a> {
        let original =
            self.section(source.rule.section).iter().find(|it| it.partner == Some(source.position));
        [source].into_iter().chain(original)
    }

    /// Without a collective title, the second work stands in 245 $c, after the author of the first.
    fn names_a_work(&self, responsibility: &str) -> bool {
        let contained = self.section(Section::AddedEntry).iter().take(COMPARED).filter_map(|entry| {
            let is_title = entry.heading?.kind != HeadingKind::Term && !entry.is_name();
            entry.get(if is_title { b'a' } else { b't' }).map(|title| title.trim_end_matches(['.', ',']))
        });
        let mut titles = contained.filter(|title| !title.is_empty());
        responsibility.contains(" / ")
            || titles
                .any(|title| responsibility.split_once(". ").is_some_and(|(_, rest)| rest.contains(title)))
    }

    fn brief_publication(&mut self, title_has_date: bool) {
        // An early century has one digit: `7--?`.
        let is_year = |pair: &[u8]| matches!(pair, [b'0'..=b'9', b'0'..=b'9' | b'-']);
        let has_year = |text: &str| text.as_bytes().windows(2).any(is_year);
        let Imprint { main, place, .. } = self.imprint(Side::First);
        let imprint = main.or(self.first_of(Section::Publication));
        let mut has_date = title_has_date;
        if let Some(imprint) = imprint {
            if let Some(place) = place {
                self.read_statement(place, Ending::Trimmed);
            }
            let first = self.read_part_of_statement(imprint, Codes::of(b"3efg"), Ending::AsRecorded);
            self.attach(first, Mark::Colon);
            // A date that was typed into the wrong subfield is known by its year.
            let coded = self.reading.coded_years().map(|(start, _)| start);
            has_date |= self.pieces.iter().any(|piece| match piece.code {
                b'c' | b'd' => has_year(piece.text),
                _ => coded.is_some_and(|year| piece.text.contains(year)),
            });
        }
        // A year alone does not say where an article is to be found.
        let host = self.host().filter(|_| self.pieces.iter().all(|piece| piece.code == b'c'));
        has_date |= host.is_some_and(|host| host.all(b'g').chain(host.all(b'd')).any(has_year));
        if !has_date && !self.out.areas.is_empty() {
            self.add_date(has_year);
        }
        self.write(
            imprint.map_or(AreaHead::new(AreaKind::Publication, FIXED_FIELD), |it| {
                head(it, AreaKind::Publication)
            }),
        );
        if let Some(host) = host {
            self.note(host);
        }
    }

    /// Adds the date of any other statement, else that of 008.
    fn add_date(&mut self, has_year: impl Fn(&str) -> bool) {
        let dated = self.section(Section::Publication).iter().find(|it| it.get(b'c').is_some_and(&has_year));
        // The date of a distributor or a printer must not seem to be the publisher's.
        let is_anothers = |it: &&Source<'_>| {
            matches!(it.rule.nature, Nature::Statement(Function::Distribution | Function::Manufacture))
        };
        if let Some(statement) = dated.filter(is_anothers) {
            self.write(head(statement, AreaKind::Publication));
        }
        let first = self.pieces.len();
        if let Some(statement) = dated {
            self.read_part_of_statement(statement, Codes::ALL.without(Codes::of(b"c")), Ending::Trimmed);
        } else if let Some((start, end)) = self.reading.coded_years().filter(|_| !self.is_hidden(FIXED_FIELD))
        {
            self.pieces.push(year(start));
            let hyphened =
                |end: Piece<'a>| Piece { opening: if end.opening.is_empty() { "-" } else { "-[" }, ..end };
            self.pieces.extend(end.map(year).map(hyphened));
        }
        if let Some([last, date, ..]) = first.checked_sub(1).map(|last| &mut self.pieces[last..]) {
            (last.text, last.has_stop, date.mark) = (without_closing_stop(last.text), false, Mark::Comma);
        }
    }

    /// An unlinked 880 serves only where the record has nothing else.
    pub(super) fn first_of(&self, section: Section) -> Option<&'a Source<'a>> {
        let sources = self.section(section);
        sources.iter().find(|source| source.script == Script::Regular).or(sources.first())
    }
}

/// A year of 008, with a hyphen for each digit that is not known: `[19--]`.
fn year(coded: &str) -> Piece<'_> {
    let known = coded.trim_end_matches(|c: char| !c.is_ascii_digit());
    let (opening, closing) = match coded.len() - known.len() {
        0 => ("", ""),
        1 => ("[", "-]"),
        _ => ("[", "--]"),
    };
    Piece { opening, closing, ..Piece::new(FIXED_FIELD, b'c', &Step::OTHER, Mark::None, known) }
}
