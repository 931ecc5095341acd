//! Copies and records that are not for readers, and lists of scanned barcodes.

use crate::spine_labels::labels;
use crate::{Outcome, WorkDir, first_column, isbd};

/// Rivers has a withdrawn copy, a lost one and one that is there. Lakes is suppressed, and Hills is gone.
const KOHA: &str = "\
245 00 $aRivers\n942 ## $n0\n999 ## $c41$d41
952 ## $01$10$aM$d2025-01-01$i1/25$o100 OLD$p3911\n952 ## $00$11$aM$d2025-02-01$i2/25$o100 OLD$p3922
952 ## $00$10$aM$d2025-03-01$i3/25$o200 NEW$p3933\n
245 00 $aLakes\n942 ## $n1\n999 ## $c42$d42\n952 ## $00$10$aM$d2025-03-01$i4/25$o300 LAK$p3944\n
082 04 $a551\n245 00 $aHills\n999 ## $c43$d43\n952 ## $01$10$aM$d2025-03-01$i5/25$o400 HIL$p3955\n";

const LABELS: &str = "spine-labels --format html -o -";

fn scanned(list: &str, command: &str, records: &str) -> Outcome {
    WorkDir::new().with("ids.txt", list).run(&format!("{command} --ids ids.txt"), records)
}

fn first_lines(outcome: &Outcome) -> Vec<&str> {
    labels(&outcome.out).into_iter().map(|(line, _)| line).collect()
}

#[test]
fn a_suppressed_record_is_left_out_and_counted_unless_it_is_asked_for() {
    for command in [
        "render",
        "render --staff",
        "cards --format html -o -",
        "list --kind bibliography --format html -o -",
    ] {
        let outcome = isbd(command, KOHA).ends(0, "1 record is suppressed");
        assert!(outcome.out.contains("Rivers") && !outcome.out.contains("Lakes"), "{command}");
        assert!(isbd(&format!("{command} --suppressed"), KOHA).clean().contains("Lakes"), "{command}");
    }
    assert!(isbd("keys", KOHA).clean().contains("Lakes"));
}

#[test]
fn aleph_s_status_suppresses_a_record() {
    let record = |id: u8, title: &str, status: &str| {
        format!("00000000{id} 24500 L $$a{title}\n00000000{id} STA   L $$a{status}\n")
    };
    let input =
        [record(1, "Rivers", "SUPPRESSED"), record(2, "Lakes", "DELETED"), record(3, "Hills", "CATALOGED")]
            .concat();
    let outcome = isbd("render", &input).ends(0, "2 records are suppressed").ends(0, "[deleted-record]");
    assert_eq!(outcome.out, "Hills\n");
}

#[test]
fn an_absent_copy_gets_no_label_even_for_staff() {
    for options in ["", "--staff"] {
        assert_eq!(
            first_lines(&isbd(&format!("{LABELS} --suppressed {options}"), KOHA).ends(0, "")),
            ["200", "300"]
        );
    }
    assert!(!isbd("cards --set shelf --suppressed --format html -o -", KOHA).clean().contains("Hills"));
}

#[test]
fn the_register_keeps_every_copy_and_marks_the_absent_ones() {
    let statuses = |options: &str| {
        let table =
            isbd(&format!("list --kind accessions --format csv -o - --staff {options}"), KOHA).clean();
        table
            .lines()
            .map(|row| row.rsplit(',').next().unwrap().trim_matches('"'))
            .collect::<Vec<_>>()
            .join("|")
    };
    assert_eq!(statuses(""), "Status|Withdrawn|Lost|||Withdrawn");
    let public = isbd("list --kind accessions --format csv -o - --until 2025-01-31", KOHA).out;
    assert!(public.lines().count() == 2 && public.contains("Withdrawn"), "{public}");
}

#[test]
fn a_list_of_new_books_has_none_that_is_gone() {
    assert_eq!(isbd("render --suppressed --since 2025-01-01", KOHA).clean(), "Rivers\n\nLakes\n");
}

#[test]
fn a_scanned_copy_that_is_left_out_is_named_with_the_reason() {
    let outcome = scanned("3911\n3922\n3933\n3944\n3955", LABELS, KOHA);
    assert_eq!(first_lines(&outcome), ["200"]);
    for warning in [
        "`3911`, from line 1 of the ids, is left out: it is withdrawn",
        "`3922`, from line 2 of the ids, is left out: it is lost",
        "`3944`, from line 4 of the ids, is left out: its record is suppressed",
        "`3955`, from line 5 of the ids, is left out: it is withdrawn",
    ] {
        assert!(outcome.err.contains(warning) && !outcome.err.contains("id-not-found"), "{}", outcome.err);
    }
    assert_eq!(scanned("3955", "render --staff", KOHA).clean(), "Hills\n");
}

#[test]
fn koha_s_number_finds_a_record() {
    assert_eq!(scanned("43", "render", KOHA).clean(), "Hills\n");
}

const CLASHING: &str = "\
001 000031003\n245 00 $aRivers\n852 8# $aL$hA 1$p555\n
001 0077\n245 00 $aHills\n852 8# $aL$hC 3$p556\n
001 9\n245 00 $aLakes\n852 8# $aL$hB 2$p31003\n852 8# $aL$hB 4$p0555\n852 8# $aL$hB 5$p556\n";

#[test]
fn an_exact_match_wins_wherever_it_stands_and_loose_ones_keep_their_place() {
    for jobs in [1, 4] {
        let keys = scanned("31003\n77", &format!("keys -j {jobs}"), CLASHING).clean();
        assert_eq!(first_column(&keys), ["0077", "9"]);
    }
    assert_eq!(first_lines(&scanned("555\n31003", LABELS, CLASHING)), ["A 1", "B 2"]);
}

#[test]
fn an_id_that_fits_two_records_chooses_both_with_a_warning() {
    let outcome = scanned("556", "keys", CLASHING)
        .ends(0, "2 records have `556`, from line 1 of the ids [ambiguous-id]");
    assert_eq!(first_column(&outcome.out), ["0077", "9"]);
}

#[test]
fn labels_come_in_the_order_of_scanning_unless_they_are_sorted() {
    let list = "0555\n77\n555\n31003";
    assert_eq!(first_lines(&scanned(list, LABELS, CLASHING)), ["B 4", "C 3", "A 1", "B 2"]);
    assert_eq!(
        first_lines(&scanned(list, &format!("{LABELS} --sort call-number"), CLASHING)),
        ["A 1", "B 2", "B 4", "C 3"]
    );
}

#[test]
fn sorted_labels_go_by_volume_even_across_records() {
    let set = "245 00 $aA\n952 ## $oP 7$p1$h10\n952 ## $oP 7$p2$h2\n\n245 00 $aB\n952 ## $oP 7$p3$h3\n";
    let html = isbd(&format!("{LABELS} --sort call-number"), set).clean();
    assert!([">v.2<", ">v.3<", ">v.10<"].map(|volume| html.find(volume).unwrap()).is_sorted());
}

#[test]
fn a_record_with_too_many_copies_is_an_error_and_costs_no_other() {
    let input = format!("001 s1\n245 00 $aNews\n{}\n245 00 $aRivers\n", "952 ## $oP 7$p1\n".repeat(20_001));
    let outcome =
        isbd("render", &input).ends(1, "(s1), line 1: the record has more copies than the limit of 20000");
    assert_eq!(outcome.out, "Rivers\n");
}
