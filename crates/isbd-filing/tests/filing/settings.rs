//! The `[filing]` table.

use std::collections::BTreeMap;

use isbd_filing::{DEFAULTS, Order, Settings};

#[test]
fn the_printed_defaults_are_the_defaults() {
    let profile: BTreeMap<String, Settings> = toml::from_str(DEFAULTS).unwrap();
    assert_eq!(profile["filing"], Settings::default());
}

#[test]
fn a_mistake_is_refused_with_what_would_be_right() {
    for (table, hint) in [
        ("locale = 'cze'", "did you mean `cs`?"),
        ("locale = 'czech'", "such as `cs`"),
        ("digits = 'after'", "`last`"),
        ("call-number = ['91Ob']", "did you mean `910b`?"),
        ("call-number = [{ field = '952o', scheme = 'ddc' }]", "`dewey`"),
        ("call_number = []", "`call-number`"),
    ] {
        let error = toml::from_str::<Settings>(table).unwrap_err();
        assert!(error.message().contains(hint), "{table}: {error}");
    }
}

#[test]
fn orders_are_found_by_name() {
    assert_eq!(Order::NAMES.map(|name| name.parse::<Order>().unwrap()), Order::ALL);
    assert!("author".parse::<Order>().unwrap_err().contains("title, heading, call-number"));
}
