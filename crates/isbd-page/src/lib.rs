//! The librarians' page: its HTML, the files that it loads, and the answers to the questions that it asks.
//!
//! `isbd serve` and the workers of `isbd.html` both pass a [`Request`] to [`Request::answer`], so the two forms of the
//! page cannot differ. Its scripts, styles and words are in `web/`, and its templates in `templates/page/`.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod answers;
mod document;
mod files;
mod request;

pub use answers::{Answer, Listener};
pub use document::{Bundle, POLICY, served};
pub use files::files;
pub use request::Request;
