use std::collections::BTreeSet;

use isbd_marc::codes::{LANGUAGES, RELATORS};

use super::*;
use crate::{Describer, Settings, rules};

fn settings(profile: &str) -> Settings {
    let document = toml::de::DeTable::parse(profile).unwrap();
    let labels = document.get_ref().get("labels");
    labels.map_or_else(Settings::default, |labels| Settings::default().with_labels(labels).unwrap())
}

/// The labels that a profile gives to the language asked for.
fn chosen(profile: &str, language: &str) -> Labels {
    let languages = settings(profile).languages;
    languages.all[languages.position(language).unwrap()].clone()
}

fn codes_of<'a>(labels: &'a Labels, table: &str) -> BTreeSet<&'a str> {
    labels.keys().filter_map(|key| key.strip_prefix(table)?.strip_prefix('.')).collect()
}

#[test]
fn the_languages_have_the_same_keys() {
    let english: BTreeSet<&str> = BUILT_IN.all[0].keys().collect();
    assert!(english.contains("505.0"));
    for labels in &BUILT_IN.all[1..] {
        let own = labels.keys().collect();
        assert_eq!(english.symmetric_difference(&own).collect::<Vec<_>>(), [&""; 0], "{}", labels.code);
    }
}

#[test]
fn every_label_that_a_rule_names_exists() {
    let steps = rules::all().flat_map(|rule| rule.steps.iter().copied().flatten());
    for key in steps.filter_map(|step| step.constant).chain(Caption::KEYS.iter().copied()) {
        assert!(BUILT_IN.all.iter().all(|labels| !labels.get(key).is_empty()), "{key}");
    }
}

#[test]
fn the_roles_are_those_of_the_relator_list() {
    assert_eq!(codes_of(&BUILT_IN.all[0], "role"), RELATORS.codes().collect());
}

#[test]
fn every_language_code_has_a_name_in_every_language() {
    for labels in &BUILT_IN.all {
        for code in LANGUAGES.codes() {
            assert_ne!(labels.language_name(code), "", "{code} in {}", labels.code);
        }
    }
}

#[test]
fn languages_are_named_by_their_bibliographic_codes() {
    for (language, code, name) in [
        ("en", "wel", "Welsh"),
        ("cs", "ger", "němčina"),
        ("sk", "cze", "čeština"),
        ("de", "fre", "Französisch"),
        ("en", "scr", "Croatian"),
        ("cs", "sla", "slovanské jazyky"),
        ("en", "deu", ""),
        ("en", "code", ""),
        ("de-AT", "slo", "Slowakisch"),
        ("pl", "slo", "Slovak"),
        ("pl", "pol", "polski"),
    ] {
        let labels = chosen("[labels.de-AT]\n[labels.pl]\nlanguage.pol = 'polski'", language);
        assert_eq!(labels.language_name(code), name, "{code} in {language}");
    }
}

#[test]
fn every_rda_content_and_media_type_has_a_term_for_area_0() {
    for (rda, isbd) in [("rda-content", "content"), ("rda-media", "media")] {
        assert_eq!(codes_of(&BUILT_IN.all[0], rda), codes_of(&BUILT_IN.all[0], isbd));
    }
}

#[test]
fn a_language_is_found_however_its_tag_is_spelled() {
    for (asked, found) in [
        ("cs-CZ", "cs"),
        ("cs_CZ.UTF-8", "cs"),
        ("SK", "sk"),
        ("ger", "de"),
        ("en_US", "en"),
        ("en_GB", "en-GB"),
        ("en-gb-oxendict", "en-GB"),
    ] {
        assert_eq!(chosen("[labels.en_GB]", asked).code, found);
    }
    for asked in ["", "-", "c", "csb", "pl-PL"] {
        assert_eq!(BUILT_IN.position(asked), None, "{asked}");
    }
}

#[test]
fn a_profile_keeps_its_own_german_and_slovak() {
    let german = chosen("[labels.de]\n505.0 = 'Darin:'", "ger");
    assert_eq!((german.get("505.0"), german.get("caption.title")), ("Darin:", "Titel"));
    assert_eq!(chosen("[labels.sk]\n505.any = 'Časti:'", "slo").get("505.2"), "Časti:");
    assert_eq!(chosen("[labels.de-CH]\nmarc = 'ger'\n505.0 = 'Darin:'", "ger").get("505.0"), "Darin:");
}

#[test]
fn an_added_language_does_not_take_over_english_or_czech_records() {
    let profile = "[labels.cs-CZ]\n[labels.da]\nmarc = 'eng'";
    assert_eq!([chosen(profile, "cze").code, chosen(profile, "eng").code], ["cs", "en"]);
    assert_eq!(chosen(profile, "cs-CZ").get("505.0"), "Obsahuje:");
}

#[test]
fn a_run_is_filed_in_german_or_slovak_only_on_request() {
    let filed = |profile: &str, asked: Option<&str>| {
        let describer = Describer::new(&settings(profile), asked).unwrap();
        ["cs", "de", "sk"].map(|language| describer.filing_language(language))
    };
    assert_eq!(filed("", None), ["cs", "en", "en"]);
    assert_eq!(filed("", Some("sk-SK")), ["cs", "en", "sk"]);
    assert_eq!(filed("[labels.de]", None), ["cs", "de", "en"]);
}
