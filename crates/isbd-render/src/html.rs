//! HTML. `docs/output.md` lists the classes, which never change.

use std::cell::Cell;
use std::sync::LazyLock;

use askama::Template;
use isbd_describe::{AreaKind, Description, Direction, Paragraph, Script, View};

use crate::escape::{has_markup, has_markup_anywhere};
use crate::fill;

#[derive(Template)]
#[template(path = "record.html")]
struct Record<'a> {
    description: &'a Description,
    view: View,
    /// Whether there is markup anywhere in the displayed text, and in the captions, links and ids. One look at the
    /// whole costs less than one at each of its parts.
    text_has_markup: bool,
    aside_has_markup: bool,
    caption_above: Cell<Option<&'a str>>,
}

impl<'a> Record<'a> {
    /// The caption of the next row, unless the row above has the same.
    fn new_caption(&self, row: &Paragraph<'a>) -> Option<&'a str> {
        let caption = row.caption().unwrap_or_default();
        Some(caption).filter(|_| self.caption_above.replace(Some(caption)) != Some(caption))
    }
}

#[derive(Template)]
#[template(path = "page-start.html")]
struct PageStart<'a> {
    language: &'a str,
}

#[derive(Template)]
#[template(path = "page-end.html")]
struct PageEnd;

#[derive(Template)]
#[template(path = "isbd.css", escape = "none")]
struct Stylesheet;

/// Appends one record as a fragment.
pub fn html(description: &Description, view: View, out: &mut String) {
    let [text_has_markup, aside_has_markup] = description.texts().map(has_markup_anywhere);
    fill(
        &Record { description, view, text_has_markup, aside_has_markup, caption_above: Cell::new(None) },
        out,
    );
}

/// What a whole page has before its records.
pub fn page_start(language: &str) -> String {
    whole(&PageStart { language })
}

/// What a whole page has after its records.
pub fn page_end() -> String {
    whole(&PageEnd)
}

/// The stylesheet for fragments.
pub fn stylesheet() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| whole(&Stylesheet));
    &TEXT
}

fn whole(template: &impl Template) -> String {
    let mut text = String::new();
    fill(template, &mut text);
    text
}

/// The code of a subfield, if it is one that needs no escaping.
#[inline(always)]
fn plain_code(code: char) -> Option<&'static str> {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
    let at = (code as usize).checked_sub(usize::from(b'a'))?;
    LETTERS.split_at_checked(at)?.1.split_at_checked(1).map(|(letter, _)| letter)
}

/// A contents note that has a paragraph to itself.
#[inline(always)]
fn is_list(paragraph: &Paragraph<'_>) -> bool {
    paragraph.areas().len() == 1 && paragraph.areas().all(|area| area.kind() == AreaKind::Contents)
}
