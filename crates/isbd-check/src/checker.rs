//! The entry point: a profile and a choice of rules, made ready for records.

use std::ops::RangeInclusive;

use isbd_describe::{Convention, Conventions, choice};
use isbd_marc::{Definition, Reading, definitions};
use isbd_record::{Diagnostic, Place, Record};

use crate::examination::{CheckedField, Examination, FieldCheck, TagSet};
use crate::messages::Messages;
use crate::rules::{BAD_LEADER, NO_TITLE};
use crate::{Finding, Identity, Settings, czech, marc21};

choice! {
    /// Which rules a record is held to.
    Rules, "set of rules" {
        Auto = "auto",
        Marc21 = "marc21",
        Czech = "czech",
        CzechMinimal = "czech-minimal",
    }
}

/// The fields that a check is for.
pub(crate) enum Fields {
    /// Those that the rule itself names.
    Tagged(&'static [RangeInclusive<u16>]),
    /// Those of which the dictionary says so.
    Defined(fn(&Definition) -> bool),
    /// Those that the display treats so.
    Displayed(fn(&Convention) -> bool),
}

/// The checks of a set of rules.
pub(crate) type FieldChecks = &'static [(Fields, FieldCheck)];

/// Checks records. Build it once and share it.
#[derive(Debug)]
pub struct Checker {
    pub(crate) settings: Settings,
    conventions: Conventions,
    /// Indexed by the number of the tag: the checks of MARC 21, and those of Czech practice.
    checks: Vec<[Vec<FieldCheck>; 2]>,
    /// How a record is read for staff, and how for the public.
    audiences: [isbd_marc::Settings; 2],
}

impl Checker {
    /// The conventions give the marks that are expected, and the labels that count as typed.
    pub fn new(settings: &Settings, marc: &isbd_marc::Settings, conventions: Conventions) -> Checker {
        let mut checks = vec![[Vec::new(), Vec::new()]; 1000];
        for definition in definitions() {
            let Some(number) = definition.tag.number() else { continue };
            let applies = |(fields, _): &&(Fields, FieldCheck)| match fields {
                Fields::Tagged(ranges) => ranges.iter().any(|range| range.contains(&number)),
                Fields::Defined(holds) => holds(definition),
                Fields::Displayed(holds) => conventions.of_tag(definition.tag).iter().any(holds),
            };
            checks[usize::from(number)] = [marc21::FIELD_CHECKS, czech::FIELD_CHECKS]
                .map(|listed| listed.iter().filter(applies).map(|(_, check)| *check).collect());
        }
        let audiences = [true, false].map(|is_staff| isbd_marc::Settings { is_staff, ..marc.clone() });
        Checker { settings: settings.clone(), conventions, checks, audiences }
    }

    /// All that is wrong with a record, in the language with this BCP 47 code.
    ///
    /// `faults` is what reading found. `start` is where the record begins, and places what has no field.
    pub fn check(
        &self,
        record: Record<'_>,
        rules: Rules,
        faults: &[Diagnostic],
        start: &Place,
        language: &str,
    ) -> Vec<Finding> {
        let readings = self.audiences.each_ref().map(|audience| Reading::new(record, audience));
        let [_, public] = &readings;
        let examined = Examination::new(self, record, &readings, rules, language);
        if faults.iter().any(|fault| fault.fault.code == BAD_LEADER.code) {
            examined.report_case(BAD_LEADER, "", None, &[]);
        }
        self.check_fields(&examined);
        marc21::check_record(&examined);
        if examined.is_czech {
            czech::check_record(&examined);
        }

        // The rules say these things in their own way.
        let is_said = |code| [BAD_LEADER.code, NO_TITLE.code, "repeated-title"].contains(&code);
        let mut findings = self.of_faults(faults.iter().filter(|it| !is_said(it.fault.code)), language);
        findings.extend(examined.into_findings());
        let id = (!findings.is_empty()).then(|| public.recorded_id()).flatten();
        for Finding { place, .. } in &mut findings {
            place.record = start.record;
            place.set_id(id.as_deref());
            place.member.clone_from(&start.member);
            (place.line, place.byte) = (place.line.or(start.line), place.byte.or(start.byte));
        }
        findings
    }

    /// The findings for faults of reading. An error has cost a record, so no profile turns it off.
    pub fn of_faults<'a>(
        &self,
        faults: impl IntoIterator<Item = &'a Diagnostic>,
        language: &str,
    ) -> Vec<Finding> {
        let wanted = faults.into_iter().filter(|fault| fault.is_error() || !self.is_off(fault.fault.code));
        wanted.map(|fault| Finding::of_fault(fault, Messages::of(language))).collect()
    }

    /// What a [run](crate::RunChecker) must know of a record to tell whether it has met it before.
    pub fn identify(&self, record: Record<'_>, start: &Place) -> Identity {
        let [_, public] = &self.audiences;
        Identity::new(record, &Reading::new(record, public), start)
    }

    fn check_fields(&self, examined: &Examination<'_>) {
        let mut seen = TagSet::default();
        for (position, recorded) in examined.record.fields().enumerate() {
            let Some(definition) = marc21::check_structure(examined, position, recorded, &mut seen) else {
                continue;
            };
            let [general, czech] = &self.checks[usize::from(definition.tag.number().unwrap_or(0))];
            let czech = if examined.is_czech { &czech[..] } else { &[] };
            if !(general.is_empty() && czech.is_empty())
                && let Some(field) = examined.reading.field(position)
            {
                let checked =
                    CheckedField { position, field, definition, convention: self.conventions.of(&field) };
                general.iter().chain(czech).for_each(|check| check(examined, &checked));
            }
        }
    }

    pub(crate) fn is_off(&self, code: &str) -> bool {
        self.settings.is_off(code)
    }
}
