//! Turns the language files into Rust tables, so that no program parses them at its start and a slip in one
//! fails the build. The English file also gives the enum of captions.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use toml::de::DeTable;

/// English is first, as the language of a record that names none of the others.
const LANGUAGES: [&str; 4] = ["en", "cs", "de", "sk"];

/// The captions whose words stand in another table than `[caption]`.
const BORROWED_CAPTIONS: &str = "Coden=number.coden CallNumber=copy.call-number Copy=copy.copy CopyLocation=copy.location \
    NoteOnCopy=copy.note Holdings=copy.holdings SupplementsHeld=copy.supplements IndexesHeld=copy.indexes";

fn main() -> Result<(), Box<dyn Error>> {
    let (mut tables, out) = (String::from("&["), PathBuf::from(env::var("OUT_DIR")?));
    for code in LANGUAGES {
        let path = format!("locales/{code}.toml");
        println!("cargo::rerun-if-changed={path}");
        let text = fs::read_to_string(&path)?;
        let table = DeTable::parse(&text).map_err(|error| format!("{path}: {error}"))?;
        let labels = labels(table.get_ref(), "")?;
        write!(tables, "({code:?}, &{labels:?}),")?;
        if code == LANGUAGES[0] {
            fs::write(out.join("caption.rs"), caption_enum(&labels))?;
        }
    }
    Ok(fs::write(out.join("locales.rs"), tables + "]")?)
}

/// `caption.added-name` becomes `Caption::AddedName`. `Caption::KEYS` has the keys in the order of `Caption::ALL`.
fn caption_enum(labels: &[(String, &str)]) -> String {
    let name =
        |key: &str| key.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect::<String>();
    let own = labels.iter().filter_map(|(key, _)| Some((name(key.strip_prefix("caption.")?), key.as_str())));
    let borrowed = BORROWED_CAPTIONS.split(' ').filter_map(|pair| pair.split_once('='));
    let (names, keys): (Vec<String>, Vec<&str>) =
        own.chain(borrowed.map(|(name, key)| (name.into(), key))).unzip();
    let variants = names.join(", ");
    format!(
        "#[derive(Clone, Copy, Debug, PartialEq, Eq)] pub(crate) enum Caption {{ {variants} }}
        impl Caption {{ pub const KEYS: &[&str] = &{keys:?}; pub const ALL: &[Caption] = {{ use Caption::*; &[{variants}] }}; }}"
    )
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
