//! The files that options name: profiles, lists of ids and fonts.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use isbd::unstable::Explain;
use isbd::unstable::Fonts;
use isbd::{Profile, Selection};

use crate::failure::Failure;
use crate::output::is_standard;

pub fn profile(path: &Path) -> Result<Profile, Failure> {
    Profile::parse(read_whole(path, File::open(path), 8)?).map_err(|cause| {
        Failure::new(format!("{}: {cause}", path.display()), "compare it with what `isbd profile` prints")
    })
}

/// The selection with the list of `--ids`.
pub fn ids(path: &Path, selection: Selection) -> Result<Selection, Failure> {
    let list = match is_standard(path) {
        true => read_whole(path, Ok(io::stdin()), 32)?,
        false => read_whole(path, File::open(path), 32)?,
    };
    let wrong = |error: isbd::Error| {
        Failure::new(format!("{}: {error}", path.display()), error.remedy().unwrap_or_default())
    };
    selection.ids(list).map_err(wrong)
}

/// The embedded fonts, with those of `--font`.
pub fn fonts(paths: &[PathBuf]) -> Result<Fonts, Failure> {
    let mut fonts = Fonts::default();
    for path in paths {
        fonts.add(read_whole(path, File::open(path), 256)?).map_err(|cause| {
            Failure::new(format!("{}: {cause}", path.display()), "name a .ttf, .otf or .ttc file")
        })?;
    }
    Ok(fonts)
}

/// The limit keeps a catalogue, named by mistake, out of memory.
fn read_whole(path: &Path, opened: io::Result<impl Read>, mebibytes: u64) -> Result<Vec<u8>, Failure> {
    let read = || {
        let mut bytes = Vec::new();
        let mut file = opened?.take((mebibytes << 20) + 1);
        file.read_to_end(&mut bytes)?;
        match file.limit() {
            0 => Err(io::Error::other(format!("it is larger than the limit of {mebibytes} MiB"))),
            _ => Ok(bytes),
        }
    };
    read().map_err(|error| {
        Failure::new(format!("cannot read {}: {error}", path.display()), "check the name and the permissions")
    })
}
