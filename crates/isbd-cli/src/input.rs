//! The files and streams that records are read from.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use indicatif::ProgressBar;
use isbd::unstable::Input;

use crate::output::{self, Identity};

/// How long a stream must be silent before the records so far are shown on a terminal. A program that writes one file
/// after another pauses far less, and a person hardly notices it.
const PAUSE: Duration = Duration::from_millis(250);

const PIECE_BYTES: usize = 64 << 10;

/// Opens an input, whose bytes move the bar. `is_shown` says that the output goes to a terminal.
pub fn open(path: &Path, is_shown: bool, bar: &ProgressBar) -> Input<impl Read + Send + use<>> {
    let is_standard = output::is_standard(path);
    let opened: io::Result<Box<dyn Read + Send>> = match is_standard {
        true => Ok(Box::new(io::stdin())),
        false if path.is_dir() => Err(io::Error::other("it is a folder")),
        false => File::open(path).map(|file| Box::new(file) as _),
    };
    let is_file =
        || if is_standard { Identity::of_stream(io::stdin()) } else { Identity::of(path) }.is_some();
    let is_watched = is_shown && !is_file();
    let opened = if is_watched {
        opened.and_then(|stream| Ok(Box::new(Patient::new(stream, PAUSE)?) as _))
    } else {
        opened
    };
    let name = if is_standard { "standard input".to_owned() } else { path.display().to_string() };
    Input { name, opened: opened.map(|input| bar.wrap_read(input)), is_watched }
}

/// A stream that gives less than it is asked for only at a real pause, or at its end.
struct Patient {
    pieces: Receiver<io::Result<Vec<u8>>>,
    piece: Cursor<Vec<u8>>,
    /// The error that is due after the bytes before it.
    failure: Option<io::Error>,
    pause: Duration,
}

impl Patient {
    /// A read cannot be given a time limit, so a thread does the reading.
    fn new(mut stream: impl Read + Send + 'static, pause: Duration) -> io::Result<Patient> {
        let (sender, pieces) = mpsc::sync_channel(1);
        thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; PIECE_BYTES];
            loop {
                let piece = match stream.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    outcome => outcome.map(|length| buffer[..length].to_vec()),
                };
                let is_last = piece.is_err();
                if sender.send(piece).is_err() || is_last {
                    return;
                }
            }
        })?;
        Ok(Patient { pieces, piece: Cursor::default(), failure: None, pause })
    }
}

impl Read for Patient {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut length = self.piece.read(buffer)?;
        while length < buffer.len() {
            let next =
                if length == 0 { self.pieces.recv().ok() } else { self.pieces.recv_timeout(self.pause).ok() };
            match next {
                Some(Ok(piece)) => self.piece = Cursor::new(piece),
                Some(Err(error)) => self.failure = Some(error),
                None => break,
            }
            length += self.piece.read(&mut buffer[length..])?;
        }
        self.failure.take_if(|_| length == 0).map_or(Ok(length), Err)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn pieces_come_together_unless_the_stream_pauses() {
        let mut buffer = [0; 16];
        let mut unbroken = Patient::new(b"one ".chain(&b"two"[..]), Duration::from_secs(3600)).unwrap();
        assert_eq!(unbroken.read(&mut buffer).unwrap(), "one two".len());

        let (reader, mut writer) = io::pipe().unwrap();
        writer.write_all(b"one ").unwrap();
        let mut paused = Patient::new(reader, Duration::from_millis(1)).unwrap();
        assert_eq!(paused.read(&mut buffer).unwrap(), "one ".len());
    }
}
