//! The files that options name: profiles, lists of ids and fonts.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use isbd::Profile;
use isbd::unstable::Setup;

use crate::failure::Failure;
use crate::output::is_standard;

pub fn profile(path: &Path) -> Result<Profile, Failure> {
    let wrong =
        |cause: isbd::Error| Failure::new(cause.to_string(), "compare it with what `isbd profile` prints");
    Profile::parse(read_whole(path, File::open(path), 8)?).map_err(|cause| wrong(cause).in_file(path))
}

pub fn ids(path: &Path, is_standard_input_taken: bool) -> Result<Vec<u8>, Failure> {
    match is_standard(path) {
        true if is_standard_input_taken => {
            Err(Failure::new("the ids and the records are both standard input", "name the file of records"))
        }
        true => read_whole(path, Ok(io::stdin()), 32),
        false => read_whole(path, File::open(path), 32),
    }
}

pub fn font(path: &Path, setup: &mut Setup) -> Result<(), Failure> {
    let wrong = |cause: isbd::Error| Failure::new(cause.to_string(), "name a .ttf, .otf or .ttc file");
    setup.add_font(read_whole(path, File::open(path), 256)?).map_err(|cause| wrong(cause).in_file(path))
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
