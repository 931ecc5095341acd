//! Generates `docs/fields.md` from the rules and labels, and keeps it current.

use std::path::Path;

use super::rule::Values;
use super::{Codes, Indicator, OTHER_NOTE, Rule, Section, Step, When, all};
use crate::labels::{Labels, Languages};
use crate::punctuation::Mark;

const INTRODUCTION: &str = "\
# Field reference

Generated from the rule tables and label files by `just fields`. [Display](display.md) explains how they are applied.

- **Marks** are those supplied where the record has none; `␣` is a space. The first that fits a subfield counts,
  and a subfield that is not named follows a full stop.
- `$0`-`$2` and `$4`-`$9` are never text, and `$3` leads its field.
- **Caption** names the row in the labelled view where the field has no label.
- `#` is a blank indicator. An indicator value that is not listed has no label.
";

fn heading(section: Section) -> &'static str {
    match section {
        Section::Heading | Section::UniformTitle => "Heading and uniform title",
        Section::GeneratedNote | Section::Note => "Area 7: notes",
        Section::Identifier | Section::KeyTitle => "Area 8: identifiers",
        section if section < Section::GeneratedNote => "Areas 0 to 6",
        section if section > Section::Location => "Further rows of the labelled view",
        _ => "Access points and links: labelled view, JSON and cards",
    }
}

fn listed(codes: Codes) -> String {
    let all: Vec<String> =
        (b'a'..=b'z').filter(|code| codes.has(*code)).map(|code| format!("${}", char::from(code))).collect();
    if all.len() > 16 { "the others".to_owned() } else { all.join(" ") }
}

fn values((indicator, values): &Values) -> String {
    let values: Vec<String> = values.chars().map(String::from).collect();
    format!("ind{}={}", number(*indicator), values.join("/"))
}

fn number(indicator: Indicator) -> u8 {
    if indicator == Indicator::First { 1 } else { 2 }
}

fn mark(step: &Step, english: &Labels) -> String {
    let when = match step.when {
        When::Always => String::new(),
        When::After(codes) => format!(" after {}", listed(codes)),
        When::AfterDuration => " after a closing $g in parentheses".to_owned(),
        When::InName => " before any $t".to_owned(),
        When::ItemsOpenWith(code) => format!(" where ${} opens items without dashes", char::from(code)),
    };
    let written = if step.mark == Mark::Space { "␣" } else { step.mark.text().trim_end() };
    let label = step.constant.map(|key| format!(" {}", english.get(key))).unwrap_or_default();
    let brackets =
        step.brackets.map(|it| format!(" within {} {}", it.pair().0, it.pair().1)).unwrap_or_default();
    format!("`{}`{label} {}{when}{brackets}", written.replace(' ', "␣") + step.sign, listed(step.codes))
}

fn remarks(rule: &Rule) -> Vec<String> {
    let codes = |text: &str, codes: Codes| {
        Some(listed(codes)).filter(|codes| !codes.is_empty()).map(|codes| format!("{text}: {codes}"))
    };
    let own_text = if rule.has_display_text { Codes::of(b"i") } else { Codes::NONE };
    let definition = rule.tags.first().and_then(|tag| isbd_marc::definition(isbd_record::Tag::new(*tag)));
    let but_in_rows = if rule.is_always_in_rows { ", except in the labelled view" } else { "" };
    let remarks = [
        rule.brackets.map(|it| format!("Within {} {}", it.pair().0, it.pair().1)),
        definition.filter(|it| it.may_be_private).map(|_| "Private with ind1=0".to_owned()),
        rule.has_display_text.then(|| "$i is the label".to_owned()),
        rule.is_on_request.then(|| "Only where a profile asks".to_owned()),
        rule.is_joined.then(|| "Fields with one label make one note".to_owned()),
        codes("Moved to the front", rule.leading),
        codes("Not shown", rule.omitted.without(own_text)),
        codes("For staff only", definition.map_or(Codes::NONE, |it| it.nonpublic)),
        rule.traced.as_ref().map(|traced| format!("Added entry with {}", values(traced))),
    ];
    let suppressed = rule.suppressed.iter().map(|it| format!("Not shown with {}{but_in_rows}", values(it)));
    suppressed.chain(remarks.into_iter().flatten()).collect()
}

fn row(rule: &Rule, english: &Labels) -> String {
    let tags: Vec<String> = rule.tags.iter().map(|tag| format!("{tag:03}")).collect();
    let tags = if tags.is_empty() { "500-589".to_owned() } else { tags.join(", ") };
    let only = rule.only.as_ref().map(|only| format!(" {}", values(only))).unwrap_or_default();
    let (mut marks, mut settled) = (Vec::new(), rule.omitted);
    for step in rule.steps.iter().copied().flatten() {
        let codes = step.codes.without(settled);
        marks.extend((codes != Codes::NONE).then(|| mark(&Step { codes, ..*step }, english)));
        if step.when == When::Always {
            settled = settled.and(codes);
        }
    }
    let caption = english.caption(rule.caption);
    format!(
        "| {tags}{only} | {} | {caption} | {} | {} |\n",
        rule.name,
        marks.join("<br>"),
        remarks(rule).join("<br>")
    )
}

/// The rows of `unruled.tsv`.
fn unruled() -> impl Iterator<Item = [&'static str; 3]> {
    let lines = include_str!("unruled.tsv").lines().filter(|line| !line.starts_with('#')).skip(1);
    lines.map(|line| line.split('\t').collect::<Vec<&str>>().try_into().unwrap())
}

fn reference() -> String {
    let languages = Languages::built_in();
    let english = &languages.all[0];
    let mut rules: Vec<&Rule> = all().chain([&OTHER_NOTE]).collect();
    rules.sort_by_key(|rule| (rule.section, rule.rank));
    let mut text = INTRODUCTION.to_owned();
    for group in rules.chunk_by(|a, b| heading(a.section) == heading(b.section)) {
        text += &format!(
            "\n## {}\n\n| Field | Name | Caption | Marks | Remarks |\n|---|---|---|---|---|\n",
            heading(group[0].section)
        );
        text.extend(group.iter().map(|rule| row(rule, english)));
    }
    let names: Vec<&str> =
        languages.all.iter().map(|labels| english.language_name(labels.get("marc"))).collect();
    text += "\n## Fields without a rule\n\n| Field | Use | Reason |\n|---|---|---|\n";
    text.extend(unruled().map(|[tags, kind, reason]| {
        let kind = if kind == "read" { "Shown in other words" } else { &format!("Left out: {kind}") };
        format!("| {} | {kind} | {reason} |\n", tags.replace(' ', ", "))
    }));
    text += "| 09X, 59X, 69X, 9XX and undefined tags | Left out: local | Unless they hold [copies](copies.md) or a profile asks |\n";
    text += &format!(
        "\n## Labels\n\n| Key | Chosen by | {} |\n|---|---|{}\n",
        names.join(" | "),
        "---|".repeat(languages.all.len())
    );
    let mut keys: Vec<(u16, &str)> =
        english.keys().filter_map(|key| Some((key.get(..3)?.parse().ok()?, key))).collect();
    keys.sort_unstable();
    for (tag, key) in keys {
        let indicator =
            number(all().find(|rule| rule.tags.contains(&tag)).unwrap_or(&OTHER_NOTE).labelled_by);
        let chosen = match &key[4..] {
            "any" => "the tag".to_owned(),
            "blank" => format!("ind{indicator}=#"),
            value => format!("ind{indicator}={}", &value[..1]),
        };
        let texts: Vec<&str> = languages.all.iter().map(|labels| labels.get(key)).collect();
        text += &format!("| `{key}` | {chosen} | {} |\n", texts.join(" | "));
    }
    text
}

#[test]
fn the_field_reference_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/fields.md");
    if std::env::var_os("ISBD_WRITE_FIELDS").is_some() {
        std::fs::write(&path, reference()).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(written == reference(), "docs/fields.md is out of date: run `just fields`");
}

#[test]
fn every_field_is_shown_or_left_out_for_a_reason() {
    for definition in isbd_marc::definitions() {
        let (tag, number) = (definition.tag, definition.tag.number().unwrap());
        let has_rule = (500..590).contains(&number) || all().any(|rule| rule.tags.contains(&number));
        let reasons = unruled().filter(|[tags, ..]| tags.split(' ').any(|own| own == tag.as_str())).count();
        assert_eq!(usize::from(has_rule) + reasons, 1, "{tag} needs either a rule or one row in unruled.tsv");
    }
    assert!(unruled().all(|[_, kind, _]| ["read", "coded", "control", "local"].contains(&kind)));
}
