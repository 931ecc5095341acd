//! The `[cards]` table of a profile. `cards.toml` explains each key.

use isbd_record::Selector;
use isbd_typeset::MILLIMETRES_PER_POINT;
use serde::Deserialize;

use super::Stock;

/// A continuation card needs lines for its head, its foot and some text between them.
const FEWEST_LINES: f32 = 6.0;

/// The narrowest line, in multiples of the type size.
const NARROWEST_LINE: f32 = 12.0;

/// The measurements and customs of catalogue cards. Lengths are in millimetres.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct CardSettings {
    /// The width of a card.
    pub width: f32,
    /// The height of a card.
    pub height: f32,
    /// Kept clear at the top and the sides.
    pub margin: f32,
    /// Kept clear at the foot.
    pub foot: f32,
    /// The diameter of the guide for the rod hole.
    pub hole: f32,
    /// In points.
    pub type_size: f32,
    /// A multiple of the type size.
    pub line_spacing: f32,
    /// Whether notes are run together and the type is tightened where that saves a card.
    pub tighten: bool,
    /// The notes to print.
    pub notes: Vec<Selector>,
    /// The exceptions to `notes`.
    pub omit_notes: Vec<Selector>,
    /// Fields that hold accession numbers, besides those that the copies have.
    pub accession: Vec<Selector>,
    /// The most cards that an added entry may take before it is shortened.
    pub added_entry_cards: usize,
    /// Whether a subject that tops a card is in capitals.
    pub subject_capitals: bool,
    /// Where the call number stands, if not by the custom of the language.
    pub call_number_side: Option<CallNumberSide>,
    /// Whether a heading's surname is in capitals, if not by the custom of the language.
    pub surname_capitals: Option<bool>,
    /// The three indentions from the left edge, if not by the side of the call number.
    pub indentions: Option<[f32; 3]>,
    /// How a sheet of several cards is turned.
    pub orientation: SheetOrientation,
    /// Whether a sheet shows where to cut.
    pub cut_marks: bool,
    /// How far the print is moved to the right and down.
    pub offset: [f32; 2],
}

/// The upper corner that holds the call number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CallNumberSide {
    /// One element a line, left of the first indention.
    Left,
    /// On one line, above the heading.
    Right,
}

/// How a sheet of several cards is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SheetOrientation {
    /// Whichever way holds more cards.
    Auto,
    /// Higher than wide.
    Portrait,
    /// Wider than high.
    Landscape,
}

impl Default for CardSettings {
    fn default() -> CardSettings {
        CardSettings {
            width: 125.0,
            height: 75.0,
            margin: 5.0,
            foot: 13.0,
            hole: 8.0,
            type_size: 9.0,
            line_spacing: 1.2,
            tighten: true,
            notes: "XXX".parse().into_iter().collect(),
            omit_notes: Vec::new(),
            accession: Vec::new(),
            added_entry_cards: 1,
            subject_capitals: true,
            call_number_side: None,
            surname_capitals: None,
            indentions: None,
            orientation: SheetOrientation::Auto,
            cut_marks: true,
            offset: [0.0, 0.0],
        }
    }
}

impl CardSettings {
    /// The same settings for cards of the size of `stock`. The error says that they are too small.
    pub fn on(&self, stock: &Stock) -> Result<CardSettings, String> {
        let [width, height] = stock.size;
        let settings = CardSettings { width, height, ..self.clone() };
        let refuse =
            |(_, cause)| format!("a stock of {width} by {height} mm is too small for cards: {cause}");
        settings.check_room().map_err(refuse)?;
        Ok(settings)
    }

    /// The three indentions from the left edge, on a card whose call number is at `side`.
    pub fn indentions_with(&self, side: CallNumberSide) -> [f32; 3] {
        let first = match side {
            CallNumberSide::Left => self.margin + 17.0,
            CallNumberSide::Right => self.margin + 3.0,
        };
        self.indentions.unwrap_or([first, first + 5.0, first + 9.0])
    }

    /// Refuses measurements with which no card can be made, giving the key and the cause.
    pub fn check(&self) -> Result<(), (&'static str, String)> {
        let ranges = [
            ("width", self.width, 40.0, 300.0),
            ("height", self.height, 30.0, 300.0),
            ("margin", self.margin, 0.0, 50.0),
            ("foot", self.foot, 0.0, 100.0),
            ("hole", self.hole, 0.0, 30.0),
            ("type-size", self.type_size, 5.0, 36.0),
            ("line-spacing", self.line_spacing, 1.0, 3.0),
            ("offset", self.offset[0], -50.0, 50.0),
            ("offset", self.offset[1], -50.0, 50.0),
        ];
        for (key, value, least, most) in ranges {
            if !(least..=most).contains(&value) {
                return Err((key, format!("{value} is not between {least} and {most}")));
            }
        }
        if self.added_entry_cards == 0 {
            return Err(("added-entry-cards", "an added entry needs at least 1 card".into()));
        }
        if self.hole > self.foot {
            let key = self.changed(&["hole", "foot"]);
            return Err((key, format!("a hole of {} mm does not fit a foot of {} mm", self.hole, self.foot)));
        }
        self.check_room()
    }

    fn check_room(&self) -> Result<(), (&'static str, String)> {
        let em = self.type_size * MILLIMETRES_PER_POINT;
        let lines = ((self.height - self.margin - self.foot) / (em * self.line_spacing)).floor().max(0.0);
        if lines < FEWEST_LINES {
            let key = self.changed(&["type-size", "line-spacing", "foot", "margin", "height"]);
            return Err((key, format!("the card has room for {lines} lines and needs {FEWEST_LINES}")));
        }
        let [first, second, third] =
            self.indentions_with(self.call_number_side.unwrap_or(CallNumberSide::Left));
        if !(self.margin <= first && first <= second && second <= third) {
            let cause =
                format!("they must not fall from first to third, nor lie in the {} mm margin", self.margin);
            return Err(("indentions", cause));
        }
        let (line, needed) = ((self.width - self.margin - third).max(0.0), em * NARROWEST_LINE);
        if line < needed {
            let key = self.changed(&["indentions", "type-size", "margin", "width"]);
            return Err((key, format!("a line would be {line:.0} mm long and needs {needed:.0} mm")));
        }
        Ok(())
    }

    /// The first of `keys` that differs from its default, and so stands in the profile; else the last.
    fn changed(&self, keys: &[&'static str]) -> &'static str {
        let usual = CardSettings::default();
        let differs = |key: &&&str| match **key {
            "hole" => self.hole != usual.hole,
            "foot" => self.foot != usual.foot,
            "margin" => self.margin != usual.margin,
            "type-size" => self.type_size != usual.type_size,
            "line-spacing" => self.line_spacing != usual.line_spacing,
            "indentions" => self.indentions.is_some(),
            _ => false,
        };
        keys.iter().find(differs).or(keys.last()).copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refused(settings: CardSettings) -> &'static str {
        settings.check().unwrap_err().0
    }

    #[test]
    fn impossible_measurements_are_refused_by_key() {
        let usual = CardSettings::default;
        assert_eq!(usual().check(), Ok(()));
        assert_eq!(refused(CardSettings { width: f32::NAN, ..usual() }), "width");
        assert_eq!(refused(CardSettings { type_size: 30.0, ..usual() }), "type-size");
        assert_eq!(refused(CardSettings { height: 32.0, ..usual() }), "height");
        assert_eq!(refused(CardSettings { width: 50.0, ..usual() }), "width");
        assert_eq!(refused(CardSettings { foot: 4.0, ..usual() }), "foot");
        assert_eq!(refused(CardSettings { indentions: Some([30.0, 20.0, 35.0]), ..usual() }), "indentions");
        assert_eq!(refused(CardSettings { indentions: Some([20.0, 25.0, 110.0]), ..usual() }), "indentions");
    }
}
