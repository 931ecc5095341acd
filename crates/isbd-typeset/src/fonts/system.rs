//! The system's fonts, listed when a character first needs them and read when one is chosen.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use fontdb::{Database, FaceInfo, Source, Stretch, Weight};
use harfrust::font::Blob;
use read_fonts::{FontRef, TableProvider};

use super::face::{self, Face};
use super::{HanForms, Style};

/// Families that suit the embedded serif, best first, by the start of their names. By the alphabet alone Hebrew
/// would come out in Rashi script and Arabic in Kufic.
const PREFERRED: &[&str] = &[
    "Noto Serif Hebrew",
    "Noto Naskh Arabic",
    "Noto Serif CJK",
    "Noto Serif",
    "Noto Sans CJK",
    "Noto Sans",
    "Times New Roman",
    "Songti",
    "SimSun",
    "Hiragino Mincho",
    "Yu Mincho",
    "Batang",
    "DejaVu Serif",
    "Liberation Serif",
    "FreeSerif",
    "Arial",
    "Segoe UI",
    "DejaVu Sans",
];

/// A larger bold font is passed over and its regular weight used, since each font is read into memory whole.
const LARGEST_BOLD_FILE: u64 = 4 << 20;

/// The first character of the blocks that East Asian fonts draw in regional forms.
const FIRST_EAST_ASIAN: char = '\u{2E80}';

impl HanForms {
    /// Parts of the names of families that have these forms.
    fn families(self) -> &'static [&'static str] {
        match self {
            HanForms::Chinese => &[" SC", "SimSun"],
            HanForms::Japanese => &[" JP", "Mincho"],
            HanForms::Korean => &[" KR", "Batang", "Myungjo"],
        }
    }
}

struct SystemFonts {
    database: Database,
    /// Best first.
    candidates: Vec<Candidate>,
}

struct Candidate {
    id: fontdb::ID,
    family: String,
    bold: bool,
    path: PathBuf,
    index: u32,
    /// Shared by the fonts of a collection.
    file: Arc<OnceLock<Option<Blob>>>,
    coverage: OnceLock<Vec<RangeInclusive<u32>>>,
    face: OnceLock<Option<Arc<Face>>>,
}

/// The position of the best font that has all of `characters`.
pub(super) fn find(characters: &[char], style: Style) -> Option<usize> {
    SystemFonts::get().find(characters, style)
}

pub(super) fn face(position: usize) -> Option<&'static Arc<Face>> {
    SystemFonts::get().face(position)
}

impl SystemFonts {
    fn get() -> &'static SystemFonts {
        static FONTS: OnceLock<SystemFonts> = OnceLock::new();
        FONTS.get_or_init(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            SystemFonts::new(database)
        })
    }

    fn new(database: Database) -> SystemFonts {
        let mut files: HashMap<PathBuf, Arc<OnceLock<Option<Blob>>>> = HashMap::new();
        let mut ranked = Vec::new();
        for info in database.faces().filter(|info| info.style == fontdb::Style::Normal) {
            let (Source::File(path), Some((family, _))) = (&info.source, info.families.first()) else {
                continue;
            };
            let bold = info.weight >= Weight::SEMIBOLD;
            // Such fonts show a placeholder for every character.
            let last_resort = family.starts_with('.') || family.replace(' ', "").starts_with("LastResort");
            if last_resort || (bold && path.metadata().is_ok_and(|file| file.len() > LARGEST_BOLD_FILE)) {
                continue;
            }
            let candidate = Candidate {
                id: info.id,
                family: family.clone(),
                bold,
                path: path.clone(),
                index: info.index,
                file: Arc::clone(files.entry(path.clone()).or_default()),
                coverage: OnceLock::new(),
                face: OnceLock::new(),
            };
            ranked.push((rank(info, &candidate), candidate));
        }
        ranked.sort_by(|(one, _), (other, _)| one.cmp(other));
        let candidates = ranked.into_iter().map(|(_, candidate)| candidate).collect();
        SystemFonts { database, candidates }
    }

    fn find(&self, characters: &[char], style: Style) -> Option<usize> {
        let all = || self.candidates.iter().enumerate();
        let usable = |(position, candidate): &(usize, &Candidate)| {
            self.covers(candidate, characters) && self.face(*position).is_some()
        };
        let east_asian = characters.first().is_some_and(|&first| first >= FIRST_EAST_ASIAN);
        let regional = all().filter(|(_, candidate)| {
            east_asian && style.han.families().iter().any(|part| candidate.family.contains(part))
        });
        let (position, best) = regional.chain(all()).find(usable)?;
        let mut bold = all().filter(|(_, other)| style.bold && other.bold && other.family == best.family);
        Some(bold.find(usable).map_or(position, |(position, _)| position))
    }

    fn face(&self, position: usize) -> Option<&Arc<Face>> {
        let candidate = self.candidates.get(position)?;
        let open = || {
            let file = candidate.file.get_or_init(|| std::fs::read(&candidate.path).ok().map(Blob::from));
            Face::new(file.clone()?, candidate.index).ok().map(Arc::new)
        };
        candidate.face.get_or_init(open).as_ref()
    }

    fn covers(&self, candidate: &Candidate, characters: &[char]) -> bool {
        let read = || self.database.with_face_data(candidate.id, coverage).flatten().unwrap_or_default();
        let ranges = candidate.coverage.get_or_init(read);
        characters.iter().map(|&character| u32::from(character)).all(|code| {
            let position = ranges.partition_point(|range| *range.end() < code);
            ranges.get(position).is_some_and(|range| range.contains(&code))
        })
    }
}

/// A total order, so that the choice does not depend on the order of a directory.
fn rank(info: &FaceInfo, candidate: &Candidate) -> impl Ord + use<> {
    let preference = PREFERRED.iter().position(|start| candidate.family.starts_with(start));
    let usual_weight = if candidate.bold { Weight::BOLD } else { Weight::NORMAL };
    (
        (candidate.bold, preference.unwrap_or(PREFERRED.len()), candidate.family.clone()),
        (info.stretch != Stretch::Normal, info.weight.0.abs_diff(usual_weight.0)),
        (candidate.path.clone(), candidate.index),
    )
}

/// The characters of a usable font, in rising order.
fn coverage(data: &[u8], index: u32) -> Option<Vec<RangeInclusive<u32>>> {
    face::check(data, index).ok()?;
    let (_, _, map) = FontRef::from_index(data, index).ok()?.cmap().ok()?.best_subtable()?;
    let mut ranges: Vec<RangeInclusive<u32>> = Vec::new();
    for (code, _) in map.iter().take(char::MAX as usize).filter(|(_, glyph)| glyph.to_u32() != 0) {
        match ranges.last_mut() {
            Some(last) if code.checked_sub(1) == Some(*last.end()) => *last = *last.start()..=code,
            _ => ranges.push(code..=code),
        }
    }
    Some(ranges)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_font_found_has_the_character_and_the_weight() {
        let mut database = Database::new();
        database.load_fonts_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fonts"));
        let fonts = SystemFonts::new(database);
        let found = |character, bold| {
            let position = fonts.find(&[character], Style { bold, ..Style::default() })?;
            Some(fonts.face(position)?.name())
        };
        assert_eq!(found('Ж', false).unwrap(), "NotoSerif-Regular");
        assert_eq!(found('Ж', true).unwrap(), "NotoSerif-Bold");
        assert_eq!(found('♭', true).unwrap(), "NotoSansMath-Regular");
        assert_eq!(found('書', false), None);
    }
}
