//! What a wrapper of JSON says of its records.

use isbd_read::{Batch, BatchReader, Options, Parser};

use crate::invariants::Trickle;
use crate::pack::{iso, json, quoted, xml};

/// For each record `s` if it is suppressed, `d` if it is deleted and else `-`; and the codes of the diagnostics.
/// However the bytes arrive, that is the same.
fn flags(input: &str) -> String {
    let [whole, trickled] = [usize::MAX, 1].map(|size| {
        let mut reader = BatchReader::new(Trickle(input.as_bytes(), size), &Options::default());
        let (mut batch, mut parser, mut found, mut marks) =
            (Batch::default(), Parser::default(), Vec::new(), String::new());
        while reader.fill(&mut batch) {
            for item in batch.items() {
                let flags = parser.parse(item, &mut found).map(|record| record.flags());
                marks.extend(flags.map(|it| {
                    if it.is_deleted {
                        'd'
                    } else if it.is_suppressed {
                        's'
                    } else {
                        '-'
                    }
                }));
            }
        }
        found.iter().fold(marks, |text, fault| format!("{text} {}", fault.fault.code))
    });
    assert_eq!(whole, trickled, "{input}");
    whole
}

#[test]
fn folio_s_flags_count_before_the_record_and_after_it() {
    let entry = |id: &str, before: &str, after: &str| {
        let (raw, parsed) = (quoted(&iso(id, id)), json(id, id));
        format!(r#"{{{before}"rawRecord":{{"content":{raw}}},"parsedRecord":{{"content":{parsed}}}{after}}}"#)
    };
    let entries = [
        entry("a", r#""additionalInfo":{"suppressDiscovery":true},"#, ""),
        entry("b", "", r#","deleted":false,"owner":{"deleted":true},"state":"ACTUAL""#),
        entry("c", "", r#","deleted": true"#),
        entry("d", "", r#","additionalInfo":{"suppressDiscovery":true}"#),
    ];
    assert_eq!(flags(&format!(r#"{{"records":[{}]}}"#, entries.join(","))), "s-ds deleted-record");
    assert_eq!(flags(&entries.join("\n")), "s-ds deleted-record");
}

#[test]
fn sierra_s_flags_stand_in_the_record_and_a_deleted_one_has_no_fields() {
    let fields = r#""varFields":[{"marcTag":"245","ind1":"0","ind2":"0","subfields":[{"tag":"a","content":"Rivers"}]}]"#;
    let entries = format!(
        r#"{{"suppressed":true,{fields}}},{{"id":"2","deleted":true}},{{"suppressed":false,{fields}}},{{{fields},"suppressed":true}}"#
    );
    assert_eq!(flags(&format!(r#"{{"entries":[{entries}]}}"#)), "s-s deleted-record");
}

#[test]
fn a_flag_reaches_a_record_that_is_held_as_a_string() {
    let record = quoted(&xml("a", "Rivers"));
    assert_eq!(flags(&format!(r#"{{"anies":[{record}],"suppress_from_publishing":"true"}}"#)), "s");
}
