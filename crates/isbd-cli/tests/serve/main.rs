//! `isbd serve`, called over its socket.

// These helpers are test code too, which clippy cannot tell.
#![allow(clippy::unwrap_used)]

mod answers;
mod description;
mod limits;
mod page;
mod process;
#[path = "../recorded/mod.rs"]
mod recorded;
mod releases;
mod same_bytes;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;

use serde_json::Value;

const ISBD: &str = env!("CARGO_BIN_EXE_isbd");
const TESTDATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata");

const RIVERS: &str = "001 r1\n100 1# $aLee, Ann\n245 10 $aRivers :$ba history\n";
/// The second indicator of its 245 is wrong.
const BROKEN: &str = "001 b1\n245 1? $aLost\n";

fn isbd(arguments: &str) -> Command {
    let mut command = Command::new(ISBD);
    command.args(arguments.split_whitespace()).current_dir(TESTDATA).env("NO_COLOR", "1");
    command
}

struct Service {
    process: Child,
    log: BufReader<ChildStderr>,
    address: String,
}

impl Service {
    fn start(options: &str) -> Service {
        let mut command = isbd(&format!("serve --listen 127.0.0.1:0 {options}"));
        let mut process = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut log = BufReader::new(process.stderr.take().unwrap());
        let address = |line: String| Some(line.strip_prefix("listening on http://")?.replace('/', ""));
        let address = log.by_ref().lines().find_map(|line| address(line.unwrap())).unwrap();
        Service { process, log, address }
    }

    /// Sends the head of a request, whose body is to be `length` bytes.
    fn begin(&self, request: &str, headers: &str, length: usize) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        // Only so that a broken service fails a test instead of hanging it.
        stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
        let head = format!("{request} HTTP/1.1\r\nHost: isbd\r\nConnection: close\r\n{headers}");
        stream.write_all(format!("{head}Content-Length: {length}\r\n\r\n").as_bytes()).unwrap();
        stream
    }

    fn send(&self, request: &str, headers: &str, body: impl AsRef<[u8]>) -> Reply {
        let mut stream = self.begin(request, headers, body.as_ref().len());
        stream.write_all(body.as_ref()).unwrap();
        Reply::read(stream)
    }

    fn post(&self, target: &str, body: impl AsRef<[u8]>) -> Reply {
        self.send(&format!("POST {target}"), "", body)
    }

    fn get(&self, target: &str) -> Reply {
        self.send(&format!("GET {target}"), "", "")
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

struct Reply {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Reply {
    fn read(mut stream: TcpStream) -> Reply {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(bytes.windows(4).position(|four| four == b"\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(bytes).unwrap();
        Reply { status: head[9..12].parse().unwrap(), head, body }
    }

    fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    fn refused(&self, status: u16, code: &str) -> Value {
        assert_eq!(self.header("content-type"), Some("application/problem+json"), "{}", self.head);
        let problem = self.json();
        assert!(self.status == status && problem["status"] == status && problem["code"] == code, "{problem}");
        problem
    }
}
