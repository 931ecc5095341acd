#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    isbd_read_fuzz::check(&[b"PK\x03\x04", bytes.get(4..).unwrap_or_default()].concat(), None, None);

    // The fuzzer would hardly ever find the sum that a header of tar needs.
    let mut tar = bytes.to_vec();
    tar.resize(tar.len().max(512), 0);
    tar[257..263].copy_from_slice(b"ustar\0");
    tar[148..156].fill(b' ');
    let sum: u32 = tar[..512].iter().map(|&byte| u32::from(byte)).sum();
    tar[148..154].copy_from_slice(format!("{sum:06o}").as_bytes());
    isbd_read_fuzz::check(&tar, None, None);
});
