//! Pages as PDF. The file holds no date and nothing random, so the same pages give the same bytes.

mod bookmarks;
mod content;
mod draw;
mod file;
mod font;
mod pages;
#[cfg(test)]
mod tests;

use pdf_writer::types::PageMode;
use pdf_writer::writers::Catalog;
use pdf_writer::{Name, Rect, Ref, TextStr};

use crate::{Destination, Fonts, Link, MILLIMETRES_PER_POINT, Page, Rectangle};
use bookmarks::Bookmark;
use draw::points;
use file::File;
use font::Subsets;
use pages::Pages;

/// A PDF file that is written page by page. It keeps a few bytes for each page and link.
pub struct Pdf {
    size: [f32; 2],
    language: String,
    file: File,
    subsets: Subsets,
    information: Ref,
    resources: Ref,
    pages: Pages,
    bookmarks: Vec<Bookmark>,
}

impl Pdf {
    /// Starts a file of pages of one `size`, for lines that were set in `fonts`.
    pub fn new(size: [f32; 2], fonts: &Fonts, language: &str, title: &str, out: &mut Vec<u8>) -> Pdf {
        let mut file = File::default();
        let [information, resources] = [(); 2].map(|()| file.reserve());
        file.start(out);
        file.object(information, out, |chunk| {
            let mut information = chunk.indirect(information).dict();
            information.pair(Name(b"Title"), TextStr(title)).pair(Name(b"Producer"), TextStr("isbd"));
        });
        let (subsets, pages) = (Subsets::new(fonts.clone()), Pages::default());
        Pdf {
            size,
            language: language.into(),
            file,
            subsets,
            information,
            resources,
            pages,
            bookmarks: Vec::new(),
        }
    }

    /// Writes the next page.
    pub fn page(&mut self, page: &Page<'_>, out: &mut Vec<u8>) {
        let content = draw::draw(page, self.size[1], &mut self.subsets);
        let contents = self.file.stream(&content, out, |_| ());
        let links: Vec<Ref> = page.links.iter().map(|link| self.link(link, out)).collect();
        let (id, parent) = self.pages.add(&mut self.file);
        let [width, height] = self.size.map(|length| length / MILLIMETRES_PER_POINT);
        self.file.object(id, out, |chunk| {
            let mut page = chunk.page(id);
            page.parent(parent).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
            page.pair(Name(b"Resources"), self.resources);
            if !links.is_empty() {
                page.annotations(links);
            }
        });
    }

    /// Adds a bookmark. One of `depth` 0 stands at the top, and a deeper one under the last that is less deep.
    pub fn bookmark(&mut self, depth: usize, title: &str, to: Destination) {
        let target = self.target(to);
        self.bookmarks.push(Bookmark { depth, title: title.into(), target });
    }

    /// Writes the fonts, now that their use is known, and ends the file. Viewers refuse one without a page.
    pub fn finish(mut self, out: &mut Vec<u8>) {
        let fonts = self.subsets.write(&mut self.file, out);
        self.file.object(self.resources, out, |chunk| {
            let mut resources = chunk.indirect(self.resources).dict();
            let named = fonts.iter().map(|(name, id)| (Name(name.as_bytes()), *id));
            resources.insert(Name(b"Font")).dict().pairs(named);
        });
        let outline = bookmarks::write(&self.bookmarks, &mut self.file, out);
        let (root, id) = (self.pages.write(&mut self.file, out), self.file.reserve());
        self.file.object(id, out, |chunk| {
            let mut catalog = chunk.indirect(id).start::<Catalog<'_>>();
            catalog.pages(root).lang(TextStr(&self.language));
            // Viewers scale a page to the printer by default, which would falsify every length on it.
            catalog.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
            if let Some(outline) = outline {
                catalog.outlines(outline).page_mode(PageMode::UseOutlines);
            }
        });
        self.file.finish(id, self.information, out);
    }

    fn link(&mut self, link: &Link, out: &mut Vec<u8>) -> Ref {
        let (target, id) = (self.target(link.to), self.file.reserve());
        let Rectangle { left, top, width, height } = link.area;
        let up = self.size[1] - top;
        self.file.object(id, out, |chunk| {
            let mut link = chunk.indirect(id).dict();
            link.pair(Name(b"Subtype"), Name(b"Link"));
            link.pair(
                Name(b"Rect"),
                Rect::new(points(left), points(up - height), points(left + width), points(up)),
            );
            link.insert(Name(b"Border")).array().items([0; 3]);
            target.write(link.insert(Name(b"Dest")).start());
        });
        id
    }

    fn target(&mut self, to: Destination) -> Target {
        Target { page: self.pages.id(to.page, &mut self.file), up: points(self.size[1] - to.top) }
    }
}

/// A destination in PDF's terms: the object of its page, and points above the foot.
#[derive(Clone, Copy)]
struct Target {
    page: Ref,
    up: f32,
}

impl Target {
    fn write(self, destination: pdf_writer::writers::Destination<'_>) {
        destination.page(self.page).xyz(0.0, self.up, None);
    }
}
