//! What is tried before a card runs on, and where it is left when it does.

use isbd_typeset::MILLIMETRES_PER_POINT;

use super::*;

fn book(notes: &str) -> String {
    format!("100 1#$aMarsh, Ada.\n245 10$aSalt.\n300 ##$a212 p.\n{notes}\n020 ##$a0316107514")
}

fn with_summary(words: usize) -> String {
    book(&format!("520 8#$a{}", "word ".repeat(words)))
}

/// The smallest and the largest type of an entry, in tenths of a point.
fn sizes(entry: &UnitGroup) -> [u32; 2] {
    let lines = entry.units.iter().flat_map(|card| &card.lines);
    let sizes = lines.map(|line| (line.shaped.size / MILLIMETRES_PER_POINT * 10.0).round() as u32);
    [sizes.clone().min().unwrap(), sizes.max().unwrap()]
}

#[test]
fn notes_run_together_only_to_save_a_card() {
    let entry = |notes: usize, table| {
        cards(
            &book(&(1..=notes).map(|n| format!("500 ##$aNote {n}\n")).collect::<String>()),
            table,
            "en",
            CardSet::Main,
        )
        .remove(0)
    };
    assert_eq!(texts(&entry(2, "").units[0])[3..5], ["Note 1", "Note 2"]);
    let crowded = entry(14, "");
    assert_eq!((crowded.cards(), sizes(&crowded)), (1, [81, 90]));
    let lines = texts(&crowded.units[0]);
    assert!(
        lines[3].starts_with("Note 1. – Note 2. – Note 3") && lines.contains(&"ISBN 0-316-10751-4"),
        "{lines:?}"
    );
    assert_eq!(entry(14, "tighten = false").cards(), 2);
}

#[test]
fn type_shrinks_only_to_save_a_card_and_never_below_eight_points() {
    let mut seen = std::collections::BTreeSet::new();
    for words in (100..420).step_by(7) {
        let [tight, open] = ["", "tighten = false"]
            .map(|table| cards(&with_summary(words), table, "en", CardSet::Main).remove(0));
        assert_eq!(sizes(&open), [81, 90]);
        assert!(tight.cards() < open.cards() || tight == open, "{words} words");
        assert!(sizes(&tight)[0] >= 80);
        seen.insert(sizes(&tight)[1]);
    }
    assert!(seen.into_iter().eq([80, 85, 90]));
}

#[test]
fn type_that_the_profile_makes_small_gets_no_smaller() {
    for words in (150..300).step_by(10) {
        assert_eq!(sizes(&cards(&with_summary(words), "type-size = 7", "en", CardSet::Main)[0]), [63, 70]);
    }
}

#[test]
fn arabic_notes_keep_their_paragraphs_and_their_line_spacing() {
    let notes = |words| format!("500 ##$aكتاب\n500 ##$aديوان\n520 8#$a{}", "word ".repeat(words));
    let mut entries =
        (90..140).step_by(3).map(|words| cards(&book(&notes(words)), "", "en", CardSet::Main).remove(0));
    let entry = entries.find(|entry| sizes(entry)[1] < 90).unwrap();
    let [first, second] = [3, 4].map(|line| &entry.units[0].lines[line]);
    assert_eq!([&first.shaped.text, &second.shaped.text], ["كتاب", "ديوان"]);
    assert!(((second.baseline - first.baseline) / first.shaped.size - 1.2).abs() < 0.001);
}

#[test]
fn an_added_entry_is_tightened_before_it_is_shortened() {
    let record = book(&(1..=14).map(|n| format!("500 ##$aNote {n}\n")).collect::<String>());
    let last_line =
        |table| texts(&cards(&record, table, "en", CardSet::Full)[1].units[0]).last().unwrap().to_string();
    assert_eq!(last_line(""), "I. Title.");
    assert_eq!(last_line("tighten = false"), "(For full description see main card)");
}

#[test]
fn no_word_is_stranded_on_a_card_of_its_own() {
    for (words, table) in (100..230).step_by(3).flat_map(|words| [(words, ""), (words, "tighten = false")]) {
        let entry = cards(&with_summary(words), table, "en", CardSet::Main).remove(0);
        if let [_, .., last] = entry.units.as_slice() {
            // The heading, the short title and the card's number come first.
            let text = texts(last)[3..].join(" ");
            assert!(text.split(' ').count() >= 10, "{words} words leave `{text}`");
        }
    }
}
