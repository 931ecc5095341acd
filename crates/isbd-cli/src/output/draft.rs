//! Files that appear under their name only when they are whole.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The drafts that exist now, for an interrupt to remove.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

const PREFIX: &str = ".isbd-";
const SUFFIX: &str = ".part";
const RANDOM_LETTERS: usize = 6;

/// A hidden file beside its target. It is removed unless it is published.
///
/// It is locked while it is open. The system lifts a lock however its process ends, so a draft without one is
/// a dead run's.
pub struct Draft {
    pub file: File,
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    pub fn new(target: PathBuf) -> io::Result<Draft> {
        let mut drafts = drafts();
        let mut builder = tempfile::Builder::new();
        builder.prefix(PREFIX).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX);
        // Opened here, not by tempfile, to get the permissions of any new file and a plain error.
        let made = builder.make_in(folder_of(&target), create_locked)?;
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

fn create_locked(path: &Path) -> io::Result<File> {
    let file = File::create_new(path)?;
    // Another run may take it for a dead one's before it is locked. This error makes tempfile try another name.
    // Where the file system has no locks, no run clears anything away.
    let is_lost = matches!(file.try_lock(), Err(TryLockError::WouldBlock)) || !path.exists();
    if is_lost { Err(io::ErrorKind::AlreadyExists.into()) } else { Ok(file) }
}

/// Removes from a folder the drafts of runs that were killed, unless `is_kept` says otherwise.
///
/// Whatever cannot be removed stays, since it does this run no harm.
pub fn clear_dead(folder: &Path, is_kept: impl Fn(&Path) -> bool) {
    let is_draft = |name: &str| {
        let letters = name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(SUFFIX));
        letters.is_some_and(|it| {
            it.len() == RANDOM_LETTERS && it.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    for entry in entries.filter(|entry| entry.file_name().to_str().is_some_and(is_draft)) {
        let path = entry.path();
        // Over a network, only a file that is open for writing can be locked.
        if entry.file_type().is_ok_and(|kind| kind.is_file())
            && !is_kept(&path)
            && !drafts().contains(&path)
            && let Ok(file) = File::options().write(true).open(&path)
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(path);
        }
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
    use std::io::Write;

    use super::*;

    #[test]
    fn the_old_file_stays_until_the_new_one_is_published() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out.txt");
        fs::write(&target, "old").unwrap();
        let [mut dropped, mut published] = [(); 2].map(|()| Draft::new(target.clone()).unwrap());
        dropped.file.write_all(b"half").unwrap();
        published.file.write_all(b"new").unwrap();

        drop(dropped);
        assert_eq!(fs::read(&target).unwrap(), b"old");
        published.publish().unwrap();
        assert_eq!(fs::read(&target).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
