//! `isbd spine-labels`, and the warning that counts doubtful call numbers.

use crate::{RIVERS, WorkDir, isbd};

const COPIES: &str = "\
245 00 $aRivers
952 ## $aMAIN$o900 RIV$p1
952 ## $aMAIN$o100 RIV$p2

245 00 $aHills
082 04 $a500$bHIL
";

/// The first line of each label, and where the label is.
pub fn labels(html: &str) -> Vec<(&str, &str)> {
    let labels = html.split("<article ").skip(1).map(|label| {
        let place = label.split("style=\"").nth(1).unwrap().split('"').next().unwrap();
        (label.split("</span>").next().unwrap().rsplit('>').next().unwrap(), place)
    });
    labels.collect()
}

fn first_lines(arguments: &str) -> Vec<String> {
    let html = isbd(&format!("spine-labels --format html -o - {arguments}"), COPIES).clean();
    labels(&html).into_iter().map(|(line, _)| line.to_owned()).collect()
}

#[test]
fn labels_are_in_input_order_unless_each_files_under_its_own_number() {
    assert_eq!(first_lines(""), ["900", "100", "500"]);
    assert_eq!(first_lines("--sort call-number"), ["100", "500", "900"]);
    assert_eq!(first_lines("--sort title --pocket"), ["500", "500 HIL", "900", "900 RIV", "100", "100 RIV"]);
}

#[test]
fn a_part_used_sheet_starts_later_and_the_offset_moves_it() {
    let dir = WorkDir::new().with("moved.toml", "[cards]\noffset = [1, 2]");
    let html = dir
        .run("spine-labels --stock avery-7160 --skip 4 --profile moved.toml --format html -o -", COPIES)
        .clean();
    assert_eq!(labels(&html)[0], ("900", "left:74.5mm;top:55.6mm"));
}

#[test]
fn a_wrong_stock_or_skip_is_refused_before_anything_is_written() {
    let dir = WorkDir::new();
    dir.run("spine-labels --stock avery -o a.pdf", COPIES).ends(2, "choose avery-5160");
    dir.run("spine-labels --stock avery-5160 --skip 30 -o a.pdf", COPIES).ends(2, "which holds 30");
    assert_eq!(dir.list("."), [""; 0]);
}

#[test]
fn a_test_sheet_needs_no_records() {
    let html = isbd("spine-labels --stock avery-5167 --test-sheet --format html -o -", "").clean();
    assert_eq!(html.matches("<rect ").count(), 80);
}

#[test]
fn one_warning_counts_the_records_without_a_call_number() {
    let input = format!("{RIVERS}\n{COPIES}\n{RIVERS}");
    for command in
        ["spine-labels -o a.pdf", "cards -o a.pdf", "keys --by call-number", "render --sort call-number"]
    {
        let outcome = isbd(command, &input).ends(0, "2 records got no call number");
        assert_eq!(outcome.err.matches("got no call number").count(), 1);
    }
    isbd("render", &input).clean();
}

#[test]
fn barcodes_are_drawn_and_the_author_s_letters_skip_an_article() {
    let dir = WorkDir::new().with("own.toml", "[spine-labels]\nlines = ['author']");
    let records = "245 04 $aThe hills\n952 ## $aM$p1234$yBK\n\n100 1# $aO'Čech, Jan\n245 10 $aEels\n952 ## $aM$p5678$yBK";
    let html = dir.run("spine-labels --barcode --profile own.toml --format html -o -", records).clean();
    assert_eq!(crate::texts(&html, "article"), ["HIL 1234", "OČE 5678"]);
    // The start, two pairs of digits and the check character have three bars each, and the stop has four.
    assert_eq!(html.matches("<rect ").count(), 2 * 16);
}
