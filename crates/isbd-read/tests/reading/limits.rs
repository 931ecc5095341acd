//! Past a limit comes a refusal that names it, and the next record is read.

use std::io::{self, Read};

use isbd_read::{Options, limits};

use crate::{invariants::read_stream, read, titled};

/// What stands before and after the title of a record, in each way of cutting.
const FRAMES: [(&str, &str); 4] = [
    ("245 00 $a", "\n\n"),
    (
        r#"<record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">"#,
        "</subfield></datafield></record>",
    ),
    (r#"{"fields":[{"245":{"ind1":"0","ind2":"0","subfields":[{"a":""#, "\"}]}}]}\n"),
    ("00047nam a2200037 i 4500245000900000\x1e00\x1fa", "\x1e\x1d"),
];

#[test]
fn a_record_past_the_limit_costs_only_itself() {
    for (before, after) in FRAMES {
        for length in [limits::RECORD_BYTES - 200, limits::RECORD_BYTES + (1 << 20)] {
            let reading = read([before, &"x".repeat(length), after, before, "Next", after].concat());
            let refusals: Vec<_> = reading
                .diagnostics
                .iter()
                .filter(|found| found.is_error())
                .map(|found| &found.cause)
                .collect();
            let fits = length < limits::RECORD_BYTES;
            assert_eq!(
                refusals,
                ["the record is larger than the limit of 8 MiB"][..usize::from(!fits)],
                "{before}"
            );
            assert_eq!(reading.records.len(), 1 + usize::from(fits), "{before}");
            assert_eq!(reading.records.last().unwrap(), "245 00 ‡aNext");
        }
    }
}

#[test]
fn an_endless_record_is_given_up() {
    let (records, diagnostics) = read_stream(
        FRAMES[0]
            .0
            .as_bytes()
            .chain(io::repeat(b'x').take(1 << 16))
            .chain(&b"\n"[..])
            .chain(io::repeat(b'x')),
        &Options::default(),
    );
    assert!(records.is_empty());
    assert!(diagnostics[0].cause.contains("8 MiB") && diagnostics[1].cause.contains("rest of the input"));
}

#[test]
fn nesting_up_to_the_limit_is_read() {
    let (xml, json) = (FRAMES[1], FRAMES[2]);
    for (wrappers, count) in [(limits::NESTING - 6, 1), (limits::NESTING, 0)] {
        for (open, (before, after), close) in [("<a>", xml, "</a>"), ("[", json, "]")] {
            let reading =
                read([&open.repeat(wrappers), before, "Rivers", after, &close.repeat(wrappers)].concat());
            assert_eq!(reading.records.len(), count);
            assert_eq!(reading.codes(), ["nesting-too-deep"][count..]);
        }
    }
}

#[test]
fn one_record_reports_a_fault_only_so_often() {
    assert_eq!(
        read(titled('a', &b"\xc5\x99\xc5\x99 \xff ".repeat(100))).codes(),
        ["bad-byte"; limits::REPEATS]
    );
}

#[test]
fn a_record_with_too_many_fields_or_subfields_costs_only_itself() {
    for (start, repeated, limit) in
        [("245 00 $aA\n", "650 #0 $aA\n", limits::FIELDS), ("245 00 $aA", "$pA", limits::SUBFIELDS)]
    {
        let with = |count| read(format!("{start}{}\n\n245 00 $aNext", repeated.repeat(count)));
        let (most, beyond) = (with(limit - 1), with(limit));
        assert_eq!((most.codes(), most.records.len()), (vec![], 2));
        assert_eq!(
            (beyond.codes(), beyond.records),
            (vec!["record-too-large"], vec!["245 00 ‡aNext".to_owned()])
        );
    }
}
