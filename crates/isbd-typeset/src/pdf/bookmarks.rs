//! The outline that a viewer shows beside the pages.

use pdf_writer::{Ref, TextStr};

use super::Target;
use super::file::File;

pub(super) struct Bookmark {
    pub depth: usize,
    pub title: String,
    pub target: Target,
}

/// The bookmarks directly under one parent.
struct Children {
    first: Ref,
    last: Ref,
    count: i32,
}

/// Writes the outline and returns its root, unless there is no bookmark.
pub(super) fn write(bookmarks: &[Bookmark], file: &mut File, out: &mut Vec<u8>) -> Option<Ref> {
    bookmarks.first()?;
    let root = file.reserve();
    let Children { first, last, count } = children(root, bookmarks, file, out)?;
    file.object(root, out, |chunk| {
        chunk.outline(root).first(first).last(last).count(count);
    });
    Some(root)
}

/// Writes all that lies under `parent`.
fn children(parent: Ref, mut rest: &[Bookmark], file: &mut File, out: &mut Vec<u8>) -> Option<Children> {
    let mut siblings = Vec::new();
    while let Some((bookmark, after)) = rest.split_first() {
        let deeper = after.iter().take_while(|other| other.depth > bookmark.depth).count();
        siblings.push((file.reserve(), bookmark, &after[..deeper]));
        rest = &after[deeper..];
    }
    for (position, &(id, bookmark, deeper)) in siblings.iter().enumerate() {
        let children = children(id, deeper, file, out);
        file.object(id, out, |chunk| {
            let mut item = chunk.outline_item(id);
            item.title(TextStr(&bookmark.title)).parent(parent);
            if let Some((previous, ..)) = siblings[..position].last() {
                item.prev(*previous);
            }
            if let Some((next, ..)) = siblings.get(position + 1) {
                item.next(*next);
            }
            if let Some(Children { first, last, count }) = children {
                // A negative count shows the bookmark folded.
                item.first(first).last(last).count(-count);
            }
            bookmark.target.write(item.dest());
        });
    }
    Some(Children { first: siblings.first()?.0, last: siblings.last()?.0, count: siblings.len() as i32 })
}
