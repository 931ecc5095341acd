//! Both kinds of list, read back from their HTML.

#![cfg(test)]

use std::collections::{BTreeMap, BTreeSet};

use isbd::{List, ListFormat, ListKind, Order, Profile, Record, Renderer, Sections};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn html(list: List, language: &str, order: Option<Order>, records: &[impl AsRef<str>]) -> String {
    let profile = Profile::parse("[display]\nstaff = true").unwrap();
    let renderer = Renderer::builder().profile(profile).language(language).build().unwrap();
    let run = renderer.list(&list.format(ListFormat::Html).system_fonts(false), Vec::new()).unwrap();
    let mut run = order.into_iter().fold(run, isbd::Run::sorted);
    records.iter().for_each(|record| drop(run.add(&Record::parse(record.as_ref()).unwrap()).unwrap()));
    String::from_utf8(run.finish().unwrap()).unwrap()
}

fn bibliography(sections: Sections, language: &str, records: &[impl AsRef<str>]) -> String {
    html(List::new(ListKind::Bibliography).sections(sections), language, None, records)
}

/// What lies in each element of this name, from its attributes on.
fn elements<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let (start, end) = (format!("<{name}"), format!("</{name}>"));
    let opened = html.split(&start).skip(1).filter(|rest| rest.starts_with([' ', '>']));
    opened.map(|rest| rest.split(&end).next().unwrap()).collect()
}

fn text(element: &str) -> String {
    let parts = element.split('<').map(|part| part.split_once('>').unwrap().1);
    parts.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn headings(html: &str) -> Vec<String> {
    elements(html, "h2").into_iter().map(text).collect()
}

/// The text of each entry, by its number, as far as it stands in one column.
fn entries(html: &str) -> BTreeMap<usize, String> {
    let numbered = elements(html, "p").into_iter().filter_map(|element| {
        let number = element.strip_prefix(" id=\"entry-")?.split('"').next()?;
        Some((number.parse().unwrap(), text(element).strip_prefix(number).unwrap().trim().to_owned()))
    });
    numbered.collect()
}

/// Each heading of the named index, with each number that it links to.
fn index(html: &str, name: &str) -> Vec<(String, usize)> {
    let part = html.split("<h2").skip(1).find(|part| text(part.split("</h2>").next().unwrap()) == name);
    let (mut cited, mut heading) = (Vec::new(), String::new());
    for line in
        elements(part.unwrap_or_default(), "p").into_iter().filter(|line| !line.contains("aria-hidden"))
    {
        let words = text(line.split("<a ").next().unwrap());
        // Numbers that run on into another column have no words before them.
        heading = if words.is_empty() { heading } else { words };
        for link in elements(line, "a") {
            assert!(link.starts_with(&format!(" href=\"#entry-{}\">", text(link))), "{link}");
            cited.push((heading.clone(), text(link).parse().unwrap()));
        }
    }
    cited
}

fn pairs<const N: usize>(expected: [(&str, usize); N]) -> [(String, usize); N] {
    expected.map(|(heading, number)| (heading.to_owned(), number))
}

#[test]
fn czech_entries_and_indexes_follow_the_czech_alphabet() {
    let names = ["Chalupa", "Čapek", "Ibl", "Hus", "Cibulka"];
    let records = names.map(|name| format!("100 1# $a{name}, Jan\n245 10 $aSpisy"));
    let page = bibliography(Sections::Letters, "cs", &records);
    assert_eq!(headings(&page), ["C", "Č", "H", "Ch", "I", "Jmenný rejstřík", "Názvový rejstřík"]);
    let expected =
        [("Cibulka, Jan", 1), ("Čapek, Jan", 2), ("Hus, Jan", 3), ("Chalupa, Jan", 4), ("Ibl, Jan", 5)];
    assert_eq!(index(&page, "Jmenný rejstřík"), pairs(expected));
    assert_eq!(headings(&bibliography(Sections::Letters, "en", &records))[..3], ["C", "H", "I"]);
}

#[test]
fn each_heading_goes_to_its_own_index_without_roles_or_numbering() {
    let page = bibliography(
        Sections::Letters,
        "en",
        &[
            "130 0# $aBeowulf.\n245 14 $aThe tale :$ba version\n490 0# $aOld songs ;$v2\n700 1# $aLee, Ann,$etranslator.",
            "100 1# $aLee, Ann,$eauthor.\n245 10 $aRivers\n490 1# $aSongs ;$v9\n600 10 $aAbel, Tom$xTravel.\n\
             830 #0 $aOld songs ;$v9.",
        ],
    );
    assert_eq!(index(&page, "Name index"), pairs([("Lee, Ann", 1), ("Lee, Ann", 2)]));
    assert_eq!(index(&page, "Title index"), pairs([("Beowulf", 1), ("Rivers", 2), ("The tale", 1)]));
    assert_eq!(index(&page, "Subject index"), pairs([("Abel, Tom – Travel", 2)]));
    assert_eq!(index(&page, "Series index"), pairs([("Old songs", 1), ("Old songs", 2)]));
    assert_eq!(page.matches(">Old songs<").count(), 1);
}

#[test]
fn classes_come_in_their_order_and_the_unclassified_last() {
    let records = [
        "245 00 $aA\n082 04 $a[Fic]\n080 ## $a(437.3)",
        "245 00 $aB\n072 #7 $a821.162.3-3$2Konspekt$925\n082 04 $aC813/.54",
        "245 00 $aC\n072 #7 $a58$2Konspekt$92\n080 ## $a(03)\n080 ## $a633.1\n092 ## $a005.1\n082 04 $a581",
        "245 00 $aD\n072 #7 $aSCI$2bisacsh$93\n952 ## $2ddc$aMAIN$bMAIN$oJ 599.769 REE$p3001",
    ];
    let sections = |sections| headings(&bibliography(sections, "en", &records));
    let konspekt = ["2 Biological sciences", "25 Fiction, poetry and drama", "Unclassified"];
    assert_eq!(sections(Sections::Konspekt)[..3], konspekt);
    let dewey =
        ["000 Computing, information and general works", "500 Science", "800 Literature", "Unclassified"];
    assert_eq!(sections(Sections::Dewey)[..4], dewey);
    let udc =
        ["6 Applied sciences. Medicine. Technology", "8 Language. Linguistics. Literature", "Unclassified"];
    assert_eq!(sections(Sections::Udc)[..3], udc);
}

#[test]
fn an_entry_opens_with_what_it_is_filed_by() {
    let records = [
        "099 ## $aX 1\n100 1# $aLee, Ann\n245 14 $aThe weir",
        "099 ## $aX 2\n100 1# $aMay, Bo\n245 10 $aEels",
    ];
    let first =
        |order| entries(&html(List::new(ListKind::Bibliography), "en", Some(order), &records))[&1].clone();
    assert_eq!(first(Order::Heading), "Lee, Ann The weir X 1");
    assert_eq!(first(Order::Title), "Eels May, Bo X 2");
    assert_eq!(first(Order::CallNumber), "X 1 Lee, Ann The weir");
}

#[test]
fn record_text_and_the_title_stay_text() {
    let record = "245 00 $a<script>x</script>\n952 ## $aA$bA$i<b>1$p3001";
    for kind in [ListKind::Bibliography, ListKind::Accessions] {
        let page = html(List::new(kind).title("</title><b>"), "en", None, &[record]);
        assert!(!page.contains("<script") && !page.contains("<b>") && page.contains("script"));
    }
}

#[test]
fn with_several_libraries_each_call_number_has_its_library() {
    let records = [
        "245 00 $aEels\n910 ## $aXYA001$bA 100$bA 101\n910 ## $aXYG001$bR 7",
        "245 00 $aMills\n910 ## $aXYA001$bA 5",
        "245 00 $aWeirs\n910 ## $aXYG001$bR 8",
    ];
    let entries = |records: &[&str]| {
        entries(&bibliography(Sections::Letters, "cs", records)).into_values().collect::<Vec<_>>()
    };
    assert_eq!(
        entries(&records),
        ["Eels XYA001: A 100, A 101; XYG001: R 7", "Mills XYA001: A 5", "Weirs XYG001: R 8"]
    );
    assert_eq!(entries(&records[1..]), ["Mills XYA001: A 5", "Weirs XYG001: R 8"]);
    assert_eq!(entries(&records[2..]), ["Weirs R 8"]);
}

#[test]
fn a5_has_entries_in_one_column() {
    let page = html(List::new(ListKind::Bibliography).sheet(isbd::Sheet::A5), "en", None, &["245 00 $aEels"]);
    assert!(page.contains("size: 148mm 210mm") && elements(&page, "p")[0].contains("width:118mm"));
}

#[test]
fn a_list_without_records_says_so() {
    assert!(bibliography(Sections::Letters, "en", &[""; 0]).contains("The list has no entries."));
}

fn words() -> impl Strategy<Value = Vec<&'static str>> {
    vec(
        select(&["Abel", "abel", "Čech", "Chata", "Cesta", "1984", "Zima", "Река", "Hora", "Hora Nová"][..]),
        0..4,
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn an_index_cites_just_the_entries_that_have_the_heading(
        records in vec([words(), words(), words(), words()], 1..70),
        language in select(&["cs", "en", "de", "sk"][..]),
    ) {
        let fields = ["700 0#", "740 02", "650 04", "830 #0"];
        let texts = records.iter().enumerate().map(|(id, headings)| {
            let lines = fields.iter().zip(headings).flat_map(|(field, all)| all.iter().map(move |one| format!("\n{field} $a{one}")));
            format!("245 00 $aBook {id}{}", lines.collect::<String>())
        });
        let page = bibliography(Sections::Letters, language, &texts.rev().collect::<Vec<_>>());
        let entries = entries(&page);
        prop_assert!(entries.keys().copied().eq(1..=records.len()));
        let id_of = |number: usize| entries[&number].split(' ').nth(1).unwrap().parse::<usize>().unwrap();
        let mut indexes = headings(&page).into_iter().skip(1);
        for kind in 0..fields.len() {
            let expected = records.iter().enumerate().flat_map(|(id, headings)| {
                let own = (kind == 1).then(|| format!("Book {id}"));
                headings[kind].iter().map(|one| one.to_string()).chain(own).map(move |heading| (heading, id))
            });
            let expected: BTreeSet<_> = expected.collect();
            if !expected.is_empty() {
                let cited = index(&page, &indexes.next().unwrap()).into_iter();
                let mut cited: Vec<_> = cited.map(|(heading, number)| (heading, id_of(number))).collect();
                cited.sort();
                prop_assert_eq!(cited, Vec::from_iter(expected));
            }
        }
    }

    #[test]
    fn every_copy_has_one_row_in_the_order_of_its_number(
        records in vec(vec(proptest::option::weighted(0.9, (2023..2026u32, 1..120u32)), 0..4), 1..40),
    ) {
        let (mut texts, mut expected) = (Vec::new(), Vec::new());
        for (id, copies) in records.iter().enumerate() {
            let mut text = format!("245 00 $aBook {id}");
            for number in copies {
                let written = number.map(|(year, number)| format!("{number}/{year}")).unwrap_or_default();
                let mark = format!("M {}", expected.len());
                text += &format!("\n952 ## $aMAIN$bMAIN$i{written}$o{mark}$p{}$yBK", 3000 + expected.len());
                expected.push((number.unwrap_or((u32::MAX, 0)), [written, format!("Book {id}"), mark]));
            }
            texts.push(text);
        }
        expected.sort_by_key(|(number, _)| *number);
        let page = html(List::new(ListKind::Accessions), "en", None, &texts);
        let rows = elements(&page, "tr").into_iter().map(|row| elements(row, "td")).filter(|cells| !cells.is_empty());
        let rows: Vec<_> = rows.map(|cells| [1, 4, 7].map(|column| text(cells[column]))).collect();
        prop_assert_eq!(rows, expected.into_iter().map(|(_, row)| row).collect::<Vec<_>>());
    }
}
