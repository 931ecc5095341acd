//! The service's description and the types of both packages say what the table of options does.

#![cfg(test)]

use std::collections::{BTreeMap, BTreeSet};

use isbd::Profile;
use isbd::unstable::{Job, OptionRow, Parameters, Setup, Shell, ValueKind};
use serde_json::Value;

const OPENAPI: &str = include_str!("../../isbd-server/src/openapi.json");
const PYTHON: &str = concat!(
    include_str!("../../isbd-py/python/isbd/_options.py"),
    include_str!("../../isbd-py/python/isbd/_products.py")
);
const TYPESCRIPT: &str = concat!(
    include_str!("../../isbd-js/package/types/index.d.ts"),
    include_str!("../../isbd-js/package/types/print.d.ts")
);

/// As much of a kind of value as all three can say.
#[derive(Debug, PartialEq)]
enum Type {
    Switch,
    Number,
    Choice(Vec<String>),
    Other,
}

/// Each option's type, and whether it is required.
type Declared = BTreeMap<String, (Type, bool)>;

fn of_table(shell: Shell, product: &str) -> Declared {
    let type_of = |row: &OptionRow| match row.kind {
        ValueKind::Switch => Type::Switch,
        ValueKind::Number(_) => Type::Number,
        ValueKind::Choice(names) => Type::Choice(names.iter().map(|name| name.to_string()).collect()),
        ValueKind::LooseChoice(names) if shell == Shell::Service => {
            Type::Choice(names.iter().map(|name| name.to_string()).collect())
        }
        _ => Type::Other,
    };
    OptionRow::all_of(shell, product)
        .map(|row| (row.name.to_owned(), (type_of(row), row.is_required)))
        .collect()
}

#[test]
fn the_description_of_the_service_has_the_options_with_their_values_and_defaults() {
    let description: Value = serde_json::from_str(OPENAPI).unwrap();
    for product in Job::products() {
        let mut declared = Declared::new();
        for item in description["paths"][format!("/v1/{product}")]["post"]["parameters"].as_array().unwrap() {
            let item =
                item["$ref"].as_str().map_or(item, |target| description.pointer(&target[1..]).unwrap());
            let (name, schema) = (item["name"].as_str().unwrap(), &item["schema"]);
            let kind = match schema["type"].as_str().unwrap() {
                _ if schema["enum"].is_array() => Type::Choice(quoted(&schema["enum"].to_string())),
                "boolean" => Type::Switch,
                "integer" => Type::Number,
                _ => Type::Other,
            };
            declared.insert(name.to_owned(), (kind, item["required"] == true));

            let row = OptionRow::all_of(Shell::Service, product).find(|row| row.name == name);
            let default = row.and_then(|row| match row.kind {
                ValueKind::Switch => Some("false"),
                _ if name == "profile" => Some(Setup::DEFAULT_PROFILE),
                _ => row.default,
            });
            let described = schema.get("default").map(|value| value.to_string().replace('"', ""));
            assert_eq!(described.as_deref(), default, "the default of {product}?{name}");
        }
        assert_eq!(declared, of_table(Shell::Service, product), "{product}");
    }
}

fn quoted(text: &str) -> Vec<String> {
    text.split('"').skip(1).step_by(2).map(str::to_owned).collect()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("there is no `{start}`"));
    rest.split(end).next().unwrap()
}

/// The type that an annotation in either language means. `alias` gives the definition of a name such as `Order`.
fn type_of(annotation: &str, alias: impl Fn(&str) -> Option<&'static str>) -> Type {
    let first = annotation.split([' ', ';']).next().unwrap();
    match first {
        "bool" | "boolean" => Type::Switch,
        "int" | "number" => Type::Number,
        _ if first.starts_with("Literal[") || first.starts_with('"') => Type::Choice(quoted(annotation)),
        _ => alias(first).map_or(Type::Other, |definition| type_of(definition, alias)),
    }
}

/// The members of a `TypedDict`, with those that it inherits.
fn python_members(class: &str) -> Vec<(&'static str, &'static str)> {
    if class == "TypedDict" {
        return Vec::new();
    }
    let (parents, body) = between(PYTHON, &format!("class {class}("), "\n\n").split_once("):").unwrap();
    let own = body.lines().filter_map(|line| line.trim().split_once(": "));
    own.chain(python_members(parents.split(',').next().unwrap())).collect()
}

#[test]
fn the_python_package_has_the_options_with_their_values() {
    let alias = |name: &str| {
        let (_, rest) = PYTHON.split_once(&format!("\n{name}: TypeAlias = "))?;
        rest.lines().next().filter(|definition| definition.starts_with("Literal"))
    };
    for product in Job::products() {
        // A keyword that decides the result's type, or is required, stands in the signatures themselves.
        let opening = format!("\ndef {}(", product.replace('-', "_"));
        let signatures: Vec<&str> =
            PYTHON.split(&opening).skip(1).map(|rest| rest.split("->").next().unwrap()).collect();
        let keywords = signatures.iter().filter_map(|signature| {
            let keyword = signature.split_once("*, ")?.1.split_once(", **")?.0;
            keyword.split_once(": ").filter(|(_, annotation)| annotation.starts_with("Literal"))
        });
        let keywords = keywords.map(|(name, annotation)| (name, annotation, signatures.len() == 1));
        let members = python_members(between(signatures[0], "Unpack[", "]"));
        let all = members.into_iter().map(|(name, annotation)| (name, annotation, false)).chain(keywords);
        let declared =
            all.filter(|(name, ..)| *name != "on_diagnostic").map(|(name, annotation, is_required)| {
                (name.trim_end_matches('_').replace('_', "-"), (type_of(annotation, alias), is_required))
            });
        assert_eq!(declared.collect::<Declared>(), of_table(Shell::Python, product), "{product}");
    }
}

/// The members of an interface, with those that it inherits.
fn typescript_members(interface: &str) -> Vec<(&'static str, &'static str)> {
    let (head, body) =
        between(TYPESCRIPT, &format!("interface {interface} "), "\n}").split_once('{').unwrap();
    let own = body
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with('/'))
        .filter_map(|line| line.split_once(": "));
    own.chain(
        head.strip_prefix("extends ").map(|parent| typescript_members(parent.trim())).unwrap_or_default(),
    )
    .collect()
}

#[test]
fn the_javascript_package_has_the_options_with_their_values() {
    let alias = |name: &str| TYPESCRIPT.split_once(&format!("type {name} = "))?.1.lines().next();
    let flag = |name: &str| -> String {
        let words = name.trim_end_matches('?').chars();
        words.flat_map(|c| c.is_uppercase().then_some('-').into_iter().chain(c.to_lowercase())).collect()
    };
    for product in Job::products() {
        let mut functions =
            TYPESCRIPT.split("export function ").skip(1).filter_map(|rest| rest.split_once('('));
        let (_, signature) = functions.find(|(name, _)| flag(name) == product).unwrap();
        let options = between(signature, ", options", "): ").trim_start_matches(['?', ':', ' ']);
        // A member that decides the result's type stands in one overload, and is left out in the other.
        let (interface, overloaded) = options.split_once(" & { ").unwrap_or((options, ""));
        let members =
            typescript_members(interface).into_iter().map(|member| (member, !member.0.ends_with('?')));
        let all = members.chain(overloaded.split_once(": ").map(|member| (member, false)));
        let declared = all
            .map(|((name, annotation), is_required)| (flag(name), (type_of(annotation, alias), is_required)));
        let declared: Declared = declared.filter(|(name, _)| name != "on-diagnostic").collect();
        assert_eq!(declared, of_table(Shell::JavaScript, product), "{product}");
    }
}

#[test]
fn each_option_has_one_row_and_a_help_and_each_of_its_choices_makes_a_job() {
    for shell in [Shell::Command, Shell::Service, Shell::Python, Shell::JavaScript] {
        let setup = Setup::new(shell, Profile::default());
        for product in Job::products() {
            let mut names = BTreeSet::new();
            for row in OptionRow::all_of(shell, product) {
                assert!(names.insert(row.name) && !row.help.is_empty(), "{product} {}", row.name);
                let ValueKind::Choice(choices) = row.kind else { continue };
                assert!(
                    row.default.is_none_or(|default| choices.contains(&default)),
                    "{product} {}",
                    row.name
                );
                for choice in choices {
                    let kind = if *choice == "csv" { "accessions" } else { "bibliography" };
                    let needed = (product == "list" && row.name != "kind").then_some(("kind", kind));
                    let parameters =
                        Parameters::new(shell, product, needed.into_iter().chain([(row.name, *choice)]));
                    assert!(setup.job(&parameters.unwrap()).is_ok(), "{product} {}={choice}", row.name);
                }
            }
        }
    }
}

#[test]
fn a_wrong_parameter_is_refused_by_its_name() {
    let setup = Setup::new(Shell::Service, Profile::default());
    for (product, pairs, name, cause) in [
        ("render", &[("pocket", "")][..], "pocket", "is not a parameter here: use format, view"),
        ("render", &[("jobs", "2")], "jobs", "is not a parameter here"),
        ("render", &[("view", "brief"), ("view", "brief")], "view", "more than once"),
        ("render", &[("view", "long")], "view", "choose isbd, labelled, brief"),
        ("render", &[("strict", "perhaps")], "strict", "either true or false"),
        ("render", &[("blank", "")], "blank", "one character"),
        ("cards", &[("skip", "-1")], "skip", "a whole number, 0 or more"),
        ("cards", &[("stock", "avery-5388"), ("sheet", "a4")], "stock", "either `sheet` or `stock`"),
        ("list", &[], "kind", "is missing: choose bibliography, accessions"),
    ] {
        let parameters = Parameters::new(setup.shell, product, pairs.iter().copied());
        let error = parameters.and_then(|parameters| setup.job(&parameters)).err().unwrap();
        assert!(
            error.wrong_parameter() == Some(name) && error.to_string().contains(cause),
            "{pairs:?}: {error}"
        );
    }
}
