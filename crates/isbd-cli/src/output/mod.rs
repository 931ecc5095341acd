//! Where results go: standard output, a file that is whole or absent, or one file a record.

mod draft;
mod folder;
mod identity;
mod interrupt;
mod names;
mod series;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use draft::Draft;
pub use folder::Folder;
pub use identity::{Identity, Protected};
pub use interrupt::watch_for_interrupts;
pub use series::Series;

use crate::failure::{Exit, Failure};

/// The name that stands for standard input or standard output.
pub const STANDARD: &str = "-";

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == STANDARD
}

/// Prints all that a subcommand has to say.
pub fn print(text: impl AsRef<[u8]>) -> Result<Exit, Failure> {
    let mut output = Output::open(Path::new(STANDARD), &Protected::new([].into_iter()))?;
    output.put(text.as_ref())?;
    output.finish().map(|()| Exit::Complete)
}

/// One stream of results. A file is left as it was unless [`Output::finish`] is reached.
pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write + Send>>,
    /// The file behind the writer, unless that is a stream or a device.
    draft: Option<Draft>,
    /// Whether a closed pipe is no failure. What is written after it is dropped.
    pub outlasts_reader: bool,
    has_lost_reader: bool,
}

impl Output {
    pub fn open(path: &Path, protected: &Protected) -> Result<Output, Failure> {
        let (name, identity) = match is_standard(path) {
            true => ("standard output".to_owned(), Identity::of_stream(io::stdout())),
            false => (path.display().to_string(), Identity::of(path)),
        };
        protected.check(identity.as_ref(), &name)?;
        let (target, draft) = open_target(path, identity).map_err(|error| Failure::writing(&name, error))?;
        // A write that is larger than the buffer is not copied into it, so the buffer is smaller than a batch's text.
        Ok(Output {
            name,
            writer: BufWriter::with_capacity(16 << 10, target),
            draft,
            outlasts_reader: false,
            has_lost_reader: false,
        })
    }

    pub fn put(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.attempt(|writer| writer.write_all(bytes))
    }

    /// Hands on what is written, so that a reader at the other end of a pipe need not wait for more input.
    fn hand_on(&mut self) -> Result<(), Failure> {
        self.attempt(Write::flush)
    }

    fn attempt(
        &mut self,
        write: impl FnOnce(&mut BufWriter<Box<dyn Write + Send>>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if self.has_lost_reader {
            return Ok(());
        }
        match write(&mut self.writer).map_err(|error| Failure::writing(&self.name, error)) {
            Err(Failure::ClosedPipe) if self.outlasts_reader => self.has_lost_reader = true,
            outcome => outcome?,
        }
        Ok(())
    }

    pub fn has_lost_reader(&self) -> bool {
        self.has_lost_reader
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        self.hand_on()?;
        self.draft.map_or(Ok(()), Draft::publish).map_err(|error| Failure::writing(&self.name, error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.put(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(self.hand_on()?)
    }
}

fn open_target(
    path: &Path,
    identity: Option<Identity>,
) -> io::Result<(Box<dyn Write + Send>, Option<Draft>)> {
    // `/dev/stdout` may lead to a file that the shell holds open, which must not be replaced.
    let is_open_as = |stream| identity.is_some() && identity == stream;
    Ok(if is_standard(path) || is_open_as(Identity::of_stream(io::stdout())) {
        (Box::new(io::stdout()), None)
    } else if is_open_as(Identity::of_stream(io::stderr())) {
        (Box::new(io::stderr()), None)
    } else if identity.is_none() && path.exists() {
        // Nor must a device or a named pipe.
        (Box::new(File::options().write(true).open(path)?), None)
    } else {
        let draft = Draft::new(resolve(path))?;
        (Box::new(draft.file.try_clone()?), Some(draft))
    })
}

/// Clears away what killed runs have left in the folder of an output file.
pub fn clear_beside(path: &Path, protected: &Protected) {
    if !is_standard(path) {
        clear_within(draft::folder_of(&resolve(path)), protected);
    }
}

fn clear_within(folder: &Path, protected: &Protected) {
    draft::clear_dead(folder, |path| protected.holds(Identity::of(path).as_ref()));
}

/// The path with its links followed, whether or not the file exists yet.
pub fn resolve(path: &Path) -> PathBuf {
    let in_real_folder = || Some(fs::canonicalize(draft::folder_of(path)).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}
