//! Area 4, from any number of 260 and 264 fields.

use super::{Composer, Side, head};
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark, enclose};
use crate::rules::{Brackets, Codes, Function, Nature, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;
use crate::{AreaKind, ParagraphKind};

fn function(source: &Source<'_>) -> Function {
    match source.rule.nature {
        Nature::Statement(function) => function,
        _ => Function::Publication,
    }
}

fn has_only(source: &Source<'_>, code: u8) -> bool {
    source.texts().all(|subfield| subfield.code == code)
}

/// Whether a statement has no word or number that the main one lacks.
fn adds_nothing(source: &Source<'_>, main: &Source<'_>) -> bool {
    let mut words = source.texts().flat_map(|subfield| subfield.value.split(|c: char| !c.is_alphanumeric()));
    let data = main.field().data;
    function(source) == function(main)
        && data.len() < LONGEST_COMPARED
        && words.all(|word| data.contains(word))
}

/// It keeps the time linear.
const LONGEST_COMPARED: usize = 1024;

/// Any further ones become notes.
const MOST_COPYRIGHT_DATES: usize = 4;

/// Whether the date of publication gives this copyright date already.
fn is_typed_in(main: &Source<'_>, copyright: &Source<'_>) -> bool {
    let [subfield] =
        copyright.field().subfields().filter(|it| !copyright.coded.has(it.code)).collect::<Vec<_>>()[..]
    else {
        return false;
    };
    let year = subfield.value.trim_start_matches(['©', 'c', ' ']).trim_end_matches('.');
    let has_it =
        |date: &str| date.match_indices(year).any(|(at, _)| date[..at].trim_end().ends_with(['©', 'c']));
    !year.is_empty() && main.get(b'c').is_some_and(has_it)
}

/// The statements that make the area. All others become notes.
#[derive(Clone, Debug, Default)]
pub(super) struct Imprint<'a> {
    pub main: Option<&'a Source<'a>>,
    /// The place and the date, where they have statements of their own.
    pub place: Option<&'a Source<'a>>,
    date: Option<&'a Source<'a>>,
    distribution: Option<&'a Source<'a>>,
    copyright: Vec<&'a Source<'a>>,
    manufacture: Option<&'a Source<'a>>,
}

impl<'a> Composer<'a> {
    pub(super) fn imprint(&self, side: Side) -> Imprint<'a> {
        let statements = side.of(self.section(Section::Publication));
        let is_integrating = self.reading.leader().bibliographic_level() == b'i';
        // The earliest statement describes a resource, but the latest an integrating one.
        let sequence = |source: &Source<'_>| match source.ind1 {
            b'3' if is_integrating => 0,
            b'2' => 2,
            b'3' => 3,
            _ => 1,
        };
        let main = statements.clone().min_by_key(|source| (function(source), sequence(source)));
        let Some(main) = main.filter(|_| statements.clone().nth(1).is_some()) else {
            return Imprint { main, ..Imprint::default() };
        };
        let alike = || {
            statements
                .clone()
                .filter(move |it| (function(it), sequence(it)) == (function(main), sequence(main)))
        };
        let is_fragment = |source: &Source<'_>| has_only(source, b'a') || has_only(source, b'c');
        let main = if is_fragment(main) { alike().find(|it| !is_fragment(it)).unwrap_or(main) } else { main };
        let lacking = |code: u8| {
            let is_fragment = |source: &&Source<'_>| has_only(source, code) && source.get(code).is_some();
            alike().find(is_fragment).filter(|_| main.get(code).is_none())
        };
        // A place alone may as well be a later one, unless the main statement names a publisher without any.
        let (place, date) = (lacking(b'a').filter(|_| !is_fragment(main)), lacking(b'c'));
        let beside = |wanted: Function| {
            // A statement for some parts only, or from a later time, is not about the same issue.
            statements.clone().filter(move |source| {
                function(source) == wanted
                    && function(main) < wanted
                    && sequence(source) <= sequence(main).max(1)
                    && source.get(b'3').is_none()
            })
        };
        Imprint {
            main: Some(main),
            place,
            date,
            distribution: beside(Function::Distribution).min_by_key(|source| sequence(source)),
            copyright: beside(Function::Copyright).take(MOST_COPYRIGHT_DATES).collect(),
            manufacture: beside(Function::Manufacture).min_by_key(|source| sequence(source)),
        }
    }

    pub(super) fn publication(&mut self, side: Side) {
        let Imprint { main: Some(main), place, date, distribution, mut copyright, manufacture } =
            self.imprint(side)
        else {
            return;
        };
        copyright.retain(|copyright| !is_typed_in(date.unwrap_or(main), copyright));
        // A distributor stands before a date that is its own too, and after one that is the publisher's alone.
        let published = date.unwrap_or(main).get(b'c').map(without_closing_stop);
        let shares_date =
            |it: &&Source<'_>| published.is_none() || it.get(b'c').map(without_closing_stop) == published;
        let (before, after) = (distribution.filter(shares_date), distribution.filter(|it| !shares_date(it)));
        let is_last = copyright.is_empty() && after.is_none() && manufacture.is_none();
        let ending = |is_last: bool| if is_last { Ending::AsRecorded } else { Ending::Trimmed };
        self.read_main(place, main, date, ending(is_last));
        if let Some(distribution) = before {
            self.add_distribution(distribution);
        }
        for (at, date) in copyright.iter().enumerate() {
            let is_last = after.is_none() && manufacture.is_none() && at + 1 == copyright.len();
            let first = self.read_statement(date, ending(is_last));
            self.attach(first, Mark::Comma);
        }
        if let Some(distribution) = after {
            self.add_distributor(distribution, Codes::NONE, ending(manufacture.is_none()));
        }
        if let Some(manufacture) = manufacture {
            let first = self.read_statement(manufacture, Ending::Trimmed);
            enclose(&mut self.pieces[first..], Brackets::Round);
            self.attach(first, Mark::Space);
        }
        self.write(head(main, AreaKind::Publication));
    }

    /// Reads the main statement together with the fragments that complete it.
    fn read_main(
        &mut self,
        place: Option<&Source<'a>>,
        main: &Source<'a>,
        date: Option<&Source<'a>>,
        ending: Ending,
    ) {
        if let Some(place) = place {
            self.read_statement(place, Ending::Trimmed);
        }
        let first = self.read_statement(main, if date.is_some() { Ending::Trimmed } else { ending });
        self.attach(first, Mark::Colon);
        if let Some(date) = date {
            let first = self.read_statement(date, ending);
            self.attach(first, Mark::Comma);
        }
    }

    /// Each statement has a row, except a fragment of the main one.
    pub(super) fn publication_rows(&mut self) {
        let Imprint { main, place, date, .. } = self.imprint(Side::First);
        for source in self.section(Section::Publication) {
            let is =
                |other: Option<&Source<'_>>| other.is_some_and(|other| other.position == source.position);
            if !is(place) && !is(date) {
                self.read_main(
                    place.filter(|_| is(main)),
                    source,
                    date.filter(|_| is(main)),
                    Ending::AsRecorded,
                );
                self.write_field_row(source, head(source, AreaKind::Publication));
            }
        }
    }

    /// A copyright date gets its sign, if it has none.
    pub(super) fn read_statement(&mut self, source: &Source<'a>, ending: Ending) -> usize {
        self.read_part_of_statement(source, Codes::NONE, ending)
    }

    pub(super) fn read_part_of_statement(
        &mut self,
        source: &Source<'a>,
        omitted: Codes,
        ending: Ending,
    ) -> usize {
        let first = self.read(source, omitted, ending);
        if function(source) == Function::Copyright {
            let is_bare = |text: &str| text.trim_start_matches('[').starts_with(|c: char| c.is_ascii_digit());
            for date in
                self.pieces[first..].iter_mut().filter(|piece| piece.code == b'c' && is_bare(piece.text))
            {
                date.opening = "©";
            }
        }
        first
    }

    /// Puts `mark` before the piece at this index, unless it opens the area.
    pub(super) fn attach(&mut self, at: usize, mark: Mark) {
        if let Some(piece) = self.pieces.get_mut(at).filter(|_| at > 0) {
            piece.mark = mark;
        }
    }

    /// Puts the distributor before the date that it shares with the publisher.
    fn add_distribution(&mut self, source: &'a Source<'a>) {
        let date = self.pieces.iter().position(|piece| piece.code == b'c').unwrap_or(self.pieces.len());
        let dates = self.pieces.split_off(date);
        self.trim_last();
        self.add_distributor(
            source,
            if dates.is_empty() { Codes::NONE } else { Codes::of(b"c") },
            Ending::Trimmed,
        );
        let at = self.pieces.len();
        self.pieces.extend(dates);
        self.attach(at, Mark::Comma);
    }

    fn add_distributor(&mut self, source: &'a Source<'a>, omitted: Codes, ending: Ending) {
        let first = self.read(source, omitted, ending);
        let mark = match self.pieces.get(first).map(|piece| piece.code) {
            Some(b'a') => Mark::Semicolon,
            Some(b'c') => Mark::Comma,
            _ => Mark::Colon,
        };
        self.attach(first, mark);
    }

    fn trim_last(&mut self) {
        if let Some(last) =
            self.pieces.last_mut().filter(|last| last.code == b'c' || last.text.ends_with("]."))
        {
            last.text = without_closing_stop(last.text);
        }
    }

    /// The statements that area 4 has no room for.
    pub(super) fn publication_notes(&mut self, side: Side) {
        let statements = self.section(Section::Publication);
        if statements.len() < 2 {
            return;
        }
        let Imprint { main, place, date, distribution, copyright, manufacture } = self.imprint(side);
        let used = || {
            [main, place, date, distribution, manufacture]
                .into_iter()
                .flatten()
                .chain(copyright.iter().copied())
        };
        for source in side.of(statements).filter(|source| used().all(|used| used.position != source.position))
        {
            if main.is_some_and(|main| adds_nothing(source, main)) {
                continue;
            }
            self.read_statement(source, Ending::AsRecorded);
            let speaks_for_itself = function(source) == Function::Publication && source.get(b'3').is_some();
            let label = match self.labels.get(source.rule.caption) {
                caption if caption.is_empty() || speaks_for_itself => String::new(),
                caption => [caption.trim_end_matches(':'), ":"].concat(),
            };
            self.write_apart(
                ParagraphKind::Note,
                "",
                AreaHead { label: &label, ..head(source, AreaKind::Note) },
            );
        }
    }
}
