//! Generated brackets. Typed ones are taken off first, so that none is ever doubled.

use isbd_record::any_byte;

use super::{Mark, Piece, Punctuator};
use crate::rules::{Brackets, Custom};
use crate::text::without_closing_stop;

/// How often in one field the partner of a hidden bracket is looked for. Each search goes through all the
/// pieces before it, so more would take quadratic time.
const MOST_SEARCHES: u8 = 8;

impl Punctuator<'_, '_> {
    /// A typed bracket in a hidden subfield moves to the neighbour that it encloses too.
    pub(super) fn keep_brackets(&mut self, hidden: &str) {
        if !any_byte(hidden.as_bytes(), |byte| {
            (byte == b'(') | (byte == b')') | (byte == b'[') | (byte == b']')
        }) {
            return;
        }
        let text = Mark::split_trailing(hidden, Mark::None).0.trim_end_matches('.');
        for brackets in [Brackets::Round, Brackets::Square] {
            let (opening, closing) = brackets.pair();
            if leaves_open(text, brackets) {
                self.state.left_open = Some(brackets);
            } else if text.ends_with(closing)
                && !text.contains(opening)
                && self.state.left_open.take().is_none()
                && self.state.searches < MOST_SEARCHES
            {
                self.state.searches += 1;
                let is_open =
                    |piece: &Piece<'_>| piece.opening == opening || leaves_open(piece.text, brackets);
                let pieces = &mut self.pieces;
                let was_opened = pieces.iter().any(is_open);
                if let Some(last) =
                    pieces.last_mut().filter(|last| was_opened && last.step.brackets != Some(brackets))
                {
                    last.closing = closing;
                }
            }
        }
    }
}

fn leaves_open(text: &str, brackets: Brackets) -> bool {
    let ((opening, closing), bytes) = (brackets.bytes(), text.as_bytes());
    memchr::memrchr2(opening, closing, bytes).is_some_and(|last| bytes[last] == opening)
}

/// Puts brackets round each run of pieces whose steps ask for them.
pub(super) fn enclose_runs(pieces: &mut [Piece<'_>], custom: Custom) {
    // How many typed brackets of each kind are open, and up to which piece that has been counted.
    let mut typed = [(0, 0); 2];
    let mut start = 0;
    while let Some(&first) = pieces.get(start) {
        let length =
            pieces[start..].iter().take_while(|piece| piece.step.brackets == first.step.brackets).count();
        if let Some(brackets) = first.step.brackets {
            let (open, counted) = &mut typed[brackets as usize];
            let was_open = *open + depths(&pieces[*counted..start], brackets).last().unwrap_or(0);
            // The other party to a treaty follows the stop of `Treaties, etc.`
            let follows_stop =
                pieces[..start].last().is_some_and(|it| it.code == b't' && it.text.ends_with('.'));
            let run = &mut pieces[start..start + length];
            // Older headings set the same facts off with commas or stops.
            // So does a dash between a quotation and its source.
            let has_own_marks = (custom == Custom::Heading || first.mark.parts_items())
                && (!first.is_supplied || follows_stop)
                && !first.text.starts_with(brackets.pair().0);
            let is_typed = was_open > 0 || !has_own_marks && !enclose(run, brackets);
            if is_typed && first.is_supplied && first.mark != Mark::None {
                run[0].mark = Mark::Space;
            }
            (*open, *counted) = (was_open, start);
        }
        start += length;
    }
}

/// An extent that follows another with no mark is the same extent in other units: `0.5 m (3 folders)`.
pub(super) fn enclose_further_extents(pieces: &mut [Piece<'_>]) {
    for at in 1..pieces.len() {
        if pieces[at].code != b'a' || !pieces[at].is_supplied || !matches!(pieces[at - 1].code, b'a' | b'f') {
            continue;
        }
        let end = at + 1 + usize::from(pieces.get(at + 1).is_some_and(|unit| unit.code == b'f'));
        if pieces[at..end].iter().any(|piece| piece.text.contains(['(', ')'])) {
            continue;
        }
        // The extent before it has its other units already.
        if pieces[at - 1].text.ends_with(')') || pieces[at - 1].closing == ")" {
            pieces[at].mark = Mark::Comma;
        } else {
            enclose(&mut pieces[at..end], Brackets::Round);
            let last = &mut pieces[end - 1];
            let text = without_closing_stop(last.text);
            (last.has_stop, last.text) = (last.has_stop || text != last.text, text);
        }
    }
}

/// Puts one pair of brackets round `run`, unless it opens with a typed pair that cannot be taken off.
pub(crate) fn enclose(run: &mut [Piece<'_>], brackets: Brackets) -> bool {
    let (opening, closing) = brackets.pair();
    if strip_typed(run, brackets) {
        // A bracket that was typed twice, as in `[microform]]`, leaves a whole pair behind.
        let is_pair = |piece: &Piece<'_>| piece.text.starts_with(opening) && piece.text.ends_with(closing);
        if matches!(run, [only] if is_pair(only)) {
            strip_typed(run, brackets);
        }
    } else {
        for piece in run.iter_mut() {
            strip_typed(std::slice::from_mut(piece), brackets);
        }
        if run.first().is_some_and(|first| first.text.starts_with(opening) || first.text.starts_with('(')) {
            return false;
        }
    }
    if let Some(first) = run.first_mut() {
        first.opening = opening;
        if first.is_supplied && first.mark != Mark::None {
            first.mark = Mark::Space;
        }
    }
    if let Some(last) = run.last_mut() {
        last.closing = closing;
    }
    true
}

/// Takes off a typed pair round the whole of `run`, or the one half that was typed. Says whether it did.
pub(crate) fn strip_typed(run: &mut [Piece<'_>], brackets: Brackets) -> bool {
    let (opening, closing) = brackets.pair();
    let (Some(first), Some(last)) = (run.first(), run.last()) else { return false };
    let has_stop = last.text.ends_with('.');
    let ending = last.text.strip_suffix('.').unwrap_or(last.text);
    let (opens, closes) = (first.text.starts_with(opening), ending.ends_with(closing));
    if !opens && !closes {
        return false;
    }
    // The lowest depth before the last bracket shows whether the first one is still open there.
    let (lowest, end) =
        depths(run, brackets).fold((i64::MAX, i64::MAX), |(low, end), depth| (low.min(end), depth));
    let strips_opening = opens && lowest > 0 && (end > 0 || closes);
    let strips_closing = closes && if strips_opening { end == 0 } else { end < 0 && lowest >= 0 };
    if let Some(last) = run.last_mut().filter(|_| strips_closing) {
        last.text = ending[..ending.len() - closing.len()].trim_ascii_end();
        last.has_stop |= has_stop;
    }
    if let Some(first) = run.first_mut().filter(|_| strips_opening) {
        first.text = first.text.strip_prefix(opening).unwrap_or(first.text).trim_ascii_start();
    }
    strips_opening || strips_closing
}

/// How many brackets are open after each typed one.
fn depths<'a>(run: &'a [Piece<'_>], brackets: Brackets) -> impl Iterator<Item = i64> + 'a {
    let (opening, closing) = brackets.bytes();
    let typed = run.iter().flat_map(move |piece| {
        let bytes = piece.text.as_bytes();
        memchr::memchr2_iter(opening, closing, bytes).map(move |at| if bytes[at] == opening { 1 } else { -1 })
    });
    typed.scan(0, |depth, change| {
        *depth += change;
        Some(*depth)
    })
}
