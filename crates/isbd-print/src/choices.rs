//! What a user chooses by name.

use isbd_describe::choice;

choice! {
    /// Which cards a record gets.
    CardSet, "card set" {
        /// The main entry.
        Main = "main",
        /// The main entry, and an added entry for each tracing.
        Full = "full",
        /// The main entry with its accession numbers.
        Shelf = "shelf",
    }
}

choice! {
    /// What cards are printed on.
    Sheet, "sheet" {
        /// One card a page.
        Card = "card",
        /// 210 by 297 mm.
        A4 = "a4",
        /// 8½ by 11 inches.
        Letter = "letter",
    }
}

choice! {
    /// The format of a file of cards.
    CardFormat, "card format" {
        /// PDF.
        Pdf = "pdf",
        /// One self-contained HTML document.
        Html = "html",
    }
}
