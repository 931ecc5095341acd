//! HTML. `docs/output.md` lists the classes, which never change.

use std::sync::LazyLock;

use askama::Template;
use isbd_describe::{Area, AreaKind, Description, Direction, Paragraph, ParagraphKind, Region, Script, View};

use crate::fill;

/// So many copies stand open in the detail view, and any more are folded away, unless that is only one.
const OPEN_COPIES: usize = 5;

#[derive(Template)]
#[template(path = "record.html")]
struct Record<'a> {
    description: &'a Description,
    view: View,
}

#[derive(Template)]
#[template(path = "detail.html")]
struct Detail<'a> {
    description: &'a Description,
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
    match view {
        View::Detail => fill(&Detail { description }, out),
        _ => fill(&Record { description, view }, out),
    }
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
fn captioned<'a>(
    paragraphs: impl Iterator<Item = Paragraph<'a>>,
) -> impl Iterator<Item = (Option<&'a str>, Paragraph<'a>)> {
    let mut above = None;
    paragraphs.map(move |paragraph| {
        let caption =
            (paragraph.kind() == ParagraphKind::Row).then(|| paragraph.caption().unwrap_or_default());
        (caption.filter(|caption| above.replace(*caption) != Some(*caption)), paragraph)
    })
}

/// Whether the paragraph is a contents note by itself, which is shown as a list.
fn is_list(paragraph: &Paragraph<'_>) -> bool {
    paragraph.areas().len() == 1 && paragraph.areas().all(|area| area.kind() == AreaKind::Contents)
}

fn rows(description: &Description, region: Region) -> Vec<Paragraph<'_>> {
    description.region(region).collect()
}

/// The contents notes, with each run of them under its caption.
fn contents(description: &Description) -> Vec<(&str, Vec<Paragraph<'_>>)> {
    let notes = rows(description, Region::Contents);
    let runs = notes.chunk_by(|one, next| one.caption() == next.caption());
    runs.map(|run| (run[0].caption().unwrap_or_default(), run.to_vec())).collect()
}

/// The copies that stand open, and those that are folded away.
fn copies(description: &Description) -> (Vec<Paragraph<'_>>, Vec<Paragraph<'_>>) {
    let mut open = rows(description, Region::Copies);
    let folded = open.split_off(if open.len() > OPEN_COPIES + 1 { OPEN_COPIES } else { open.len() });
    (open, folded)
}

fn cell<'a>(copy: &Paragraph<'a>, kind: &AreaKind) -> Option<Area<'a>> {
    copy.areas().find(|area| area.kind() == *kind)
}
