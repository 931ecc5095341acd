//! Many records as one document.
//!
//! A [`Job`] says what to make. A [`Runner`] is the one loop that makes it, for [`Run`] and for every shell:
//! the `feed` cuts inputs into portions, a `worker` on any thread turns their records into [`Chunks`], and the
//! `collector` takes those in input order, sorts them if need be, and binds them for a [`Sink`].

mod bounds;
#[cfg(feature = "unstable")]
mod buffer;
mod chunks;
mod collector;
mod feed;
mod job;
#[cfg(feature = "threads")]
mod pipeline;
mod runner;
mod sink;
mod sort;
#[cfg(feature = "threads")]
mod threads;
mod waiting;
mod worker;

use std::fmt;
use std::io::{Read, Write};

#[cfg(feature = "unstable")]
pub use self::buffer::{Buffer, Report, Watch};
pub(crate) use self::chunks::{Chunk, Chunks};
pub use self::feed::Input;
pub use self::job::{Job, Split};
pub use self::runner::Runner;
pub use self::sink::{Progress, Sink};
pub(crate) use self::sort::Sorter;
pub(crate) use self::waiting::Waiting;
use crate::{Diagnostic, Error, Order, Reader, Record, Selection};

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
    pub(crate) runner: Runner,
    out: W,
}

impl<W: Write> Run<W> {
    pub(crate) fn new(job: Job, out: W) -> Run<W> {
        Run { runner: Runner::new(job), out }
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
        self.runner.job.order = Some(order);
        self
    }

    /// Of the records that are added from now on, takes only those of a selection, with only its copies.
    ///
    /// ```
    /// # use isbd::{Record, Renderer, Selection};
    /// let mut run = Renderer::builder().build()?.displays(Vec::new()).selected(&Selection::new().ids("b")?);
    /// run.add(&Record::parse("001 a\n245 00 $aRivers")?)?;
    /// run.add(&Record::parse("001 b\n245 00 $aLakes")?)?;
    /// assert_eq!(run.finish()?, b"Lakes\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn selected(mut self, selection: &Selection) -> Run<W> {
        // The records of the earlier selection only go to the sort, so the writer cannot fail.
        let _ = self.runner.end_input(&mut (&mut self.out, |_| {}));
        self.runner.select(selection);
        self
    }

    /// Lets the records of a [sorted](Run::sorted) run wait in a temporary file, so that memory stays flat
    /// however many they are. Needs the feature `files`.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// let mut run = Renderer::builder().build()?.displays(Vec::new()).sorted(Order::Title).sort_on_disk();
    /// run.add(&Record::parse("245 00 $aRivers")?)?;
    /// run.add(&Record::parse("245 00 $aLakes")?)?;
    /// assert_eq!(run.finish()?, b"Lakes\n\nRivers\n");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[cfg(feature = "files")]
    pub fn sort_on_disk(mut self) -> Run<W> {
        self.runner.job.sorts_on_disk = true;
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
        let mut found = Vec::new();
        self.runner.add(record, &mut (&mut self.out, |warning| found.push(warning)))?;
        Ok(found)
    }

    /// Adds all the records of an input. This is faster than [adding](Run::add) each, because none is copied.
    ///
    /// Every error and warning goes to `report`, in input order, and a damaged record loses no other.
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// ```
    /// # use isbd::{Reader, Renderer};
    /// let input = "245 00 $aRivers\n\n245 1? $aDamaged\n\n245 00 $aLakes";
    /// let (mut run, mut faults) = (Renderer::builder().build()?.displays(Vec::new()), Vec::new());
    /// run.read(&Reader::new(), input.as_bytes(), |fault| faults.push(fault))?;
    /// assert_eq!(run.finish()?, b"Rivers\n\nLakes\n");
    /// assert_eq!(faults[0].record(), Some(2));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn read(
        &mut self,
        reader: &Reader,
        input: impl Read,
        report: impl FnMut(Diagnostic),
    ) -> Result<(), Error> {
        self.runner.job.reader = reader.clone();
        self.runner.read([Input::unnamed(input)], &mut (&mut self.out, report))
    }

    /// Like [`Run::read`], and with the same output, but on so many threads; 0 takes one for each core. Needs
    /// the feature `threads`.
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// ```
    /// # use isbd::{Reader, Renderer};
    /// let input = "245 00 $aRivers\n\n".repeat(5_000);
    /// let mut run = Renderer::builder().build()?.displays(Vec::new());
    /// run.read_in_parallel(&Reader::new(), input.as_bytes(), 0, |fault| eprintln!("{fault}"))?;
    /// assert_eq!(run.finish()?, vec!["Rivers\n"; 5_000].join("\n").as_bytes());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[cfg(feature = "threads")]
    pub fn read_in_parallel(
        &mut self,
        reader: &Reader,
        input: impl Read + Send,
        threads: usize,
        report: impl FnMut(Diagnostic) + Send,
    ) -> Result<(), Error>
    where
        W: Send,
    {
        self.runner.job.reader = reader.clone();
        self.runner.job.threads = std::num::NonZeroUsize::new(threads);
        self.runner.read_in_parallel([Input::unnamed(input)], &mut (&mut self.out, report))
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
        self.runner.progress().size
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
    pub fn finish(self) -> Result<W, Error> {
        self.finish_with_warnings().map(|(out, _)| out)
    }

    /// Like [`Run::finish`], but also gives the warnings about the run as a whole, such as that some records have
    /// no call number.
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// ```
    /// # use isbd::{Record, Renderer};
    /// let mut run = Renderer::builder().build()?.displays(Vec::new());
    /// run.add(&Record::parse("245 00 $aRivers")?)?;
    /// assert_eq!(run.finish_with_warnings()?, (b"Rivers\n".to_vec(), Vec::new()));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn finish_with_warnings(self) -> Result<(W, Vec<Diagnostic>), Error> {
        let (Run { runner, mut out }, mut found) = (self, Vec::new());
        runner.finish(&mut (&mut out, |warning| found.push(warning)))?;
        out.flush().map_err(Error::output)?;
        Ok((out, found))
    }
}

impl<W> fmt::Debug for Run<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sort, size) = (self.runner.job.order, self.runner.progress().size);
        f.debug_struct("Run").field("sort", &sort).field("size", &size).finish_non_exhaustive()
    }
}
