//! What a view has decided on, as values that can be compared, merged and ordered before they are written.

use isbd_marc::text::is_same;
use isbd_record::{Subfield, Tag};

use super::{AccessKind, AreaKind, Script};
use crate::punctuation::{Mark, Piece, Pieces, strip_typed};
use crate::rules::Brackets;
use crate::sources::Source;

/// Where a heading or a linking entry leads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target<'a> {
    pub link: &'a str,
    pub thesaurus: &'a str,
    pub ids: &'a [Subfield<'a>],
}

impl Target<'_> {
    pub const NONE: &'static Target<'static> = &Target { link: "", thesaurus: "", ids: &[] };
}

/// An area that is not yet written. One without pieces never will be.
#[derive(Clone, Debug)]
pub(crate) struct Draft<'a> {
    pub kind: AreaKind,
    pub tag: Tag,
    pub script: Script,
    /// The level of the paragraph that it opens, in a multilevel description.
    pub level: u8,
    pub is_personal_name: bool,
    /// What parts it from the area before it, in place of the area separator.
    pub mark: Option<Mark>,
    pub label: &'a str,
    pub brackets: Option<Brackets>,
    pub pieces: Pieces<'a>,
    pub target: &'a Target<'a>,
}

impl<'a> Draft<'a> {
    /// An area that is generated, or made from codes.
    pub fn new(kind: AreaKind, tag: Tag, pieces: Pieces<'a>) -> Draft<'a> {
        let (script, target) = (Script::Regular, Target::NONE);
        Draft {
            kind,
            tag,
            script,
            level: 1,
            is_personal_name: false,
            mark: None,
            label: "",
            brackets: None,
            pieces,
            target,
        }
    }

    /// An area that is made from a field.
    pub fn of(source: &Source<'_>, kind: AreaKind, pieces: Pieces<'a>) -> Draft<'a> {
        let (script, is_personal_name) = (source.script, source.is_personal_name());
        Draft { script, is_personal_name, ..Draft::new(kind, source.tag(), pieces) }
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// Puts it in generated brackets, in place of any typed ones.
    pub fn enclose(&mut self, brackets: Option<Brackets>) {
        self.brackets = brackets;
        if let Some(brackets) = brackets {
            strip_typed(&mut self.pieces, brackets);
            self.pieces.retain(|piece| !piece.text.is_empty());
        }
    }

    /// Whether both read alike, but for a closing stop and the case of a subject.
    pub fn says_same_as(&self, other: &Draft<'_>) -> bool {
        // Few pairs have the same letters, and only those are worth spelling.
        if self.letters().ne(other.letters()) {
            return false;
        }
        let [one, other] = [self, other].map(|draft| [draft.label, &Piece::spell(&draft.pieces)].join(" "));
        let [one, other] = [&one, &other].map(|text| text.strip_suffix('.').unwrap_or(text).trim_start());
        one == other || self.kind == AreaKind::Subject && is_same(one, other)
    }

    /// The first and the last byte of its words, in one case. Most areas that say different things differ in them.
    /// None for an empty area.
    #[inline]
    pub fn outline(&self) -> Option<[u8; 2]> {
        let opening = if self.label.is_empty() { self.pieces.first()?.text } else { self.label };
        let first = opening.bytes().find(|byte| !byte.is_ascii_punctuation());
        let last = self.pieces.last()?.text.bytes().rfind(|byte| !byte.is_ascii_punctuation());
        Some([first.unwrap_or(0).to_ascii_lowercase(), last.unwrap_or(0).to_ascii_lowercase()])
    }

    /// The ASCII letters and digits of its text in one case, from the end, where similar headings differ.
    fn letters(&self) -> impl Iterator<Item = u8> {
        let texts = self.pieces.iter().rev().flat_map(|piece| [piece.text, piece.label]).chain([self.label]);
        texts
            .flat_map(|text| text.bytes().rev())
            .filter(u8::is_ascii_alphanumeric)
            .map(|byte| byte.to_ascii_lowercase())
    }
}

/// An access point that is not yet written.
#[derive(Debug)]
pub(crate) struct AccessDraft<'a> {
    pub kind: AccessKind,
    pub source: &'a Source<'a>,
    pub heading: &'a str,
    pub is_subdivided: bool,
    pub roles: &'a str,
    pub tracing: &'a str,
    pub target: Target<'a>,
}
