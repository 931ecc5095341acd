// A program written against release 1. It names every public item with its signature, and must never be edited.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use isbd::{
    CardFormat, CardSet, Cards, Diagnostic, Error, Format, InputFormat, Key, Layout, Order, Profile, Reader,
    Record, Records, Renderer, RendererBuilder, Run, Sheet, View,
};

fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}

fn choices<T: Copy + Debug + Display + Eq + Hash + FromStr<Err = Error>>(all: &[T], names: &str) {
    assert_eq!(all.iter().map(T::to_string).collect::<Vec<_>>().join(" "), names);
    assert_eq!(names.split(' ').map(|name| name.parse().ok()).collect::<Option<Vec<T>>>().as_deref(), Some(all));
}

fn traits() {
    fn default<T: Default>() {}
    fn sent<T: Debug + Send + Unpin + 'static>() {}
    fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    fn ordered<T: Ord + Hash>() {}
    fn shown<T: Display + Eq>() {}
    fn error<T: std::error::Error + Send + Sync + 'static>() {}
    fn records<T: FusedIterator<Item = Result<Record, Error>>>() {}
    value::<(Renderer, RendererBuilder, Record, Profile, Reader, Key, Diagnostic)>();
    default::<(RendererBuilder, Record, Profile, Reader, Cards)>();
    sent::<(Records<std::fs::File>, Run<Vec<u8>>)>();
    shared::<Cards>();
    ordered::<Key>();
    shown::<Diagnostic>();
    error::<Error>();
    records::<Records<&[u8]>>();

    choices(&[Format::default(), Format::Text, Format::Html, Format::Json], "text text html json");
    choices(&[View::default(), View::Isbd, View::Labelled, View::Brief], "isbd isbd labelled brief");
    choices(&[Layout::default(), Layout::Paragraphs, Layout::RunIn], "paragraphs paragraphs run-in");
    choices(&[Order::default(), Order::Title, Order::Heading, Order::CallNumber], "title title heading call-number");
    choices(&[CardSet::default(), CardSet::Main, CardSet::Full, CardSet::Shelf], "main main full shelf");
    choices(&[Sheet::default(), Sheet::Card, Sheet::A4, Sheet::Letter], "card card a4 letter");
    choices(&[CardFormat::default(), CardFormat::Pdf, CardFormat::Html], "pdf pdf html");
    use InputFormat::{Aleph, Iso2709, Json, Mrk, Notation, Xml, Yaz};
    choices(&[Notation, Iso2709, Xml, Json, Mrk, Aleph, Yaz], "notation iso2709 marcxml json mrk aleph yaz");
}

fn reading() -> Result<(), Error> {
    let reader: Reader = Reader::new().format(InputFormat::Notation).encoding("utf-8")?.blank('_');
    let record: Record = reader.parse("001 b7\n100 1# $aWalton,_Izaak")?;
    let (id, line): (Cow<'_, str>, Option<u64>) = (record.id(), record.line());
    let warnings: &[Diagnostic] = record.warnings();
    assert_eq!((&*id, line, warnings[0].code()), ("b7", Some(1), "no-title"));

    let mut records: Records<&[u8]> = reader.read("001 b7\n245 1? $aRivers\n\n245 00 $aLakes".as_bytes());
    let Some(Err(error)) = records.next() else { unreachable!("the first record is damaged") };
    assert!(matches!(records.next(), Some(Ok(_))) && records.next().is_none());
    let (trailing, of_writer): (&[Diagnostic], Option<&io::Error>) = (records.trailing_warnings(), error.io_error());
    assert!(trailing.is_empty() && of_writer.is_none());

    let fault: &Diagnostic = &error.diagnostics()[0];
    let words: [&str; 3] = [fault.code(), fault.cause(), fault.remedy()];
    let numbers: [Option<u64>; 4] = [fault.record(), fault.line(), fault.column(), fault.byte()];
    let (id, _tag): (Option<&str>, Option<&str>) = (fault.id(), fault.tag());
    assert!(fault.is_error() && !words.contains(&""));
    assert_eq!((words[0], numbers, id), ("syntax", [1, 2, 6, 12].map(Some), Some("b7")));
    Ok(())
}

fn rendering() -> Result<(), Error> {
    let mut record = Record::new();
    let _: &mut Record = record
        .set_leader("00000nam a2200000 i 4500")?
        .add_control_field("001", "b7")?
        .add_field::<&str>("245", ['1', '4'], [('a', "The river"), ('b', "a history")])?;
    let staff: Profile = Profile::parse("[display]\nstaff = true")?;
    assert!(staff.is_staff());
    let builder: RendererBuilder = Renderer::builder().language("en").profile(staff.into_public());
    let renderer: Renderer =
        builder.format(Format::Text).view(View::Isbd).layout(Layout::RunIn).standalone(false).build()?;

    let (mut text, mut bytes): (String, Vec<u8>) = (renderer.render(&record), Vec::new());
    renderer.render_into(&record, &mut text);
    renderer.write(&record, &mut bytes)?;
    assert_eq!((text, &bytes[..]), ("The river : a history\n".repeat(2), &b"The river : a history\n"[..]));

    let key: Key = renderer.key(&record, Order::Title);
    let (form, bytes, warnings): (&str, &[u8], &[Diagnostic]) = (key.form(), key.as_bytes(), key.warnings());
    assert!(form.starts_with("river") && !bytes.is_empty() && warnings.is_empty());
    let (version, css): (u32, &'static str) = (Key::VERSION, isbd::stylesheet());
    assert!(version == 1 && css.contains(".isbd-heading"));
    Ok(())
}

fn runs() -> Result<(), Error> {
    let renderer = Renderer::builder().build()?;
    let (rivers, lakes) = (Record::parse("245 00 $aRivers")?, Record::parse(b"245 00 $aLakes")?);

    // A writer need be neither `Send` nor `'static`.
    let mut text = Vec::new();
    let mut run: Run<&mut dyn io::Write> = renderer.displays(&mut text as &mut dyn io::Write).sorted(Order::Title);
    let warnings: Vec<Diagnostic> = run.add(&rivers)?;
    run.add(&lakes)?;
    let size: usize = run.size();
    assert!(warnings.is_empty() && size > 0);
    run.finish()?;
    assert_eq!(text, b"Lakes\n\nRivers\n");

    let mut run: Run<Vec<u8>> = renderer.keys::<Vec<u8>>(Order::Title, Vec::new());
    run.add(&rivers)?;
    assert!(run.finish()?.starts_with(b"1\t"));

    assert!(Cards::new().font(b"no font".to_vec()).is_err());
    let cards: Cards = Cards::new().set(CardSet::Main).sheet(Sheet::A4).format(CardFormat::Pdf).system_fonts(false);
    let mut run: Run<Vec<u8>> = renderer.cards(&cards, Vec::new())?;
    run.add(&rivers)?;
    let count: usize = run.cards();
    assert!(count == 1 && run.finish()?.starts_with(b"%PDF-"));
    Ok(())
}

fn program() -> Result<(), Error> {
    traits();
    reading()?;
    rendering()?;
    runs()
}
