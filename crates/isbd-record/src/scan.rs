//! A quick look at all the bytes of a text.

/// Whether some byte, together with the one before it, passes the test. The first byte follows a full stop.
///
/// If the test has no branch (`|` and `&` for `||` and `&&`), 16 bytes take a few vector instructions.
#[inline(always)]
pub fn any_pair(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> bool {
    let Some((first, nexts)) = bytes.split_first() else { return false };
    // A compiler that sees the two slices overlap loads only one, and shuffles the other out of it at twice the cost.
    let befores = &std::hint::black_box(bytes)[..nexts.len()];
    test(b'.', *first)
        || match nexts.len() {
            16.. => any_in_blocks::<16>(befores, nexts, test),
            8.. => any_in_blocks::<8>(befores, nexts, test),
            _ => befores.iter().zip(nexts).any(|(before, next)| test(*before, *next)),
        }
}

/// Whether some byte passes the test, which likewise should have no branch.
#[inline(always)]
pub fn any_byte(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    match bytes.len() {
        16.. => any_in_blocks::<16>(bytes, bytes, |_, byte| test(byte)),
        8.. => any_in_blocks::<8>(bytes, bytes, |_, byte| test(byte)),
        4.. => any_in_blocks::<4>(bytes, bytes, |_, byte| test(byte)),
        _ => bytes.iter().copied().any(test),
    }
}

/// The last block may overlap the one before it, so that no byte is left over.
#[inline(always)]
fn any_in_blocks<const LENGTH: usize>(befores: &[u8], nexts: &[u8], test: impl Fn(u8, u8) -> bool) -> bool {
    let mut found = [0; LENGTH];
    if let (Some(befores), Some(nexts)) = (befores.last_chunk(), nexts.last_chunk()) {
        mark(befores, nexts, &test, &mut found);
    }
    for (befores, nexts) in befores.as_chunks().0.iter().zip(nexts.as_chunks().0) {
        mark(befores, nexts, &test, &mut found);
    }
    found.iter().fold(false, |any, mark| any | (*mark >= 0x80))
}

#[inline(always)]
fn mark<const LENGTH: usize>(
    befores: &[u8; LENGTH],
    nexts: &[u8; LENGTH],
    test: &impl Fn(u8, u8) -> bool,
    found: &mut [u8; LENGTH],
) {
    for at in 0..LENGTH {
        found[at] |= if test(befores[at], nexts[at]) { 0xff } else { 0 };
    }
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
