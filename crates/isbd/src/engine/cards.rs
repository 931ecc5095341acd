//! Catalogue cards: records become filed entries on any thread, and a [`Document`] prints them.

use isbd_describe::{Description, Request};
use isbd_marc::Reading;
pub use isbd_print::{CardFormat, CardSet, Document, Entry, Fonts, Sheet};
use isbd_print::{Compositor, HanForms, Shaper};
use isbd_record::{Diagnostic, Record};

use crate::engine::{Engine, Key, Order};

/// Makes one kind of card set. Cheap to make and to clone.
#[derive(Clone, Debug)]
pub struct CardMaker {
    engine: Engine,
    set: CardSet,
    fonts: Fonts,
}

/// Memory that is reused from record to record, with the words already shaped. Keep one a thread.
#[derive(Debug, Default)]
pub struct CardScratch {
    description: Description,
    shaper: Shaper,
    key: Key,
}

impl CardMaker {
    /// For entries that will be sorted, give it the engine [of the run](Engine::for_run).
    pub fn new(engine: &Engine, set: CardSet, fonts: &Fonts) -> CardMaker {
        CardMaker { engine: engine.clone(), set, fonts: fonts.clone() }
    }

    /// Appends the record's main entry and any added entries; nothing if it has nothing to show.
    ///
    /// With an order, each gets a key. By heading that is the key of its own top heading; otherwise it is
    /// the record's, and a stable sort keeps the set together.
    pub fn entries(
        &self,
        record: Record<'_>,
        ordinal: u64,
        order: Option<Order>,
        scratch: &mut CardScratch,
        out: &mut Vec<Entry>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let CardScratch { description, shaper, key } = scratch;
        let reading = self.engine.reading(record);
        self.engine.shared.describer.describe(&reading, ordinal, Request::CARD, description);
        let settings = &self.engine.profile().cards;
        let compositor = Compositor { settings, fonts: &self.fonts, set: self.set, han: han_forms(&reading) };
        let first = out.len();
        diagnostics.extend(compositor.compose(description, shaper, out));

        let Some(order) = order else { return };
        let (_, filer) = self.engine.filer(&reading);
        filer.key(&reading, order, key, diagnostics);
        let added =
            (order == Order::Heading && self.set == CardSet::Full).then(|| filer.added_entries(&reading));
        for entry in &mut out[first..] {
            if let (Some(added), Some(field)) = (&added, entry.field()) {
                added.key(field, key, diagnostics);
            }
            entry.set_key(&key.bytes);
        }
    }

    /// Starts a file for this maker's entries. Fails where the profile's card does not fit the sheet.
    pub fn document(&self, format: CardFormat, sheet: Sheet) -> Result<Document, String> {
        Document::new(&self.engine.profile().cards, &self.fonts, format, sheet)
    }
}

/// By the language of the resource, 008/35-37.
fn han_forms(reading: &Reading<'_>) -> HanForms {
    match reading.coded_language() {
        Some("jpn") => HanForms::Japanese,
        Some("kor") => HanForms::Korean,
        _ => HanForms::Chinese,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Options, Profile};

    const RECORDS: &str = "\
100 1# $aMarsh, Ada.\n245 14 $aThe salt road\n650 #0 $aWalking.\n700 1# $aAbel, Tom.\n
100 1# $aTarn, Ben.\n245 10 $aBecks\n650 #0 $aRivers.\n";

    /// The entries in filing order, each as its record's ordinal and the tag of its added heading.
    fn filed(order: Order) -> Vec<(u64, Option<String>)> {
        let engine = Engine::new(Profile::default(), Options::default()).unwrap();
        let maker = CardMaker::new(&engine, CardSet::Full, &Fonts::default());
        let (records, _) = isbd_read::read_all(RECORDS.as_bytes(), &isbd_read::Options::default());
        let (mut scratch, mut filed) = (CardScratch::default(), Vec::new());
        for (ordinal, record) in (1..).zip(records.iter().map(|record| record.as_record())) {
            let mut entries = Vec::new();
            maker.entries(record, ordinal, Some(order), &mut scratch, &mut entries, &mut Vec::new());
            let tag = |entry: &Entry| entry.field().map(|field| record.field(field).unwrap().tag.to_string());
            filed.extend(entries.iter().map(|entry| (entry.key().to_vec(), (ordinal, tag(entry)))));
        }
        filed.sort_by(|(one, _), (other, _)| one.cmp(other));
        filed.into_iter().map(|(_, entry)| entry).collect()
    }

    #[test]
    fn by_heading_each_card_files_under_its_own() {
        // Abel, Becks, Marsh, Rivers, The salt road, Tarn, Walking.
        let expected = [
            (1, Some("700")),
            (2, Some("245")),
            (1, None),
            (2, Some("650")),
            (1, Some("245")),
            (2, None),
            (1, Some("650")),
        ];
        assert_eq!(filed(Order::Heading), expected.map(|(ordinal, tag)| (ordinal, tag.map(String::from))));
    }

    #[test]
    fn by_title_a_set_stays_together() {
        let ordinals: Vec<u64> = filed(Order::Title).into_iter().map(|(ordinal, _)| ordinal).collect();
        assert_eq!(ordinals, [2, 2, 2, 1, 1, 1, 1]);
    }
}
