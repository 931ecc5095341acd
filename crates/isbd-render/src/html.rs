//! HTML. `docs/output.md` lists the classes, which never change.

use std::sync::LazyLock;

use askama::Template;
use isbd_describe::{AreaKind, Description, Direction, Paragraph, ParagraphKind, Script, View};

use crate::fill;

#[derive(Template)]
#[template(path = "record.html")]
struct Record<'a> {
    description: &'a Description,
    view: View,
}

#[derive(Template)]
#[template(path = "document-start.html")]
struct DocumentStart<'a> {
    language: &'a str,
}

#[derive(Template)]
#[template(path = "document-end.html")]
struct DocumentEnd;

#[derive(Template)]
#[template(path = "isbd.css", escape = "none")]
struct Stylesheet;

/// Appends one record as a fragment.
pub fn html(description: &Description, view: View, out: &mut String) {
    fill(&Record { description, view }, out);
}

/// What a whole HTML document has before its records.
pub fn document_start(language: &str) -> String {
    whole(&DocumentStart { language })
}

/// What a whole HTML document has after its records.
pub fn document_end() -> String {
    whole(&DocumentEnd)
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

/// The paragraphs, each with its caption if it is a row and the row above has another.
fn captioned(description: &Description) -> impl Iterator<Item = (Option<&str>, Paragraph<'_>)> {
    let mut above = None;
    description.paragraphs().map(move |paragraph| {
        let caption =
            (paragraph.kind() == ParagraphKind::Row).then(|| paragraph.caption().unwrap_or_default());
        (caption.filter(|caption| above.replace(*caption) != Some(*caption)), paragraph)
    })
}

/// Whether the paragraph is a contents note by itself, which is shown as a list.
fn is_list(paragraph: &Paragraph<'_>) -> bool {
    paragraph.areas().len() == 1 && paragraph.areas().all(|area| area.kind() == AreaKind::Contents)
}
