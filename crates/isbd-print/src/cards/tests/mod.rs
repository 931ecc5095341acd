//! Tests of whole card sets, from made-up records.

mod copies;
mod examples;
mod fitting;
mod properties;

use isbd_describe::{Describer, Request};
use isbd_record::{RecordBuf, Tag};

use super::*;
use crate::settings::Profile;

/// A record of one field a line, such as `245 10$aTitle`.
fn describe(fields: &str, profile: &Profile, language: &str) -> Description {
    let mut record = RecordBuf::default();
    for line in fields.lines().map(str::trim_start).filter(|line| !line.is_empty()) {
        let indicators = [4, 5].map(|at| line.as_bytes()[at]).map(|one| if one == b'#' { b' ' } else { one });
        record.start_field(Tag::new(line[..3].parse().unwrap()), indicators);
        for subfield in line[6..].split('$').skip(1) {
            record.start_subfield(subfield.as_bytes()[0]);
            record.push_text(&subfield[1..]);
        }
    }
    let mut description = Description::default();
    let describer = Describer::new(&Default::default(), Some(language)).unwrap();
    describer.describe(
        &isbd_marc::Reading::new(record.as_record(), &profile.marc),
        1,
        Request::CARD,
        &mut description,
    );
    description
}

fn compose(
    description: &Description,
    profile: &Profile,
    set: CardSet,
) -> (Vec<UnitGroup>, Option<Diagnostic>) {
    let maker = CardMaker {
        settings: &profile.cards,
        fonts: &Fonts::embedded(),
        set,
        class_numbers: &[],
        han: HanForms::default(),
    };
    let mut entries = Vec::new();
    let warning = maker.compose(description, &mut Shaper::default(), &mut entries, &|_| true);
    (entries, warning)
}

fn texts(card: &Unit) -> Vec<&str> {
    card.lines.iter().map(|line| line.shaped.text.as_str()).collect()
}

/// The entries of a record under a profile with this `[cards]` table.
fn cards(fields: &str, table: &str, language: &str, set: CardSet) -> Vec<UnitGroup> {
    let profile = Profile::parse(&format!("[cards]\n{table}")).unwrap();
    compose(&describe(fields, &profile, language), &profile, set).0
}
