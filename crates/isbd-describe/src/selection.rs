//! Which fields and subfields are shown: the rules, as a profile changes them.

use std::borrow::Cow;

use isbd_marc::{Heading, Reading, definition, heading};
use isbd_record::{Field, Selector, Tag};

use crate::rules::{self, Codes, Nature, Rule, Section};
use crate::settings::DisplaySettings;

/// What becomes of the fields with one tag.
#[derive(Clone, Debug, Default)]
pub(crate) struct Treatment {
    /// None where the fields are not shown.
    rules: Vec<&'static Rule>,
    /// A view has the field if it goes as far as this section.
    needed_from: Option<Section>,
    pub hidden: Codes,
    /// Subfields that the rule would not show.
    pub revealed: Codes,
    /// The subfields that the dictionary says are never text.
    pub coded: Codes,
    pub heading: Option<&'static Heading>,
    /// The profile asks for the field, so the ISBD view has it too.
    pub is_asked_for: bool,
    /// The profile hides the whole field.
    pub is_hidden: bool,
}

impl Treatment {
    #[inline(always)]
    pub fn rule(&self, field: &Field<'_>, reading: &Reading<'_>) -> Option<&'static Rule> {
        let has_evidence = |rule: &Rule| {
            rule.nature != Nature::Czech || reading.is_czech_or_slovak() && field.get(b'a').is_some()
        };
        self.rules.iter().copied().find(|rule| rule.fits(field) && has_evidence(rule))
    }

    /// The most exact selector decides; of two alike, the one that hides.
    fn apply(&mut self, tag: Tag, settings: &DisplaySettings) {
        let matching = |selectors: &'_ [Selector]| -> Vec<Selector> {
            selectors.iter().filter(|selector| selector.matches(tag)).cloned().collect()
        };
        let (shown, hidden) = (matching(&settings.show), matching(&settings.hide));
        let codes = |selectors: &[Selector]| {
            selectors.iter().fold(Codes::NONE, |codes, selector| codes.and(Codes::of(selector.codes())))
        };
        (self.hidden, self.revealed) = (codes(&hidden), codes(&shown));
        self.coded = Codes::CONTROL.and(definition(tag).map_or(Codes::NONE, |field| field.coded));
        self.heading = heading(tag);
        // Some systems put the number of the authority record in $w of any heading.
        self.coded = self.coded.and(if self.heading.is_some() { Codes::of(b"w") } else { Codes::NONE });
        self.is_asked_for = shown.iter().any(|selector| selector.codes().is_empty());

        let section = self.rules.first().map(|rule| rule.section);
        let is_unused = section.is_none_or(|section| section == Section::ContentForm && !settings.area_0);
        if is_unused {
            self.rules.clear();
        }
        // What a profile adds to the description, it adds with only the subfields that it names.
        let is_czech = self.rules.first().is_some_and(|rule| rule.nature == Nature::Czech);
        if !shown.is_empty() && (is_unused || is_czech || section > Some(Section::Location)) {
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
        let most_exact_show = shown.iter().map(Selector::wildcards).min().unwrap_or(usize::MAX);
        self.is_hidden =
            hidden.iter().any(|hide| hide.codes().is_empty() && hide.wildcards() <= most_exact_show);
        if self.is_hidden {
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
    pub settings: DisplaySettings,
    pub shows_880: bool,
}

impl Selection {
    pub fn new(settings: &DisplaySettings) -> Selection {
        let mut treatments = vec![Treatment::default(); 1000];
        for rule in rules::all() {
            rule.tags.iter().for_each(|&tag| treatments[usize::from(tag)].rules.push(rule));
        }
        for note in treatments[500..590].iter_mut().filter(|note| note.rules.is_empty()) {
            note.rules.push(&rules::OTHER_NOTE);
        }
        for (number, treatment) in (0..).zip(&mut treatments) {
            treatment.apply(Tag::new(number), settings);
        }
        // An 880 is treated as the field that it stands for.
        treatments[880] = Treatment::default();
        let hides_880 =
            |hide: &Selector| hide.wildcards() == 0 && hide.codes().is_empty() && hide.matches(Tag::new(880));
        Selection {
            by_number: treatments,
            settings: settings.clone(),
            shows_880: !settings.hide.iter().any(hides_880),
        }
    }

    /// Whether a view that ends with this section has the fields with this tag.
    #[inline]
    pub fn is_within(&self, tag: Tag, last: Section) -> bool {
        let needed_from = match tag.number().and_then(|number| self.by_number.get(usize::from(number))) {
            Some(treatment) => treatment.needed_from,
            None => self.lettered(tag).needed_from,
        };
        needed_from.is_some_and(|section| section <= last)
    }

    #[inline]
    pub fn treatment(&self, tag: Tag) -> Cow<'_, Treatment> {
        match tag.number().and_then(|number| self.by_number.get(usize::from(number))) {
            Some(treatment) => Cow::Borrowed(treatment),
            None => Cow::Owned(self.lettered(tag)),
        }
    }

    #[cold]
    fn lettered(&self, tag: Tag) -> Treatment {
        let mut treatment = Treatment::default();
        treatment.apply(tag, &self.settings);
        treatment
    }
}
