//! The glyphs that a PDF uses, and their embedding.

use std::sync::Arc;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use super::file::File;
use crate::Fonts;
use crate::fonts::{Face, FontId};
use crate::text::Cluster;

const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// Readers take only so many characters for one glyph.
const LONGEST_MAPPING: usize = 8;

/// The fonts of a file, in the order of their first use.
pub(super) struct Subsets {
    fonts: Fonts,
    subsets: Vec<Subset>,
}

/// The part of one font that is used.
pub(super) struct Subset {
    font: FontId,
    face: Arc<Face>,
    /// Its name in the resources of a page.
    pub resource: String,
    remapper: GlyphRemapper,
    /// The code of each glyph of the whole font; 0 until it is used.
    codes: Vec<u16>,
    /// By code: the width, and the text that a search finds.
    glyphs: Vec<(i16, String)>,
}

impl Subsets {
    pub fn new(fonts: Fonts) -> Subsets {
        Subsets { fonts, subsets: Vec::new() }
    }

    /// The subset of a font, with its number.
    pub fn get(&mut self, font: FontId) -> Option<(usize, &mut Subset)> {
        let number = self.subsets.iter().position(|subset| subset.font == font).unwrap_or(self.subsets.len());
        if number == self.subsets.len() {
            let face = Arc::clone(self.fonts.face(font)?);
            let glyphs = vec![(face.advance(0), String::new())];
            let (resource, remapper) = (format!("F{number}"), GlyphRemapper::new());
            self.subsets.push(Subset { font, face, resource, remapper, codes: Vec::new(), glyphs });
        }
        Some((number, self.subsets.get_mut(number)?))
    }

    /// Writes the fonts, and returns each with its name in the resources.
    pub fn write(&self, file: &mut File, out: &mut Vec<u8>) -> Vec<(&str, Ref)> {
        self.subsets.iter().map(|subset| (subset.resource.as_str(), subset.write(file, out))).collect()
    }
}

impl Subset {
    /// The code that shows a glyph, and how far that moves the pen.
    pub fn code(&mut self, glyph: u16) -> (u16, i16) {
        let slot = usize::from(glyph);
        if slot >= self.codes.len() {
            self.codes.resize(slot + 1, 0);
        }
        if self.codes[slot] == 0 && glyph != 0 {
            self.codes[slot] = self.remapper.remap(glyph);
            self.glyphs.push((self.face.advance(glyph), String::new()));
        }
        (self.codes[slot], self.glyphs[usize::from(self.codes[slot])].0)
    }

    /// Whether a search of the PDF finds the cluster's text by its glyph alone. A glyph can be mapped to only one
    /// text, which is the first that it shows.
    pub fn reads_back(&mut self, cluster: Cluster<'_>) -> bool {
        if let [glyph] = cluster.glyphs {
            return self.maps(glyph.id, cluster.text);
        }
        // For readers that ignore the text given with a cluster.
        if cluster.glyphs.len() == cluster.text.chars().count() {
            for (glyph, character) in cluster.glyphs.iter().zip(cluster.text.chars()) {
                self.maps(glyph.id, character.encode_utf8(&mut [0; 4]));
            }
        }
        false
    }

    fn maps(&mut self, glyph: u16, text: &str) -> bool {
        let (code, _) = self.code(glyph);
        let (_, mapped) = &mut self.glyphs[usize::from(code)];
        if mapped.is_empty() && code != 0 && text.chars().count() <= LONGEST_MAPPING {
            text.clone_into(mapped);
        }
        // This runs for every glyph shown, and for a byte or two a loop is quicker than the call that `==` makes.
        mapped.bytes().eq(text.bytes())
    }

    fn write(&self, file: &mut File, out: &mut Vec<u8>) -> Ref {
        let program = self.face.subset(&self.remapper).unwrap_or_default();
        let is_cff = program.starts_with(b"OTTO");
        let name = format!("{}+{}", self.tag(), self.face.name());
        let name = Name(name.as_bytes());
        let program = file.stream(&program, out, |stream| {
            if is_cff {
                stream.pair(Name(b"Subtype"), Name(b"OpenType"));
            } else {
                stream.pair(Name(b"Length1"), program.len() as i32);
            }
        });
        let to_unicode = file.stream(&self.to_unicode(), out, |_| ());
        let [descriptor, descendant, font] = [(); 3].map(|()| file.reserve());
        file.object(descriptor, out, |chunk| {
            let bounds = self.face.font.metrics().bounds;
            let [left, foot, right, top] = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max]
                .map(|one| self.face.scaled(one.to_f64() as f32));
            let mut descriptor = chunk.font_descriptor(descriptor);
            descriptor.name(name).flags(FontFlags::SYMBOLIC).bbox(Rect::new(left, foot, right, top));
            // The same for all fonts, so that a viewer selects a line of mixed scripts as one.
            descriptor.italic_angle(0.0).ascent(800.0).descent(-200.0).cap_height(714.0).stem_v(80.0);
            if is_cff {
                descriptor.font_file3(program)
            } else {
                descriptor.font_file2(program)
            };
        });
        file.object(descendant, out, |chunk| {
            let mut descendant = chunk.cid_font(descendant);
            descendant.subtype(if is_cff { CidFontType::Type0 } else { CidFontType::Type2 });
            descendant.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
            if !is_cff {
                descendant.cid_to_gid_map_predefined(Name(b"Identity"));
            }
            descendant.widths().consecutive(0, self.glyphs.iter().map(|(width, _)| f32::from(*width)));
        });
        file.object(font, out, |chunk| {
            let mut font = chunk.type0_font(font);
            font.base_font(name).encoding_predefined(Name(b"Identity-H"));
            font.descendant_font(descendant).to_unicode(to_unicode);
        });
        font
    }

    fn to_unicode(&self) -> Vec<u8> {
        let mut map = UnicodeCmap::<u16>::new(Name(b"Custom"), IDENTITY);
        for (code, (_, text)) in (0..=u16::MAX).zip(&self.glyphs).filter(|(_, (_, text))| !text.is_empty()) {
            map.pair_with_multiple(code, text.chars());
        }
        map.finish().into_vec()
    }

    /// Six letters that tell this subset from others of the font, as when files are merged.
    fn tag(&self) -> String {
        let checksum = self
            .remapper
            .remapped_gids()
            .fold(self.resource.bytes().map(u32::from).sum(), |sum: u32, glyph| {
                sum.wrapping_mul(31).wrapping_add(glyph.into())
            });
        (0..6).map(|place| char::from(b'A' + (checksum / 26_u32.pow(place) % 26) as u8)).collect()
    }
}
