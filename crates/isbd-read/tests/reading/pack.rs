//! Records in each format, and the wrappers that tests put them in.

use std::io::Write;

use base64::{Engine, prelude::BASE64_STANDARD};
use flate2::{Compression, Crc, write::GzEncoder};

pub fn typed(id: &str, title: &str) -> String {
    format!("001 {id}\n245 00 $a{title}\n")
}

pub fn iso(id: &str, title: &str) -> String {
    String::from_utf8(crate::iso2709('a', &[("001", id), ("245", &format!("00\x1fa{title}"))])).unwrap()
}

pub fn xml(id: &str, title: &str) -> String {
    let title = format!(
        r#"<datafield tag="245" ind1="0" ind2="0"><subfield code="a">{title}</subfield></datafield>"#
    );
    format!(
        r#"<record><leader>00000nam a2200000 i 4500</leader><controlfield tag="001">{id}</controlfield>{title}</record>"#
    )
}

pub fn json(id: &str, title: &str) -> String {
    let title = format!(r#"{{"245":{{"ind1":"0","ind2":"0","subfields":[{{"a":"{title}"}}]}}}}"#);
    format!(r#"{{"leader":"00000nam a2200000 i 4500","fields":[{{"001":"{id}"}},{title}]}}"#)
}

/// What any of those must be read as.
pub fn spelt(id: &str, title: &str) -> String {
    format!("001 {id}\n245 00 ‡a{title}")
}

/// A string of JSON.
pub fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap()
}

/// Text for an element or an attribute of XML.
pub fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '<' => "&lt;".to_owned(),
        '&' | '"' | ..' ' => format!("&#{};", u32::from(character)),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

pub fn base64(bytes: impl AsRef<[u8]>) -> String {
    BASE64_STANDARD.encode(bytes)
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A ZIP archive of stored members, up to the start of its directory.
pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = Vec::new();
    for (name, data) in members {
        let mut sum = Crc::new();
        sum.update(data);
        archive.extend(b"PK\x03\x04\x14\0\0\0\0\0\0\0\0\0");
        archive.extend(
            [sum.sum(), data.len() as u32, data.len() as u32, name.len() as u32]
                .map(u32::to_le_bytes)
                .concat(),
        );
        archive.extend([name.as_bytes(), data].concat());
    }
    [&archive[..], b"PK\x01\x02"].concat()
}
