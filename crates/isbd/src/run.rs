//! Many records as one document.

use std::fmt;
use std::io::Write;
use std::marker::PhantomData;

use crate::engine::Engine;

use crate::renderer::{DISPLAY, KEY, with_scratch};
use crate::{Diagnostic, Error, Order, Record, Renderer};

/// Writes many records as one document, as one call of the `isbd` command does.
///
/// Unless the renderer has a language, the first record's is the language of filing for the whole run.
/// Records are written as they are added, so give a file a [`BufWriter`](std::io::BufWriter).
///
/// ```
/// use isbd::{Order, Reader, Renderer};
///
/// let renderer = Renderer::builder().build()?;
/// let mut run = renderer.displays(Vec::new()).sorted(Order::Title);
/// for record in Reader::new().read("245 00 $aRivers\n\n245 00 $aLakes".as_bytes()) {
///     run.add(&record?)?;
/// }
/// assert_eq!(run.finish()?, b"Lakes\n\nRivers\n");
/// # Ok::<(), isbd::Error>(())
/// ```
#[must_use = "a run is complete only after `finish`"]
pub struct Run<W> {
    engine: Engine,
    pub(crate) product: Product,
    sort: Option<Order>,
    /// The last record's ordinal; 0 before the first.
    ordinal: u64,
    piece: String,
    /// The keys and pieces of a sorted run.
    held: Vec<(Vec<u8>, Vec<u8>)>,
    size: usize,
    is_begun: bool,
    out: W,
    /// A run of cards is only `Send`. So is any other, or the feature would take traits away.
    only_send: PhantomData<Box<dyn Send>>,
}

pub(crate) enum Product {
    Displays,
    Keys(Order),
    #[cfg(feature = "cards")]
    Cards(Box<crate::cards::Deck>),
}

impl Renderer {
    /// Starts a run of displays: what `isbd render` writes.
    ///
    /// ```
    /// # use isbd::{Record, Renderer};
    /// let mut run = Renderer::builder().standalone(true).build()?.displays(Vec::new());
    /// run.add(&Record::parse("245 00 $aRivers")?)?;
    /// run.add(&Record::parse("245 00 $aLakes")?)?;
    /// assert!(run.finish()?.ends_with(b"</html>\n"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn displays<W: Write>(&self, out: W) -> Run<W> {
        Run::new(self, Product::Displays, out)
    }

    /// Starts a listing of id, filing form and hexadecimal key, separated by tabs: what `isbd keys` writes.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// let mut run = Renderer::builder().build()?.keys(Order::Title, Vec::new());
    /// run.add(&Record::parse("001 b7\n245 14 $aThe river")?)?;
    /// assert!(run.finish()?.starts_with(b"b7\triver\t"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn keys<W: Write>(&self, by: Order, out: W) -> Run<W> {
        Run::new(self, Product::Keys(by), out)
    }
}

impl<W: Write> Run<W> {
    pub(crate) fn new(renderer: &Renderer, product: Product, out: W) -> Run<W> {
        let (engine, piece, held) = (renderer.engine.clone(), String::new(), Vec::new());
        Run {
            engine,
            product,
            sort: None,
            ordinal: 0,
            piece,
            held,
            size: 0,
            is_begun: false,
            out,
            only_send: PhantomData,
        }
    }

    /// Puts the records that are added from now on in filing order. They wait in memory until
    /// [`Run::finish`]; those that file alike keep their order.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// let mut run = Renderer::builder().language("cs").build()?.displays(Vec::new()).sorted(Order::Title);
    /// run.add(&Record::parse("245 00 $aChaty")?)?;
    /// run.add(&Record::parse("245 00 $aHory")?)?;
    /// assert_eq!(run.finish()?, b"Hory\n\nChaty\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn sorted(mut self, order: Order) -> Run<W> {
        self.sort = Some(order);
        self
    }

    /// Adds a record, and returns the warnings of filing and printing it. Those of reading it are in
    /// [`Record::warnings`].
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// ```
    /// # use isbd::{Record, Renderer};
    /// let mut run = Renderer::builder().build()?.displays(std::io::sink());
    /// let warnings = run.add(&Record::parse("001 b7\n910 ## $aABA001")?)?;
    /// assert_eq!(warnings[0].code(), "nothing-to-show");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn add(&mut self, record: &Record) -> Result<Vec<Diagnostic>, Error> {
        let fields = record.fields.as_record();
        if self.ordinal == 0 {
            self.engine = self.engine.for_run(fields);
        }
        // An ordinal serves as an id, so it keeps rising when records come from several inputs.
        self.ordinal = record.ordinal().max(self.ordinal + 1);
        let mut found = Vec::new();
        let is_shown = match &mut self.product {
            #[cfg(feature = "cards")]
            Product::Cards(deck) => {
                let entries = deck.entries(&self.engine, fields, self.ordinal, self.sort, &mut found);
                entries.iter().try_for_each(|entry| self.add_entry(entry))?;
                !entries.is_empty()
            }
            _ => self.add_text(fields, &mut found)?,
        };
        if !is_shown {
            found.push(crate::engine::nothing_to_show());
        }
        Ok(record.placed(found))
    }

    /// About how many bytes the records so far take, written or waiting. A service can stop a run that grows too
    /// large.
    ///
    /// ```
    /// # use isbd::{Record, Renderer};
    /// let mut run = Renderer::builder().build()?.displays(std::io::sink());
    /// run.add(&Record::parse("245 00 $aRivers")?)?;
    /// assert!((1..100).contains(&run.size()));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn size(&self) -> usize {
        self.size
    }

    /// Completes the document, flushes the writer and gives it back.
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// ```
    /// let run = isbd::Renderer::builder().build()?.displays(Vec::new());
    /// assert_eq!(run.finish()?, b"");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn finish(mut self) -> Result<W, Error> {
        let mut held = std::mem::take(&mut self.held);
        held.sort_by(|a, b| a.0.cmp(&b.0));
        held.into_iter().try_for_each(|(_, piece)| self.put(&piece))?;
        let end = match self.product {
            Product::Displays if self.is_begun => self.engine.epilogue().into(),
            Product::Displays => [self.engine.prologue(), self.engine.epilogue()].concat().into_bytes(),
            Product::Keys(_) => Vec::new(),
            #[cfg(feature = "cards")]
            Product::Cards(deck) => deck.document.finish(),
        };
        self.out.write_all(&end).and_then(|()| self.out.flush()).map_err(Error::output)?;
        Ok(self.out)
    }

    #[cfg(feature = "cards")]
    fn add_entry(&mut self, entry: &crate::engine::cards::Entry) -> Result<(), Error> {
        // As bytes, an entry waits in half the memory.
        let mut piece = Vec::new();
        entry.write_bytes(&mut piece);
        self.size += piece.len();
        match self.sort {
            Some(_) => self.held.push((entry.key().to_vec(), piece)),
            None => self.put(&piece)?,
        }
        Ok(())
    }

    /// Returns whether the record had anything to show.
    fn add_text(
        &mut self,
        fields: isbd_record::Record<'_>,
        found: &mut Vec<isbd_record::Diagnostic>,
    ) -> Result<bool, Error> {
        let mut piece = std::mem::take(&mut self.piece);
        piece.clear();
        match self.product {
            Product::Keys(by) => with_scratch(&KEY, |key| {
                self.engine.key(fields, by.inner(), key, found);
                self.engine.key_line(fields, self.ordinal, key, &mut piece);
            }),
            _ => with_scratch(&DISPLAY, |scratch| {
                self.engine.render(fields, self.ordinal, scratch, &mut piece, found);
            }),
        }
        self.size += piece.len();
        match self.sort {
            _ if piece.is_empty() => return Ok(false),
            Some(order) => with_scratch(&KEY, |key| {
                self.engine.further_key(fields, order.inner(), key, found);
                self.held.push((key.bytes.clone(), piece.as_bytes().to_vec()));
            }),
            None => self.put(piece.as_bytes())?,
        }
        self.piece = piece;
        Ok(true)
    }

    fn put(&mut self, piece: &[u8]) -> Result<(), Error> {
        let before = match &mut self.product {
            Product::Displays if self.is_begun => self.engine.separator(),
            Product::Displays => self.engine.prologue(),
            Product::Keys(_) => "",
            #[cfg(feature = "cards")]
            Product::Cards(deck) => {
                crate::engine::cards::Entry::from_bytes(piece).inspect(|entry| deck.document.add(entry));
                return self.out.write_all(&deck.document.drain()).map_err(Error::output);
            }
        };
        self.is_begun = true;
        self.out.write_all(before.as_bytes()).and_then(|()| self.out.write_all(piece)).map_err(Error::output)
    }
}

impl<W> fmt::Debug for Run<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("sort", &self.sort).field("size", &self.size).finish_non_exhaustive()
    }
}
