//! A quick look at all the bytes of a text.

/// Whether some byte, together with the one before it, passes the test. The first byte follows a full stop.
///
/// If the test has no branch (`|` and `&` for `||` and `&&`), 16 bytes take a few vector instructions.
#[inline(always)]
pub fn any_pair(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> bool {
    // Windows may overlap, so that no byte is left over.
    let is_found = if let Some(last) = bytes.last_chunk::<17>() {
        let mut rest = bytes;
        while let Some(window) = rest.first_chunk::<17>() {
            if any_in(window, &test) {
                return true;
            }
            rest = &rest[16..];
        }
        any_in(last, &test)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk::<9>(), bytes.last_chunk::<9>()) {
        any_in(first, &test) | any_in(last, &test)
    } else {
        bytes.windows(2).any(|pair| test(pair[0], pair[1]))
    };
    is_found || bytes.first().is_some_and(|first| test(b'.', *first))
}

#[inline(always)]
fn any_in<const LENGTH: usize>(window: &[u8; LENGTH], test: &impl Fn(u8, u8) -> bool) -> bool {
    let mut found = false;
    for at in 1..LENGTH {
        found |= test(window[at - 1], window[at]);
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_pair_is_found_at_any_offset() {
        let has_pair = |text: &str| super::any_pair(text.as_bytes(), |one, next| (one, next) == (b'a', b'b'));
        for (before, after) in
            (0..40).flat_map(|before| (0..40).map(move |after| ("b".repeat(before), "a".repeat(after))))
        {
            assert!(has_pair(&format!("{before}ab{after}")));
            assert!(!has_pair(&format!("{before}{after}")));
        }
    }
}
