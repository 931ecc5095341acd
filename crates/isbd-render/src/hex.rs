//! Sort keys in hexadecimal, which compares as the bytes do.

/// Appends `bytes` as small hexadecimal digits.
pub(crate) fn push_hex(bytes: &[u8], out: &mut String) {
    let digit = |half: u8| half + if half < 10 { b'0' } else { b'a' - 10 };
    let mut push_block = |block: &[u8; 32]| {
        let mut digits = [[0; 2]; 32];
        for (pair, byte) in digits.iter_mut().zip(block) {
            *pair = [digit(byte >> 4), digit(byte & 15)];
        }
        out.push_str(std::str::from_utf8(digits.as_flattened()).unwrap_or_default());
    };
    // Whole blocks compile to vector instructions, so the last is filled up and its surplus cut off.
    let (blocks, rest) = bytes.as_chunks();
    let mut last = [0; 32];
    last[..rest.len()].copy_from_slice(rest);
    blocks.iter().chain([&last]).for_each(&mut push_block);
    out.truncate(out.len() - 2 * (last.len() - rest.len()));
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_byte_has_two_digits() {
        let bytes: Vec<u8> = (0..=255).collect();
        let mut written = String::new();
        super::push_hex(&bytes, &mut written);
        assert_eq!(written, bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
    }
}
