//! The routes of release 1 still take their parameters. See `testdata/release-1/README.md`.

use crate::{RIVERS, Service};

const ROUTES: &str = include_str!("../../../../testdata/release-1/routes.txt");

/// A value that release 1 took.
fn value(parameter: &str) -> &'static str {
    match parameter {
        "format" => "html",
        "view" => "labelled",
        "layout" => "run-in",
        "lang" => "cs",
        "profile" => "default",
        "sort" | "by" => "heading",
        "from" => "notation",
        "encoding" => "utf-8",
        "blank" => "_",
        "set" => "full",
        "sheet" => "a4",
        _ => "true",
    }
}

#[test]
fn every_route_answers_with_all_its_parameters() {
    let service = Service::start("");
    assert!(!ROUTES.is_empty());
    for line in ROUTES.lines() {
        let words: Vec<&str> = line.split(' ').collect();
        let query: Vec<String> = words[2..].iter().map(|name| format!("{name}={}", value(name))).collect();
        let body = if words[0] == "POST" { format!("{RIVERS}852 ## $hA 12\n") } else { String::new() };
        let reply = service.send(&format!("{} {}?{}", words[0], words[1], query.join("&")), "", &body);
        assert_eq!(reply.status, 200, "{line}: {}", reply.text());
        if words.contains(&"report") {
            let envelope = reply.json();
            assert!(envelope["records"] == 1 && envelope["errors"] == 0 && envelope["warnings"] == 0);
            assert!(["media_type", "encoding", "output"].iter().all(|key| envelope[key].is_string()));
            assert_eq!(
                (reply.header("isbd-records"), reply.header("isbd-diagnostics")),
                (Some("1"), Some("[]"))
            );
        }
    }
}
