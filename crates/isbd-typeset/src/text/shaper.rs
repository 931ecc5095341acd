//! Turns words into glyphs, and remembers the words that it has seen.

use std::collections::HashMap;
use std::ops::Range;

use harfrust::{Buffer, BufferFlags, ClusterLevel, Direction, Feature, Script};
use harfrust::{ShapeOptions, ShapePlan, ShaperFont, Tag};
use unicode_segmentation::UnicodeSegmentation;

use super::Glyph;
use crate::fonts::{FontId, Fonts, Style, UNITS_PER_EM};

/// With these bounds the caches hold about 2 MB.
const MOST_CACHED_GLYPHS: usize = 60_000;
const LONGEST_CACHED_WORD: usize = 64;
const MOST_PLANS: usize = 32;

/// Set on a square grid, whatever kerning the font offers.
const UNKERNED: [Script; 3] = [Script::HAN, Script::HIRAGANA, Script::KATAKANA];

/// Words, each with the space after it, in one style and at one bidirectional level.
type Words = HashMap<Box<str>, Box<[Glyph]>>;

/// The caches of one thread. What is in them never changes a result.
#[derive(Default)]
pub struct Shaper {
    fonts: Fonts,
    words: HashMap<(Style, u8), Words>,
    cached_glyphs: usize,
    plans: Vec<((FontId, Script, Direction), ShapePlan)>,
    buffer: Buffer,
}

/// A part of a word in one font and script.
struct FontRun {
    range: Range<usize>,
    font: FontId,
    script: Script,
}

impl Shaper {
    pub(super) fn use_fonts(&mut self, fonts: &Fonts) {
        if !self.fonts.same_as(fonts) {
            *self = Shaper { fonts: fonts.clone(), ..Shaper::default() };
        }
    }

    /// Appends the glyphs of `text`, which starts at `start` in its paragraph.
    pub(super) fn shape(
        &mut self,
        text: &str,
        mut start: u32,
        style: Style,
        level: u8,
        out: &mut Vec<Glyph>,
    ) {
        let mut words = self.words.remove(&(style, level)).unwrap_or_default();
        for word in text.split_inclusive(' ') {
            let moved = |glyph: &Glyph| Glyph { cluster: start + glyph.cluster, ..*glyph };
            if let Some(glyphs) = words.get(word) {
                out.extend(glyphs.iter().map(moved));
            } else {
                let mut glyphs = Vec::with_capacity(word.len());
                for run in runs(word, &self.fonts, style) {
                    self.shape_run(word, &run, level, &mut glyphs);
                }
                out.extend(glyphs.iter().map(moved));
                if self.cached_glyphs > MOST_CACHED_GLYPHS {
                    self.words.clear();
                    words.clear();
                    self.cached_glyphs = 0;
                }
                if word.len() <= LONGEST_CACHED_WORD {
                    self.cached_glyphs += glyphs.len() + 1;
                    words.insert(word.into(), glyphs.into());
                }
            }
            start += word.len() as u32;
        }
        self.words.insert((style, level), words);
    }

    fn shape_run(&mut self, word: &str, run: &FontRun, level: u8, out: &mut Vec<Glyph>) {
        let Some(face) = self.fonts.face(run.font) else { return };
        let direction = if level % 2 == 1 { Direction::RightToLeft } else { Direction::LeftToRight };
        let no_kerning = [Feature::new(Tag::new(b"kern"), 0, ..)];
        let features = if UNKERNED.contains(&run.script) { &no_kerning[..] } else { &[] };
        let key = (run.font, run.script, direction);
        let plan = self.plans.iter().position(|(other, _)| *other == key).unwrap_or_else(|| {
            self.plans.truncate(MOST_PLANS - 1);
            self.plans
                .insert(0, (key, ShapePlan::new(&face.font, direction, Some(run.script), None, features)));
            0
        });

        let buffer = &mut self.buffer;
        buffer.clear();
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        // A mark with a cluster of its own can be mapped back to its character in a PDF.
        buffer.set_cluster_level(ClusterLevel::MonotoneCharacters);
        buffer.push_str(&word[run.range.clone()]);
        buffer.set_direction(direction);
        buffer.set_script(Some(run.script));
        let font = ShaperFont::new(&face.font).with_scale(UNITS_PER_EM as i32);
        let options = ShapeOptions::new().plan(Some(&self.plans[plan].1)).features(features);
        let first = out.len();
        let missing = |at: usize| Glyph {
            font: run.font,
            id: 0,
            advance: face.advance(0),
            offset: [0, 0],
            cluster: (run.range.start + at) as u32,
            level,
        };
        if harfrust::shape(&font, buffer, options).is_err() {
            return out.extend(word[run.range.clone()].char_indices().map(|(at, _)| missing(at)));
        }
        let short = |length: i32| length.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        out.extend(buffer.glyph_infos().iter().zip(buffer.glyph_positions()).map(|(info, position)| Glyph {
            font: run.font,
            id: u16::try_from(info.glyph_id).unwrap_or(0),
            advance: short(position.x_advance),
            offset: [short(position.x_offset), short(position.y_offset)],
            cluster: run.range.start as u32 + info.cluster,
            level,
        }));
        out[first..].sort_by_key(|glyph| glyph.cluster);
    }
}

fn runs(word: &str, fonts: &Fonts, style: Style) -> Vec<FontRun> {
    if word.is_ascii() {
        return vec![FontRun { range: 0..word.len(), font: fonts.choose(&[], style), script: Script::LATIN }];
    }
    let mut runs: Vec<FontRun> = Vec::new();
    let mut drawn = Vec::new();
    for (start, grapheme) in word.grapheme_indices(true) {
        drawn.clear();
        drawn.extend(grapheme.chars().filter(|&character| !is_invisible(character)));
        let font = fonts.choose(&drawn, style);
        let script = drawn.first().map(|&first| harfrust::unicode::script(first.into()));
        let script = script.filter(|&script| script != Script::INHERITED).unwrap_or(Script::COMMON);
        let agrees =
            |run: &FontRun| run.script == script || run.script == Script::COMMON || script == Script::COMMON;
        let end = start + grapheme.len();
        match runs.last_mut() {
            Some(run) if drawn.is_empty() || (run.font == font && agrees(run)) => {
                run.range.end = end;
                if script != Script::COMMON {
                    run.script = script;
                }
            }
            _ => runs.push(FontRun { range: start..end, font, script }),
        }
    }
    runs
}

/// Joiners, variation selectors and the like, which no font needs to have.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{34F}' | '\u{180B}'..='\u{180E}' | '\u{200B}'..='\u{200D}' | '\u{2060}'..='\u{2065}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0000}'..='\u{E0FFF}'
    )
}
