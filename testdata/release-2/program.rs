// A program written against release 2, which must never be edited. It names, with its signature, every public item
// that release 2 added to those that ../release-1/program.rs names.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use isbd::{
    CardFormat, Cards, Diagnostic, Error, Finding, FindingFormat, List, ListFormat, ListKind, Order, Reader,
    Record, Renderer, Rules, Run, Sections, Selection, Severity, Sheet, SpineLabels,
};

const BOOKS: &str = "\
001 b1\n245 00 $aRivers\n952 ## $aMAIN$d2025-01-14$i2025/1$o551 RIV$p39001\n\n\
001 b2\n245 00 $aLakes\n952 ## $aEAST$d2025-03-03$i2025/2$o551 LAK$p39002\n\n\
001 b3\n245 1? $aDamaged\n";

fn choices<T: Copy + Debug + Display + Eq + Hash + FromStr<Err = Error>>(all: &[T], names: &str) {
    assert_eq!(all.iter().map(T::to_string).collect::<Vec<_>>().join(" "), names);
    assert_eq!(names.split(' ').map(|name| name.parse().ok()).collect::<Option<Vec<T>>>().as_deref(), Some(all));
}

fn traits() {
    fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn shared<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn default<T: Default>() {}
    fn shown<T: Display + Eq>() {}
    value::<(Finding, Selection)>();
    shared::<(SpineLabels, List)>();
    default::<(Selection, SpineLabels)>();
    shown::<Finding>();

    choices(&[Rules::default(), Rules::Auto, Rules::Marc21, Rules::Czech], "auto auto marc21 czech");
    choices(&[Severity::Error, Severity::Warning, Severity::Hint], "error warning hint");
    choices(&[FindingFormat::default(), FindingFormat::Text, FindingFormat::Json], "text text json");
    choices(&[ListKind::Bibliography, ListKind::Accessions], "bibliography accessions");
    choices(&[ListFormat::default(), ListFormat::Pdf, ListFormat::Html, ListFormat::Csv], "pdf pdf html csv");
    use Sections::{Dewey, Konspekt, Letters, Udc};
    choices(&[Sections::default(), Letters, Konspekt, Dewey, Udc], "letters letters konspekt dewey udc");
}

fn checking(renderer: &Renderer) -> Result<(), Error> {
    let record = Record::parse("001 b7\n020 ## $a0306406153\n245 00 $aRivers")?;
    let findings: Vec<Finding> = renderer.check(&record, Rules::Marc21);
    let Some(finding) = findings.iter().find(|finding| finding.code() == "bad-isbn") else {
        unreachable!("the check digit is wrong")
    };
    let words: [&str; 3] = [finding.code(), finding.cause(), finding.remedy()];
    let names: [Option<&str>; 3] = [finding.member(), finding.id(), finding.tag()];
    let numbers: [Option<u64>; 2] = [finding.record(), finding.line()];
    let severity: Severity = finding.severity();
    assert!(!words.contains(&"") && severity == Severity::Error);
    assert_eq!((names, numbers), ([None, Some("b7"), Some("020")], [Some(1), Some(2)]));

    let mut run: Run<Vec<u8>> = renderer.findings::<Vec<u8>>(Rules::Auto, FindingFormat::Json, Vec::new());
    run.add(&record)?;
    assert!(String::from_utf8_lossy(&run.finish()?).contains(r#""code":"bad-isbn""#));
    Ok(())
}

fn runs(renderer: &Renderer) -> Result<(), Error> {
    // `read` takes an input and a closure that are neither `Send` nor `'static`.
    let faults = std::rc::Rc::new(std::cell::RefCell::new(Vec::new()));
    let selection: Selection = Selection::new().library("MAIN").since("2025-01-01")?.until("2025-01-31")?;
    let mut run: Run<Vec<u8>> = renderer.displays(Vec::new()).selected(&selection);
    let input: &mut dyn std::io::Read = &mut BOOKS.as_bytes();
    let (): () = run.read(&Reader::new(), input, |fault: Diagnostic| faults.borrow_mut().push(fault))?;
    assert_eq!(run.finish()?, b"Rivers\n");
    let fault: Diagnostic = faults.borrow()[0].clone();
    let member: Option<&str> = fault.member();
    assert_eq!((fault.code(), member), ("syntax", None));

    let selection: Selection = Selection::new().ids("b1\n39002\nb9")?;
    let mut run: Run<Vec<u8>> = renderer.displays(Vec::new()).selected(&selection).sorted(Order::Title).sort_on_disk();
    let mut errors = 0;
    let count = |fault: Diagnostic| errors += usize::from(fault.is_error());
    let (): () = run.read_in_parallel(&Reader::new(), BOOKS.as_bytes(), 2_usize, count)?;
    let (text, warnings): (Vec<u8>, Vec<Diagnostic>) = run.finish_with_warnings()?;
    assert_eq!((&text[..], errors, warnings[0].code()), (&b"Lakes\n\nRivers\n"[..], 1, "id-not-found"));
    assert!(Selection::new().ids(vec![b'7']).is_ok() && Selection::new().since("soon").is_err());
    Ok(())
}

fn printed(mut run: Run<Vec<u8>>) -> Result<String, Error> {
    run.read(&Reader::new(), BOOKS.as_bytes(), drop)?;
    Ok(String::from_utf8_lossy(&run.finish()?).into_owned())
}

fn printing(renderer: &Renderer) -> Result<(), Error> {
    let cards: Cards = Cards::new().stock("avery-5388").skip(1_usize).test_sheet(false).system_fonts(false);
    assert!(printed(renderer.cards(&cards, Vec::new())?)?.starts_with("%PDF-"));
    assert!(renderer.cards(&cards.test_sheet(true), Vec::new())?.finish()?.starts_with(b"%PDF-"));

    let refused: Result<SpineLabels, Error> = SpineLabels::new().font(b"no font".to_vec());
    assert!(refused.is_err());
    let labels: SpineLabels = SpineLabels::new().stock("avery-5160").skip(4_usize).pocket(true).test_sheet(false);
    let labels: SpineLabels = labels.format(CardFormat::Html).system_fonts(false);
    assert!(printed(renderer.spine_labels::<Vec<u8>>(&labels, Vec::new())?)?.contains("RIV"));

    let refused: Result<List, Error> = List::new(ListKind::Bibliography).font(b"no font".to_vec());
    assert!(refused.is_err());
    let list: List = List::new(ListKind::Bibliography).sections(Sections::Letters).sheet(Sheet::Letter);
    let list: List = list.title("Water").title(String::from("Waters")).format(ListFormat::Html).system_fonts(false);
    assert!(printed(renderer.list::<Vec<u8>>(&list, Vec::new())?)?.contains("<title>Waters</title>"));
    let register: List = List::new(ListKind::Accessions).format(ListFormat::Csv);
    assert!(printed(renderer.list(&register, Vec::new())?)?.contains("2025/2"));
    Ok(())
}

fn program() -> Result<(), Error> {
    let renderer = Renderer::builder().language("en").build()?;
    traits();
    checking(&renderer)?;
    runs(&renderer)?;
    printing(&renderer)
}
