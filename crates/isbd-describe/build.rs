//! Turns the language files into Rust tables, so that no program parses them at its start and a slip in one
//! fails the build.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use toml::de::DeTable;

/// English is first, as the language of a record that names none of the others.
const LANGUAGES: [&str; 4] = ["en", "cs", "de", "sk"];

fn main() -> Result<(), Box<dyn Error>> {
    let mut tables = String::from("&[");
    for code in LANGUAGES {
        let path = format!("locales/{code}.toml");
        println!("cargo::rerun-if-changed={path}");
        let text = fs::read_to_string(&path)?;
        let table = DeTable::parse(&text).map_err(|error| format!("{path}: {error}"))?;
        write!(tables, "({code:?}, &{:?}),", labels(table.get_ref(), "")?)?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("locales.rs"), tables + "]")?)
}

/// Every text of the table, under its dotted key.
fn labels<'a>(table: &'a DeTable<'_>, prefix: &str) -> Result<Vec<(String, &'a str)>, String> {
    let mut found = Vec::new();
    for (name, value) in table {
        let key = format!("{prefix}{}", name.get_ref());
        if let Some(inner) = value.get_ref().as_table() {
            found.extend(labels(inner, &format!("{key}."))?);
        } else {
            let text = value.get_ref().as_str().ok_or_else(|| format!("the label `{key}` is not text"))?;
            found.push((key, text));
        }
    }
    Ok(found)
}
