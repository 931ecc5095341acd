//! No diagnostic quotes private text, however the record is damaged or encoded, unless the run is for staff.

#![cfg(test)]

use isbd::unstable::{Buffer, Input, Job, Parameters, Progress, Runner, Setup, Shell};
use isbd::{Diagnostic, Profile, Reader};

const STAFF: &str = "[display]\nstaff = true";

/// A tag, the indicators and the subfields. `@` is the private text.
type Field = (&'static str, &'static str, &'static [(char, &'static str)]);

const FIELDS: [Field; 6] = [
    ("245", "00", &[('a', "Rivers")]),
    ("541", "0 ", &[('a', "@"), ('h', "@")]),
    ("500", "  ", &[('a', "Note")]),
    ("852", "  ", &[('h', "A 1"), ('x', "@")]),
    ("880", "0 ", &[('6', "561-00"), ('a', "@")]),
    ("952", "  ", &[('a', "M"), ('p', "391"), ('g', "@"), ('x', "@")]),
];

/// No message has two of its letters in a row for any other reason.
const SECRET: &str = "ZQZQ";

fn has_secret(text: &str) -> bool {
    text.contains("ZQ") || text.contains("QZ")
}

/// The record in each format.
fn formats(secret: &[u8]) -> Vec<Vec<u8>> {
    type Subfield = fn(char, &str) -> String;
    let fill = |text: String| text.as_bytes().split(|&byte| byte == b'@').collect::<Vec<_>>().join(secret);
    let fields = |field: fn(&str, &str, String) -> String, subfield: Subfield| {
        FIELDS.map(|(tag, marks, subfields)| {
            field(tag, marks, subfields.iter().map(|(code, text)| subfield(*code, text)).collect())
        })
    };
    let dollar: Subfield = |code, text| format!("${code}{text}");
    let stored =
        fields(|_, marks, data| format!("{marks}{data}\x1e"), |code, text| format!("\x1f{code}{text}"))
            .map(fill);
    let (mut directory, mut length) = (String::new(), 0);
    for ((tag, ..), field) in FIELDS.iter().zip(&stored) {
        directory += &format!("{tag}{:04}{length:05}", field.len());
        length += field.len();
    }
    let base = 25 + directory.len();
    let head = format!("{:05}nam a22{base:05} i 4500{directory}\x1e", base + length + 1);
    let xml = fields(
        |tag, marks, data| {
            format!(
                r#"<datafield tag="{tag}" ind1="{}" ind2="{}">{data}</datafield>"#,
                &marks[..1],
                &marks[1..]
            )
        },
        |code, text| format!(r#"<subfield code="{code}">{text}</subfield>"#),
    );
    let json = fields(
        |tag, marks, data| format!(r#"["{tag}","{marks}"{data}]"#),
        |code, text| format!(r#","{code}","{text}""#),
    );
    let texts = [
        fields(|tag, marks, data| format!("{tag} {} {data}\n", marks.replace(' ', "#")), dollar).concat(),
        fields(
            |tag, marks, data| format!("{tag} {marks} {data}\n"),
            |code, text| format!("\x1f{code}{text}"),
        )
        .concat(),
        fields(|tag, marks, data| format!("={tag}  {}{data}\n", marks.replace(' ', "\\")), dollar).concat(),
        fields(
            |tag, marks, data| format!("000000001 {tag}{marks} L {data}\n"),
            |code, text| format!("$${code}{text}"),
        )
        .concat(),
        format!("<record>{}</record>", xml.concat()),
        format!(r#"{{"fields":[{}]}}"#, json.join(",")),
    ];
    texts.map(fill).into_iter().chain([[head.as_bytes(), &stored.concat(), b"\x1d"].concat()]).collect()
}

/// All that the diagnostics of reading say, as a terminal and as a report show them.
fn messages(reader: &Reader, input: &[u8]) -> String {
    let said = |found: &Diagnostic| format!("{found} {:?} {}\n", found.excerpt(), found.to_json(None));
    let mut records = reader.read(input);
    let of_records = records.by_ref().map(|record| match record {
        Ok(record) => record.warnings().iter().map(said).collect(),
        Err(error) => error.diagnostics().iter().map(said).collect::<String>(),
    });
    of_records.collect::<String>() + &records.trailing_warnings().iter().map(said).collect::<String>()
}

fn job(setup: &Setup, product: &str) -> Job {
    let pairs = [("kind", "accessions")].into_iter().filter(|_| product == "list");
    setup.job(&Parameters::new(setup.shell, product, pairs).unwrap()).unwrap()
}

/// The diagnostics of a run, with the output if that lists them.
fn reported(job: &Job, input: &[u8]) -> String {
    let (mut runner, mut buffer) = (Runner::new(job.clone()), Buffer::new(|_: &Progress| Ok(())));
    runner.read([Input::unnamed(input)], &mut buffer).unwrap();
    runner.give_up(&mut buffer).unwrap();
    let findings = String::from_utf8_lossy(if job.info.lists_faults { &buffer.output } else { &[] });
    serde_json::to_string(&buffer.report).unwrap() + &findings
}

#[test]
fn no_damage_to_one_byte_brings_private_text_into_a_message() {
    let (public, staff) = (Reader::new(), Reader::new().profile(&Profile::parse(STAFF).unwrap()));
    let (mut leaks, mut quoted_for_staff) = (Vec::new(), 0);
    for sound in formats(SECRET.as_bytes()) {
        assert_eq!(messages(&public, &sound), "");
        // XML is long and repeats itself, so some of its places are enough.
        for at in (0..sound.len()).step_by(if sound.starts_with(b"<") { 7 } else { 1 }) {
            let (before, rest) = sound.split_at(at);
            let inserted = b"\n x$\"<&\\{\xff\x1e"
                .iter()
                .flat_map(|byte| [rest, &rest[1..]].map(|rest| [before, &[*byte], rest].concat()));
            for damaged in inserted.chain([[before, &rest[1..]].concat(), before.to_vec(), rest.to_vec()]) {
                leaks.extend(
                    messages(&public, &damaged).lines().filter(|said| has_secret(said)).map(str::to_owned),
                );
            }
            quoted_for_staff += usize::from(has_secret(&messages(&staff, &[before, &rest[1..]].concat())));
        }
    }
    assert!(leaks.is_empty(), "{}", leaks.join("\n"));
    assert!(quoted_for_staff > 50, "only {quoted_for_staff} of the messages had something to withhold");
}

#[test]
fn odd_text_in_a_private_place_is_quoted_by_no_product() {
    let setup = Setup::new(Shell::Python, Profile::default());
    let jobs: Vec<Job> = Job::products().map(|product| job(&setup, product)).collect();
    let odd: [&[u8]; 9] = [
        b"pan\xed ZQ\xf8\xe1kov\xe1",
        "ZQÃ¼llerovÃ¡".as_bytes(),
        b"{ZQZQ}",
        b"ZQ &ZQ; <ZQ",
        b"ZQ\\qZQ",
        b"ZQ\x1b(QZQ",
        b"ZQ_: ZQ",
        "ZQ\u{10fffd}ZQ řř".as_bytes(),
        b"ZQ\n500 ZQ",
    ];
    for input in odd.into_iter().flat_map(formats) {
        for said in jobs.iter().map(|job| reported(job, &input)).chain([messages(&Reader::new(), &input)]) {
            assert!(!has_secret(&said), "{}\n{said}", String::from_utf8_lossy(&input));
        }
    }
}

#[test]
fn staff_see_the_text_and_all_others_its_place() {
    let profile = || Profile::parse(STAFF).unwrap();
    let service =
        Setup::for_service([(Setup::DEFAULT_PROFILE.to_owned(), profile())].into(), "auto".to_owned())
            .unwrap();
    let setups = [
        (Setup::new(Shell::Command, profile()), true),
        (Setup::new(Shell::Command, Profile::default()), false),
        (service, false),
    ];
    for (name, word, tag) in [
        ("cp1250.txt", "Dvořákov", "561"),
        ("double.txt", "üllerová", "952"),
        ("mnemonic.mrk", "anonymous", "541"),
    ] {
        let input =
            std::fs::read(format!("{}/../../testdata/input/private/{name}", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        for ((setup, is_staff), product) in
            setups.iter().flat_map(|setup| [(setup, "render"), (setup, "check")])
        {
            let said = reported(&job(setup, product), &input);
            assert_eq!((said.contains(word), said.contains(tag)), (*is_staff, true), "{said}");
        }
    }
}

#[test]
fn a_field_that_the_profile_makes_private_is_not_quoted_but_a_public_one_is() {
    let input = b"=245  00$aRivers\n=887  \\\\$aA 1$b{ZQZQ}";
    assert!(has_secret(&messages(&Reader::new(), input)));
    let profile = Profile::parse("[copies]\ncall-number = \"887a\"\nprice = \"887b\"").unwrap();
    assert!(!has_secret(&messages(&Reader::new().profile(&profile), input)));
    assert!(!has_secret(&reported(&job(&Setup::new(Shell::Command, profile), "render"), input)));
}
