//! What a user chooses by name.

use isbd_describe::choice;

choice! {
    /// Which cards a record gets.
    CardSet, "card set" {
        Main = "main",
        Full = "full",
        Shelf = "shelf",
    }
}

choice! {
    /// What cards are printed on.
    Sheet, "sheet" {
        Card = "card",
        A4 = "a4",
        Letter = "letter",
    }
}

choice! {
    /// The format of a file of cards.
    CardFormat, "card format" {
        Pdf = "pdf",
        Html = "html",
    }
}
