//! Cards: formats, sets, numbered files and fonts.

use std::fs;

use crate::{Desk, HILLS, RIVERS, catalogue};

/// Where each title first stands in the HTML cards of a file.
fn positions<const N: usize>(desk: &Desk, name: &str, words: [&str; N]) -> [Option<usize>; N] {
    let page = desk.read(name);
    // The embedded fonts follow the cards, and may spell any word.
    let body = page.split_once("<body").unwrap().1.split("base64,").next().unwrap();
    words.map(|word| body.find(word))
}

#[test]
fn the_format_follows_the_name_unless_it_is_given() {
    let desk = Desk::new();
    for (arguments, name, start) in [
        ("-o a.pdf", "a.pdf", "%pdf-"),
        ("-o a.HTML", "a.HTML", "<!doctype"),
        ("-o a.out --format html", "a.out", "<!doctype"),
        ("--out-dir out", "out/r1.pdf", "%pdf-"),
        ("--out-dir out --format html", "out/r1.html", "<!doctype"),
    ] {
        assert_eq!(desk.run(&format!("cards {arguments}"), RIVERS).code, Some(0));
        assert!(
            fs::read(desk.path(name)).unwrap().to_ascii_lowercase().starts_with(start.as_bytes()),
            "{name}"
        );
    }
    assert_eq!(desk.run("cards -o - --format html", RIVERS).clean(), desk.read("a.HTML"));
}

#[test]
fn wrong_usage_writes_nothing() {
    let desk = Desk::new().with("not-a-font.ttf", "text");
    for (arguments, message) in [
        ("", "--output"),
        ("-o cards.doc", ".pdf or .html"),
        ("-o - --split 5", "--split"),
        ("-o cards.pdf --font not-a-font.ttf", "not-a-font.ttf"),
        ("-o cards.pdf --font absent.ttf", "cannot read absent.ttf"),
    ] {
        desk.run(&format!("cards {arguments}"), RIVERS).ends(2, message);
    }
    assert_eq!(desk.list("."), ["not-a-font.ttf"]);
}

#[test]
fn any_number_of_jobs_gives_the_same_pdf() {
    let desk = Desk::new().with("books.txt", &catalogue(70));
    let [one, four] = [1, 4].map(|jobs| {
        desk.run(&format!("cards books.txt --sheet a4 --jobs {jobs} -o cards.pdf"), "").clean();
        fs::read(desk.path("cards.pdf")).unwrap()
    });
    assert!(one == four);
}

#[test]
fn a_sorted_full_set_files_each_card_under_its_own_heading() {
    let (desk, input) = (Desk::new(), format!("{HILLS}\n{RIVERS}650 #0 $aAquifers\n"));
    desk.run("cards --set full --sort heading -o cards.html", &input).clean();
    let [subject, title] = positions(&desk, "cards.html", ["Rivers", "hills"]);
    assert!(subject.is_some() && subject < title);
    desk.run("cards --set main --sort heading -o cards.html", &input).clean();
    let [author, title] = positions(&desk, "cards.html", ["Rivers", "hills"]);
    assert!(title.is_some() && title < author);
}

#[test]
fn split_numbers_the_files_and_warns_of_those_left_from_a_longer_run() {
    let (desk, titles) = (Desk::new(), ["Ash", "Birch", "Cedar", "Elm", "Fir"]);
    let input = titles.map(|title| format!("245 00 $a{title}\n\n")).concat();
    desk.run("cards --split 2 -o v1.2.html", &input).clean();
    let names = ["v1.2-0001.html", "v1.2-0002.html", "v1.2-0003.html"];
    assert_eq!(desk.list("."), names);
    for (file, name) in names.into_iter().enumerate() {
        let present = positions(&desk, name, titles).map(|at| at.is_some());
        assert_eq!(present, [0, 0, 1, 1, 2].map(|home| home == file));
    }
    desk.run("cards --split 3 -o v1.2.html", &input).ends(0, "v1.2-0003.html and any file after it");
}

#[test]
fn continuation_cards_stay_in_the_file_of_their_first() {
    let desk = Desk::new();
    let long = format!("{RIVERS}500 ## $a{}Finis\n\n{HILLS}", "word ".repeat(400));
    desk.run("cards --split 1 -o cards.html", &long).clean();
    assert_eq!(desk.list("."), ["cards-0001.html", "cards-0002.html"]);
    assert!(positions(&desk, "cards-0001.html", ["Finis"])[0].is_some());
}
