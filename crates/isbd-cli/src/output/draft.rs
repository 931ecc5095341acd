//! Files that appear under their name only when they are whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The drafts that exist now, for an interrupt to remove.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A hidden file beside its target. It is removed unless it is published.
pub struct Draft {
    file: File,
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    pub fn new(target: PathBuf) -> io::Result<Draft> {
        let mut drafts = drafts();
        // Opened here, not by tempfile, to get the permissions of any new file and a plain error.
        let create = |path: &Path| File::create_new(path);
        let mut builder = tempfile::Builder::new();
        let made = builder.prefix(".isbd-").suffix(".part").make_in(folder_of(&target), create)?;
        let (file, path) = made.keep()?;
        drafts.push(path.clone());
        Ok(Draft { file, path, target })
    }

    /// Gives the file its name. What it replaces hands on its permissions.
    pub fn publish(self) -> io::Result<()> {
        if let Some(old) = fs::symlink_metadata(&self.target).ok().filter(|old| old.is_file()) {
            // Some file systems have no permissions, which is no reason to lose the output.
            let _ = self.file.set_permissions(old.permissions());
        }
        let mut drafts = drafts();
        fs::rename(&self.path, &self.target)?;
        drafts.retain(|path| *path != self.path);
        Ok(())
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        for path in drafts().extract_if(.., |path| *path == self.path) {
            let _ = fs::remove_file(path);
        }
    }
}

/// Removes every draft. While the result is held, none is begun or published.
#[cfg(unix)]
pub fn discard_all() -> MutexGuard<'static, Vec<PathBuf>> {
    let mut drafts = drafts();
    for path in drafts.drain(..) {
        let _ = fs::remove_file(path);
    }
    drafts
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_old_file_stays_until_the_new_one_is_published() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out.txt");
        fs::write(&target, "old").unwrap();
        let [mut dropped, mut published] = [(); 2].map(|()| Draft::new(target.clone()).unwrap());
        dropped.write_all(b"half").unwrap();
        published.write_all(b"new").unwrap();

        drop(dropped);
        assert_eq!(fs::read(&target).unwrap(), b"old");
        published.publish().unwrap();
        assert_eq!(fs::read(&target).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
