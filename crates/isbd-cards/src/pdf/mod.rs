//! Cards as PDF. The file holds no date and nothing random, so the same cards give the same bytes.

mod file;
mod font;
mod page;

use pdf_writer::{Name, Rect, Ref, TextStr};

use crate::document::Writer;
use crate::entry::Card;
use crate::sheet::Imposition;
use crate::{Fonts, MILLIMETRES_PER_POINT};
use file::File;
use font::Subsets;

/// Pages hang from the root in groups, so that a viewer finds a page of a long file quickly.
const PAGES_IN_A_GROUP: usize = 256;

pub(crate) struct Pdf {
    imposition: Imposition,
    file: File,
    subsets: Subsets,
    catalog: Ref,
    information: Ref,
    root: Ref,
    resources: Ref,
    groups: Vec<(Ref, Vec<Ref>)>,
}

impl Pdf {
    pub fn new(imposition: Imposition, fonts: Fonts) -> Pdf {
        let mut file = File::default();
        let [catalog, information, root, resources] = [(); 4].map(|()| file.reserve());
        let subsets = Subsets::new(fonts);
        Pdf { imposition, file, subsets, catalog, information, root, resources, groups: Vec::new() }
    }
}

impl Writer for Pdf {
    fn start(&mut self, language: &str, title: &str, out: &mut Vec<u8>) {
        self.file.start(out);
        self.file.object(self.catalog, out, |chunk| {
            let mut catalog = chunk.indirect(self.catalog).start::<pdf_writer::writers::Catalog<'_>>();
            catalog.pages(self.root).lang(TextStr(language));
            // Scaled to fit the paper, a card would not fit the drawer.
            catalog.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
        });
        self.file.object(self.information, out, |chunk| {
            let mut information = chunk.indirect(self.information).dict();
            information.pair(Name(b"Title"), TextStr(title)).pair(Name(b"Producer"), TextStr("isbd"));
        });
    }

    fn page(&mut self, cards: &[(String, Card)], out: &mut Vec<u8>) {
        if self.groups.last().is_none_or(|(_, pages)| pages.len() == PAGES_IN_A_GROUP) {
            self.groups.push((self.file.reserve(), Vec::new()));
        }
        let Some((group, pages)) = self.groups.last_mut() else { return };
        let content = page::draw(&self.imposition, cards.iter().map(|(_, card)| card), &mut self.subsets);
        let contents = self.file.stream(&content, out, |_| ());
        let id = self.file.reserve();
        let [width, height] = self.imposition.page.map(|length| length / MILLIMETRES_PER_POINT);
        self.file.object(id, out, |chunk| {
            let mut page = chunk.page(id);
            page.parent(*group).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
            page.pair(Name(b"Resources"), self.resources);
        });
        pages.push(id);
    }

    fn finish(&mut self, out: &mut Vec<u8>) {
        let fonts = self.subsets.write(&mut self.file, out);
        self.file.object(self.resources, out, |chunk| {
            let mut resources = chunk.indirect(self.resources).dict();
            resources
                .insert(Name(b"Font"))
                .dict()
                .pairs(fonts.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        });
        for (group, pages) in &self.groups {
            self.file.object(*group, out, |chunk| {
                chunk.pages(*group).parent(self.root).kids(pages.iter().copied()).count(pages.len() as i32);
            });
        }
        self.file.object(self.root, out, |chunk| {
            let count = self.groups.iter().map(|(_, pages)| pages.len()).sum::<usize>();
            chunk.pages(self.root).kids(self.groups.iter().map(|(group, _)| *group)).count(count as i32);
        });
        self.file.finish(self.catalog, self.information, out);
    }
}
