//! Which subfield holds what, in the fields that systems keep copies in.

use isbd_record::{Field, Subfield, Tag};

use super::StatusKind::{Damaged, Hidden, LibraryUse, Lost, NotForLoan, OnOrder, Withdrawn};
use super::status::Coding::{Is, IsBesideZero, Negative, Set, Text, Words};
use super::status::StatusRule;
use super::system::{System, is_folio};
use super::{CopySettings, Date, Fact, Item};
use crate::Codes;

/// The subfield codes of each element of a copy. An element with several codes takes them all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout<'a> {
    pub library: &'a [u8],
    pub location: &'a [u8],
    pub call_number: &'a [u8],
    pub barcode: &'a [u8],
    pub accession_number: &'a [u8],
    pub date: &'a [u8],
    pub source: &'a [u8],
    pub price: &'a [u8],
    pub copy_number: &'a [u8],
    pub volume: &'a [u8],
    pub note: &'a [u8],
    pub staff_note: &'a [u8],
    pub withdrawal_date: &'a [u8],
    pub withdrawal_reason: &'a [u8],
    /// Of the rules for one subfield, the first that fits counts.
    pub statuses: &'static [StatusRule],
}

pub(super) const NOTHING: Layout = Layout {
    library: b"",
    location: b"",
    call_number: b"",
    barcode: b"",
    accession_number: b"",
    date: b"",
    source: b"",
    price: b"",
    copy_number: b"",
    volume: b"",
    note: b"",
    staff_note: b"",
    withdrawal_date: b"",
    withdrawal_reason: b"",
    statuses: &[],
};

/// 852 as MARC defines it, with the institution in $a.
pub(super) const LOCATION: Layout = Layout {
    library: b"a",
    location: b"bc",
    call_number: b"khilm",
    barcode: b"p",
    copy_number: b"t",
    volume: b"3",
    note: b"z",
    staff_note: b"x",
    ..NOTHING
};

/// 852 as Alma and others write it, with the library in $b.
pub(super) const BRANCH_LOCATION: Layout = Layout { library: b"b", location: b"c", ..LOCATION };

/// The codes of a call number in 852 that is a shelving control number and has no class.
pub(super) const SHELVING_NUMBER: &[u8] = b"kjilm";

/// Evergreen's 852, one for each copy. The first $b owns the copy and the second lends it.
pub(super) const EVERGREEN: Layout = Layout {
    price: b"y",
    statuses: &[
        (b's', Words),
        (b'x', Is("hidden", Hidden)),
        (b'x', Is("reference", LibraryUse)),
        (b'x', Is("noncirculating", NotForLoan)),
    ],
    ..BRANCH_LOCATION
};

/// 876 to 878 as MARC defines them.
pub(super) const ITEM: Layout = Layout {
    location: b"l",
    barcode: b"p",
    accession_number: b"a",
    date: b"d",
    source: b"e",
    price: b"c",
    copy_number: b"t",
    volume: b"3",
    note: b"z",
    staff_note: b"x",
    statuses: &[(b'j', Words), (b'h', Text)],
    ..NOTHING
};

/// Alma's 876. Its $a is a key of the database and its $z a code, and $4 has the chronology.
pub(super) const ALMA_ITEM: Layout = Layout { accession_number: b"", volume: b"34", note: b"", ..ITEM };

/// Koha's 952. The library is the one that owns the copy, and not the one in $b that has it for now.
pub(super) const KOHA: Layout = Layout {
    library: b"a",
    location: b"c",
    call_number: b"o",
    barcode: b"p",
    accession_number: b"i",
    date: b"d",
    source: b"e",
    price: b"g",
    copy_number: b"t",
    volume: b"h",
    note: b"z",
    staff_note: b"x",
    statuses: &[
        (b'0', Set(Withdrawn)),
        (b'1', Set(Lost)),
        (b'4', Set(Damaged)),
        (b'7', Negative(OnOrder)),
        (b'7', Set(NotForLoan)),
    ],
    ..NOTHING
};

/// FOLIO's 952. The call number has its prefix in $f and its suffix in $g, and $p is the type of loan.
pub(super) const FOLIO: Layout = Layout {
    library: b"c",
    location: b"d",
    call_number: b"feg",
    barcode: b"m",
    copy_number: b"n",
    volume: b"jkl",
    statuses: &[(b't', Is("1", Hidden)), (b'p', Words)],
    ..NOTHING
};

/// AVA of Alma and Aleph, one for each location.
pub(super) const AVAILABILITY: Layout =
    Layout { library: b"b", location: b"c", call_number: b"d", ..NOTHING };

/// The Czech 910, one for each library of a union record.
pub(super) const CZECH_LIBRARY: Layout = Layout { library: b"a", call_number: b"b", note: b"p", ..NOTHING };

/// The Czech 996, one for each copy. Its $p says how the copy was acquired or lost.
pub(super) const CZECH_ITEM: Layout = Layout {
    library: b"e",
    location: b"lr",
    call_number: b"c",
    barcode: b"b",
    volume: b"d",
    staff_note: b"p",
    statuses: &[
        (b'q', Is("0", Hidden)),
        (b's', IsBesideZero("V", b'q', Withdrawn)),
        (b's', IsBesideZero("Z", b'q', Lost)),
        (b's', Is("P", LibraryUse)),
    ],
    ..NOTHING
};

/// 541, the note on how something was acquired.
pub(super) const ACQUISITION: Layout =
    Layout { accession_number: b"e", date: b"d", source: b"ca", price: b"h", volume: b"3", ..NOTHING };

/// What only staff may see in the local uses of a tag. It is withheld without asking for evidence,
/// so that a damaged field gives nothing away.
pub(crate) fn nonpublic(tag: Tag) -> Codes {
    match tag.number() {
        Some(852) => const { EVERGREEN.nonpublic() },
        // Koha also has the price of a replacement, in $v.
        Some(952) => const { KOHA.nonpublic().and(Codes::of(b"v")) },
        Some(996) => const { CZECH_ITEM.nonpublic() },
        None if super::czech::is_copy_tag(tag) => const { CZECH_ITEM.nonpublic() },
        _ => Codes::NONE,
    }
}

/// The subfields that hold a price or a source in other fields with this tag, but the call number in this one.
pub(crate) fn public_in(field: &Field<'_>, settings: &CopySettings) -> Codes {
    let is_of_folio = settings.system == System::Folio || settings.system == System::Auto && is_folio(field);
    if field.tag == 952 && is_of_folio { const { Codes::of(FOLIO.call_number) } } else { Codes::NONE }
}

impl Layout<'_> {
    const fn nonpublic(&self) -> Codes {
        Codes::of(self.source).and(Codes::of(self.price)).and(Codes::of(self.staff_note))
    }

    /// Puts what the field has into the copy, apart from the call number and the statuses, and leaves the rest of it as it is.
    pub fn read(&self, field: &Field<'_>, item: &mut Item) {
        // With a separator, a fact is all its subfields; without one, it is the first.
        let facts = [
            (Fact::Library, self.library, None),
            (Fact::Location, self.location, Some(", ")),
            (Fact::Volume, self.volume, Some(" ")),
            (Fact::CopyNumber, self.copy_number, None),
            (Fact::Barcode, self.barcode, None),
            (Fact::AccessionNumber, self.accession_number, Some(" ")),
            (Fact::Date, self.date, None),
            (Fact::Source, self.source, Some(", ")),
            (Fact::Price, self.price, Some(" ")),
            (Fact::Note, self.note, Some("; ")),
            (Fact::StaffNote, self.staff_note, Some("; ")),
            (Fact::WithdrawalDate, self.withdrawal_date, None),
            (Fact::WithdrawalReason, self.withdrawal_reason, Some("; ")),
        ];
        for (fact, codes, separator) in facts.into_iter().filter(|(_, codes, _)| !codes.is_empty()) {
            let has_text =
                |subfield: &Subfield<'_>| codes.contains(&subfield.code) && !subfield.value.trim().is_empty();
            let Some(first) = field.subfields().find(has_text) else { continue };
            let mut text =
                separator.map_or_else(|| first.value.trim().to_owned(), |it| joined(field, codes, it));
            if field.tag == 541 {
                // It is a note, so a cataloguer punctuates it.
                let marks: &[char] =
                    if fact == Fact::AccessionNumber { &[' ', ';', ',', '.'] } else { &[' ', ';', ','] };
                text.truncate(text.trim_end_matches(marks).len());
            }
            match fact {
                // Alma numbers a copy 0 when it has no number.
                Fact::CopyNumber if text == "0" => continue,
                // Databases write a date that is not set with zeros.
                Fact::WithdrawalDate if !text.contains(|c| matches!(c, '1'..='9')) => continue,
                Fact::Date | Fact::WithdrawalDate => {
                    text = Date::recorded(&text).map_or(text, |day| day.to_string())
                }
                _ => {}
            }
            item.set(fact, (field.tag, first.code), text);
        }
    }
}

/// The subfields with these codes that have any text, in recorded order.
pub(super) fn values<'a>(field: &Field<'a>, codes: &[u8]) -> impl Iterator<Item = &'a str> {
    let chosen = field.subfields().filter(|subfield| codes.contains(&subfield.code));
    chosen.map(|subfield| subfield.value.trim()).filter(|value| !value.is_empty())
}

/// The same as one text, in which a value is not said twice running.
pub(super) fn joined(field: &Field<'_>, codes: &[u8], separator: &str) -> String {
    let mut values: Vec<&str> = values(field, codes).collect();
    values.dedup();
    if values.len() > 1 && separator != " " {
        // The separator replaces the mark that a cataloguer typed between them.
        values.iter_mut().for_each(|value| *value = value.trim_end_matches([' ', ',', ';']));
    }
    values.join(separator)
}
