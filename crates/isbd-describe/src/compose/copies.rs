//! Copies and holdings: their rows in the labelled view, and the list that JSON has.

use std::borrow::Cow;

use isbd_marc::{Fact, Item, Material, Origin, Statement};
use isbd_record::{Selector, Tag};

use super::Composer;
use crate::description::AreaHead;
use crate::punctuation::{Mark, Piece};
use crate::rules::Step;
use crate::{AreaKind, ParagraphKind, Script, numbered};

/// A fact of a copy, where it is recorded, and its text.
type Known<'t> = (Fact, Origin, Cow<'t, str>);

fn is_place(fact: Fact) -> bool {
    matches!(fact, Fact::Library | Fact::Location)
}

fn is_call_number(fact: Fact) -> bool {
    fact == Fact::CallNumber
}

/// The key of the word that says what a fact is, where its text alone would not.
fn label(fact: Fact) -> &'static str {
    match fact {
        Fact::Barcode => "copy.barcode",
        Fact::AccessionNumber => "copy.accession",
        Fact::Date => "copy.date",
        Fact::Source => "copy.source",
        Fact::Price => "copy.price",
        Fact::StaffNote => "copy.staff-note",
        _ => "",
    }
}

/// The texts of some facts of a copy.
fn texts<'k>(copy: &'k [Known<'_>], is_meant: fn(Fact) -> bool) -> impl Iterator<Item = &'k str> {
    copy.iter().filter(move |(fact, ..)| is_meant(*fact)).map(|(.., text)| &**text)
}

impl<'a> Composer<'a> {
    /// Puts the list of copies into the description.
    pub(super) fn list_copies(&mut self) {
        let owned =
            |copy: Vec<Known<'_>>| copy.into_iter().map(|(fact, _, text)| (fact, text.into())).collect();
        self.out.copies = self.shown(self.reading.copies()).into_iter().map(owned).collect();
    }

    /// What the profile does not hide of each copy.
    fn shown(&self, items: &'a [Item]) -> Vec<Vec<Known<'a>>> {
        let items = items.iter().filter(|item| !item.tag.is_some_and(|tag| self.is_hidden(tag)));
        let shown = |item: &'a Item| item.facts().filter(|(_, origin, _)| self.shows(*origin)).collect();
        items.map(shown).filter(|facts: &Vec<_>| !facts.is_empty()).collect()
    }

    fn shows(&self, (tag, code): Origin) -> bool {
        let hides = |selector: &Selector| selector.matches(tag) && selector.codes().contains(&code);
        !self.is_hidden(tag) && !self.describer.selection.settings.hide.iter().any(hides)
    }

    /// A place or a call number that all copies share is said once, and each copy has a row with the rest.
    pub(super) fn copy_rows(&mut self) {
        let mut copies = self.shown(self.reading.copies());
        copies.extend(self.shown(self.reading.holders()));
        if copies.iter().flatten().all(|(fact, ..)| !is_call_number(*fact)) {
            self.own_call_number();
        }
        let mut has_one_place = false;
        for is_meant in [is_place, is_call_number] {
            let Some((first, others)) = copies.split_first() else { break };
            if others.iter().all(|other| texts(other, is_meant).eq(texts(first, is_meant))) {
                let shared: Vec<_> = first.iter().filter(|(fact, ..)| is_meant(*fact)).cloned().collect();
                has_one_place |= is_meant(Fact::Library);
                self.copy_row(&shared);
                copies.iter_mut().for_each(|copy| copy.retain(|(fact, ..)| !is_meant(*fact)));
            }
        }
        copies.iter().for_each(|copy| self.copy_row(copy));
        for statement in self.reading.statements() {
            self.statement_row(statement, has_one_place);
        }
    }

    /// The library's number for the record as a whole. That of an agency has its row among the class numbers.
    fn own_call_number(&mut self) {
        let number = self.reading.local_call_number().filter(|it| self.shows(it.origin()));
        if let Some(number) = number {
            self.copy_row(&[(Fact::CallNumber, number.origin(), number.to_string().into())]);
        }
    }

    /// The caption says what the row is about: a piece, else a place, else a call number, else only a note.
    fn copy_row(&mut self, facts: &[Known<'_>]) {
        let is_of_piece =
            |fact| !is_place(fact) && !matches!(fact, Fact::CallNumber | Fact::Note | Fact::StaffNote);
        let (caption, kind) = match facts.first() {
            _ if facts.iter().any(|(fact, ..)| is_of_piece(*fact)) => ("copy.copy", AreaKind::Copy),
            Some((Fact::Library | Fact::Location, ..)) => ("copy.location", AreaKind::Copy),
            Some((Fact::CallNumber, ..)) => ("copy.call-number", AreaKind::CallNumber),
            _ => ("copy.note", AreaKind::Copy),
        };
        // A small library often gives its one room its own name.
        let mut facts = facts.to_vec();
        facts.dedup_by(|next, one| is_place(one.0) && is_place(next.0) && one.2 == next.2);
        self.write_facts(caption, kind, &facts);
    }

    fn statement_row(&mut self, statement: &Statement, has_one_place: bool) {
        let Statement { tag, material, library, location, extent, note, staff_note } = statement;
        let place = [(Fact::Library, b'a', library), (Fact::Location, b'a', location)];
        let own =
            [(Fact::Volume, b'a', extent), (Fact::Note, b'z', note), (Fact::StaffNote, b'x', staff_note)];
        let known = |(fact, code, text): (Fact, u8, &String)| {
            (!text.is_empty() && self.shows((*tag, code)))
                .then(|| (fact, (*tag, code), Cow::from(text.clone())))
        };
        let mut facts: Vec<Known<'_>> = own.into_iter().filter_map(known).collect();
        if !facts.is_empty() && !has_one_place && !self.is_hidden(Tag::new(852)) {
            facts.splice(..0, place.into_iter().filter_map(known));
        }
        let caption = match material {
            Material::Basic => "copy.holdings",
            Material::Supplements => "copy.supplements",
            Material::Indexes => "copy.indexes",
        };
        self.write_facts(caption, AreaKind::Holdings, &facts);
    }

    /// `Main, Stacks : 551.483 MAR ; c.1 ; barcode 3900`
    fn write_facts(&mut self, caption: &str, kind: AreaKind, facts: &[Known<'_>]) {
        let Some((_, (tag, _), _)) = facts.first() else { return };
        let word = |key| self.labels.get(key);
        let worded: Vec<Cow<'_, str>> = (facts.iter())
            .map(|(fact, _, text)| match fact {
                Fact::Volume if kind == AreaKind::Copy => numbered(word("copy.volume"), text).into(),
                Fact::CopyNumber => numbered(word("copy.number"), text).into(),
                _ => Cow::from(&**text),
            })
            .collect();
        let mut before = None;
        let pieces: Vec<Piece<'_>> = (facts.iter().zip(&worded))
            .map(|((fact, (tag, code), _), text)| {
                let mark = match before.replace(*fact) {
                    None => Mark::None,
                    Some(_) if is_place(*fact) => Mark::Comma,
                    Some(before) if is_place(before) => Mark::Colon,
                    Some(_) => Mark::Semicolon,
                };
                Piece { label: word(label(*fact)), ..Piece::new(*tag, *code, &Step::OTHER, mark, text) }
            })
            .collect();
        let caption = self.out.put_aside(word(caption));
        self.out.start_paragraph(ParagraphKind::Row, Script::Regular, caption);
        self.out.push_area(&[], &AreaHead::new(kind, *tag), &pieces);
    }
}
