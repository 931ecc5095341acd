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
pub use html::{html, page_end, page_start, stylesheet};
pub use json::{JSON_VERSION, Keys, json};
pub use text::{key_line, text};

/// The templates cannot fail, and neither can writing to a `String`.
#[inline]
fn fill(template: &impl askama::Template, out: &mut String) {
    let written = template.render_into(&mut Out(out));
    debug_assert!(written.is_ok());
}

/// A page is written in hundreds of short pieces. `String` takes each in a call; this takes them in line.
struct Out<'a>(&'a mut String);

impl std::fmt::Write for Out<'_> {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0.push_str(text);
        Ok(())
    }
}
