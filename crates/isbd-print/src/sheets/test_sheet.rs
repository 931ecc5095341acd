//! A page of outlines, to print on plain paper and hold against the stock.

use std::sync::Arc;

use isbd_typeset::{ASCENT, Fonts, HanForms, Line, Prose, Rectangle, Shaper, Typesetter};

use super::{Document, Entry, Imposition, Piece};
use crate::{CardFormat, Finished};

/// The size of a piece's number, in millimetres.
const NUMBER_SIZE: f32 = 3.5;

/// One page with the outline of each piece, and in its middle the number by which pieces are skipped.
pub fn test_sheet(imposition: Imposition, format: CardFormat) -> Finished {
    let [width, height] = imposition.piece;
    let outlines =
        imposition.places.iter().map(|&[left, top]| Rectangle { left, top, width, height }).collect();
    let (fonts, mut shaper) = (Fonts::embedded(), Shaper::default());
    let mut typesetter = Typesetter::new(&mut shaper, &fonts, HanForms::default());
    let pieces = (1..=imposition.places.len()).map(|number| {
        let slug = Arc::new(typesetter.whole(&Prose::plain(&number.to_string()), NUMBER_SIZE));
        let (left, top) = ((width - slug.width()) / 2.0, (height - NUMBER_SIZE) / 2.0);
        Piece { lines: vec![Line { left, baseline: top + ASCENT * NUMBER_SIZE, slug }] }
    });
    let entry = Entry::new("und", "isbd", pieces.collect());
    let mut document = Document::on(Imposition { outlines, skipped: 0, ..imposition }, &fonts, format);
    document.add(&entry);
    document.finish()
}
