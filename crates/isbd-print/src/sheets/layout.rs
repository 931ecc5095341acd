//! Where cards or labels and their guides lie on a page.

use isbd_typeset::Rectangle;

use crate::Sheet;
use crate::settings::{CardSettings, SheetOrientation, Stock};

/// Most printers cannot reach this near the edge of a sheet.
const PAPER_MARGIN: f32 = 3.0;

/// A cut mark keeps this far from the cards, so that a cut a little astray leaves no ink on them.
const MARK_GAP: f32 = 1.5;
const MARK_LENGTH: f32 = 5.0;
const MARK_WIDTH: f32 = 0.1;

/// How far the middle of the rod hole lies above the lower edge, if the foot allows.
const HOLE_RISE: f32 = 8.0;

/// What is printed on the units of a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Catalogue cards.
    Card,
    /// Spine and pocket labels.
    Label,
}

impl Kind {
    /// The CSS class of a unit.
    pub(super) fn class(self) -> &'static str {
        match self {
            Kind::Card => "isbd-card",
            Kind::Label => "isbd-label",
        }
    }
}

/// The layout of every page of a document, in millimetres from the upper left corner.
#[derive(Clone, Debug)]
pub struct SheetLayout {
    pub(super) kind: Kind,
    pub(super) page: [f32; 2],
    /// The width and height of a card or label.
    pub(super) unit: [f32; 2],
    /// The upper left corner of each unit, row by row. There is at least one.
    pub(super) places: Vec<[f32; 2]>,
    /// How many places of the first page stay empty.
    pub(super) skipped: usize,
    pub(super) cut_marks: Vec<Rectangle>,
    /// Only a test sheet has them.
    pub(super) outlines: Vec<Rectangle>,
    /// The square around the rod hole, on a card.
    pub(super) hole: Option<Rectangle>,
}

impl SheetLayout {
    /// Cards or labels that are cut already. `offset` moves the print to the right and down.
    pub fn of_stock(stock: &Stock, kind: Kind, offset: [f32; 2]) -> SheetLayout {
        SheetLayout {
            kind,
            page: stock.page,
            unit: stock.size,
            places: stock.corners().map(|[left, top]| [left + offset[0], top + offset[1]]).collect(),
            skipped: 0,
            cut_marks: Vec::new(),
            outlines: Vec::new(),
            hole: None,
        }
    }

    /// Cards that are cut already. `settings` must be those [for this stock](CardSettings::on).
    pub fn of_card_stock(settings: &CardSettings, stock: &Stock) -> SheetLayout {
        SheetLayout { hole: hole(settings), ..SheetLayout::of_stock(stock, Kind::Card, settings.offset) }
    }

    /// Cards that are to be cut from plain paper, or one card a page.
    ///
    /// # Errors
    /// Says that a card does not fit the sheet.
    pub fn of_sheet(settings: &CardSettings, sheet: Sheet) -> Result<SheetLayout, String> {
        let card = [settings.width, settings.height];
        let (page, grid) =
            sheet.paper().map_or((card, [1, 1]), |paper| turn(paper, card, settings.orientation));
        if grid.contains(&0) {
            let (name, [width, height]) = (sheet.name(), card);
            return Err(format!("a card of {width} by {height} mm does not fit the sheet `{name}`"));
        }
        let margins = [0, 1].map(|axis| (page[axis] - card[axis] * grid[axis] as f32) / 2.0);
        let stock = Stock { page, size: card, pitch: card, margins, grid };
        let mut layout = SheetLayout::of_card_stock(settings, &stock);
        if settings.cut_marks && sheet != Sheet::Card {
            // The lines between and around the cards, across and down.
            let [xs, ys] = [0, 1].map(|axis| {
                let first = margins[axis] + settings.offset[axis];
                (0..=grid[axis]).map(|line| first + card[axis] * line as f32).collect::<Vec<f32>>()
            });
            layout.cut_marks = cut_marks(&xs, &ys);
        }
        Ok(layout)
    }

    /// The same layout for a first sheet of which `used` units are gone, counted row by row.
    ///
    /// # Errors
    /// Says that nothing would be left of the sheet.
    pub fn skipping(self, used: usize) -> Result<SheetLayout, String> {
        match self.places.len() {
            places if used < places => Ok(SheetLayout { skipped: used, ..self }),
            places => {
                Err(format!("to skip {used} would leave nothing of the first sheet, which holds {places}"))
            }
        }
    }
}

/// The page as it is turned, with its columns and rows.
fn turn([short, long]: [f32; 2], card: [f32; 2], orientation: SheetOrientation) -> ([f32; 2], [usize; 2]) {
    let plan =
        |page: [f32; 2]| (page, [0, 1].map(|axis| ((page[axis] - 2.0 * PAPER_MARGIN) / card[axis]) as usize));
    let (portrait, landscape) = (plan([short, long]), plan([long, short]));
    let cards = |(_, [columns, rows]): ([f32; 2], [usize; 2])| columns * rows;
    match orientation {
        SheetOrientation::Landscape => landscape,
        SheetOrientation::Auto if cards(landscape) > cards(portrait) => landscape,
        SheetOrientation::Auto | SheetOrientation::Portrait => portrait,
    }
}

/// A mark at both ends of each cut.
fn cut_marks(xs: &[f32], ys: &[f32]) -> Vec<Rectangle> {
    let ends = |lines: &[f32]| {
        let before = lines.first().map(|first| first - MARK_GAP - MARK_LENGTH);
        before.into_iter().chain(lines.last().map(|last| last + MARK_GAP))
    };
    let down = xs.iter().flat_map(|x| {
        ends(ys).map(move |top| Rectangle {
            left: x - MARK_WIDTH / 2.0,
            top,
            width: MARK_WIDTH,
            height: MARK_LENGTH,
        })
    });
    let across = ys.iter().flat_map(|y| {
        ends(xs).map(move |left| Rectangle {
            left,
            top: y - MARK_WIDTH / 2.0,
            width: MARK_LENGTH,
            height: MARK_WIDTH,
        })
    });
    down.chain(across).collect()
}

fn hole(settings: &CardSettings) -> Option<Rectangle> {
    let radius = settings.hole / 2.0;
    let rise = HOLE_RISE.min(settings.foot - radius).max(radius);
    (radius > 0.0).then_some(Rectangle {
        left: settings.width / 2.0 - radius,
        top: settings.height - rise - radius,
        width: settings.hole,
        height: settings.hole,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a4_holds_four_cards_across_and_three_upright() {
        let across = SheetLayout::of_sheet(&CardSettings::default(), Sheet::A4).unwrap();
        assert_eq!(across.page, [297.0, 210.0]);
        assert_eq!(across.places, [[23.5, 30.0], [148.5, 30.0], [23.5, 105.0], [148.5, 105.0]]);
        assert_eq!(across.cut_marks.len(), 12);
        let settings = CardSettings { orientation: SheetOrientation::Portrait, ..CardSettings::default() };
        assert_eq!(
            SheetLayout::of_sheet(&settings, Sheet::A4).unwrap().places,
            [[42.5, 36.0], [42.5, 111.0], [42.5, 186.0]]
        );
    }

    #[test]
    fn the_offset_moves_cards_and_marks_alike() {
        let settings = CardSettings { offset: [2.0, -1.0], ..CardSettings::default() };
        let moved = SheetLayout::of_sheet(&settings, Sheet::A4).unwrap();
        assert_eq!(moved.places[0], [25.5, 29.0]);
        let mark = moved.cut_marks[0];
        assert_eq!([mark.left + mark.width / 2.0, mark.top + mark.height + MARK_GAP], [25.5, 29.0]);
    }

    #[test]
    fn a_single_card_has_its_hole_and_no_marks() {
        let single = SheetLayout::of_sheet(&CardSettings::default(), Sheet::Card).unwrap();
        assert_eq!((single.page, single.cut_marks.len()), ([125.0, 75.0], 0));
        assert_eq!(single.hole, Some(Rectangle { left: 58.5, top: 63.0, width: 8.0, height: 8.0 }));
    }

    #[test]
    fn a_card_larger_than_the_sheet_is_refused() {
        let settings = CardSettings { width: 290.0, ..CardSettings::default() };
        assert!(SheetLayout::of_sheet(&settings, Sheet::A4).is_ok());
        let cause = SheetLayout::of_sheet(&settings, Sheet::Letter).unwrap_err();
        assert_eq!(cause, "a card of 290 by 75 mm does not fit the sheet `letter`");
    }
}
