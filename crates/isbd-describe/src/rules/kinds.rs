//! Where a field belongs in a description, and what sort of field it is.

/// The parts of a description, in display order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Section {
    Heading,
    UniformTitle,
    ContentForm,
    Title,
    Edition,
    MaterialSpecific,
    Publication,
    PhysicalDescription,
    Series,
    /// The notes generated from 2XX and 3XX.
    GeneratedNote,
    Note,
    Identifier,
    KeyTitle,
    Subject,
    AddedEntry,
    SeriesEntry,
    Location,
    /// From here on, the fields that only the labelled view has.
    Carrier,
    OtherTitle,
    Detail,
    Number,
    Classification,
}

impl Section {
    pub const LAST: Section = Section::Classification;
}

/// What a field is, where a view treats it apart from the others of its section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    Ordinary,
    ContentType,
    MediaType,
    /// A physical description, which may end in the plus sign of accompanying material.
    Extent,
    /// A series statement whose entry, if it has one, is another field.
    Transcribed,
    FormerFrequency,
    /// A formatted contents note.
    Contents,
    /// A note that often opens with what its people did, as `Narrator:` does.
    Performers,
    /// Likewise for those behind the scenes: `Camera:`.
    Credits,
    /// A note that no other tag suits.
    General,
    /// A linking entry.
    Linking,
    /// The linking entry of what the item is a part of.
    Host,
    /// The linking entry of a part of the item.
    Part,
    /// The linking entries that name the partners of a merger first and its result last.
    Merger,
    /// It says what a computer needs to use the resource, or how it is reached.
    System,
    /// Terms of availability, which belong to the number before them.
    Terms,
    /// It takes the key title.
    Issn,
    /// A number whose kind $2 names.
    OfScheme,
    Genre,
    /// A subject that is a span of time.
    Period,
    Keywords,
    /// An added entry that no name search would find.
    Place,
    /// A local field that means something only in a Czech or Slovak record.
    Czech,
    /// A subject category, which is only a code unless it comes with words.
    Category,
    Dewey,
    LcClass,
    /// It has MARC language codes in $a.
    Languages,
}

/// How a field is customarily punctuated, which decides what a doubtful stop is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Custom {
    /// A stop after a whole word is a recorded mark.
    Title,
    /// Full of abbreviations: a stop is part of the data, except in a record older than ISBD.
    Abbreviated,
    /// Like a title, but nothing is supplied after an open date.
    Heading,
    /// Like a title, but a subfield in parentheses needs no other mark.
    Note,
}
