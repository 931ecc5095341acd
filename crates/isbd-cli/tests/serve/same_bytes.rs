//! The command, the library and the service give the same bytes and the same diagnostics.

use std::fs;

use isbd::{CardSet, Cards, Format, Order, Profile, Reader, Record, Renderer, Run, View};
use serde_json::Value;

use crate::{BROKEN, Service, TESTDATA, isbd};

/// Records that file differently in Czech and English, a lost one, one with no 001 and one with nothing to show.
fn mixed() -> String {
    let books = fs::read_to_string(format!("{TESTDATA}/samples/books.txt")).unwrap();
    format!(
        "{books}\n{BROKEN}\n245 02 $aThe chase\n\n001 n\n910 ## $aABA001\n\n245 00 $aHills\n505 0# $aUp\n"
    )
}

/// The output and the report of a call such as `render format=html&standalone`.
fn command(name: &str, query: &str, input: &[u8]) -> (Vec<u8>, Vec<Value>) {
    let folder = tempfile::tempdir().unwrap();
    let [records, report] = ["records", "report"].map(|name| folder.path().join(name));
    fs::write(&records, input).unwrap();
    let options = query.split_terminator('&').map(|pair| format!(" --{pair}")).collect::<String>();
    let options = options.replace("=town", "=profiles/town-library.toml");
    let output = isbd(&format!("{name}{options} -o - --report")).args([&report, &records]).output().unwrap();
    let without_file = |line| {
        let mut diagnostic: Value = serde_json::from_str(line).unwrap();
        diagnostic.as_object_mut().unwrap().remove("file");
        diagnostic
    };
    (output.stdout, fs::read_to_string(report).unwrap().lines().map(without_file).collect())
}

#[track_caller]
fn compare(service: &Service, name: &str, query: &str, input: &[u8], label: &str) {
    let (output, diagnostics) = command(name, query, input);
    let reply = service.post(&format!("/v1/{name}?{query}"), input);
    if output.is_empty() {
        reply.refused(422, "unusable-input");
    } else {
        assert!(reply.body == output, "{label} {name}?{query}: {}", reply.text());
    }
    let report = service.post(&format!("/v1/{name}?{query}&report"), input).json();
    assert_eq!(report["diagnostics"], Value::Array(diagnostics), "{label} {name}?{query}");
}

#[test]
fn the_service_follows_the_command_through_its_options() {
    let service = Service::start("--profile town=profiles/town-library.toml");
    let calls = [
        ("render", ""),
        ("render", "layout=run-in&lang=cs&blank=_&from=notation&encoding=utf-8"),
        ("render", "format=html&view=labelled&profile=town&lang=de"),
        ("render", "format=json&sort=title"),
        ("render", "standalone&view=brief&sort=heading&lang=en"),
        ("render", "standalone"),
        ("keys", ""),
        ("keys", "sort=call-number"),
        ("keys", "by=heading&sort=title&lang=en"),
        ("cards", ""),
        ("cards", "set=full&sort=heading&sheet=a4"),
        ("cards", "stock=avery-5388&skip=2"),
        ("cards", "stock=avery-5388&test-sheet"),
        ("cards", "format=html&set=shelf&sheet=letter&profile=town"),
        ("list", "kind=bibliography"),
        ("list", "kind=bibliography&format=html&sections=dewey&sort=title&sheet=letter&title=Rivers"),
        ("list", "kind=accessions"),
        ("list", "kind=accessions&format=csv&lang=cs"),
    ];
    for (name, query) in calls {
        compare(&service, name, query, mixed().as_bytes(), "mixed");
    }
}

#[test]
fn the_service_follows_the_command_through_every_format_and_fault() {
    let service = Service::start("");
    for folder in ["same", "faults"] {
        let files: Vec<_> = fs::read_dir(format!("{TESTDATA}/input/{folder}")).unwrap().collect();
        assert!(files.len() > 20);
        for path in files.into_iter().map(|file| file.unwrap().path()) {
            compare(&service, "render", "format=json", &fs::read(&path).unwrap(), &path.to_string_lossy());
        }
    }
}

#[test]
fn the_library_follows_the_command() {
    let input = mixed();
    let check = |mut run: Run<Vec<u8>>, name, query| {
        Reader::new().read(input.as_bytes()).flatten().for_each(|record| drop(run.add(&record).unwrap()));
        assert!(run.finish().unwrap() == command(name, query, input.as_bytes()).0, "{name} {query}");
    };
    let plain = Renderer::builder().build().unwrap();
    check(plain.displays(Vec::new()), "render", "");
    check(plain.keys(Order::Heading, Vec::new()).sorted(Order::Title), "keys", "by=heading&sort=title");
    check(plain.cards(&Cards::new().set(CardSet::Full), Vec::new()).unwrap(), "cards", "set=full");

    let town = Profile::parse(fs::read(format!("{TESTDATA}/profiles/town-library.toml")).unwrap()).unwrap();
    let czech = input.split("\n\n").next().unwrap();
    for (builder, query) in [
        (Renderer::builder().format(Format::Json), "format=json"),
        (Renderer::builder().standalone(true), "standalone"),
        (Renderer::builder().profile(town).view(View::Labelled), "profile=town&view=labelled"),
    ] {
        let display = builder.build().unwrap().render(&Record::parse(czech).unwrap());
        assert_eq!(display.as_bytes(), command("render", query, czech.as_bytes()).0, "{query}");
    }
}

#[test]
fn the_findings_are_the_same_in_the_command_the_service_and_the_library() {
    let (service, input) = (Service::start(""), mixed());
    let (output, _) = command("check", "rules=czech&lang=cs", input.as_bytes());
    let reply = service.post("/v1/check?rules=czech&lang=cs", &input);
    assert!(reply.body == output && reply.text().contains("nonfiling-count"), "{}", reply.text());

    let renderer = Renderer::builder().language("cs").build().unwrap();
    let mut run = renderer.findings(isbd::Rules::Czech, isbd::FindingFormat::Text, Vec::new());
    run.read(&Reader::new(), input.as_bytes(), |diagnostic| panic!("{diagnostic}")).unwrap();
    assert!(run.finish().unwrap() == output);

    let sound = service.post("/v1/check?format=json", crate::RIVERS);
    assert_eq!((sound.header("isbd-errors"), &*sound.text()), (Some("0"), ""));
}
