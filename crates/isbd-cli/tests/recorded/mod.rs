//! Reads what `testdata/release-*` records, for the tests of the command and of the service.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// An earlier release, by its number.
#[derive(Clone, Copy)]
pub struct Release(u32);

pub const RELEASES: [Release; 2] = [Release(1), Release(2)];

/// The releases from `first` on, for a file that the earlier ones do not have.
pub fn since(first: u32) -> impl Iterator<Item = Release> {
    RELEASES.into_iter().filter(move |release| release.0 >= first)
}

impl Release {
    pub fn read(self, name: &str) -> String {
        let text = fs::read_to_string(format!("{ROOT}/testdata/release-{}/{name}", self.0)).unwrap();
        assert!(!text.is_empty());
        text
    }

    /// Asserts that every line of the file is among those found.
    #[track_caller]
    pub fn assert_none_is_lost(self, name: &str, found: &BTreeSet<String>) {
        let recorded = self.read(name);
        let lost: Vec<&str> = recorded.lines().filter(|line| !found.contains(*line)).collect();
        assert!(lost.is_empty(), "lost from release-{}/{name}: {lost:?}", self.0);
    }
}

/// The path and type of every member in the values, such as `copies[].barcode string`.
pub fn json_members(values: &[Value]) -> BTreeSet<String> {
    values.iter().flat_map(|value| members("", value)).collect()
}

fn members(path: &str, value: &Value) -> Vec<String> {
    let kind = match value {
        Value::Object(object) => {
            return object
                .iter()
                .flat_map(|(name, value)| members(&format!("{path}.{name}"), value))
                .collect();
        }
        Value::Array(items) => {
            return items.iter().flat_map(|item| members(&format!("{path}[]"), item)).collect();
        }
        Value::String(_) => "string",
        Value::Number(_) => "number",
        Value::Bool(_) => "boolean",
        Value::Null => "null",
    };
    vec![format!("{} {kind}", path.trim_start_matches('.'))]
}
