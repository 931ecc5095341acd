//! Display, filing, checking and cards agree on what a record means.

#![cfg(test)]

use isbd::{CardFormat, Cards, Order, Profile, Record, Renderer, Selection};

fn renderer(profile: &str, language: &str) -> Renderer {
    Renderer::builder().profile(Profile::parse(profile).unwrap()).language(language).build().unwrap()
}

/// The card as HTML, without the embedded fonts, which may spell any word.
fn card(renderer: &Renderer, record: &str) -> String {
    let mut run = renderer.cards(&Cards::new().format(CardFormat::Html), Vec::new()).unwrap();
    run.add(&Record::parse(record).unwrap()).unwrap();
    let page = String::from_utf8(run.finish().unwrap()).unwrap();
    page.split_once("<body").unwrap().1.split("base64,").next().unwrap().to_owned()
}

#[test]
fn a_title_is_filed_as_it_is_shown() {
    let renderer = renderer("", "en");
    for (record, title) in [
        ("245 00 $aUsing cout << x >> y", "Using cout << x >> y"),
        ("245 00 $ARivers", "Rivers"),
        ("880 00 $6(245)-00$aРека", "Река"),
        ("245 00 $6880-01$a<>\n880 00 $6245-01$aРека", "Река"),
    ] {
        let record = Record::parse(record).unwrap();
        assert_eq!(renderer.render(&record).trim_end(), title);
        let plain = Record::parse(format!("245 00 $a{title}")).unwrap();
        for order in [Order::Title, Order::Heading] {
            assert_eq!(renderer.key(&record, order).form(), title);
            assert_eq!(renderer.key(&record, order), renderer.key(&plain, order));
        }
    }
}

#[test]
fn a_person_has_capitals_on_a_czech_card_in_720_as_in_700() {
    let czech = renderer("", "cs");
    for tag in [700, 720] {
        let mut run =
            czech.cards(&Cards::new().set(isbd::CardSet::Full).format(CardFormat::Html), Vec::new()).unwrap();
        run.add(&Record::parse(format!("245 00 $aŘeky\n{tag} 1# $aDvořák, Jan")).unwrap()).unwrap();
        assert!(String::from_utf8(run.finish().unwrap()).unwrap().contains("DVOŘÁK"), "{tag}");
    }
}

#[test]
fn a_selector_does_not_reach_private_text() {
    let record = "245 00 $aRivers\n361 0# $aSecret\n361 1# $aOwner\n852 0# $hQA76$xSecret";
    let renderer = renderer("[display]\nshow = ['3XX']\n[filing]\ncall-number = ['852']", "en");
    let parsed = Record::parse(record).unwrap();
    for text in [renderer.render(&parsed), card(&renderer, record)] {
        assert!(text.contains("Owner") && !text.contains("Secret"), "{text}");
    }
    assert_eq!(renderer.key(&parsed, Order::CallNumber).form(), "QA76");
}

#[test]
fn a_record_is_filed_by_the_year_that_is_shown() {
    let key = |profile: &str, imprint: &str| {
        let record = Record::parse(format!("245 00 $aRivers\n{imprint}")).unwrap();
        renderer(profile, "en").key(&record, Order::Heading).form().to_owned()
    };
    assert_eq!(key("", "264 #4 $c©1999\n264 #1 $c2005"), "Rivers | 2005");
    assert_eq!(key("", "264 #3 $aBrno$c2007\n264 #1 $aLeeds\n264 #1 $c2005"), "Rivers | 2005");
    assert_eq!(key("", "264 #1 $aLeeds\n264 #4 $c©1999"), "Rivers | 1999");
    assert_eq!(key("[display]\nhide = ['260']", "260 ## $c1999\n264 #1 $c2005"), "Rivers | 2005");
    assert_eq!(key("[display]\nhide = ['260c']", "260 ## $aLeeds$c1999"), "Rivers | 1999");
}

#[test]
fn an_isbn_that_the_checker_accepts_finds_its_record() {
    let renderer = renderer("", "en");
    for isbn in ["[0306406152]", "0 306 40615 2 (pbk.)", "ISBN-13: 978-0-306-40615-7", "0‐306‐40615‐2"]
    {
        let record = Record::parse(format!("020 ## $a{isbn}\n245 00 $aRivers")).unwrap();
        assert!(
            renderer.check(&record, isbd::Rules::Marc21).iter().all(|it| it.code() != "bad-isbn"),
            "{isbn}"
        );
        let mut run = renderer.displays(Vec::new()).selected(&Selection::new().ids("0306406152").unwrap());
        run.add(&record).unwrap();
        assert!(run.finish().unwrap().starts_with(b"Rivers"), "{isbn}");
    }
}
