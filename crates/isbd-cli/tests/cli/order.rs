//! Input order, filing order and keys.

use crate::{HILLS, RIVERS, WorkDir, catalogue, first_column, isbd, json_lines};

#[test]
fn any_number_of_jobs_gives_the_same_output_and_diagnostics() {
    let input = catalogue(4000).replace("245 00 $aBook 3", "100 1# $aNo title");
    for command in ["render", "render --format html", "render --sort heading", "keys"] {
        let [one, five] = [1, 5].map(|jobs| isbd(&format!("{command} --jobs {jobs}"), &input));
        assert!(one.out.lines().count() >= 4000 && one.err.contains("no-title"), "{command}");
        assert!(one.out == five.out && one.err == five.err, "{command}");
    }
}

#[test]
fn ties_keep_input_order() {
    let lines = json_lines(&isbd("render --format json --sort title -j 3", &catalogue(2000)).clean());
    let ids: Vec<usize> = lines.iter().map(|line| line["id"].as_str().unwrap().parse().unwrap()).collect();
    assert_eq!(ids, (0..7).flat_map(|title| (title..2000).step_by(7)).collect::<Vec<_>>());
}

#[test]
fn sorted_text_has_its_separators_in_the_right_places() {
    let sorted = isbd("render --sort title", &format!("{RIVERS}\n{HILLS}")).clean();
    assert_eq!(sorted, "The hills\n\nLee, Ann\nRivers : a history\n");
}

#[test]
fn sorting_the_keys_as_text_gives_the_order_of_sort() {
    let input = format!("{RIVERS}\n001 m1\n245 00 $aMountains\n\n{HILLS}");
    for (order, ids) in [("title", ["h1", "m1", "r1"]), ("heading", ["h1", "r1", "m1"])] {
        let table = isbd(&format!("keys --by {order}"), &input).clean();
        let mut lines: Vec<&str> = table.lines().collect();
        lines.sort_by_key(|line| line.split('\t').nth(2).unwrap());
        assert_eq!(first_column(&lines.join("\n")), ids);
        assert_eq!(isbd(&format!("keys --sort {order}"), &input).clean(), lines.join("\n") + "\n");
        assert_eq!(first_column(&isbd(&format!("keys --by title --sort {order}"), &input).clean()), ids);
    }
}

#[test]
fn the_first_record_of_the_first_file_decides_the_alphabet_of_the_run() {
    let czech = "001 ch\n040 ## $bcze\n245 00 $aChalupa\n";
    let dir = WorkDir::new().with("cs.txt", czech).with("en.txt", HILLS).with("empty.txt", "");
    for (arguments, ids) in [
        ("cs.txt en.txt", ["h1", "ch"]),
        ("empty.txt cs.txt en.txt", ["h1", "ch"]),
        ("en.txt cs.txt", ["ch", "h1"]),
        ("en.txt cs.txt --lang cs", ["h1", "ch"]),
    ] {
        assert_eq!(
            first_column(&dir.run(&format!("keys --sort title {arguments}"), "").out),
            ids,
            "{arguments}"
        );
    }
}

#[test]
fn a_bad_non_filing_count_is_reported_once_with_its_place() {
    for command in ["keys", "keys --by title --sort heading", "render --format json --sort title"] {
        let outcome = isbd(command, "001 a1\n245 02 $aAnalysis\n").ends(0, "record 1 (a1), field 245");
        assert_eq!(outcome.err.matches("warning:").count(), 1, "{command}");
    }
}

#[test]
fn slovak_records_are_printed_in_their_alphabet_and_their_english_keys_give_a_warning() {
    let input = ["Chata", "Dom", "Hora"].map(|title| format!("040 ## $bslo\n245 00 $a{title}\n\n")).concat();
    let order = |text: &str| text.find("Chata").cmp(&text.find("Hora"));
    for printed in ["list --kind bibliography", "cards --sort title"] {
        let outcome = isbd(&format!("{printed} --format html -o -"), &input);
        assert!(order(&outcome.out).is_gt() && !outcome.err.contains("alphabet"), "{outcome:?}");
    }
    let stored = isbd("keys", &input).ends(0, "--lang sk");
    assert_eq!(
        (stored.out, stored.err.matches("[english-alphabet]").count()),
        (isbd("keys --lang en", &input).clean(), 1)
    );
    assert!(order(&isbd("render --sort title", &input).ends(0, "--lang sk").out).is_lt());
    assert!(order(&isbd("render --sort title --lang sk", &input).clean()).is_gt());
    isbd("render", &input).clean();
}
