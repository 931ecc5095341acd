//! Sets of subfield codes and of indicator values.

/// A set of ASCII characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Codes([u64; 2]);

impl Codes {
    /// The empty set.
    pub const NONE: Codes = Codes([0; 2]);
    /// Every code.
    pub const ALL: Codes = Codes([u64::MAX; 2]);
    /// The subfields that are text in no field: MARC's control subfields, and the capitals that systems add.
    pub const CONTROL: Codes = Codes::of(b"012456789ABCDEFGHIJKLMNOPQRSTUVWXYZ");

    /// The set of these codes.
    pub const fn of(mut codes: &[u8]) -> Codes {
        let mut set = [0; 2];
        while let [code, rest @ ..] = codes {
            set[(*code >> 6 & 1) as usize] |= 1 << (*code & 63);
            codes = rest;
        }
        Codes(set)
    }

    /// Whether the code is in the set.
    pub const fn has(&self, code: u8) -> bool {
        self.0[(code >> 6 & 1) as usize] >> (code & 63) & 1 == 1
    }

    /// The codes of both sets together.
    pub const fn and(self, Codes([low, high]): Codes) -> Codes {
        Codes([self.0[0] | low, self.0[1] | high])
    }

    /// The codes that the other set lacks.
    pub const fn without(self, Codes([low, high]): Codes) -> Codes {
        Codes([self.0[0] & !low, self.0[1] & !high])
    }
}
