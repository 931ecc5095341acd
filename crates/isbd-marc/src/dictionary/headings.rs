//! The fields that a record can be found or filed under.

use std::sync::LazyLock;

use isbd_record::{Field, Tag};

use super::rows;

/// What a heading names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadingKind {
    /// A person or a family.
    Person,
    /// A corporate body.
    Body,
    /// A conference or another meeting.
    Meeting,
    /// A work, by its preferred title.
    UniformTitle,
    /// The publication, by its title statement.
    Title,
    /// A key title or its abbreviation, whose $b tells it from others.
    QualifiedTitle,
    /// Any other title.
    VariantTitle,
    /// A topic, a place, a period or a genre.
    Term,
}

/// The entries of a catalogue, in the order in which a card traces them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    /// The main entry.
    Main,
    /// A subject.
    Subject,
    /// An added entry for a name or a uniform title.
    Added,
    /// The title proper.
    TitleProper,
    /// Another title of the publication.
    VariantTitle,
    /// The title of a related or contained work.
    RelatedTitle,
    /// A series that is traced as the description gives it.
    SeriesStatement,
    /// A series in its authorised form.
    Series,
}

/// One row of `headings.tsv`.
#[derive(Clone, Copy, Debug)]
pub struct Heading {
    /// What it names.
    pub kind: HeadingKind,
    /// The entry that it makes, if any.
    pub entry: Option<Entry>,
    /// The subfield with relator terms.
    pub role: Option<u8>,
    /// The index of the indicator that counts non-filing characters.
    pub nonfiling: Option<usize>,
}

impl Heading {
    /// The count of non-filing characters, if the field has such an indicator. A blank counts none.
    pub fn nonfiling_count(&self, field: &Field<'_>) -> Option<usize> {
        let indicator = *[field.ind1, field.ind2].get(self.nonfiling?)?;
        Some(if indicator.is_ascii_digit() { usize::from(indicator - b'0') } else { 0 })
    }

    /// Whether the field opens with a personal name. An uncontrolled name (720) may say that it is none.
    pub fn is_personal_name(&self, field: &Field<'_>) -> bool {
        self.kind == HeadingKind::Person && !(field.tag == 720 && field.ind1 == b'2')
    }

    /// Whether it is a name, which may be followed by the title of a work in $t.
    pub fn is_name(&self) -> bool {
        matches!(self.kind, HeadingKind::Person | HeadingKind::Body | HeadingKind::Meeting)
    }
}

/// Indexed by the number of the tag.
static HEADINGS: LazyLock<Vec<Option<Heading>>> = LazyLock::new(|| {
    let mut all = vec![None; 1000];
    for [tags, kind, entry, role, nonfiling] in rows(include_str!("headings.tsv")) {
        let heading = parse_kind(kind).map(|kind| Heading {
            kind,
            entry: parse_entry(entry),
            role: role.bytes().next(),
            nonfiling: ["1", "2"].iter().position(|indicator| *indicator == nonfiling),
        });
        for number in tags.split(' ').filter_map(|tag| Tag::parse(tag.as_bytes())?.number()) {
            all[usize::from(number)] = heading;
        }
    }
    all
});

fn parse_kind(name: &str) -> Option<HeadingKind> {
    Some(match name {
        "person" => HeadingKind::Person,
        "body" => HeadingKind::Body,
        "meeting" => HeadingKind::Meeting,
        "uniform title" => HeadingKind::UniformTitle,
        "title" => HeadingKind::Title,
        "qualified title" => HeadingKind::QualifiedTitle,
        "variant title" => HeadingKind::VariantTitle,
        "term" => HeadingKind::Term,
        _ => return None,
    })
}

fn parse_entry(name: &str) -> Option<Entry> {
    Some(match name {
        "main" => Entry::Main,
        "subject" => Entry::Subject,
        "added" => Entry::Added,
        "title proper" => Entry::TitleProper,
        "variant title" => Entry::VariantTitle,
        "related title" => Entry::RelatedTitle,
        "series statement" => Entry::SeriesStatement,
        "series" => Entry::Series,
        _ => return None,
    })
}

/// What kind of heading the fields with this tag are, if they are any.
pub fn heading(tag: Tag) -> Option<&'static Heading> {
    HEADINGS.get(usize::from(tag.number()?))?.as_ref()
}

impl Entry {
    /// The tags of the fields that make such an entry.
    pub fn tags(self) -> impl Iterator<Item = u16> {
        (0..1000).filter(move |number| {
            heading(Tag::new(*number)).is_some_and(|heading| heading.entry == Some(self))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_of_the_table_is_known() {
        for [tags, kind, entry] in rows(include_str!("headings.tsv")) {
            assert!(
                parse_kind(kind).is_some() && (entry.is_empty() || parse_entry(entry).is_some()),
                "{tags}"
            );
        }
    }
}
