//! Every format gives the same records.

use std::io::{self, Read};

use isbd_read::{Batch, BatchReader, Format, Options, Source, read_all};

use crate::{inputs, invariants, iso2709, read, read_with, titled};

const RECORDS: [&str; 2] = [
    "001 made1\n\
     008 240101s1994    xr            000 0 cze d\n\
     020 ## ‡c$12.95\n\
     100 1# ‡aŠťastná, Růžena\n\
     245 10 ‡aPříliš žluťoučký kůň :‡bódy & písně /‡cRůžena Šťastná\n\
     264 #1 ‡aPlzeň :‡bOblouk,‡c<1994->",
    "001 made2\n245 00 ‡aRivers\n500 ## ‡aSold for $5 a copy",
];

#[test]
fn every_format_and_encoding_gives_the_same_records() {
    let files = inputs("same");
    assert!(files.len() > 25);
    for (name, bytes) in files {
        let reading = read(&bytes);
        assert_eq!(reading.records, RECORDS, "{name}");
        let warnings: &[&str] = if name.starts_with("guessed-") { &["encoding-guessed"] } else { &[] };
        assert_eq!(reading.codes(), warnings, "{name}");
        assert_eq!(&read_all(&bytes, &Options::default()).0[0].leader.0[5..9], b"nam ", "{name}");
    }
}

#[test]
fn the_size_of_the_reads_changes_nothing() {
    for (name, bytes) in inputs("same").into_iter().chain(inputs("forms")).chain(inputs("faults")) {
        let whole = invariants::read_stream(&bytes[..], &Options::default());
        for size in [1, 2, 3, 7, 64] {
            assert_eq!(
                invariants::read_stream(invariants::Trickle(&bytes, size), &Options::default()),
                whole,
                "{name} by {size}"
            );
        }
    }
}

#[test]
fn files_joined_end_to_end_give_all_their_records() {
    for (name, bytes) in
        inputs("same").into_iter().filter(|(name, _)| !name.starts_with("utf-16") && !name.ends_with(".zip"))
    {
        assert_eq!(read(bytes.repeat(2)).records, RECORDS.repeat(2), "{name}");
    }
}

#[test]
fn for_a_person_who_waits_a_record_comes_before_the_next_is_read() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader read on with a whole record in hand")
        }
    }
    let iso = titled('a', b"Rivers");
    let xml = br#"<collection><record><controlfield tag="001">1</controlfield></record>"#;
    for input in [&iso[..], b"245 00 $aRivers\n\n", xml, br#"{"fields": []}"#] {
        let mut batch = Batch::default();
        let source = Source::new(input.chain(Stalled), &Options::default()).prompt(true);
        assert!(BatchReader::from(source).fill(&mut batch));
        assert_eq!(batch.items().filter(|item| item.is_record()).count(), 1);
    }
}

#[test]
fn a_named_format_overrides_detection_and_a_wrong_one_is_an_error() {
    for name in Format::NAMES {
        let format: Format = name.parse().unwrap();
        assert_eq!(format.name(), *name);
        let reading = read_with("245 00 $aRivers\n", &Options { format: Some(format), ..Options::default() });
        assert_eq!(reading.records.len(), usize::from(format == Format::Notation), "{name}");
        assert_eq!(
            reading.diagnostics.iter().any(|found| found.is_error()),
            format != Format::Notation,
            "{name}"
        );
    }
}

#[test]
fn line_exports_keep_system_fields_and_dollars_that_are_data() {
    let aleph = "000000001 FMT   L BK\n000000001 24500 L $$aUS$$$b$5\n000000001 SYS   L 1\n000000002 24500 L $$aNext\n";
    assert_eq!(read(aleph).records, ["FMT BK\n245 00 ‡aUS$‡b$5\nSYS 1", "245 00 ‡aNext"]);
    assert_eq!(
        read("00000nam a2200000 i 4500\n245 00 $a Ke$ha / $c A$AP\n").records,
        ["245 00 ‡aKe$ha /‡cA$AP"]
    );
    let mrk = "=245  00$aCaf{eacute} {lcub}{U+0416}{rcub} \\ $12.95\nand more$b{esc}(NMIR{esc}(B\n";
    assert_eq!(read(mrk).records, ["245 00 ‡aCafé {Ж} \\ $12.95 and more‡bмир"]);
}

#[test]
fn the_line_export_of_arl_is_read_with_or_without_its_comments() {
    let fields = "000    00812nam-a2200229-a-4500\n008    970816s1980----xr-\n040    \x1faXYG001\x1fbcze\n\
                  245 10 \x1faKe$ha | mlýny /\x1fcPetr Sova\n650  7 \x1famlýny\nC99    \x1fdDFLT\n";
    let spelt = "008 970816s1980    xr \n040 ## ‡aXYG001‡bcze\n245 10 ‡aKe$ha | mlýny /‡cPetr Sova\n\
                 650 #7 ‡amlýny\nC99 ## ‡dDFLT";
    for end in ["\n", "\r\n"] {
        let reading = read(
            format!("# @id XyUsCat c1\n{fields}###\n# @id XyUsCat c2\n{fields}###\n").replace('\n', end),
        );
        assert_eq!(
            (reading.codes(), reading.records),
            (vec![], vec![format!("001 c1\n{spelt}"), format!("001 c2\n{spelt}")])
        );
    }
    assert_eq!(read(format!("{fields}###\n{fields}")).records, [spelt; 2]);
}

#[test]
fn a_lost_line_end_in_an_export_does_not_put_a_private_note_into_another_field() {
    for joined in [
        r"=245  00$aRivers=541  0\$aGift",
        "000000001 24500 L $$aRivers000000001 5410  L $$aGift",
        "245 00 \x1faRivers541 0  \x1faGift",
    ] {
        let reading = read(joined);
        assert_eq!((reading.records.len(), reading.codes()), (0, vec!["syntax"]), "{joined}");
    }
    assert_eq!(read("=245  00$aRivers\n=500  \\\\$aOne=500  \\\\$aTwo").records.len(), 1);
}

#[test]
fn json_escapes_are_undone() {
    let json = r#"{"fields":[{"245":{"ind1":0,"ind2":null,"subfields":[{"a":"\"A\\B\" \ud834\udd1e {\"leader\":"}]}}]}"#;
    assert_eq!(read(json).records, ["245 0# ‡a\"A\\B\" 𝄞 {\"leader\":"]);
}

#[test]
fn a_record_of_more_than_99999_bytes_is_read_whole() {
    let long = format!("  \x1fa{}", "x".repeat(12_000));
    let mut fields = vec![("500", long.as_str()); 10];
    fields.push(("245", "00\x1faRivers"));
    let reading = read([iso2709('a', &fields), titled('a', b"Next")].concat());
    let note = format!("500 ## ‡a{}\n", "x".repeat(12_000));
    assert_eq!(reading.records, [note.repeat(10) + "245 00 ‡aRivers", "245 00 ‡aNext".to_owned()]);
    assert_eq!(reading.codes(), ["record-length", "bad-directory"]);
}

#[test]
fn a_stray_terminator_does_not_shift_a_private_note_into_a_public_field() {
    let record = iso2709(
        'a',
        &[("245", "00\x1faRivers"), ("541", "0 \x1faGift\x1e0 \x1fcof a friend"), ("500", "  \x1faNote")],
    );
    let damaged = String::from_utf8(record).unwrap().replace("Rivers", "Rivers!");
    assert_eq!(
        read(damaged).records,
        ["245 00 ‡aRivers!\n541 0# ‡aGift\n541 0# ‡cof a friend\n500 ## ‡aNote"]
    );
}

#[test]
fn a_lost_terminator_does_not_either() {
    let record = iso2709('a', &[("245", "00\x1faRivers"), ("541", "0 \x1faGift"), ("500", "  \x1faNote")]);
    for instead in ["Rivers", "Rivers "] {
        let reading = read(String::from_utf8(record.clone()).unwrap().replace("Rivers\x1e", instead));
        assert_eq!(reading.records, [format!("245 00 ‡a{instead}\n541 0# ‡aGift\n500 ## ‡aNote")]);
        assert!(reading.codes().contains(&"bad-directory"));
    }
}

/// Found by fuzzing.
#[test]
fn a_leader_quoted_in_a_sound_record_does_not_split_it_where_a_read_ends() {
    let title = "00066nam  2200049 a 4500001000600000 and other leaders";
    let record = titled('a', title.as_bytes());
    let (records, _) = invariants::read_stream(invariants::Trickle(&record, 1), &Options::default());
    assert_eq!(records, [format!("245 00 ‡a{title}")]);
}

#[test]
fn every_form_gives_the_reference_record() {
    let files = inputs("forms");
    let reference = read(&files.iter().find(|(name, _)| name == "reference.txt").unwrap().1).records;
    assert_eq!(reference[0].lines().count(), 14);
    for (name, bytes) in &files {
        let mut fields: Vec<&str> = reference[0].lines().collect();
        match &**name {
            // These views leave out the control fields.
            "connexion-fields.txt" | "typed-blank-indicators.txt" => _ = fields.drain(..2),
            "evergreen-marctxt-040-first.txt" => fields.swap(2, 3),
            _ if name.starts_with("paste-") => fields[1] = "008 240101s2021    xr |||||||||||||||||eng d",
            _ => {}
        }
        let reading = read(bytes);
        assert_eq!((reading.codes(), reading.records), (vec![], vec![fields.join("\n")]), "{name}");
    }
}

#[test]
fn the_json_of_other_libraries_and_of_converters_from_xml_is_read() {
    for fields in [
        r#""controlfield":[{"tag":"001","data":"b7"}],"datafield":[{"tag":"245","ind":"1 ","subfield":[{"code":"a","data":"A"},{"code":"b","data":"B"}]}]"#,
        r#""fields":[{"tag":"001","data":"b7"},{"tag":"245","data":{"ind1":"1","ind2":" ","subfields":[{"code":"a","data":"A"},{"code":"b","data":"B"}]}}]"#,
        r##""controlfield":{"@tag":"001","#text":"b7"},"datafield":{"@ind1":"1","@ind2":" ","@tag":"245","subfield":[{"@code":"a","#text":"A"},{"@code":"b","#text":"B"}]}"##,
        r#""controlfield":[{"_":"b7","$":{"tag":"001"}}],"datafield":[{"$":{"tag":"245","ind1":"1","ind2":" "},"subfield":[{"_":"A","$":{"code":"a"}},{"_":"B","$":{"code":"b"}}]}]"#,
        r#""record":[["001",null,null,"_","b7"],["245","1",null,"_","","a","A","b","B"]]"#,
        r#""fields":[{"001":"b7"},{"245":{"ind1":"1","ind2":"/","subfields":{"a":"A","b":"B"}}}]"#,
    ] {
        let leader = r#""leader":"00000nam a2200000 i 4500""#;
        for json in [
            format!("{{{leader},{fields}}}"),
            format!("{{{fields},{leader}}}"),
            format!(r#"{{"id":1,{leader},"x":[{{}}],{fields},"y":2}}"#),
        ] {
            let reading = read(&json);
            assert_eq!(
                (reading.codes(), reading.records),
                (vec![], vec!["001 b7\n245 1# ‡aA‡bB".to_owned()]),
                "{json}"
            );
            assert_eq!(
                read_all(json.as_bytes(), &Options::default()).0[0].leader.record_type(),
                b'a',
                "{json}"
            );
        }
    }
}

#[test]
fn a_field_that_aleph_has_split_is_whole_again_in_any_format() {
    for (first, second, whole) in [
        ("$aA -- B --", "$9^$aC$rD", "‡aA -- B --‡aC‡rD"),
        ("$aLong te", "$9^^$axt$bmore", "‡aLong text‡bmore"),
        ("$aone^", "$9^^$atwo", "‡aone two"),
        ("$aOne.", "$9^^$aTwo.", "‡aOne. Two."),
        ("$a1995-", "$9^^$a1999", "‡a1995-1999"),
    ] {
        let aleph = format!("000000001 5050  L {first}\n000000001 5058  L {second}").replace('$', "$$");
        let field = |text: &str| format!("0 {}", text.replace('$', "\x1f"));
        for input in [aleph.into_bytes(), iso2709('a', &[("505", field(first)), ("505", field(second))])] {
            assert_eq!(read(input).records, [format!("505 0# {whole}")]);
        }
    }
    let unrelated = read("000000001 500   L $$aOne^\n000000001 520   L $$9^$$aTwo");
    assert_eq!(unrelated.records, ["500 ## ‡aOne^\n520 ## ‡9^‡aTwo"]);
}

#[test]
fn each_field_knows_its_line() {
    let subfield = r#"<subfield code="a">A
B</subfield></datafield>"#;
    for input in [
        "\n001 b7\n245 00 $aA\nB\n500 ## $aÃ¼".to_owned(),
        "\r\n=001  b7\r\n=245  00$aA\r\nB\r\n=500  \\\\$aC".to_owned(),
        "\n001     b7\n245 00 _aA\n       _bB\n500    _aC".to_owned(),
        format!(
            "<record>\n<controlfield tag=\"001\">b7</controlfield>\n<datafield tag=\"245\" ind1=\"0\" ind2=\"0\">{subfield}\n<datafield ind1='0' ind2='0' tag='500'>{subfield}</record>"
        ),
        "{\"fields\":[\n{\"001\":\"b7\"},\n[\"245\",\n\"00\",\"a\",\"A\"],\n[\"500\",\"  \",\"a\",\"C\"]]}"
            .to_owned(),
    ] {
        let (records, _) = read_all(input.as_bytes(), &Options::default());
        assert_eq!([0, 1, 2].map(|at| records[0].as_record().line(at)), [2, 3, 5].map(Some), "{input}");
    }
}
