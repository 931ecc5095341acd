//! Archives, and the limits on what is unpacked. `testdata/input/same` has those that other programs wrote.

use std::io::{self, Read};

use isbd_read::{Options, limits, unpacks_beyond};

use crate::{
    inputs,
    invariants::{Trickle, read_stream},
    pack::{base64, gzip, iso, json, spelt, typed, xml, zip},
    read,
};

#[test]
fn each_member_has_its_own_format_and_a_diagnostic_names_it() {
    let wide: Vec<u8> =
        format!("\u{feff}{}", typed("3", "Řeky")).encode_utf16().flat_map(u16::to_be_bytes).collect();
    let inner = zip(&[("c.txt", &wide), ("d.txt", b"\n245 1O $aSlip")]);
    let reading = read(zip(&[
        ("README.txt", b"245 is the title\n245 10 $aAn example"),
        ("a.xml", xml("1", "One").as_bytes()),
        ("cover.png", b"\x89PNG\r\n"),
        ("new/b.json.gz", &gzip(json("2", "Two"))),
        ("more.zip", &inner),
        ("e.mrc.bz2", b"BZh91AY&SY"),
        ("f.mrc", iso("1", "One").as_bytes()),
    ]));
    assert_eq!(
        reading.records,
        [spelt("1", "One"), spelt("2", "Two"), spelt("3", "Řeky"), spelt("1", "One")]
    );
    let found: Vec<_> =
        reading.diagnostics.iter().map(|found| format!("{} {}", found.fault.code, found.place)).collect();
    let expected = [
        "skipped-member member README.txt",
        "skipped-member member cover.png",
        "syntax member more.zip/d.txt, record 4, line 2, column 6",
        "not-marc member e.mrc.bz2",
    ];
    assert_eq!(found, expected);
}

#[test]
fn odd_archives_of_other_programs_give_their_records_and_no_diagnostic() {
    let files = inputs("archives");
    assert_eq!(files.len(), 5);
    for (name, bytes) in files {
        for size in [1, usize::MAX] {
            let (records, diagnostics) = read_stream(Trickle(&bytes, size), &Options::default());
            assert_eq!((records.len(), diagnostics), (2, vec![]), "{name}");
            assert!(records.iter().all(|record| record.contains("Řeky")), "{name}");
        }
    }
}

#[test]
fn only_zeros_may_follow_gzip() {
    let (one, two) = (gzip(iso("1", "One")), gzip(iso("2", "Two")));
    for (after, count, codes) in [(&b""[..], 1, &[][..]), (&two, 2, &[]), (b"more", 1, &["bad-gzip"])] {
        let reading = read([&one, &[0; 20_000][..], after].concat());
        assert_eq!((reading.records.len(), &reading.codes()[..]), (count, codes));
    }
}

#[test]
fn a_long_name_of_a_tar_member_is_kept() {
    for (_, bytes) in inputs("same").into_iter().filter(|(name, _)| name.ends_with(".tar.gz")) {
        let options = Options { encoding: "koi8-r".parse().ok(), ..Options::default() };
        let (_, diagnostics) = read_stream(&bytes[..], &options);
        assert_eq!(diagnostics[0].place.member, Some("long-".repeat(25) + "name/export/řeky.mrc"));
    }
}

#[test]
fn an_archive_that_breaks_off_anywhere_gives_an_error() {
    for (name, bytes) in
        inputs("same").into_iter().filter(|(name, _)| name.ends_with(".zip") || name.contains(".tar"))
    {
        // The directory of a ZIP archive says nothing that its members have not.
        let needed = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap_or(bytes.len());
        for length in 1..needed {
            let errors = read(&bytes[..length]).diagnostics.iter().filter(|found| found.is_error()).count();
            assert!((1..=3).contains(&errors), "{name} cut to {length}: {errors} errors");
        }
    }
}

#[test]
fn a_member_that_cannot_be_unpacked_costs_only_itself() {
    // The offsets of the flags and of the method.
    for (at, value, cause) in [(6, 1, "encrypted"), (8, 14, "method 14"), (8, 8, "damaged")] {
        let mut archive = zip(&[("a.mrc", &[0xff; 50]), ("b.mrc", iso("2", "Two").as_bytes())]);
        archive[at] = value;
        let reading = read(archive);
        assert_eq!((reading.codes(), &reading.records[..]), (vec!["bad-archive"], &[spelt("2", "Two")][..]));
        assert!(reading.diagnostics[0].cause.contains(cause), "{cause}");
    }
    assert_eq!(read(zip(&[("folder/", b"")])).codes(), ["no-records"]);
}

#[test]
fn the_limit_on_a_record_counts_after_unpacking() {
    let title = gzip([b'x'; 1 << 16]).repeat(limits::RECORD_BYTES >> 16);
    let packed = [gzip("245 00 $a"), title, gzip(format!("\n\n{}", typed("2", "Two")))].concat();
    for input in [zip(&[("a.gz", &packed)]), format!(r#"["{}"]"#, base64(&packed)).into()] {
        let reading = read(&input);
        assert_eq!((reading.codes(), reading.records), (vec!["record-too-large"], vec![spelt("2", "Two")]));
        assert!(unpacks_beyond(&input, &Options::default(), limits::RECORD_BYTES));
        assert!(!unpacks_beyond(&input, &Options::default(), limits::RECORD_BYTES + 100));
    }
}

#[test]
fn a_string_past_its_limit_costs_only_itself() {
    for (start, end) in [
        ("[\"<a>", format!("\", {}]", json("2", "Two"))),
        ("<b><a>&lt;a>", format!("</a>{}</b>", xml("2", "Two"))),
    ] {
        let input = start
            .as_bytes()
            .chain(io::repeat(b'x').take(limits::STRING_BYTES as u64 + (1 << 20)))
            .chain(end.as_bytes());
        let (records, diagnostics) = read_stream(input, &Options::default());
        assert_eq!((records, diagnostics.len()), (vec![spelt("2", "Two")], 1));
        assert!(diagnostics[0].cause.contains("32 MiB"));
    }
}

#[test]
fn compression_inside_compression_does_not_multiply() {
    let filler = gzip([b'x'; 1 << 16]).repeat(1000);
    let reading = read(gzip(gzip([gzip(format!("<a>{}-", xml("1", "One"))), filler].concat())));
    assert_eq!((reading.codes(), reading.records), (vec!["unpacked-too-large"], vec![spelt("1", "One")]));
}
