//! Character encodings.

use encoding_rs::{ISO_8859_2, WINDOWS_1250};
use isbd_read::{Encoding, Options, Source};

use crate::{read, read_with, titled};

#[test]
fn marc8_has_all_its_scripts() {
    for (bytes, text) in [
        (&b"Dvo\xe9r\xe2ak, \xa1\xe2od\xe2z"[..], "Dvořák, Łódź"),
        (b"Vi\xf2\xe3et, n\xe3\xe2eu, n\xe2\xe3eu", "Việt, nếu, nếu"),
        (b"\xebt\xecsar\xa7", "t\u{361}sarʹ"),
        (b"\x1b(NmIR\x1b(B \x1b)Q\xc4\x1b)!E \xe8a", "Мир ё ä"),
        (b"\x1b(Sabd\x1b(B \x1bga\x1bs", "αβγ α"),
        (b"\x1b(2ylem\x1b(B", "שלום"),
        (b"\x1b(3cJGH\x1b(B", "كتاب"),
        (b"\x1b$1!04!BX\x1b(B", "中文"),
        (b"H\x1bb2\x1bsO, m\x1bp3\x1bs", "H₂O, m³"),
        (b"&#x0416;&#x1D11E; &#xZ; &#x1F;", "Ж𝄞 &#xZ; &#x1F;"),
        (b"\x88The \x89river", "\u{98}The \u{9c}river"),
    ] {
        let reading = read(titled(' ', bytes));
        assert_eq!(reading.records, [format!("245 00 ‡a{text}")]);
        assert_eq!(reading.codes(), [""; 0], "{text}");
    }
}

#[test]
fn a_script_does_not_run_into_the_next_subfield() {
    let reading = read(titled(' ', b"\x1b(NmIR\x1fbpoems"));
    assert_eq!(reading.records, ["245 00 ‡aМир‡bpoems"]);
    assert_eq!(reading.codes(), ["bad-escape"]);
}

#[test]
fn the_bytes_are_believed_over_the_leader() {
    for (bytes, text, code) in [
        (&b"Dvo\xe9r\xe2ak"[..], "Dvořák", "encoding-guessed"),
        (b"H\x1bb2\x1bsO", "H₂O", "encoding-mismatch"),
        ("Čistá H\x1bb2\x1bsO".as_bytes(), "Čistá H₂O", "bad-escape"),
        (b"fran\xf8\xbf\xbf\xbf\xb9ais", "fran\u{fffd}ais", "bad-byte"),
    ] {
        let reading = read(titled('a', bytes));
        assert_eq!((reading.codes(), reading.records), (vec![code], vec![format!("245 00 ‡a{text}")]));
    }
}

#[test]
fn the_two_czech_code_pages_are_told_apart_on_one_title() {
    let titles = [
        "Babička",
        "Naše město",
        "Život a dílo",
        "Šest žen",
        "Síť",
        "Muž",
        "Máj",
        "Dům",
        "Tři sestry",
        "Škola",
        "Píseň",
        "Štěstí",
    ];
    for (title, encoding) in titles.into_iter().flat_map(|title| [(title, WINDOWS_1250), (title, ISO_8859_2)])
    {
        let bytes = encoding.encode(title).0;
        for input in [titled(' ', &bytes), titled('a', &bytes), [b"245 00 $a", &bytes[..]].concat()] {
            let reading = read(input);
            assert_eq!(reading.records, [format!("245 00 ‡a{title}")], "{}", encoding.name());
            assert_eq!(reading.codes(), ["encoding-guessed"], "{title}");
        }
    }
}

#[test]
fn a_named_encoding_is_obeyed_without_a_warning() {
    for (name, bytes, text) in [
        ("ISO_8859-7", &b"245 00 $a\xe1\xe2\xe3"[..], "αβγ"),
        ("shift_jis", b"245 00 $a\x90\xec", "川"),
        ("win1250", b"245 00 $a\xe8", "č"),
        ("MARC8", b"245 00 $a\xe8a", "ä"),
        ("utf-16be", b"\x002\x004\x005\x00$\x00a\x01\x0d", "č"),
    ] {
        let reading =
            read_with(bytes, &Options { encoding: Some(name.parse().unwrap()), ..Options::default() });
        assert!(
            reading.records[0].ends_with(&format!("‡a{text}")) && reading.diagnostics.is_empty(),
            "{name}"
        );
    }
    assert!("klingon".parse::<Encoding>().unwrap_err().contains("windows-1250"));
}

#[test]
fn utf16_without_a_byte_order_mark_is_an_announced_guess() {
    let bytes: Vec<u8> = "245 00 $aŘeky".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let reading = read(bytes);
    assert_eq!(
        (reading.codes(), reading.records),
        (vec!["encoding-guessed"], vec!["245 00 ‡aŘeky".to_owned()])
    );
}

#[test]
fn a_false_xml_declaration_is_overruled() {
    let xml = |label: &str| {
        let field =
            r#"<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Naše řeky</subfield></datafield>"#;
        format!(r#"<?xml version="1.0" encoding="{label}"?><record>{field}</record>"#)
    };
    let legacy = |label| WINDOWS_1250.encode(&xml(label)).0.into_owned();
    for (bytes, code) in [
        (xml("ISO-8859-1").into_bytes(), "encoding-mismatch"),
        (legacy("UTF-8"), "encoding-guessed"),
        (legacy("ISO-8859-2"), "encoding-guessed"),
    ] {
        let reading = read(bytes);
        assert_eq!((reading.codes(), reading.records), (vec![code], vec!["245 00 ‡aNaše řeky".to_owned()]));
    }
}

#[test]
fn a_character_that_is_written_by_its_number_is_resolved() {
    for (position_09, written, meant) in [
        ('a', &b"Ta&#x02bc;rikh &#233; {u6CB3} {U+0416}"[..], "Taʼrikh é 河 Ж"),
        ('a', b"&#xD840;&#xDC00; {uD840}{uDC00}", "𠀀 𠀀"),
        (
            'a',
            b"&#x1F;b &#x1B; &#xD840; &#; &amp; {u12} {under}",
            "&#x1F;b &#x1B; &#xD840; &#; &amp; {u12} {under}",
        ),
        (' ', b"Ta&#x02bc;rikh", "Taʼrikh"),
        (' ', b"\x1b(B\xe2{u0259}", "ə\u{301}"),
        (' ', b"\x1b$1!0!{u6CB3}&#x6D41;!0!\x1b(B", "一河流一"),
        (' ', b"\x1b(NM&#x04D9;R\x1b(B", "мәр"),
    ] {
        let reading = read(titled(position_09, written));
        assert_eq!((reading.codes(), reading.records), (vec![], vec![format!("245 00 ‡a{meant}")]));
    }
    let xml = r#"<record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">&amp;#x416;</subfield></datafield></record>"#;
    assert_eq!(read(xml).records, ["245 00 ‡aЖ"]);
    let mrk = read("=245  00$a{u0416} {esc}{cyril}MIR{esc}{latin} {E2}e {7B} {SHCHcy}{iocy}");
    assert_eq!((mrk.codes(), mrk.records), (vec![], vec!["245 00 ‡aЖ мир é { Щё".to_owned()]));
}

#[test]
fn a_charset_holds_unless_the_bytes_contradict_it() {
    let xml = |title: &[u8]| {
        let start = br#"<?xml version="1.0" encoding="ISO-8859-2"?><record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">"#;
        [start, title, b"</subfield></datafield></record>"].concat()
    };
    let wide: Vec<u8> = "245 00 $aŘeky".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (charset, input, title, codes) in [
        ("windows-1252", titled(' ', b"P\xe9riodique"), "Périodique", &[][..]),
        ("iso-8859-7", b"245 00 $a\xd0\xef\xf4\xe1\xec\xef\xdf".to_vec(), "Ποταμοί", &[]),
        ("windows-1250", xml(b"\xb9"), "ą", &[]),
        ("utf-16", wide, "Řeky", &[]),
        ("utf-8", xml(b"\xb9"), "š", &[]),
        ("iso-8859-1", "245 00 $aŘeky".into(), "Řeky", &["encoding-mismatch"]),
        ("iso-8859-1", titled(' ', b"\x1b(NMIR\x1b(B \xe2e"), "мир e\u{301}", &[]),
    ] {
        let source = Source::new(&input[..], &Options::default()).with_charset(charset.parse().ok());
        let (records, diagnostics) = crate::invariants::read_source(source);
        let records: Vec<_> =
            records.iter().map(|record| crate::invariants::spell(record.as_record())).collect();
        assert_eq!(records, [format!("245 00 ‡a{title}")], "{charset}");
        assert_eq!(diagnostics.iter().map(|found| found.fault.code).collect::<Vec<_>>(), codes, "{charset}");
    }
}
