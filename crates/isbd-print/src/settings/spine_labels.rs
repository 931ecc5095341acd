//! The `[spine-labels]` table of a profile. `spine_labels.toml` explains each key.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, de};

/// The customs of a library's spine labels.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct SpineLabelSettings {
    /// The stock for a run that names none.
    pub stock: String,
    type_size: TypeSize,
    /// Whether a copy's location tops a call number that has no prefix.
    pub location: bool,
    prefixes: BTreeMap<String, String>,
    offset: Option<Offset>,
    #[serde(deserialize_with = "distinct_lines")]
    pub(crate) lines: Vec<LabelLine>,
    author_letters: AuthorLetters,
    /// The signs after which a local call number starts a new line, if not by its words.
    pub(crate) local_breaks: Option<Vec<char>>,
    pub(crate) align: Alignment,
    pub(crate) barcode_type: Symbology,
    pub(crate) barcode_place: BarcodePlace,
}

/// What a spine label may say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LabelLine {
    Library,
    /// The location, or the profile's prefix for it.
    Location,
    CallNumber,
    Volume,
    Copy,
    /// The first letters of the main entry.
    Author,
    Year,
    AccessionNumber,
}

fn distinct_lines<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<LabelLine>, D::Error> {
    let lines = Vec::<LabelLine>::deserialize(deserializer)?;
    let is_repeated = (1..lines.len()).any(|position| lines[..position].contains(&lines[position]));
    if lines.is_empty() || is_repeated {
        return Err(de::Error::custom("`lines`: name at least one line, and each only once"));
    }
    Ok(lines)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Alignment {
    Left,
    #[serde(alias = "center")]
    Centre,
}

/// A way to write characters as bars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Symbology {
    #[serde(rename = "code-128", alias = "code128")]
    Code128,
    #[serde(rename = "code-39", alias = "code39")]
    Code39,
    #[serde(rename = "codabar")]
    Codabar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum BarcodePlace {
    /// On the spine label if that has room, else on the next.
    Beside,
    /// Always on the label after the spine label.
    Next,
    /// In place of the spine label.
    Alone,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "usize")]
struct AuthorLetters(usize);

impl TryFrom<usize> for AuthorLetters {
    type Error = String;

    fn try_from(count: usize) -> Result<AuthorLetters, String> {
        (1..=20)
            .contains(&count)
            .then_some(AuthorLetters(count))
            .ok_or_else(|| format!("`author-letters`: {count} is not between 1 and 20"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "f32")]
struct TypeSize(f32);

impl TryFrom<f32> for TypeSize {
    type Error = String;

    fn try_from(points: f32) -> Result<TypeSize, String> {
        let is_sound = (6.0..=36.0).contains(&points);
        is_sound
            .then_some(TypeSize(points))
            .ok_or_else(|| format!("`type-size`: {points} is not between 6 and 36"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "[f32; 2]")]
struct Offset([f32; 2]);

impl TryFrom<[f32; 2]> for Offset {
    type Error = String;

    fn try_from(offset: [f32; 2]) -> Result<Offset, String> {
        match offset.iter().find(|length| !(-50.0..=50.0).contains(*length)) {
            Some(length) => Err(format!("`offset`: {length} is not between -50 and 50")),
            None => Ok(Offset(offset)),
        }
    }
}

impl Default for SpineLabelSettings {
    fn default() -> SpineLabelSettings {
        SpineLabelSettings {
            stock: "roll".to_owned(),
            type_size: TypeSize(11.0),
            location: true,
            prefixes: BTreeMap::new(),
            offset: None,
            lines: vec![LabelLine::Location, LabelLine::CallNumber, LabelLine::Volume, LabelLine::Copy],
            author_letters: AuthorLetters(3),
            local_breaks: None,
            align: Alignment::Left,
            barcode_type: Symbology::Code128,
            barcode_place: BarcodePlace::Beside,
        }
    }
}

impl SpineLabelSettings {
    /// The largest type of a call number, in points.
    pub fn type_size(&self) -> f32 {
        self.type_size.0
    }

    pub(crate) fn author_letters(&self) -> usize {
        self.author_letters.0
    }

    /// Whether a label has the author's first letters, and so needs the record's filing form.
    pub fn has_author(&self) -> bool {
        self.lines.contains(&LabelLine::Author)
    }

    /// Whether labels have call numbers in a run with barcodes or without.
    pub fn has_call_number(&self, has_barcode: bool) -> bool {
        self.lines.contains(&LabelLine::CallNumber)
            && !(has_barcode && self.barcode_place == BarcodePlace::Alone)
    }

    /// How far the print is moved to the right and down, if not as far as that of cards.
    pub fn offset(&self) -> Option<[f32; 2]> {
        self.offset.map(|offset| offset.0)
    }

    /// The prefix that the library gives to the copies at a location. Case does not matter.
    pub fn prefix(&self, location: &str) -> Option<&str> {
        let named = self.prefixes.iter().find(|(known, _)| known.to_lowercase() == location.to_lowercase());
        named.map(|(_, prefix)| prefix.trim())
    }
}
