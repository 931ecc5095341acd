//! File names from control numbers, safe on every system and never given out twice.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Leaves room for a count and an extension within the usual 255 bytes.
const LONGEST: usize = 200;

/// The names given out so far. It keeps hashes, since a run may name millions of files.
#[derive(Default)]
pub struct Names {
    seen: HashSet<u64>,
    repeats: HashMap<u64, u64>,
}

impl Names {
    /// The name for `id`, without an extension, and whether an earlier record has the plain one.
    ///
    /// A repeat ends in `~2`, `~3` and so on, which no other name can, because `~` is always encoded.
    pub fn claim(&mut self, id: &[u8]) -> (String, bool) {
        let name = encode(id);
        // Many file systems do not tell capitals from small letters.
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(name.to_ascii_lowercase());
        if self.seen.insert(hash) {
            return (name, false);
        }
        let count = self.repeats.entry(hash).or_insert(1);
        *count += 1;
        (format!("{name}~{count}"), true)
    }
}

/// Percent-encodes, so that a front-end can work out a record's file from its control number.
fn encode(id: &[u8]) -> String {
    let mut name = String::with_capacity(id.len());
    for (at, &byte) in id.iter().enumerate() {
        let is_safe = match at {
            // A name must not be hidden, look like an option, or be a device.
            0 => (byte.is_ascii_alphanumeric() || byte == b'_') && !is_windows_device(id),
            _ => byte.is_ascii_alphanumeric() || b"_-.".contains(&byte),
        };
        if is_safe {
            name.push(char::from(byte));
        } else {
            name.push_str(&format!("%{byte:02X}"));
        }
        if name.len() >= LONGEST {
            break;
        }
    }
    name
}

fn is_windows_device(id: &[u8]) -> bool {
    let stem = id.split(|&byte| byte == b'.').next().unwrap_or_default().to_ascii_uppercase();
    match stem.as_slice() {
        b"CON" | b"PRN" | b"AUX" | b"NUL" => true,
        [port @ .., digit] => matches!(port, b"COM" | b"LPT") && digit.is_ascii_digit(),
        [] => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_harmless_characters_stay() {
        for (id, name) in [
            ("nkc20051234-5.a_b", "nkc20051234-5.a_b"),
            ("../../etc/passwd", "%2E.%2F..%2Fetc%2Fpasswd"),
            ("C:\\x", "C%3A%5Cx"),
            ("-rf", "%2Drf"),
            ("sn 85\0\n", "sn%2085%00%0A"),
            ("č%~", "%C4%8D%25%7E"),
            ("nul", "%6Eul"),
            ("COM1.x", "%43OM1.x"),
            ("COMA", "COMA"),
        ] {
            assert_eq!(encode(id.as_bytes()), name);
        }
    }

    #[test]
    fn no_name_is_given_twice() {
        let mut names = Names::default();
        let given = ["a", "a", "A", "a~2", "b"].map(|id| names.claim(id.as_bytes()).0);
        assert_eq!(given, ["a", "a~2", "A~3", "a%7E2", "b"]);
    }

    #[test]
    fn long_ids_are_cut_and_stay_apart() {
        let mut names = Names::default();
        let [first, second] = ["1", "2"].map(|end| names.claim(("x".repeat(300) + end).as_bytes()).0);
        assert_eq!(first, "x".repeat(200));
        assert_eq!(second, first + "~2");
    }
}
