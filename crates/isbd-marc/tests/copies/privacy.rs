//! Source, price and staff notes are for staff, in a copy and in its field.

use isbd_marc::{Reading, Settings};

use crate::{mapped, record, shown};

const FIELDS: &str = "541 0# $eSECRET1
852 4# $aX$bB$bB$jA 1$p1$ySECRET2$xSECRET3
876 ## $a1$cSECRET4$eSECRET5$xSECRET6
880 ## $6952-00$gSECRET7
949 ## $i9$pSECRET8$sSECRET9
952 ## $eSECRET10$gSECRET11$vSECRET12$xSECRET13
996 ## $b261$pSECRET14";

fn secrets(settings: &Settings) -> usize {
    let record = record(FIELDS);
    let reading = Reading::new(record.as_record(), settings);
    let fields = (0..reading.tags().len()).filter_map(|position| reading.field(position));
    let mut text: String = fields.map(|field| field.data).collect();
    if !settings.is_staff {
        text.extend(reading.copies().iter().map(shown));
    }
    text.matches("SECRET").count()
}

#[test]
fn no_mapping_gets_round_it() {
    let table =
        "price = '949p'\nsource = '949s'\nnote = '949ps'\ncall-number = '952gvex'\nlocation = '852xy'";
    assert_eq!(secrets(&mapped(table)), 0);
    assert_eq!(secrets(&Settings { is_staff: true, ..mapped(table) }), 14);
}

#[test]
fn a_public_acquisition_note_gives_a_copy_no_price() {
    let found = crate::copies_with(&Settings::default(), "541 1# $cGift$e25/7$h349 Kč");
    assert_eq!(found, ["accession=25/7"]);
}
