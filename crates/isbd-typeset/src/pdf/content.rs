//! The operators of a page's content stream.
//!
//! `pdf_writer::Content` escapes each byte of a glyph's code in octal. That makes a page much longer,
//! and compressing pages is the largest part of the time that a PDF takes.

#[derive(Default)]
pub(super) struct Content(pub Vec<u8>);

impl Content {
    /// Writes an operator with its operands, to a thousandth.
    pub fn operator(&mut self, operands: &[f32], name: &str) {
        for operand in operands {
            self.number((operand * 1000.0).round() as i32, 3);
            self.0.push(b' ');
        }
        self.0.extend_from_slice(name.as_bytes());
        self.0.push(b'\n');
    }

    pub fn font(&mut self, resource: &str, size: f32) {
        self.0.push(b'/');
        self.0.extend_from_slice(resource.as_bytes());
        self.0.push(b' ');
        self.operator(&[size], "Tf");
    }

    /// Starts glyphs in which a search is to find `text`. The operator `EMC` ends them.
    pub fn actual_text(&mut self, text: &str) {
        let units = [0xFEFF].into_iter().chain(text.encode_utf16());
        self.0.extend_from_slice(b"/Span<</ActualText");
        self.string(&units.flat_map(u16::to_be_bytes).collect::<Vec<u8>>());
        self.operator(&[], ">>BDC");
    }

    /// Shows glyphs. Each shift moves the pen to the right before a position in `codes`.
    pub fn show(&mut self, codes: &[u8], shifts: &[(usize, i32)]) {
        self.0.push(b'[');
        let mut shown = 0;
        for &(position, distance) in shifts {
            if position > shown {
                self.string(&codes[shown..position]);
            } else {
                self.0.push(b' ');
            }
            self.number(-distance, 0);
            shown = position;
        }
        if shown < codes.len() {
            self.string(&codes[shown..]);
        }
        self.operator(&[], "]TJ");
    }

    fn string(&mut self, bytes: &[u8]) {
        self.0.push(b'(');
        for &byte in bytes {
            match byte {
                b'(' | b')' | b'\\' => self.0.extend([b'\\', byte]),
                // A reader would take it for the end of a line.
                b'\r' => self.0.extend(b"\\r"),
                _ => self.0.push(byte),
            }
        }
        self.0.push(b')');
    }

    /// Writes `scaled` with its last `decimals` digits after the point, and without needless zeros.
    fn number(&mut self, scaled: i32, mut decimals: u32) {
        let mut rest = scaled.unsigned_abs();
        while decimals > 0 && rest.is_multiple_of(10) {
            (rest, decimals) = (rest / 10, decimals - 1);
        }
        if scaled < 0 {
            self.0.push(b'-');
        }
        let start = self.0.len();
        for place in 0..=rest.checked_ilog10().unwrap_or(0).max(decimals) {
            if place == decimals && place > 0 {
                self.0.push(b'.');
            }
            self.0.push(b'0' + (rest % 10) as u8);
            rest /= 10;
        }
        self.0[start..].reverse();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_as_short_as_they_can_be() {
        let mut content = Content::default();
        content.operator(&[0.0, 100.0, -0.05, 12.3456, 841.89], "re");
        assert_eq!(content.0, b"0 100 -0.05 12.346 841.89 re\n");
    }

    #[test]
    fn codes_that_mean_something_in_a_string_are_escaped() {
        let mut content = Content::default();
        content.show(b"\0(\0)\0\\\0\r\0\n", &[(2, -20), (2, 5)]);
        assert_eq!(content.0, b"[(\0\\()20 -5(\0\\)\0\\\\\0\\r\0\n)]TJ\n");
    }
}
