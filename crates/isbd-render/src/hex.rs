//! Sort keys in hexadecimal, which compares as the bytes do.

/// Appends `bytes` as small hexadecimal digits.
pub(crate) fn push_hex(bytes: &[u8], out: &mut String) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    for byte in bytes {
        out.push(char::from(DIGITS[usize::from(byte >> 4)]));
        out.push(char::from(DIGITS[usize::from(byte & 0xf)]));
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
