//! One font, with what shaping and embedding need to know of it.

use harfrust::font::{Blob, Font};
use read_fonts::types::{NameId, Tag};
use read_fonts::{FontRef, TableProvider};
use subsetter::GlyphRemapper;

/// Glyphs are measured in thousandths of the type size, as PDF measures them.
pub(crate) const UNITS_PER_EM: f32 = 1000.0;

/// A font that can be shaped and embedded.
pub(crate) struct Face {
    data: Blob,
    index: u32,
    pub font: Font,
}

impl Face {
    /// Opens font `index` of a file, or says why it cannot be used.
    pub fn new(data: Blob, index: u32) -> Result<Face, &'static str> {
        check(&data, index)?;
        let font = Font::new(data.clone(), index).ok_or(NOT_A_FONT)?;
        Ok(Face { data, index, font })
    }

    pub fn glyph(&self, character: char) -> Option<u16> {
        let glyph = self.font.charmap().map_unicode(character)?;
        u16::try_from(glyph.to_u32()).ok().filter(|&glyph| glyph != 0)
    }

    /// A length in the font's own units, in thousandths of the type size.
    pub fn scaled(&self, length: f32) -> f32 {
        (length * UNITS_PER_EM / f32::from(self.font.units_per_em().max(1))).round()
    }

    pub fn advance(&self, glyph: u16) -> i16 {
        self.scaled(self.font.glyph_metrics().h_advance(glyph.into())) as i16
    }

    pub fn is_bold(&self) -> bool {
        self.font.default_attributes().weight.value() >= 600.0
    }

    /// The PostScript name, in characters that need no escaping anywhere.
    pub fn name(&self) -> String {
        let name = self.font.names().get(NameId::POSTSCRIPT_NAME).and_then(|name| name.english_or_first());
        let plain = |letter: &char| letter.is_ascii_alphanumeric() || *letter == '-';
        name.map_or_else(|| "Font".into(), |name| name.name().chars().filter(plain).take(63).collect())
    }

    pub fn tables(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(&self.data, self.index).ok()
    }

    pub fn file_size(&self) -> usize {
        self.data.len()
    }

    /// A font of only these glyphs, without a character map or shaping rules.
    pub fn subset(&self, glyphs: &GlyphRemapper) -> Option<Vec<u8>> {
        subsetter::subset(&self.data, self.index, glyphs).ok()
    }
}

const NOT_A_FONT: &str = "it is not a TrueType or OpenType font";

/// Says why font `index` of a file cannot be used.
pub(super) fn check(data: &[u8], index: u32) -> Result<(), &'static str> {
    const PERMISSIONS: u16 = 0b1110;
    const RESTRICTED: u16 = 0b0010;
    let font = FontRef::from_index(data, index).map_err(|_| NOT_A_FONT)?;
    let has = |tag: &[u8; 4]| font.table_data(Tag::new(tag)).is_some();
    if font.head().is_err() || font.hmtx().is_err() || font.cmap().is_err() {
        Err("the font is damaged or cut short")
    } else if !(has(b"glyf") || has(b"CFF ")) || has(b"sbix") || has(b"COLR") {
        Err("the font has no plain TrueType or CFF outlines")
    } else if font.os2().is_ok_and(|os2| os2.fs_type() & PERMISSIONS == RESTRICTED) {
        Err("the font's licence forbids embedding it")
    } else {
        Ok(())
    }
}
