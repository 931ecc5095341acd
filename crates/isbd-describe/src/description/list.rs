//! What lists need of a record besides its paragraphs and what a card shows.

use isbd_marc::Codes;

use super::Description;

/// What a list shows besides a card's facts. A missing fact is empty.
#[derive(Clone, Debug, Default)]
pub struct ListFacts {
    /// The name that is the main entry, without its roles.
    pub author: String,
    /// The places of publication.
    pub place: String,
    /// What the record is indexed under. No index has a heading twice.
    pub terms: Vec<IndexTerm>,
}

/// The indexes of a bibliography, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Index {
    /// Those who had a hand in a publication.
    Names,
    /// Its titles, and those of the works in it.
    Titles,
    /// What it is about.
    Subjects,
    /// The series that it belongs to.
    Series,
}

impl Index {
    /// All of them, in order.
    pub const ALL: [Index; 4] = [Index::Names, Index::Titles, Index::Subjects, Index::Series];

    /// The key of its name among the `[list]` labels.
    pub fn label(self) -> &'static str {
        ["name-index", "title-index", "subject-index", "series-index"][self as usize]
    }
}

/// A heading under which an index cites the record.
#[derive(Clone, Debug)]
pub struct IndexTerm {
    /// Which index.
    pub index: Index,
    /// Without roles, numbering or a closing stop.
    pub heading: String,
    /// The position of its field in the record, from which it is filed.
    pub field: usize,
    /// The subfields of that field that the heading leaves out, and that must not file either.
    pub omitted: Codes,
}

impl Description {
    /// What a list needs besides, if it was asked for.
    pub fn list(&self) -> &ListFacts {
        &self.list
    }
}
