//! Which fields make up each key.

mod index;

use icu_locale_core::subtags::Language;
use isbd_marc::{CallNumber, Entry, Reading};
use isbd_record::{Diagnostic, Tag};

use crate::alphabet::Alphabet;
use crate::fold::{Code, Rules};
use crate::key::{Key, MISSING};
use crate::nonfiling::Warnings;
use crate::roles::AccessPoint;
use crate::settings::{Digits, parse_locale};
use crate::{Order, Settings, entry, shelf};
pub use index::{Initial, Initials};

const NAMES: [u16; 3] = [100, 110, 111];
const UNIFORM_TITLES: [u16; 3] = [130, 240, 243];

/// What a record without a title statement files under.
const OTHER_TITLES: [u16; 6] = [130, 240, 243, 222, 242, 246];

/// Makes the keys of one catalogue. Build it once and share it.
#[derive(Debug)]
pub struct Filer {
    rules: Rules,
    alphabet: Alphabet,
    language: Language,
}

impl Filer {
    /// Files by the settings' locale, else by `language` (`cs`, `en` or another ICU locale).
    pub fn new(language: &str, settings: &Settings) -> Result<Filer, String> {
        let locale = settings.locale.clone().map_or_else(|| parse_locale(language), Ok)?;
        let code = match locale.id.language.as_str() {
            "en" => Code::Ala,
            "cs" => Code::Csn,
            _ => Code::General,
        };
        let digits_last = match settings.digits {
            Digits::Auto => code == Code::Csn,
            digits => digits == Digits::Last,
        };
        Ok(Filer {
            rules: Rules { code, digits_last },
            alphabet: Alphabet::new(&locale, code != Code::Ala)?,
            language: locale.id.language,
        })
    }

    /// Replaces `key` with the record's key in one order.
    pub fn key(&self, reading: &Reading, order: Order, key: &mut Key, diagnostics: &mut Vec<Diagnostic>) {
        key.start();
        match order {
            Order::Title => self.title(reading, key, Some(diagnostics)),
            Order::Heading => self.heading(reading, None, key, Some(diagnostics)),
            Order::CallNumber => self.call_number(reading, key),
        }
        key.finish();
    }

    /// Replaces `keys` with the record's keys in [all orders](Order::ALL), giving each warning once.
    pub fn keys(&self, reading: &Reading, keys: &mut [Key; 3], diagnostics: &mut Vec<Diagnostic>) {
        keys.iter_mut().for_each(Key::start);
        let [title, heading, call_number] = keys;
        self.title(reading, title, Some(diagnostics));
        self.heading(reading, Some(title), heading, Some(diagnostics));
        self.call_number(reading, call_number);
        keys.iter_mut().for_each(Key::finish);
    }

    /// Replaces `key` with that of a copy with this number. It compares with [`Order::CallNumber`] keys.
    pub fn shelf_key(&self, number: Option<&CallNumber>, key: &mut Key) {
        key.start();
        self.shelf(number, key);
        key.finish();
    }

    /// Like [`Filer::shelf_key`], but the copies under one number go by their volumes. It is not for storing.
    pub fn copy_key(&self, reading: &Reading, copy: &isbd_marc::Item, key: &mut Key) {
        self.shelf_key(reading.call_number_of(copy), key);
        // No key has a zero byte, so a number still files before any longer one.
        key.bytes.push(0);
        key.bytes.extend(copy.volume_order().into_iter().flatten().flat_map(u32::to_be_bytes));
    }

    /// Prepares the keys of a record's added entries, which all end alike.
    pub fn added_entries<'a>(&'a self, reading: &'a Reading<'a>) -> AddedEntries<'a> {
        let [mut work, mut heading] = <[Key; 2]>::default();
        work.start();
        self.work(reading, None, &mut work, None);
        heading.start();
        self.heading(reading, None, &mut heading, None);
        AddedEntries { filer: self, reading, work, heading }
    }

    fn title(&self, reading: &Reading, key: &mut Key, warnings: Warnings) {
        // The heading has the warnings about uniform titles.
        if !self.first_of(reading, &[245], key, warnings) && !self.first_of(reading, &OTHER_TITLES, key, None)
        {
            key.bytes.extend(MISSING);
        }
    }

    /// `title` is the record's unfinished title key, if it has been made.
    fn heading(&self, reading: &Reading, title: Option<&Key>, key: &mut Key, warnings: Warnings) {
        self.first_of(reading, &NAMES, key, None);
        self.work(reading, title, key, warnings);
    }

    /// What orders the entries under one name: uniform title, title and date.
    fn work(&self, reading: &Reading, title: Option<&Key>, key: &mut Key, mut warnings: Warnings) {
        let start = key.mark();
        let has_uniform_title = self.first_of(reading, &UNIFORM_TITLES, key, warnings.as_deref_mut());
        let end = key.mark();
        match title {
            Some(title) => key.append(title),
            None => self.title(reading, key, warnings),
        }
        // Editions file by date whether or not their records repeat the title as a uniform title.
        if has_uniform_title {
            key.drop_if_repeated(start..end);
        }
        key.push_year(reading.year());
    }

    fn call_number(&self, reading: &Reading, key: &mut Key) {
        match reading.call_number() {
            Some(number) => self.shelf(Some(number), key),
            None => self.shelf(reading.class_number().as_ref(), key),
        }
    }

    fn shelf(&self, number: Option<&CallNumber>, key: &mut Key) {
        match number {
            Some(number) => shelf::write(number, self.rules.code, &self.alphabet, key),
            None => key.bytes.extend(MISSING),
        }
    }

    /// Writes the first field with one of these tags that has text; failing that, an 880 that stands for one.
    fn first_of<const N: usize>(
        &self,
        reading: &Reading,
        tags: &[u16; N],
        key: &mut Key,
        mut warnings: Warnings,
    ) -> bool {
        let wanted = tags.map(Tag::new);
        let mut write = |point| entry::write(point, self.rules, &self.alphabet, key, warnings.as_deref_mut());
        let mut has_other_script = false;
        for (position, tag) in reading.tags().enumerate() {
            has_other_script |= tag == 880;
            if wanted.contains(&tag) && AccessPoint::at(reading, position).is_some_and(&mut write) {
                return true;
            }
        }
        has_other_script
            && (reading.originals().iter())
                .filter(|original| wanted.contains(&original.tag))
                .filter_map(|original| AccessPoint::at(reading, original.position))
                .any(write)
    }
}

/// Makes the keys of one record's added entries.
#[derive(Debug)]
pub struct AddedEntries<'a> {
    filer: &'a Filer,
    reading: &'a Reading<'a>,
    /// Unfinished keys: of the main entry, and of what follows its name.
    heading: Key,
    work: Key,
}

impl AddedEntries<'_> {
    /// Replaces `key` with that of an added entry under the field at this position.
    ///
    /// It compares with [`Order::Heading`] keys, so that all cards make one dictionary catalogue. What a
    /// person edited or translated files by title among their own works, and works about them follow.
    pub fn key(&self, field: usize, key: &mut Key, diagnostics: &mut Vec<Diagnostic>) {
        let Filer { rules, alphabet, .. } = self.filer;
        key.start();
        let is_contributor = AccessPoint::at(self.reading, field).is_some_and(|point| {
            // The record's own key has the warnings about its title.
            let warnings = Some(diagnostics).filter(|_| point.heading.entry != Some(Entry::TitleProper));
            entry::write(point, *rules, alphabet, key, warnings) && point.is_contributor()
        });
        key.append(if is_contributor { &self.work } else { &self.heading });
        key.finish();
    }
}
