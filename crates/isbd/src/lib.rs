//! ISBD displays, sort keys, catalogue cards, spine labels and lists from MARC 21 records, and a check of them.
//!
//! Build a [`Renderer`] once, share it between threads, and give it records:
//!
//! ```
//! use isbd::{Record, Renderer};
//!
//! let renderer = Renderer::builder().language("cs").build()?;
//! let record = Record::parse("245 10 $aKrakatit$cKarel Čapek\n260 ## $aPraha$bAventinum$c1924")?;
//! assert_eq!(renderer.render(&record), "Krakatit / Karel Čapek. – Praha : Aventinum, 1924\n");
//! # Ok::<(), isbd::Error>(())
//! ```
//!
//! The output is the same, byte for byte, as that of the `isbd` command with the same options.
//!
//! | To | Use |
//! |---|---|
//! | Read one record, in any format | [`Record::parse`] |
//! | Read a file or a stream of them | [`Reader`] |
//! | Take a record from your own MARC model | [`Record::new`] |
//! | Show a record as text, HTML or JSON | [`Renderer::render`], [`Renderer::write`] |
//! | Index a record for sorting | [`Renderer::key`] |
//! | Write many records as one document, sorted or not | [`Run`] |
//! | Choose records by library, id or date | [`Selection`] |
//! | Apply a library's own labels and settings | [`Profile`] |
//! | Find what a record breaks of the cataloguing rules | [`Renderer::check`] |
//! | Learn what was wrong with a record | [`Diagnostic`] |
//!
//! # Features
//!
//! All are off by default. Without `threads`, `files` and `system-fonts`, the crate builds for a browser.
//!
//! | Feature | Adds |
//! |---|---|
//! | `print` | All that is printed, as PDF and HTML. It brings in a text shaper, a PDF writer and embedded fonts. |
//! | `system-fonts` | The search of the system's fonts for characters that the embedded ones lack |
//! | `cards` | Both of those |
//! | `threads` | `Run::read_in_parallel` |
//! | `files` | `Run::sort_on_disk` |

#[cfg(feature = "print")]
mod cards;
mod choices;
mod diagnostic;
mod engine;
mod error;
mod finding;
#[cfg(feature = "print")]
mod fonts;
mod key;
#[cfg(feature = "print")]
mod lists;
#[cfg(feature = "unstable")]
mod options;
#[cfg(feature = "unstable")]
mod package;
mod products;
mod profile;
mod reader;
mod record;
mod renderer;
mod report_line;
mod run;
mod scratch;
mod selection;
#[cfg(feature = "print")]
mod spine_labels;
#[cfg(feature = "unstable")]
#[doc(hidden)]
pub mod unstable;

#[cfg(feature = "print")]
pub use cards::{CardFormat, CardSet, Cards, Sheet};
pub use choices::{Format, InputFormat, Layout, Order, Style, View};
pub use diagnostic::Diagnostic;
pub use error::Error;
pub use finding::{Finding, Rules, Severity};
pub use key::Key;
#[cfg(feature = "print")]
pub use lists::{List, ListFormat, ListKind, Sections};
pub use products::findings::FindingFormat;
pub use profile::Profile;
pub use reader::{Reader, Records};
pub use record::Record;
pub use renderer::{Renderer, RendererBuilder};
pub use run::Run;
pub use selection::Selection;
#[cfg(feature = "print")]
pub use spine_labels::SpineLabels;

/// The CSS for [`Format::Html`]. It sets no font and no colour, and all its classes start with `isbd`.
///
/// ```
/// let head = format!("<style>{}</style>", isbd::stylesheet());
/// assert!(head.contains(".isbd-heading"));
/// ```
pub fn stylesheet() -> &'static str {
    isbd_render::stylesheet()
}

/// Runs the examples in the manual.
#[cfg(all(doctest, feature = "print"))]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
