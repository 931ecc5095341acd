//! The copies that libraries hold of what a record describes.

mod choice;
mod czech;
mod day;
mod facts;
mod gather;
mod holdings;
mod layout;
mod local;
mod settings;

pub use choice::Choice;
pub use day::Date;
pub use facts::{Fact, Origin};
pub(crate) use gather::MOST_INHERITED;
pub(crate) use layout::nonpublic;
pub use settings::CopySettings;

use isbd_record::Tag;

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
    /// Whether it is among the copies that the run asks for, by date or by barcode.
    pub is_chosen: bool,
    /// The other codes that its library answers to, such as that of its consortium.
    aliases: Vec<String>,
    /// The field that its call number would be in.
    pub tag: Option<Tag>,
    origins: facts::Origins,
}

impl Item {
    /// The day on which it was acquired.
    pub fn day(&self) -> Option<Date> {
        self.date.parse().ok()
    }

    /// Whether it only names an institution, with at most a note.
    fn is_holder(&self) -> bool {
        self.facts().all(|(fact, (tag, code), _)| match fact {
            Fact::Library => code == b'a' && (tag == 852 || tag == 910),
            fact => matches!(fact, Fact::Note | Fact::StaffNote),
        })
    }

    fn belongs_to(&self, library: &str) -> bool {
        let wanted = library.trim().to_lowercase();
        self.aliases.iter().chain([&self.library]).any(|code| code.to_lowercase() == wanted)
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
    /// The volumes or years.
    pub extent: String,
    /// A note for readers.
    pub note: String,
    /// A note for staff.
    pub staff_note: String,
}

/// All that a record and its holdings records say about copies.
#[derive(Debug, Default)]
pub(crate) struct Holdings {
    items: Vec<Item>,
    holders: Vec<Item>,
    statements: Vec<Statement>,
    /// The positions of the fields that belong to other libraries than the chosen one, in ascending order.
    foreign: Vec<usize>,
}

impl Reading<'_> {
    /// The copies, in recorded order. Where a library is chosen, only its copies.
    pub fn copies(&self) -> &[Item] {
        &self.holdings().items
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
        for item in self.holdings.get_mut().into_iter().flat_map(|holdings| &mut holdings.items) {
            item.is_chosen &= is_wanted(item);
        }
    }

    /// Whether the field at this position describes a copy of another library than the chosen one.
    pub(crate) fn is_foreign(&self, position: usize) -> bool {
        self.settings.choice.library.is_some() && self.holdings().foreign.binary_search(&position).is_ok()
    }

    fn holdings(&self) -> &Holdings {
        self.holdings.get_or_init(|| gather::holdings(self))
    }
}
