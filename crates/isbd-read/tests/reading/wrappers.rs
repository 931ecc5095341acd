//! Records that JSON or XML holds as a string.

use isbd_read::limits;

use crate::{
    invariants::{Trickle, read_stream},
    pack::{base64, escaped, gzip, iso, json, quoted, spelt, typed, xml, zip},
    read,
};

const TITLE: &str = "Řeky";

/// One record in every way that a string may spell it.
fn strings() -> Vec<String> {
    let (iso, xml) = (iso("b7", TITLE), xml("b7", TITLE));
    let in_lines =
        base64(&xml).as_bytes().chunks(60).map(String::from_utf8_lossy).collect::<Vec<_>>().join("\r\n");
    vec![
        iso.replace('\x1d', "#29;").replace('\x1e', "#30;").replace('\x1f', "#31;"),
        escaped(&iso),
        escaped(&xml),
        quoted(&iso),
        format!("<?xml version=\"1.0\" encoding=\"UTF-16\"?>\n<collection>{xml}</collection>"),
        base64(&iso),
        base64(gzip(&iso)),
        base64(gzip(&xml)).replace('+', "-").replace('/', "_").replace('=', ""),
        base64(zip(&[("a.mrc", iso.as_bytes())])),
        in_lines,
        json("b7", TITLE),
        format!(r#"{{"inner": {}}}"#, quoted(&xml)),
        typed("b7", TITLE),
        format!("=001  b7\n=245  00$a{TITLE}"),
        format!("000000001 001   L b7\n000000001 24500 L $$a{TITLE}"),
        iso,
        xml,
    ]
}

#[test]
fn a_record_is_read_from_a_string_in_any_wrapper_and_any_format() {
    for string in strings() {
        let (text, string_of_json) = (escaped(&string), quoted(&string));
        let (start, rest) = string.split_at(9);
        for input in [
            format!(r#"{{"a": {{"whatever": [{string_of_json}], "html": "<b>Rivers</b> and <i>lakes"}}}}"#),
            format!(r#"{{"leader": "00000nam a2200000 i 4500", "fields": {{"marc": {string_of_json}}}}}"#),
            format!(
                r#"{{"fields": [{{"tag": "id", "value": "245 pages"}}, {{"name": "x", "value": {string_of_json}}}]}}"#
            ),
            format!("[{string_of_json}]"),
            format!(
                r#"<response><result><doc><str name="id">b7</str><str name="x">{text}</str></doc></result></response>"#
            ),
            format!("<s:Envelope xmlns:s='urn:s'><s:Body>\n <![CDATA[{string}]]>\n</s:Body></s:Envelope>"),
            format!("<a>{}<!-- c --><![CDATA[{rest}]]></a>", escaped(start)),
            format!(r#"<rows><row id="1" note="{}" marc="{}"/></rows>"#, "x".repeat(50), text),
            string_of_json,
            string.clone(),
        ] {
            // Only a bare file is warned that its declaration is wrong.
            let reading = read(&input);
            let codes: &[&str] = if input.starts_with("<?xml") { &["encoding-mismatch"] } else { &[] };
            assert_eq!(
                (&reading.codes()[..], &reading.records[..]),
                (codes, &[spelt("b7", TITLE)][..]),
                "{input}"
            );
            assert_eq!(
                read_stream(Trickle(input.as_bytes(), 3), &Default::default()).0,
                reading.records,
                "{input}"
            );
        }
    }
}

#[test]
fn a_wrapper_that_holds_one_record_twice_gives_it_once() {
    let (raw, parsed) = (quoted(&iso("old", TITLE)), json("new", TITLE));
    let (string, text) = (quoted(&xml("new", TITLE)), escaped(&xml("new", TITLE)));
    for input in [
        format!(r#"{{"rawRecord": {{"content": {raw}}}, "parsedRecord": {{"content": {parsed}}}}}"#),
        format!(
            r#"{{"parsedRecord": {{"content": {parsed}, "formattedContent": {}}}, "rawRecord": {raw}}}"#,
            quoted(&typed("new", TITLE))
        ),
        format!(
            r#"{{"marc": [{string}], "copy": "{}", "title": "245 00 $a{TITLE}"}}"#,
            base64(xml("new", TITLE))
        ),
        format!(r#"<doc><str name="a">{text}</str><str name="b">{text}</str></doc>"#),
        format!("<item><raw>{}</raw>{}</item>", base64(iso("old", TITLE)), xml("new", TITLE)),
    ] {
        let twice = format!("{input}\n{input}");
        assert_eq!(read(&twice).records, [spelt("new", TITLE), spelt("new", TITLE)], "{input}");
        assert_eq!(read(&twice).diagnostics, [], "{input}");
    }
    let both = |write: fn(&str, &str) -> String| quoted(&(write("1", "One") + &write("2", "Two")));
    let reading = read(format!(r#"{{"a": {}, "b": {}}}"#, both(iso), both(xml)));
    assert_eq!(reading.records, [spelt("1", "One"), spelt("2", "Two")]);
}

#[test]
fn two_editions_in_one_wrapper_are_two_records() {
    let second = quoted(&(typed("2", TITLE) + "250 ## $a2nd ed.\n"));
    let reading = read(format!(r#"{{"a": {}, "b": {second}}}"#, json("1", TITLE)));
    assert_eq!(reading.records, [spelt("1", TITLE), spelt("2", TITLE) + "\n250 ## ‡a2nd ed."]);
}

#[test]
fn the_entries_of_a_list_and_different_records_are_all_given() {
    let (one, text) = (quoted(&iso("1", TITLE)), escaped(&xml("1", TITLE)));
    for input in [
        format!(r#"{{"docs": [{{"marc": {one}}}, {{"marc": {one}}}]}}"#),
        format!(r#"{{"a": {one}, "b": {}}}"#, quoted(&iso("2", TITLE))),
        format!(r#"{{"a": {one}, "b": {}}}"#, json("2", "Other")),
        format!("<docs><doc><marc>{text}</marc></doc><doc><marc>{text}</marc></doc></docs>"),
    ] {
        assert_eq!(read(&input).records.len(), 2, "{input}");
    }
    let many = quoted(&base64(gzip(iso("1", TITLE).repeat(5000))));
    assert_eq!(read(format!("[{many}, {one}]")).records.len(), 5001);
}

#[test]
fn an_entry_without_a_record_is_reported() {
    let (one, text) = (quoted(&iso("1", TITLE)), xml("1", TITLE));
    for (input, code) in [
        (
            format!(r#"{{"docs": [{{"marc": {one}}}, {{"marc": "<dc><title>Rivers</title></dc>"}}]}}"#),
            "skipped-text",
        ),
        (format!("{{\"marc\": {one}}}\n{{\"id\": 2}}"), "bad-json"),
        (format!("[{one}, \"none\"]"), "skipped-text"),
        (format!("{{\"id\": \"broken\n{{\"marc\": {one}}}"), "cut-off"),
        (
            format!(
                "<OAI-PMH><record><metadata>{text}</metadata></record><record><metadata><dc/></metadata></record></OAI-PMH>"
            ),
            "no-records",
        ),
        (
            format!(
                "<a>{text}<diagnostics><diagnostic><message>Timed out</message></diagnostic></diagnostics></a>"
            ),
            "incomplete-list",
        ),
    ] {
        let reading = read(&input);
        assert_eq!((reading.records.len(), reading.codes()), (1, vec![code]), "{input}");
    }
    assert_eq!(
        read(format!("<OAI-PMH>{text}<resumptionToken cursor='0'> </resumptionToken></OAI-PMH>")).diagnostics,
        []
    );
}

#[test]
fn a_fault_in_a_string_is_placed_where_the_string_starts() {
    let reading = read(format!("[\n{},\n{}]", quoted(&iso("1", TITLE)), quoted("001 b7\n\t245 1O $aRivers")));
    assert!(reading.diagnostics[0].to_string().starts_with("record 2 (b7), line 3: expected an indicator"));
}

#[test]
fn a_string_in_a_legacy_encoding_is_decoded_before_its_references() {
    let (start, end) =
        escaped(&xml("1", "@")).split_once('@').map(|(a, b)| (a.to_owned(), b.to_owned())).unwrap();
    let head = br#"<?xml version="1.0" encoding="windows-1250"?><a>"#;
    let reading = read([head, start.as_bytes(), b"\xd8eky &#x416;", end.as_bytes(), b"</a>"].concat());
    assert_eq!((reading.codes(), reading.records), (vec![], vec![spelt("1", "Řeky Ж")]));
}

#[test]
fn wrappers_within_wrappers_are_bounded() {
    let wraps: [fn(Vec<u8>) -> Vec<u8>; 4] = [
        gzip,
        |bytes| base64(bytes).into(),
        |bytes| zip(&[("a", &bytes)]),
        |bytes| format!("[{}]", quoted(&String::from_utf8(bytes).unwrap())).into(),
    ];
    for wrap in wraps {
        let deepest = (0..limits::WRAPPERS).fold(json("1", TITLE).into_bytes(), |bytes, _| wrap(bytes));
        assert_eq!(read(&deepest).records, [spelt("1", TITLE)]);
        assert_eq!(read(wrap(deepest)).codes(), ["nesting-too-deep"]);
    }
}
