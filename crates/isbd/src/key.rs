//! A record's place in a catalogue.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::Diagnostic;

/// A record's place in one [`Order`](crate::Order). Keys compare as their bytes do.
///
/// ```
/// use isbd::{Order, Record, Renderer};
///
/// let czech = Renderer::builder().language("cs").build()?;
/// let key = |title| Record::parse(title).map(|record| czech.key(&record, Order::Title));
/// // The Czech alphabet has ch after h.
/// assert!(key("245 00 $aHory")? < key("245 00 $aChaty")?);
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Key {
    pub(crate) form: String,
    pub(crate) bytes: Vec<u8>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Key {
    /// The version of the keys. Keys of different versions do not compare: when it changes, index again.
    ///
    /// ```
    /// let column = format!("title_key_v{}", isbd::Key::VERSION);
    /// assert_eq!(column, "title_key_v1");
    /// ```
    pub const VERSION: u32 = isbd_filing::KEY_VERSION;

    /// The text that files, for people to read. Empty if the record has none.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// # let renderer = Renderer::builder().language("en").build()?;
    /// let key = renderer.key(&Record::parse("245 14 $aThe river")?, Order::Title);
    /// assert_eq!(key.form(), "river");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn form(&self) -> &str {
        &self.form
    }

    /// The bytes to store in a binary column or an index. No byte is zero.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// # let renderer = Renderer::builder().language("en").build()?;
    /// let river = renderer.key(&Record::parse("245 14 $aThe river")?, Order::Title);
    /// let sea = renderer.key(&Record::parse("245 12 $aA sea")?, Order::Title);
    /// assert!(river.as_bytes() < sea.as_bytes());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What filing found wrong with the record.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// # let renderer = Renderer::builder().language("en").build()?;
    /// let key = renderer.key(&Record::parse("245 12 $aThe river")?, Order::Title);
    /// assert_eq!(key.warnings()[0].code(), "nonfiling-count");
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Key) -> bool {
        self.bytes == other.bytes
    }
}

impl Eq for Key {}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Key) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Key {
    fn cmp(&self, other: &Key) -> Ordering {
        self.bytes.cmp(&other.bytes)
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes.hash(state);
    }
}
