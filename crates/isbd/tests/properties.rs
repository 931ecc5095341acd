//! What holds for any record, however badly it is punctuated.

#![cfg(test)]

use std::sync::LazyLock;

use isbd::{Format, Layout, Profile, Record, Renderer, Style, View};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::Value;

const TAGS: &[u16] = &[
    20, 22, 24, 26, 28, 31, 37, 86, 774, 100, 110, 111, 130, 222, 240, 245, 245, 246, 250, 255, 260, 264,
    264, 264, 300, 336, 337, 362, 382, 440, 490, 500, 505, 510, 520, 533, 561, 586, 600, 650, 700, 740, 773,
    780, 785, 830, 856, 880, 880,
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
    "&lt;",
    "\u{1}",
    "\u{ffff}",
    "http://",
    "245-01",
    "880-01",
    "،",
    "\u{a0}",
];

const PROFILE: &str = "[display]\narea-0 = true\nhide = ['245h', '260b']\n[links]\nname = '/?q={query}'";

fn record() -> impl Strategy<Value = Record> {
    let text = prop::collection::vec(select(FRAGMENTS), 0..4).prop_map(|parts| parts.concat());
    let subfield = (select(&b"aaabbccdefghinpqrtuvxz346A\"<"[..]), text);
    let indicator = || select(&b"  0112346778"[..]);
    let field = (select(TAGS), indicator(), indicator(), prop::collection::vec(subfield, 0..5));
    (prop::collection::vec(field, 0..10), select(&b" ac"[..])).prop_map(|(fields, form)| {
        let mut record = Record::new();
        record.set_leader(&format!("      a           {}c    ", char::from(form))).unwrap();
        for (tag, ind1, ind2, subfields) in fields {
            let subfields = subfields.into_iter().map(|(code, text)| (char::from(code), text));
            record.add_field(&format!("{tag:03}"), [ind1, ind2].map(char::from), subfields).unwrap();
        }
        record
    })
}

/// Text, HTML and JSON for each view, layout and style.
static RENDERERS: LazyLock<Vec<[Renderer; 3]>> = LazyLock::new(|| {
    let views =
        [View::Isbd, View::Labelled, View::Brief, View::Detail].map(|view| (view, Layout::Paragraphs));
    let renderers = |((view, layout), style)| {
        [Format::Text, Format::Html, Format::Json].map(|format| {
            let renderer = Renderer::builder().profile(Profile::parse(PROFILE).unwrap());
            renderer.format(format).view(view).layout(layout).style(style).build().unwrap()
        })
    };
    let views = views.into_iter().chain([(View::Isbd, Layout::RunIn)]);
    views.flat_map(|view| [Style::Marc21, Style::Ifla].map(|style| renderers((view, style)))).collect()
});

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
        for renderers in RENDERERS.iter() {
            let [text, html, json] = renderers.each_ref().map(|renderer| renderer.render(&record));
            prop_assert_eq!(json.lines().count(), 1);
            let json: Value = serde_json::from_str(&json).unwrap();
            prop_assert_eq!(json["text"].as_str().unwrap(), text.trim_end_matches('\n'));
            prop_assert_eq!(spelled(&json), text.replace(['\u{2066}', '\u{2067}', '\u{2069}'], ""));
            let has_system_marks = text.contains(['\u{98}', '\u{202e}', '\u{1f}']) || text.contains("^^");
            prop_assert!(!has_system_marks, "{}", text);
            prop_assert!(text.lines().all(|line| !line.trim().is_empty()), "{:?}", text);
            prop_assert!(!html.contains("<b>") && !html.contains("=\"<") && !html.contains("\"\"\""), "{}", html);
            // Koha pastes the HTML into XML, and rewrites `&amp;lt;` first.
            prop_assert!(roxmltree::Document::parse(&html).is_ok(), "{}", html);
            prop_assert!(html.split('&').skip(1).all(|escape| escape.starts_with('#')), "{}", html);
        }
    }
}

#[test]
fn json_has_access_points_and_keys() {
    let notation = "001 x1\n040 ## $bcze\n100 1# $aNovák, Jan,$eautor.\n245 14 $aThe rivers /$cJan Novák\n\
        246 30 $aStreams\n650 #0 $aRivers$xHistory.\n830 #0 $aLife ;$v3.";
    let record = Record::parse(notation).unwrap();
    let json: Value = serde_json::from_str(&RENDERERS[0][2].render(&record)).unwrap();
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
fn a_document_is_in_the_language_of_its_first_record() {
    let mut run = Renderer::builder().standalone(true).build().unwrap().displays(Vec::new());
    for record in ["040 ## $bcze\n245 00 $aReky", "040 ## $beng\n245 00 $aRivers"] {
        run.add(&Record::parse(record).unwrap()).unwrap();
    }
    let html = String::from_utf8(run.finish().unwrap()).unwrap();
    assert!(html.starts_with("<!DOCTYPE html>\n<html lang=\"cs\">"));
    assert!(html.contains(isbd::stylesheet()) && html.ends_with("</html>\n"));
}
