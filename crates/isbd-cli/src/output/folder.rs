//! `--out-dir`: one file a record.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::names::Names;
use super::{Identity, Protected};
use crate::failure::Failure;
use crate::terminal::count;

/// A folder that is being filled or brought up to date.
pub struct Folder<'a> {
    path: &'a Path,
    extension: &'static str,
    protected: &'a Protected,
    names: Names,
    written: u64,
    unchanged: u64,
}

impl<'a> Folder<'a> {
    pub fn open(path: &'a Path, extension: &'static str, protected: &'a Protected) -> Result<Self, Failure> {
        fs::create_dir_all(path).map_err(|error| Failure::writing(path.display(), error))?;
        super::clear_within(path, protected);
        Ok(Folder { path, extension, protected, names: Names::default(), written: 0, unchanged: 0 })
    }

    /// Whether some record's file could have this path.
    pub fn may_write(&self, path: &Path) -> bool {
        let path = super::resolve(path);
        path.parent() == Some(&super::resolve(self.path))
            && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(self.extension))
    }

    /// Writes the file of one record, and gives its path if it had to take another name than its id.
    pub fn put(&mut self, id: &[u8], content: &[u8]) -> Result<Option<String>, Failure> {
        let (path, is_renamed, old) = loop {
            let (name, is_renamed) = self.names.claim(id);
            let path = self.path.join(format!("{name}.{}", self.extension));
            let old = fs::symlink_metadata(&path).ok();
            if old.is_none() || !self.protected.holds(Identity::of(&path).as_ref()) {
                break (path, is_renamed, old);
            }
        };
        let is_as_long = old.is_some_and(|old| old.is_file() && old.len() == content.len() as u64);
        if is_as_long && fs::read(&path).is_ok_and(|old| old == content) {
            self.unchanged += 1;
        } else {
            replace(path.clone(), content).map_err(|error| Failure::writing(path.display(), error))?;
            self.written += 1;
        }
        Ok(is_renamed.then(|| path.display().to_string()))
    }

    /// What was done, for the last line of the run.
    pub fn summary(&self) -> String {
        format!("{} written, {}", count(self.written, "file"), count(self.unchanged, "unchanged file"))
    }
}

/// A link under the name is replaced, not followed, so that nothing is written outside the folder.
fn replace(path: PathBuf, content: &[u8]) -> io::Result<()> {
    let mut draft = Draft::new(path)?;
    draft.file.write_all(content)?;
    draft.publish()
}
