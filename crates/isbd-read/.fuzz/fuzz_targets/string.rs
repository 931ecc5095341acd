#![no_main]

// The bytes are held twice, so that the two copies are compared as well.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let escape = |&byte: &u8| match byte {
        b'"' | b'\\' | ..b' ' => format!("\\u{byte:04x}").into_bytes(),
        _ => vec![byte],
    };
    let string: Vec<u8> = bytes.iter().flat_map(escape).collect();
    isbd_read_fuzz::check(&[b"{\"a\":\"", &string[..], b"\",\"b\":\"", &string, b"\"}"].concat(), None, None);
    isbd_read_fuzz::check(
        &[b"<r><a><![CDATA[", bytes, b"]]></a><b>", bytes, b"</b></r>"].concat(),
        None,
        None,
    );
});
