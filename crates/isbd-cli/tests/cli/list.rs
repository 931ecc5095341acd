//! `isbd list`.

use crate::{RIVERS, WorkDir, isbd};

const STAFF: &str = "[display]\nstaff = true\n";

const HELD: &str = "\
100 1# $aLee, Ann,$eauthor.\n245 10 $a\"Rivers\" :$ba history\n264 #1 $aLeeds :$bWeir Press,$c2019.
952 ## $aMAIN$bMAIN$d2025-03-03$eGift$i10/2025$oA 12$p3002$yBK
952 ## $aMAIN$bMAIN$d2025-01-14$eWeir Books$g18.50$i9/2025$oA 12$p3001$yBK\n";

fn copies(numbers: &[&str]) -> String {
    let record = |number| format!("245 00 $aRivers\n952 ## $aMAIN$bMAIN$i{number}$oA 12$p3001$yBK\n\n");
    numbers.iter().map(record).collect()
}

#[test]
fn the_register_opens_in_a_spreadsheet() {
    let dir = WorkDir::new().with("staff.toml", STAFF);
    dir.run("list --kind accessions --profile staff.toml -o register.CSV", HELD).clean();
    let rows = [
        r#""Date","Accession number","How acquired","Author","Title","Place","Year","Call number","Price""#,
        r#""2025-01-14","9/2025","Weir Books","Lee, Ann","""Rivers""","Leeds","2019","A 12",18.50"#,
        r#""2025-03-03","10/2025","Gift","Lee, Ann","""Rivers""","Leeds","2019","A 12","""#,
    ];
    assert_eq!(dir.read("register.CSV"), format!("\u{FEFF}{}\r\n", rows.join("\r\n")));
    let czech =
        dir.run("list --kind accessions --profile staff.toml --lang cs --format csv -o -", HELD).clean();
    assert!(czech.starts_with("\u{FEFF}\"Datum zápisu\";\"Přírůstkové číslo\";"), "{czech}");
}

#[test]
fn copies_without_a_number_go_by_date() {
    let table = isbd("list --kind accessions --format csv -o -", &HELD.replace("$i", "$t")).out;
    let dates: Vec<&str> = table.lines().skip(1).map(|row| &row[1..11]).collect();
    assert_eq!(dates, ["2025-01-14", "2025-03-03"]);
}

#[test]
fn no_cell_can_become_a_formula() {
    let record = "100 0# $a@A1\n245 00 $a=1+1\n952 ## $aMAIN$bMAIN$i+7$o-A$p3001$yBK\n";
    let table = isbd("list --kind accessions --format csv -o -", record).out;
    assert!(table.ends_with("\"\",\"'+7\",\"\",\"'@A1\",\"'=1+1\",\"\",\"\",\"'-A\",\"\"\r\n"), "{table}");
}

#[test]
fn source_and_price_need_a_staff_profile() {
    for format in ["csv", "html"] {
        let register = isbd(&format!("list --kind accessions --format {format} -o -"), HELD);
        let register = register.ends(0, "[staff-columns]").out;
        assert!(
            register.contains("9/2025") && !register.contains("Weir Books") && !register.contains(">18.50<")
        );
        assert!(!register.contains(",18.50"));
    }
}

#[test]
fn gaps_and_duplicates_are_reported_and_printed() {
    let records = copies(&["8", "2", "1", "2", "2", "4", ""]) + RIVERS;
    let outcome = isbd("list --kind accessions --format html -o -", &records);
    let causes = [
        "no copy has the accession number 3 [accession-gap]",
        "no copy has the accession number 5–7 [accession-gap]",
        "several copies have the accession number 2 [accession-duplicate]",
        "copies with no accession number: 1 [no-accession-number]",
        "records with no copy, and so with no row: 1 [no-copies]",
    ];
    causes.iter().for_each(|cause| assert_eq!(outcome.err.matches(cause).count(), 1, "{}", outcome.err));
    for line in ["Copies in this register:</span> 7<", "numbers:</span> 3, 5–7<", "more than once:</span> 2<"]
    {
        assert!(outcome.out.contains(line), "{line}");
    }
}

#[test]
fn a_period_makes_a_list_of_new_books_and_chooses_the_rows() {
    let page = isbd("list --kind bibliography --since 2025-03-01 --format html -o -", HELD).clean();
    assert!(page.contains("<title>New books</title>") && page.contains(">from 2025-03-01<"));
    let table = isbd("list --kind accessions --since 2025-03-01 --format csv -o -", HELD).out;
    assert!(table.contains("10/2025") && !table.contains("9/2025"), "{table}");
}

#[test]
fn records_without_the_class_are_counted() {
    isbd("list --kind bibliography --sections udc -o -", RIVERS).ends(0, "`udc` class: 1 [unclassified]");
}

#[test]
fn choices_that_do_not_go_together_are_refused() {
    let dir = WorkDir::new();
    for (arguments, message) in [
        ("-o list.pdf", "--kind"),
        ("--kind bibliography", "--output"),
        ("--kind bibliography -o list.csv", "only the accession register can be CSV"),
        ("--kind bibliography -o list.doc", "end it in .pdf, .html, .csv or .docx"),
        ("--kind bibliography --out-dir lists", "one file for all records"),
        ("--kind accessions --sections udc -o list.pdf", "has no sections"),
        ("--kind accessions -o list.docx", "only a bibliography can be DOCX"),
        ("--kind withdrawals --sort title -o list.pdf", "leave out --sort"),
        ("--kind accessions --sort title -o list.pdf", "leave out --sort"),
    ] {
        dir.run(&format!("list {arguments}"), HELD).ends(2, message);
    }
    assert_eq!(dir.list("."), [""; 0]);
}
