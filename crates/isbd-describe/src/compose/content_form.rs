//! Area 0, from the RDA terms of 336 and 337.

use super::{Composer, Side, head};
use crate::punctuation::{Mark, Piece};
use crate::rules::{Section, Step};
use crate::sources::Source;
use crate::{AreaKind, ParagraphKind};

/// The codes of RDA's English and Czech terms, for a field without $b.
const TERMS: &str = include_str!("content_form.tsv");

impl<'a> Composer<'a> {
    /// Forms and media pair off in order; where they are not as many, the last of the fewer serves the rest.
    pub(super) fn content_form(&mut self) {
        let sources = self.section(Section::ContentForm);
        let Some(first) = sources.first() else { return };
        let (forms, media) = (self.terms(sources, 336, "content"), self.terms(sources, 337, "media"));
        if forms.is_empty() {
            return;
        }
        for (at, medium) in media.iter().map(Some).chain(media.is_empty().then_some(None)).enumerate() {
            let start = at.min(forms.len() - 1);
            let own_forms = if at + 1 >= media.len() { &forms[start..] } else { &forms[start..=start] };
            let mut mark = if at == 0 { Mark::None } else { Mark::Plus };
            for form in own_forms {
                self.pieces.push(Piece { mark, ..*form });
                mark = Mark::Stop;
            }
            self.pieces.extend(medium.map(|medium| Piece { mark: Mark::Colon, ..*medium }));
        }
        self.write_apart(ParagraphKind::ContentForm, first.rule.caption, head(first, AreaKind::ContentForm));
    }

    /// ISBD's terms for the fields with this tag. One that it has no term for stays as recorded.
    fn terms(&self, sources: &'a [Source<'a>], tag: u16, group: &str) -> Vec<Piece<'a>> {
        let mut found: Vec<Piece<'a>> = Vec::new();
        for source in Side::First.of(sources).filter(|source| source.tag == tag) {
            let (mut words, mut codes) = (source.all(b'a'), source.all(b'b'));
            while let (word, code) = (words.next(), codes.next())
                && (word.is_some() || code.is_some())
            {
                let code = code.or_else(|| code_of(word?)).unwrap_or_default();
                let term = Some(self.labels.get(&format!("{group}.{code}")))
                    .filter(|term| !term.is_empty())
                    .or(word);
                if let Some(term) = term.filter(|term| found.last().is_none_or(|last| last.text != *term)) {
                    found.push(Piece::new(source.tag, b'a', &Step::OTHER, Mark::None, term));
                }
            }
        }
        found
    }
}

fn code_of(term: &str) -> Option<&'static str> {
    let term = term.trim_end_matches('.').to_lowercase();
    TERMS.lines().find(|line| line.split('\t').skip(1).any(|known| known == term))?.split('\t').next()
}
