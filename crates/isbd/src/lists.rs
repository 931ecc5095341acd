//! The bibliography, the accession register and the list of withdrawals.

use std::io::Write;

use isbd_print::Fonts;

use crate::choices::twin;
use crate::fonts::font_methods;
use crate::run::Job;
use crate::{Error, Renderer, Run, Sheet};

twin! {
    /// Which list is made.
    ListKind = isbd_print::ListKind {
        /// Numbered entries in filing order, with indexes of names, titles, subjects and series.
        Bibliography,
        /// The accession register: a row for each copy, in order of accession number.
        Accessions,
        /// A row for each copy that is withdrawn or lost, in order of the day on which it went.
        Withdrawals,
    }
}

twin! {
    /// What a list is written as.
    #[derive(Default)]
    ListFormat = isbd_print::ListFormat {
        /// A PDF with its fonts embedded.
        #[default]
        Pdf,
        /// One HTML file with its styles and fonts inside.
        Html,
        /// A table for a spreadsheet. A bibliography cannot be one.
        Csv,
        /// A document for a word processor, with named styles. Only a bibliography can be one.
        Docx,
    }
}

twin! {
    /// What the entries of a bibliography stand under.
    #[derive(Default)]
    Sections = isbd_print::Sections {
        /// Their initial letters.
        #[default]
        Letters,
        /// The 26 subject categories of Konspekt.
        Konspekt,
        /// The ten main classes of the Dewey Decimal Classification.
        Dewey,
        /// The main classes of the Universal Decimal Classification.
        Udc,
    }
}

/// Which list to make, under what title, on what paper and in what fonts.
///
/// Needs the feature `print`. Make it once and clone it: clones share the fonts.
///
/// ```
/// use isbd::{List, ListFormat, ListKind, Record, Renderer, Sections, Sheet};
///
/// let list = List::new(ListKind::Bibliography)
///     .title("Angling")
///     .sections(Sections::Dewey)
///     .sheet(Sheet::Letter)
///     .format(ListFormat::Html);
/// let mut run = Renderer::builder().build()?.list(&list, Vec::new())?;
/// run.add(&Record::parse("082 04 $a799.12\n100 1# $aWalton, Izaak\n245 14 $aThe compleat angler")?)?;
/// let html = String::from_utf8_lossy(&run.finish()?).into_owned();
/// assert!(html.contains("<title>Angling</title>") && html.contains("700 Arts and recreation"));
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct List {
    pub(crate) kind: ListKind,
    pub(crate) format: ListFormat,
    pub(crate) sections: Sections,
    pub(crate) sheet: Sheet,
    pub(crate) title: Option<String>,
    pub(crate) fonts: Fonts,
}

impl List {
    /// The command's defaults: a PDF on A4, and for a bibliography initial letters.
    pub fn new(kind: ListKind) -> List {
        let (format, sections, fonts) = Default::default();
        List { kind, format, sections, sheet: Sheet::A4, title: None, fonts }
    }

    /// PDF or HTML; for a bibliography also DOCX, and for the other kinds CSV.
    pub fn format(self, format: ListFormat) -> List {
        List { format, ..self }
    }

    /// What the entries of a bibliography stand under.
    pub fn sections(self, sections: Sections) -> List {
        List { sections, ..self }
    }

    /// The paper: A4, A5 or Letter.
    pub fn sheet(self, sheet: Sheet) -> List {
        List { sheet, ..self }
    }

    /// The title on the first page and in the running heads. By default it is the name of the kind of list.
    pub fn title(self, title: impl Into<String>) -> List {
        List { title: Some(title.into()), ..self }
    }

    font_methods!();
}

impl Renderer {
    /// Starts a list: what `isbd list` writes. Needs the feature `print`.
    ///
    /// A list is sorted, so its pages are written when the run is finished. A bibliography goes by heading unless
    /// the run is [sorted](Run::sorted) otherwise, and a register always by accession number.
    ///
    /// # Errors
    ///
    /// The choices do not go together: a bibliography as CSV, a register as DOCX or in sections, or a card as the paper.
    ///
    /// ```
    /// use isbd::{List, ListFormat, ListKind, Record, Renderer};
    ///
    /// let register = List::new(ListKind::Accessions).format(ListFormat::Csv);
    /// let mut run = Renderer::builder().build()?.list(&register, Vec::new())?;
    /// run.add(&Record::parse("245 00 $aRivers\n952 ## $aMAIN$bMAIN$i2025/7$o551.48 RIV$p3001")?)?;
    /// assert!(String::from_utf8_lossy(&run.finish()?).contains(r#""2025/7","","","Rivers""#));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn list<W: Write>(&self, list: &List, out: W) -> Result<Run<W>, Error> {
        Ok(Run::new(Job::list(self, list)?, out))
    }
}
