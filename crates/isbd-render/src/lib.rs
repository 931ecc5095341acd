//! Writes a [`Description`](isbd_describe::Description) as text, HTML or JSON. No cataloguing rule lives here.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod escape;
mod hex;
mod html;
mod json;
mod text;

pub use html::{html, page_end, page_start, stylesheet};
pub use json::{JSON_VERSION, Keys, json};
pub use text::{key_line, text};

/// The templates cannot fail, and neither can writing to a `String`.
#[inline]
fn fill(template: &impl askama::Template, out: &mut String) {
    let written = template.render_into(out);
    debug_assert!(written.is_ok());
}
