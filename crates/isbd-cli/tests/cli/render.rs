//! Formats, languages and profiles.

use crate::{HILLS, RIVERS, WorkDir, catalogue, isbd, json_lines};

#[test]
fn files_and_standard_input_come_in_order_with_one_empty_line_between_records() {
    let dir = WorkDir::new().with("rivers.txt", RIVERS);
    let rivers = "Lee, Ann\nRivers : a history\n";
    assert_eq!(dir.run("render", RIVERS).clean(), rivers);
    assert_eq!(
        dir.run("render rivers.txt - rivers.txt", HILLS).clean(),
        [rivers, "The hills\n", rivers].join("\n")
    );
}

#[test]
fn ordinals_that_serve_as_ids_go_on_across_files() {
    let dir =
        WorkDir::new().with("a.txt", &format!("245 00 $aOne\n\n{RIVERS}")).with("b.txt", "245 00 $aThree\n");
    let lines = json_lines(&dir.run("render --format json a.txt b.txt", "").clean());
    assert_eq!(lines.iter().map(|line| &line["id"]).collect::<Vec<_>>(), ["1", "r1", "3"]);
    assert_eq!(lines[2]["text"], "Three");
}

#[test]
fn a_standalone_document_has_one_frame_around_all_records() {
    let page = isbd("render --standalone", &catalogue(1500)).clean().to_lowercase();
    assert!(page.starts_with("<!doctype html>") && page.trim_end().ends_with("</html>"));
    assert_eq!((page.matches("<html").count(), page.matches("book 0").count()), (1, 215));
    isbd("render --standalone --format json", RIVERS).ends(2, "--standalone");
}

#[test]
fn view_layout_and_language_reach_the_engine() {
    let record = format!("{RIVERS}300 ## $a9 p.\n520 ## $aWater.\n");
    assert_eq!(isbd("render --view brief", &record).clean().lines().count(), 1);
    assert!(isbd("render --layout run-in", &record).clean().contains("a history. – 9 p."));
    assert!(isbd("render --view labelled --lang cs", &record).clean().contains("Název"));
    isbd("render --lang xx", &record).ends(2, "xx");
}

#[test]
fn input_options_reach_the_reader() {
    assert_eq!(isbd("render --blank _", "245 00 $aRivers_:$ba history").clean(), "Rivers : a history\n");
    assert_eq!(isbd("render --from marcxml", RIVERS).code, Some(2));
    let dir = WorkDir::new();
    std::fs::write(dir.path("old.txt"), b"245 00 $a\xd8eky").unwrap();
    assert_eq!(dir.run("render --encoding windows-1250 old.txt", "").clean(), "Řeky\n");
}

#[test]
fn the_printed_profile_is_the_default_one() {
    let dir = WorkDir::new().with("library.toml", &isbd("profile", "").clean());
    assert_eq!(dir.run("render --profile library.toml", RIVERS).clean(), isbd("render", RIVERS).clean());
}

#[test]
fn the_printed_profile_has_the_settings_and_no_labels() {
    let profile = isbd("profile", "").clean();
    assert!(profile.contains("[display]") && profile.contains("[cards]"), "{profile}");
    assert!(!profile.contains("role.aut") && profile.lines().count() < 300, "{profile}");
}

#[test]
fn the_labels_of_one_language_are_a_profile_to_edit() {
    let (settings, czech) = (isbd("profile", "").clean(), isbd("profile --labels cs", "").clean());
    assert_eq!(czech.matches("\n[labels.").count(), 1);
    let dir = WorkDir::new()
        .with("same.toml", &czech)
        .with("own.toml", &(settings + &czech.replace("\"Název\"", "\"Titul\"")));
    let shown =
        |profile| dir.run(&format!("render --view labelled --lang cs --profile {profile}"), HILLS).clean();
    assert_eq!([shown("same.toml"), shown("own.toml")], ["Název: The hills\n", "Titul: The hills\n"]);
    isbd("profile --labels tlh", "").ends(2, "there are no labels for `tlh`");
}

#[test]
fn a_bad_profile_is_named_with_its_line() {
    let dir = WorkDir::new().with("library.toml", "\n\nnonsense = 1\n");
    dir.run("render --profile library.toml", RIVERS).ends(2, "library.toml").ends(2, "line 3");
    dir.run("render --profile absent.toml", RIVERS).ends(2, "cannot read absent.toml");
}
