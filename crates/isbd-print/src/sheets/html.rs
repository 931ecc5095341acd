//! Sheets as one HTML file. Each line stands where the layout put it, so a browser breaks nothing.

use std::fmt;

use askama::Template;
use isbd_typeset::{Fonts, Line, Span, WebFonts};

use super::SheetLayout;
use super::document::PlacedUnit;

pub(super) struct Html(WebFonts);

#[derive(Template)]
#[template(path = "sheets/start.html")]
struct Start<'a> {
    language: &'a str,
    title: &'a str,
    layout: &'a SheetLayout,
}

#[derive(Template)]
#[template(path = "sheets/sheet.html")]
struct Page<'a> {
    layout: &'a SheetLayout,
    units: Vec<(&'a PlacedUnit, Lines<'a>)>,
}

type Lines<'a> = Vec<(&'a Line, Vec<Span<'a>>)>;

#[derive(Template)]
#[template(path = "sheets/end.html")]
struct End {
    /// The number of each font, and its file in Base64.
    fonts: Vec<(usize, String)>,
}

/// A length in CSS.
pub(crate) fn mm(length: &f32) -> impl fmt::Display + use<> {
    let rounded = (length * 1000.0).round() / 1000.0;
    fmt::from_fn(move |f| write!(f, "{rounded}mm"))
}

impl Html {
    pub fn new(layout: &SheetLayout, fonts: &Fonts, language: &str, title: &str, out: &mut Vec<u8>) -> Html {
        render(&Start { language, title, layout }, out);
        Html(WebFonts::new(fonts))
    }

    pub fn page(&mut self, layout: &SheetLayout, placed: &[PlacedUnit], out: &mut Vec<u8>) {
        let units = placed.iter().map(|placed| {
            (placed, placed.unit.lines.iter().map(|line| (line, self.0.spans(&line.shaped))).collect())
        });
        render(&Page { layout, units: units.collect() }, out);
    }

    pub fn finish(self, out: &mut Vec<u8>) {
        render(&End { fonts: self.0.files() }, out);
    }
}

pub(crate) fn render(template: &impl Template, out: &mut Vec<u8>) {
    // Writing to a vector cannot fail.
    let _ = Template::write_into(template, out);
    out.push(b'\n');
}
