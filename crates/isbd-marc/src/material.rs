//! What kind of thing a record describes, and on which carrier. Nothing is guessed without a leader.

use crate::Reading;

/// A form of a publication that a result list must tell from the print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    /// An online resource.
    Online,
    /// A microfilm, a microfiche or the like.
    Microform,
}

/// The types of material by Leader/06 and Leader/07. The first row that fits counts, and no level means any.
const TYPES: &[(&str, &str, &str)] = &[
    ("a", "ab", "article"),
    ("a", "cd", "collection"),
    ("a", "i", "updated-resource"),
    ("a", "s", "serial"),
    ("a", "", "book"),
    ("t", "", "manuscript"),
    ("c", "", "score"),
    ("d", "", "manuscript-score"),
    ("e", "", "map"),
    ("f", "", "manuscript-map"),
    ("g", "", "projected"),
    ("i", "", "sound-recording"),
    ("j", "", "music-recording"),
    ("k", "", "image"),
    ("m", "", "computer-file"),
    ("o", "", "kit"),
    ("bp", "", "archive"),
    ("r", "", "object"),
];

/// Narrower types, by a position of 008 and its values.
const NARROWER: &[(&str, usize, &str, &str)] = &[
    ("book", 23, "oqs", "e-book"),
    ("serial", 21, "n", "newspaper"),
    ("updated-resource", 21, "d", "database"),
    ("updated-resource", 21, "w", "website"),
    ("projected", 33, "fst", "slides"),
    ("projected", 33, "m", "film"),
    ("projected", 33, "v", "video"),
    ("map", 25, "e", "atlas"),
    ("computer-file", 26, "g", "game"),
];

/// The RDA carriers that 007/00-01 stands for, with the types of record (Leader/06) that it describes.
/// In other records an 007 describes what accompanies the item, or another version of it.
const CARRIERS: &[(&str, &str, &str)] = &[
    ("ij", "sd", "sd"),
    ("ij", "se", "se"),
    ("ij", "sg", "sg"),
    ("ij", "ss", "ss"),
    ("ij", "st", "st"),
    ("g", "vc", "vc"),
    ("g", "vd", "vd"),
    ("g", "vf", "vf"),
    ("g", "vr", "vr"),
    ("g", "mr", "mr"),
    ("g", "go", "gf"),
    ("g", "gs", "gs"),
    ("g", "gt", "gt"),
    ("m", "co", "cd"),
    ("m", "cr", "cr"),
];

/// The RDA carriers that the form of item in 008 stands for.
const FORMS: &[(u8, &str)] = &[(b'o', "cr"), (b'a', "hd"), (b'b', "he"), (b'c', "hg")];

impl Reading<'_> {
    /// The type of material, as a key such as `book` or `music-recording`.
    pub fn material_type(&self) -> Option<&'static str> {
        let (kind, level) = (self.leader().record_type(), self.leader().bibliographic_level());
        let fits = |(kinds, levels, _): &&(&str, &str, _)| {
            has(kinds, kind) && (levels.is_empty() || has(levels, level))
        };
        let &(_, _, broad) = TYPES.iter().find(fits)?;
        let narrows = |&&(of, at, values, _): &&(&str, usize, &str, _)| {
            of == broad && self.fixed(at).is_some_and(|value| has(values, value))
        };
        let is_video = || broad == "projected" && self.all(7).any(|field| field.data.starts_with('v'));
        Some(NARROWER.iter().find(narrows).map(|&(.., narrower)| narrower).unwrap_or(if is_video() {
            "video"
        } else {
            broad
        }))
    }

    /// Whether the leader says that it is a manuscript or an archive, which nobody published.
    pub fn is_unpublished(&self) -> bool {
        has("bdfpt", self.leader().record_type())
    }

    /// The code of the RDA carrier that 007 and 008 give, for a record without 338.
    pub fn coded_carrier(&self) -> Option<&'static str> {
        let kind = self.leader().record_type();
        let form =
            self.fixed(if has("efgkor", kind) { 29 } else { 23 }).filter(|_| self.material_type().is_some());
        let has_007 = |start: &str| self.all(7).any(|field| field.data.starts_with(start));
        // Before `o` was defined, `s` stood for any electronic resource.
        let is_remote = || has_007("cr") || self.all(856).any(|location| location.ind2 == b'0');
        let form = if form == Some(b's') && is_remote() { Some(b'o') } else { form };
        let kind = if matches!(form, Some(b'q' | b's')) && has("acet", kind) { b'm' } else { kind };
        let by_form = FORMS.iter().find(|(code, _)| Some(*code) == form).map(|(_, carrier)| *carrier);
        by_form.or_else(|| {
            CARRIERS
                .iter()
                .find(|(kinds, start, _)| has(kinds, kind) && has_007(start))
                .map(|(.., carrier)| *carrier)
        })
    }

    /// The code at this position of 008.
    fn fixed(&self, at: usize) -> Option<u8> {
        // An 008 that is much too short has lost some of its blanks, and its codes have moved.
        self.leading(8).filter(|field| field.data.len() >= 38)?.data.as_bytes().get(at).copied()
    }
}

impl Version {
    /// The version that the RDA carrier with this code is.
    pub fn of_carrier(code: &str) -> Option<Version> {
        match code.as_bytes() {
            b"cr" => Some(Version::Online),
            [b'h', _] => Some(Version::Microform),
            _ => None,
        }
    }
}

fn has(codes: &str, code: u8) -> bool {
    codes.as_bytes().contains(&code)
}
