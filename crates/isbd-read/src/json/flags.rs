//! What the objects around a record say of it: that it is suppressed, or deleted.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use isbd_record::Flags;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flag {
    Suppressed,
    Deleted,
}

const TRUE: &[&str] = &["true", "\"true\""];

/// The members that set a flag, and the values with which they do: those of Sierra, FOLIO, Alma and Koha.
const MEMBERS: [(&str, &[&str], Flag); 7] = [
    ("suppressed", TRUE, Flag::Suppressed),
    ("suppressDiscovery", TRUE, Flag::Suppressed),
    ("discoverySuppress", TRUE, Flag::Suppressed),
    ("suppress_from_publishing", TRUE, Flag::Suppressed),
    ("opac_suppressed", TRUE, Flag::Suppressed),
    ("deleted", TRUE, Flag::Deleted),
    ("state", &["\"DELETED\""], Flag::Deleted),
];

/// How much white space may stand before a value.
const LONGEST_SPACE: usize = 64;

impl Flag {
    /// The flag that a member sets, by its key and what follows the colon. The outer `None` asks for more input.
    pub fn of(key: &[u8], rest: &[u8], at_end: bool) -> Option<Option<Flag>> {
        let Some((_, values, flag)) = MEMBERS.iter().find(|(name, ..)| name.as_bytes() == key) else {
            return Some(None);
        };
        let space = rest.iter().take(LONGEST_SPACE).take_while(|byte| byte.is_ascii_whitespace()).count();
        let (rest, mut values) = (&rest[space..], values.iter().map(|value| value.as_bytes()));
        if values.clone().any(|value| rest.starts_with(value)) {
            return Some(Some(*flag));
        }
        (at_end || !values.any(|value| value.starts_with(rest))).then_some(None)
    }
}

/// The flags of one object. Its records share them, because FOLIO writes them after the record, which has been cut
/// by then. A record is not handed on before the next one, so they are set before it is parsed.
#[derive(Clone, Debug, Default)]
pub(super) struct ObjectFlags(Arc<[AtomicBool; 2]>);

impl ObjectFlags {
    pub fn set(&self, flag: Flag) {
        self.0[flag as usize].store(true, Relaxed);
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.0[flag as usize].load(Relaxed)
    }
}

/// The flags of all the objects around a record.
#[derive(Clone, Debug, Default)]
pub(crate) struct WrapperFlags(pub(super) Vec<ObjectFlags>);

impl WrapperFlags {
    pub fn get(&self) -> Flags {
        let has = |flag| self.0.iter().any(|object| object.has(flag));
        Flags { is_suppressed: has(Flag::Suppressed), is_deleted: has(Flag::Deleted) }
    }

    /// Adds those around the string that held the record.
    pub fn extend(&mut self, outer: WrapperFlags) {
        self.0.extend(outer.0);
    }
}
