//! What the examples in the documentation do not show.

use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};

use isbd::{Diagnostic, Error, Format, Key, Order, Profile, Reader, Record, Records, Renderer, Run};

type Outcome = Result<(), Error>;

#[test]
fn the_types_cross_threads() {
    fn shared<T: Send + Sync + Clone + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn sent<T: Send>() {}
    fn error<T: std::error::Error + Send + Sync + 'static>() {}
    shared::<(Renderer, Record, Profile, Reader, Key, Diagnostic)>();
    sent::<(Records<std::fs::File>, Run<Vec<u8>>)>();
    error::<Error>();
}

#[test]
fn a_built_record_shows_as_the_typed_one() -> Outcome {
    let typed =
        Record::parse("LDR 00000nam a2200000 i 4500\n001 b7\n100 1# $aČapek, Karel\n245 10 $aKrakatit")?;
    let mut built = Record::new();
    built
        .set_leader("00000nam a2200000 i 4500")?
        .add_control_field("001", "b7")?
        .add_field("100", ['1', '#'], [('a', "C\u{30c}apek, Karel")])?
        .add_field("245", ['1', '0'], vec![('a', String::from("Krakatit"))])?;
    let renderer = Renderer::builder().format(Format::Json).build()?;
    assert_eq!(renderer.render(&built), renderer.render(&typed));
    Ok(())
}

#[test]
fn a_refused_field_leaves_the_record_as_it_was() -> Outcome {
    let mut record = Record::parse("245 00 $aRivers")?;
    assert!(record.add_field("500", [' ', ' '], [('a', "Half"), ('č', "wrong")]).is_err());
    assert!(record.add_field("500", ['\n', ' '], [('a', "Half")]).is_err());
    assert!(record.add_field("50", [' ', ' '], [('a', "Half")]).is_err());
    assert!(record.add_field("008", [' ', ' '], [('a', "Half")]).is_err());
    assert_eq!(Renderer::builder().build()?.render(&record), "Rivers\n");
    Ok(())
}

#[test]
fn a_delimiter_in_built_text_starts_no_subfield() -> Outcome {
    let mut record = Record::new();
    record.add_field("245", ['0', '0'], [('a', "Rivers\u{1f}cand lakes")])?;
    assert_eq!(Renderer::builder().build()?.render(&record), "Rivers cand lakes\n");
    Ok(())
}

#[test]
fn records_without_a_control_number_get_distinct_ids_in_a_run() -> Outcome {
    let mut run = Renderer::builder().build()?.keys(Order::Title, Vec::new());
    for title in ["245 00 $aRivers", "245 00 $aLakes"] {
        run.add(&Record::parse(title)?)?;
    }
    let listing = String::from_utf8(run.finish()?).unwrap();
    assert_eq!(listing.lines().map(|line| &line[..2]).collect::<Vec<_>>(), ["1\t", "2\t"]);
    Ok(())
}

#[test]
fn the_first_record_decides_the_alphabet_of_a_run() -> Outcome {
    let (czech, english) = (Record::parse("040 ## $bcze\n245 00 $aChaty")?, Record::parse("245 00 $aHills")?);
    let renderer = Renderer::builder().build()?;
    for (records, expected) in
        [([&czech, &english], "Hills\n\nChaty\n"), ([&english, &czech], "Chaty\n\nHills\n")]
    {
        let mut run = renderer.displays(Vec::new()).sorted(Order::Title);
        records.into_iter().try_for_each(|record| run.add(record).map(drop))?;
        assert_eq!(run.finish()?, expected.as_bytes());
    }
    Ok(())
}

#[test]
fn a_filing_warning_comes_once_and_with_its_place() -> Outcome {
    let mut run = Renderer::builder().build()?.keys(Order::Title, io::sink()).sorted(Order::Title);
    let warnings = run.add(&Record::parse("\n001 b7\n245 12 $aThe river")?)?;
    let places: Vec<_> = warnings.iter().map(|one| (one.record(), one.id(), one.tag(), one.line())).collect();
    assert_eq!(places, [(Some(1), Some("b7"), Some("245"), Some(2))]);
    Ok(())
}

#[test]
fn a_failing_input_costs_only_the_records_after_it() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let outcomes: Vec<_> = Reader::new().read("245 00 $aRivers\n\n".as_bytes().chain(Broken)).collect();
    let [Ok(_), Err(error)] = &outcomes[..] else { panic!("{outcomes:?}") };
    assert_eq!(error.diagnostics()[0].code(), "unreadable");
    assert!(error.to_string().contains("the disk is gone"));
}

#[test]
fn only_a_staff_profile_shows_private_notes() -> Outcome {
    let record = Record::parse("245 00 $aRivers\n541 0# $aA secret donor")?;
    let staff = Profile::parse("[display]\nstaff = true")?;
    let shows =
        |profile| Renderer::builder().profile(profile).build().unwrap().render(&record).contains("secret");
    assert_eq!([Profile::default(), staff.clone(), staff.into_public()].map(shows), [false, true, false]);
    Ok(())
}

#[test]
fn a_choice_is_parsed_from_its_name_and_written_as_it() {
    fn named<T: std::str::FromStr<Err = isbd::Error> + std::fmt::Display + std::fmt::Debug + PartialEq>(
        choice: T,
        name: &str,
    ) {
        assert_eq!(choice.to_string(), name);
        assert_eq!(name.parse::<T>().unwrap(), choice);
        assert!("none such".parse::<T>().is_err());
    }
    named(isbd::Format::Html, "html");
    named(isbd::View::Labelled, "labelled");
    named(isbd::Style::Ifla, "ifla");
    named(isbd::Layout::RunIn, "run-in");
    named(isbd::Order::CallNumber, "call-number");
    named(isbd::InputFormat::Xml, "marcxml");
    named(isbd::Rules::Czech, "czech");
    named(isbd::Rules::CzechMinimal, "czech-minimal");
    named(isbd::Severity::Hint, "hint");
    named(isbd::FindingFormat::Json, "json");
    #[cfg(feature = "print")]
    {
        named(isbd::CardSet::Shelf, "shelf");
        named(isbd::Sheet::A4, "a4");
        named(isbd::CardFormat::Pdf, "pdf");
        named(isbd::ListKind::Accessions, "accessions");
        named(isbd::ListFormat::Csv, "csv");
        named(isbd::Sections::Udc, "udc");
    }
}

#[test]
#[cfg(feature = "print")]
fn cards_take_only_fonts_and_can_do_without_the_systems() {
    assert!(isbd::Cards::new().font(b"not a font".to_vec()).is_err());
    let cards = isbd::Cards::new().system_fonts(false);
    let mut run = isbd::Renderer::builder().build().unwrap().cards(&cards, std::io::sink()).unwrap();
    let warnings = run.add(&isbd::Record::parse("245 00 $a紅樓夢").unwrap()).unwrap();
    assert_eq!(warnings[0].code(), "missing-glyph");
}
