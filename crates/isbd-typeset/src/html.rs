//! What a template needs to show set lines in a browser.

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::ShapedLine;
use crate::fonts::{FontId, Fonts, web_font};

/// The fonts that one HTML file uses. They are numbered by first use, and 0 is the font of most text.
#[derive(Debug)]
pub struct WebFonts {
    fonts: Fonts,
    /// The characters shown in each font.
    used: Vec<(FontId, BTreeSet<char>)>,
}

/// A part of a line, in the order of reading.
///
/// Nested overrides give each run of text the direction that it has in its paragraph, which a browser
/// could not work out from one line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Span<'a> {
    /// Starts an override, such as `<bdo>`.
    Open {
        /// The direction of what it holds.
        right_to_left: bool,
    },
    /// Ends the last override.
    Close,
    /// Text in one font.
    Text {
        /// The number of the font.
        font: usize,
        /// It still needs escaping.
        text: &'a str,
    },
}

impl WebFonts {
    /// For lines that were set in `fonts`.
    pub fn new(fonts: &Fonts) -> WebFonts {
        WebFonts { fonts: fonts.clone(), used: vec![(FontId::TEXT, BTreeSet::new())] }
    }

    /// The parts of a line. Their fonts are noted for [`files`](WebFonts::files).
    pub fn spans<'a>(&mut self, shaped: &'a ShapedLine) -> Vec<Span<'a>> {
        let mut spans = Vec::new();
        let (mut level, mut start) = (0, 0);
        let clusters: Vec<_> = shaped.clusters().collect();
        for run in clusters.chunk_by(|one, next| (one.font, one.level) == (next.font, next.level)) {
            spans.extend((run[0].level..level).map(|_| Span::Close));
            spans.extend((level..run[0].level).map(|outer| Span::Open { right_to_left: outer % 2 == 0 }));
            level = run[0].level;
            let end = start + run.iter().map(|cluster| cluster.text.len()).sum::<usize>();
            let text = shaped.text.get(std::mem::replace(&mut start, end)..end).unwrap_or_default();
            spans.push(Span::Text { font: self.note_use(run[0].font, text), text });
        }
        spans.extend((0..level).map(|_| Span::Close));
        spans
    }

    /// The number of each font used so far, and its file in Base64.
    pub fn files(&self) -> Vec<(usize, String)> {
        let files = self.used.iter().enumerate().filter_map(|(number, (font, characters))| {
            Some((number, BASE64_STANDARD.encode(web_font(self.fonts.face(*font)?, characters)?)))
        });
        files.collect()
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
