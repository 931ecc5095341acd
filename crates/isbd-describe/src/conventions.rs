//! What the rule tables and the language files say, for a checker that holds a record to them.

use std::sync::Arc;

use isbd_marc::NumberKind;
use isbd_record::{Field, Tag};

use crate::Settings;
use crate::labels::Languages;
use crate::rules::{self, Brackets, Codes, Custom, Form, Rule, Section, Step, When};
use crate::text::{ends_in_abbreviation, strip_words};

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
        let convention = |rule: &'static Rule| {
            let numbered = steps(rule).filter(|step| number_of(step).is_some());
            let numbers = numbered.fold(Codes::NONE, |codes, step| codes.and(step.codes));
            Convention { rule, languages: Arc::clone(&settings.languages), numbers }
        };
        Conventions {
            by_number: rules::by_tag(&[])
                .into_iter()
                .map(|own| own.into_iter().map(convention).collect())
                .collect(),
        }
    }

    /// The convention that fits the field's tag and indicators.
    pub fn of(&self, field: &Field<'_>) -> Option<&Convention> {
        self.of_tag(field.tag).iter().find(|it| it.rule.fits(field))
    }

    /// The conventions of the fields with this tag, whatever their indicators.
    pub fn of_tag(&self, tag: Tag) -> &[Convention] {
        tag.number().and_then(|number| self.by_number.get(usize::from(number))).map_or(&[], Vec::as_slice)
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
    pub fn has_numbers(&self) -> bool {
        self.numbers != Codes::NONE
    }

    /// The number that a subfield holds. None for a subfield that is meant for wrong or cancelled ones.
    pub fn number_in(&self, code: u8) -> Option<NumberKind> {
        self.numbers.has(code).then(|| number_of(self.step(code, 0))).flatten()
    }

    /// Whether the field is usually full of abbreviations, as an edition statement is.
    pub fn is_abbreviated(&self) -> bool {
        self.rule.custom == Custom::Abbreviated
    }

    /// Whether the stop that ends a text belongs to an initial or to a listed abbreviation.
    pub fn ends_in_abbreviation(text: &str) -> bool {
        ends_in_abbreviation(text)
    }

    /// Whether the field makes a note.
    pub fn is_note(&self) -> bool {
        matches!(self.rule.section, Section::Note | Section::GeneratedNote)
    }

    /// Whether the field is a note whose tag and indicator generate a label.
    pub fn generates_label(&self, field: &Field<'_>) -> bool {
        let indicator = self.rule.labelled_by.of(field);
        self.is_note()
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

fn number_of(step: &Step) -> Option<NumberKind> {
    match (step.form, step.constant?) {
        (Form::Isbn, "number.isbn") => Some(NumberKind::Isbn),
        (Form::Issn, "number.issn" | "number.issn-l") => Some(NumberKind::Issn),
        (Form::Ismn, "number.ismn") => Some(NumberKind::Ismn),
        _ => None,
    }
}
