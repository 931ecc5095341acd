//! Which subject headings a reader is shown, and their rows.

use isbd_marc::{Subject, SubjectKind, Thesaurus};

use super::{Context, Draft, List, Row, links};
use crate::AreaKind;
use crate::description::Target;
use crate::punctuation::Ending;
use crate::rules::Section;
use crate::sources::Source;

/// What a subject holds, and where its terms come from.
type Origin<'a> = (SubjectKind, Thesaurus<'a>);

/// The subjects of the thesauri that the profile names, else all that are no repeats. With `has_one_language`,
/// the reader is taken to know only the language of the labels, and not that of the cataloguer too.
pub(super) fn chosen<'a>(
    context: &Context<'a>,
    has_one_language: bool,
) -> List<'a, (&'a Source<'a>, Origin<'a>)> {
    let sources = context.section(Section::Subject);
    // An 880 goes with its partner, which stands before it.
    let pairs = sources.chunk_by(|_, next| next.is_paired());
    let subjects: Vec<Subject<'a>> = pairs.clone().map(|pair| Subject::of(&pair[0])).collect();
    let cataloguers = context.reading.cataloguing_language().filter(|_| !has_one_language);
    let understood = [context.labels.marc_code.as_str(), cataloguers.unwrap_or_default()];
    let mut chosen = context.list_for(sources.len());
    for (pair, subject) in pairs.zip(&subjects) {
        let is_wanted = context.describer.subjects.wants(subject.thesaurus);
        if is_wanted.unwrap_or_else(|| !subject.only_repeats(&subjects, &understood)) {
            chosen.extend(
                pair.iter().map(|source| (source, (subject.kind, subject.thesaurus.unwrap_or_default()))),
            );
        }
    }
    chosen
}

/// Topics, genres and keywords, in this order.
pub(super) fn rows<'a>(context: &Context<'a>) -> impl Iterator<Item = Row<'a>> {
    let mut subjects = chosen(context, false);
    subjects.sort_by_key(|(_, (kind, _))| *kind);
    let first_thesaurus = subjects.first().map_or("", |(_, (_, thesaurus))| thesaurus.name);
    subjects.into_iter().map(move |(source, (kind, thesaurus))| {
        let pieces = context.read(&source.reworded(context.reading), source.role_codes(), Ending::Trimmed);
        let mut area = Draft::of(source, AreaKind::Subject, pieces);
        area.label = match context.labels.of_field(source.tag(), source.label_indicator()) {
            // The topics of a second thesaurus stand apart, under its name.
            "" if kind == SubjectKind::Topic
                && !thesaurus.name.is_empty()
                && thesaurus.name != first_thesaurus =>
            {
                context.keep(format!("{} ({})", context.labels.caption(source.rule.caption), thesaurus.name))
            }
            label => label,
        };
        if context.has_links {
            area.target =
                context.target(Target { thesaurus: thesaurus.code, ..links::of_heading(context, source) });
            links::link_levels(context, source, &mut area);
        }
        Row::new(context, source.rule.caption, area).with_roles(source)
    })
}
