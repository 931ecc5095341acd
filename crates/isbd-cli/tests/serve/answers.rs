//! What a caller is told, and what it is not.

use serde_json::{Value, json};

use crate::{BROKEN, RIVERS, Service};

#[test]
fn a_lost_record_is_named_in_the_headers_and_costs_no_other() {
    let reply = Service::start("").post("/v1/render", format!("{BROKEN}\n{RIVERS}"));
    assert_eq!((reply.status, reply.text().as_str()), (200, "Lee, Ann\nRivers : a history\n"));
    let counts = ["isbd-records", "isbd-errors", "isbd-warnings"].map(|name| reply.header(name).unwrap());
    assert_eq!(counts, ["1", "1", "0"]);
    let fault = &serde_json::from_str::<Value>(reply.header("isbd-diagnostics").unwrap()).unwrap()[0];
    let place = json!([fault["code"], fault["record"], fault["id"], fault["line"], fault["column"]]);
    assert_eq!(place, json!(["syntax", 1, "b1", 2, 6]));
}

#[test]
fn the_headers_stay_short_and_ascii_and_the_report_has_everything() {
    let untitled = "001 č\"𝄞\n100 1# $aLee, Ann\n\n".repeat(500);
    let reply = Service::start("").post("/v1/render?report=true", untitled + BROKEN);
    assert!(reply.head.is_ascii() && reply.head.len() < 4096, "{}", reply.head);
    let listed: Value = serde_json::from_str(reply.header("isbd-diagnostics").unwrap()).unwrap();
    assert_eq!([&listed[0]["severity"], &listed[1]["id"]], ["error", "č\"𝄞"]);
    assert_eq!(reply.header("isbd-warnings"), Some("500"));
    assert_eq!(reply.json()["diagnostics"].as_array().unwrap().len(), 501);
    assert_eq!(reply.json()["output"], ["Lee, Ann\n"; 500].join("\n"));
}

#[test]
fn a_pdf_is_in_base64_inside_a_report() {
    let report = Service::start("").post("/v1/cards?report", RIVERS).json();
    assert_eq!([&report["media_type"], &report["encoding"]], ["application/pdf", "base64"]);
    assert!(report["output"].as_str().unwrap().starts_with("JVBERi0"));
}

#[test]
fn bad_input_is_a_problem_with_cause_and_place() {
    let service = Service::start("");
    let problem = service.post("/v1/keys", BROKEN).refused(422, "unusable-input");
    assert!(problem["detail"].as_str().unwrap().contains("line 2, column 6"), "{problem}");
    assert_eq!(problem["diagnostics"][0]["line"], 2);
    service.post("/v1/cards", "").refused(422, "unusable-input");
    service.post("/v1/render?strict", "001 u1\n100 1# $aLee, Ann").refused(422, "strict");
    assert_eq!(service.post("/v1/render?strict", RIVERS).status, 200);
    service.get("/v1/render").refused(405, "wrong-method");
    assert_eq!(service.get("/v1/render").header("allow"), Some("POST"));
    service.get("/v2/render").refused(404, "not-found");
    for header in ["Content-Type: multipart/form-data; boundary=b\r\n", "Content-Encoding: br\r\n"] {
        service.send("POST /v1/render", header, RIVERS).refused(415, "wrapped-body");
    }
}

#[test]
fn a_wrong_parameter_is_named() {
    let service = Service::start("");
    let queries = [
        "format=pdf",
        "lang=tlh",
        "view=brief&view=isbd",
        "standalone&format=json",
        "strict=perhaps",
        "blank=__",
        "encoding=runes",
        "staff=true",
        "profile=profiles/staff.toml",
    ];
    for query in queries {
        let problem = service.post(&format!("/v1/render?{query}"), RIVERS).refused(400, "bad-parameter");
        assert_eq!(problem["parameter"], query.split(['=', '&']).next().unwrap());
    }
}

#[test]
fn a_staff_profile_shows_no_private_note() {
    let service = Service::start("--profile profiles/staff.toml --profile staff=profiles/staff.toml");
    let record = format!("{RIVERS}541 0# $aSecret\n541 1# $aPublic\n");
    for target in ["v1/render?", "v1/render?format=json", "v1/cards?format=html&set=shelf"] {
        for profile in ["", "&profile=staff"] {
            let reply = service.post(&format!("/{target}{profile}"), &record);
            assert!(reply.status == 200 && !reply.text().contains("Secret"), "{target}{profile}");
        }
    }
    assert!(service.post("/v1/render?profile=staff", &record).text().contains("Public"));
}

#[test]
fn the_defaults_of_start_up_yield_to_a_request() {
    let service = Service::start("--lang cs --profile profiles/town-library.toml");
    let note = |query| service.post(&format!("/v1/render?{query}"), "505 0# $aElbe").text();
    assert_eq!([note(""), note("lang=en")], ["Obsahuje: Elbe\n", "In this book: Elbe\n"]);
}

#[test]
fn only_the_given_origins_may_call_from_a_page() {
    let allowed = |service: &Service, request, origin| {
        let headers = format!("Origin: {origin}\r\nAccess-Control-Request-Method: POST\r\n");
        service.send(request, &headers, "").header("access-control-allow-origin").map(str::to_owned)
    };
    let (closed, open) = (Service::start(""), Service::start("--allow-origin https://opac.example/"));
    for request in ["OPTIONS /v1/render", "POST /v1/render"] {
        assert_eq!(allowed(&closed, request, "https://opac.example"), None);
        assert_eq!(allowed(&open, request, "https://opac.example").unwrap(), "https://opac.example");
        assert_eq!(allowed(&open, request, "https://other.example"), None);
    }
    let reply = open.send("POST /v1/render", "Origin: https://opac.example\r\n", RIVERS);
    assert!(reply.header("access-control-expose-headers").unwrap().contains("isbd-diagnostics"));
}

#[test]
fn no_route_answers_with_private_text_under_a_staff_profile() {
    let service = Service::start("--profile privacy/staff.toml");
    let record = include_str!("../../../../testdata/privacy/private.txt");
    let queries = [
        "",
        "format=json&view=labelled",
        "by=call-number",
        "format=html&set=shelf",
        "kind=accessions",
        "kind=bibliography",
    ];
    for product in isbd::unstable::Job::products() {
        let mut answered = 0;
        for query in queries {
            // Comparing whole answers also covers the text that a PDF or a key encodes.
            let target = format!("/v1/{product}?report&{query}");
            let [one, other] =
                ["SECRET", "HIDDEN"].map(|word| service.post(&target, record.replace("SECRET", word)));
            assert!(one.body == other.body, "{target}");
            answered += usize::from(one.status == 200);
        }
        assert!(answered > 0, "{product}");
    }
}

#[test]
fn records_are_chosen_by_the_names_of_the_flags() {
    let service = Service::start("");
    let books =
        "001 a\n008 240101\n245 00 $aRivers\n852 ## $aTOWN$hA 1\n\n001 b\n008 250101\n245 00 $aLakes\n";
    let chosen = |query| service.post(&format!("/v1/render?{query}"), books);
    for (query, text) in [
        ("library=town", "Rivers\n"),
        ("since=2025-01-01", "Lakes\n"),
        ("until=2024-12-31", "Rivers\n"),
        ("ids=b%0Aa", "Rivers\n\nLakes\n"),
    ] {
        assert_eq!(chosen(query).text(), text, "{query}");
    }
    let partly = chosen("ids=b,c");
    assert!(
        partly.text() == "Lakes\n" && partly.header("isbd-diagnostics").unwrap().contains("id-not-found")
    );
    assert_eq!(
        chosen("library=HILL").refused(422, "unusable-input")["diagnostics"][0]["code"],
        "nothing-chosen"
    );
    for (query, name) in [("since=1.1.2025", "since"), ("ids=", "ids"), ("library=", "library")] {
        assert_eq!(chosen(query).refused(400, "bad-parameter")["parameter"], name);
    }
}

#[test]
fn the_charset_of_the_body_is_obeyed_unless_the_bytes_contradict_it() {
    let service = Service::start("");
    let greek = &b"245 00 $a\xd0\xef\xf4\xe1\xec\xef\xdf"[..];
    for (target, media_type, body, display, warnings) in [
        ("", "text/plain; Charset=\"ISO-8859-7\"", greek, "Ποταμοί\n", 0),
        ("&encoding=iso-8859-7", "text/plain;charset=windows-1250", greek, "Ποταμοί\n", 0),
        ("", "text/plain; charset=ISO-8859-1", "245 00 $aŘeky".as_bytes(), "Řeky\n", 1),
        ("", "text/plain; charset=binary", "245 00 $aŘeky".as_bytes(), "Řeky\n", 0),
    ] {
        let request = format!("POST /v1/render?report=1{target}");
        let answer = service.send(&request, &format!("Content-Type: {media_type}\r\n"), body).json();
        assert_eq!(
            (&answer["output"], &answer["warnings"]),
            (&json!(display), &json!(warnings)),
            "{media_type}"
        );
    }
}

#[test]
fn a_diagnostic_names_the_member_of_an_archive() {
    let archive = include_bytes!("../../../../testdata/input/faults/skipped-member.zip");
    let answer = Service::start("").post("/v1/render?report=1", archive).json();
    assert_eq!(
        (&answer["output"], &answer["diagnostics"][0]["member"]),
        (&json!("Rivers\n"), &json!("export.log"))
    );
}

#[test]
fn a_docx_file_has_a_name_and_is_in_base64_beside_its_report() {
    let service = Service::start("");
    let send = |more: &str| {
        service.send(&format!("POST /v1/list?kind=bibliography&format=docx{more}"), "", "245 00 $aRivers")
    };
    assert_eq!(send("").header("content-disposition"), Some("attachment; filename=\"list.docx\""));
    let envelope = send("&report").json();
    // That is how `PK`, which opens a ZIP archive, starts in Base64.
    assert!(envelope["encoding"] == "base64" && envelope["output"].as_str().unwrap().starts_with("UEsDB"));
}
