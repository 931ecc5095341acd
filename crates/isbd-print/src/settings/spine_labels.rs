//! The `[spine-labels]` table of a profile. `spine_labels.toml` explains each key.

use std::collections::BTreeMap;

use serde::Deserialize;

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
        let (stock, prefixes) = ("roll".to_owned(), BTreeMap::new());
        SpineLabelSettings { stock, type_size: TypeSize(11.0), location: true, prefixes, offset: None }
    }
}

impl SpineLabelSettings {
    /// The largest type of a call number, in points.
    pub fn type_size(&self) -> f32 {
        self.type_size.0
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
