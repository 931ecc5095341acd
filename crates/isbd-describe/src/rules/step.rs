//! What the rules say about one subfield.

use isbd_marc::Codes;

use crate::punctuation::Mark;

/// Generated brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brackets {
    Round,
    Square,
}

impl Brackets {
    pub fn pair(self) -> (&'static str, &'static str) {
        match self {
            Brackets::Round => ("(", ")"),
            Brackets::Square => ("[", "]"),
        }
    }

    /// An open date or numbering keeps a space before the bracket: `(1978- )`.
    pub fn closing_after(self, text: &str) -> &'static str {
        let is_open = text.strip_suffix('-').is_some_and(|rest| !rest.ends_with('-'));
        if is_open && self == Brackets::Round { " )" } else { self.pair().1 }
    }

    pub fn bytes(self) -> (u8, u8) {
        let (opening, closing) = self.pair();
        (opening.as_bytes()[0], closing.as_bytes()[0])
    }
}

/// What kind of text a subfield holds, where that changes its display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Words,
    /// A code, which may end in a character that looks like a mark.
    Code,
    /// A code in which no character is ever a mark, such as a fingerprint.
    Literal,
    /// A URI.
    Address,
    /// The part of an address that follows `https://doi.org/`.
    Doi,
    /// Likewise for `https://hdl.handle.net/`.
    Handle,
    /// Hours, minutes and seconds in six digits.
    Duration,
    /// A year, month and day in eight digits.
    Day,
    /// A Dewey number, with marks where it may be shortened.
    Dewey,
    /// The items of a contents note, parted by dashes.
    Items,
    /// 245 $b: other title information, unless the record shows it to be a parallel or a further title.
    OtherTitle,
    Isbn,
    Issn,
    Isrc,
    Upc,
    Ismn,
    Ean,
}

/// The circumstance in which a step holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum When {
    Always,
    /// The subfield shown before it has one of these codes.
    After(Codes),
    /// In the name part of a heading, before any $t.
    InName,
    /// After a subfield in parentheses that closes an item, as `$g(3:40)` does.
    AfterDuration,
    /// In a contents note without dashes, whose items open with this subfield.
    ItemsOpenWith(u8),
}

/// How some subfields are shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub codes: Codes,
    /// The prescribed mark, supplied where the record has none.
    pub mark: Mark,
    pub when: When,
    /// Neighbours with the same brackets share one pair.
    pub brackets: Option<Brackets>,
    /// The key of the label before the text.
    pub constant: Option<&'static str>,
    /// What stands right before the text.
    pub sign: &'static str,
    pub form: Form,
    /// Whether it is a number of its own, which opens an area where one field has several.
    pub stands_alone: bool,
}

/// The step that puts `mark` before these subfields.
pub(super) const fn before(codes: &str, mark: Mark) -> Step {
    let codes = Codes::of(codes.as_bytes());
    Step {
        codes,
        mark,
        when: When::Always,
        brackets: None,
        constant: None,
        sign: "",
        form: Form::Words,
        stands_alone: false,
    }
}

impl Step {
    /// For a subfield that its rule does not name: one more sentence.
    pub const OTHER: Step = before("", Mark::Stop);

    pub(super) const fn after(self, codes: &str) -> Step {
        self.when(When::After(Codes::of(codes.as_bytes())))
    }

    pub(super) const fn when(self, when: When) -> Step {
        Step { when, ..self }
    }

    pub(super) const fn round(self) -> Step {
        Step { brackets: Some(Brackets::Round), ..self }
    }

    pub(super) const fn square(self) -> Step {
        Step { brackets: Some(Brackets::Square), ..self }
    }

    pub(super) const fn constant(self, key: &'static str) -> Step {
        Step { constant: Some(key), ..self }
    }

    pub(super) const fn sign(self, sign: &'static str) -> Step {
        Step { sign, ..self }
    }

    pub(super) const fn form(self, form: Form) -> Step {
        Step { form, ..self }
    }

    pub(super) const fn alone(self) -> Step {
        Step { stands_alone: true, ..self }
    }

    pub(super) const fn issn(self) -> Step {
        self.constant("number.issn").form(Form::Issn)
    }

    pub(super) const fn isbn(self) -> Step {
        self.constant("number.isbn").form(Form::Isbn)
    }
}
