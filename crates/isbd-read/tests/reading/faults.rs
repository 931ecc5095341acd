//! Each kind of fault is named and placed, and costs no more than it must.

use std::{collections::BTreeSet, fs, io};

use isbd_read::{Options, faults, read_all};

use crate::{inputs, invariants, project_file, read};

/// A file of `testdata/input/faults`, the start of its first diagnostic, and the titles that it still gives.
#[rustfmt::skip]
const CASES: &[(&str, &str, &[&str])] = &[
    ("bad-archive.zip", "member a.txt, line 2: the member's check sum is wrong", &["Rovers", "Next"]),
    ("bad-base64.txt", "line 4: the Base64 is broken by another character (found `\"`)", &["Rivers"]),
    ("bad-byte.mrc", "record 1 (made1), field 245, byte 77: a byte is not UTF-8 (found `0xFF`)", &["Řeky a potůčky \u{fffd}"]),
    ("bad-directory.mrc", "record 1 (made1), byte 36: the directory misplaces 1 of 3", &["Rivers"]),
    ("bad-escape.mrc", "record 1 (made1), field 245, byte 65: an escape", &["Rivers"]),
    ("bad-field.mrc", "record 1 (made1), byte 48: a field has no valid tag, and is left out (found `5 0`)", &["Rivers"]),
    ("bad-field.xml", "record 1, field 773, line 1: the fields of another record", &["A"]),
    ("bad-gzip.mrc.gz", "byte 67: the gzip data is damaged or cut off", &["Rivers"]),
    ("bad-indicators.mrc", "record 1 (made1), field 245, byte 55: the field has no indicators", &["Rivers"]),
    ("bad-indicators.xml", "record 1, field 245, line 4, column 3: an indicator is missing", &["Rivers"]),
    ("bad-json.ndjson", "record 1, line 1: expected `:` (found `\"Rivers", &["Next"]),
    ("bad-leader.mrc", "record 1 (made1), byte 0: the leader", &["Rivers"]),
    ("bad-leader.xml", "record 1, line 3: the leader has 14 characters", &["Rivers"]),
    ("bad-record.txt", "record 1, line 1: the record has no fields", &["Next"]),
    ("bad-subfield-none.mrc", "record 1 (made1), field 245, byte 55: text has no subfield code", &["Rivers"]),
    ("bad-subfield.mrc", "record 1 (made1), field 245, byte 55: a subfield code is not valid; it is read as $a (found `á`)", &["Rivers"]),
    ("bad-xml.xml", "record 1, line 4, column 3: a tag is not well-formed (found `<datafield", &["Next"]),
    ("cut-off-then-more.mrc", "record 1 (made1), byte 83: the record breaks off after 83 of its 88", &["Rivers", "Next"]),
    ("cut-off.mrc", "record 1 (made1), byte 83: the record breaks off after 83 of its 88", &["Rivers"]),
    ("cut-off.ndjson", "record 1 (made2), line 1: the record breaks off", &["Rivers", "Next"]),
    ("cut-off.xml", "record 1 (made2), line 9, column 35: the record breaks off", &["Rivers"]),
    ("deleted-record.seq", "record 2, line 9: the record is marked as deleted (Leader/05", &["One", "Deleted"]),
    ("deleted-record.xml", "line 5: the response marks 1 of its records as deleted", &["Next"]),
    ("directory-order.mrc", "record 1 (made1), byte 24: the directory lists", &["Rivers"]),
    ("double-encoding.mrc", "record 1 (made1), field 245, byte 0: the text was encoded", &["Flüsse"]),
    ("dtd-entity.xml", "line 2: the document declares an entity", &[]),
    ("empty-input.txt", "the input is empty", &[]),
    ("encoding-guessed.mrc", "record 1 (made1), field 245, byte 0: Leader/09 says MARC-8, but the record looks like windows-1251", &["Реки и озёра"]),
    ("encoding-guessed.txt", "record 1, field 245, line 1: the record looks like windows-1252 and is read so (found `rivière", &["La rivière et la forêt à Noël"]),
    ("encoding-mismatch.mrc", "record 1 (made1), byte 0: Leader/09 says MARC-8, but the record is in UTF-8", &["Řeky"]),
    ("incomplete-archive.tar", "the tar archive lacks its closing zeros", &["A"]),
    ("incomplete-list.xml", "line 1: the list goes on", &["Two"]),
    ("joined-line.txt", "record 1, field 245, line 2, column 1: the line starts as a field does", &["Rivers /"]),
    ("loose-syntax.json", "record 1, line 1: a string has", &["Rivers \\x"]),
    ("loose-syntax.xml", "record 1, field 245, line 5, column 31: an ampersand starts no known reference, and is kept as text (found `& lakes", &["Rivers & lakes <1994->"]),
    ("nesting-too-deep.ndjson", "record 1, line 1: the nesting is deeper than the limit of 64", &["Next"]),
    ("nesting-too-deep.xml", "line 1: the nesting is deeper than the limit of 64", &[]),
    ("no-records.json", "the JSON holds no MARC record", &[]),
    ("no-records.xml", "the response has no records: the server reports an error (`noRecordsMatch`)", &[]),
    ("no-title.txt", "record 1 (b7), line 1: the record has no title", &[""]),
    ("not-bibliographic-authority.txt", "record 1, line 1: this is an authority record", &["Next"]),
    ("not-bibliographic-holdings.txt", "record 1, line 1: this is a holdings record", &["Next"]),
    ("not-marc.csv", "the input is not MARC: it is text without a leader or field (found `title,year", &[]),
    ("not-marc.html", "line 2: the input is not MARC: it is an HTML page", &[]),
    ("record-length-no-terminator.mrc", "record 1 (made1), byte 0: the record has no terminator", &["Rivers", "Next"]),
    ("record-length.mrc", "record 1 (made1), byte 0: the leader states 40 bytes, but the record has 67", &["Rivers", "Next"]),
    ("repeated-title.txt", "record 1, line 2, column 1: the record has a second 245", &["Rivers"]),
    ("server-error.xml", "record 2, line 1: the server reports an error in place of a record: `info:srw/diagnostic/1/67`, `Record not available in this schema`", &["One"]),
    ("skipped-member.zip", "member export.log: this is not MARC", &["Rivers"]),
    ("skipped-text.json", "line 2: something before this line is no record", &["Rivers"]),
    ("skipped-text.mrc", "byte 0: text that is no record is skipped (found `Export of new books", &["Rivers"]),
    ("skipped-text.txt", "line 1: text above the first record is skipped (found `New books, 1994`)", &["Rivers"]),
    ("syntax.mrk", "record 1, line 2, column 1: expected a field such as `=245  10$aTitle` (found `=24`)", &["Next"]),
    ("syntax.txt", "record 1 (made1), line 2, column 6: expected an indicator", &["Next"]),
    ("underscore.txt", "record 1, line 1, column 16: an underscore", &["Rivers_:"]),
    ("unimarc.txt", "record 1, line 1: this is a UNIMARC record", &["Next"]),
    ("unknown-mnemonic-digits.mrk", "record 1, field 245, line 2, column 24: a word in braces is not a known mnemonic, and is kept as text (found `{10}`)", &["On the group {10} and {Ca}"]),
    ("unknown-mnemonic.mrk", "record 1, field 245, line 1, column 18: a word in braces", &["Rivers {wave}"]),
    ("wrong-type.txt", "record 1, line 1: Leader/06 (`x`) says holdings, but the record has a 245", &["Rivers"]),
];

fn title(record: &str) -> &str {
    let field = record.lines().find(|line| line.starts_with("245")).unwrap_or_default();
    field.split('‡').nth(1).and_then(|subfield| subfield.strip_prefix('a')).unwrap_or_default()
}

#[test]
fn each_fault_is_named_and_placed_and_the_rest_is_read() {
    let files = inputs("faults");
    assert_eq!(files.len(), CASES.len());
    for ((name, bytes), (case, message, titles)) in files.iter().zip(CASES) {
        assert_eq!(name, case);
        let reading = read(bytes);
        assert!(reading.codes().iter().all(|code| name.starts_with(code)), "{name}: {:?}", reading.codes());
        let found = reading.diagnostics.first().map(ToString::to_string).unwrap_or_default();
        assert!(found.starts_with(message), "{name}: {found}");
        assert_eq!(reading.records.iter().map(|record| title(record)).collect::<Vec<_>>(), *titles, "{name}");
    }
}

#[test]
fn every_fault_that_a_small_file_can_show_has_one() {
    let without =
        faults::ALL.iter().filter(|fault| !CASES.iter().any(|(name, ..)| name.starts_with(fault.code)));
    assert_eq!(
        without.map(|fault| fault.code).collect::<Vec<_>>(),
        ["unreadable", "unpacked-too-large", "record-too-large"]
    );
}

#[test]
fn the_manual_lists_every_code_with_its_severity() {
    let manual = fs::read_to_string(project_file("docs/input.md")).unwrap();
    let listed: BTreeSet<_> = manual
        .lines()
        .filter_map(|line| {
            match line.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect::<Vec<_>>()[..] {
                [_, code, severity @ ("error" | "warning"), ..] => Some((code, severity)),
                _ => None,
            }
        })
        .collect();
    assert_eq!(listed, faults::ALL.iter().map(|fault| (fault.code, fault.severity.name())).collect());
}

#[test]
fn a_failing_stream_keeps_the_records_before_it() {
    struct Broken;
    impl io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let input = io::Read::chain("245 00 $aRivers\n\n".as_bytes(), Broken);
    let (records, diagnostics) = invariants::read_stream(input, &Options::default());
    assert_eq!(records, ["245 00 ‡aRivers"]);
    assert_eq!(diagnostics[0].to_string(), "line 3: the input cannot be read: the disk is gone");
    assert_eq!(invariants::read_stream(Broken, &Options::default()).1[0].fault.code, "unreadable");
}

#[test]
fn a_collapsed_leader_keeps_its_codes() {
    for (collapsed, codes) in [
        ("nam a22 i 4500", "ami"),
        ("00714cem a2200205 c 4500 ", "emc"),
        ("ncm a22 2a 4500", "cma"),
        (" as 22 4500", "as "),
    ] {
        let xml = format!(
            r#"<record><leader>{collapsed}</leader><controlfield tag="001">1</controlfield></record>"#
        );
        let leader = read_all(xml.as_bytes(), &Options::default()).0[0].leader;
        assert_eq!(
            [leader.record_type(), leader.bibliographic_level(), leader.cataloguing_form()],
            codes.as_bytes(),
            "{collapsed}"
        );
    }
}

#[test]
fn foreign_files_are_called_by_their_names() {
    for (start, name) in [
        (&b"%PDF-1.7"[..], "PDF"),
        (b"{'leader': '00000nam a2200000 i 4500'}", "Python"),
        (b"LDR00000nam  2200000 a 4500^\r\n24510_aRivers^`\r\n", "MicroLIF"),
        (b"Rar!\x1a\x07", "RAR"),
        (&crate::pack::zip(&[("[Content_Types].xml", b"<Types/>")]), "Word"),
        (b"\0\0\0\x01\x02", "binary"),
        (b" \n\n", "empty"),
    ] {
        assert!(read(start).diagnostics[0].cause.contains(name), "{name}");
    }
}

#[test]
fn a_form_that_is_not_read_is_named_with_what_to_export() {
    for (input, name) in [
        (
            r#"<modsCollection><mods><titleInfo><title>Rivers</title></titleInfo></mods></modsCollection>"#,
            "MODS",
        ),
        (
            r#"<OAI-PMH><record><metadata><oai_dc:dc><dc:title>Rivers</dc:title></oai_dc:dc></metadata></record></OAI-PMH>"#,
            "Dublin Core",
        ),
        (r#"<r><l>00000nam a2200000 i 4500</l><d245 i1="0" i2="0"><sa>Rivers</sa></d245></r>"#, "TurboMARC"),
        (
            r#"<response><diagnostics><diagnostic><message>Query syntax error</message></diagnostic></diagnostics></response>"#,
            "Query syntax error",
        ),
        (
            r#"{"response": {"numFound": 1, "docs": [{"id": "1", "title": "Rivers", "fields": ["id"]}]}}"#,
            "Solr",
        ),
        (r#"{"@context": "x", "title": "Rivers"}"#, "linked data"),
        (r#"{"leader": "00000nam a2200000 i 4500", "fields": {"245": [{"a": "Rivers"}]}}"#, "layout"),
        (r#"[["245", "0", "0", "a", "Rivers"]]"#, "layout"),
        (r#"{"leader": "00000nam a2200000 i 4500", "fields": ["245 00 $aRivers"]}"#, "layout"),
        (r#"{"fields": [{"245": {"subfields": [{"a": {"b": "Rivers"}}]}}]}"#, "layout"),
    ] {
        let [found] = &read(input).diagnostics[..] else { panic!("{input}: {:?}", read(input).diagnostics) };
        assert!(found.is_error() && found.cause.contains(name), "{input}: {found}");
        assert!(found.fault.remedy.contains("MARCXML"), "{input}: {}", found.fault.remedy);
    }
}

#[test]
fn a_typed_excerpt_is_not_told_that_it_lacks_a_title() {
    assert!(read("500 ## $aNote").diagnostics.is_empty());
    assert_eq!(read("040 ## $aDLC\n500 ## $aNote").codes(), ["no-title"]);
}

#[test]
fn a_fault_names_which_of_several_fields_it_is_in() {
    let field = |attributes| {
        format!(r#"<datafield tag="245" {attributes}><subfield code="a">Rivers</subfield></datafield>"#)
    };
    let sound = field(r#"ind1="0" ind2="0""#);
    for input in [
        format!("<record>{sound}{}{sound}</record>", field("")),
        r#"{"fields": [{"245": {"ind1": "0", "ind2": "0", "subfields": [{"a": "A"}]}}, {"245": {"subfields": [{"a": "B"}]}}]}"#.to_owned(),
        "00060nam a2200049   4500245000600000245000400006\x1e00\x1faA\x1e\x1faB\x1e\x1d".to_owned(),
    ] {
        let found = read(&input).diagnostics;
        let fault = found.iter().find(|found| found.fault.code == "bad-indicators").unwrap();
        assert_eq!(fault.place.position, Some(1), "{input}");
    }
}

#[test]
fn nobody_is_told_to_add_a_245_that_is_there() {
    for input in [
        "100 1# $aLee\n245 Rivers",
        "100 1# $aLee\n245:10:Rivers",
        r#"<record><controlfield tag="001">1</controlfield><field tag="245"><text>Rivers</text></field></record>"#,
        r#"{"fields": [{"001": "1"}, {"name": "245", "value": "Rivers"}]}"#,
    ] {
        let found = read(input).diagnostics;
        let remedy = found.iter().find(|found| found.fault.code == "no-title").unwrap().fault.remedy;
        assert!(remedy.starts_with("export"), "{input}: {remedy}");
    }
}

#[test]
fn text_that_is_in_no_subfield_is_kept_or_reported() {
    let xml = |inside| {
        format!(
            r#"<record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">A</subfield>{inside}</record>"#
        )
    };
    for (input, fields, code) in [
        (xml("<![CDATA[B]]></datafield>"), "245 00 ‡aA‡aB", "bad-subfield"),
        (xml("<subfeld>B</subfeld></datafield>"), "245 00 ‡aA", "skipped-text"),
        (xml("</datafield>B"), "245 00 ‡aA", "skipped-text"),
        (r#"{"fields":[{"245":{"ind1":"0","ind2":"0","subs":[{"a":"A"}]}}]}"#.to_owned(), "245 ", "bad-field"),
        (r#"{"fields":[["245","00","a","A","B"]]}"#.to_owned(), "245 00 ‡aA‡aB", "bad-subfield"),
        (r#"{"varFields":[{"fieldTag":"x","content":"B"},{"marcTag":"245","ind1":"0","ind2":"0","subfields":[{"tag":"a","content":"A"}]}]}"#.to_owned(), "245 00 ‡aA", "bad-field"),
    ] {
        let reading = read(&input);
        assert_eq!((reading.codes(), &reading.records[..]), (vec![code], &[fields.to_owned()][..]), "{input}");
    }
}
