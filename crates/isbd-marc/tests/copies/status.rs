//! The status of a copy and of a record.

use isbd_marc::{CopySettings, Reading, Settings};

use crate::{mapped, record, staff};

/// The statuses of each copy, with the day and the reason of its withdrawal.
fn statuses(settings: &Settings, text: &str) -> String {
    let record = record(text);
    let reading = Reading::new(record.as_record(), settings);
    let copies = reading.registered_copies().map(|copy| {
        let named = copy.statuses.iter().flat_map(|status| [status.kind.name(), &status.name]);
        let all = named.chain([&*copy.withdrawal_date, &copy.withdrawal_reason]);
        all.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
    });
    copies.collect::<Vec<_>>().join("|")
}

fn call_number(settings: &Settings, text: &str) -> Option<String> {
    Reading::new(record(text).as_record(), settings).call_number().map(ToString::to_string)
}

#[test]
fn each_system_has_its_own_codes() {
    let (koha, evergreen) = ("952 ## $aM$oA 1$p1", "852 4# $bB$bB$jA 1$p1");
    let (folio, czech, marc) = ("952 ff $cM$m1", "040 ## $bcze\n996 ## $b1", "876 ## $p1");
    for (field, subfields, expected) in [
        (koha, "$00$10$40$70", ""),
        (koha, "$02$13", "withdrawn lost"),
        (koha, "$7-1", "on-order"),
        (koha, "$41$72", "not-for-loan damaged"),
        (evergreen, "$sChecked out$xnonreference$xcirculating$xvisible", ""),
        (evergreen, "$sAvailable$xhidden", "hidden"),
        (evergreen, "$sDiscard/Weed$xhidden", "withdrawn Discard/Weed"),
        (evergreen, "$sOn order", "on-order"),
        (evergreen, "$xreference$xnoncirculating", "library-use"),
        (evergreen, "$xnoncirculating", "not-for-loan"),
        (folio, "$pCan circulate$t0", ""),
        (folio, "$pReading room$t1", "hidden library-use"),
        (czech, "$sA", ""),
        (czech, "$sV", ""),
        (czech, "$sP", "library-use"),
        (czech, "$q0", "hidden"),
        (czech, "$q0$sZ", "lost"),
        (czech, "$sV$q0", "withdrawn"),
        (marc, "$j0", ""),
        (marc, "$jWithdrawn", "withdrawn"),
        (marc, "$jLost and paid, 2024-03-01", "lost 2024-03-01 Lost and paid"),
        (marc, "$jAvailable$hIn-library use only", "library-use"),
        (marc, "$hOvernight loan", "available Overnight loan"),
    ] {
        assert_eq!(statuses(&staff(), &format!("{field}{subfields}")), expected, "{field}{subfields}");
    }
}

#[test]
fn a_profile_gives_codes_a_meaning_or_a_name() {
    let table = "barcode = '949i'\nwithdrawal-date = '949w'\nwithdrawal-reason = '949r'
        statuses.949t = { '-' = 'available', l = 'lost', '*' = { means = 'not-for-loan', name = 'Ask' } }
        statuses.9527 = { 2 = { name = 'Staff shelf' }, 3 = 'available' }";
    let sierra = "949 ## $i1$t-$w0000-00-00\n949 ## $i2$tl\n949 ## $i3$tb\n949 ## $i4$w1. 3. 2024$rworn";
    let for_staff = Settings { is_staff: true, ..mapped(table) };
    assert_eq!(statuses(&for_staff, sierra), "|lost|not-for-loan Ask|withdrawn 2024-03-01 worn");
    assert_eq!(statuses(&mapped(table), sierra), "|not-for-loan Ask|lost|withdrawn 2024-03-01");
    assert_eq!(statuses(&for_staff, "952 ## $oA$p1$72\n952 ## $oA$p2$73"), "not-for-loan Staff shelf|");
    for (table, hint) in
        [("statuses.949t.w = 'withdrwan'", "`withdrawn`"), ("statuses.949.w = 'lost'", "such as `949i`")]
    {
        assert!(toml::from_str::<CopySettings>(table).unwrap_err().message().contains(hint), "{table}");
    }
}

#[test]
fn an_absent_copy_never_gives_the_call_number() {
    let named =
        Settings { call_number: Some(vec![toml::Value::from("952o").try_into().unwrap()]), ..staff() };
    for settings in [Settings::default(), staff(), named] {
        let gone = "082 04 $a551\n952 ## $01$aM$oOLD 1$p1";
        assert_eq!(call_number(&settings, &format!("{gone}\n952 ## $aM$oNEW 2$p2")).unwrap(), "NEW 2");
        assert_eq!(call_number(&settings, gone), None);
    }
}

#[test]
fn the_order_of_volumes_does_not_change_the_call_number() {
    assert_eq!(call_number(&staff(), "952 ## $oP 7 v.10$p1\n952 ## $oP 7 v.2$p2").unwrap(), "P 7 v.10");
}

#[test]
fn a_placeholder_is_no_call_number() {
    for field in [
        "050 10 $aISSN RECORD",
        "050 00 $aIN PROCESS (ONLINE)",
        "050 0# $aLAW",
        "099 ## $aIn Process",
        "952 ## $oOn order$p1",
    ] {
        assert_eq!(call_number(&staff(), &format!("{field}\n082 04 $a551")).unwrap(), "551", "{field}");
    }
    assert_eq!(call_number(&staff(), "099 ## $aFIC LAW").unwrap(), "FIC LAW");
}

#[test]
fn each_system_suppresses_a_record_in_its_own_way() {
    let is_suppressed =
        |table: &str, text: &str| Reading::new(record(text).as_record(), &mapped(table)).is_suppressed();
    for text in ["942 ## $cBK$n1", "999 ff $iabc$t1", "STA ## $aSUPPRESSED", "STA ## $aDELETED"] {
        assert!(is_suppressed("", text), "{text}");
    }
    for text in [
        "942 ## $n0",
        "999 ff $t0",
        "999 ## $t1",
        "STA ## $aCIRC-CREATED",
        "942 ## $n1\n952 ff $cM",
        "998 ## $en",
    ] {
        assert!(!is_suppressed("", text), "{text}");
    }
    assert_eq!(
        ["998 ## $en", "998 ## $e-"].map(|text| is_suppressed("suppressed.998e = ['n']", text)),
        [true, false]
    );
}
