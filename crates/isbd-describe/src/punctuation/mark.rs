//! The marks between elements: how they are written, and how they are found in a record.

/// A mark before an element. The tight ones have no space before them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    None,
    Space,
    Stop,
    /// A stop that is written whatever the text before it ends in.
    FullStop,
    /// Between the parts of a number: `1.2.1`.
    Point,
    Comma,
    /// After an open date.
    SpacedComma,
    Colon,
    TightColon,
    Semicolon,
    TightSemicolon,
    Slash,
    Equals,
    Plus,
    /// Between two measurements.
    Times,
    /// Between the items of a contents note.
    Dash,
    /// Likewise, where they are marked as the works in area 1 are.
    ItemStop,
    ItemSemicolon,
    /// A single hyphen or dash that someone typed between items.
    Hyphen,
    EnDash,
    /// Before a subdivision of a subject.
    Subdivision,
    ArabicComma,
    ArabicSemicolon,
    /// This and the following are the full-width marks of East Asian text, which have their spaces in them.
    WideComma,
    WideColon,
    WideSemicolon,
    WideSlash,
    WideEquals,
}

/// The marks of other scripts, by the character that records each.
const OF_OTHER_SCRIPTS: [(char, Mark); 7] = [
    ('،', Mark::ArabicComma),
    ('؛', Mark::ArabicSemicolon),
    ('，', Mark::WideComma),
    ('：', Mark::WideColon),
    ('；', Mark::WideSemicolon),
    ('／', Mark::WideSlash),
    ('＝', Mark::WideEquals),
];

impl Mark {
    /// The mark with its spaces.
    pub fn text(self) -> &'static str {
        match self {
            Mark::None => "",
            Mark::Space => " ",
            Mark::Stop | Mark::FullStop | Mark::ItemStop => ". ",
            Mark::Point => ".",
            Mark::Times => " x ",
            Mark::Comma => ", ",
            Mark::SpacedComma => " , ",
            Mark::Colon => " : ",
            Mark::TightColon => ": ",
            Mark::Semicolon | Mark::ItemSemicolon => " ; ",
            Mark::TightSemicolon => "; ",
            Mark::Slash => " / ",
            Mark::Equals => " = ",
            Mark::Plus => " + ",
            Mark::Dash => " -- ",
            Mark::Hyphen => " - ",
            Mark::EnDash => " – ",
            Mark::Subdivision => "--",
            Mark::ArabicComma => "، ",
            Mark::ArabicSemicolon => " ؛ ",
            Mark::WideComma => "，",
            Mark::WideColon => "：",
            Mark::WideSemicolon => "；",
            Mark::WideSlash => "／",
            Mark::WideEquals => "＝",
        }
    }

    /// The mark as it is written after `text`. Clashes are settled here.
    #[inline]
    pub fn after(self, text: &str) -> &'static str {
        match self {
            Mark::Stop if ends_in_stop(text) || text.ends_with(['?', '!']) => " ",
            Mark::FullStop | Mark::ItemStop if text.ends_with("...") => " . ",
            Mark::Stop | Mark::FullStop | Mark::ItemStop if text.ends_with('-') => " . ",
            Mark::Subdivision if text.ends_with('-') => " --",
            _ => self.text(),
        }
    }

    /// The mark of another script that this character is, and the length of that character.
    pub fn of_other_script(character: Option<char>) -> Option<(Mark, usize)> {
        let (own, mark) = OF_OTHER_SCRIPTS.iter().find(|(own, _)| Some(*own) == character)?;
        Some((*mark, own.len_utf8()))
    }

    pub fn is_comma(self) -> bool {
        matches!(self, Mark::Comma | Mark::ArabicComma | Mark::WideComma)
    }

    fn is_of_prose(self) -> bool {
        matches!(self, Mark::Space | Mark::Stop | Mark::Comma | Mark::TightSemicolon)
    }

    pub fn parts_items(self) -> bool {
        matches!(
            self,
            Mark::Dash
                | Mark::ItemStop
                | Mark::ItemSemicolon
                | Mark::Hyphen
                | Mark::EnDash
                | Mark::Subdivision
        )
    }

    /// The mark that opens a subfield, and the text after it.
    #[inline(always)]
    pub fn split_leading(text: &str, prescribed: Mark) -> (Option<Mark>, &str) {
        let (mark, length) = match text.as_bytes() {
            [b'A'..=b'z', ..] => return (None, text),
            [b'=', ..] => (Mark::Equals, 1),
            [b',', ..] => (Mark::Comma, 1),
            [b':', ..] => (Mark::Colon, 1),
            [b';', ..] => (Mark::Semicolon, 1),
            [b'/', ..] => (Mark::Slash, 1),
            [b'+', ..] if prescribed == Mark::Plus => (Mark::Plus, 1),
            [b'.', b' ', next, ..] if *next != b'.' => (Mark::Stop, 1),
            [b'-', b'-', b' ', ..] => (Mark::Dash, 2),
            [0x80..=0xff, ..] if let Some((mark, length)) = Mark::of_other_script(text.chars().next()) => {
                return (Some(mark), text[length..].trim_start());
            }
            _ => return (None, text),
        };
        let rest = &text[length..];
        let is_mark =
            rest.starts_with(' ') || mark == prescribed || mark == Mark::Equals && prescribed == Mark::Colon;
        if is_mark { (Some(mark), rest.trim_ascii_start()) } else { (None, text) }
    }

    /// The text before the mark that ends a subfield, and that mark. A stop is not looked for.
    ///
    /// A sign that could be data (`C++`, `1985/`, `19--`) counts only where it is the prescribed one.
    #[inline(always)]
    pub fn split_trailing(text: &str, prescribed: Mark) -> (&str, Option<Mark>) {
        let (mark, length) = match text.as_bytes() {
            [.., b','] => (Mark::Comma, 1),
            [.., b' ', b':'] => (Mark::Colon, 1),
            [.., b':'] => (Mark::TightColon, 1),
            [.., b' ', b';'] => (Mark::Semicolon, 1),
            [.., b';'] => (Mark::TightSemicolon, 1),
            [.., b'='] => (Mark::Equals, 1),
            [.., b' ', b'/'] => (Mark::Slash, 1),
            [.., b'/'] if prescribed == Mark::Slash => (Mark::Slash, 1),
            [.., b' ', b'+'] if prescribed != Mark::None => (Mark::Plus, 1),
            [.., last, b'+'] if prescribed == Mark::Plus && *last != b'+' => (Mark::Plus, 1),
            [.., b' ', b'-', b'-'] => (Mark::Dash, 2),
            [.., b'-', b'-'] if prescribed.parts_items() => (Mark::Subdivision, 2),
            [.., last, b'-', b'-'] if !last.is_ascii_digit() && prescribed.is_of_prose() => {
                (Mark::Subdivision, 2)
            }
            [.., b' ', b'-'] if prescribed == Mark::Dash => (Mark::Hyphen, 1),
            _ if prescribed == Mark::Dash && text.ends_with(" –") => (Mark::EnDash, '–'.len_utf8()),
            [.., b',', b'"'] | [.., b',', b' ', b'"'] if prescribed == Mark::Comma => {
                return (text, Some(Mark::Space));
            }
            [.., 0x80..=0xff] if let Some(found) = Mark::of_other_script(text.chars().next_back()) => found,
            _ => return (text, None),
        };
        // Of several marks in a row the last is the one meant.
        let mut rest = text[..text.len() - length].trim_ascii_end();
        while let Some(length) = match rest.as_bytes() {
            [.., b',' | b';' | b':'] | [.., b' ', b'/' | b'='] => Some(1),
            [.., 0x80..=0xff] => Mark::of_other_script(rest.chars().next_back()).map(|(_, length)| length),
            _ => None,
        } {
            rest = rest[..rest.len() - length].trim_ascii_end();
        }
        (rest, Some(mark))
    }

    /// The ISBD form of a mark typed without its space.
    pub fn spaced(self) -> Mark {
        match self {
            Mark::TightColon => Mark::Colon,
            Mark::TightSemicolon => Mark::Semicolon,
            Mark::Subdivision => Mark::Dash,
            other => other,
        }
    }
}

/// Also inside a closing quotation mark.
fn ends_in_stop(text: &str) -> bool {
    text.strip_suffix(['"', '”', '“']).unwrap_or(text).ends_with(['.', '。'])
}

/// The stop of the area separator after `text`, with the space before the dash. With `doubles`, it is written even
/// after a stop.
pub(crate) fn area_stop(text: &str, doubles: bool) -> &'static str {
    if !doubles && ends_in_stop(text) { " " } else { Mark::FullStop.after(text) }
}
