//! A record as one audience may see it.

use std::cell::OnceCell;

use isbd_record::{Field, Leader, Record, Selector, Tag};

use crate::copies::Holdings;
use crate::linkage::{self, Original};
use crate::text::{clean_field, is_plain_ascii};
use crate::{CallNumber, Codes, Settings, capital_codes, privacy};

/// A record with its private text taken out, its text cleaned and its 880 fields paired.
///
/// All of that is done when a field is first asked for, and most fields need none of it, so making a reading
/// costs nothing. A field is named by its position in the record.
#[derive(Debug)]
pub struct Reading<'a> {
    pub(crate) record: Record<'a>,
    pub(crate) settings: &'a Settings,
    /// Whether the profile keeps further subfields from the public.
    hides_more: bool,
    /// Whether it serves to find the copies, and so has the fields of the absent ones too.
    pub(crate) is_gathering: bool,
    originals: OnceCell<Vec<Original>>,
    private_originals: OnceCell<Vec<Tag>>,
    pub(crate) holdings: OnceCell<Holdings>,
    /// The first call number in a list of fields, with its place in that list.
    pub(crate) call_number: OnceCell<Option<(usize, CallNumber)>>,
    /// By position, the data of the fields that could not be borrowed from the record.
    rewritten: OnceCell<Box<[Rewritten]>>,
}

#[derive(Clone, Debug, Default)]
struct Rewritten {
    public: OnceCell<String>,
    recorded: OnceCell<String>,
    cleaned: OnceCell<String>,
    reworded: OnceCell<String>,
}

impl<'a> Reading<'a> {
    /// Reads a record for the audience that the settings name.
    pub fn new(record: Record<'a>, settings: &'a Settings) -> Reading<'a> {
        Reading {
            record,
            settings,
            hides_more: settings.copies.has_nonpublic(),
            is_gathering: false,
            originals: OnceCell::new(),
            private_originals: OnceCell::new(),
            holdings: OnceCell::new(),
            call_number: OnceCell::new(),
            rewritten: OnceCell::new(),
        }
    }

    pub(crate) fn for_gathering(record: Record<'a>, settings: &'a Settings) -> Reading<'a> {
        Reading { is_gathering: true, ..Reading::new(record, settings) }
    }

    /// Whether it is read for staff.
    pub fn is_staff(&self) -> bool {
        self.settings.is_staff
    }

    /// The leader.
    pub fn leader(&self) -> &Leader {
        self.record.leader()
    }

    /// The tag of each field as recorded, by position. Private fields have one too.
    pub fn tags(&self) -> impl ExactSizeIterator<Item = Tag> + Clone + use<'a> {
        self.record.directory().iter().map(|entry| entry.tag)
    }

    /// The field at this position, in NFC, with single spaces and without system marks. A subfield may still
    /// have a space at either end. A control field stays as it is, because its positions count.
    ///
    /// An 880 has the tag that it stands for. None for a field that the audience may not see, and for one that
    /// only keeps the place of its 880.
    #[inline]
    pub fn field(&self, position: usize) -> Option<Field<'_>> {
        let field = self.public(position)?;
        if is_plain_ascii(field.data.as_bytes()) { Some(field) } else { self.cleaned(field, position) }
    }

    fn cleaned<'r>(&'r self, field: Field<'r>, position: usize) -> Option<Field<'r>> {
        if let Some(known) = self.rewritten.get().and_then(|all| all.get(position)?.cleaned.get()) {
            return Some(Field { data: known, ..field });
        }
        let field = self.with_small_codes(field, position)?;
        match clean_field(&field) {
            Some(data) => {
                Some(Field { data: self.rewritten(position)?.cleaned.get_or_init(|| data), ..field })
            }
            None => Some(field),
        }
    }

    /// A subject field as the library words it, if it [replaces](crate::Replacements) any of its terms.
    pub fn reworded(&self, position: usize) -> Option<Field<'_>> {
        if self.settings.replacements.is_empty() {
            return None;
        }
        let field = self.field(position)?;
        let data = self.settings.replacements.apply(&field)?;
        Some(Field { data: self.rewritten(position)?.reworded.get_or_init(|| data), ..field })
    }

    /// Like [`Reading::field`], but not cleaned: for what counts recorded characters or judges them.
    pub fn recorded(&self, position: usize) -> Option<Field<'_>> {
        self.with_small_codes(self.public(position)?, position)
    }

    fn with_small_codes<'r>(&'r self, field: Field<'r>, position: usize) -> Option<Field<'r>> {
        let Some(data) = capital_codes::made_small(&field) else { return Some(field) };
        Some(Field { data: self.rewritten(position)?.recorded.get_or_init(|| data), ..field })
    }

    /// The field as far as the audience may see it.
    #[inline(always)]
    fn public(&self, position: usize) -> Option<Field<'_>> {
        let field = self.record.field(position)?;
        // Most fields open with a small letter, have nothing private, and can be borrowed as they are.
        let is_ordinary = matches!(field.data.as_bytes(), [0x1f, b'a'..=b'z', ..]) && field.tag != 880;
        if is_ordinary && !self.hides_more && !privacy::is_guarded(field.tag) {
            Some(field)
        } else {
            self.admitted(field, position)
        }
    }

    fn admitted(&self, field: Field<'a>, position: usize) -> Option<Field<'_>> {
        if field.tag == 880 {
            return self.original_at(position, field);
        }
        let has_private_original = || {
            let tags =
                || self.private_originals.get_or_init(|| privacy::tags_of_private_originals(&self.record));
            field.ind1 == b' '
                && privacy::is_guarded(field.tag)
                && tags().contains(&field.tag)
                && field.get(b'6').is_some()
        };
        if !self.is_staff()
            && (privacy::is_private(&field)
                || has_private_original()
                || self.is_of_absent_copy(field.tag, position))
            || self.is_placeholder(&field, position)
        {
            return None;
        }
        self.without(field, position, privacy::nonpublic_in(&field, self.settings))
    }

    fn original_at(&self, position: usize, field: Field<'a>) -> Option<Field<'_>> {
        let originals = self.originals();
        let original = &originals[originals.binary_search_by_key(&position, |it| it.position).ok()?];
        if !self.is_staff()
            && original.partner.is_some_and(|partner| self.is_of_absent_copy(original.tag, partner))
        {
            return None;
        }
        self.without(Field { tag: original.tag, ..field }, position, original.nonpublic)
    }

    fn is_placeholder(&self, field: &Field<'_>, position: usize) -> bool {
        let replaces = |original: &Original| original.replaces_partner && original.partner == Some(position);
        linkage::is_placeholder(field) && self.originals().iter().take(linkage::MOST_REPLACED).any(replaces)
    }

    fn without(&self, field: Field<'a>, position: usize, nonpublic: Codes) -> Option<Field<'_>> {
        let withheld = if self.is_staff() {
            Codes::NONE
        } else {
            nonpublic.and(self.settings.copies.nonpublic(field.tag))
        };
        let Some(data) = (withheld != Codes::NONE).then(|| privacy::without(&field, withheld)).flatten()
        else {
            return Some(field);
        };
        Some(Field { data: self.rewritten(position)?.public.get_or_init(|| data), ..field })
    }

    fn rewritten(&self, position: usize) -> Option<&Rewritten> {
        self.rewritten.get_or_init(|| vec![Rewritten::default(); self.tags().len()].into()).get(position)
    }

    /// The positions of the fields that are recorded with this tag.
    pub fn positions(&self, tag: u16) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let tag = Tag::new(tag);
        self.tags().enumerate().filter(move |(_, own)| *own == tag).map(|(position, _)| position)
    }

    /// The [fields](Reading::field) that are recorded with this tag.
    pub fn all(&self, tag: u16) -> impl Iterator<Item = Field<'_>> + Clone {
        self.positions(tag).filter_map(|position| self.field(position))
    }

    /// The first of them.
    pub fn first(&self, tag: u16) -> Option<Field<'_>> {
        self.all(tag).next()
    }

    /// The [fields](Reading::field) that a profile's selector names.
    pub fn select(&self, selector: &Selector) -> impl Iterator<Item = Field<'_>> + Clone {
        let named = self.tags().enumerate().filter(|(_, tag)| selector.matches(*tag));
        named.filter_map(|(position, _)| self.field(position))
    }

    /// The 880 fields that the audience may see, in recorded order.
    pub fn originals(&self) -> &[Original] {
        self.originals.get_or_init(|| linkage::originals(&self.record, self.is_staff()))
    }
}
