//! The work for one record is bounded, and can be stopped half-way.

#![cfg(test)]

use std::io;

use isbd::Profile;
use isbd::unstable::{Buffer, Input, Job, Parameters, Progress, Runner, Setup, Shell};

fn job(product: &str, options: &str) -> Job {
    let pairs = options.split('&').filter_map(|pair| pair.split_once('='));
    Setup::new(Shell::Python, Profile::default())
        .job(&Parameters::new(Shell::Python, product, pairs).unwrap())
        .unwrap()
}

/// How many records gave output, and the causes of the errors.
fn outcome(job: Job, input: &str) -> (u64, Vec<String>) {
    let (mut runner, mut buffer) = (Runner::new(job), Buffer::new(|_: &Progress| Ok(())));
    runner.read([Input::unnamed(input.as_bytes())], &mut buffer).unwrap();
    let records = runner.finish(&mut buffer).unwrap().records;
    let errors = buffer.report.diagnostics.iter().filter(|listed| listed.diagnostic.is_error());
    (records, errors.map(|listed| listed.diagnostic.cause().to_owned()).collect())
}

#[test]
fn a_run_is_stopped_within_a_record_on_one_thread_or_many() {
    let fields = |number| format!("650 #0 $aSubject {number}\n852 ## $aM$hA {number}$p{number}\n");
    let record = "245 00 $aRivers\n".to_owned() + &(0..300).map(fields).collect::<String>();
    let products = [
        ("cards", "set=full"),
        ("cards", "set=shelf"),
        ("spine-labels", ""),
        ("list", "kind=accessions&format=csv"),
    ];
    for ((product, options), is_parallel) in products.into_iter().flat_map(|one| [(one, false), (one, true)])
    {
        let mut most = 0;
        let mut buffer = Buffer::new(|progress: &Progress| {
            most = most.max(progress.units);
            if progress.units > 10 { Err(io::Error::other("enough")) } else { Ok(()) }
        });
        let (mut runner, input) = (Runner::new(job(product, options)), [Input::unnamed(record.as_bytes())]);
        let ended = if is_parallel {
            runner.read_in_parallel(input, &mut buffer)
        } else {
            runner.read(input, &mut buffer)
        };
        assert!(ended.unwrap_err().to_string().contains("enough"));
        drop(buffer);
        assert!(most < 100, "{product} {options}: {most} of 300 were made");
    }
}

#[test]
fn a_record_with_too_much_text_to_print_costs_only_itself_and_is_still_shown() {
    let (long, next) = ("word ".repeat(220_000), "\n\n245 00 $aNext\n852 ## $aM$hB 1$p2");
    for field in [format!("500 ## $a{long}"), format!("852 ## $aM$hA 1$p1$z{long}")] {
        let input = format!("245 00 $aRivers\n{field}{next}");
        for (product, options) in
            [("cards", "set=shelf"), ("spine-labels", ""), ("list", "kind=bibliography")]
        {
            let refusal = "the record's text for printing is larger than the limit of 1 MiB";
            assert_eq!(outcome(job(product, options), &input), (1, vec![refusal.to_owned()]), "{product}");
        }
        assert_eq!(outcome(job("render", ""), &input), (2, vec![]));
    }
}

#[test]
fn one_record_is_told_only_so_often_that_it_breaks_a_rule() {
    let (mut runner, mut buffer) =
        (Runner::new(job("check", "format=json")), Buffer::new(|_: &Progress| Ok(())));
    let input = "245 00 $aRivers\n".to_owned() + &"500 ## $aNote.$yText.\n".repeat(1500);
    runner.read([Input::unnamed(input.as_bytes())], &mut buffer).unwrap();
    assert_eq!(String::from_utf8(buffer.output).unwrap().matches(r#""tag":"500""#).count(), 1000);
}
