#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| isbd_read_fuzz::check(bytes, None, None));
