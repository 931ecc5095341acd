//! Sheets and rolls of cards or labels that are cut already: the presets, and a profile's `[stock.NAME]`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

/// By this many millimetres a measurement that was converted from inches may be off.
const ROUNDING: f32 = 0.1;

static PRESETS: LazyLock<BTreeMap<String, Stock>> =
    LazyLock::new(|| toml::from_str(include_str!("presets.toml")).unwrap_or_default());

/// Where the cards or labels lie on a sheet. Each pair is across and then down, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Table")]
pub struct Stock {
    /// The whole sheet.
    pub page: [f32; 2],
    /// One card or label.
    pub size: [f32; 2],
    /// From the corner of one card or label to the same corner of the next.
    pub pitch: [f32; 2],
    /// From the upper left corner of the sheet to that of the first card or label.
    pub margins: [f32; 2],
    /// The columns and rows; at least one of each.
    pub grid: [usize; 2],
}

/// A stock as it is written. `stock.toml` explains each key.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    page: Option<PageSize>,
    size: [f32; 2],
    pitch: Option<[f32; 2]>,
    margins: Option<[f32; 2]>,
    grid: Option<[usize; 2]>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`page` must be \"a4\", \"letter\" or [width, height]")]
enum PageSize {
    Named(String),
    Measured([f32; 2]),
}

impl Stock {
    /// An upright A4 sheet.
    pub const A4: [f32; 2] = [210.0, 297.0];
    /// An upright A5 sheet.
    pub const A5: [f32; 2] = [148.0, 210.0];
    /// An upright US Letter sheet.
    pub const LETTER: [f32; 2] = [215.9, 279.4];

    /// The upper left corner of each card or label, row by row.
    pub fn corners(&self) -> impl Iterator<Item = [f32; 2]> {
        let at = |axis: usize, step: usize| self.margins[axis] + self.pitch[axis] * step as f32;
        (0..self.grid[1])
            .flat_map(move |row| (0..self.grid[0]).map(move |column| [at(0, column), at(1, row)]))
    }
}

impl TryFrom<Table> for Stock {
    type Error = String;

    fn try_from(Table { page, size, pitch, margins, grid }: Table) -> Result<Stock, String> {
        let is_single = pitch.is_none() && grid.is_none_or(|grid| grid == [1, 1]);
        let (pitch, margins) = (pitch.unwrap_or(size), margins.unwrap_or_default());
        let page = match page {
            None if !is_single => {
                return Err("a stock of several pieces needs a `page`".into());
            }
            None => [0, 1].map(|axis| size[axis] + 2.0 * margins[axis]),
            Some(PageSize::Measured(page)) => page,
            Some(PageSize::Named(name)) if name.eq_ignore_ascii_case("a4") => Stock::A4,
            Some(PageSize::Named(name)) if name.eq_ignore_ascii_case("letter") => Stock::LETTER,
            Some(PageSize::Named(name)) => {
                let name = name.escape_debug();
                return Err(format!("`{name}` is not a page: give \"a4\", \"letter\" or [width, height]"));
            }
        };
        let mut stock = Stock { page, size, pitch, margins, grid: [1, 1] };
        for (axis, name) in ["columns", "rows"].into_iter().enumerate() {
            let [page, size, pitch, margin] = [page, size, pitch, margins].map(|pair| pair[axis]);
            let ranges = [
                ("size", size, 5.0, 1000.0),
                ("margins", margin, 0.0, 1000.0),
                ("pitch", pitch, size, 1000.0),
                ("page", page, size + margin - ROUNDING, 1000.0),
            ];
            for (key, value, least, most) in ranges {
                if !(least..=most).contains(&value) {
                    return Err(format!("`{key}`: {value} mm is not between {least:.1} and {most}"));
                }
            }
            let most = 1 + ((page + ROUNDING - margin - size) / pitch) as usize;
            stock.grid[axis] = grid.map_or(most, |grid| grid[axis]);
            if !(1..=most).contains(&stock.grid[axis]) {
                return Err(format!("`grid`: the page holds 1 to {most} {name}, not {}", stock.grid[axis]));
            }
        }
        Ok(stock)
    }
}

/// A profile's own stock, by name.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct Stocks(BTreeMap<String, Stock>);

impl Stocks {
    /// The stock of this name: the profile's own, else a preset. The error lists the names to choose from.
    pub fn get(&self, name: &str) -> Result<Stock, String> {
        let mut all = self.0.iter().chain(&*PRESETS);
        all.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, stock)| *stock).ok_or_else(|| {
            format!("`{}` is not a stock: choose {}", name.escape_debug(), self.names().join(", "))
        })
    }

    /// The names of the profile's own stock and of the presets, in alphabetical order.
    pub fn names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.0.keys().chain(PRESETS.keys()).map(String::as_str).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::Profile;

    fn own(table: &str) -> Result<Stock, String> {
        Profile::parse(&format!("[stock.own]\n{table}"))?.stock.get("own")
    }

    #[test]
    fn the_presets_have_the_pieces_that_their_boxes_state() {
        for (name, grid) in [
            ("avery-5388", [1, 3]),
            ("avery-5160", [3, 10]),
            ("avery-5167", [4, 20]),
            ("avery-7160", [3, 7]),
            ("zweckform-3474", [3, 8]),
            ("gaylord-8511", [1, 8]),
            ("roll", [1, 1]),
        ] {
            assert_eq!(Profile::default().stock.get(name).unwrap().grid, grid, "{name}");
        }
    }

    #[test]
    fn size_pitch_and_margins_place_the_pieces_row_by_row() {
        let stock = own("page = [100, 70]\nsize = [40, 25]\npitch = [45, 30]\nmargins = [7, 5]").unwrap();
        assert!(stock.corners().eq([[7.0, 5.0], [52.0, 5.0], [7.0, 35.0], [52.0, 35.0]]));
        let single = own("size = [25, 38]").unwrap();
        assert_eq!((single.page, single.grid), ([25.0, 38.0], [1, 1]));
    }

    #[test]
    fn a_profile_can_correct_a_preset() {
        let profile = Profile::parse("[stock.roll]\nsize = [19, 51]").unwrap();
        assert_eq!(profile.stock.get("roll").unwrap().size, [19.0, 51.0]);
        assert!(profile.stock.get("rol").unwrap_err().contains("choose avery-5160, "));
    }

    #[test]
    fn an_impossible_stock_is_refused_with_its_key() {
        for (table, key) in [
            ("size = [2.625, 1]", "`size`"),
            ("size = [nan, 20]", "`size`"),
            ("page = 'a4'", "`size`"),
            ("size = [40, 20]\npage = 'a5'", "`a5`"),
            ("size = [40, 20]\npage = 4", "`page`"),
            ("size = [40, 20]\ngrid = [2, 2]", "`page`"),
            ("size = [250, 20]\npage = 'a4'", "`page`"),
            ("size = [40, 20]\npage = 'a4'\npitch = [39, 20]", "`pitch`"),
            ("size = [40, 20]\npage = 'a4'\nmargins = [-1, 0]", "`margins`"),
            ("size = [40, 20]\npage = 'a4'\ngrid = [6, 1]", "`grid`"),
            ("size = [40, 20]\npage = 'a4'\ngrid = [0, 1]", "`grid`"),
        ] {
            let refusal = own(table).unwrap_err();
            assert!(refusal.contains(key), "{refusal}");
        }
    }
}
