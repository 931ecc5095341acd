//! Which fields and subfields are shown: the rules, as a profile changes them.

use std::borrow::Cow;

use isbd_marc::{Heading, definition, heading};
use isbd_record::{Field, Selector, Tag};

use crate::profile::DisplaySettings;
use crate::rules::{self, Codes, Rule, Section};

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
    /// The profile asks for the whole field, so the ISBD view has it too.
    pub is_asked_for: bool,
}

impl Treatment {
    #[inline]
    pub fn rule(&self, field: &Field<'_>) -> Option<&'static Rule> {
        self.rules.iter().copied().find(|rule| rule.fits(field))
    }

    /// Whether a view that ends with this section has the fields.
    #[inline]
    pub fn is_within(&self, last: Section) -> bool {
        self.needed_from.is_some_and(|section| section <= last)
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
        self.is_asked_for = shown.iter().any(|selector| selector.codes().is_empty());

        let is_unused =
            self.rules.first().is_none_or(|rule| rule.section == Section::ContentForm && !settings.area_0);
        if is_unused && !shown.is_empty() {
            self.rules = vec![match tag.number() {
                Some(500..600) => &rules::OTHER_NOTE,
                _ => &rules::ADDED_NOTE,
            }];
            if !self.is_asked_for {
                self.hidden = self.hidden.and(Codes::ALL.without(self.revealed));
            }
        } else if is_unused {
            self.rules.clear();
        }
        let most_exact_show = shown.iter().map(Selector::wildcards).min().unwrap_or(usize::MAX);
        if hidden.iter().any(|hide| hide.codes().is_empty() && hide.wildcards() <= most_exact_show) {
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
