//! What the rule tables and the language files say, for a checker that holds a record to them.

use std::sync::Arc;

use isbd_record::Field;

use crate::Settings;
use crate::labels::Languages;
use crate::rules::{self, Brackets, Codes, Form, Rule, Section, Step, Style, When};
use crate::text::{ends_in_abbreviation, strip_words};

/// A number that has a check digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StandardNumber {
    /// Of a book.
    Isbn,
    /// Of a serial.
    Issn,
    /// Of printed music.
    Ismn,
}

/// The conventions of every field that has a rule of display.
#[derive(Debug)]
pub struct Conventions {
    /// Indexed by the number of the tag.
    by_number: Vec<Vec<Convention>>,
}

/// What a display expects of one kind of field, and what it generates for it.
#[derive(Clone, Debug)]
pub struct Convention {
    rule: &'static Rule,
    languages: Arc<Languages>,
    /// The subfields whose numbers are recorded as valid.
    numbers: Codes,
}

impl Conventions {
    /// The built-in rules, with the labels of a profile.
    pub fn new(settings: &Settings) -> Conventions {
        let mut by_number = vec![Vec::new(); 1000];
        let mut add = |tag: usize, rule: &'static Rule| {
            let numbered = steps(rule).filter(|step| number_of(step).is_some());
            let numbers = numbered.fold(Codes::NONE, |codes, step| codes.and(step.codes));
            by_number[tag].push(Convention { rule, languages: Arc::clone(&settings.languages), numbers });
        };
        rules::all().for_each(|rule| rule.tags.iter().for_each(|tag| add(usize::from(*tag), rule)));
        (500..590).for_each(|tag| add(tag, &rules::OTHER_NOTE));
        Conventions { by_number }
    }

    /// The convention that fits the field's tag and indicators.
    #[inline]
    pub fn of(&self, field: &Field<'_>) -> Option<&Convention> {
        self.by_number.get(usize::from(field.tag.number()?))?.iter().find(|it| it.rule.fits(field))
    }
}

impl Convention {
    /// The mark before a subfield that follows `previous`, with its spaces.
    pub fn mark_before(&self, code: u8, previous: u8) -> &'static str {
        self.step(code, previous).mark.text()
    }

    /// The brackets round a subfield. Neighbours share one pair.
    pub fn brackets_of(&self, code: u8) -> Option<(&'static str, &'static str)> {
        self.step(code, 0).brackets.map(Brackets::pair)
    }

    /// The brackets that are generated round the whole field.
    pub fn generated_brackets(&self) -> Option<(&'static str, &'static str)> {
        self.rule.brackets.map(Brackets::pair)
    }

    /// Whether any subfield holds a [number](Convention::number_in).
    #[inline]
    pub fn has_numbers(&self) -> bool {
        self.numbers != Codes::NONE
    }

    /// The number that a subfield holds. None for a subfield that is meant for wrong or cancelled ones.
    #[inline]
    pub fn number_in(&self, code: u8) -> Option<StandardNumber> {
        self.numbers.has(code).then(|| number_of(self.step(code, 0))).flatten()
    }

    /// Whether the field is usually full of abbreviations, as an edition statement is.
    pub fn is_abbreviated(&self) -> bool {
        self.rule.style == Style::Abbreviated
    }

    /// Whether the stop that ends a text belongs to an initial or to a listed abbreviation.
    pub fn ends_in_abbreviation(text: &str) -> bool {
        ends_in_abbreviation(text)
    }

    /// Whether the field is a note whose tag and indicator generate a label.
    #[inline]
    pub fn generates_label(&self, field: &Field<'_>) -> bool {
        let indicator = self.rule.labelled_by.of(field);
        matches!(self.rule.section, Section::Note | Section::GeneratedNote)
            && self
                .languages
                .all
                .first()
                .is_some_and(|labels| !labels.of_field(field.tag, indicator).is_empty())
    }

    /// The label of this field, in any language, with which a text opens.
    pub fn typed_label<'a>(&self, field: &Field<'_>, text: &'a str) -> Option<&'a str> {
        let generated = self.languages.labels_of(field.tag).iter().map(|label| (label.as_str(), true));
        let customary =
            self.languages.typed_in(field.tag).iter().map(|phrase| (phrase.trim_end_matches(':'), false));
        generated.chain(customary).find_map(|(label, is_generated)| {
            let rest = strip_words(text, label)?;
            // Without its colon, one word may as well open a sentence, and several may open a title.
            let is_phrase = is_generated && label.contains(' ') && !self.rule.has_display_text;
            let is_label = rest.trim_start().starts_with(':') || is_phrase && rest.starts_with(' ');
            is_label.then(|| &text[..text.len() - rest.len()])
        })
    }

    fn step(&self, code: u8, previous: u8) -> &'static Step {
        let holds = |step: &&Step| match step.when {
            When::After(codes) => codes.has(previous),
            when => when == When::Always,
        };
        steps(self.rule).filter(|step| step.codes.has(code)).find(holds).unwrap_or(&Step::OTHER)
    }
}

fn steps(rule: &Rule) -> impl Iterator<Item = &'static Step> + use<> {
    rule.steps.iter().copied().flatten()
}

fn number_of(step: &Step) -> Option<StandardNumber> {
    match (step.form, step.constant?) {
        (Form::Isbn, "number.isbn") => Some(StandardNumber::Isbn),
        (Form::Issn, "number.issn" | "number.issn-l") => Some(StandardNumber::Issn),
        (Form::Ismn, "number.ismn") => Some(StandardNumber::Ismn),
        _ => None,
    }
}
