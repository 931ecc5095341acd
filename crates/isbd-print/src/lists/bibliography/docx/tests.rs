//! The document, unpacked and parsed again.

use std::collections::BTreeMap;
use std::io::Read;

use roxmltree::{Document, Node};

use super::*;
use crate::lists::tests::{citation, plan};
use crate::{ListFormat, Stock};

fn unpacked(mut archive: &[u8]) -> BTreeMap<String, String> {
    let mut members = BTreeMap::new();
    while archive.starts_with(b"PK\x03\x04") {
        let [sum, packed, length] =
            [14, 18, 22].map(|at| u32::from_le_bytes(archive[at..at + 4].try_into().unwrap()));
        let (name, rest) = archive[30..].split_at(archive[26].into());
        let (mut text, mut own_sum) = (String::new(), flate2::Crc::new());
        flate2::read::DeflateDecoder::new(&rest[..packed as usize]).read_to_string(&mut text).unwrap();
        own_sum.update(text.as_bytes());
        assert_eq!([own_sum.sum(), own_sum.amount()], [sum, length]);
        members.insert(String::from_utf8(name.into()).unwrap(), text);
        archive = &rest[packed as usize..];
    }
    members
}

fn named<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |node| node.tag_name().name() == name)
}

/// That attribute of each element of this name.
fn values<'a>(node: Node<'a, 'a>, name: &'a str, attribute: &'a str) -> Vec<&'a str> {
    named(node, name)
        .filter_map(|node| Some(node.attributes().find(|it| it.name() == attribute)?.value()))
        .collect()
}

#[test]
fn every_paragraph_has_a_named_style_and_record_text_stays_text() {
    let mut book = ListPlan { format: ListFormat::Docx, ..plan("<Mills> & \u{FFFF}\u{1}weirs", Stock::A5) }
        .bibliography();
    book.section("L");
    let number = book.entry(&citation(&["Lee, Ann", "</w:t>Eels", "נהר", "A 1"].map(String::from)));
    book.index("Names");
    book.initial("L", true);
    book.cite("Lee, Ann", &[number, number]);
    let members = unpacked(&book.finish(&mut Vec::new()).bytes);
    let parts: BTreeMap<&str, Document<'_>> =
        members.iter().map(|(name, text)| (name.as_str(), Document::parse(text).unwrap())).collect();

    let body = parts["word/document.xml"].root();
    let paragraphs = named(body, "p").filter_map(|paragraph| {
        let text: String = named(paragraph, "t").filter_map(|text| text.text()).collect();
        Some(format!("{}: {text}", values(paragraph, "pStyle", "val").first()?))
    });
    let expected = [
        "Title: <Mills> & \u{FFFD}weirs",
        "Subtitle: <Mills> & \u{FFFD}weirs",
        "SectionHeading: L",
        "EntryHeading: 1Lee, Ann",
        "EntryText: </w:t>Eels. – נהר",
        "EntrySubjects: Hesla: </w:t>Eels",
        "EntryCallNumber: A 1",
        "IndexTitle: Names",
        "IndexInitial: L",
        "IndexEntry: Lee, Ann\u{2002}1, 1",
    ];
    assert_eq!(paragraphs.collect::<Vec<_>>(), expected);
    let styles = values(parts["word/styles.xml"].root(), "style", "styleId");
    assert!(
        ["pStyle", "rStyle"].iter().flat_map(|name| values(body, name, "val")).all(|id| styles.contains(&id))
    );
    let fields: Vec<&str> = named(body, "instrText").filter_map(|field| field.text()).collect();
    assert_eq!(fields, ["SEQ Entry \\* ARABIC", "REF entry1 \\h", "REF entry1 \\h"]);
    assert_eq!(values(body, "bookmarkStart", "name"), ["entry1"]);
    assert_eq!((values(body, "pgSz", "w"), named(body, "rtl").count()), (vec!["8391"; 2], 1));
}
