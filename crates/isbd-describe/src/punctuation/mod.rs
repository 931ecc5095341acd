//! The one punctuation mechanism.
//!
//! A mark belongs to the element that it precedes. It is taken off the end of the subfield before, or
//! supplied where there is none, and kept only between two elements that are shown. That serves punctuated
//! records, unpunctuated ones and hidden subfields alike.

mod brackets;
mod evidence;
mod mark;
mod piece;
mod recorded;

use bumpalo::Bump;
use isbd_record::Subfield;

pub(crate) use brackets::{enclose, strip_typed};
pub(crate) use evidence::Evidence;
pub(crate) use mark::{Mark, area_stop};
pub(crate) use piece::{Piece, Pieces};

use crate::rules::{Brackets, Codes, Custom, Form, Nature, Section, Step, When};
use crate::sources::Source;
use crate::text::without_closing_stop;
use recorded::{ends_in_bracketed_mark, ends_in_mark, is_only_marks, is_record_number, split_spaced};

/// What becomes of the stop that closes a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    AsRecorded,
    /// It goes, because the field is a heading or something follows it.
    Trimmed,
}

/// The shown subfields of a field, each with its mark. The first has none.
pub(crate) fn punctuate<'a>(
    source: &Source<'a>,
    omitted: Codes,
    ending: Ending,
    evidence: &Evidence<'a>,
    arena: &'a Bump,
) -> Pieces<'a> {
    let hidden = source.hidden.and(omitted);
    let unusual = hidden.and(source.coded).and(source.rule.leading).and(source.rule.qualifiers);
    let mut field = Punctuator {
        source,
        evidence,
        hidden,
        unusual,
        pieces: Pieces::with_capacity_in(4, arena),
        state: State::default(),
    };
    if source.rule.order.is_empty() {
        for subfield in source.field.subfields() {
            field.add(subfield);
        }
    } else {
        field.add_in_order();
    }
    // Leading subfields are nearly always recorded first, so they are looked for only once one is met late.
    if field.state.is_out_of_order {
        field.add_reordered();
    }
    field.close(ending);
    if field.state.has_brackets {
        brackets::enclose_runs(&mut field.pieces, source.rule.custom);
    }
    // The further extents of a score are its parts.
    if source.rule.nature == Nature::Extent && !evidence.is_of_score {
        brackets::enclose_further_extents(&mut field.pieces);
    }
    field.pieces
}

struct Punctuator<'a, 'b> {
    source: &'b Source<'a>,
    evidence: &'b Evidence<'a>,
    hidden: Codes,
    /// The subfields that are hidden, coded, leading or qualifiers. One test spares the others four.
    unusual: Codes,
    pieces: Pieces<'a>,
    state: State<'a>,
}

#[derive(Default)]
struct State<'a> {
    /// The last subfield passed over since the last piece. The next mark is recorded at its end.
    passed: Option<Subfield<'a>>,
    /// The last piece had a mark after it, so a stop that it still ends in is data.
    had_mark: bool,
    /// A bracket that a hidden subfield opened.
    left_open: Option<Brackets>,
    searches: u8,
    is_in_title: bool,
    /// The qualifiers of a hidden number would seem to belong to the number before it.
    is_number_hidden: bool,
    has_body: bool,
    has_brackets: bool,
    is_out_of_order: bool,
    /// The subfield that opens a contents note without dashes; 0 where it has dashes.
    item_opener: Option<u8>,
}

impl<'a> Punctuator<'a, '_> {
    /// Adds the subfields in the order of the rule, and then any that it does not name.
    fn add_in_order(&mut self) {
        let (mut subfields, order) = (Vec::from_iter(self.source.field.subfields()), self.source.rule.order);
        subfields.sort_by_key(|subfield| {
            order.bytes().position(|code| code == subfield.code).unwrap_or(order.len())
        });
        subfields.into_iter().for_each(|subfield| self.add(subfield));
    }

    /// Starts again, with the leading subfields first.
    fn add_reordered(&mut self) {
        self.pieces.clear();
        self.state = State::default();
        let (subfields, codes) = (self.source.field.subfields(), self.source.rule.leading);
        let leading = (subfields.clone().filter(|subfield| codes.has(subfield.code))).map(|subfield| {
            Subfield { value: without_closing_stop(subfield.value.trim_ascii()), ..subfield }
        });
        for subfield in leading.chain(subfields.filter(|subfield| !codes.has(subfield.code))) {
            self.add(subfield);
        }
    }

    #[inline(always)]
    fn add(&mut self, subfield: Subfield<'a>) {
        let code = subfield.code;
        let is_unusual = self.unusual.has(code);
        let is_in = |codes: &Codes| is_unusual && codes.has(code);
        if is_in(&self.source.coded) {
            return;
        }
        // Some Czech libraries keep a record number where the form of a work, such as `Selections`, belongs.
        if code == b'k' && self.source.heading.is_some() && is_record_number(subfield.value) {
            return;
        }
        let (is_leading, is_hidden) = (is_in(&self.source.rule.leading), is_in(&self.hidden));
        // A second title opens a second citation, and must not be moved into the first.
        self.state.is_out_of_order |= is_leading
            && self.state.has_body
            && (code == b'3' || self.pieces.iter().take(8).all(|it| it.code != code));
        self.state.has_body |= !is_leading;
        self.state.is_in_title |= code == b't';

        let previous = self.pieces.last().map(|piece| piece.code);
        let step = self.step(code, previous);
        let value = subfield.value.trim_ascii();
        let (leading, text) = match step.form {
            Form::Address | Form::Code | Form::Literal => (None, value),
            _ => Mark::split_leading(value, step.mark),
        };
        if !is_in(&self.source.rule.qualifiers) {
            self.state.is_number_hidden = step.stands_alone && is_hidden;
        }
        let is_shown = !is_hidden && !self.state.is_number_hidden && !is_only_marks(text);
        let recorded = self.take_recorded(code, step, text, is_shown);
        if !is_shown {
            self.state.passed = Some(Subfield { code, value });
            self.keep_brackets(value);
            return;
        }
        let (mark, is_supplied) = match (previous, leading.or(recorded)) {
            (None, _) => (Mark::None, true),
            (Some(_), Some(mark)) => (self.respace(mark, step), false),
            (Some(previous), None) => (self.in_style(self.supply(step, previous, code, text)), true),
        };
        self.state.passed = None;
        self.state.had_mark = false;
        self.state.has_brackets |= step.brackets.is_some();
        let (is_supplied, opening) = match self.state.left_open.take() {
            Some(brackets) if step.brackets == Some(brackets) => (true, ""),
            Some(brackets) => (is_supplied, brackets.pair().0),
            None => (is_supplied, step.sign),
        };
        let piece = Piece { is_supplied, opening, ..Piece::new(self.source.tag(), code, step, mark, text) };
        match step.form {
            Form::Items => piece.push_items(&mut self.pieces),
            _ => self.pieces.push(piece),
        }
    }

    #[inline(always)]
    fn step(&mut self, code: u8, previous: Option<u8>) -> &'static Step {
        match self.source.rule.first_step(code) {
            None => &Step::OTHER,
            Some(step @ Step { when: When::Always, .. }) => step,
            Some(_) => self.find_step(code, previous),
        }
    }

    fn find_step(&mut self, code: u8, previous: Option<u8>) -> &'static Step {
        for steps in self.source.rule.steps {
            for step in steps.iter().filter(|step| step.codes.has(code)) {
                let holds = match step.when {
                    When::Always => true,
                    When::After(codes) => previous.is_some_and(|previous| codes.has(previous)),
                    When::AfterDuration => self
                        .pieces
                        .last()
                        .is_some_and(|last| last.mark == Mark::Space && last.text.starts_with('(')),
                    When::InName => !self.state.is_in_title,
                    When::ItemsOpenWith(opener) => self.item_opener() == opener,
                };
                if holds {
                    return step;
                }
            }
        }
        &Step::OTHER
    }

    fn item_opener(&mut self) -> u8 {
        let field = self.source.field;
        *self.state.item_opener.get_or_insert_with(|| {
            let mut codes = field.subfields().map(|subfield| subfield.code);
            let has_dashes = field.data.contains("--") || field.data.contains(" -\u{1f}");
            if has_dashes { 0 } else { codes.find(|code| matches!(code, b'g' | b't')).unwrap_or(0) }
        })
    }

    /// Takes the mark of the subfield at hand off the end of the one before.
    #[inline(always)]
    fn take_recorded(&mut self, code: u8, step: &'static Step, text: &str, is_shown: bool) -> Option<Mark> {
        if let Some(passed) = self.state.passed {
            // `$nII,$pOkres` without its $n needs the stop of a name, not the comma after a number.
            let suits = self.step(code, Some(passed.code)).mark == step.mark;
            return self.split(passed.value, step.mark, text).1.filter(|_| suits);
        }
        let last = self.pieces.last()?;
        let (kept, mark) = match last.step.form {
            Form::Address | Form::Code | Form::Literal => split_spaced(last.text, last.step.form, step.mark),
            _ => self.split(last.text, step.mark, text),
        };
        // In doubt, a stop before a hidden subfield stays where it is.
        if mark == Some(Mark::Stop) && !is_shown && step.mark != Mark::Stop {
            return None;
        }
        self.state.had_mark = mark.is_some();
        self.pieces.last_mut()?.text = kept;
        mark
    }

    /// A recorded mark wins, but one that merely lacks its ISBD spaces gets them.
    fn respace(&self, mark: Mark, step: &Step) -> Mark {
        match step.mark {
            Mark::Subdivision if mark.is_comma() || matches!(mark, Mark::Dash | Mark::Stop) => {
                Mark::Subdivision
            }
            prescribed if mark.spaced() == prescribed && !self.evidence.is_before_isbd => prescribed,
            _ => mark,
        }
    }

    fn supply(&self, step: &Step, previous: u8, code: u8, text: &str) -> Mark {
        let custom = self.source.rule.custom;
        let follows_open_date = self.pieces.last().is_some_and(|last| last.text.ends_with('-'));
        let is_in_brackets = self.pieces.last().is_some_and(|last| last.step.brackets.is_some());
        match step.mark {
            _ if previous == b'3' && code == b'3' => Mark::Comma,
            _ if previous == b'3' && follows_open_date => Mark::Colon,
            _ if previous == b'3'
                && self.pieces.last().is_some_and(|last| without_closing_stop(last.text) != last.text) =>
            {
                Mark::Stop
            }
            _ if previous == b'3' => Mark::TightColon,
            _ if self.pieces.last().is_some_and(|last| ends_in_bracketed_mark(last.text)) => Mark::Space,
            _ if step.form == Form::OtherTitle => self.evidence.mark_before(text).unwrap_or(step.mark),
            Mark::Stop | Mark::Comma if custom == Custom::Heading && follows_open_date && !is_in_brackets => {
                Mark::Space
            }
            // A semicolon would say that another place came before.
            Mark::Semicolon
                if code == b'a'
                    && b"bc".contains(&previous)
                    && self.pieces.iter().take(8).all(|it| it.code != code) =>
            {
                Mark::Comma
            }
            Mark::Plus if code == b'a' && text.starts_with('(') => Mark::Space,
            Mark::Comma if follows_open_date && self.source.rule.is_linking() => Mark::SpacedComma,
            Mark::Times if self.pieces.last().is_some_and(|last| last.text.ends_with(" x")) => Mark::Space,
            Mark::Subdivision | Mark::None => step.mark,
            _ if step.brackets.is_some() || matches!(custom, Custom::Title | Custom::Abbreviated) => {
                step.mark
            }
            _ if text.starts_with('(') && code != b't' => Mark::Space,
            mark => mark,
        }
    }

    /// The form that the style gives to a supplied mark.
    fn in_style(&self, mark: Mark) -> Mark {
        let practice = self.evidence.practice;
        let is_arabic = |last: &Piece<'_>| last.text.ends_with(|c| ('\u{620}'..='\u{6ff}').contains(&c));
        let follows_arabic = || practice.supplies_arabic_marks && self.pieces.last().is_some_and(is_arabic);
        match mark {
            Mark::Stop if practice.double_stop && self.is_of_area() => Mark::FullStop,
            Mark::Comma if follows_arabic() => Mark::ArabicComma,
            Mark::Semicolon if follows_arabic() => Mark::ArabicSemicolon,
            _ => mark,
        }
    }

    /// Whether the field makes one of areas 1 to 6. ISBD says nothing of headings, and the stop in a note may be that
    /// of a sentence.
    fn is_of_area(&self) -> bool {
        (Section::Title..=Section::Series).contains(&self.source.rule.section)
    }

    /// Drops a dangling mark, and settles the closing stop.
    fn close(&mut self, ending: Ending) {
        let (passed, had_mark) = (self.state.passed, self.state.had_mark);
        let may_dangle_plus = self.source.rule.nature == Nature::Extent;
        let is_abbreviated = self.pieces.last().is_some_and(|last| self.is_stop_data(last.text))
            && !self.evidence.has_closing_stops();
        let Some(last) = self.pieces.last_mut() else { return };
        let dangling = if may_dangle_plus { Mark::Plus } else { Mark::None };
        let before_stop = last.text.strip_suffix('.').filter(|text| ends_in_mark(text));
        let (text, mark) = match last.step.form {
            Form::Address | Form::Code | Form::Literal => split_spaced(last.text, last.step.form, dangling),
            _ => Mark::split_trailing(before_stop.unwrap_or(last.text), dangling),
        };
        if text.is_empty() {
            self.pieces.pop();
            return;
        }
        (last.text, last.is_abbreviated) = (text, is_abbreviated);
        match ending {
            Ending::Trimmed if mark.is_none() && !had_mark && !is_abbreviated => {
                last.text = without_closing_stop(text)
            }
            Ending::Trimmed => {}
            // The closing stop is the field's, even after a dangling mark or a hidden subfield.
            Ending::AsRecorded => {
                let closes = |passed: Subfield<'_>| without_closing_stop(passed.value) != passed.value;
                let is_closed = before_stop.is_some() && mark.is_some() || passed.is_some_and(closes);
                last.has_stop = is_closed && !text.ends_with(['.', '-', '?', '!']);
            }
        }
    }
}
