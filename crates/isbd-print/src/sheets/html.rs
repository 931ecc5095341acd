//! Sheets as one HTML file. Each line stands where the layout put it, so a browser breaks nothing.

use std::fmt;

use askama::Template;
use isbd_typeset::{Fonts, Line, Span, WebFonts};

use super::Imposition;
use super::document::Placed;

pub(super) struct Html(WebFonts);

#[derive(Template)]
#[template(path = "sheets/start.html")]
struct Start<'a> {
    language: &'a str,
    title: &'a str,
    imposition: &'a Imposition,
}

#[derive(Template)]
#[template(path = "sheets/sheet.html")]
struct Page<'a> {
    imposition: &'a Imposition,
    pieces: Vec<(&'a Placed, Lines<'a>)>,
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
    pub fn new(
        imposition: &Imposition,
        fonts: &Fonts,
        language: &str,
        title: &str,
        out: &mut Vec<u8>,
    ) -> Html {
        render(&Start { language, title, imposition }, out);
        Html(WebFonts::new(fonts))
    }

    pub fn page(&mut self, imposition: &Imposition, placed: &[Placed], out: &mut Vec<u8>) {
        let pieces = placed.iter().map(|placed| {
            (placed, placed.piece.lines.iter().map(|line| (line, self.0.spans(&line.slug))).collect())
        });
        render(&Page { imposition, pieces: pieces.collect() }, out);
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
