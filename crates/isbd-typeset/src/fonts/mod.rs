//! The fonts of a run, and the choice of one for each character.

mod face;
#[cfg(feature = "system-fonts")]
mod system;
mod web;

use std::fmt;
use std::sync::{Arc, OnceLock};

use harfrust::font::Blob;
use subsetter::GlyphRemapper;

pub(crate) use face::{Face, UNITS_PER_EM};
pub(crate) use web::web_font;

/// Without the feature, the system has no fonts.
#[cfg(not(feature = "system-fonts"))]
mod system {
    use super::{Arc, Face, Style};

    pub(super) fn find(_: &[char], _: Style) -> Option<usize> {
        None
    }

    pub(super) fn face(_: usize) -> Option<&'static Arc<Face>> {
        None
    }
}

static EMBEDDED: [&[u8]; 5] = [
    include_bytes!("../../fonts/latin-regular.ttf"),
    include_bytes!("../../fonts/latin-bold.ttf"),
    include_bytes!("../../fonts/wide-regular.ttf"),
    include_bytes!("../../fonts/wide-bold.ttf"),
    include_bytes!("../../fonts/symbols.ttf"),
];
static EMBEDDED_FACES: [OnceLock<Option<Arc<Face>>>; 5] = [const { OnceLock::new() }; 5];
const REGULAR: [u16; 3] = [0, 2, 4];
const BOLD: [u16; 3] = [1, 3, 4];
const FIRST_ADDED: u16 = EMBEDDED.len() as u16;
const FIRST_SYSTEM: u16 = 1024;

/// Names a font among [`Fonts`]. It does not depend on the order in which fonts come into use, so all threads agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FontId(pub u16);

impl FontId {
    /// The font of most text.
    pub const TEXT: FontId = FontId(REGULAR[0]);
}

/// Whose forms Han characters take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum HanForms {
    /// Chinese.
    #[default]
    Chinese,
    /// Japanese.
    Japanese,
    /// Korean.
    Korean,
}

/// What decides between the fonts that have a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Style {
    pub bold: bool,
    pub han: HanForms,
}

/// The embedded fonts, then those added, then the system's. Cheap to make and to clone.
#[derive(Clone, Default)]
pub struct Fonts {
    added: Vec<Arc<Face>>,
    without_system: bool,
}

impl Fonts {
    /// The embedded fonts alone, which are the same on every machine.
    pub fn embedded() -> Fonts {
        Fonts { added: Vec::new(), without_system: true }
    }

    /// Adds a TrueType or OpenType font, or the first of a collection.
    ///
    /// # Errors
    /// Says why the font cannot be used.
    pub fn add(&mut self, bytes: Vec<u8>) -> Result<(), String> {
        if self.added.len() >= usize::from(FIRST_SYSTEM - FIRST_ADDED) {
            return Err("there are too many fonts".into());
        }
        let face = Face::new(Blob::from(bytes), 0)?;
        face.subset(&GlyphRemapper::new()).ok_or("the font's outlines are damaged")?;
        self.added.push(Arc::new(face));
        Ok(())
    }

    /// Whether to look among the system's fonts for a character that the others lack. On by default.
    pub fn use_system(&mut self, yes: bool) {
        self.without_system = !yes;
    }

    /// Whether both choose the same fonts and give them the same names.
    pub(crate) fn same_as(&self, other: &Fonts) -> bool {
        self.without_system == other.without_system
            && self.added.iter().map(Arc::as_ptr).eq(other.added.iter().map(Arc::as_ptr))
    }

    pub(crate) fn face(&self, FontId(id): FontId) -> Option<&Arc<Face>> {
        match id {
            ..FIRST_ADDED => {
                let open = || Face::new(Blob::from(EMBEDDED[usize::from(id)]), 0).ok().map(Arc::new);
                EMBEDDED_FACES[usize::from(id)].get_or_init(open).as_ref()
            }
            FIRST_ADDED..FIRST_SYSTEM => self.added.get(usize::from(id - FIRST_ADDED)),
            FIRST_SYSTEM.. => system::face(usize::from(id - FIRST_SYSTEM)),
        }
    }

    /// The font for a letter with its marks; failing that, for the letter; failing that, one to draw a box.
    pub(crate) fn choose(&self, characters: &[char], style: Style) -> FontId {
        self.with_all(characters, style)
            .or_else(|| self.with_all(characters.get(..1).filter(|_| characters.len() > 1)?, style))
            .unwrap_or(FontId(if style.bold { BOLD[0] } else { REGULAR[0] }))
    }

    fn with_all(&self, characters: &[char], style: Style) -> Option<FontId> {
        let has_all = |id: &FontId| {
            self.face(*id).is_some_and(|face| characters.iter().all(|&one| face.glyph(one).is_some()))
        };
        let added = |bold: bool| {
            let ids = (FIRST_ADDED..).zip(&self.added);
            ids.filter(move |(_, face)| face.is_bold() == bold).map(|(id, _)| id)
        };
        let embedded = if style.bold { BOLD } else { REGULAR };
        let own = embedded.into_iter().chain(added(style.bold)).chain(added(!style.bold));
        own.map(FontId).find(has_all).or_else(|| {
            // What a system font shows for a private-use character is not what the text's author meant.
            let private = |one: &char| matches!(one, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..);
            if self.without_system || characters.iter().any(private) {
                return None;
            }
            let position = system::find(characters, style)?;
            u16::try_from(position).ok()?.checked_add(FIRST_SYSTEM).map(FontId)
        })
    }
}

impl fmt::Debug for Fonts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let added: Vec<String> = self.added.iter().map(|face| face.name()).collect();
        f.debug_struct("Fonts").field("added", &added).field("system", &!self.without_system).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn european_scripts_and_accidentals_need_no_system_font() {
        let fonts = Fonts::embedded();
        for character in "řŮßłőșʻḥệЖїѣΩᾧ♭♮♯℗≤–…".chars() {
            for bold in [false, true] {
                let font = fonts.choose(&[character], Style { bold, ..Style::default() });
                assert!(fonts.face(font).unwrap().glyph(character).is_some(), "{character}");
            }
        }
    }

    #[test]
    fn a_letter_and_its_mark_share_a_font() {
        let fonts = Fonts::embedded();
        let face = fonts.face(fonts.choose(&['a', '\u{35B}'], Style::default())).unwrap();
        assert!(face.glyph('a').is_some() && face.glyph('\u{35B}').is_some());
    }

    #[test]
    fn what_is_no_font_is_refused() {
        let mut fonts = Fonts::default();
        assert_eq!(fonts.add(b"%PDF-1.7".to_vec()).unwrap_err(), "it is not a TrueType or OpenType font");
        assert_eq!(fonts.add(EMBEDDED[0][..2000].to_vec()).unwrap_err(), "the font is damaged or cut short");
        assert!(fonts.same_as(&Fonts::default()));
        fonts.add(EMBEDDED[0].to_vec()).unwrap();
        assert!(!fonts.same_as(&Fonts::default()));
    }
}
