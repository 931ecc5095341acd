//! Tells whether two names, or a name and a standard stream, are one file.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use crate::failure::Failure;

/// A regular file, whatever link or path leads to it.
#[derive(PartialEq, Eq, Hash)]
pub struct Identity(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] std::path::PathBuf);

#[cfg(unix)]
impl Identity {
    pub fn of(path: &Path) -> Option<Identity> {
        Identity::from_metadata(fs::metadata(path).ok()?)
    }

    pub fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Identity> {
        Identity::from_metadata(fs::File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()?)
    }

    fn from_metadata(metadata: fs::Metadata) -> Option<Identity> {
        use std::os::unix::fs::MetadataExt;
        metadata.is_file().then(|| Identity((metadata.dev(), metadata.ino())))
    }
}

#[cfg(not(unix))]
impl Identity {
    pub fn of(path: &Path) -> Option<Identity> {
        fs::canonicalize(path).ok().filter(|path| path.is_file()).map(Identity)
    }

    pub fn of_stream<Stream>(_: Stream) -> Option<Identity> {
        None
    }
}

/// The files that a run reads, and so must not write.
pub struct Protected(HashSet<Identity>);

impl Protected {
    pub fn new<'a>(paths: impl Iterator<Item = &'a Path>) -> Protected {
        let identify = |path| match super::is_standard(path) {
            true => Identity::of_stream(std::io::stdin()),
            false => Identity::of(path),
        };
        Protected(paths.filter_map(identify).collect())
    }

    /// Refuses an output, called `name`, that is one of the inputs.
    pub fn check(&self, output: Option<&Identity>, name: &str) -> Result<(), Failure> {
        if self.holds(output) {
            let cause = format!("{name} is also an input, and would be overwritten");
            return Err(Failure::new(cause, "give the output another name"));
        }
        Ok(())
    }

    pub fn holds(&self, file: Option<&Identity>) -> bool {
        file.is_some_and(|file| self.0.contains(file))
    }
}
