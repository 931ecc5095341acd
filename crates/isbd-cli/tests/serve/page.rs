//! The routes of the page. `just check-page` uses the page itself.

use std::io::Write;
use std::net::TcpStream;

use serde_json::{Value, json};

use crate::{BROKEN, RIVERS, Reply, Service, TESTDATA};

struct Answer {
    progress_lines: usize,
    /// The answer under the key `answer`, or a problem.
    outcome: Value,
    file: Vec<u8>,
}

fn ask(service: &Service, route: &str, question: &Value, files: impl AsRef<[u8]>) -> Answer {
    let body = [format!("{question}\n").as_bytes(), files.as_ref()].concat();
    // HTTP/1.0 has no chunks, so the reply comes as it was written.
    let head = format!("POST /page/{route} HTTP/1.0\r\nContent-Length: {}\r\n\r\n", body.len());
    let mut stream = TcpStream::connect(&service.address).unwrap();
    stream.write_all(&[head.as_bytes(), &body].concat()).unwrap();
    let reply = Reply::read(stream).body;
    let mut lines = reply.split_inclusive(|&byte| byte == b'\n').peekable();
    let progress_lines =
        std::iter::from_fn(|| lines.next_if(|line| line.starts_with(b"{\"progress\""))).count();
    let outcome = serde_json::from_slice(lines.next().unwrap()).unwrap();
    Answer { progress_lines, outcome, file: lines.flatten().copied().collect() }
}

fn cards(question: &str, options: Value, positions: impl IntoIterator<Item = u64>) -> Value {
    let positions: Vec<u64> = positions.into_iter().collect();
    json!({ "question": question, "product": "cards", "options": options, "positions": positions })
}

#[test]
fn the_page_speaks_the_browsers_language_under_a_strict_policy() {
    let service = Service::start("");
    let page = service.send("GET /", "Accept-Language: pl, cs-CZ;q=0.9, en;q=0.8\r\n", "");
    assert!(page.text().contains("<html lang=\"cs\">") && page.text().contains(">Stáhnout PDF<"));
    assert!(service.get("/").text().contains(">Download PDF<"));
    let policy = page.header("content-security-policy").unwrap();
    assert!(policy.starts_with("default-src 'none'") && !policy.contains("unsafe"));
    assert_eq!(service.get("/isbd.css").text(), isbd::stylesheet());
}

#[test]
fn the_list_has_every_record_with_its_places_in_the_filing_orders() {
    let hills = "001 h1\n245 04 $aThe hills.$nPart 2 /$cTom Abel\n952 ## $aEAST$bEAST$d2025-03-03$o551 HIL$p3900$yBK\n";
    let records = [RIVERS, BROKEN, hills].join("\n");
    let rows = &ask(&Service::start(""), "ask", &json!({ "question": "records" }), records).outcome["answer"];
    let column = |name| json!(rows.as_array().unwrap().iter().map(|row| &row[name]).collect::<Vec<_>>());
    assert_eq!(column("isReadable"), json!([true, false, true]));
    assert_eq!(column("line"), json!([1, 6, 8]));
    assert_eq!(column("heading"), json!(["Lee, Ann", "", ""]));
    assert_eq!(column("title"), json!(["Rivers", "", "The hills. Part 2"]));
    assert_eq!(column("libraries"), json!([[], [], ["EAST"]]));
    assert_eq!(column("date"), json!(["", "", "2025-03-03"]));
    // `The hills` files under H.
    assert!(rows[2]["ranks"][1].as_u64() < rows[0]["ranks"][1].as_u64());
}

#[test]
fn chosen_records_give_the_bytes_that_they_give_alone() {
    let service = Service::start("");
    let lakes = "001 l1\n245 00 $aLakes\n";
    let options = json!({ "set": "full", "sheet": "a4", "sort": "heading", "skip": "3" });
    let records = [RIVERS, BROKEN, "245 00 $aHills\n", lakes].join("\n");
    let alone = service.post("/v1/cards?set=full&sheet=a4&sort=heading&skip=3", [RIVERS, lakes].join("\n"));
    assert_eq!(ask(&service, "print", &cards("print", options.clone(), [1, 4]), &records).file, alone.body);

    // Rivers has a card for its title too. One card fits on the first sheet, and the other two on a second.
    let count = ask(&service, "print", &cards("count", options, [1, 4]), &records);
    let tally = ["records", "units", "sheets"].map(|name| count.outcome["answer"][name].as_u64());
    assert_eq!((tally, count.file.len()), ([Some(2), Some(3), Some(2)], 0));
}

#[test]
fn printing_tells_its_progress_and_may_take_ten_times_the_cards() {
    let service = Service::start("--max-cards 4");
    let records = ["245 00 $aRivers\n"; 41].join("\n");
    let forty = ask(&service, "print", &cards("print", json!({}), 1..=40), &records);
    assert!(forty.progress_lines > 0 && forty.file.starts_with(b"%PDF"), "{}", forty.outcome);
    for (route, last) in [("print", 41), ("ask", 5)] {
        let refused = ask(&service, route, &cards("print", json!({}), 1..=last), &records);
        assert_eq!(refused.outcome["code"], "too-many-cards");
    }
    service.post("/v1/cards", ["245 00 $aRivers\n"; 5].join("\n")).refused(413, "too-many-cards");
}

#[test]
fn no_profile_shows_a_private_note_whoever_brings_it() {
    let service = Service::start("--profile profiles/staff.toml");
    let staff = std::fs::read_to_string(format!("{TESTDATA}/profiles/staff.toml")).unwrap();
    let record = format!("{RIVERS}541 0# $aSecret\n541 1# $aPublic\n");
    for (question, profile) in [("record", ""), ("record", &staff), ("print", &staff)] {
        let mut question = cards(question, json!({ "format": "html", "set": "shelf" }), [1]);
        question["profileSize"] = json!((!profile.is_empty()).then_some(profile.len()));
        let Answer { outcome, file, .. } = ask(&service, "ask", &question, format!("{profile}{record}"));
        let shown = format!("{outcome}{}", String::from_utf8_lossy(&file));
        assert!(shown.contains("Public") && !shown.contains("Secret"), "{question}");
    }
}

#[test]
fn a_bad_request_is_refused_with_its_cause() {
    let service = Service::start("--max-body 1");
    let too_many = vec![b'\n'; (1 << 20) + 1];
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(&too_many).unwrap();
    for (question, files, cause) in [
        (json!({ "question": "records" }), too_many, "limit of 1 MiB"),
        (json!({ "question": "records" }), packed.finish().unwrap(), "limit of 1 MiB"),
        (json!({ "question": "riddle" }), Vec::new(), "not a question"),
        (json!({ "question": "settings", "fontSizes": [9] }), b"short".into(), "cut off"),
        (json!({ "question": "settings", "fontSizes": vec![0; 9] }), Vec::new(), "at most 8 fonts"),
        (json!({ "question": "settings", "profileSize": 6 }), b"hide =".into(), "line 1"),
    ] {
        let outcome = ask(&service, "ask", &question, files).outcome;
        assert!(outcome["detail"].as_str().is_some_and(|detail| detail.contains(cause)), "{outcome}");
    }
}

#[test]
fn a_list_is_counted_in_the_pages_of_its_pdf() {
    let (service, records) = (Service::start(""), ["245 00 $aRivers\n"; 300].join("\n"));
    let list = |options| {
        let positions: Vec<u64> = (1..=300).collect();
        let question =
            json!({ "question": "print", "product": "list", "options": options, "positions": positions });
        ask(&service, "print", &question, &records)
    };
    let pdf = list(json!({ "kind": "bibliography" }));
    let pages = String::from_utf8_lossy(&pdf.file).matches("/Type/Page/").count();
    assert!(pages > 1 && pdf.outcome["answer"]["sheets"] == pages, "{pages}: {}", pdf.outcome);
    assert!(list(json!({ "kind": "accessions", "format": "csv" })).outcome["answer"]["sheets"].is_null());
}

#[test]
fn a_register_of_some_ticked_records_is_a_selection_without_gaps() {
    let service = Service::start("");
    let records = [1, 2, 3, 5]
        .map(|number| format!("245 00 $aRivers\n952 ## $aM$oA 1$p{number}$i{number}\n"))
        .join("\n");
    for (positions, is_whole) in [(json!([1, 3]), false), (json!([1, 2, 3, 4]), true)] {
        let options = json!({ "kind": "accessions", "format": "html" });
        let question =
            json!({ "question": "print", "product": "list", "options": options, "positions": positions });
        let page = String::from_utf8(ask(&service, "print", &question, &records).file).unwrap();
        assert_eq!([page.contains("Missing numbers"), !page.contains(">Selection<")], [is_whole; 2]);
    }
}
