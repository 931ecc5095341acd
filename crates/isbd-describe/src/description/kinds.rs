//! The kinds of node in a description. Their names are JSON values and CSS classes, so they never change.

/// Declares an enum whose variants each have a stable name.
macro_rules! named {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $(#[doc = concat!("`", $text, "`.")] $(#[$doc])* $variant,)* }

        impl $name {
            /// The name in JSON and in CSS classes.
            pub fn name(self) -> &'static str {
                match self { $($name::$variant => $text,)* }
            }
        }
    };
}

named! {
    /// What a paragraph holds.
    ParagraphKind {
        Heading = "heading",
        UniformTitle = "uniform-title",
        /// Area 0.
        ContentForm = "content-form",
        /// Areas 1 to 4; all areas in the run-in layout and the brief view.
        Body = "body",
        /// Areas 5 and 6.
        Collation = "collation",
        Note = "note",
        Identifier = "identifier",
        /// One value of the labelled view.
        Row = "row",
    }
}

named! {
    /// What an area holds.
    AreaKind {
        Heading = "heading",
        UniformTitle = "uniform-title",
        ContentForm = "content-form",
        Title = "title",
        Edition = "edition",
        MaterialSpecific = "material-specific",
        Publication = "publication",
        PhysicalDescription = "physical-description",
        Series = "series",
        Note = "note",
        /// A formatted contents note, which has items.
        Contents = "contents",
        Identifier = "identifier",
        Subject = "subject",
        AddedEntry = "added-entry",
        /// What a person or body did: the relator terms after a name.
        Role = "role",
        /// An electronic location (856).
        Location = "location",
        /// Where a person works, after their name.
        Affiliation = "affiliation",
        /// The type of material, or the carrier.
        Material = "material",
        Language = "language",
        Classification = "classification",
        CallNumber = "call-number",
        /// A copy, or the place where copies stand.
        Copy = "copy",
        /// The volumes or years that a library has.
        Holdings = "holdings",
        /// This and the next three are cells of the table of copies, as a call number, a note and a copy may be.
        Library = "library",
        ShelvingLocation = "shelving-location",
        Volume = "volume",
        Status = "status",
    }
}

named! {
    /// Where a row stands in the detail view.
    Region {
        /// In the heading.
        Title = "title",
        /// In the list of names under the heading.
        People = "people",
        /// Among the rows that are seen at once.
        Open = "open",
        /// Folded away under its own caption.
        Contents = "contents",
        /// Folded away with all the rest.
        Folded = "folded",
        /// In the table of copies.
        Copies = "copies",
    }
}

named! {
    /// What an access point leads to.
    AccessKind {
        MainEntry = "main-entry",
        Subject = "subject",
        Name = "name",
        Title = "title",
        Series = "series",
    }
}

named! {
    /// Which side of a pair linked by $6 the text comes from.
    Script {
        /// A regular field: romanised, where it has a partner.
        Regular = "regular",
        /// Field 880.
        Original = "original",
    }
}

named! {
    /// The direction of writing.
    Direction {
        LeftToRight = "ltr",
        RightToLeft = "rtl",
    }
}
