//! What holds for any record, however badly it is punctuated.

#![cfg(test)]

use std::sync::LazyLock;

use isbd::unstable::{Engine, Format, Layout, Options, Profile, Scratch, View};
use isbd_record::{RecordBuf, Tag};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::Value;

const TAGS: &[u16] = &[
    20, 22, 24, 28, 86, 100, 110, 111, 130, 222, 240, 245, 245, 246, 250, 255, 260, 264, 264, 264, 300, 336,
    337, 362, 382, 440, 490, 500, 505, 510, 520, 533, 561, 586, 600, 650, 700, 740, 773, 780, 785, 830, 856,
    880, 880,
];

const FRAGMENTS: &[&str] = &[
    "Rivers",
    "ed.",
    "B.",
    "1990-",
    "0316107514",
    "ISSN",
    "Contents:",
    "Č",
    "C\u{30c}",
    "נהר",
    "紅",
    " ",
    " :",
    ";",
    " /",
    "=",
    ",",
    ".",
    "...",
    " +",
    " --",
    "--",
    "(",
    ")",
    "[",
    "]",
    "<<",
    ">>",
    "^^",
    "\u{98}",
    "\u{202e}",
    "\n",
    "\"",
    "\\",
    "<b>",
    "&",
    "http://",
    "245-01",
    "880-01",
    "،",
    "\u{a0}",
];

const PROFILE: &str = "[display]\narea-0 = true\nhide = ['245h', '260b']\n[links]\nname = '/?q={query}'";

fn record() -> impl Strategy<Value = RecordBuf> {
    let text = prop::collection::vec(select(FRAGMENTS), 0..4).prop_map(|parts| parts.concat());
    let subfield = (select(&b"aaabbccdefghinpqrtuvxz346A\"<"[..]), text);
    let indicator = || select(&b"  0112346778"[..]);
    let field = (select(TAGS), indicator(), indicator(), prop::collection::vec(subfield, 0..5));
    (prop::collection::vec(field, 0..10), select(&b" ac"[..])).prop_map(|(fields, form)| {
        let mut record = RecordBuf::default();
        (record.leader.0[6], record.leader.0[18]) = (b'a', form);
        for (tag, ind1, ind2, subfields) in fields {
            record.start_field(Tag::new(tag), [ind1, ind2]);
            for (code, text) in subfields {
                record.start_subfield(code);
                record.push_text(&text);
            }
        }
        record
    })
}

/// Text, HTML and JSON for each view and layout.
static ENGINES: LazyLock<Vec<[Engine; 3]>> = LazyLock::new(|| {
    let views = [View::Isbd, View::Labelled, View::Brief].map(|view| (view, Layout::Paragraphs));
    let engines = |(view, layout)| {
        [Format::Text, Format::Html, Format::Json].map(|format| {
            Engine::new(
                Profile::parse(PROFILE).unwrap(),
                Options { format, view, layout, ..Options::default() },
            )
            .unwrap()
        })
    };
    views.into_iter().chain([(View::Isbd, Layout::RunIn)]).map(engines).collect()
});

fn render(engine: &Engine, record: &RecordBuf) -> String {
    let mut out = String::new();
    engine.render(record.as_record(), 1, &mut Scratch::default(), &mut out, &mut Vec::new());
    out
}

/// The text that `docs/output.md` says a JSON tree spells.
fn spelled(json: &Value) -> String {
    let part = |node: &Value, key: &str, after: &str| {
        node[key].as_str().map(|text| [text, after].concat()).unwrap_or_default()
    };
    let mut text = String::new();
    for paragraph in json["paragraphs"].as_array().unwrap() {
        text += &part(paragraph, "caption", ": ");
        for area in paragraph["areas"].as_array().unwrap() {
            text.extend([part(area, "separator", ""), part(area, "label", " ")]);
            for element in area["elements"].as_array().unwrap() {
                let keys = [("mark", ""), ("label", " "), ("text", ""), ("closing", "")];
                text.extend(keys.map(|(key, after)| part(element, key, after)));
            }
        }
        text.push('\n');
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn all_formats_carry_the_same_clean_text(record in record()) {
        for engines in ENGINES.iter() {
            let [text, html, json] = engines.each_ref().map(|engine| render(engine, &record));
            prop_assert_eq!(json.lines().count(), 1);
            let json: Value = serde_json::from_str(&json).unwrap();
            prop_assert_eq!(json["text"].as_str().unwrap(), text.trim_end_matches('\n'));
            prop_assert_eq!(spelled(&json), text.replace(['\u{2066}', '\u{2067}', '\u{2069}'], ""));
            let has_system_marks = text.contains(['\u{98}', '\u{202e}', '\u{1f}']) || text.contains("^^");
            prop_assert!(!has_system_marks, "{}", text);
            prop_assert!(text.lines().all(|line| !line.trim().is_empty()), "{:?}", text);
            prop_assert!(!html.contains("<b>") && !html.contains("=\"<") && !html.contains("\"\"\""), "{}", html);
        }
    }
}

#[test]
fn json_has_access_points_and_keys() {
    let notation = "001 x1\n040 ## $bcze\n100 1# $aNovák, Jan,$eautor.\n245 14 $aThe rivers /$cJan Novák\n\
        246 30 $aStreams\n650 #0 $aRivers$xHistory.\n830 #0 $aLife ;$v3.";
    let record = &isbd_read::read_all(notation.as_bytes(), &isbd_read::Options::default()).0[0];
    let json: Value = serde_json::from_str(&render(&ENGINES[0][2], record)).unwrap();
    assert_eq!((&json["version"], &json["id"], &json["lang"]), (&1.into(), &"x1".into(), &"cs".into()));
    assert_eq!(
        json["access_points"],
        serde_json::json!([
            {"kind": "main-entry", "tag": "100", "heading": "Novák, Jan", "roles": "autor", "link": "/?q=Nov%C3%A1k%2C%20Jan"},
            {"kind": "subject", "tag": "650", "heading": "Rivers--History", "thesaurus": "lcsh"},
            {"kind": "title", "tag": "245", "heading": "The rivers"},
            {"kind": "title", "tag": "246", "heading": "Streams"},
            {"kind": "series", "tag": "830", "heading": "Life"},
        ])
    );
    assert_eq!(json["keys"]["title"]["form"].as_str().unwrap().to_lowercase(), "rivers");
}

#[test]
fn a_page_is_in_the_language_of_its_first_record() {
    let options = Options { format: Format::Html, standalone: true, ..Options::default() };
    let record = &isbd_read::read_all(b"040 ## $bcze\n245 00 $aReky", &isbd_read::Options::default()).0[0];
    let engine = Engine::new(Profile::default(), options).unwrap().for_run(record.as_record());
    assert!(engine.prologue().starts_with("<!DOCTYPE html>\n<html lang=\"cs\">"));
    assert!(
        engine.prologue().contains(isbd::unstable::stylesheet()) && engine.epilogue().ends_with("</html>\n")
    );
}
