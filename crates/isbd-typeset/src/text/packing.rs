//! The glyphs of a line as bytes. Each line is serialised between the thread that sets it and the one that
//! writes the file, and may wait on disk in between, so a usual glyph is packed into five bytes.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

use super::Glyph;
use crate::fonts::FontId;

/// As a glyph's first byte, it says that the font, level, offset and cluster follow in full. With any other, the glyph
/// has the font, level and offset of the one before, and its cluster starts that many bytes later.
const UNUSUAL: u8 = u8::MAX;

const BEFORE_THE_FIRST: Glyph =
    Glyph { font: FontId::TEXT, id: 0, advance: 0, offset: [0, 0], cluster: 0, level: 0 };

pub(super) fn serialize<S: Serializer>(glyphs: &[Glyph], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&pack(glyphs))
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Glyph>, D::Error> {
    unpack(Deserialize::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("a glyph is cut short"))
}

fn pack(glyphs: &[Glyph]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(6 * glyphs.len());
    let mut before = &BEFORE_THE_FIRST;
    for glyph in glyphs {
        let is_alike = (glyph.font, glyph.level, glyph.offset) == (before.font, before.level, before.offset);
        let step = u8::try_from(glyph.cluster.wrapping_sub(before.cluster)).ok().filter(|_| is_alike);
        bytes.push(step.unwrap_or(UNUSUAL));
        if step.is_none_or(|step| step == UNUSUAL) {
            bytes.extend(glyph.font.0.to_le_bytes());
            bytes.push(glyph.level);
            bytes.extend(glyph.offset.map(i16::to_le_bytes).as_flattened());
            bytes.extend(glyph.cluster.to_le_bytes());
        }
        bytes.extend_from_slice([glyph.id.to_le_bytes(), glyph.advance.to_le_bytes()].as_flattened());
        before = glyph;
    }
    bytes
}

fn unpack(mut bytes: &[u8]) -> Option<Vec<Glyph>> {
    let mut glyphs = Vec::with_capacity(bytes.len() / 5);
    let mut glyph = BEFORE_THE_FIRST;
    while let Some([step]) = take(&mut bytes) {
        if step == UNUSUAL {
            glyph.font = FontId(u16::from_le_bytes(take(&mut bytes)?));
            [glyph.level] = take(&mut bytes)?;
            glyph.offset = [take(&mut bytes)?, take(&mut bytes)?].map(i16::from_le_bytes);
            glyph.cluster = u32::from_le_bytes(take(&mut bytes)?);
        } else {
            glyph.cluster = glyph.cluster.wrapping_add(step.into());
        }
        glyph.id = u16::from_le_bytes(take(&mut bytes)?);
        glyph.advance = i16::from_le_bytes(take(&mut bytes)?);
        glyphs.push(glyph);
    }
    Some(glyphs)
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    let (first, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(*first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_and_unusual_glyphs_come_back_as_they_were() {
        let at = |cluster| Glyph { id: 300, advance: -7, cluster, ..BEFORE_THE_FIRST };
        let mark = Glyph { font: FontId(1030), level: 1, offset: [-3, 200], ..at(510) };
        let glyphs = [at(0), at(254), at(509), mark, at(70_000), at(2)];
        let bytes = pack(&glyphs);
        assert_eq!(unpack(&bytes).unwrap(), glyphs);
        assert_eq!(unpack(&bytes[..bytes.len() - 1]), None);
    }
}
