//! What the detail view has besides its rows.

use super::{AreaKind, Description, Paragraph, Region};

/// The heading, the words and the columns of the detail view, and what it tells search engines.
#[derive(Clone, Debug, Default)]
pub struct DetailFacts {
    /// From 1 to 6.
    pub heading_level: u8,
    /// The words that the folded rows stand under.
    pub more_rows: String,
    /// Likewise for the folded copies.
    pub more_copies: String,
    /// What the table of copies is called.
    pub copies: String,
    /// The columns that any copy has a cell in.
    pub columns: Vec<Column>,
    /// The resource's type at schema.org, such as `Book`.
    pub schema_type: &'static str,
    /// Its properties there.
    pub properties: Vec<Property>,
}

/// A column of the table of copies.
#[derive(Clone, Debug)]
pub struct Column {
    /// The kind of the areas that are its cells.
    pub kind: AreaKind,
    /// The words at its head.
    pub caption: String,
}

/// A property of schema.org.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Property {
    /// Such as `author`.
    pub name: &'static str,
    /// The type of the thing that the value is the name of, such as `Person`. None where the value is only text.
    pub thing: Option<&'static str>,
    /// The text, or the name of the thing.
    pub value: String,
}

impl Description {
    /// What the detail view has besides its rows, if that view was asked for.
    pub fn detail(&self) -> &DetailFacts {
        &self.detail
    }

    /// The rows of the detail view that stand in one region.
    pub fn region(&self, region: Region) -> impl Iterator<Item = Paragraph<'_>> + Clone {
        self.paragraphs().filter(move |paragraph| paragraph.region() == Some(region))
    }

    /// Puts the rows that were written last in a region.
    pub(crate) fn close_region(&mut self, region: Region) {
        let unplaced = self.paragraphs.iter_mut().rev().take_while(|paragraph| paragraph.region.is_none());
        unplaced.for_each(|paragraph| paragraph.region = Some(region));
    }
}
