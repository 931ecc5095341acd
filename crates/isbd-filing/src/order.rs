//! The orders of a catalogue.

use std::str::FromStr;

/// What records are filed by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Order {
    /// The title proper, then other title information.
    #[default]
    Title,
    /// The main entry, then the title, then the date.
    Heading,
    /// The call number, as on the shelf.
    CallNumber,
}

impl Order {
    /// Every order, as [`Filer::keys`](crate::Filer::keys) arranges them.
    pub const ALL: [Order; 3] = [Order::Title, Order::Heading, Order::CallNumber];

    /// The names of [`Order::ALL`].
    pub const NAMES: [&str; 3] = ["title", "heading", "call-number"];

    /// The name that users type.
    pub fn name(self) -> &'static str {
        Order::NAMES[self as usize]
    }
}

impl FromStr for Order {
    type Err = String;

    fn from_str(name: &str) -> Result<Order, String> {
        let unknown =
            || format!("`{}` is not an order: use {}", name.escape_debug(), Order::NAMES.join(", "));
        Order::ALL.into_iter().find(|order| order.name() == name).ok_or_else(unknown)
    }
}
