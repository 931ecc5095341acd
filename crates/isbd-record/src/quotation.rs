//! Input that a diagnostic may show. All record text reaches a message through [`Diagnostic::disclosed`].

use crate::{Diagnostic, Tag};

/// The most characters of input that a cause quotes.
const QUOTED_CHARACTERS: usize = 40;

/// A piece of the input that is kept out of its diagnostic until the audience is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotation {
    text: String,
    /// Whether it is the whole line that the column points into, and not the words at fault.
    is_line: bool,
    /// The fields that the text may belong to. Empty where it may belong to any.
    tags: Vec<Tag>,
}

impl Diagnostic {
    /// Adds the words at fault. They may belong to any field, until [`Diagnostic::attribute_to`] says otherwise.
    pub fn quoting(mut self, words: impl AsRef<[u8]>) -> Diagnostic {
        let text = quote(words.as_ref(), QUOTED_CHARACTERS);
        self.quotations.push(Quotation { text, is_line: false, tags: Vec::new() });
        self
    }

    /// Adds the line that the column points into, with every character in its column.
    pub fn quote_line(&mut self, line: &[u8]) {
        let text = String::from_utf8_lossy(line).chars().map(printable).collect();
        self.quotations.push(Quotation { text, is_line: true, tags: Vec::new() });
    }

    /// Names all the fields that the quotations so far may belong to.
    pub fn attribute_to(&mut self, tags: &[Tag]) {
        self.quotations.iter_mut().for_each(|quotation| tags.clone_into(&mut quotation.tags));
    }

    /// The diagnostic for one audience, which says whether it may see any text of a field with this tag.
    ///
    /// `None` stands for a field that is not known. What the audience may not see is dropped.
    pub fn disclosed(mut self, may_see: impl Fn(Option<Tag>) -> bool) -> Diagnostic {
        for Quotation { text, is_line, tags } in std::mem::take(&mut self.quotations) {
            let is_allowed =
                if tags.is_empty() { may_see(None) } else { tags.into_iter().map(Some).all(&may_see) };
            match (is_allowed, is_line) {
                (true, true) => self.excerpt = Some(text),
                (true, false) => self.cause = format!("{} (found {text})", self.cause),
                (false, _) => self.withholds_text = true,
            }
        }
        self
    }
}

/// At most so many characters of a text, on one line, in backticks and safe on a terminal.
///
/// It is for the words of a wrapper or a server. Record text goes through [`Diagnostic::quoting`].
pub fn quote(text: &[u8], most: usize) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(4 * (most + 1))]);
    let mut characters = text.chars().map(printable);
    let shown: String = characters.by_ref().take(most).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        crate::DELIMITER => '$',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
