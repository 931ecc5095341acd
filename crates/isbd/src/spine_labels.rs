//! Spine labels.

use std::io::Write;

use isbd_print::Fonts;

use crate::fonts::font_methods;
use crate::run::Job;
use crate::{CardFormat, Error, Renderer, Run};

/// Which labels to make, on what stock and in what fonts.
///
/// Needs the feature `print`. Make it once and clone it: clones share the fonts.
///
/// ```
/// use isbd::{Record, Renderer, SpineLabels};
///
/// let labels = SpineLabels::new().stock("avery-5160").skip(4).pocket(true);
/// let mut run = Renderer::builder().build()?.spine_labels(&labels, Vec::new())?;
/// run.add(&Record::parse("245 00 $aRivers\n852 0# $hGB1203$i.L44")?)?;
/// assert!(run.finish()?.starts_with(b"%PDF-"));
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SpineLabels {
    pub(crate) stock: Option<String>,
    pub(crate) skip: usize,
    pub(crate) pocket: bool,
    pub(crate) barcode: bool,
    pub(crate) is_test_sheet: bool,
    pub(crate) format: CardFormat,
    pub(crate) fonts: Fonts,
}

impl SpineLabels {
    /// The command's defaults: spine labels alone, on the profile's stock, as PDF.
    pub fn new() -> SpineLabels {
        SpineLabels::default()
    }

    /// The name of a preset, or of a stock that the profile defines.
    pub fn stock(self, name: &str) -> SpineLabels {
        SpineLabels { stock: Some(name.to_owned()), ..self }
    }

    /// How many labels of the first sheet are used already, counted row by row.
    pub fn skip(self, skip: usize) -> SpineLabels {
        SpineLabels { skip, ..self }
    }

    /// Whether a label with author, title and accession number follows each spine label.
    pub fn pocket(self, pocket: bool) -> SpineLabels {
        SpineLabels { pocket, ..self }
    }

    /// Whether each copy's barcode is printed. The profile says in which symbology, and where.
    pub fn barcode(self, barcode: bool) -> SpineLabels {
        SpineLabels { barcode, ..self }
    }

    /// Whether the run writes one page with the outline of each label instead, to align the printer with.
    pub fn test_sheet(self, yes: bool) -> SpineLabels {
        SpineLabels { is_test_sheet: yes, ..self }
    }

    /// PDF or HTML.
    pub fn format(self, format: CardFormat) -> SpineLabels {
        SpineLabels { format, ..self }
    }

    font_methods!();
}

impl Renderer {
    /// Starts a run of spine labels: what `isbd spine-labels` writes. Needs the feature `print`.
    ///
    /// Sorted by [`Order::CallNumber`](crate::Order::CallNumber), each label files under the number of its own copy.
    ///
    /// # Errors
    ///
    /// There is no such stock, or more labels are skipped than its sheet has.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let labels = isbd::SpineLabels::new().stock("avery-5160").skip(30);
    /// assert!(renderer.spine_labels(&labels, Vec::new()).is_err());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn spine_labels<W: Write>(&self, labels: &SpineLabels, out: W) -> Result<Run<W>, Error> {
        Ok(Run::new(Job::spine_labels(self, labels)?, out))
    }
}
