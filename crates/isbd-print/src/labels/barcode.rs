//! A copy's barcode on its label, with its digits below. It is drawn at a size that scans, or not at all.

use std::ops::Range;
use std::sync::Arc;

use isbd_record::{Diagnostic, Fault, Severity};
use isbd_typeset::{ASCENT, Direction, Line, MILLIMETRES_PER_POINT, Rectangle, StyledText, Typesetter};

use super::symbology::LONGEST;
use crate::settings::Symbology;
use crate::sheets::Unit;

const fn warning(code: &'static str, remedy: &'static str) -> Fault {
    Fault { code, severity: Severity::Warning, remedy }
}

static MISSING: Fault =
    warning("no-barcode", "give the copy a barcode, or name its subfield under [copies] in the profile");
static UNENCODABLE: Fault = warning(
    "barcode-unencodable",
    "correct the barcode, or choose another `barcode-type` under [spine-labels] in the profile",
);
static TOO_LARGE: Fault =
    warning("barcode-too-large", "print it on a larger stock, or in Code 128, which is the shortest");

/// A dot of the coarsest label printers, which have 203 to the inch. Bars are whole dots wide, so that none is rounded.
const DOT: f32 = 25.4 / 203.0;

/// The narrowest bar in dots: the size that is preferred, and the least that scans.
pub(super) const NARROW_BARS: [u8; 2] = [3, 2];

/// The blank before and after the bars, in narrow bars. With the spare millimetres, the print may slip a little.
const QUIET_ZONE: f32 = 10.0;
const SPARE: f32 = 0.5;

/// The height of the bars, in millimetres.
const HEIGHTS: Range<f32> = 5.0..14.0;

const DIGIT_SIZE: f32 = 8.0 * MILLIMETRES_PER_POINT;

/// The height that the digits take below the bars.
const DIGIT_ROOM: f32 = DIGIT_SIZE * 1.3;

/// A barcode that fits its label.
pub(super) struct Barcode<'a> {
    text: &'a str,
    symbology: Symbology,
    widths: Vec<u8>,
    height: f32,
}

impl<'a> Barcode<'a> {
    /// `room` is the whole width of a label, and the height within its margins. The warning calls the copy by `name`.
    pub fn new(
        text: &'a str,
        symbology: Symbology,
        room: [f32; 2],
        name: &str,
    ) -> Result<Barcode<'a>, Box<Diagnostic>> {
        let too_large = |need: &str| {
            Box::new(TOO_LARGE.because(format!("the barcode of {name} is left out: it needs a label {need}")))
        };
        if text.is_empty() {
            return Err(MISSING.because(format!("{name} has no barcode")).into());
        }
        if text.len() > LONGEST {
            return Err(too_large("wider than any stock"));
        }
        let widths = symbology.encode(text).ok_or_else(|| {
            UNENCODABLE
                .because(format!("the barcode of {name} is left out: {} cannot encode it", symbology.name()))
        })?;
        let barcode = Barcode { text, symbology, widths, height: (room[1] - DIGIT_ROOM).min(HEIGHTS.end) };
        match barcode.width(NARROW_BARS[1]) {
            least if least > room[0] => Err(too_large(&format!("{:.0} mm wide", least.ceil()))),
            _ if barcode.height < HEIGHTS.start => Err(too_large("that is higher")),
            _ => Ok(barcode),
        }
    }

    /// Its width with both quiet zones, if its narrowest bar has so many dots.
    pub fn width(&self, narrow: u8) -> f32 {
        self.width_of_bars(narrow) + 2.0 * (QUIET_ZONE * f32::from(narrow) * DOT + SPARE)
    }

    fn width_of_bars(&self, narrow: u8) -> f32 {
        self.widths.iter().map(|width| f32::from(self.symbology.dots(*width, narrow))).sum::<f32>() * DOT
    }

    /// Draws it around the point `middle` of a label.
    pub fn draw(&self, narrow: u8, middle: [f32; 2], label: &mut Unit, typesetter: &mut Typesetter) {
        let (top, height) = (middle[1] - (self.height + DIGIT_ROOM) / 2.0, self.height);
        let mut dots = ((middle[0] - self.width_of_bars(narrow) / 2.0) / DOT).round();
        for (position, width) in self.widths.iter().enumerate() {
            let width = f32::from(self.symbology.dots(*width, narrow));
            if position % 2 == 0 {
                label.bars.push(Rectangle { left: dots * DOT, top, width: width * DOT, height });
            }
            dots += width;
        }
        let mut digits = typesetter.whole(&StyledText::of(self.text, Direction::LeftToRight), DIGIT_SIZE);
        digits.size *= (self.width_of_bars(narrow) / digits.width()).min(1.0);
        let baseline = top + height + DIGIT_ROOM - (1.0 - ASCENT) * DIGIT_SIZE;
        label.lines.push(Line { left: middle[0] - digits.width() / 2.0, baseline, shaped: Arc::new(digits) });
    }
}
