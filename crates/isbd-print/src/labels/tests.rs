//! Labels from made-up records.

use isbd_describe::Request;
use proptest::prelude::*;

use super::*;
use crate::settings::Profile;

struct Printed {
    /// For each copy, its labels.
    groups: Vec<UnitGroup>,
    warnings: Vec<Diagnostic>,
}

fn print(record: &str, profile: &str, size: [f32; 2], has_pocket: bool) -> Printed {
    print_with(record, profile, size, [has_pocket, false])
}

fn with_barcodes(record: &str, table: &str, size: [f32; 2]) -> Printed {
    print_with(record, &format!("[spine-labels]\n{table}"), size, [false, true])
}

fn print_with(record: &str, profile: &str, size: [f32; 2], [has_pocket, has_barcode]: [bool; 2]) -> Printed {
    let profile = Profile::parse(profile).unwrap();
    let text = format!("100 1# $aMarsh, Ada.\n245 14 $aThe salt road :$ba history\n{record}");
    let records = isbd_read::read_all(text.as_bytes(), &Default::default()).0;
    let reading = Reading::new(records[0].as_record(), &profile.marc);
    let (describer, mut description) =
        (Describer::new(&Default::default(), None).unwrap(), Description::default());
    describer.describe(&reading, 1, Request::CARD, &mut description);
    let (settings, fonts, han) = (&profile.spine_labels, &Fonts::embedded(), HanForms::default());
    let maker = LabelMaker {
        settings,
        size,
        has_pocket,
        has_barcode,
        filing_form: "Marsh, Ada | salt road",
        fonts,
        han,
        describer: &describer,
    };
    let mut warnings = Vec::new();
    let groups = maker.compose(&reading, &description, &mut Shaper::default(), &mut warnings, &|_| true);
    Printed { groups: groups.into_iter().map(|(_, group)| group).collect(), warnings }
}

impl Printed {
    /// Each label, with ` | ` between its lines.
    fn texts(&self) -> Vec<String> {
        let labels = self.groups.iter().flat_map(|group| &group.units);
        labels
            .map(|label| label.lines.iter().map(|line| &*line.shaped.text).collect::<Vec<_>>().join(" | "))
            .collect()
    }
}

const LARGE: [f32; 2] = [64.0, 38.1];
const NARROW: [f32; 2] = [25.4, 31.75];
const LOW: [f32; 2] = [44.45, 12.7];

#[track_caller]
fn says(record: &str, size: [f32; 2], label: &str) {
    let printed = print(record, "", size, false);
    assert_eq!((printed.texts(), printed.warnings), (vec![label.to_owned()], Vec::new()));
}

#[test]
fn each_scheme_has_its_own_lines() {
    for (field, label) in [
        ("050 00 $aQA76.73.C15$bH38 2000 v. 2", "QA | 76.73 | .C15 | H38 | 2000 | v. 2"),
        ("099 ## $aOversize G4362.C6C5 1984", "Oversize | G | 4362 | .C6 | C5 | 1984"),
        ("082 00 $a599.74/443$bARN", "599.74443 | ARN"),
        ("099 ## $aJ 595.7 COX", "J | 595.7 | COX"),
        ("099 ## $aLP FIC EVE", "LP | FIC | EVE"),
        ("086 0# $aY 4.G 74/7:C 73/2", "Y 4.G 74/7: | C 73/2"),
        ("080 ## $a94(437)$bNOV", "94(437) | NOV"),
        ("910 ## $aABA001$b54 D 12345/2", "54 D 12345/2"),
        ("910 ## $aABA001$bIII 820.729 sv. 2", "III 820.729 | sv. 2"),
    ] {
        says(field, LARGE, label);
    }
}

#[test]
fn prefix_volume_and_copy_surround_the_number() {
    says("852 1# $bMain$cMaps$kRef$h912$iTIM$32$t3", LARGE, "Ref | 912 | TIM | v.2 | c.3");
    says("040 ## $bcze\n852 4# $jA 12$32$t3", LARGE, "A 12 | sv. 2 | ex. 3");
    says("852 1# $h912$iTIM v. 2$3v.2", LARGE, "912 | TIM | v. 2");
    says("952 ## $aM$o912 TIM v.2 c.3$t3$hv.2", LARGE, "912 | TIM | v.2 | c.3");
    says("952 ## $aM$o912 TIM v.21$hv.2", LARGE, "912 | TIM | v.21 | v.2");
}

#[test]
fn a_copy_that_alone_takes_the_description_s_number_is_named() {
    let printed = print("050 00 $aQA76\n952 ## $aM$o912 TIM$p1\n952 ## $aM$p2", "", LARGE, false);
    let causes: Vec<_> = printed.warnings.iter().map(|warning| &*warning.cause).collect();
    assert_eq!(causes, ["copy 2 (QA76) has no call number of its own, and gets the description's"]);
    says("050 00 $aQA76\n952 ## $aM$p2", LARGE, "QA | 76");
}

#[test]
fn a_location_is_the_prefix_unless_it_is_the_general_shelves() {
    let at = |location: &str, profile| {
        print(&format!("952 ## $aM$c{location}$o912 TIM"), profile, LARGE, false).texts()
    };
    assert_eq!(at("REF", ""), ["REF | 912 | TIM"]);
    assert_eq!(at("Stacks", ""), ["912 | TIM"]);
    assert_eq!(at("REF", "[spine-labels]\nlocation = false"), ["912 | TIM"]);
    assert_eq!(at("REF", "[spine-labels]\nprefixes = { ref = 'R' }"), ["R | 912 | TIM"]);
    assert_eq!(at("REF", "[spine-labels]\nprefixes = { REF = '' }"), ["912 | TIM"]);
}

#[test]
fn a_narrow_label_breaks_at_break_points_and_a_low_one_joins_short_lines() {
    says("082 00 $a338.476213819582$bABC", NARROW, "338 | .476213819582 | ABC");
    says("050 00 $aQA76.73.C15$bH38 2000", LOW, "QA76.73 | .C15 H38 | 2000");
}

#[test]
fn a_pocket_label_has_author_title_and_accession_number_but_no_barcode() {
    let printed = print("952 ## $aM$o912 TIM$p3001$i25/7", "", LARGE, true);
    assert_eq!(printed.texts(), ["912 | TIM", "912 TIM | Marsh, Ada | The salt road | Acc. no.: 25/7"]);
}

#[test]
fn what_cannot_fit_legibly_is_whole_and_names_its_copy() {
    let number = "Special collections annex box 12 folder 345 ".repeat(6);
    let printed = print(&format!("952 ## $aM$o{number}$p3001"), "", LOW, false);
    assert_eq!(printed.texts()[0].replace(" | ", " "), number.trim());
    assert_eq!(printed.warnings[0].fault.code, "illegible-label");
    assert!(printed.warnings[0].cause.contains("copy 3001 (Special"));
}

#[test]
fn a_copy_without_a_number_gets_its_title_and_a_record_without_either_gets_nothing() {
    let printed = print("952 ## $aM$oA 1$p1\n952 ## $aM$p2", "", LARGE, false);
    assert_eq!(printed.texts(), ["A 1", "Marsh, Ada | The salt road"]);
    assert_eq!(printed.warnings[0].cause, "copy 2 has no call number");
    assert!(print("080 ## $a633", "", LARGE, true).groups.is_empty());
}

#[test]
fn the_place_in_a_map_s_number_stays_on_one_line() {
    says("050 00 $aG4364.C6:2C3 1984$b.U5", LARGE, "G | 4364 | .C6 | :2C3 | 1984 | .U5");
    says("050 00 $aG3804.N4 :3B7A3", LARGE, "G | 3804 | .N4 | :3B7 | A3");
    for size in [NARROW, LOW, [11.0, 40.0]] {
        let texts = print("050 00 $aG4364.C6:2C3 1984", "", size, false).texts();
        assert!(texts[0].contains(":2C3"), "{texts:?}");
    }
}

#[test]
fn a_profile_chooses_the_lines_and_where_a_local_number_breaks() {
    let record = "264 #1 $c[2019]\n952 ## $aMK$cMaps$o54 D 12/3$h2$t4$i7/25$p1";
    for (table, label) in [
        ("", "Maps | 54 D 12/3 | v.2 | c.4"),
        ("lines = ['author', 'volume']", "MAR | v.2"),
        ("lines = ['author']\nauthor-letters = 9", "MARSH"),
        (
            "lines = ['library', 'call-number', 'year', 'location', 'accession-number']",
            "MK | 54 D 12/3 | 2019 | Maps | 7/25",
        ),
        ("lines = ['call-number']\nlocal-breaks = [' ']", "54 | D | 12/3"),
        ("lines = ['call-number']\nlocal-breaks = ['/']", "54 D 12/ | 3"),
    ] {
        assert_eq!(
            print(record, &format!("[spine-labels]\n{table}"), LARGE, false).texts(),
            [label],
            "{table}"
        );
    }
    let said =
        print("952 ## $aM$o912 MAR$p1", "[spine-labels]\nlines = ['call-number', 'author']", LARGE, false);
    assert_eq!(said.texts(), ["912 | MAR"]);
    for table in [
        "lines = []",
        "lines = ['copy', 'copy']",
        "lines = ['isbn']",
        "author-letters = 0",
        "local-breaks = ['ab']",
    ] {
        assert!(Profile::parse(&format!("[spine-labels]\n{table}")).is_err(), "{table}");
    }
}

#[test]
fn centred_lines_have_the_middle_of_the_label() {
    let printed = print("050 00 $aQA76.73.C15", "[spine-labels]\nalign = 'centre'", LARGE, false);
    let lines = &printed.groups[0].units[0].lines;
    assert!(
        lines.len() == 3
            && lines.iter().all(|line| (line.left + line.shaped.width() / 2.0 - 32.0).abs() < 0.01)
    );
}

#[test]
fn a_barcode_is_beside_the_call_number_only_where_there_is_room() {
    let record = "952 ## $aM$o912.437 TIM$p39001000025";
    assert_eq!(with_barcodes(record, "", LARGE).texts(), ["912.437 | TIM | 39001000025"]);
    assert_eq!(with_barcodes(record, "", LOW).texts(), ["912.437 | TIM", "39001000025"]);
    assert_eq!(
        with_barcodes(record, "barcode-place = 'next'", LARGE).texts(),
        ["912.437 | TIM", "39001000025"]
    );
    assert_eq!(with_barcodes(record, "barcode-place = 'alone'", LARGE).texts(), ["39001000025"]);
}

#[test]
fn a_barcode_that_cannot_be_printed_names_its_copy() {
    for (barcode, table, size, code, cause) in [
        (
            "$p39001000025",
            "",
            NARROW,
            "barcode-too-large",
            "copy 39001000025 (A 1) is left out: it needs a label 35 mm wide",
        ),
        ("$p12", "", [60.0, 8.0], "barcode-too-large", "copy 12 (A 1)"),
        ("$pč12", "", LARGE, "barcode-unencodable", "copy č12 (A 1) is left out: Code 128"),
        (
            "$pK12",
            "barcode-type = 'codabar'",
            LARGE,
            "barcode-unencodable",
            "copy K12 (A 1) is left out: Codabar",
        ),
        ("$i7/25", "", LARGE, "no-barcode", "copy 7/25 (A 1) has no barcode"),
    ] {
        let printed = with_barcodes(&format!("952 ## $aM$oA 1$yBK{barcode}"), table, size);
        assert!(printed.texts() == ["A 1"] && printed.groups[0].units[0].bars.is_empty(), "{barcode}");
        assert!(
            printed.warnings[0].fault.code == code && printed.warnings[0].cause.contains(cause),
            "{:?}",
            printed.warnings
        );
    }
}

fn copy() -> impl Strategy<Value = (String, &'static str, String)> {
    let number =
        "[A-ZČ0-9][A-Za-zž0-9 ./:()-]{0,24}|[A-Z]{1,2}[0-9]{1,4} \\.[A-Z][0-9]{1,3}|[0-9W][0-9W .]{30,300}";
    (number, prop::sample::select(&["lcc", "ddc", "udc", "sudocs", "z"][..]), "[a-z0-9 .,]{0,12}")
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(96))]

    #[test]
    fn a_barcode_keeps_its_size_and_its_quiet_zones_or_is_left_out(
        barcode in "[0-9]{1,16}",
        symbology in prop::sample::select(&["code-128", "code-39", "codabar"][..]),
        size in (20.0..90.0f32, 8.0..40.0f32).prop_map(<[f32; 2]>::from),
    ) {
        let printed = with_barcodes(&format!("952 ## $aM$cMaps$o912 TIM$p{barcode}"), &format!("barcode-type = '{symbology}'"), size);
        let label = printed.groups[0].units.last().unwrap();
        let is_refused = printed.warnings.iter().any(|it| it.fault.code == "barcode-too-large");
        prop_assert_eq!(label.bars.is_empty(), is_refused);
        if let [first, .., last] = &label.bars[..] {
            let narrow = label.bars.iter().map(|bar| bar.width).fold(f32::MAX, f32::min);
            let (digits, text) = label.lines.split_last().unwrap();
            let text_end = text.iter().map(|line| line.left + line.shaped.width()).fold(0.0, f32::max);
            prop_assert!(narrow >= 0.25 && first.height >= 5.0 && first.top > 0.0);
            prop_assert!(first.left - text_end >= 10.0 * narrow && size[0] - last.left - last.width >= 10.0 * narrow);
            prop_assert!(digits.shaped.text == barcode && digits.baseline < size[1]);
            prop_assert!(digits.baseline - ASCENT * digits.shaped.size > first.top + first.height);
        }
    }

    #[test]
    fn every_copy_has_one_whole_label_inside_its_box(
        copies in prop::collection::vec(copy(), 1..5),
        size in (5.0..90.0f32, 5.0..60.0f32).prop_map(<[f32; 2]>::from),
        has_pocket: bool,
    ) {
        let fields = copies.iter().enumerate().map(|(at, (number, scheme, volume))| {
            format!("952 ## $2{scheme}$aM$cMaps$o{number}$h{volume}$p{at}$i2025/{at}$tNo{at}\n")
        });
        let printed = print(&fields.collect::<String>(), "", size, has_pocket);
        prop_assert_eq!(printed.groups.len(), copies.len());
        let mut waiting: Vec<_> = copies.iter().enumerate().collect();
        for group in &printed.groups {
            prop_assert_eq!(group.units.len(), 1 + usize::from(has_pocket));
            // Spaces may become line ends, and Dewey loses its strokes.
            let signs = |text: &str| text.replace([' ', '/'], "");
            let [spine, last] = [0, group.units.len() - 1]
                .map(|label| group.units[label].lines.iter().map(|line| signs(&line.shaped.text)).collect::<String>());
            // The labels are in the order of their volumes, so each is known by its copy number.
            let own = waiting.iter().position(|(at, _)| spine.ends_with(&format!("No{at}")));
            let (at, (number, ..)) = waiting.remove(own.expect(&spine));
            prop_assert!(spine.contains(&signs(number)), "{}", spine);
            prop_assert!(!has_pocket || last.ends_with(&format!("2025{at}")), "{}", last);
            let mut is_legible = true;
            for label in &group.units {
                let mut foot = 0.0;
                for Line { left, baseline, shaped } in &label.lines {
                    prop_assert!(*left > 0.0 && left + shaped.width() < size[0]);
                    prop_assert!(baseline - ASCENT * shaped.size >= foot);
                    foot = baseline + (1.0 - ASCENT) * shaped.size;
                    is_legible &= shaped.size >= LEGIBLE;
                }
                prop_assert!(foot < size[1]);
            }
            let is_named = printed.warnings.iter().any(|it| it.cause.contains(&format!("copy {at} (")));
            prop_assert_eq!(is_named, !is_legible);
        }
    }
}
