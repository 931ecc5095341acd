//! Records from bytes.

use std::collections::VecDeque;
use std::io::Read;
use std::iter::FusedIterator;
use std::sync::Arc;
use std::{fmt, mem};

use isbd_read::{Batch, BatchReader, Parser, Source};

use crate::{Diagnostic, Error, InputFormat, Profile, Record};

/// How many warnings are kept from one stretch of input that has no record, however long it is.
const WARNINGS_BETWEEN_RECORDS: usize = 100;

/// Reads records in any [`InputFormat`], also from archives and from the answers of APIs. It detects whatever it is not told.
///
/// ```
/// let input = "245 00 $aRivers\n\n245 1? $aDamaged\n\n245 00 $aLakes";
/// let (mut read, mut lost) = (0, 0);
/// for record in isbd::Reader::new().read(input.as_bytes()) {
///     match record {
///         Ok(_) => read += 1,
///         Err(_) => lost += 1,
///     }
/// }
/// assert_eq!((read, lost), (2, 1));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    pub(crate) options: isbd_read::Options,
    /// The encoding that came with the input, which holds unless the bytes contradict it.
    pub(crate) charset: Option<isbd_read::Encoding>,
    /// Whom the diagnostics are for. None is the public, under the default profile.
    audience: Option<Arc<isbd_marc::Settings>>,
}

impl Reader {
    /// A reader that detects the format and the encoding.
    ///
    /// ```
    /// let record = isbd::Reader::new().parse("=001  b7\n=245  00$aRivers")?;
    /// assert_eq!(record.id(), "b7");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Names the format.
    ///
    /// ```
    /// let only_xml = isbd::Reader::new().format(isbd::InputFormat::Xml);
    /// assert!(only_xml.parse("245 00 $aRivers").is_err());
    /// ```
    pub fn format(mut self, format: InputFormat) -> Reader {
        self.options.format = Some(format.inner());
        self
    }

    /// Names the encoding: `marc-8`, or a label of the WHATWG Encoding Standard.
    ///
    /// # Errors
    ///
    /// The name is not known.
    ///
    /// ```
    /// let record = isbd::Reader::new().encoding("windows-1250")?.parse(b"245 00 $a\xd8eky")?;
    /// assert_eq!(isbd::Renderer::builder().build()?.render(&record), "Řeky\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn encoding(mut self, name: &str) -> Result<Reader, Error> {
        self.options.encoding = Some(name.parse().map_err(Error::usage)?);
        Ok(self)
    }

    /// Names a character that stands for a space in typed notation.
    ///
    /// ```
    /// let record = isbd::Reader::new().blank('_').parse("245 00 $aRivers_:$ba history")?;
    /// assert_eq!(isbd::Renderer::builder().build()?.render(&record), "Rivers : a history\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn blank(mut self, character: char) -> Reader {
        self.options.blank = Some(character);
        self
    }

    /// Names the profile that says which text diagnostics may quote. Without one, they are for the public. A
    /// [`Run`](crate::Run) follows the profile of its renderer instead.
    ///
    /// ```
    /// let staff = isbd::Profile::parse("[display]\nstaff = true")?;
    /// let gift = "=245  00$aRivers\n=541  0\\$aGift of {Lee}";
    /// assert!(!isbd::Reader::new().parse(gift)?.warnings()[0].cause().contains("Lee"));
    /// assert!(isbd::Reader::new().profile(&staff).parse(gift)?.warnings()[0].cause().contains("Lee"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn profile(self, profile: &Profile) -> Reader {
        Reader { audience: Some(Arc::new(profile.marc.clone())), ..self }
    }

    /// The records of a file, a stream or a slice. The input needs no buffer, and memory stays flat however
    /// long it is. A record comes once enough has been read after it to know that it has all its holdings records.
    ///
    /// ```
    /// let input = "001 a\n245 00 $aRivers\n\n001 b\n245 00 $aLakes";
    /// let records = isbd::Reader::new().read(input.as_bytes()).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(records[1].id(), "b");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn read<R: Read>(&self, input: R) -> Records<R> {
        Records {
            batches: self.source(input).into(),
            audience: self.audience.clone().unwrap_or_default(),
            batch: Batch::default(),
            parser: Parser::default(),
            ready: VecDeque::new(),
            faults: Vec::new(),
            trailing: Vec::new(),
        }
    }

    /// Reads exactly one record.
    ///
    /// # Errors
    ///
    /// The input has no record, a damaged one, or more than one.
    ///
    /// ```
    /// let json = r#"{"fields": [{"001": "b7"}, {"245": {"ind1": "0", "ind2": "0", "subfields": [{"a": "Rivers"}]}}]}"#;
    /// assert_eq!(isbd::Reader::new().parse(json)?.id(), "b7");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<Record, Error> {
        let mut records = self.read(input.as_ref());
        let mut record = records.next().unwrap_or_else(|| Err(Error::usage("the input has no record")))?;
        if records.next().transpose()?.is_some() {
            return Err(Error::usage("the input has more than one record: use `Reader::read`"));
        }
        record.warnings.append(&mut records.trailing);
        record.faults.append(&mut records.faults);
        Ok(record)
    }

    pub(crate) fn source<R: Read>(&self, input: R) -> Source<R> {
        Source::new(input, &self.options).with_charset(self.charset)
    }
}

/// The records of one input, from [`Reader::read`].
///
/// An error does not end the iteration: the records after a damaged one still come. A record that is cut
/// off gives an error, and then what is left of it if that has a title.
///
/// ```
/// let mut records = isbd::Reader::new().read("245 1? $aDamaged\n\n245 00 $aLakes".as_bytes());
/// assert!(matches!(records.next(), Some(Err(_))));
/// assert!(matches!(records.next(), Some(Ok(_))));
/// assert!(records.next().is_none());
/// ```
#[must_use]
pub struct Records<R> {
    batches: BatchReader<R>,
    batch: Batch,
    parser: Parser,
    ready: VecDeque<Result<Record, Error>>,
    audience: Arc<isbd_marc::Settings>,
    /// Warnings about the input since the last record. They go with the next one.
    faults: Vec<isbd_record::Diagnostic>,
    /// The same, disclosed once no record is left.
    trailing: Vec<Diagnostic>,
}

impl<R: Read> Records<R> {
    /// When the iteration has ended, the warnings about what followed the last record.
    ///
    /// ```
    /// let input = "00049nam a2200037 i 4500245001100000\x1e00\x1faRivers\x1e\x1dEnd of the export";
    /// let mut records = isbd::Reader::new().read(input.as_bytes());
    /// assert_eq!(records.by_ref().count(), 1);
    /// assert_eq!(records.trailing_warnings()[0].code(), "skipped-text");
    /// ```
    pub fn trailing_warnings(&self) -> &[Diagnostic] {
        &self.trailing
    }

    fn parse_batch(&mut self) {
        for item in self.batch.items() {
            let known = self.faults.len();
            let record = self.parser.parse(item, &mut self.faults);
            let has_error = self.faults[known..].iter().any(isbd_record::Diagnostic::is_error);
            let lost = |faults: Vec<_>| Err(Error::input(disclosed(&faults, &self.audience)));
            match record {
                Some(record) => {
                    if has_error {
                        self.ready
                            .push_back(lost(self.faults.extract_if(.., |fault| fault.is_error()).collect()));
                    }
                    let (warnings, faults) =
                        (disclosed(&self.faults, &self.audience), mem::take(&mut self.faults));
                    self.ready.push_back(Ok(Record {
                        fields: record.into(),
                        place: item.place(),
                        warnings,
                        faults,
                    }));
                }
                None if has_error => self.ready.push_back(lost(mem::take(&mut self.faults))),
                None => self.faults.truncate(WARNINGS_BETWEEN_RECORDS),
            }
        }
    }
}

fn disclosed(faults: &[isbd_record::Diagnostic], audience: &isbd_marc::Settings) -> Vec<Diagnostic> {
    faults.iter().map(|fault| Diagnostic(fault.clone().disclosed(|tag| audience.may_quote(tag)))).collect()
}

impl<R: Read> Iterator for Records<R> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Result<Record, Error>> {
        while self.ready.is_empty() && self.batches.fill(&mut self.batch) {
            self.parse_batch();
        }
        if self.ready.is_empty() {
            self.trailing = disclosed(&self.faults, &self.audience);
        }
        self.ready.pop_front()
    }
}

impl<R: Read> FusedIterator for Records<R> {}

impl<R> fmt::Debug for Records<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}

/// The text of a profile or a list that Windows has saved as "Unicode", which is UTF-16 with a byte-order mark.
pub(crate) fn utf_16(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return None,
    };
    Some(String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<u16>>()))
}
