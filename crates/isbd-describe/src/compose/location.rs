//! The rows of 856 and 857: one for each address, with the words that belong to it.

use isbd_marc::link_flag;

use super::{Context, Draft, List, Row};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece, Pieces, enclose};
use crate::rules::{Brackets, Codes, Form, Section};
use crate::sources::Source;
use crate::text::{addresses, url, without_closing_stop};

/// How many addresses of one field repeat its notes. With more, the output could grow with the square
/// of the input.
const MOST_ANNOTATED: usize = 8;

/// The subfields of one field, by what they do.
#[derive(Default)]
struct Parts<'a> {
    /// Each with its link text.
    addresses: Vec<(Piece<'a>, Option<Piece<'a>>)>,
    /// The materials specified.
    lead: Option<Piece<'a>>,
    /// Public notes and terms of access.
    notes: Vec<Piece<'a>>,
}

pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let mut rows = context.list_for(4);
    for source in context.section(Section::Location) {
        let label = context.label(source);
        let row = |pieces| {
            Row::new(
                context,
                source.rule.caption,
                Draft { label, ..Draft::of(source, AreaKind::Location, pieces) },
            )
        };
        let Parts { addresses, lead, notes } = parts(context, source);
        let notes = notes.iter().map(|note| Piece { mark: Mark::TightSemicolon, ..*note });
        if addresses.is_empty() {
            let mut pieces: Pieces<'a> = context.list(lead.into_iter().chain(notes.clone()));
            pieces.iter_mut().take(1).for_each(|first| first.mark = Mark::None);
            rows.push(row(pieces));
        }
        for (at, (address, text)) in addresses.into_iter().enumerate() {
            let is_annotated = at < MOST_ANNOTATED;
            let mut pieces = link(context, lead.filter(|_| is_annotated), text, address);
            let first = pieces.len();
            pieces.extend(notes.clone().take_while(|_| is_annotated));
            if first < pieces.len() && !enclose(&mut pieces[first..], Brackets::Round) {
                pieces[first].mark = Mark::Space;
            }
            rows.push(row(pieces));
        }
    }
    rows
}

/// `materials – link text: address`. Without link text the materials serve for it.
fn link<'a>(
    context: &Context<'a>,
    lead: Option<Piece<'a>>,
    text: Option<Piece<'a>>,
    address: Piece<'a>,
) -> Pieces<'a> {
    // Link text such as `Electronic resource` says no more than the caption.
    let labels = context.languages.labels_of(address.tag);
    let adds_nothing = |text: &Piece<'_>| {
        lead.is_some_and(|lead| lead.text == text.text || labels.iter().any(|label| label == text.text))
    };
    let mut pieces = context.list(lead);
    if let Some(text) = text.filter(|text| !adds_nothing(text) && text.text != address.text) {
        pieces.push(Piece { mark: if lead.is_some() { Mark::EnDash } else { Mark::None }, ..text });
    }
    let found = context.has_links.then(|| addresses(address.text, Form::Address).next()).flatten();
    let linked = found.filter(|found| found.start == 0).map_or("", |found| &address.text[found]);
    let (mut mark, link) = (Mark::None, context.keep(url(linked, Form::Address)));
    if let Some(words) = pieces.last_mut() {
        (mark, words.link) = (Mark::TightColon, link);
    }
    pieces.push(Piece { mark, link: if linked == address.text { link } else { "" }, ..address });
    pieces
}

fn parts<'a>(context: &Context<'a>, source: &Source<'a>) -> Parts<'a> {
    // The name of the host says nothing that an address does not.
    let has_address = source.texts().any(|subfield| matches!(subfield.code, b'u' | b'g'));
    let mut parts = Parts::default();
    let mut waiting: Option<Piece<'a>> = None;
    let pieces =
        context.read(source, if has_address { Codes::of(b"a") } else { Codes::NONE }, Ending::Trimmed);
    let has_link_text = pieces.iter().any(|piece| piece.code == b'y');
    for read in pieces {
        let text = if read.step.form == Form::Words { without_closing_stop(read.text) } else { read.text };
        let piece = Piece::new(read.tag, read.code, read.step, Mark::None, text);
        match (piece.code, parts.addresses.last_mut()) {
            (b'u' | b'g' | b'a', _) => parts.addresses.push((piece, waiting.take())),
            (b'3', _) if parts.lead.is_none() => parts.lead = Some(piece),
            // Only staff get a suppressed link, and they are told that it is.
            (b't', _) if let Some(is_suppressed) = link_flag(text) => parts
                .notes
                .extend(is_suppressed.then(|| Piece { text: context.labels.get("status.hidden"), ..piece })),
            (b'y', Some((_, text @ None))) => *text = Some(piece),
            (b'y', _) => parts.notes.extend(waiting.replace(piece)),
            // Before $y was defined, link text stood in a public note before the address.
            (b'z', None) if waiting.is_none() && parts.lead.is_none() && !has_link_text => {
                waiting = Some(piece)
            }
            _ => parts.notes.push(piece),
        }
    }
    parts.notes.extend(waiting);
    let status = context.labels.of_code("access", source.get(b'7').unwrap_or_default());
    parts.notes.extend((!status.is_empty()).then(|| Piece::plain(source.tag(), b'7', Mark::None, status)));
    parts
}
