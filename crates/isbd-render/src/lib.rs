//! Writes a [`Description`](isbd_describe::Description) as text, HTML or JSON. No cataloguing rule lives here.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod cell;
mod escape;
mod hex;
mod html;
mod json;
mod text;

pub use cell::cell;
pub use html::{document_end as page_end, document_start as page_start}; // OLD NAME
pub use html::{document_end, document_start, html, stylesheet};
pub use json::{Keys, json};
pub use text::{key_line, text};

/// Appends a template. The templates cannot fail, and neither can writing to a `String`.
fn fill(template: &impl askama::Template, out: &mut String) {
    let written = template.render_into(out);
    debug_assert!(written.is_ok());
}
