//! What the service of each earlier release offered is still there. See `testdata/release-*/README.md`.

use crate::recorded::{RELEASES, json_members, since};
use crate::{BROKEN, RIVERS, Reply, Service};

/// A value for a parameter that is recorded without any.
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

/// The parameters of a line of `routes.txt`, in as many queries as it takes to give each of their values once.
fn queries(parameters: &[&str]) -> Vec<String> {
    let parameters: Vec<(&str, Vec<&str>)> = (parameters.iter())
        .map(|word| word.split_once('=').unwrap_or((word, value(word))))
        .map(|(name, values)| (name, values.split('|').collect()))
        .collect();
    let count = parameters.iter().map(|(_, values)| values.len()).max().unwrap_or(1);
    let query = |turn: usize| {
        let pairs = parameters.iter().map(|(name, values)| format!("{name}={}", values[turn % values.len()]));
        pairs.collect::<Vec<String>>().join("&")
    };
    (0..count).map(query).collect()
}

fn assert_is_a_clean_envelope(reply: &Reply) {
    let envelope = reply.json();
    assert!(envelope["records"] == 1 && envelope["errors"] == 0 && envelope["warnings"] == 0, "{envelope}");
    assert!(["media_type", "encoding", "output"].iter().all(|key| envelope[key].is_string()));
    let headers =
        ["records", "errors", "warnings", "diagnostics"].map(|name| reply.header(&format!("isbd-{name}")));
    assert_eq!(headers, ["1", "0", "0", "[]"].map(Some));
}

#[test]
fn every_route_answers_with_all_its_parameters() {
    let service = Service::start("");
    let record = format!("{RIVERS}852 ## $aMAIN$hA 12\n876 ## $a2025/1$d20250114\n");
    for line in RELEASES.map(|release| release.read("routes.txt")).concat().lines() {
        let [method, path, parameters @ ..] = &line.split(' ').collect::<Vec<&str>>()[..] else {
            panic!("{line} names no route");
        };
        for query in queries(parameters) {
            let body = if *method == "POST" { record.as_str() } else { "" };
            let reply = service.send(&format!("{method} {path}?{query}"), "", body);
            assert_eq!(reply.status, 200, "{path}?{query}: {}", reply.text());
            if parameters.contains(&"report") {
                assert_is_a_clean_envelope(&reply);
            }
        }
    }
}

#[test]
fn envelopes_and_problems_have_their_members_with_their_types() {
    let service = Service::start("");
    let envelope = service.post("/v1/keys?report", format!("245 04 $aRivers\n\n{BROKEN}")).json();
    let problems = [
        service.post("/v1/render", BROKEN).refused(422, "unusable-input"),
        service.post("/v1/render?view=none", RIVERS).refused(400, "bad-parameter"),
    ];
    for release in since(2) {
        release.assert_none_is_lost("envelope-members.txt", &json_members(std::slice::from_ref(&envelope)));
        release.assert_none_is_lost("problem-members.txt", &json_members(&problems));
    }
}
