//! What the rules say about one field.

use isbd_record::Field;

use super::{Brackets, Caption, Codes, Custom, Nature, Section, Step};

/// One of a field's indicators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Indicator {
    First,
    Second,
}

impl Indicator {
    pub fn of(self, field: &Field<'_>) -> u8 {
        match self {
            Indicator::First => field.ind1,
            Indicator::Second => field.ind2,
        }
    }
}

/// An indicator and some of its values.
pub(crate) type Values = (Indicator, &'static str);

fn holds((indicator, values): &Values, field: &Field<'_>) -> bool {
    values.bytes().any(|value| value == indicator.of(field))
}

/// A place that no list of steps has.
const UNNAMED: [u8; 2] = [u8::MAX; 2];

/// How the fields with some tags are shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub tags: &'static [u16],
    /// For the field reference.
    #[cfg_attr(not(test), expect(dead_code))]
    pub name: &'static str,
    pub section: Section,
    pub nature: Nature,
    /// The order within the section. Fields of one rank stay as recorded.
    pub rank: u8,
    pub custom: Custom,
    /// The rule is only for fields with these values.
    pub only: Option<Values>,
    /// The first that fits a subfield counts.
    pub steps: &'static [&'static [Step]],
    /// By subfield code, where in `steps` the first step that names it is.
    first_steps: [[u8; 2]; 128],
    /// The subfields that are moved to the front.
    pub leading: Codes,
    /// The order of the subfields, where that of the record is only alphabetical.
    pub order: &'static str,
    /// Whether the field is shown only where a profile asks for it.
    pub is_on_request: bool,
    /// The subfields that the dictionary counts as text, but that no reader wants here.
    pub omitted: Codes,
    /// Any of these keeps the field out of the description.
    pub suppressed: &'static [Values],
    /// Whether the labelled view has it even so.
    pub is_always_in_rows: bool,
    /// The subfields that qualify the one before them, and are hidden with it.
    pub qualifiers: Codes,
    /// These ask for a title added entry.
    pub traced: Option<Values>,
    /// The indicator that chooses the label.
    pub labelled_by: Indicator,
    /// Whether $i holds a label, which replaces the generated one.
    pub has_display_text: bool,
    /// Whether neighbours with one label make one note.
    pub is_joined: bool,
    /// The generated brackets round the whole field.
    pub brackets: Option<Brackets>,
    /// The subfields besides roles that are left out when the field is a heading to search or file under.
    pub not_in_heading: Codes,
    /// What its row is called in the labelled view.
    pub caption: Caption,
}

impl Rule {
    pub(super) const fn new(tags: &'static [u16], name: &'static str, section: Section) -> Rule {
        use Section::*;
        let (custom, caption) = match section {
            Heading => (Custom::Heading, Caption::Author),
            UniformTitle => (Custom::Heading, Caption::UniformTitle),
            ContentForm => (Custom::Note, Caption::ContentForm),
            Title => (Custom::Title, Caption::Title),
            Edition => (Custom::Abbreviated, Caption::Edition),
            MaterialSpecific => (Custom::Abbreviated, Caption::MaterialSpecific),
            Publication => (Custom::Abbreviated, Caption::Publication),
            PhysicalDescription => (Custom::Abbreviated, Caption::Description),
            Series => (Custom::Abbreviated, Caption::Series),
            GeneratedNote | Note => (Custom::Note, Caption::Note),
            Identifier => (Custom::Abbreviated, Caption::Identifier),
            KeyTitle => (Custom::Title, Caption::KeyTitle),
            Subject => (Custom::Heading, Caption::Subject),
            AddedEntry => (Custom::Heading, Caption::AddedName),
            SeriesEntry => (Custom::Heading, Caption::Series),
            Location => (Custom::Note, Caption::Location),
            Carrier => (Custom::Note, Caption::Carrier),
            OtherTitle => (Custom::Title, Caption::VariantTitle),
            Detail => (Custom::Note, Caption::Note),
            Number => (Custom::Abbreviated, Caption::Identifier),
            Classification => (Custom::Abbreviated, Caption::Classification),
        };
        Rule {
            tags,
            name,
            section,
            nature: Nature::Ordinary,
            rank: 0,
            custom,
            only: None,
            steps: &[],
            first_steps: [UNNAMED; 128],
            leading: Codes::of(b"3"),
            order: "",
            is_on_request: false,
            omitted: Codes::NONE,
            suppressed: &[],
            is_always_in_rows: false,
            qualifiers: Codes::NONE,
            traced: None,
            labelled_by: Indicator::First,
            has_display_text: false,
            is_joined: false,
            brackets: None,
            not_in_heading: Codes::of(b"3"),
            caption,
        }
    }

    pub(super) const fn rank(self, rank: u8) -> Rule {
        Rule { rank, ..self }
    }

    pub(super) const fn custom(self, custom: Custom) -> Rule {
        Rule { custom, ..self }
    }

    pub(super) const fn only(self, indicator: Indicator, values: &'static str) -> Rule {
        Rule { only: Some((indicator, values)), ..self }
    }

    pub(super) const fn steps(self, steps: &'static [&'static [Step]]) -> Rule {
        let (mut first_steps, mut code) = ([UNNAMED; 128], 0);
        while code < first_steps.len() {
            first_steps[code] = first_naming(steps, code as u8);
            code += 1;
        }
        Rule { steps, first_steps, ..self }
    }

    pub(super) const fn leading(self, codes: &str) -> Rule {
        Rule { leading: self.leading.and(Codes::of(codes.as_bytes())), ..self }
    }

    pub(super) const fn order(self, order: &'static str) -> Rule {
        Rule { order, ..self }
    }

    pub(super) const fn on_request(self) -> Rule {
        Rule { is_on_request: true, ..self }
    }

    pub(super) const fn omitting(self, codes: &str) -> Rule {
        Rule { omitted: self.omitted.and(Codes::of(codes.as_bytes())), ..self }
    }

    pub(super) const fn suppressed(self, suppressed: &'static [Values]) -> Rule {
        Rule { suppressed, ..self }
    }

    pub(super) const fn traced(self, indicator: Indicator, values: &'static str) -> Rule {
        Rule { traced: Some((indicator, values)), ..self }
    }

    pub(super) const fn labelled_by(self, labelled_by: Indicator) -> Rule {
        Rule { labelled_by, ..self }
    }

    pub(super) const fn display_text(self) -> Rule {
        Rule { has_display_text: true, ..self.omitting("i") }
    }

    pub(super) const fn nature(self, nature: Nature) -> Rule {
        Rule { nature, ..self }
    }

    pub(super) const fn always_in_rows(self) -> Rule {
        Rule { is_always_in_rows: true, ..self }
    }

    pub(super) const fn qualifiers(self, codes: &str) -> Rule {
        Rule { qualifiers: Codes::of(codes.as_bytes()), ..self }
    }

    /// Leaves out all other subfields.
    pub(super) const fn showing(self, codes: &str) -> Rule {
        Rule { omitted: Codes::ALL.without(Codes::of(codes.as_bytes())), ..self }
    }

    pub(super) const fn joined(self) -> Rule {
        Rule { is_joined: true, ..self }
    }

    pub(super) const fn within(self, brackets: Brackets) -> Rule {
        Rule { brackets: Some(brackets), ..self }
    }

    pub(super) const fn not_in_heading(self, codes: &str) -> Rule {
        Rule { not_in_heading: self.not_in_heading.and(Codes::of(codes.as_bytes())), ..self }
    }

    pub(super) const fn caption(self, caption: Caption) -> Rule {
        Rule { caption, ..self }
    }

    /// The first step that names a subfield, whatever the circumstance in which it holds.
    pub fn first_step(&self, code: u8) -> Option<&'static Step> {
        let [list, step] = self.first_steps[usize::from(code & 0x7f)].map(usize::from);
        self.steps.get(list)?.get(step)
    }

    pub fn is_linking(&self) -> bool {
        matches!(self.nature, Nature::Linking | Nature::Host | Nature::Part | Nature::Merger)
    }

    pub fn fits(&self, field: &Field<'_>) -> bool {
        self.only.as_ref().is_none_or(|values| holds(values, field))
    }

    pub fn suppresses(&self, field: &Field<'_>) -> bool {
        self.suppressed.iter().any(|values| holds(values, field))
    }

    pub fn traces(&self, field: &Field<'_>) -> bool {
        self.traced.as_ref().is_some_and(|values| holds(values, field))
    }
}

const fn first_naming(steps: &[&[Step]], code: u8) -> [u8; 2] {
    let (mut list, mut step) = (0, 0);
    while list < steps.len() {
        if step == steps[list].len() {
            (list, step) = (list + 1, 0);
        } else if steps[list][step].codes.has(code) {
            return [list as u8, step as u8];
        } else {
            step += 1;
        }
    }
    UNNAMED
}
