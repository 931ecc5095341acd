//! The copies that libraries hold of what a record describes.

mod choice;
mod coded;
mod czech;
mod day;
mod exported;
mod facts;
mod gather;
mod holdings;
mod layout;
mod limits;
mod local;
mod place;
mod settings;
mod status;
mod suppression;
mod system;
mod volumes;

pub use choice::Choice;
pub use coded::{Issue, Level, Run, Unit};
pub use day::Date;
pub use facts::{Fact, Origin};
pub(crate) use gather::may_hold_copies;
pub(crate) use layout::{nonpublic, public_in};
pub use limits::MOST_COPIES;
pub use settings::CopySettings;
pub use status::{CopyStatus, StatusKind};
pub(crate) use suppression::is_suppressed_link;
pub use suppression::link_flag;
pub(crate) use system::is_folio_item;
pub use volumes::volume_runs;

use std::collections::HashSet;

use isbd_record::{Field, RecordBuf, Tag};

use crate::{CallNumber, Reading};

/// One copy. A text that the record lacks is empty, and so is one that the audience may not see.
///
/// Systems call a copy an item, and `Copy` is taken in Rust.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Item {
    /// The code or name of the library that owns it.
    pub library: String,
    /// Where it stands in that library.
    pub location: String,
    /// The call number that is recorded with it. [`Reading::call_number_of`] gives the one that it is shelved by.
    pub call_number: Option<CallNumber>,
    /// Another mark that it bears: its number in the stacks if it stands on the open shelves, or the reverse.
    pub second_call_number: String,
    /// The barcode.
    pub barcode: String,
    /// Its number in the accession register.
    pub accession_number: String,
    /// When it was acquired: `YYYY-MM-DD` if the date can be read, else as recorded.
    pub date: String,
    /// How or from whom it was acquired. For staff.
    pub source: String,
    /// The price as recorded. For staff.
    pub price: String,
    /// Which copy of several it is.
    pub copy_number: String,
    /// Which volume or part it is.
    pub volume: String,
    /// A note for readers.
    pub note: String,
    /// A note for staff.
    pub staff_note: String,
    /// Its statuses, the gravest first. An ordinary copy has none.
    pub statuses: Vec<CopyStatus>,
    /// When it was withdrawn or lost, written like its [date](Item::date).
    pub withdrawal_date: String,
    /// Why, if the record says more than its status does. For staff.
    pub withdrawal_reason: String,
    /// Whether it is among the copies that the run asks for, by date or by barcode.
    pub is_chosen: bool,
    /// The other codes that its library answers to, such as that of its consortium.
    aliases: Vec<String>,
    /// The field that its call number would be in.
    pub tag: Option<Tag>,
    /// The position of its own field, unless that is in a holdings record.
    position: Option<usize>,
    /// Its place among the copies as they are recorded.
    pub(crate) ordinal: usize,
    origins: facts::Origins,
}

impl Item {
    /// The day on which it was acquired.
    pub fn day(&self) -> Option<Date> {
        self.date.parse().ok()
    }

    /// The day on which it was withdrawn or lost.
    pub fn withdrawal_day(&self) -> Option<Date> {
        self.withdrawal_date.parse().ok()
    }

    /// Whether it has left the collection, by being withdrawn or lost. A hidden copy has not.
    pub fn is_gone(&self) -> bool {
        matches!(self.status(), Some(StatusKind::Withdrawn | StatusKind::Lost))
    }

    /// Whether it only names an institution, with at most a note.
    fn is_holder(&self) -> bool {
        self.facts().all(|(fact, (tag, code), _)| match fact {
            Fact::Library => code == b'a' && (tag == 852 || tag == 910),
            fact => matches!(fact, Fact::Note | Fact::StaffNote),
        })
    }
}

/// What a statement of holdings is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Material {
    /// The publication itself.
    Basic,
    /// Its supplements.
    Supplements,
    /// Its indexes.
    Indexes,
}

/// Which volumes or years one location holds, such as `v.1-12 (1950-1961)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// The field that it is recorded in.
    pub tag: Tag,
    /// What it is about.
    pub material: Material,
    /// The library, as in [`Item`].
    pub library: String,
    /// The location, as in [`Item`].
    pub location: String,
    /// The volumes or years, where they are recorded as text.
    pub extent: String,
    /// The same, where they are coded.
    pub runs: Vec<Run>,
    /// A note for readers.
    pub note: String,
    /// A note for staff.
    pub staff_note: String,
}

/// All that a record and its holdings records say about copies.
#[derive(Debug, Default)]
pub(crate) struct Holdings {
    items: Vec<Item>,
    /// The absent copies, where the audience may not see them.
    withheld: Vec<Item>,
    are_all_absent: bool,
    holders: Vec<Item>,
    statements: Vec<Statement>,
    /// The links and the terms of access that the holdings records have.
    fields: RecordBuf,
    /// The positions of the fields that belong to other libraries than the chosen one, in ascending order.
    foreign: Vec<usize>,
    /// Likewise those of the absent copies.
    absent_fields: Vec<usize>,
    excess: Option<limits::Excess>,
}

impl Reading<'_> {
    /// The copies in the order of their volumes, and otherwise as recorded. Where a library is chosen, only its
    /// copies. The [absent](Item::is_absent) ones are among them only for staff.
    pub fn copies(&self) -> &[Item] {
        &self.holdings().items
    }

    /// The copies that a reader can find, whoever the audience is.
    pub fn present_copies(&self) -> impl Iterator<Item = &Item> + Clone {
        self.copies().iter().filter(|item| !item.is_absent())
    }

    /// The copies with the absent ones, whoever the audience is. It is for registers, and for warnings about a copy
    /// that was asked for.
    pub fn registered_copies(&self) -> impl Iterator<Item = &Item> + Clone {
        self.copies().iter().chain(&self.holdings().withheld)
    }

    /// The [registered copies](Reading::registered_copies) that are single pieces. A field that states what is held of a
    /// serial or a set, and says nothing of any one piece, is none.
    pub fn units(&self) -> impl Iterator<Item = &Item> + Clone {
        let is_serial = self.leader().bibliographic_level() == b's';
        let stated: HashSet<_> = self.statements().iter().map(|it| (&it.library, &it.location)).collect();
        self.registered_copies().filter(move |item| {
            let of_piece =
                [&item.barcode, &item.accession_number, &item.date, &item.copy_number, &item.volume];
            let is_run = is_serial || stated.contains(&(&item.library, &item.location));
            !is_run || item.is_gone() || of_piece.iter().any(|fact| !fact.is_empty())
        })
    }

    /// Whether the record has copies, and none of them is on the shelf.
    pub fn has_only_absent_copies(&self) -> bool {
        self.holdings().are_all_absent
    }

    /// The links and the terms of access and use in the holdings records, cleaned and as the audience may see them.
    pub fn holdings_fields(&self) -> impl Iterator<Item = Field<'_>> {
        let holdings = (self.record.holdings().len() > 0).then(|| self.holdings());
        holdings.into_iter().flat_map(|holdings| holdings.fields.as_record().fields())
    }

    /// The profile's words for the codes of libraries and locations.
    pub fn copy_settings(&self) -> &CopySettings {
        &self.settings.copies
    }

    /// The libraries that only say that they hold the title, as the bare sigla in most Czech records does.
    /// Nothing is known of their copies, so there is nothing to label or to enter in a register.
    pub fn holders(&self) -> &[Item] {
        &self.holdings().holders
    }

    /// The statements of holdings, in recorded order. Where a library is chosen, only its statements.
    pub fn statements(&self) -> &[Statement] {
        &self.holdings().statements
    }

    /// Narrows the [chosen](Item::is_chosen) copies to those that pass the test.
    pub fn choose_copies(&mut self, is_wanted: impl Fn(&Item) -> bool) {
        self.holdings();
        let Some(Holdings { items, withheld, .. }) = self.holdings.get_mut() else { return };
        for item in items.iter_mut().chain(withheld) {
            item.is_chosen &= is_wanted(item);
        }
    }

    /// Whether the field at this position describes a copy of another library than the chosen one.
    pub(crate) fn is_foreign(&self, position: usize) -> bool {
        self.settings.choice.library.is_some() && self.holdings().foreign.binary_search(&position).is_ok()
    }

    /// Whether the field at this position describes an absent copy. In a refused record, any copy may be one.
    pub(crate) fn is_of_absent_copy(&self, tag: Tag, position: usize) -> bool {
        let may_be_copy = may_hold_copies(tag) || self.settings.copies.mapped().any(|it| it.matches(tag));
        may_be_copy && !self.is_gathering && {
            let holdings = self.holdings();
            holdings.excess.is_some() || holdings.absent_fields.binary_search(&position).is_ok()
        }
    }

    fn holdings(&self) -> &Holdings {
        self.holdings.get_or_init(|| gather::holdings(self))
    }
}
