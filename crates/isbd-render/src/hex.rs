//! Sort keys in hexadecimal, which compares as the bytes do.

/// Appends `bytes` as small hexadecimal digits.
pub(crate) fn push_hex(bytes: &[u8], out: &mut String) {
    let digit = |half: u8| half + if half < 10 { b'0' } else { b'a' - 10 };
    let mut digits = [[0; 2]; 64];
    for chunk in bytes.chunks(digits.len()) {
        for (pair, byte) in digits.iter_mut().zip(chunk) {
            *pair = [digit(byte >> 4), digit(byte & 15)];
        }
        out.push_str(std::str::from_utf8(digits[..chunk.len()].as_flattened()).unwrap_or_default());
    }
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
