//! `/openapi.json` and the manual tell the truth.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::{BROKEN, RIVERS, Service, isbd};

const MANUAL: &str = include_str!("../../../../docs/service.md");

/// A record that the examples of the description choose.
const HELD: &str = "001 r1\n245 00 $aRivers\n952 ## $aTOWN$bTOWN$oA 12$p31001$d2025-01-31$yBK\n";

fn resolve<'a>(description: &'a Value, item: &'a Value) -> &'a Value {
    item["$ref"].as_str().map_or(item, |target| description.pointer(&target[1..]).unwrap())
}

fn parameters<'a>(description: &'a Value, route: &str) -> impl Iterator<Item = (&'a str, &'a Value)> {
    let listed = description["paths"][route]["post"]["parameters"].as_array().into_iter().flatten();
    listed.map(|item| resolve(description, item)).map(|item| (item["name"].as_str().unwrap(), item))
}

fn keys(object: &Value) -> BTreeSet<&str> {
    object.as_object().unwrap().keys().map(String::as_str).collect()
}

/// A query with what its route cannot do without.
fn completed(route: &str, query: &str) -> String {
    let needed = match route {
        "/v1/list" if query == "format=csv" => "kind=accessions&",
        "/v1/list" if !query.starts_with("kind=") => "kind=bibliography&",
        _ => "",
    };
    [needed, query].concat()
}

#[test]
fn every_described_call_gives_a_described_answer() {
    let service = Service::start("");
    let description = service.get("/openapi.json").json();
    // Each catalogue needs something to make a card of.
    let record = format!("{}\n082 04 $a551.48\n650 #0 $aRivers\n", HELD.trim_end());
    for (route, methods) in description["paths"].as_object().unwrap() {
        let mut queries = vec![String::new()];
        for (name, parameter) in parameters(&description, route).filter(|(name, _)| *name != "from") {
            let values = match (parameter["schema"]["enum"].as_array(), parameter["example"].as_str()) {
                (Some(values), _) => values.iter().filter_map(Value::as_str).collect(),
                (None, Some(example)) => vec![example],
                (None, None) if parameter["schema"]["type"] == "integer" => vec!["0"],
                (None, None) => vec!["true", "false"],
            };
            queries.extend(values.iter().map(|value| format!("{name}={value}")));
        }
        for (method, operation) in methods.as_object().unwrap() {
            let (described, mut seen) = (&operation["responses"]["200"], BTreeSet::new());
            for query in queries.iter().map(|query| completed(route, query)) {
                let body = if method == "post" { &record } else { "" };
                let reply = service.send(&format!("{} {route}?{query}", method.to_uppercase()), "", body);
                assert_eq!(reply.status, 200, "{route}?{query}: {}", reply.text());
                seen.insert(reply.header("content-type").unwrap().split(';').next().unwrap().to_owned());
                let headers = described["headers"].as_object().into_iter().flatten();
                headers.for_each(|(name, _)| assert!(reply.header(&name.to_lowercase()).is_some(), "{name}"));
            }
            assert!(seen.iter().eq(keys(&described["content"])), "{route}: {seen:?}");
        }
    }
}

#[test]
fn every_parameter_that_the_service_takes_is_described_and_in_the_manual() {
    let service = Service::start("");
    let description = service.get("/openapi.json").json();
    for route in isbd::unstable::Job::products().map(|product| format!("/v1/{product}")) {
        let route = route.as_str();
        let problem = service.post(&format!("{route}?{}", completed(route, "other")), RIVERS).json();
        let taken = problem["detail"].as_str().unwrap().split_once("use ").unwrap().1.split(", ");
        let described: BTreeSet<&str> = parameters(&description, route).map(|(name, _)| name).collect();
        assert_eq!(described, taken.collect());
        described.iter().for_each(|name| assert!(MANUAL.contains(&format!("`{name}`")), "{name}"));
    }
}

#[test]
fn the_schemas_have_the_keys_of_real_answers() {
    let service = Service::start("");
    let schemas = &service.get("/openapi.json").json()["components"]["schemas"];
    let described = |name: &str| keys(&schemas[name]["properties"]);
    let envelope = service.post("/v1/render?report", format!("{RIVERS}\n{BROKEN}")).json();
    assert_eq!(keys(&envelope), described("Envelope"));
    // Only a diagnostic from an archive has every key.
    let archive = include_bytes!("../../../../testdata/input/faults/skipped-member.zip");
    let packed = service.post("/v1/render?report", archive).json();
    assert_eq!(keys(&packed["diagnostics"][0]), described("Diagnostic"));
    let [input, query] = ["/v1/render", "/v1/render?other"].map(|target| service.post(target, BROKEN).json());
    assert_eq!(&keys(&input) | &keys(&query), described("Problem"));
}

#[test]
fn the_manual_has_every_option() {
    let help = String::from_utf8(isbd("serve --help").output().unwrap().stdout).unwrap();
    let (options, _examples) = help.split_once("Examples:").unwrap();
    let is_option = |word: &&str| word.starts_with("--") && *word != "--help";
    let options: Vec<&str> = options.split_whitespace().filter(is_option).collect();
    assert!(options.len() >= 10, "{help}");
    options.iter().for_each(|option| assert!(MANUAL.contains(&format!("| `{option}")), "{option}"));
}
