//! No request takes more than its share.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{RIVERS, Reply, Service};

const GZIP: &str = "Content-Encoding: gzip\r\n";

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// One record, and a line of spaces up to the length.
fn padded(length: usize) -> String {
    RIVERS.to_owned() + &" ".repeat(length - RIVERS.len())
}

#[test]
fn the_limit_on_a_body_is_exact_however_it_is_packed() {
    let service = Service::start("--max-body 1");
    for (length, status) in [(1 << 20, 200), ((1 << 20) + 1, 413)] {
        let plain = padded(length).into_bytes();
        let ways = [(GZIP, gzip(gzip(&plain))), (GZIP, gzip(&plain)), ("", gzip(&plain)), ("", plain)];
        for (headers, body) in ways {
            let reply = service.send("POST /v1/render", headers, &body);
            assert_eq!(reply.status, status, "{length} bytes as {}: {}", body.len(), reply.text());
        }
    }
    service.send("POST /v1/render", GZIP, RIVERS).refused(400, "bad-body");
}

#[test]
fn the_limit_on_a_body_counts_what_lies_under_further_wrappers() {
    let service = Service::start("--max-body 1");
    assert_eq!(service.post("/v1/render", gzip(gzip(padded(1 << 19)))).status, 200);
    service.post("/v1/render", gzip(gzip(padded(2 << 20)))).refused(413, "body-too-large");
    // Detection would give this up at once, but a named format reads all of it.
    service.post("/v1/render?from=json", gzip(gzip("?".repeat(2 << 20)))).refused(413, "body-too-large");
}

#[test]
fn a_body_over_16_mib_is_refused_whether_or_not_the_client_waits() {
    let service = Service::start("");
    let asking = service.begin("POST /v1/render", "Expect: 100-continue\r\n", (16 << 20) + 1);
    Reply::read(asking).refused(413, "body-too-large");
    service.post("/v1/render", padded((16 << 20) + 1)).refused(413, "body-too-large");
}

#[test]
fn a_chunked_body_has_the_same_limit() {
    let service = Service::start("--max-body 1");
    let mut stream = std::net::TcpStream::connect(&service.address).unwrap();
    let head =
        "POST /v1/render HTTP/1.1\r\nHost: isbd\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n";
    let chunks = format!("10000\r\n{}\r\n", padded(0x10000)).repeat(17);
    stream.write_all(format!("{head}{chunks}0\r\n\r\n").as_bytes()).unwrap();
    Reply::read(stream).refused(413, "body-too-large");
}

#[test]
fn cards_are_counted_not_records() {
    let service = Service::start("--max-cards 3");
    let two = format!("{RIVERS}\n{RIVERS}");
    assert_eq!(service.post("/v1/cards", &two).status, 200);
    service.post("/v1/cards?set=full&sort=heading", &two).refused(413, "too-many-cards");
}

#[test]
fn stalled_clients_take_no_place_from_others() {
    let service = Service::start("--max-requests 1 --timeout 3600");
    let _stalled: Vec<_> = (0..50).map(|_| service.begin("POST /v1/cards", "", 1 << 20)).collect();
    assert_eq!(service.post("/v1/cards", RIVERS).status, 200);
}

#[test]
fn a_stalled_client_is_let_go() {
    let service = Service::start("--timeout 1");
    let mut silent = std::net::TcpStream::connect(&service.address).unwrap();
    silent.set_read_timeout(Some(std::time::Duration::from_secs(120))).unwrap();
    Reply::read(service.begin("POST /v1/render", "", 10)).refused(408, "slow-body");
    silent.read_to_end(&mut Vec::new()).unwrap();
}

#[test]
fn small_requests_pass_while_a_large_pdf_has_the_only_place() {
    let service = Service::start("--max-requests 1 --max-cards 1000000 --timeout 3600");
    let catalogue = format!("{RIVERS}\n").repeat(250_000);
    let is_full = || service.post("/v1/render", padded(100_000)).status == 503;
    // A probe could take the place itself. Of two rivals, one is refused only once the other has it.
    let rivals = [(); 2].map(|()| {
        let mut large = service.begin("POST /v1/cards?set=full", "", catalogue.len());
        large.write_all(catalogue.as_bytes()).unwrap();
        large.set_read_timeout(Some(std::time::Duration::from_millis(20))).unwrap();
        large
    });
    let refused = rivals.iter().cycle().take(6000).find(|rival| rival.peek(&mut [0]).is_ok());
    assert!(refused.is_some());
    assert!(is_full());
    assert_eq!(
        [service.post("/v1/render", RIVERS).status, service.post("/v1/cards", RIVERS).status],
        [200; 2]
    );
    assert!(is_full());
}

#[test]
fn a_header_quotes_no_private_field_even_under_a_profile_for_staff() {
    let service = Service::start("--profile privacy/staff.toml");
    let reply = service.post("/v1/render", "=245  00$aRivers {wave}\n=541  0\\$aGift of {Lee}");
    let listed = reply.header("isbd-diagnostics").unwrap();
    assert!(
        listed.contains("{wave}") && listed.contains(r#""tag":"541""#) && !listed.contains("Lee"),
        "{listed}"
    );
}
