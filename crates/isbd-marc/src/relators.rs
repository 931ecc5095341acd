//! What a person or a body had to do with a resource.

use crate::{Codes, Entry, HeadingKind, VisibleField};

/// What sort of part a person or a body had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoleKind {
    /// They wrote the work.
    Author,
    /// They had another part in its content, or one that we cannot place.
    Contributor,
    /// They made, published, sold, hosted or paid for the publication.
    Supplier,
    /// They had to do with one copy, or the work honours them.
    Associated,
}

impl RoleKind {
    /// The kind of a relator code.
    pub fn of(code: &str) -> RoleKind {
        match code {
            "aut" | "dis" => RoleKind::Author,
            "bkp" | "brd" | "cph" | "dst" | "fds" | "fnd" | "his" | "lse" | "lso" | "mfr" | "pbl" | "prt"
            | "prv" | "rps" | "spn" => RoleKind::Supplier,
            "asn" | "bnd" | "bsl" | "crf" | "dnr" | "dpt" | "dte" | "fmo" | "hnr" | "own" => {
                RoleKind::Associated
            }
            _ => RoleKind::Contributor,
        }
    }
}

/// The value of a $4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relator<'a> {
    /// The code, or the last segment of a URI, where the Library of Congress's URIs have the code.
    pub code: &'a str,
    /// Whether it is a URI, which may be of any vocabulary.
    pub is_uri: bool,
}

impl Relator<'_> {
    /// Reads the value of a $4.
    pub fn read(recorded: &str) -> Relator<'_> {
        let text = recorded.trim_ascii().trim_end_matches(['.', ',']);
        let is_uri = text.contains(':') || text.contains("/relators/");
        Relator { code: text.rsplit('/').next().filter(|_| is_uri).unwrap_or(text), is_uri }
    }
}

impl<'a> VisibleField<'a> {
    /// The subfield with relator terms, if the field has one.
    pub fn role_codes(&self) -> Codes {
        Codes::of(self.heading.and_then(|heading| heading.role).as_slice())
    }

    /// The relator codes and URIs.
    pub fn relators(&self) -> impl Iterator<Item = Relator<'a>> + use<'a> {
        self.all(b'4').map(Relator::read)
    }

    /// Whether it has a subfield that says in words or by a code what its person or body did.
    #[inline]
    pub fn has_roles(&self) -> bool {
        let terms = self.heading.and_then(|heading| heading.role).unwrap_or(b'4');
        self.may_have(|code| (code == terms) | (code == b'4'))
    }

    /// Whether an added entry is for a work, and not for its author.
    pub fn names_work(&self) -> bool {
        let is_uniform_title = self.heading.is_some_and(|heading| heading.kind == HeadingKind::UniformTitle);
        is_uniform_title || self.entry() == Some(Entry::RelatedTitle) || self.has(b't')
    }
}
