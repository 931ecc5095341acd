//! Where a heading or a linking entry leads.

use std::ops::Range;

use super::{Description, IdNode, Target};

#[derive(Clone, Debug, Default)]
pub(super) struct TargetNode {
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
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Each code of a subfield, once, with the ids that are recorded under it.
    pub fn by_code(self) -> impl Iterator<Item = (char, impl Iterator<Item = &'a str>)> {
        self.nodes.chunk_by(|one, next| one.code == next.code).map(move |nodes| {
            (char::from(nodes[0].code), nodes.iter().map(move |node| &self.aside[node.value.clone()]))
        })
    }
}

impl Description {
    pub(super) fn ids_of(&self, target: &TargetNode) -> Ids<'_> {
        Ids { aside: &self.aside, nodes: self.ids.get(target.ids.clone()).unwrap_or_default() }
    }

    #[inline(always)]
    pub(super) fn put_target(&mut self, target: &Target<'_>) -> TargetNode {
        if target.ids.is_empty() && target.link.is_empty() && target.thesaurus.is_empty() {
            return TargetNode::default();
        }
        let first = self.ids.len();
        for id in target.ids {
            let value = self.put_aside(id.value);
            self.ids.push(IdNode { code: id.code, value });
        }
        self.ids[first..].sort_by_key(|id| id.code);
        let (link, thesaurus) = (self.put_aside(target.link), self.put_aside(target.thesaurus));
        TargetNode { link, thesaurus, ids: first..self.ids.len() }
    }
}
