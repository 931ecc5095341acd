//! The tables of a profile that concern printing.

mod cards;
mod spine_labels;
mod stock;
#[cfg(test)]
mod tests;

pub use cards::{CallNumberSide, CardSettings, SheetOrientation};
pub use spine_labels::{Alignment, BarcodePlace, LabelLine, SpineLabelSettings, Symbology};
pub use stock::{Stock, Stocks};
#[cfg(test)]
pub(crate) use tests::Profile;

/// The commented tables of the default profile.
pub const DEFAULTS: [&str; 3] =
    [include_str!("cards.toml"), include_str!("spine_labels.toml"), include_str!("stock.toml")];
