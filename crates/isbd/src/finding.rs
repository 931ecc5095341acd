//! What a record breaks of the rules of recording.

use std::fmt;

use isbd_record::Tag;

use crate::choices::twin;
use crate::{Record, Renderer};

twin! {
    /// Which rules a record is held to.
    #[derive(Default)]
    Rules = isbd_check::Rules {
        /// Czech practice where 040 $b is `cze`, and MARC 21 alone elsewhere.
        #[default]
        Auto,
        /// MARC 21.
        Marc21,
        /// MARC 21 as the Czech manuals apply it.
        Czech,
        /// The same, and the minimal record of the Czech union catalogue for books and serials described by RDA.
        CzechMinimal,
    }
}

twin! {
    /// How grave a [`Finding`] is.
    Severity = isbd_check::Severity {
        /// The record breaks the format.
        Error,
        /// It breaks a rule of recording.
        Warning,
        /// It departs from usual practice, perhaps with reason.
        Hint,
    }
}

impl Renderer {
    /// What the record breaks of these rules, in the order of its fields, and what was wrong when it was read.
    ///
    /// The words are in the renderer's language, and its profile may turn codes off.
    ///
    /// ```
    /// use isbd::{Record, Renderer, Rules, Severity};
    ///
    /// let record = Record::parse("001 b7\n020 ## $a0306406153\n245 00 $aRivers")?;
    /// let findings = Renderer::builder().build()?.check(&record, Rules::Auto);
    /// assert_eq!((findings[0].code(), findings[0].severity()), ("bad-isbn", Severity::Error));
    /// assert_eq!((findings[0].id(), findings[0].tag(), findings[0].line()), (Some("b7"), Some("020"), Some(2)));
    /// assert_eq!(findings[0].position(), Some(2));
    /// assert_eq!(findings[0].cause(), "the check digit of ISBN 0306406153 is wrong");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[must_use]
    pub fn check(&self, record: &Record, rules: Rules) -> Vec<Finding> {
        let faults: Vec<_> = record.faults.iter().map(|fault| self.engine.disclose(fault.clone())).collect();
        let fields = record.fields.as_record();
        let language = self.engine.language_of(fields);
        let found = self.engine.checker().check(fields, rules.inner(), &faults, &record.place, language);
        found.into_iter().map(Finding).collect()
    }
}

/// One breach of a rule, with its place, cause and remedy. [`Renderer::check`] has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding(isbd_check::Finding);

impl Finding {
    /// The rule, for programs to match on. A released code never changes.
    pub fn code(&self) -> &str {
        self.0.code
    }

    /// How grave it is.
    pub fn severity(&self) -> Severity {
        match self.0.severity {
            isbd_check::Severity::Error => Severity::Error,
            isbd_check::Severity::Warning => Severity::Warning,
            isbd_check::Severity::Hint => Severity::Hint,
        }
    }

    /// What was found. It may quote public text of the record, so escape it as you would record text.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What a cataloguer can do about it.
    pub fn remedy(&self) -> &str {
        &self.0.remedy
    }

    /// The path of the file inside an archive. The line is then counted in that file.
    pub fn member(&self) -> Option<&str> {
        self.0.place.member.as_deref()
    }

    /// The record's ordinal in its input, from 1.
    pub fn record(&self) -> Option<u64> {
        self.0.place.record
    }

    /// The record's id: its control number (001), unless the profile names another field.
    pub fn id(&self) -> Option<&str> {
        self.0.place.id.as_deref()
    }

    /// The tag of the field, unless the finding is about the whole record.
    pub fn tag(&self) -> Option<&str> {
        self.0.place.tag.as_ref().map(Tag::as_str)
    }

    /// The field's position among all those of the record, from 1. It tells the third 651 from the first.
    pub fn position(&self) -> Option<usize> {
        self.0.place.position.map(|position| position + 1)
    }

    /// The line of the field, else that of the record, from 1. ISO 2709 has none.
    pub fn line(&self) -> Option<u64> {
        self.0.place.line
    }
}

/// Writes the place and the cause.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.place.to_string().as_str() {
            "" => f.write_str(self.cause()),
            place => write!(f, "{place}: {}", self.cause()),
        }
    }
}
