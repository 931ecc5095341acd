//! Under a profile that is not for staff, nothing that is made depends on private text.
//!
//! Each test makes everything twice, with different words in the private places, and compares the two. That also
//! catches what a search for the word would miss: text in a PDF or a key, a changed order, and a diagnostic.

#![cfg(test)]

use isbd::Profile;
use isbd::unstable::{Buffer, Input, Job, Parameters, Progress, Runner, Setup, Shell};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

const SAMPLE: &str = include_str!("../../../testdata/privacy/private.txt");

/// Each product is made with every one of these that it takes.
const CHOICES: &[&str] = &[
    "format=text",
    "format=html&view=labelled",
    "format=json&view=labelled",
    "format=json&view=brief",
    "format=html&view=detail",
    "format=json&view=detail",
    "by=call-number",
    "by=heading",
    "format=html&set=full&sort=heading",
    "format=pdf&set=shelf&sort=call-number",
    "format=html&set=classified",
    "stock=avery-5160&pocket&barcode",
    "kind=withdrawals&format=csv",
    "kind=bibliography&format=docx",
    "kind=accessions&format=csv",
    "kind=accessions&format=html",
    "kind=bibliography&format=html",
    "rules=czech&format=json",
];

/// The fields that MARC 21 makes private by first indicator 0.
const PRIVATE_FIELDS: &[&str] = &["361", "541", "542", "561", "583"];

/// The non-public notes of MARC 21, and the price, source and staff note of a copy.
const NONPUBLIC_SUBFIELDS: &[&str] = &[
    "046x", "361x", "363x", "526x", "583x", "754x", "852x", "856x", "857x", "863x", "866x", "868x", "876c",
    "876e", "876x", "877x", "878c", "885x", "952e", "952g", "952x",
];

/// Everything that is made of some records, each with its name.
fn everything(profile: &str, records: &str) -> Vec<(String, Vec<u8>)> {
    // Not the service, which would take the rights of a staff profile away.
    let setup = Setup::new(Shell::Python, Profile::parse(profile).unwrap());
    let mut made = Vec::new();
    for product in Job::products() {
        let before = made.len();
        for choice in CHOICES {
            let pairs = choice.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
            let Ok(job) = Parameters::new(setup.shell, product, pairs).and_then(|given| setup.job(&given))
            else {
                continue;
            };
            let (mut runner, mut buffer) = (Runner::new(job), Buffer::new(|_: &Progress| Ok(())));
            runner.read([Input::unnamed(records.as_bytes())], &mut buffer).unwrap();
            runner.finish(&mut buffer).unwrap();
            let (mut bytes, report) = (buffer.output, buffer.report);
            assert_eq!(report.errors, 0, "{report:?}");
            bytes.extend(serde_json::to_vec(&report).unwrap());
            made.push((format!("{product}?{choice}"), bytes));
        }
        assert!(made.len() > before, "add a choice that `{product}` takes");
    }
    made
}

/// The names of what depends on the word `SECRET` in the records.
fn leaks(profile: &str, records: &str) -> Vec<String> {
    let [one, other] =
        ["Abbey 1", "Zebra 9"].map(|word| everything(profile, &records.replace("SECRET", word)));
    one.into_iter().zip(other).filter(|(one, other)| one != other).map(|(one, _)| one.0).collect()
}

#[test]
fn the_sample_leaks_nothing() {
    let staff = include_str!("../../../testdata/privacy/staff.toml");
    let bare_selectors = include_str!("../../../testdata/privacy/private-bare-selector.toml");
    for profile in ["", bare_selectors, &staff.replace("staff = true", "staff = false")] {
        assert_eq!(leaks(profile, SAMPLE), [""; 0], "{profile}");
    }
    // The comparison does notice: staff see that text.
    let seen = leaks(staff, SAMPLE).join(" ");
    assert!(["render?", "keys?", "cards?"].iter().all(|product| seen.contains(product)), "{seen}");
}

/// Copies and links that are not for readers, and a holdings record that is suppressed.
const ABSENT: &[&str] = &[
    "952 ## $01$10$aSECRET$cSECRET$oSECRET$pSECRET$hSECRET$iSECRET$zSECRET\n952 ## $aM$oA 1$p1",
    "952 ## $6880-01$00$12$aM$oSECRET$pSECRET\n880 ## $6952-01$oSECRET",
    "952 ff $cSECRET$eSECRET$mSECRET$t1\n856 40 $uhttps://example.org/SECRET$ySECRET$t1",
    "852 4# $aX$bB$bB$cSECRET$jSECRET$pSECRET$xhidden\n852 4# $aX$bB$bB$jA 1$p1",
    "852 0# $bSECRET$hSECRET\n876 ## $aSECRET$pSECRET$jWithdrawn",
    "040 ## $bcze\n996 ## $bSECRET$cSECRET$hSECRET$q0\nITM ## $bSECRET$q0$sZ\nITM ## $b1$pSECRET",
    "949 ## $aSECRET$iSECRET$tw\n949 ## $aA 1$i1$t-",
    "\nLDR 00000ny  a22000004n 4500\n004 p1\n852 0# $bSECRET$hSECRET\n856 40 $uhttps://example.org/SECRET\n\
     866 40 $aSECRET\n999 ff $t1",
];

#[test]
fn only_staff_and_the_register_have_what_is_withdrawn_lost_or_hidden() {
    let mapped = "[copies]\ncall-number = '949a'\nbarcode = '949i'\nstatuses.949t.w = 'withdrawn'";
    let prying = "[display]\nshow = ['8XX', '9XX', 'ITM']\nid = '952p'\n[cards]\naccession = ['952p', '876p', '996b']\n\
                  [filing]\ncall-number = ['952o', '952e', '852hj', '996c', '949a']";
    for fields in ABSENT {
        let record = format!("001 p1\n100 1# $aLee, Ann\n245 10 $aRivers\n{fields}\n");
        for profile in [mapped.to_owned(), format!("{prying}\n{mapped}")] {
            let mut leaked = leaks(&profile, &record);
            leaked.retain(|name| !name.contains("kind=accessions") && !name.contains("kind=withdrawals"));
            assert_eq!(leaked, [""; 0], "{fields}\n{profile}");
        }
        let seen = leaks(&format!("[display]\nstaff = true\n{mapped}"), &record).join(" ");
        assert!(seen.contains("view=labelled") && !seen.contains("spine-labels"), "{fields}: {seen}");
    }
}

#[test]
fn a_suppressed_record_is_only_in_keys_findings_and_the_register() {
    for mark in ["942 ## $n1", "999 ff $t1", "STA ## $aSUPPRESSED"] {
        let records = format!(
            "001 SECRET\n245 00 $aSECRET\n245 00 $aAgain\n852 ## $hSECRET\n{mark}\n\n245 00 $aRivers\n"
        );
        let leaked = leaks("", &records);
        let is_kept = |name: &String| {
            ["keys?", "check?", "list?kind=accessions", "list?kind=withdrawals"]
                .iter()
                .any(|it| name.starts_with(it))
        };
        assert!(!leaked.is_empty() && leaked.iter().all(is_kept), "{leaked:?}");
    }
}

#[test]
fn the_service_takes_no_staff() {
    assert!(
        Job::products().all(|product| Parameters::new(Shell::Service, product, [("staff", "")]).is_err())
    );
}

/// A field in which only the private places have the word, perhaps as the 880 of such a field.
fn field() -> impl Strategy<Value = String> {
    let codes = subsequence("abcdehinopuz3".chars().collect::<Vec<char>>(), 1..6);
    let whole = (select(PRIVATE_FIELDS), codes.clone())
        .prop_map(|(tag, codes)| (tag, '0', codes.iter().map(|code| format!("${code}SECRET")).collect()));
    let part = (select(NONPUBLIC_SUBFIELDS), codes, 0..6usize, any::<bool>()).prop_map(
        |(place, codes, at, capital)| {
            let (tag, code) = place.split_at(3);
            let mut subfields: Vec<String> = codes.iter().map(|code| format!("${code}Open {code}")).collect();
            let code = if capital { code.to_uppercase() } else { code.to_owned() };
            subfields.insert(at.min(subfields.len()), format!("${code}SECRET"));
            (tag, '1', subfields.concat())
        },
    );
    (prop_oneof![whole, part], 0..5).prop_map(|((tag, indicator, subfields), form): ((_, _, String), _)| {
        match form {
            0 => format!("880 {indicator}# $6{tag}-00{subfields}\n"),
            1 => format!("{tag} {indicator}# $6880-01{subfields}\n880 {indicator}# $6{tag}-01{subfields}\n"),
            _ => format!("{tag} {indicator}# {subfields}\n"),
        }
    })
}

/// A profile that points every kind of selector at these fields.
fn profile(fields: &str) -> impl Strategy<Value = String> + use<> {
    let tags = fields
        .lines()
        .flat_map(|line| [&line[..3], line.split_once("$6").map_or(line, |it| it.1).split_at(3).0]);
    let tags: Vec<String> = tags.map(str::to_owned).collect();
    let selector =
        |codes| (select(tags.clone()), select(codes)).prop_map(|(tag, codes)| format!("'{tag}{codes}'"));
    let (any, exact) =
        (selector(&["", "", "a", "x", "cegx", "aehx"][..]), selector(&["a", "c", "e", "g", "x"][..]));
    let wildcard =
        select(&["'XXX'", "'0XX'", "'3XX'", "'5XX'", "'8XX'", "'9XX'"][..]).prop_map(str::to_owned);
    let shown = prop::collection::vec(prop_oneof![any.clone(), wildcard], 0..5);
    let elements =
        ["library", "location", "call-number", "barcode", "accession-number", "date", "volume", "note"];
    let mapped = prop::collection::btree_map(select(elements.to_vec()), exact.clone(), 0..3);
    let script = select(&["both", "original", "romanised"][..]);
    (shown, script, exact, any.clone(), any, mapped, 0..8u8).prop_map(
        |(shown, script, id, call_number, accession, mapped, flags)| {
            let only_if = |bit: u8, line: String| if flags & bit == 0 { line } else { String::new() };
            let mapped: String = mapped.iter().map(|(element, selector)| format!("{element} = {selector}\n")).collect();
            format!(
                "[display]\nshow = [{}]\nscript = '{script}'\n{}\n[filing]\n{}\n[cards]\n{}\n[copies]\n{mapped}",
                shown.join(", "),
                only_if(1, format!("id = {id}")),
                only_if(2, format!("call-number = [{call_number}]")),
                only_if(4, format!("accession = [{accession}]")),
            )
        },
    )
}

fn fields_and_profile() -> impl Strategy<Value = (String, String)> {
    let fields = prop::collection::vec(field(), 1..5).prop_map(|fields| fields.concat());
    let both = fields.prop_flat_map(|fields| (profile(&fields), Just(fields)));
    both.prop_filter("the profile is refused", |(profile, _)| Profile::parse(profile).is_ok())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_profile_reaches_private_text((profile, fields) in fields_and_profile(), is_czech: bool) {
        let language = if is_czech { "cze" } else { "eng" };
        let record = format!("001 p1\n040 ## $b{language}\n100 1# $aLee, Ann\n245 10 $aRivers\n{fields}");
        // In MarcEdit's form a capital is a subfield code. In typed notation it would be text.
        let line = |line: &str| format!("={}  {}\n", &line[..3], line[4..].replacen(" $", "$", 1).replace('#', "\\"));
        prop_assert_eq!(leaks(&profile, &record.lines().map(line).collect::<String>()), [""; 0]);
    }
}
