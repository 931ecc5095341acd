//! A server's list gives a warning if some of it is missing, and only then.

use crate::{
    pack::{xml, zip},
    read, read_run,
};

/// A page of OAI-PMH with one record, by the token that it was asked for with and the token that it gives.
fn oai(asked: &str, next: &str) -> String {
    let asked = if asked.is_empty() { String::new() } else { format!(r#" resumptionToken="{asked}""#) };
    let record = format!("<record><header/><metadata>{}</metadata></record>", xml("1", "Rivers"));
    format!(
        "<OAI-PMH><request{asked}>x</request><ListRecords>{record}<resumptionToken>{next}</resumptionToken></ListRecords></OAI-PMH>"
    )
}

/// A page of SRU with one record, by its position and the number of hits.
fn sru(position: usize, total: usize) -> String {
    let record =
        format!("<recordData>{}</recordData><recordPosition>{position}</recordPosition>", xml("1", "Rivers"));
    let next = format!("<nextRecordPosition>{}</nextRecordPosition>", position + 1)
        .repeat(usize::from(position < total));
    format!(
        "<searchRetrieveResponse><numberOfRecords>{total}</numberOfRecords><records><record>{record}</record></records>{next}</searchRetrieveResponse>"
    )
}

/// The codes that some pages give. They are the same in several files, in one, and in an archive.
fn codes(pages: &[&str]) -> Vec<&'static str> {
    let files: Vec<_> = ["a.xml", "b.xml", "c.xml"].into_iter().zip(pages.iter().copied()).collect();
    let codes: Vec<_> = read_run(&files).1.iter().map(|found| found.fault.code).collect();
    let members: Vec<_> = files.iter().map(|(name, page)| (*name, page.as_bytes())).collect();
    assert_eq!([read(pages.concat()).codes(), read(zip(&members)).codes()], [&codes[..]; 2], "{pages:?}");
    codes
}

#[test]
fn all_the_pages_in_any_order_give_no_warning() {
    let unasked = [oai("", "b"), oai("", "c"), oai("", "")];
    for [a, b, c] in [[oai("", "b"), oai("b", "c"), oai("c", "")], unasked, [sru(1, 3), sru(2, 3), sru(3, 3)]]
    {
        assert_eq!([codes(&[&a, &b, &c]), codes(&[&c, &a, &b])], [[""; 0]; 2], "{a}");
    }
}

#[test]
fn a_missing_page_gives_one_warning() {
    for [a, b, c] in [[oai("", "b"), oai("b", "c"), oai("c", "")], [sru(1, 3), sru(2, 3), sru(3, 3)]] {
        assert_eq!([codes(&[&a]), codes(&[&a, &b]), codes(&[&a, &c])], [["incomplete-list"]; 3], "{a}");
    }
    assert!(read(sru(1, 250)).diagnostics[0].cause.contains("250 records"));
}

#[test]
fn a_deletion_is_told_even_where_it_is_only_a_header() {
    let deleted = r#"<record><header status="deleted"><identifier>oai:x:2</identifier></header></record>"#;
    assert_eq!(
        codes(&[&oai("", "").replace("<resumptionToken>", &format!("{deleted}<resumptionToken>"))]),
        ["deleted-record"]
    );
    // A page of nothing else is no error, as long as another has records.
    let last = format!("<OAI-PMH><ListRecords>{deleted}<resumptionToken/></ListRecords></OAI-PMH>");
    assert_eq!(codes(&[&oai("", "b"), &last]), ["deleted-record"]);
    assert!(codes(&[&last]).contains(&"no-records"));
}
