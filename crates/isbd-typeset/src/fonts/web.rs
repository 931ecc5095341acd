//! Fonts as a browser takes them.

use std::collections::{BTreeMap, BTreeSet};

use harfrust::Script;
use read_fonts::FontRef;
use subsetter::GlyphRemapper;

use super::Face;

/// A font up to this size is embedded whole, with its kerning and shaping rules.
const LARGEST_WHOLE_FONT: usize = 1 << 20;

/// Scripts that stay legible without a font's shaping rules.
const UNSHAPED: [Script; 8] = [
    Script::COMMON,
    Script::INHERITED,
    Script::HAN,
    Script::HIRAGANA,
    Script::KATAKANA,
    Script::HANGUL,
    Script::BOPOMOFO,
    Script::LATIN,
];

type Tables<'a> = BTreeMap<[u8; 4], &'a [u8]>;

/// A font file that shows `characters`. An East Asian font of many megabytes is cut down to them.
pub(crate) fn web_font(face: &Face, characters: &BTreeSet<char>) -> Option<Vec<u8>> {
    let whole = tables(&face.tables()?);
    let unshaped = |character: &char| UNSHAPED.contains(&harfrust::unicode::script(u32::from(*character)));
    if face.file_size() > LARGEST_WHOLE_FONT && characters.iter().all(unshaped) {
        cut_down(face, &whole, characters)
    } else {
        Some(font_file(&whole))
    }
}

fn cut_down(face: &Face, whole: &Tables<'_>, characters: &BTreeSet<char>) -> Option<Vec<u8>> {
    let mut glyphs = GlyphRemapper::new();
    let pairs = characters.iter().filter_map(|&one| Some((one, glyphs.remap(face.glyph(one)?))));
    let map = character_map(&pairs.collect::<Vec<_>>());
    let subset = face.subset(&glyphs)?;
    let mut kept = tables(&FontRef::new(&subset).ok()?);
    // The subsetter leaves out what PDF does not need, and browsers insist on it.
    kept.insert(*b"cmap", &map);
    for tag in [*b"OS/2", *b"post", *b"name"] {
        kept.entry(tag).or_insert(whole.get(&tag)?);
    }
    Some(font_file(&kept))
}

fn tables<'a>(font: &FontRef<'a>) -> Tables<'a> {
    let tags = font.table_directory().table_records().iter().map(|record| record.tag());
    tags.filter_map(|tag| Some((tag.to_be_bytes(), font.table_data(tag)?.as_bytes()))).collect()
}

/// A `cmap` table with one subtable of format 12, for Unicode on Windows.
fn character_map(pairs: &[(char, u16)]) -> Vec<u8> {
    let count = pairs.len() as u32;
    let header = [1, 3 << 16 | 10, 12, 12 << 16, 16 + 12 * count, 0, count];
    let groups =
        pairs.iter().flat_map(|&(character, glyph)| [character.into(), character.into(), glyph.into()]);
    header.into_iter().chain(groups).flat_map(u32::to_be_bytes).collect()
}

/// An OpenType file of one font.
fn font_file(tables: &Tables<'_>) -> Vec<u8> {
    let mut file = if tables.contains_key(b"glyf") { vec![0, 1, 0, 0] } else { b"OTTO".to_vec() };
    let count = tables.len().clamp(1, 0xFFF) as u16;
    let search_range = 16 << count.ilog2();
    let header = [count, search_range, count.ilog2() as u16, 16 * count - search_range];
    file.extend(header.into_iter().flat_map(u16::to_be_bytes));
    let mut offset = file.len() + 16 * tables.len();
    for (tag, table) in tables {
        let record = [read_fonts::tables::compute_checksum(table), offset as u32, table.len() as u32];
        file.extend(tag);
        file.extend(record.into_iter().flat_map(u32::to_be_bytes));
        offset += table.len().next_multiple_of(4);
    }
    for table in tables.values() {
        file.extend_from_slice(table);
        file.resize(file.len().next_multiple_of(4), 0);
    }
    file
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fonts::{FontId, Fonts};

    #[test]
    fn a_font_cut_down_keeps_its_characters_and_their_widths() {
        let fonts = Fonts::embedded();
        let face = fonts.face(FontId::TEXT).unwrap();
        let file = cut_down(face, &tables(&face.tables().unwrap()), &"Wiř".chars().collect()).unwrap();
        let cut = Face::new(file.into(), 0).unwrap();
        for character in "Wiř".chars() {
            assert_eq!(
                cut.advance(cut.glyph(character).unwrap()),
                face.advance(face.glyph(character).unwrap())
            );
        }
        assert_eq!(cut.glyph('x'), None);
    }
}
