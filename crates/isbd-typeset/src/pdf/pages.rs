//! The tree of a file's pages.

use std::collections::BTreeMap;

use pdf_writer::{Null, Ref};

use super::file::File;

/// Pages hang from the root in groups, so that a viewer finds a page of a long file quickly.
const PAGES_IN_A_GROUP: usize = 256;

#[derive(Default)]
pub(super) struct Pages {
    written: Vec<Ref>,
    groups: Vec<Ref>,
    /// The pages that are linked to and not yet written.
    promised: BTreeMap<usize, Ref>,
}

impl Pages {
    /// The object of a page, counted from 0.
    pub fn id(&mut self, page: usize, file: &mut File) -> Ref {
        let written = self.written.get(page).copied();
        written.unwrap_or_else(|| *self.promised.entry(page).or_insert_with(|| file.reserve()))
    }

    /// The objects of the next page and of its group.
    pub fn add(&mut self, file: &mut File) -> (Ref, Ref) {
        let page = self.written.len();
        if page.is_multiple_of(PAGES_IN_A_GROUP) {
            self.groups.push(file.reserve());
        }
        let id = self.promised.remove(&page).unwrap_or_else(|| file.reserve());
        self.written.push(id);
        (id, self.groups[page / PAGES_IN_A_GROUP])
    }

    /// Writes the tree, and returns its root.
    pub fn write(&self, file: &mut File, out: &mut Vec<u8>) -> Ref {
        // A link to a page that never came leads nowhere, but the file stays sound.
        for &id in self.promised.values() {
            file.object(id, out, |chunk| chunk.indirect(id).primitive(Null));
        }
        let root = file.reserve();
        for (&group, pages) in self.groups.iter().zip(self.written.chunks(PAGES_IN_A_GROUP)) {
            file.object(group, out, |chunk| {
                chunk.pages(group).parent(root).kids(pages.iter().copied()).count(pages.len() as i32);
            });
        }
        file.object(root, out, |chunk| {
            chunk.pages(root).kids(self.groups.iter().copied()).count(self.written.len() as i32);
        });
        root
    }
}
