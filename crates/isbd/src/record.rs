//! A record that owns its text.

use std::borrow::Cow;

use isbd_record::{Leader, Place, RecordBuf, Tag};

use crate::diagnostic::place_in_record;
use crate::{Diagnostic, Error, Reader};

/// A MARC 21 bibliographic record: [parsed](Record::parse), [read](Reader) or [built](Record::new).
///
/// ```
/// let record = isbd::Record::parse(r#"
///     <record xmlns="http://www.loc.gov/MARC21/slim">
///       <controlfield tag="001">b7</controlfield>
///       <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Rivers</subfield></datafield>
///     </record>"#)?;
/// assert_eq!(record.id(), "b7");
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Record {
    pub(crate) fields: RecordBuf,
    /// Where it starts in its input. A built record has no place.
    pub(crate) place: Place,
    /// What reading found, as the reader's audience may see it.
    pub(crate) warnings: Vec<Diagnostic>,
    /// The same before it was disclosed, since a renderer may have another audience.
    pub(crate) faults: Vec<isbd_record::Diagnostic>,
}

impl Record {
    /// Reads exactly one record, detecting its format and encoding.
    ///
    /// # Errors
    ///
    /// The input has no record, a damaged one, or more than one. A [`Reader`] takes many.
    ///
    /// ```
    /// assert!(isbd::Record::parse("245 00 $aRivers").is_ok());
    /// assert!(isbd::Record::parse("245 00 $aRivers\n\n245 00 $aLakes").is_err());
    /// ```
    pub fn parse(input: impl AsRef<[u8]>) -> Result<Record, Error> {
        Reader::new().parse(input)
    }

    /// An empty record, to fill from your own MARC model. Add the fields in their recorded order.
    ///
    /// ```
    /// let mut record = isbd::Record::new();
    /// record
    ///     .add_control_field("001", "b7")?
    ///     .add_field("245", ['1', '0'], [('a', "Rivers"), ('b', "a history")])?;
    ///
    /// let renderer = isbd::Renderer::builder().build()?;
    /// assert_eq!(renderer.render(&record), "Rivers : a history\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn new() -> Record {
        Record::default()
    }

    /// Sets the leader, which is otherwise blank.
    ///
    /// # Errors
    ///
    /// It is not 24 ASCII characters.
    ///
    /// ```
    /// let mut record = isbd::Record::new();
    /// assert!(record.set_leader("00000nam a2200000 i 4500").is_ok());
    /// assert!(record.set_leader("nam").is_err());
    /// ```
    pub fn set_leader(&mut self, leader: &str) -> Result<&mut Record, Error> {
        let bytes = leader.as_bytes().try_into().ok().filter(|_| leader.is_ascii());
        let wrong = || Error::usage(format!("{leader:?} is not a leader: it takes 24 ASCII characters"));
        self.fields.leader = Leader(bytes.ok_or_else(wrong)?);
        Ok(self)
    }

    /// Appends a field that has no indicators or subfields, such as 001 or 008.
    ///
    /// # Errors
    ///
    /// The tag is not three ASCII letters or digits, or is that of a data field (010 to 999).
    ///
    /// ```
    /// let mut record = isbd::Record::new();
    /// assert_eq!(record.add_control_field("001", "b7")?.id(), "b7");
    /// assert!(record.add_control_field("245", "Rivers").is_err());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn add_control_field(&mut self, tag: &str, value: &str) -> Result<&mut Record, Error> {
        let tag = parse_tag(tag)?;
        if tag.number().is_some() && !tag.is_control() {
            return Err(Error::usage(format!("{tag} is a data field: use `add_field`")));
        }
        self.fields.start_field(tag, [b' '; 2]);
        self.fields.push_text(value);
        Ok(self)
    }

    /// Appends a data field. A blank indicator is a space, `#` or `\`. The text is taken as it is: `$` is a
    /// dollar sign.
    ///
    /// # Errors
    ///
    /// The tag is not three ASCII letters or digits or is that of a control field (00X), or an indicator or
    /// a code is not a printable ASCII character. The record is then unchanged.
    ///
    /// ```
    /// let mut record = isbd::Record::new();
    /// record.add_field("500", [' ', ' '], [('a', "Sold for $5")])?;
    /// assert_eq!(isbd::Renderer::builder().build()?.render(&record), "Sold for $5\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn add_field<S: AsRef<str>>(
        &mut self,
        tag: &str,
        indicators: [char; 2],
        subfields: impl IntoIterator<Item = (char, S)>,
    ) -> Result<&mut Record, Error> {
        let tag = parse_tag(tag)?;
        if tag.is_control() {
            return Err(Error::usage(format!("{tag} is a control field: use `add_control_field`")));
        }
        let byte = |character: char, what: &str| {
            let wrong = || Error::usage(format!("field {tag}: {character:?} is not {what}"));
            u8::try_from(character).ok().filter(u8::is_ascii_graphic).ok_or_else(wrong)
        };
        let [first, second] = indicators.map(|indicator| match indicator {
            ' ' | '#' | '\\' => Ok(b' '),
            _ => byte(indicator, "an indicator"),
        });
        let indicators = [first?, second?];
        let subfields = subfields.into_iter().map(|(code, text)| Ok((byte(code, "a subfield code")?, text)));
        let subfields = subfields.collect::<Result<Vec<(u8, S)>, Error>>()?;

        self.fields.start_field(tag, indicators);
        for (code, text) in subfields {
            self.fields.start_subfield(code);
            self.fields.push_text(text.as_ref());
        }
        Ok(self)
    }

    /// What the record is called in output: its control number (001), else its ordinal in its input.
    ///
    /// ```
    /// assert_eq!(isbd::Record::parse("001 b7\n245 00 $aRivers")?.id(), "b7");
    /// assert_eq!(isbd::Record::parse("245 00 $aRivers")?.id(), "1");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn id(&self) -> Cow<'_, str> {
        isbd_marc::id(self.fields.as_record(), self.ordinal())
    }

    /// The line of its input that the record starts on, from 1. ISO 2709 and built records have none.
    ///
    /// ```
    /// assert_eq!(isbd::Record::parse("\n\n245 00 $aRivers")?.line(), Some(3));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn line(&self) -> Option<u64> {
        self.place.line
    }

    /// What reading found wrong with the record, or with the input just before it.
    ///
    /// ```
    /// let record = isbd::Record::parse("001 b7\n100 1# $aWalton, Izaak")?;
    /// assert_eq!(record.warnings()[0].code(), "no-title");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub(crate) fn ordinal(&self) -> u64 {
        self.place.record.unwrap_or(1)
    }

    /// Adds the record's place to the engine's diagnostics, which know only the field.
    pub(crate) fn placed(&self, found: Vec<isbd_record::Diagnostic>) -> Vec<Diagnostic> {
        let place =
            |diagnostic| Diagnostic(place_in_record(diagnostic, self.fields.as_record(), &self.place));
        found.into_iter().map(place).collect()
    }
}

fn parse_tag(tag: &str) -> Result<Tag, Error> {
    Tag::parse(tag.as_bytes())
        .ok_or_else(|| Error::usage(format!("{tag:?} is not a tag: it takes three ASCII digits or letters")))
}
