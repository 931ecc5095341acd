//! Writes a [`Description`](isbd_describe::Description) as text, HTML or JSON. No cataloguing rule lives here.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod cell;
mod escape;
mod html;
mod json;
mod text;

pub use cell::cell;
pub use html::{document_end, document_start, html, stylesheet};
pub use json::{Keys, json};
pub use text::{key_line, text};

/// Appends a template. The templates cannot fail, and neither can writing to a `String`.
fn fill(template: &impl askama::Template, out: &mut String) {
    let written = template.render_into(&mut Out(out));
    debug_assert!(written.is_ok());
}

/// A template writes hundreds of short constant texts. `String` takes each in a call, and this takes it in line.
struct Out<'a>(&'a mut String);

impl std::fmt::Write for Out<'_> {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0.push_str(text);
        Ok(())
    }

    #[inline(always)]
    fn write_char(&mut self, character: char) -> std::fmt::Result {
        self.0.push(character);
        Ok(())
    }
}
