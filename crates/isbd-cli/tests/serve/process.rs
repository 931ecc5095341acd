//! Starting, logging and stopping.

use crate::{Service, isbd};

#[test]
fn wrong_settings_stop_it_before_it_listens() {
    let running = Service::start("");
    let cases = [
        (format!("--listen {}", running.address), "cannot listen on"),
        ("--lang tlh".to_owned(), "no labels for `tlh`"),
        ("--profile samples/books.txt".to_owned(), "samples/books.txt: line 1"),
        ("--profile profiles/original.toml --profile profiles/romanised.toml".to_owned(), "two profiles"),
        ("--font samples/books.txt".to_owned(), "samples/books.txt"),
        ("--allow-origin opac.example".to_owned(), "give a scheme"),
    ];
    for (options, message) in cases {
        let output = isbd(&format!("serve {options}")).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && said.contains(message), "{options}: {said}");
    }
}

#[cfg(unix)]
mod unix {
    use std::io::{Read, Write};
    use std::net::TcpStream;
    use std::process::Command;

    use crate::{RIVERS, Reply, Service};

    fn terminate(service: &Service) {
        let kill = format!("kill -TERM {}", service.process.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[test]
    fn sigterm_finishes_what_is_in_flight() {
        let mut service = Service::start("--timeout 3600");
        let _idle = TcpStream::connect(&service.address).unwrap();
        let mut stream = service.begin("POST /v1/render", "Expect: 100-continue\r\n", RIVERS.len());
        stream.read_exact(&mut [0; "HTTP/1.1 100 Continue\r\n\r\n".len()]).unwrap();
        terminate(&service);
        let is_closed = |_| {
            std::thread::sleep(std::time::Duration::from_millis(20));
            TcpStream::connect(&service.address).is_err()
        };
        assert!((0..3000).any(is_closed));
        stream.write_all(RIVERS.as_bytes()).unwrap();
        assert_eq!(Reply::read(stream).text(), "Lee, Ann\nRivers : a history\n");
        assert!(service.process.wait().unwrap().success());
    }

    #[test]
    fn the_log_holds_nothing_that_a_caller_wrote() {
        let mut service = Service::start("--log-requests");
        service.post("/v1/render", "001 Secret\n245 00 $aSecret");
        service.post("/v1/keys", "001 Secret\nSecret");
        service.post("/v1/cards?lang=Secret", "");
        service.send("Secret /Secret", "", "");
        terminate(&service);
        let mut log = String::new();
        service.log.read_to_string(&mut log).unwrap();
        let starts: Vec<String> =
            log.lines().map(|line| line.split(' ').take(4).collect::<Vec<_>>().join(" ")).collect();
        let expected = [
            "POST /v1/render 200 ok",
            "POST /v1/keys 422 unusable-input",
            "POST /v1/cards 400 bad-parameter",
            "- - 404 not-found",
        ];
        assert_eq!(starts, expected);
        assert!(!log.contains("Secret"));
    }
}
