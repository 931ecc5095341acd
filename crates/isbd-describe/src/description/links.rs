//! Where a heading or a linking entry leads.

use std::ops::Range;

use isbd_record::Subfield;

use super::{Description, IdNode};

/// No field has more. It keeps the time linear.
const MOST_IDS: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Target {
    /// In `aside`.
    pub link: Range<usize>,
    /// In `aside`.
    pub thesaurus: Range<usize>,
    pub ids: Range<usize>,
}

/// The ids of one area or access point.
#[derive(Clone, Copy, Debug)]
pub struct Ids<'a> {
    aside: &'a str,
    nodes: &'a [IdNode],
}

impl<'a> Ids<'a> {
    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Each code of a subfield, once, with the ids that are recorded under it.
    #[inline]
    pub fn by_code(self) -> impl Iterator<Item = (char, impl Iterator<Item = &'a str>)> {
        self.nodes.chunk_by(|one, next| one.code == next.code).map(move |nodes| {
            (char::from(nodes[0].code), nodes.iter().map(move |node| &self.aside[node.value.clone()]))
        })
    }
}

impl Description {
    #[inline]
    pub(super) fn ids_of(&self, target: &Target) -> Ids<'_> {
        Ids { aside: &self.aside, nodes: self.ids.get(target.ids.clone()).unwrap_or_default() }
    }

    #[inline]
    pub(crate) fn put_ids<'a>(&mut self, ids: impl Iterator<Item = Subfield<'a>>) -> Range<usize> {
        let first = self.ids.len();
        for id in ids.take(MOST_IDS) {
            let value = self.put_aside(id.value);
            self.ids.push(IdNode { code: id.code, value });
        }
        self.ids[first..].sort_by_key(|id| id.code);
        first..self.ids.len()
    }

    /// Gives the area written last its target. A link takes the place of those of its elements.
    #[inline]
    pub(crate) fn aim_area(&mut self, target: Target) {
        let Some(area) = self.areas.last_mut() else { return };
        if !target.link.is_empty() {
            self.elements[area.elements.clone()].iter_mut().for_each(|element| element.link = 0..0);
        }
        area.target = target;
    }

    /// The first element of the area written last, from the one counted `from` on, that has this code or any.
    pub(crate) fn find_element(&self, from: usize, code: Option<u8>) -> Option<usize> {
        let elements = self.elements[self.areas.last()?.elements.clone()].get(from..)?;
        Some(from + elements.iter().position(|element| code.is_none_or(|code| element.code == code))?)
    }

    /// Links some of the elements of the area written last, which are counted from its first.
    pub(crate) fn link_elements(&mut self, elements: Range<usize>, link: &str) {
        let link = self.put_aside(link);
        let own = self.areas.last().and_then(|area| self.elements[area.elements.clone()].get_mut(elements));
        own.into_iter().flatten().for_each(|element| element.link = link.clone());
    }
}
