//! A JSON reader that borrows, keeps the order of keys, and forgives raw control characters in strings.

use std::borrow::Cow;

use crate::{limits, stream::Escaping};

/// Why reading stopped.
pub(super) enum Halt {
    Expected(&'static str),
    TooDeep,
}

pub(super) type Parsed<T = ()> = Result<T, Halt>;

pub(super) struct Tokens<'a> {
    text: &'a str,
    pub at: usize,
    depth: usize,
    /// Where a string first broke the rules of JSON in a way that was forgiven.
    pub loose: Option<usize>,
}

impl<'a> Tokens<'a> {
    /// Starts inside an object, before a key.
    pub fn new(text: &'a str) -> Tokens<'a> {
        Tokens { text, at: 0, depth: 1, loose: None }
    }

    /// The first byte of the next token.
    pub fn peek(&mut self) -> Option<u8> {
        let rest = self.text.as_bytes()[self.at..].trim_ascii_start();
        self.at = self.text.len() - rest.len();
        rest.first().copied()
    }

    fn accept(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, byte: u8, what: &'static str) -> Parsed {
        if self.accept(byte) { Ok(()) } else { Err(Halt::Expected(what)) }
    }

    /// The rest of an object whose brace is open. `member` reads the value of each key.
    pub fn members(&mut self, mut member: impl FnMut(&mut Self, Cow<'a, str>) -> Parsed) -> Parsed {
        self.list(b'}', "`,` or `}`", |tokens| {
            let key = tokens.string()?;
            tokens.expect(b':', "`:`")?;
            member(tokens, key)
        })
    }

    pub fn object(&mut self, member: impl FnMut(&mut Self, Cow<'a, str>) -> Parsed) -> Parsed {
        self.open(b'{', "an object")?;
        self.members(member)
    }

    pub fn array(&mut self, element: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        self.open(b'[', "an array")?;
        self.list(b']', "`,` or `]`", element)
    }

    /// Each element of an array, or the value alone if it is none.
    pub fn each(&mut self, mut element: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        if self.peek() == Some(b'[') { self.array(element) } else { element(self) }
    }

    /// Whether nothing is open but the object that reading started in.
    pub fn is_among_members(&self) -> bool {
        self.depth == 1
    }

    fn open(&mut self, bracket: u8, what: &'static str) -> Parsed {
        self.expect(bracket, what)?;
        self.depth += 1;
        if self.depth > limits::NESTING { Err(Halt::TooDeep) } else { Ok(()) }
    }

    fn list(&mut self, close: u8, what: &'static str, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        while !self.accept(close) {
            item(self)?;
            if self.peek() != Some(close) {
                self.expect(b',', what)?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    pub fn skip_value(&mut self) -> Parsed {
        match self.peek() {
            Some(b'{') => self.object(|tokens, _| tokens.skip_value()),
            Some(b'[') => self.array(Tokens::skip_value),
            _ => self.scalar().map(drop),
        }
    }

    /// A string, or a number or truth value as it is written. `null` is empty.
    pub fn scalar(&mut self) -> Parsed<Cow<'a, str>> {
        if self.peek() == Some(b'"') {
            return self.string();
        }
        let rest = &self.text[self.at..];
        let word = &rest
            [..rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count()];
        let value = match word {
            "null" => "",
            "true" | "false" => word,
            _ if word.parse::<f64>().is_ok() => word,
            _ => return Err(Halt::Expected("a string")),
        };
        self.at += word.len();
        Ok(Cow::Borrowed(value))
    }

    fn string(&mut self) -> Parsed<Cow<'a, str>> {
        self.expect(b'"', "a key in double quotes")?;
        let mut value = Cow::Borrowed("");
        loop {
            let rest = &self.text[self.at..];
            let length = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' '));
            let length = length.unwrap_or(rest.len());
            value += &rest[..length];
            self.at += length;
            let (character, length) = match rest.as_bytes()[length..] {
                [] | [b'\\'] => {
                    self.at = self.text.len();
                    return Err(Halt::Expected("the end of the string"));
                }
                [b'"', ..] => {
                    self.at += 1;
                    return Ok(value);
                }
                [first, ..] => escape(&rest.as_bytes()[length..]).unwrap_or_else(|| {
                    self.loose.get_or_insert(self.at);
                    (char::from(first), 1)
                }),
            };
            value.to_mut().push(character);
            self.at += length;
        }
    }
}

/// Where a string ends, given from after its first quotation mark. If not in `bytes`: how many are passed.
///
/// A line that starts with a brace ends it too, so that a line which broke off does not hide the next.
pub(crate) fn string_end(bytes: &[u8]) -> Result<usize, usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr3(b'"', b'\\', b'\n', &bytes[at..]).ok_or(bytes.len())?;
        at += match bytes[at..] {
            [b'"', ..] | [b'\n', b'{', ..] => return Ok(at),
            [b'\\', b'\n', ..] | [b'\n', _, ..] => 1,
            [_, _, ..] => 2,
            _ => return Err(at),
        };
    }
}

/// The bytes that the content of a string stands for.
pub(crate) fn unescape(written: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(written.len());
    Escaping::Json.undo(written, true, &mut text);
    text
}

/// The character that an escape stands for, and the escape's length.
pub(crate) fn escape(input: &[u8]) -> Option<(char, usize)> {
    let unit = |at: usize| {
        let digits = std::str::from_utf8(input.get(at..at + 6)?.strip_prefix(b"\\u")?).ok()?;
        u16::from_str_radix(digits, 16).ok()
    };
    let character = match *input.strip_prefix(b"\\")?.first()? {
        b'u' => {
            let character = char::decode_utf16([unit(0)?, unit(6).unwrap_or(0)]).next()?.ok()?;
            return Some((character, 6 * character.len_utf16()));
        }
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        plain @ (b'"' | b'\\' | b'/') => char::from(plain),
        _ => return None,
    };
    Some((character, 2))
}
