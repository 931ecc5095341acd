//! Cards as one HTML file. Each line stands where the layout put it, so a browser breaks nothing.

use std::collections::BTreeSet;
use std::fmt;

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};

use crate::document::Writer;
use crate::entry::{Card, Line};
use crate::fonts::{FontId, Fonts, web_font};
use crate::sheet::Imposition;
use crate::text::Slug;

pub(crate) struct Html {
    imposition: Imposition,
    fonts: Fonts,
    /// The characters shown in each font. A font's position here is its number in the file.
    used: Vec<(FontId, BTreeSet<char>)>,
}

#[derive(Template)]
#[template(path = "cards/start.html")]
struct Start<'a> {
    language: &'a str,
    title: &'a str,
    imposition: &'a Imposition,
}

#[derive(Template)]
#[template(path = "cards/sheet.html")]
struct Page<'a> {
    imposition: &'a Imposition,
    cards: Vec<PlacedCard<'a>>,
}

#[derive(Template)]
#[template(path = "cards/end.html")]
struct End {
    /// The number of each font, and its file in Base64.
    fonts: Vec<(usize, String)>,
}

struct PlacedCard<'a> {
    language: &'a str,
    place: [f32; 2],
    lines: Vec<(&'a Line, Vec<Piece<'a>>)>,
}

/// A line's text in the order of reading. Nested overrides give each run the level that it has in its
/// paragraph, which a browser could not work out from one line.
enum Piece<'a> {
    Open { right_to_left: bool },
    Close,
    Text { font: usize, text: &'a str },
}

/// A length in CSS.
fn mm(length: &f32) -> impl fmt::Display + use<> {
    let rounded = (length * 1000.0).round() / 1000.0;
    fmt::from_fn(move |f| write!(f, "{rounded}mm"))
}

impl Html {
    pub fn new(imposition: Imposition, fonts: Fonts) -> Html {
        Html { imposition, fonts, used: vec![(FontId::TEXT, BTreeSet::new())] }
    }

    fn pieces<'a>(&mut self, slug: &'a Slug) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        let (mut level, mut start) = (0, 0);
        let clusters: Vec<_> = slug.clusters().collect();
        for run in clusters.chunk_by(|one, next| (one.font, one.level) == (next.font, next.level)) {
            pieces.extend((run[0].level..level).map(|_| Piece::Close));
            pieces.extend((level..run[0].level).map(|outer| Piece::Open { right_to_left: outer % 2 == 0 }));
            level = run[0].level;
            let end = start + run.iter().map(|cluster| cluster.text.len()).sum::<usize>();
            let text = slug.text.get(std::mem::replace(&mut start, end)..end).unwrap_or_default();
            pieces.push(Piece::Text { font: self.note_use(run[0].font, text), text });
        }
        pieces.extend((0..level).map(|_| Piece::Close));
        pieces
    }

    fn note_use(&mut self, font: FontId, text: &str) -> usize {
        let number = self.used.iter().position(|(other, _)| *other == font).unwrap_or_else(|| {
            self.used.push((font, BTreeSet::new()));
            self.used.len() - 1
        });
        if font != FontId::TEXT {
            self.used[number].1.extend(text.chars());
        }
        number
    }
}

fn render(template: &impl Template, out: &mut Vec<u8>) {
    // Writing to a vector cannot fail.
    let _ = Template::write_into(template, out);
    out.push(b'\n');
}

impl Writer for Html {
    fn start(&mut self, language: &str, title: &str, out: &mut Vec<u8>) {
        render(&Start { language, title, imposition: &self.imposition }, out);
    }

    fn page(&mut self, cards: &[(String, Card)], out: &mut Vec<u8>) {
        let mut placed = Vec::new();
        for ((language, card), place) in cards.iter().zip(self.imposition.places.clone()) {
            let lines = card.lines.iter().map(|line| (line, self.pieces(&line.slug))).collect();
            placed.push(PlacedCard { language, place, lines });
        }
        render(&Page { imposition: &self.imposition, cards: placed }, out);
    }

    fn finish(&mut self, out: &mut Vec<u8>) {
        let fonts = self.used.iter().enumerate().filter_map(|(number, (font, characters))| {
            Some((number, BASE64_STANDARD.encode(web_font(self.fonts.face(*font)?, characters)?)))
        });
        render(&End { fonts: fonts.collect() }, out);
    }
}
