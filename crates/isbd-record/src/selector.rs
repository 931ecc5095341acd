//! The librarians' way to name fields and subfields: `245ab`, `59X`.

use std::str::FromStr;

use serde::Deserialize;

use crate::{Field, Tag};

/// A tag, with `X` for any digit, and optionally some subfield codes.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Selector {
    pattern: [u8; 3],
    /// The one tag that it names, unless it leaves a digit open.
    exact: Option<Tag>,
    codes: Vec<u8>,
}

impl Selector {
    /// Whether fields with this tag are meant.
    pub fn matches(&self, tag: Tag) -> bool {
        if let Some(exact) = self.exact {
            return tag == exact;
        }
        let same = |wanted: u8, found: u8| wanted == found || (wanted == b'X' && found.is_ascii_digit());
        self.pattern.into_iter().zip(tag.bytes()).all(|(wanted, found)| same(wanted, found))
    }

    /// How many digits of the tag are left open.
    pub fn wildcards(&self) -> usize {
        self.pattern.iter().filter(|byte| **byte == b'X').count()
    }

    /// The subfield codes; none means the whole field.
    pub fn codes(&self) -> &[u8] {
        &self.codes
    }

    /// The chosen subfields of `field`, in recorded order. A bare tag chooses all but the numeric ones.
    pub fn values<'a>(&self, field: &Field<'a>) -> impl Iterator<Item = &'a str> {
        let chosen = |code: u8| match self.codes() {
            [] => !code.is_ascii_digit(),
            codes => codes.contains(&code),
        };
        field.subfields().filter(move |subfield| chosen(subfield.code)).map(|subfield| subfield.value)
    }
}

impl FromStr for Selector {
    type Err = String;

    fn from_str(text: &str) -> Result<Selector, String> {
        let compact: Vec<u8> = text.bytes().filter(|byte| !matches!(byte, b' ' | b'$')).collect();
        let bad = |hint: String| format!("`{text}` is not a selector: {hint}");
        let shape = "write a tag and any subfield codes, such as `245h`, `520` or `59X`";
        let (tag, codes) = compact.split_first_chunk::<3>().ok_or_else(|| bad(shape.into()))?;
        if codes.windows(3).any(|three| {
            three[0].is_ascii_digit() && three.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'X'))
        }) {
            return Err(bad(
                "give each tag a string of its own, or write `X` for any digit, as in `76X`".into()
            ));
        }
        let pattern = tag.map(|byte| if byte == b'x' { b'X' } else { byte });
        let valid = |tag: &[u8], codes: &[u8]| {
            let numeric = tag.iter().all(|byte| byte.is_ascii_digit() || *byte == b'X');
            // Systems have letter tags too, such as Aleph's Z30.
            let lettered =
                tag[0].is_ascii_uppercase() && !tag.iter().any(|byte| !byte.is_ascii_alphanumeric());
            (numeric || lettered)
                && codes.iter().all(|code| code.is_ascii_lowercase() || code.is_ascii_digit())
        };
        if valid(&pattern, codes) {
            let exact = Tag::parse(&pattern).filter(|_| !pattern.contains(&b'X'));
            return Ok(Selector { pattern, exact, codes: codes.to_vec() });
        }
        let mended_tag = pattern.map(|byte| match byte {
            b'O' | b'o' => b'0',
            b'l' | b'I' => b'1',
            b'*' | b'?' | b'.' | b'-' | b'_' => b'X',
            other => other,
        });
        let mended_codes: Vec<u8> =
            codes.iter().filter(|code| code.is_ascii_alphanumeric()).map(u8::to_ascii_lowercase).collect();
        Err(bad(if valid(&mended_tag, &mended_codes) {
            format!("did you mean `{}`?", String::from_utf8_lossy(&[&mended_tag[..], &mended_codes].concat()))
        } else {
            shape.into()
        }))
    }
}

impl TryFrom<String> for Selector {
    type Error = String;

    fn try_from(text: String) -> Result<Selector, String> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn x_stands_for_any_digit() {
        let selector: Selector = "59x".parse().unwrap();
        assert!(selector.matches(Tag::new(590)) && selector.matches(Tag::new(599)));
        assert!(!selector.matches(Tag::new(500)));
    }

    #[test]
    fn codes_may_be_typed_with_dollars() {
        assert_eq!("245 $a$b".parse::<Selector>().unwrap().codes(), b"ab");
    }

    #[test]
    fn a_slip_gets_the_nearest_right_selector() {
        assert!("5O5a".parse::<Selector>().unwrap_err().ends_with("did you mean `505a`?"));
        assert!("245H".parse::<Selector>().unwrap_err().ends_with("did you mean `245h`?"));
        assert!("24".parse::<Selector>().unwrap_err().contains("such as `245h`"));
        for several in ["760-787", "245,246", "520 521", "76X 77X"] {
            assert!(several.parse::<Selector>().unwrap_err().contains("a string of its own"));
        }
        assert!("title".parse::<Selector>().is_err());
    }
}
