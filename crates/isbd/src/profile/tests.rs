use super::*;

fn refusal(text: &str) -> String {
    Profile::parse(text).unwrap_err().to_string()
}

#[test]
fn the_printed_defaults_are_the_defaults() {
    assert_eq!(Profile::parse(Profile::defaults()).unwrap(), Profile::default());
}

#[test]
fn the_printed_labels_are_the_built_in_ones() {
    assert!(Profile::labels("cs").unwrap().contains("\n\"505.0\" = \"Obsahuje:\"\n"));
    for language in ["en", "cs", "de", "sk"] {
        let printed = Profile::labels(language).unwrap();
        assert_eq!(Profile::parse(&printed).unwrap().describe.labels(language), Some(printed));
    }
    assert!(Profile::labels("pl").unwrap_err().to_string().ends_with("choose en, cs, de, sk"));
}

#[test]
fn a_slip_is_refused_with_its_line_and_the_nearest_right_word() {
    for (text, place, word) in [
        ("[display]\n\nhied = []", "line 3", "`hide`"),
        ("[dispaly]", "line 1", "`display`"),
        ("[display]\nscript = \"orginal\"", "line 2", "`original`"),
        ("[display]\nhide = [\n\"245h\",\n\"5O5\"]", "line 4", "`505`"),
        ("[cards]\ntype_size = 9", "line 2", "`type-size`"),
        ("[labels.cs]\ncaption.titel = \"x\"", "line 2", "`caption.title`"),
        ("[labels.cs]\n505.blnak = \"x\"", "line 2", "`505.blank`"),
        ("[labels.cz]\n505.0 = \"x\"", "line 1", "`cs`"),
    ] {
        let message = refusal(text);
        assert!(message.starts_with(place) && message.contains(&format!("did you mean {word}")), "{message}");
    }
}

#[test]
fn a_key_outside_its_table_is_sent_there() {
    assert!(refusal("staff = true").contains("belongs under `[display]`"));
}

#[test]
fn impossible_values_are_refused_with_their_line() {
    for text in [
        "[links]\nname = \"javascript:alert({query})\"",
        "[links]\nname = \"https://opac.example/search\"",
        "[cards]\nwidth = 4",
        "\n[stock.own]\nsize = [2, 1]",
        "[check]\noff = ['no-such-rule']",
        "[labels.en]\n505.0 = 7",
        "[labels.en]\n505.0 = \"two\\nlines\"",
        "[display]\ndash = \"\\n\"",
        "\nversion = 2",
    ] {
        assert!(refusal(text).starts_with("line 2: "), "{text}");
    }
}

#[test]
fn what_windows_editors_save_is_read() {
    let text = "\u{feff}[display]\r\nstaff = true\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(Profile::parse(text.as_bytes()).unwrap().is_staff());
    assert!(Profile::parse(&utf16).unwrap().is_staff());
    assert!(Profile::parse(b"\n# \xe8esky").unwrap_err().to_string().starts_with("line 2"));
}
