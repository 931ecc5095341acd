//! Text that is shown but does not file, such as the article in `<<The >>river`.

use std::borrow::Cow;
use std::ops::Range;

use super::is_word;

/// MARC's marks, their MARC-8 codes left unconverted, Aleph's, and those of the German format MAB.
const MARKS: [(&str, &str); 4] = [("\u{98}", "\u{9c}"), ("\u{88}", "\u{89}"), ("<<", ">>"), ("¬", "¬")];

/// The first range between these marks: with them, and without. A mark that has no partner encloses nothing.
fn find(text: &str, (begin, end): (&str, &str)) -> Option<(Range<usize>, Range<usize>)> {
    let start = text.find(begin)? + begin.len();
    let inner = start..start + text[start..].find(end)?;
    let enclosed = &text[inner.clone()];
    // The signs in `cout << x >> y` and `¬p or ¬q` are operators. No text opens with the first kind.
    let are_operators = enclosed.ends_with(' ')
        && match begin {
            "<<" => enclosed.starts_with(' ') && text[..start].contains(is_word),
            "¬" => enclosed.trim().contains(' '),
            _ => false,
        };
    (!are_operators).then(|| (start - begin.len()..inner.end + end.len(), inner))
}

fn remove(text: &str, keeps_words: bool) -> Cow<'_, str> {
    let mut result = Cow::Borrowed(text);
    if !text.bytes().any(|byte| matches!(byte, b'<' | 0xc2)) {
        return result;
    }
    for marks in MARKS {
        let (mut kept, mut rest) = (String::new(), &*result);
        while let Some((outer, inner)) = find(rest, marks) {
            kept.extend([&rest[..outer.start], if keeps_words { &rest[inner] } else { "" }]);
            rest = &rest[outer.end..];
        }
        if rest.len() < result.len() {
            result = Cow::Owned(kept + rest);
        }
    }
    result
}

/// The text as it is shown: without the marks, but with what they enclose.
pub(super) fn shown(text: &str) -> Cow<'_, str> {
    remove(text, true)
}

/// The text as it files. Marks round the whole text are quotation marks or a mistake, and take nothing out.
pub fn filed(text: &str) -> Cow<'_, str> {
    Some(remove(text, false)).filter(|filed| filed.contains(is_word)).unwrap_or(Cow::Borrowed(text))
}

/// Where a range that opens the text ends, if words follow it.
pub fn opening_end(text: &str) -> Option<usize> {
    let first_word = text.find(is_word).filter(|at| *at > 0)?;
    let mut ranges = MARKS.iter().filter_map(|marks| find(text, *marks));
    let (outer, _) = ranges.find(|(outer, _)| outer.start < first_word)?;
    text[outer.end..].contains(is_word).then_some(outer.end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn display_and_filing_agree_on_what_is_a_range() {
        assert_eq!((&*shown("<<The >>river"), &*filed("<<The >>river")), ("The river", "river"));
        for text in ["¬Die¬ Flüsse", "¬Die ¬Flüsse", "<< Die >> Flüsse"] {
            assert_eq!(filed(text).trim(), "Flüsse");
        }
        for text in ["Using cout << x >> y", "a << b"] {
            assert_eq!((&*shown(text), &*filed(text)), (text, text));
        }
    }
}
