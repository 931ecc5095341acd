//! Catalogue cards.

use std::io::Write;

use crate::choices::twin;
use crate::fonts::font_methods;
use crate::run::Job;
use crate::{Error, Renderer, Run};
use isbd_print::Fonts;

twin! {
    /// Which cards a record gets.
    #[derive(Default)]
    CardSet = isbd_print::CardSet {
        /// The main entry.
        #[default]
        Main,
        /// The main entry, and an added entry for each tracing.
        Full,
        /// The shelf-list card.
        Shelf,
        /// The name catalogue: the main entry, and the added entries for names, titles and series.
        Names,
        /// The subject catalogue: the added entries for subjects alone.
        Subjects,
        /// The classified catalogue: a card under each UDC or Dewey number. It is always in class order.
        Classified,
    }
}

twin! {
    /// The paper that cards are printed on.
    #[derive(Default)]
    Sheet = isbd_print::Sheet {
        /// One card a page.
        #[default]
        Card,
        /// Several on A4, with cut marks.
        A4,
        /// Several on US Letter, with cut marks.
        Letter,
        /// Several on A5, with cut marks.
        A5,
    }
}

twin! {
    /// What cards are written as.
    #[derive(Default)]
    CardFormat = isbd_print::CardFormat {
        /// A PDF with its fonts embedded.
        #[default]
        Pdf,
        /// One HTML file with its styles and fonts inside.
        Html,
    }
}

/// Which cards to make, on what paper and in what fonts. Their measurements are the profile's.
///
/// Needs the feature `print`. Make it once and clone it: clones share the fonts.
///
/// ```
/// use isbd::{CardSet, Cards, Record, Renderer, Sheet};
///
/// let renderer = Renderer::builder().build()?;
/// let cards = Cards::new().set(CardSet::Full).sheet(Sheet::A4);
/// let mut run = renderer.cards(&cards, Vec::new())?;
/// run.add(&Record::parse("100 1# $aWalton, Izaak\n245 14 $aThe compleat angler")?)?;
/// assert!(run.finish()?.starts_with(b"%PDF-"));
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Cards {
    pub(crate) set: CardSet,
    pub(crate) sheet: Sheet,
    /// The name of a stock, which takes the place of the sheet.
    pub(crate) stock: Option<String>,
    pub(crate) skip: usize,
    pub(crate) is_test_sheet: bool,
    pub(crate) format: CardFormat,
    pub(crate) fonts: Fonts,
}

impl Cards {
    /// The command's defaults: main entries, one a page, as PDF.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut run = renderer.cards(&isbd::Cards::new(), std::io::sink())?;
    /// run.add(&isbd::Record::parse("245 00 $aRivers\n650 #0 $aRivers.")?)?;
    /// assert_eq!(run.cards(), 1);
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn new() -> Cards {
        Cards::default()
    }

    /// Which cards a record gets.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut run = renderer.cards(&isbd::Cards::new().set(isbd::CardSet::Full), std::io::sink())?;
    /// run.add(&isbd::Record::parse("245 00 $aRivers\n650 #0 $aHydrology.")?)?;
    /// assert_eq!(run.cards(), 2);
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn set(self, set: CardSet) -> Cards {
        Cards { set, ..self }
    }

    /// Plain paper, in place of any [stock](Cards::stock).
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let on_letter = isbd::Cards::new().sheet(isbd::Sheet::Letter);
    /// assert!(renderer.cards(&on_letter, std::io::sink()).is_ok());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn sheet(self, sheet: Sheet) -> Cards {
        Cards { sheet, stock: None, ..self }
    }

    /// Cards that are cut already, in place of a [sheet](Cards::sheet): a preset, or a stock of the profile.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// assert!(renderer.cards(&isbd::Cards::new().stock("avery-5388"), std::io::sink()).is_ok());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn stock(self, name: &str) -> Cards {
        Cards { stock: Some(name.into()), ..self }
    }

    /// Leaves so many places empty on the first sheet, which is partly used. At least one must be left.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let three_a_sheet = isbd::Cards::new().stock("avery-5388");
    /// assert!(renderer.cards(&three_a_sheet.clone().skip(2), std::io::sink()).is_ok());
    /// assert!(renderer.cards(&three_a_sheet.skip(3), std::io::sink()).is_err());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn skip(self, places: usize) -> Cards {
        Cards { skip: places, ..self }
    }

    /// Whether the run writes one page with the outline of each card instead, to align the printer with.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let outlines = isbd::Cards::new().stock("avery-5388").test_sheet(true);
    /// assert!(renderer.cards(&outlines, Vec::new())?.finish()?.starts_with(b"%PDF-"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn test_sheet(self, yes: bool) -> Cards {
        Cards { is_test_sheet: yes, ..self }
    }

    /// PDF or HTML.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut run = renderer.cards(&isbd::Cards::new().format(isbd::CardFormat::Html), Vec::new())?;
    /// run.add(&isbd::Record::parse("245 00 $aRivers")?)?;
    /// assert!(run.finish()?.starts_with(b"<!DOCTYPE html>"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn format(self, format: CardFormat) -> Cards {
        Cards { format, ..self }
    }

    font_methods!();
}

impl Renderer {
    /// Starts a run of catalogue cards: what `isbd cards` writes. Needs the feature `print`.
    ///
    /// Sorted by [`Order::Heading`](crate::Order::Heading), each card files under its own heading, as in a dictionary catalogue.
    ///
    /// # Errors
    ///
    /// The profile's card is larger than the sheet, the stock is unknown or too small, or a whole sheet is skipped.
    ///
    /// ```
    /// # use isbd::{Cards, Order, Record, Renderer};
    /// let mut run = Renderer::builder().build()?.cards(&Cards::new(), Vec::new())?.sorted(Order::Heading);
    /// run.add(&Record::parse("245 00 $aRivers")?)?;
    /// assert!(run.finish()?.starts_with(b"%PDF-"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn cards<W: Write>(&self, cards: &Cards, out: W) -> Result<Run<W>, Error> {
        Ok(Run::new(Job::cards(self, cards)?, out))
    }
}

impl<W: Write> Run<W> {
    /// How many cards the records so far make, continuation cards included. Needs the feature `print`.
    ///
    /// ```
    /// # use isbd::{Cards, Record, Renderer};
    /// let mut run = Renderer::builder().build()?.cards(&Cards::new(), std::io::sink())?;
    /// run.add(&Record::parse(format!("245 00 $aRivers\n520 ## $a{}", "A long summary. ".repeat(80)))?)?;
    /// assert!(run.cards() > 1);
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn cards(&self) -> usize {
        let is_cards = self.runner.job.info.unit == Some("card");
        if is_cards { self.runner.progress().units as usize } else { 0 }
    }
}
