//! Displays and keys of single records.

use std::fmt;
use std::io::Write;

use crate::engine::{Engine, Options};
use crate::products::{DISPLAY, KEY, with_scratch};
use crate::selection::suppressed_records;
use crate::{Diagnostic, Error, Format, Key, Layout, Order, Profile, Record, Style, View, scratch};

/// Turns records into displays, sort keys and cards. Build it once: it is `Send` and `Sync`, takes no lock,
/// and a clone shares everything.
///
/// ```
/// use isbd::{Record, Renderer, View};
///
/// let renderer = Renderer::builder().language("cs").view(View::Labelled).build()?;
/// let record = Record::parse("245 00 $aŘeky")?;
/// std::thread::scope(|threads| {
///     for _ in 0..4 {
///         threads.spawn(|| assert_eq!(renderer.render(&record), "Název: Řeky\n"));
///     }
/// });
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone)]
pub struct Renderer {
    pub(crate) engine: Engine,
}

impl Renderer {
    /// Starts from the command's defaults: the ISBD view as text, in each record's own language.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().build()?;
    /// assert_eq!(renderer.render(&isbd::Record::parse("245 00 $aRivers")?), "Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn builder() -> RendererBuilder {
        RendererBuilder::default()
    }

    /// The display of a record, which ends in a newline. As text, a record with nothing to show has none. In
    /// any format, a record that is [left out](Renderer::omission) has none.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let record = isbd::Record::parse("245 00 $aRivers\n300 ## $a212 pages$c24 cm")?;
    /// assert_eq!(renderer.render(&record), "Rivers\n212 pages ; 24 cm\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[must_use]
    pub fn render(&self, record: &Record) -> String {
        let mut display = String::new();
        self.render_into(record, &mut display);
        display
    }

    /// Appends the display of a record to a string.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut letter = String::from("Overdue: ");
    /// renderer.render_into(&isbd::Record::parse("245 00 $aRivers")?, &mut letter);
    /// assert_eq!(letter, "Overdue: Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn render_into(&self, record: &Record, out: &mut String) {
        if self.omission(record).is_some() {
            return;
        }
        let fields = record.fields.as_record();
        let document = self.engine.options().standalone.then(|| self.engine.for_run(fields));
        out.push_str(document.as_ref().map_or("", Engine::prologue));
        scratch::for_record(fields, || {
            with_scratch(&DISPLAY, |scratch| {
                self.engine.render(fields, record.ordinal(), scratch, out, &mut Vec::new())
            });
        });
        out.push_str(document.as_ref().map_or("", Engine::epilogue));
    }

    /// Why the record has no display, if it is left out: its system suppresses it, or it has more copies than the
    /// limit. A [`Run`](crate::Run) reports both by itself.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let record = isbd::Record::parse("245 00 $aRivers\n942 ## $n1")?;
    /// assert_eq!(renderer.omission(&record).unwrap().code(), "suppressed-record");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[must_use]
    pub fn omission(&self, record: &Record) -> Option<Diagnostic> {
        let reading = self.engine.reading(record.fields.as_record());
        let cause =
            if self.engine.suppresses(&reading) { Some(suppressed_records(1)) } else { reading.refusal() };
        record.placed(vec![cause?]).pop()
    }

    /// Writes the display of a record in one call of the writer. For many records, use [`Renderer::displays`].
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// ```
    /// # let renderer = isbd::Renderer::builder().build()?;
    /// let mut response = Vec::new();
    /// renderer.write(&isbd::Record::parse("245 00 $aRivers")?, &mut response)?;
    /// assert_eq!(response, b"Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn write(&self, record: &Record, mut out: impl Write) -> Result<(), Error> {
        out.write_all(self.render(record).as_bytes()).map_err(Error::output)
    }

    /// The record's sort key.
    ///
    /// Only keys of one language compare. For an index, set [`RendererBuilder::language`]: without it each
    /// record is filed in its own cataloguing language, or with a warning in English.
    ///
    /// ```
    /// use isbd::{Order, Record, Renderer};
    ///
    /// let renderer = Renderer::builder().language("en").build()?;
    /// let mut records = [Record::parse("001 s\n245 12 $aA sea")?, Record::parse("001 r\n245 14 $aThe river")?];
    /// records.sort_by_cached_key(|record| renderer.key(record, Order::Title));
    /// assert_eq!(records[0].id(), "r");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[must_use]
    pub fn key(&self, record: &Record, order: Order) -> Key {
        with_scratch(&KEY, |key| {
            let mut found = Vec::new();
            self.engine.key(record.fields.as_record(), order.inner(), key, &mut found);
            if order != Order::CallNumber {
                found
                    .extend(self.engine.alphabet_warning(self.engine.language_of(record.fields.as_record())));
            }
            Key { form: key.form.clone(), bytes: key.bytes.clone(), warnings: record.placed(found) }
        })
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Renderer").field(self.engine.options()).finish()
    }
}

/// The options of a [`Renderer`]. They have the names and defaults of the command's.
///
/// ```
/// use isbd::{Format, Record, Renderer, View};
///
/// let czech = Renderer::builder().language("cs").format(Format::Html);
/// let result_list = czech.clone().view(View::Brief).build()?;
/// let full_display = czech.view(View::Labelled).build()?;
///
/// let record = Record::parse("245 00 $aŘeky")?;
/// assert!(full_display.render(&record).contains("Název"));
/// assert!(!result_list.render(&record).contains("Název"));
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RendererBuilder {
    profile: Profile,
    options: Options,
}

impl RendererBuilder {
    /// The language of labels and of filing: `en`, `cs`, or one that the profile adds. The default, `auto`,
    /// takes each record's cataloguing language (040 $b), else English.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().language("cs").build()?;
    /// let record = isbd::Record::parse("245 00 $aŘeky\n505 0# $aLabe")?;
    /// assert_eq!(renderer.render(&record), "Řeky\nObsahuje: Labe\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn language(mut self, code: &str) -> RendererBuilder {
        self.options.language = Some(code.to_owned());
        self
    }

    /// The library's own settings.
    ///
    /// ```
    /// let profile = isbd::Profile::parse("[display]\nhide = ['245c']")?;
    /// let renderer = isbd::Renderer::builder().profile(profile).build()?;
    /// assert_eq!(renderer.render(&isbd::Record::parse("245 00 $aRivers /$cA. Brook")?), "Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn profile(mut self, profile: Profile) -> RendererBuilder {
        self.profile = profile;
        self
    }

    /// What displays are written as.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().format(isbd::Format::Html).build()?;
    /// let html = renderer.render(&isbd::Record::parse("245 00 $aThe <b> element")?);
    /// assert!(html.starts_with("<article") && !html.contains("<b>"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn format(mut self, format: Format) -> RendererBuilder {
        self.options.format = Some(format);
        self
    }

    /// Which display is wanted.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().view(isbd::View::Labelled).build()?;
    /// assert_eq!(renderer.render(&isbd::Record::parse("245 00 $aRivers")?), "Title: Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn view(mut self, view: View) -> RendererBuilder {
        self.options.view = view;
        self
    }

    /// How the ISBD view is broken into paragraphs.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().layout(isbd::Layout::RunIn).build()?;
    /// let record = isbd::Record::parse("245 00 $aRivers\n300 ## $a212 pages")?;
    /// assert_eq!(renderer.render(&record), "Rivers. – 212 pages\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn layout(mut self, layout: Layout) -> RendererBuilder {
        self.options.layout = layout;
        self
    }

    /// The style of displays, cards and lists, in place of the profile's.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().style(isbd::Style::Ifla).build()?;
    /// let record = isbd::Record::parse("245 00 $aRivers\n250 ## $a2nd ed.\n260 ## $aLeeds")?;
    /// assert_eq!(renderer.render(&record), "Rivers. — 2nd ed.. — Leeds\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn style(mut self, style: Style) -> RendererBuilder {
        self.options.style = Some(style);
        self
    }

    /// Whether to write a whole HTML document with its stylesheet, instead of fragments.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().standalone(true).build()?;
    /// assert!(renderer.render(&isbd::Record::parse("245 00 $aRivers")?).starts_with("<!DOCTYPE html>"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn standalone(mut self, yes: bool) -> RendererBuilder {
        self.options.standalone = yes;
        self
    }

    /// Whether to show what is for staff, as `staff = true` in a profile does: private notes, prices, and the copies
    /// that are withdrawn, lost or hidden. `false` leaves that to the profile.
    ///
    /// ```
    /// let renderer = isbd::Renderer::builder().staff(true).build()?;
    /// assert!(renderer.render(&isbd::Record::parse("245 00 $aRivers\n561 0# $aA gift")?).contains("A gift"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn staff(mut self, yes: bool) -> RendererBuilder {
        self.options.staff = yes;
        self
    }

    /// Whether to keep the records that their system suppresses in displays, cards, labels and bibliographies.
    ///
    /// ```
    /// let record = isbd::Record::parse("245 00 $aRivers\n942 ## $n1")?;
    /// assert_eq!(isbd::Renderer::builder().build()?.render(&record), "");
    /// assert_eq!(isbd::Renderer::builder().suppressed(true).build()?.render(&record), "Rivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn suppressed(mut self, yes: bool) -> RendererBuilder {
        self.options.suppressed = yes;
        self
    }

    /// Makes the renderer.
    ///
    /// # Errors
    ///
    /// The profile has no labels for the language, or a standalone document is to be in another format than HTML.
    ///
    /// ```
    /// assert!(isbd::Renderer::builder().language("cs-CZ").build().is_ok());
    /// assert!(isbd::Renderer::builder().language("tlh").build().is_err());
    /// ```
    pub fn build(self) -> Result<Renderer, Error> {
        Ok(Renderer { engine: Engine::new(self.profile, self.options)? })
    }
}
