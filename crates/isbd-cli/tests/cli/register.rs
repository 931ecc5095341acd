//! The accession register as it is bound, and the list of withdrawals.

use crate::{Outcome, TOWN_LIBRARY, WorkDir, isbd, texts};

fn pages(options: &str, records: &str) -> Outcome {
    isbd(&format!("list --format html -o - {options}"), records).ends(0, "")
}

fn rows(pages: &Outcome) -> Vec<String> {
    texts(&pages.out, "tr").split_off(1)
}

#[track_caller]
fn says(pages: &Outcome, line: &str) {
    let lines = texts(&pages.out, "p");
    assert!(lines.iter().any(|own| own == line), "{lines:#?}");
}

/// A record for each copy, which has these further subfields.
fn copies(all: &[&str]) -> String {
    (1..).zip(all).map(|(id, more)| format!("245 00 $aRivers\n952 ## $oA 1$p{id}$yBK{more}\n\n")).collect()
}

#[test]
fn a_czech_register_is_ready_to_bind() {
    let register = pages("--kind accessions --staff", TOWN_LIBRARY);
    let rows = rows(&register);
    assert_eq!(
        rows[0],
        "3. 2. 2025 12/2025 koupě Hrubá, Alena, 1961- Tvrze na Lomnici, Díl 1 Blatná 2024 908 HRU 349,00"
    );
    assert_eq!(rows.len(), 4, "the years of the serial are no unit");
    for line in
        ["Počet knihovních jednotek: 4", "Z toho vyřazených nebo ztracených: 2", "Cena celkem: 900,50"]
    {
        says(&register, line);
    }
    assert!(register.out.contains("Podpis a razítko") && !register.out.contains("Výběr"));
    assert!(!pages("--kind accessions", TOWN_LIBRARY).out.contains("Cena"));
}

#[test]
fn each_language_writes_dates_and_sums_in_its_own_way() {
    let records = copies(&["$i1$d20250203$g1250.5", "$i2$dspring$g999 999,50", "$i3$g5 EUR", "$i4$ggift"]);
    for (language, date, sum) in [
        ("en", "2025-02-03", "Sum of prices: 1,001,250.00 + EUR 5.00"),
        ("sk", "3. 2. 2025", "Cena spolu: 1 001 250,00 + 5,00 EUR"),
        ("de", "03.02.2025", "Summe der Preise: 1.001.250,00 + 5,00 EUR"),
    ] {
        let register = pages(&format!("--kind accessions --staff --lang {language}"), &records);
        assert!(rows(&register)[0].starts_with(date) && rows(&register)[1].starts_with("spring"));
        says(&register, sum);
    }
    says(&pages("--kind accessions --staff", &records), "Prices that could not be added: 1");
}

#[test]
fn a_spreadsheet_gets_prices_as_numbers_and_figures_as_text() {
    let records = "245 00 $aRivers\n952 ## $aM$o599.70$p1$i007$g1250.5\n952 ## $aM$o1,50$p2$i8$g349,- Kč";
    let table = |language| {
        isbd(&format!("list --kind accessions --staff --format csv -o - --lang {language}"), records).clean()
    };
    let last_rows = |language| table(language).lines().skip(1).map(str::to_owned).collect::<Vec<_>>();
    assert_eq!(
        last_rows("en"),
        [
            r#""",="007","","","Rivers","","",="599.70",1250.50,"""#,
            r#""","8","","","Rivers","","","=""1,50""",349.00,"Kč""#
        ]
    );
    assert!(last_rows("cs")[0].ends_with(r#";="599.70";1250,50;"""#));
}

#[test]
fn a_selection_says_so_and_has_only_true_gaps() {
    let records = copies(&[
        "$aA$i1$d2024-01-01",
        "$aA$i3$d2025-01-01",
        "$aB$i4$d2024-01-01",
        "$aA$i5$d2025-01-01",
        "$aA$i7$d2025-01-01",
        "$aB$i9$d2024-01-01",
    ]);
    let dir = WorkDir::new().with("ids.txt", "2\n5\n");
    for (options, gaps) in
        [("--since 2025-01-01", "6"), ("--ids ids.txt", "6"), ("--library A", "2, 6"), ("", "2, 6, 8")]
    {
        let register = dir.run(&format!("list --kind accessions --format html -o - {options}"), &records);
        says(&register, &format!("Missing numbers: {gaps}"));
        assert_eq!(register.out.contains(">Selection"), !options.is_empty());
        assert_eq!(register.out.contains("only a selection of the copies"), !options.is_empty());
    }
}

#[test]
fn a_statement_of_holdings_is_no_unit() {
    let records = "245 00 $aNews\n852 ## $aM$hP 1\n866 40 $av.1-9\n\n245 00 $aRivers\n852 ## $aM$hA 1\n\n\
                   245 00 $aWeirs\n852 ## $aM$hP 2\n866 40 $av.1\n876 ## $a7";
    assert_eq!(rows(&pages("--kind accessions", records)), ["7 Weirs P 2", "Rivers A 1"]);
}

#[test]
fn a_register_without_a_single_number_says_so_and_has_no_rows() {
    let register = pages("--kind accessions", &copies(&["$aM"; 3])).ends(0, "no copy has a number");
    assert!(rows(&register).is_empty() && !register.out.contains("Signature"));
    says(&register, "No copy has an accession number, so none can be entered. Copies without one: 3");
}

#[test]
fn withdrawals_are_the_withdrawn_and_lost_copies() {
    let list = pages("--kind withdrawals --staff", TOWN_LIBRARY);
    assert_eq!(texts(&list.out, "h1"), ["Úbytkový seznam"]);
    let rows = rows(&list);
    assert!(
        rows.len() == 2 && rows[0].starts_with("14/2025 4551000014") && rows[1].starts_with("15/2025"),
        "{rows:#?}"
    );
    says(&list, "Cena celkem: 200,00");
    assert_eq!(list.err, "");
    says(&pages("--kind withdrawals", &copies(&["$aM$i1"])), "Copies in this register: 0");
}

#[test]
fn withdrawals_go_by_their_own_dates_and_only_staff_see_why() {
    let dir =
        WorkDir::new().with("own.toml", "[copies]\nwithdrawal-date = '952n'\nwithdrawal-reason = '952k'");
    let records = copies(&[
        "$aM$i1$d2020-01-01$11",
        "$aM$i2$d2020-01-01$n2025-03-01$kMould",
        "$aM$i3$d2025-01-01$n2024-06-01",
        "$aM$i4$d2025-01-01",
    ]);
    let list = |options: &str| {
        dir.run(&format!("list --kind withdrawals --profile own.toml --format html -o - {options}"), &records)
    };
    let all = [
        "2024-06-01 3 3 Rivers A 1 Withdrawn",
        "2025-03-01 2 2 Rivers A 1 Withdrawn Mould",
        "1 1 Rivers A 1 Lost",
    ];
    assert_eq!(rows(&list("--staff")), all);
    assert_eq!(rows(&list("--staff --since 2025-01-01").ends(0, "period: 1 [no-withdrawal-date]")), all[1..]);
    assert!(!list("").ends(0, "[staff-columns]").out.contains("Mould"));
}
