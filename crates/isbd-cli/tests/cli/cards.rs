//! Cards: formats, sets, numbered files and fonts.

use std::fs;

use crate::{HILLS, RIVERS, WorkDir, catalogue};

/// Where each title first stands in the HTML cards of a file.
fn positions<const N: usize>(dir: &WorkDir, name: &str, words: [&str; N]) -> [Option<usize>; N] {
    let page = dir.read(name);
    // The embedded fonts follow the cards, and may spell any word.
    let body = page.split_once("<body").unwrap().1.split("base64,").next().unwrap();
    words.map(|word| body.find(word))
}

#[test]
fn the_format_follows_the_name_unless_it_is_given() {
    let dir = WorkDir::new();
    for (arguments, name, start) in [
        ("-o a.pdf", "a.pdf", "%pdf-"),
        ("-o a.HTML", "a.HTML", "<!doctype"),
        ("-o a.out --format html", "a.out", "<!doctype"),
        ("--out-dir out", "out/r1.pdf", "%pdf-"),
        ("--out-dir out --format html", "out/r1.html", "<!doctype"),
    ] {
        assert_eq!(dir.run(&format!("cards {arguments}"), RIVERS).code, Some(0));
        assert!(
            fs::read(dir.path(name)).unwrap().to_ascii_lowercase().starts_with(start.as_bytes()),
            "{name}"
        );
    }
    assert_eq!(dir.run("cards -o - --format html", RIVERS).unnumbered(), dir.read("a.HTML"));
}

#[test]
fn wrong_usage_writes_nothing() {
    let dir = WorkDir::new().with("not-a-font.ttf", "text");
    for (arguments, message) in [
        ("", "--output"),
        ("-o cards.doc", ".pdf or .html"),
        ("-o - --split 5", "--split"),
        ("-o cards.pdf --stock avery", "choose avery-5160"),
        ("-o cards.pdf --stock avery-5167", "too small for cards"),
        ("-o cards.pdf --stock avery-5388 --sheet a4", "--sheet"),
        ("-o cards.pdf --stock avery-5388 --skip 3", "which holds 3"),
        ("-o cards.pdf --font not-a-font.ttf", "not-a-font.ttf"),
        ("-o cards.pdf --font absent.ttf", "cannot read absent.ttf"),
    ] {
        dir.run(&format!("cards {arguments}"), RIVERS).ends(2, message);
    }
    assert_eq!(dir.list("."), ["not-a-font.ttf"]);
}

#[test]
fn any_number_of_jobs_gives_the_same_pdf() {
    let dir = WorkDir::new().with("books.txt", &catalogue(70));
    let [one, four] = [1, 4].map(|jobs| {
        dir.run(&format!("cards books.txt --sheet a4 --jobs {jobs} -o cards.pdf"), "").unnumbered();
        fs::read(dir.path("cards.pdf")).unwrap()
    });
    assert!(one == four);
}

#[test]
fn a_sorted_full_set_files_each_card_under_its_own_heading() {
    let (dir, input) = (WorkDir::new(), format!("{HILLS}\n{RIVERS}650 #0 $aAquifers\n"));
    dir.run("cards --set full --sort heading -o cards.html", &input).unnumbered();
    let [subject, title] = positions(&dir, "cards.html", ["Rivers", "hills"]);
    assert!(subject.is_some() && subject < title);
    dir.run("cards --set main --sort heading -o cards.html", &input).unnumbered();
    let [author, title] = positions(&dir, "cards.html", ["Rivers", "hills"]);
    assert!(title.is_some() && title < author);
}

#[test]
fn split_numbers_the_files_and_warns_of_those_left_from_a_longer_run() {
    let (dir, titles) = (WorkDir::new(), ["Ash", "Birch", "Cedar", "Elm", "Fir"]);
    let input = titles.map(|title| format!("245 00 $a{title}\n\n")).concat();
    dir.run("cards --split 2 -o v1.2.html", &input).unnumbered();
    let names = ["v1.2-0001.html", "v1.2-0002.html", "v1.2-0003.html"];
    assert_eq!(dir.list("."), names);
    for (file, name) in names.into_iter().enumerate() {
        let present = positions(&dir, name, titles).map(|at| at.is_some());
        assert_eq!(present, [0, 0, 1, 1, 2].map(|home| home == file));
    }
    dir.run("cards --split 3 -o v1.2.html", &input).ends(0, "v1.2-0003.html and any file after it");
}

#[test]
fn continuation_cards_stay_in_the_file_of_their_first() {
    let dir = WorkDir::new();
    let long = format!("{RIVERS}500 ## $a{}Finis\n\n{HILLS}", "word ".repeat(400));
    dir.run("cards --split 1 -o cards.html", &long).unnumbered();
    assert_eq!(dir.list("."), ["cards-0001.html", "cards-0002.html"]);
    assert!(positions(&dir, "cards-0001.html", ["Finis"])[0].is_some());
}

/// The left and top of each card in an HTML file, sheet by sheet.
fn corners(page: &str) -> Vec<Vec<&str>> {
    let sheets = page.split("<div class=\"isbd-sheet\">").skip(1);
    sheets
        .map(|sheet| sheet.split("<article").skip(1).filter_map(|card| card.split('"').nth(5)).collect())
        .collect()
}

#[test]
fn cards_start_after_the_used_places_of_the_first_sheet() {
    let (dir, input) = (WorkDir::new(), "245 00 $aAsh\n\n".repeat(4));
    dir.run("cards --stock avery-5388 --skip 2 --split 3 -o c.html", &input).unnumbered();
    // Three cards of 5 by 3 inches, 1.75 inches from the left of a Letter sheet and 1 from its top.
    let [top, middle, foot] = ["25.4", "101.6", "177.8"].map(|top| format!("left:44.45mm;top:{top}mm"));
    let first = dir.read("c-0001.html");
    assert!(first.contains("size: 215.9mm 279.4mm") && first.contains("width: 127mm; height: 76.2mm"));
    assert_eq!(corners(&first), [vec![&foot], vec![&top, &middle]]);
    assert_eq!(corners(&dir.read("c-0002.html")), [[&top]]);
}

#[test]
fn a_test_sheet_outlines_the_places_of_the_profiles_stock_with_its_offset() {
    let profile = "[cards]\noffset = [1, -2]\n[stock.ours]\npage = 'a4'\nsize = [120, 70]\npitch = [120, 100]\nmargins = [10, 30]";
    let dir = WorkDir::new().with("p.toml", profile);
    let run = |more: &str, input| {
        dir.run(&format!("cards --profile p.toml --stock ours --format html -o -{more}"), input).unnumbered()
    };
    let sheet = run(" --test-sheet", "");
    for top in [28, 128] {
        assert!(sheet.contains(&format!(r#"<rect x="11mm" y="{top}mm" width="120mm" height="70mm"/>"#)));
    }
    assert_eq!(sheet.matches("<rect").count(), 2);
    assert_eq!(corners(&run("", RIVERS)), [["left:11mm;top:28mm"]]);
}

/// The text of each line of each card that `isbd cards` makes with these arguments.
fn cards(dir: &WorkDir, arguments: &str, input: &str) -> Vec<Vec<String>> {
    let outcome = dir.run(&format!("cards --format html -o - {arguments}"), input);
    assert_eq!(outcome.code, Some(0));
    let text = |line: &str| line.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect();
    let lines = |card: &str| card.lines().filter(|line| line.starts_with("<p ")).map(text).collect();
    outcome.out.split("<article").skip(1).map(lines).collect()
}

#[test]
fn by_heading_sets_interfile_and_by_title_they_stay_together() {
    let input = "100 1# $aMarsh, Ada\n245 14 $aThe salt road\n650 #0 $aWalking.\n700 1# $aAbel, Tom.\n\n\
                 100 1# $aTarn, Ben\n245 10 $aBecks\n650 #0 $aRivers.\n";
    let tops = |order: &str| {
        let cards = cards(&WorkDir::new(), &format!("--set full --sort {order}"), input);
        cards.iter().map(|lines| lines[0].as_str()).collect::<Vec<&str>>().join("|")
    };
    assert_eq!(tops("heading"), "Abel, Tom|Becks|Marsh, Ada|RIVERS|The salt road|Tarn, Ben|WALKING");
    assert_eq!(tops("title"), "Tarn, Ben|RIVERS|Becks|Marsh, Ada|WALKING|Abel, Tom|The salt road");
}

#[test]
fn each_shelf_card_files_under_its_own_call_number() {
    let input =
        "245 00 $aAsh\n952 ## $aMAIN$oC 3$p1\n952 ## $aEAST$oA 1$p2\n\n245 00 $aElm\n952 ## $aMAIN$oB 2$p3\n";
    let shelf_list = |more: &str| {
        let cards = cards(&WorkDir::new(), &format!("--set shelf --sort call-number{more}"), input);
        cards.iter().map(|lines| lines[..3].join(" ")).collect::<Vec<String>>()
    };
    assert_eq!(shelf_list(""), ["A 1 Ash EAST", "B 2 Elm MAIN", "C 3 Ash MAIN"]);
    assert_eq!(shelf_list(" --library MAIN"), ["B 2 Elm MAIN", "C 3 Ash MAIN"]);
}
