//! What is laid out on one thread reaches its file as bytes, so that a sort can put it on disk.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Cards, labels or a part of a list, which go through a sort as bytes.
pub trait Sortable: Serialize + DeserializeOwned {
    /// Appends it as bytes, which are valid only in this process and with the same fonts.
    fn write_bytes(&self, out: &mut Vec<u8>) {
        // Only a sequence of unknown length could fail, and none of these types has one.
        *out = postcard::to_extend(self, std::mem::take(out)).unwrap_or_default();
    }

    /// What [`write_bytes`](Sortable::write_bytes) wrote.
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}

impl<T: Serialize + DeserializeOwned> Sortable for T {}
