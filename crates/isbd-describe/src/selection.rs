//! Which fields and subfields are shown: the rules, as a profile changes them.

use std::borrow::Cow;

use isbd_marc::{Heading, Reading, Visibility, coded_subfields, heading};
use isbd_record::{Field, Selector, Tag};

use crate::rules::{self, Codes, Nature, Rule, Section};
use crate::settings::{DisplaySettings, Scripts};
use crate::style::Practice;

/// What becomes of the fields with one tag.
#[derive(Clone, Debug, Default)]
pub(crate) struct Treatment {
    /// None where the fields are not shown.
    rules: Vec<&'static Rule>,
    /// A view has the field if it goes as far as this section.
    pub needed_from: Option<Section>,
    pub hidden: Codes,
    /// Subfields that the rule would not show.
    pub revealed: Codes,
    /// The subfields that the dictionary says are never text.
    pub coded: Codes,
    pub heading: Option<&'static Heading>,
    /// The profile asks for the field, so the ISBD view has it too.
    pub is_asked_for: bool,
}

impl Treatment {
    pub fn rule(&self, field: &Field<'_>, reading: &Reading<'_>) -> Option<&'static Rule> {
        let has_evidence = |rule: &Rule| {
            rule.nature != Nature::Czech || reading.is_czech_or_slovak() && field.get(b'a').is_some()
        };
        self.rules.iter().copied().find(|rule| rule.fits(field) && has_evidence(rule))
    }

    fn apply(&mut self, tag: Tag, visibility: &Visibility, practice: &Practice) {
        let mut shown = visibility.show.iter().filter(|selector| selector.matches(tag));
        let is_named = shown.clone().next().is_some();
        (self.hidden, self.revealed) = (visibility.hidden_codes(tag), visibility.shown_codes(tag));
        (self.coded, self.heading) = (coded_subfields(tag), heading(tag));
        self.is_asked_for = shown.any(|selector| selector.codes().is_empty());

        self.rules.retain(|rule| is_named || !rule.is_on_request);
        let section = self.rules.first().map(|rule| rule.section);
        let is_unused = section.is_none_or(|section| section == Section::ContentForm && !practice.area_0);
        if is_unused {
            self.rules.clear();
        }
        // What a profile adds to the description, it adds with only the subfields that it names.
        let is_czech = self.rules.first().is_some_and(|rule| rule.nature == Nature::Czech);
        if is_named && (is_unused || is_czech || section > Some(Section::Location)) {
            if !self.is_asked_for {
                self.hidden = self.hidden.and(Codes::ALL.without(self.revealed));
            }
            self.is_asked_for = true;
            self.rules.push(match tag.number() {
                Some(500..600) => &rules::OTHER_NOTE,
                Some(690..700) => &rules::LOCAL_SUBJECT,
                _ => &rules::ADDED_NOTE,
            });
        }
        if visibility.hides(tag) {
            self.rules.clear();
        }
        self.needed_from =
            self.rules.first().map(|rule| if self.is_asked_for { Section::Heading } else { rule.section });
    }
}

/// The treatment of every tag.
#[derive(Debug)]
pub(crate) struct Selection {
    by_number: Vec<Treatment>,
    visibility: Visibility,
    pub practice: Practice,
    pub scripts: Scripts,
    pub shows_880: bool,
}

impl Selection {
    pub fn new(settings: &DisplaySettings) -> Selection {
        let (visibility, practice) = (settings.visibility(), settings.practice());
        let mut treatments: Vec<Treatment> = rules::by_tag(practice.rules)
            .into_iter()
            .map(|rules| Treatment { rules, ..Treatment::default() })
            .collect();
        for (number, treatment) in (0..).zip(&mut treatments) {
            treatment.apply(Tag::new(number), &visibility, &practice);
        }
        // An 880 is treated as the field that it stands for.
        treatments[880] = Treatment::default();
        let hides_880 =
            |hide: &Selector| hide.wildcards() == 0 && hide.codes().is_empty() && hide.matches(Tag::new(880));
        Selection {
            by_number: treatments,
            practice,
            scripts: settings.script,
            shows_880: !visibility.hide.iter().any(hides_880),
            visibility,
        }
    }

    #[inline(always)]
    pub fn treatment(&self, tag: Tag) -> Cow<'_, Treatment> {
        match tag.number().and_then(|number| self.by_number.get(usize::from(number))) {
            Some(treatment) => Cow::Borrowed(treatment),
            None => Cow::Owned(self.lettered(tag)),
        }
    }

    #[cold]
    fn lettered(&self, tag: Tag) -> Treatment {
        let mut treatment = Treatment::default();
        treatment.apply(tag, &self.visibility, &self.practice);
        treatment
    }
}
