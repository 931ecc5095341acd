//! Holdings records stay with their bibliographic record.

use isbd_read::{Options, Source, limits, read_all};
use isbd_record::{Diagnostic, RecordBuf, Tag};

use crate::{
    invariants::{Trickle, read_source},
    iso2709,
    pack::{self, gzip, iso, quoted, zip},
    read, read_run,
};

/// A holdings record in ISO 2709 with this status, 004 and location.
fn holdings(status: char, link: &str, location: &str) -> String {
    let location = format!("  \x1fb{location}");
    let fields = [("004", link), ("852", &location)];
    let record = String::from_utf8(iso2709('a', &fields[usize::from(link.is_empty())..])).unwrap();
    record.replacen("nam", &format!("{status}x "), 1)
}

/// Each record's number with the locations of its holdings records, and then the codes of the diagnostics.
fn gathered(input: impl AsRef<[u8]>) -> String {
    summary(read_all(input.as_ref(), &Options::default()))
}

fn summary((records, diagnostics): (Vec<RecordBuf>, Vec<Diagnostic>)) -> String {
    let records = records.iter().map(|record| {
        let record = record.as_record();
        let locations =
            record.holdings().map(|holdings| holdings.first(Tag::new(852)).unwrap().get(b'b').unwrap());
        record
            .control_field(isbd_record::Tag::new(1))
            .into_iter()
            .chain(locations)
            .collect::<Vec<_>>()
            .join("+")
    });
    records.chain(diagnostics.iter().map(|found| found.fault.code.to_owned())).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_holdings_record_joins_the_record_that_it_names_or_follows() {
    let (one, two) = (iso("1", "One"), iso("2", "Two"));
    let at = |link, location| holdings('n', link, location);
    for (records, expected) in [
        ([&one, &at("1", "A"), &at("", "B"), &two], "1+A+B 2"),
        ([&one, &two, &at("1", "A"), &at("(X)002", "B")], "1+A 2+B"),
        ([&one, &at("3", "A"), &at("", "B"), &two], "1 2 not-bibliographic not-bibliographic"),
        ([&at("", "A"), &one, &holdings('d', "1", "B"), &two], "1 2 not-bibliographic deleted-record"),
    ] {
        assert_eq!(gathered(records.map(String::as_str).concat()), expected);
    }
    let (first, second) = (one.as_bytes(), at("", "A") + &at("1", "B"));
    assert_eq!(gathered(zip(&[("a.mrc", first), ("b.mrc", second.as_bytes())])), "1+B not-bibliographic");
}

#[test]
fn holdings_records_are_known_in_every_format() {
    let leader = "00000ny  a22000003n 4500";
    let json = format!(r#"{{"fields":[["852","  ","b","A"]],"leader":"{leader}"}}"#);
    let xml = format!(
        r#"<record><leader>{leader}</leader><datafield tag="852" ind1=" " ind2=" "><subfield code="b">A</subfield></datafield></record>"#
    );
    let both = iso("1", "One") + &holdings('n', "1", "A");
    for input in [
        format!("{}\nLDR {leader}\n852 ## $bA", pack::typed("1", "One")),
        format!("{}\n004 1\n852 ## $bA", pack::typed("1", "One")),
        format!("=001  1\n=245  00$aOne\n\n=LDR  {leader}\n=852  \\\\$bA"),
        format!(
            "000000001 001   L 1\n000000001 24500 L $$aOne\n000000009 LDR   L {leader}\n000000009 852   L $$bA"
        ),
        format!("<collection>{}{xml}</collection>", pack::xml("1", "One")),
        format!("{}\n{json}", pack::json("1", "One")),
        pack::json("1", "One").replace("]}}]}", &format!(r#"]}}}}], "holdings": [{json}]}}"#)),
        format!(r#"{{"bib": {}, "holdings": [{}]}}"#, quoted(&iso("1", "One")), quoted(&xml)),
        format!(r#"{{"a": {0}, "b": {0}}}"#, quoted(&both)),
    ] {
        assert_eq!(gathered(&input), "1+A", "{input}");
    }
}

#[test]
fn the_end_of_a_batch_does_not_part_them() {
    // The first holdings record comes late, at every offset around the end of a read.
    let filler = iso("0", &"x".repeat(8000)).repeat(limits::REACH_BYTES / 8000 + 8);
    for count in 0..12 {
        let pair = iso("1", &"x".repeat(6000)) + &holdings('n', "", &"A".repeat(6000));
        let input = [&filler, &iso("0", &"x".repeat(6000)).repeat(count), &pair.repeat(20)]
            .map(String::as_str)
            .concat();
        for input in [input.clone().into_bytes(), gzip(&input)].into_iter().take(1 + usize::from(count == 0))
        {
            assert_eq!(gathered(input).split(' ').filter(|record| record.starts_with("1+A")).count(), 20);
        }
    }
}

#[test]
fn a_004_reaches_back_as_far_as_the_limit() {
    let between = |count| {
        [iso("1", "One"), iso("0", &"x".repeat(4000)).repeat(count), holdings('n', "1", "A")].concat()
    };
    assert!(gathered(between(limits::REACH_BYTES / 4400)).starts_with("1+A 0"));
    let beyond = read(between(limits::REACH_BYTES / 2000));
    assert!(beyond.diagnostics[0].cause.ends_with("its 004 (found `1`)"), "{}", beyond.diagnostics[0]);
}

#[test]
fn the_copies_of_a_lost_record_do_not_go_to_the_one_before() {
    let lost = iso("2", &"x".repeat(limits::RECORD_BYTES));
    assert_eq!(
        gathered(iso("1", "One") + &lost + &holdings('n', "", "A")),
        "1 record-too-large not-bibliographic"
    );
}

#[test]
fn the_copies_of_a_deleted_record_do_not_either() {
    let copy = r#"<record><leader>00000ny  a22000003n 4500</leader><datafield tag="852" ind1=" " ind2=" "><subfield code="b">A</subfield></datafield></record>"#;
    let entry = |status: &str, record: &str| {
        format!("<record><header{status}/><metadata>{record}</metadata></record>")
    };
    let (one, deleted) = (entry("", &pack::xml("1", "One")), r#" status="deleted""#);
    for gone in [entry(deleted, &pack::xml("2", "Two")), format!("<record><header{deleted}/></record>")] {
        let copies = entry("", copy).repeat(2);
        let three = entry("", &pack::xml("3", "Three")) + &entry("", copy);
        let found =
            gathered(format!("<OAI-PMH><ListRecords>{one}{gone}{copies}{three}</ListRecords></OAI-PMH>"));
        assert_eq!(found, "1 3+A deleted-record deleted-record deleted-record");
    }
    let (one, copy) = (quoted(&iso("1", "One")), quoted(&holdings('n', "", "A")));
    let found = gathered(format!(r#"[{{"marc": {one}}}, {{"id": 2, "marc": null}}, {{"marc": {copy}}}]"#));
    assert!(found.starts_with("1 ") && found.contains("not-bibliographic"), "{found}");
    let found = gathered(format!(r#"[{{"marc": {one}}}, {{"id": 2, "deleted": true}}, {{"marc": {copy}}}]"#));
    assert_eq!(found, "1 deleted-record deleted-record");
}

#[test]
fn no_pause_parts_them() {
    let (one, two) = (iso("1", "One"), iso("2", "Two"));
    let input = [one.as_str(), &holdings('n', "", "A"), &two, &holdings('n', "1", "B")].concat();
    for size in 1..input.len() {
        let source = Source::new(Trickle(input.as_bytes(), size), &Options::default());
        assert_eq!(summary(read_source(source)), "1+A+B 2", "by {size}");
    }
}

#[test]
fn how_far_a_004_reaches_does_not_depend_on_the_size_of_the_reads() {
    let filler = |bytes: usize| iso("0", &"x".repeat(4000)).repeat(bytes / 4056);
    for (before, between) in
        [(0, limits::REACH_BYTES), (limits::REACH_BYTES + 8000, limits::SHORT_REACH_BYTES)]
    {
        for (between, is_reached) in [(between - 8000, true), (between + 8000, false)] {
            let input = [filler(before), iso("1", "One"), filler(between), holdings('n', "1", "A")].concat();
            for size in [1000, 4056, usize::MAX] {
                let source = Source::new(Trickle(input.as_bytes(), size), &Options::default());
                assert_eq!(summary(read_source(source)).contains("1+A"), is_reached, "{between} by {size}");
            }
        }
    }
}

#[test]
fn they_may_stand_in_the_next_input() {
    let (one, named, unnamed) = (iso("1", "One"), holdings('n', "1", "A"), holdings('n', "", "B"));
    assert_eq!(summary(read_run(&[("", &one), ("", &named), ("", &unnamed)])), "1+A+B");
    // Files are often given in the order of their names, which says nothing about their records.
    assert_eq!(summary(read_run(&[("a", &one), ("b", &unnamed), ("c", &named)])), "1+A not-bibliographic");
}

#[test]
fn too_many_of_them_cost_only_their_record() {
    let large = holdings('n', "", &"x".repeat(9000));
    let input = iso("1", "One") + &large.repeat(limits::HOLDINGS_BYTES / 9000) + &iso("2", "Two");
    assert_eq!(gathered(input), "2 record-too-large");
}
