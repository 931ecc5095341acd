//! Copies and call numbers, as each system records them.

#![cfg(test)]

mod call_numbers;
mod choice;
mod privacy;
mod status;
mod systems;

use isbd_marc::{Item, Reading, Settings};
use isbd_record::RecordBuf;

fn record(text: &str) -> RecordBuf {
    let text = format!("245 00 $aRivers\n{text}");
    isbd_read::read_all(text.as_bytes(), &Default::default()).0.remove(0)
}

fn staff() -> Settings {
    Settings { is_staff: true, ..Settings::default() }
}

/// Settings with this `[copies]` table.
fn mapped(table: &str) -> Settings {
    Settings { copies: toml::from_str(table).unwrap(), ..Settings::default() }
}

/// The elements that a copy has, each as `name=text`.
fn shown(item: &Item) -> String {
    let number = item.call_number.as_ref().map(ToString::to_string).unwrap_or_default();
    let elements = [
        ("library", &item.library),
        ("location", &item.location),
        ("number", &number),
        ("barcode", &item.barcode),
        ("accession", &item.accession_number),
        ("date", &item.date),
        ("source", &item.source),
        ("price", &item.price),
        ("copy", &item.copy_number),
        ("volume", &item.volume),
        ("note", &item.note),
        ("staff", &item.staff_note),
    ];
    let present = elements.iter().filter(|(_, text)| !text.is_empty());
    present.map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join(" | ")
}

fn copies_with(settings: &Settings, text: &str) -> Vec<String> {
    Reading::new(record(text).as_record(), settings).copies().iter().map(shown).collect()
}

fn copies(text: &str) -> Vec<String> {
    copies_with(&staff(), text)
}
