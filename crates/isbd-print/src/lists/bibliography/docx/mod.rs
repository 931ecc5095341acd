//! A bibliography as a word processor's document. Its text flows, and all of its look is in named styles.
//!
//! The numbers of the entries and those in the indexes are fields, so they follow when an editor adds or deletes an entry.

#[cfg(test)]
mod tests;
mod zip;

use askama::Template;
use isbd_record::Diagnostic;
use isbd_typeset::{Direction, MILLIMETRES_PER_POINT, Stretch, StyledText};

use super::{Bibliography, Citation};
use crate::Finished;
use crate::lists::{ListPlan, MARGIN};
use crate::sheets::render;
use zip::{Member, archive};

#[derive(Template)]
#[template(path = "docx/types.xml")]
struct Types;

#[derive(Template)]
#[template(path = "docx/footer.xml")]
struct Footer;

#[derive(Template)]
#[template(path = "docx/settings.xml")]
struct Settings;

/// For each part that another refers to: the family of its type, that type, and its path.
#[derive(Template)]
#[template(path = "docx/relationships.xml")]
struct Relationships<'a>(&'a [[&'a str; 3]]);

#[derive(Template)]
#[template(path = "docx/properties.xml")]
struct Properties<'a> {
    title: String,
    language: &'a str,
}

#[derive(Template)]
#[template(path = "docx/styles.xml")]
struct Styles<'a> {
    language: &'a str,
}

#[derive(Template)]
#[template(path = "docx/start.xml")]
struct Start;

/// Ends the entries, or the whole document.
#[derive(Template)]
#[template(path = "docx/end.xml")]
struct End {
    page: PageSize,
    columns: u8,
    is_last: bool,
}

#[derive(Default, Template)]
#[template(path = "docx/paragraph.xml")]
struct Paragraph<'a> {
    /// The id of its style in `styles.xml`.
    style: &'a str,
    is_right_to_left: bool,
    /// The number of the entry that it opens.
    number: Option<u32>,
    stretches: Vec<Stretch>,
    /// The numbers of the entries that it cites.
    cited: &'a [u32],
}

impl<'a> Paragraph<'a> {
    fn new(style: &'a str, text: &StyledText) -> Paragraph<'a> {
        let is_right_to_left = text.direction() == Direction::RightToLeft;
        Paragraph { style, is_right_to_left, stretches: text.stretches(), ..Paragraph::default() }
    }
}

/// In twentieths of a point.
struct PageSize {
    width: u32,
    height: u32,
    margin: u32,
    side_margin: u32,
}

impl PageSize {
    fn of(plan: &ListPlan) -> PageSize {
        let lengths = [plan.paper[0], plan.paper[1], MARGIN, plan.side_margin()];
        let [width, height, margin, side_margin] =
            lengths.map(|length| (length / MILLIMETRES_PER_POINT * 20.0).round() as u32);
        PageSize { width, height, margin, side_margin }
    }
}

/// XML cannot have these two characters, even as references.
fn allowed(text: &str) -> String {
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

/// The text is kept, compressed, until the end, because the archive gives its length before it.
pub(super) struct Docx {
    plan: ListPlan,
    body: Member,
    entries: u32,
    has_index: bool,
}

impl Docx {
    pub fn new(plan: &ListPlan) -> Docx {
        let body = member("word/document.xml", &Start);
        let mut docx = Docx { plan: plan.clone(), body, entries: 0, has_index: false };
        docx.plain("Title", &plan.title);
        if !plan.subtitle.is_empty() {
            docx.plain("Subtitle", &plan.subtitle);
        }
        docx
    }

    fn plain(&mut self, style: &str, text: &str) {
        push(&Paragraph::new(style, &StyledText::plain(text)), &mut self.body);
    }
}

fn push(template: &impl Template, member: &mut Member) {
    let mut bytes = Vec::new();
    render(template, &mut bytes);
    member.push(&bytes);
}

fn member(name: &'static str, template: &impl Template) -> Member {
    let mut member = Member::new(name);
    push(template, &mut member);
    member
}

impl Bibliography for Docx {
    fn section(&mut self, name: &str) {
        self.plain("SectionHeading", name);
    }

    fn entry(&mut self, citation: &Citation) -> u32 {
        self.entries += 1;
        let subjects = citation.subjects(&self.plan);
        let call_number = StyledText::of(&citation.call_number, Direction::LeftToRight);
        let first_style = if citation.headings.is_empty() { "Entry" } else { "EntryHeading" };
        let mut texts = citation.headings.iter().chain(&citation.paragraphs);
        let first = texts
            .next()
            .map(|text| Paragraph { number: Some(self.entries), ..Paragraph::new(first_style, text) });
        let further =
            texts.map(|text| ("EntryText", text)).chain(subjects.iter().map(|text| ("EntrySubjects", text)));
        let further = further
            .chain([("EntryCallNumber", &call_number)])
            .map(|(style, text)| Paragraph::new(style, text));
        for paragraph in first.into_iter().chain(further.filter(|paragraph| !paragraph.stretches.is_empty()))
        {
            push(&paragraph, &mut self.body);
        }
        self.entries
    }

    fn index(&mut self, name: &str) {
        if !std::mem::replace(&mut self.has_index, true) {
            push(&End { page: PageSize::of(&self.plan), columns: 1, is_last: false }, &mut self.body);
        }
        self.plain("IndexTitle", name);
    }

    fn initial(&mut self, initial: &str, is_printed: bool) {
        if is_printed {
            self.plain("IndexInitial", initial);
        }
    }

    fn cite(&mut self, heading: &str, cited: &[u32]) {
        push(
            &Paragraph { cited, ..Paragraph::new("IndexEntry", &StyledText::plain(heading)) },
            &mut self.body,
        );
    }

    fn drain(&mut self) -> Vec<u8> {
        Vec::new()
    }

    fn finish(self: Box<Self>, _: &mut Vec<Diagnostic>) -> Finished {
        let Docx { plan, mut body, entries, has_index } = *self;
        if entries == 0 {
            push(&Paragraph::new("Normal", &StyledText::plain(plan.word("empty"))), &mut body);
        }
        push(
            &End { page: PageSize::of(&plan), columns: if has_index { 2 } else { 1 }, is_last: true },
            &mut body,
        );
        let title =
            StyledText::plain(&plan.title).stretches().into_iter().map(|stretch| stretch.text).collect();
        let language = &plan.language;
        let of_file = [
            ["officeDocument", "officeDocument", "word/document.xml"],
            ["package", "metadata/core-properties", "docProps/core.xml"],
        ];
        let of_body = [
            ["officeDocument", "footer", "footer.xml"],
            ["officeDocument", "styles", "styles.xml"],
            ["officeDocument", "settings", "settings.xml"],
        ];
        let bytes = archive([
            member("[Content_Types].xml", &Types),
            member("_rels/.rels", &Relationships(&of_file)),
            member("word/_rels/document.xml.rels", &Relationships(&of_body)),
            body,
            member("word/styles.xml", &Styles { language }),
            member("word/settings.xml", &Settings),
            member("word/footer.xml", &Footer),
            member("docProps/core.xml", &Properties { title, language }),
        ]);
        Finished { bytes, pages: None }
    }
}
