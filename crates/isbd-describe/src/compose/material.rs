//! The type of material and the carrier, in words.

use isbd_marc::Version;
use isbd_record::Tag;

use super::{Composer, FIXED_FIELD};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::rules::Section;
use crate::sources::Source;
use crate::text::without_closing_stop;

const CARRIER_TYPE: Tag = Tag::new(338);

impl<'a> Composer<'a> {
    pub(super) fn material_rows(&mut self) {
        let kind = self.reading.material_type().filter(|_| !self.is_hidden(FIXED_FIELD));
        self.add_words(FIXED_FIELD, b'a', self.labels.of_code("material", kind.unwrap_or_default()));
        self.write_row("caption.material", AreaHead::new(AreaKind::Material, FIXED_FIELD));
        for (code, term) in self.carriers() {
            let words = self.labels.of_code("rda-carrier", code);
            self.add_words(CARRIER_TYPE, b'a', if words.is_empty() { term } else { words });
        }
        self.write_row("caption.carrier", AreaHead::new(AreaKind::Material, CARRIER_TYPE));
    }

    /// Ends a brief line with `Online` or `Microform`, where the first carrier is such a one.
    pub(super) fn version(&mut self, has_designation: bool) {
        let key = match self.carriers().first().and_then(|(code, _)| Version::of_carrier(code)) {
            Some(Version::Online) => "material.online",
            // An older record has `[microform]` after its title.
            Some(Version::Microform) if !has_designation => "material.microform",
            _ => return,
        };
        self.add_words(CARRIER_TYPE, b'a', self.labels.get(key));
        self.write(AreaHead::new(AreaKind::Material, CARRIER_TYPE));
    }

    pub(super) fn is_hidden(&self, tag: Tag) -> bool {
        self.describer.selection.treatment(tag).is_hidden
    }

    /// The RDA code and the recorded term of each carrier. Either may be empty.
    fn carriers(&self) -> Vec<(&'a str, &'a str)> {
        let recorded = self.section(Section::Carrier).iter().filter(|source| !source.is_paired());
        let mut carriers: Vec<_> = recorded.flat_map(coded_terms).collect();
        for (code, term) in carriers.iter_mut().filter(|(code, _)| code.is_empty()) {
            *code = self.describer.languages.code_of("rda-carrier", term);
        }
        // The codes that end in these letters mean `other` and `unspecified`.
        carriers.retain(|(code, _)| !code.ends_with(['z', 'u']));
        if carriers.is_empty() && !self.is_hidden(CARRIER_TYPE) {
            // Most languages use the English word in the extent: `1 online zdroj`.
            let mut extents = self.section(Section::PhysicalDescription).iter().filter_map(|it| it.get(b'a'));
            let is_online = extents.next().is_some_and(|extent| extent.starts_with("1 online"));
            carriers
                .extend(self.reading.coded_carrier().or(is_online.then_some("cr")).map(|code| (code, "")));
        }
        carriers
    }
}

/// The codes in $b of 336, 337 or 338, each with its term in $a. Either may be empty.
pub(super) fn coded_terms<'a>(source: &Source<'a>) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
    let (mut terms, mut codes) = (source.all(b'a').map(without_closing_stop), source.all(b'b'));
    std::iter::from_fn(move || match (codes.next(), terms.next()) {
        (None, None) => None,
        (code, term) => Some((code.unwrap_or_default().trim_end_matches('.'), term.unwrap_or_default())),
    })
}
