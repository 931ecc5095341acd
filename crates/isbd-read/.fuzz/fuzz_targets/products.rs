//! Takes a record through every product.
#![no_main]

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::sync::LazyLock;

use isbd::unstable::{Buffer, Job, Parameters, Runner, Setup, Shell};
use isbd::{Profile, Reader};

/// Each product, with the sets of options that the inputs take turns at.
const PRODUCTS: [(&str, &[&str]); 6] = [
    (
        "render",
        &[
            "",
            "format=html layout=run-in",
            "style=ifla",
            "format=json",
            "view=labelled format=html",
            "view=brief sort=heading",
        ],
    ),
    ("check", &["rules=marc21", "rules=czech format=json"]),
    ("keys", &["by=title", "by=heading", "by=call-number", "library=A since=2020-01-01"]),
    ("cards", &["set=main", "set=full format=html", "set=shelf"]),
    ("spine-labels", &["", "pocket=true format=html"]),
    (
        "list",
        &[
            "kind=bibliography",
            "kind=bibliography sections=dewey format=html",
            "kind=accessions",
            "kind=accessions format=csv",
        ],
    ),
];

/// One input in so many has its documents completed, which takes far longer than a record does.
const FINISHED: u64 = 64;

/// For each product, its jobs for the public and for staff.
static JOBS: LazyLock<Vec<Vec<Job>>> = LazyLock::new(|| {
    let setups =
        ["", "[display]\nstaff = true"].map(|text| Setup::new(Shell::Command, Profile::parse(text).unwrap()));
    let jobs_of = |(product, sets): (&str, &[&str])| {
        let parameters = sets.iter().map(|options| {
            let pairs = options.split(' ').filter_map(|pair| pair.split_once('='));
            let pairs: Vec<_> = pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
            Parameters::new(Shell::Command, product, pairs).unwrap()
        });
        parameters.flat_map(|given| setups.each_ref().map(|setup| setup.job(&given).unwrap())).collect()
    };
    assert!(Job::products().eq(PRODUCTS.map(|(product, _)| product)), "a product is not fuzzed");
    PRODUCTS.map(jobs_of).into()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(Ok(record)) = Reader::new().read(String::from_utf8_lossy(bytes).as_bytes()).next() else {
        return;
    };
    // The input decides, so that it fails again when it is run alone.
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let (turn, is_finished) = (hasher.finish() / FINISHED, hasher.finish() % FINISHED == 0);
    for jobs in JOBS.iter() {
        let mut runner = Runner::new(jobs[turn as usize % jobs.len()].clone());
        let mut buffer = Buffer::new(|_: &_| io::Result::Ok(()));
        runner.add(&record, &mut buffer).unwrap();
        if is_finished {
            runner.finish(&mut buffer).unwrap();
        }
    }
});
