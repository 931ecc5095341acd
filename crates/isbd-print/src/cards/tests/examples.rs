//! The shapes of the card, one by one.

use isbd_typeset::{Span, WebFonts};

use super::*;
use crate::{CardFormat, Document, Sheet, SheetLayout};

const BOOK: &str = "
    020 ##$a123456789X
    050 00$aPS3569.H39$bA8 1998
    100 1#$aMarsh, Ada.
    240 10$aSalt road
    245 14$aThe salt road :$ba winter's walk from the harbour to the high pass /$cAda Marsh.
    260 ##$aLeeds :$bTarn,$c1998.
    300 ##$a212 p. ;$c24 cm.
    440 #0$aWalks
    504 ##$aIncludes index.
    650 #0$aWalking$vFiction.
    700 1#$aReed, Tom.";

/// Where the line that starts with `start` stands, in whole millimetres from the left edge.
fn indention(card: &Unit, start: &str) -> f32 {
    let line = card.lines.iter().find(|line| line.shaped.text.starts_with(start));
    line.unwrap_or_else(|| panic!("no line starts with {start}: {:?}", texts(card))).left.round()
}

fn with_long_note(words: usize) -> String {
    format!("{BOOK}\n520 ##$a{}", "Onward again. ".repeat(words / 2))
}

#[test]
fn a_main_card_has_its_parts_in_order_at_their_indentions() {
    let entries = cards(BOOK, "", "en", CardSet::Main);
    let [card] = entries[0].units.as_slice() else { panic!("not one card") };
    let expected = [
        ("PS3569", 5.0),
        ("1998", 5.0),
        ("Marsh, Ada.", 22.0),
        ("[Salt road]", 27.0),
        ("The salt road : a winter's", 27.0),
        ("212 p. ; 24 cm. – (Walks)", 27.0),
        ("Includes index.", 27.0),
        ("ISBN 1", 27.0),
        ("1. Walking – Fiction. I. Reed, Tom. II. Title. III. Series.", 27.0),
    ];
    let mut lines = texts(card).into_iter();
    for (start, left) in expected {
        assert!(lines.any(|line| line.starts_with(start)), "{start} in {:?}", texts(card));
        assert_eq!(indention(card, start), left, "{start}");
    }
    let run_on = card.lines.iter().find(|line| line.shaped.text.ends_with("Tarn, 1998.")).unwrap();
    assert_eq!(run_on.left, 22.0);
}

#[test]
fn a_long_heading_runs_on_at_the_third_indention() {
    let fields = format!("110 2#$a{}\n245 00$aReport", "Committee ".repeat(8));
    let card = &cards(&fields, "indentions = [10, 14, 19]", "en", CardSet::Main)[0].units[0];
    assert_eq!(card.lines.iter().map(|line| line.left).collect::<Vec<f32>>(), [10.0, 19.0, 14.0]);
}

#[test]
fn a_title_main_entry_hangs() {
    let fields = format!("245 00$a{}\n300 ##$a1 v.", "Annual report ".repeat(6));
    let card = &cards(&fields, "", "en", CardSet::Main)[0].units[0];
    assert_eq!(card.lines.iter().map(|line| line.left).collect::<Vec<f32>>(), [22.0, 27.0, 27.0]);
}

#[test]
fn what_a_card_files_under_is_bold() {
    let bold = |fields: &str, entry: usize| -> String {
        let entries = cards(fields, "", "en", CardSet::Full);
        let mut fonts = WebFonts::new(&Fonts::embedded());
        let spans = entries[entry].units[0].lines.iter().flat_map(|line| fonts.spans(&line.shaped));
        spans
            .filter_map(|span| if let Span::Text { font: 1.., text } = span { Some(text) } else { None })
            .collect()
    };
    assert_eq!(bold("100 1#$aMarsh, Ada,$d1951-2020,$eauthor.\n245 10$aSalt", 0), "Marsh, Ada, 1951-2020");
    assert_eq!(bold("245 00$aSalt.$nPart 2 :$ba walk", 0), "Salt. Part 2");
    assert_eq!(bold(BOOK, 2), "Reed, Tom");
}

#[test]
fn a_czech_card_follows_czech_custom() {
    let card = &cards(BOOK, "", "cs", CardSet::Main)[0].units[0];
    assert_eq!(texts(card)[..2], ["PS3569.H39 A8 1998", "MARSH, Ada."]);
    assert_eq!((card.lines[0].left + card.lines[0].shaped.width()).round(), 120.0);
    assert_eq!(indention(card, "MARSH"), 8.0);
    assert!(texts(card).last().unwrap().ends_with("II. Název. III. Edice."));
}

#[test]
fn a_full_set_has_a_copy_under_each_tracing() {
    let entries = cards(BOOK, "call-number-side = 'right'", "en", CardSet::Full);
    let tops: Vec<&str> = entries.iter().map(|entry| texts(&entry.units[0])[1]).collect();
    assert_eq!(tops, ["Marsh, Ada.", "WALKING – FICTION", "Reed, Tom", "The salt road", "Walks"]);
    assert_eq!(
        entries.iter().map(UnitGroup::under).collect::<Vec<_>>(),
        [Under::Record, Under::Field(9), Under::Field(10), Under::Field(4), Under::Field(7)]
    );
    for entry in &entries[1..] {
        assert_eq!(texts(&entry.units[0])[2..], texts(&entries[0].units[0])[1..]);
    }
}

#[test]
fn the_profile_chooses_the_notes() {
    let has_index_note =
        |table| texts(&cards(BOOK, table, "en", CardSet::Main)[0].units[0]).contains(&"Includes index.");
    assert!(has_index_note("notes = ['50X']"));
    assert!(!has_index_note("notes = ['500']"));
    assert!(!has_index_note("omit-notes = ['504']"));
}

#[test]
fn a_continuation_card_names_its_entry_and_the_last_has_the_tracings() {
    let entry =
        &cards(&with_long_note(220), "call-number-side = 'right'\ntighten = false", "en", CardSet::Main)[0];
    let [first, second, third] = entry.units.as_slice() else { panic!("{} cards", entry.cards()) };
    for (card, number) in [(second, "(Card 2)"), (third, "(Card 3)")] {
        assert_eq!(texts(card)[..4], ["PS3569.H39 A8 1998", "Marsh, Ada.", "The salt road, 1998", number]);
    }
    for card in [first, second] {
        assert_eq!(texts(card).last(), Some(&"(Continued on next card)"));
    }
    assert!(texts(third).last().unwrap().starts_with("1. Walking"));
}

#[test]
fn a_long_note_does_not_multiply() {
    let lengths = |table| -> Vec<usize> {
        let entries = cards(&with_long_note(3000), table, "en", CardSet::Full);
        assert!(entries[0].cards() > 15);
        for entry in &entries[1..] {
            assert!(texts(entry.units.last().unwrap()).last().unwrap().contains("main card"));
        }
        entries[1..].iter().map(UnitGroup::cards).collect()
    };
    assert_eq!(lengths(""), [1; 4]);
    assert_eq!(lengths("added-entry-cards = 3"), [3; 4]);
}

#[test]
fn a_heading_longer_than_the_card_does_not_multiply_or_hide_the_title() {
    let fields = format!("110 2#$a{}\n245 00$aReport\n650 #0$aSalt", "Committee ".repeat(900));
    let entries = cards(&fields, "", "en", CardSet::Full);
    assert_eq!(entries[1].cards(), 2);
    assert!(texts(&entries[1].units[1]).contains(&"Report"));
}

#[test]
fn a_call_number_longer_than_the_card_does_not_multiply() {
    let fields = format!("050 00$a{}\n245 00$aReport\n650 #0$aSalt", "Q1 ".repeat(2000));
    let entries = cards(&fields, "", "en", CardSet::Full);
    assert!(entries[0].cards() > 3);
    assert_eq!(entries[1].cards(), 1);
}

#[test]
fn a_right_to_left_paragraph_is_indented_from_the_right() {
    let fields = format!("100 1#$aMarsh, Ada\n245 00$a{}", "שלום ".repeat(20));
    let card = &cards(&fields, "", "en", CardSet::Main)[0].units[0];
    let ends: Vec<f32> =
        card.lines[1..3].iter().map(|line| (line.left + line.shaped.width()).round()).collect();
    assert_eq!(ends, [115.0, 120.0]);
}

#[test]
fn a_missing_character_is_named_once() {
    let profile = Profile::default();
    let warning = |fields| compose(&describe(fields, &profile, "en"), &profile, CardSet::Full).1;
    assert_eq!(warning("245 10$a書 and 書 in B♭\u{200F}").unwrap().cause, "no font has 書 (U+66F8)");
    assert_eq!(warning(BOOK), None);
}

fn file(entries: &[UnitGroup], format: CardFormat, drained: bool) -> Vec<u8> {
    let layout = SheetLayout::of_sheet(&CardSettings::default(), Sheet::A4).unwrap();
    let mut document = Document::on(layout, &Fonts::embedded(), format);
    let mut bytes = Vec::new();
    for entry in entries {
        document.add(entry);
        bytes.extend(drained.then(|| document.drain()).into_iter().flatten());
    }
    [bytes, document.finish().bytes].concat()
}

#[test]
fn a_finished_file_counts_the_pages_that_it_has() {
    let entry = &cards(BOOK, "", "en", CardSet::Main)[0];
    // A sheet of A4 holds four cards.
    for (skipped, count, pages) in [(0, 0, 1), (0, 4, 1), (0, 5, 2), (3, 1, 1), (3, 6, 3)] {
        let layout = SheetLayout::of_sheet(&CardSettings::default(), Sheet::A4).unwrap();
        let mut document =
            Document::on(layout.skipping(skipped).unwrap(), &Fonts::embedded(), CardFormat::Pdf);
        (0..count).for_each(|_| document.add(entry));
        let finished = document.finish();
        let written = String::from_utf8_lossy(&finished.bytes).matches("/MediaBox").count();
        assert_eq!((finished.pages, written as u64), (Some(pages), pages));
    }
}

#[test]
fn draining_does_not_change_a_file() {
    let entries = cards(&with_long_note(300), "", "en", CardSet::Full);
    for format in [CardFormat::Pdf, CardFormat::Html] {
        assert!(file(&entries, format, true) == file(&entries, format, false));
    }
}

#[test]
fn record_text_stays_text_in_html() {
    let entries = cards("245 00$a<script>x</script> & אב 12 גד", "", "en", CardSet::Main);
    let html = String::from_utf8(file(&entries, CardFormat::Html, false)).unwrap();
    assert!(!html.contains("<script") && html.contains("&#60;script&#62;x"));
    let levels = html
        .split('<')
        .filter_map(|tag| tag.split_once('>'))
        .map(|(tag, _)| tag)
        .filter(|tag| tag.contains("bdo"));
    assert!(levels.eq([r#"bdo dir="rtl""#, r#"bdo dir="ltr""#, "/bdo", "/bdo"]));
}

#[test]
fn a_series_card_shows_its_number_and_a_name_is_traced_once() {
    let record = "245 00 $aRivers\n700 1# $aAble, Tom,$eeditor.\n700 1# $aAble, Tom,$etranslator.\n830 #0 $aOak music ;$v12.";
    let entries = cards(record, "", "en", CardSet::Full);
    let tops: Vec<&str> = entries.iter().map(|entry| texts(&entry.units[0])[0]).collect();
    assert_eq!(tops, ["Rivers", "Able, Tom", "Oak music ; 12"]);
}

#[test]
fn a_qualified_caption_stays_with_its_number() {
    for length in 0..60 {
        let record = format!("245 00 $aRivers\n020 ## $a0316107514$q{}$z0316107515", "i".repeat(length));
        let entries = cards(&record, "", "en", CardSet::Main);
        let lines = texts(&entries[0].units[0]);
        assert!(lines.iter().any(|line| line.contains("ISBN (invalid) 0-316-10751-5")), "{lines:?}");
    }
}

#[test]
fn a_person_has_capitals_on_a_czech_card_whatever_the_field() {
    let record = "245 00$aŽito\n700 1#$aNovák, Jan\n710 2#$aOsev\n720 1#$aMalá, Eva";
    let entries = cards(record, "", "cs", CardSet::Full);
    let tops: Vec<&str> = entries[1..].iter().map(|entry| texts(&entry.units[0])[0]).collect();
    assert_eq!(tops, ["NOVÁK, Jan", "Osev", "MALÁ, Eva"]);
}

#[test]
fn a_line_breaks_after_the_dash_of_a_subdivision() {
    let record = "245 00$aLetters\n650 #0$aTelecommunication$zCzechoslovakia$xAdministration$xEmployees$vCorrespondence";
    let entries = cards(record, "", "en", CardSet::Full);
    let [main, added] = [0, 1].map(|entry| texts(&entries[entry].units[0]));
    assert_eq!(
        main[1..].join(" "),
        "1. Telecommunication – Czechoslovakia – Administration – Employees – Correspondence."
    );
    assert!(main[1].ends_with(" –") && added[0].ends_with(" –"), "{main:?} {added:?}");
}

#[test]
fn two_hyphens_in_a_title_are_left_as_they_are() {
    let entries = cards("100 1#$aReed, Ann\n245 10$aWar--and after", "", "en", CardSet::Full);
    assert_eq!(texts(&entries[1].units[0])[0], "War--and after");
}

#[test]
fn a_second_title_proper_is_traced_by_its_words() {
    let entries = cards("100 1#$aReed, Ann\n245 10$aРека\n245 10$aReka", "", "en", CardSet::Main);
    assert_eq!(texts(&entries[0].units[0]).last(), Some(&"I. Title. II. Title: Reka."));
}

#[test]
fn a_record_number_in_a_heading_is_not_traced() {
    let record = "245 00$aSborník\n611 24$aBezručova Opava$k000061605\n700 12$aMalá, Eva.$kVýbor";
    let entries = cards(record, "", "cs", CardSet::Main);
    assert_eq!(texts(&entries[0].units[0]).last(), Some(&"1. Bezručova Opava. I. Malá, Eva. Výbor."));
}

#[test]
fn a_note_on_the_title_statement_is_no_part_of_the_title_heading() {
    let entries = cards("100 1#$aLee, Ann\n245 10$aRiver songs$z[From the cover]", "", "en", CardSet::Full);
    let added = texts(&entries[1].units[0]);
    assert_eq!(added[..3], ["River songs", "Lee, Ann", "River songs. [From the cover]"]);
}
