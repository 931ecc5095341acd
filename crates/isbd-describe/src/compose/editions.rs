//! Area 2.

use super::{Context, Draft, Side, append};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark};
use crate::rules::{Codes, Section};

/// The area is not repeated: each further statement follows a comma.
pub(super) fn area<'a>(context: &Context<'a>, side: Side, omitted: Codes) -> Option<Draft<'a>> {
    let mut statements = side.of(context.section(Section::Edition)).peekable();
    let mut area = Draft::of(statements.peek()?, AreaKind::Edition, context.list([]));
    while let Some(statement) = statements.next() {
        let is_repeated = statements.peek().is_some_and(|next| next.field.data == statement.field.data);
        let ending = if statements.peek().is_some() { Ending::Trimmed } else { Ending::AsRecorded };
        if !is_repeated {
            append(&mut area.pieces, Mark::Comma, context.read(statement, omitted, ending));
        }
    }
    Some(area)
}
