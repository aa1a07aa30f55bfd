//! Splits any text into IDL tokens, without comments. It never fails.

use crate::text::Slice;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Word,
    Number,
    /// With its quotes, and with its `L` if it is wide.
    String,
    Character,
    /// A line that starts with `#`, without a comment that ends it.
    Directive,
    /// `::`, or any other one character.
    Mark,
    /// A string, a character or a comment that is never closed.
    Unclosed,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub class: Class,
    pub slice: Slice<'a>,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.slice.text == text
    }
}

pub(super) fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = Slice::new(text, 0).trim_start();
    while let Some(first) = rest.text.chars().next() {
        let line_end = || rest.text.find('\n').unwrap_or(rest.text.len());
        let (class, length) = match (first, rest.text.as_bytes().get(1)) {
            ('/', Some(b'/')) => (None, line_end()),
            ('/', Some(b'*')) => rest.text[2..]
                .find("*/")
                .map_or((Some(Class::Unclosed), rest.text.len()), |end| (None, end + 4)),
            ('#', _) => (Some(Class::Directive), directive_length(rest.text)),
            ('"' | '\'', _) => quoted(rest.text, 0),
            ('L', Some(b'"' | b'\'')) => quoted(rest.text, 1),
            ('0'..='9', _) | ('.', Some(b'0'..=b'9')) => {
                (Some(Class::Number), number_length(rest.text))
            }
            ('a'..='z' | 'A'..='Z' | '_', _) => (
                Some(Class::Word),
                rest.split(|c| !c.is_ascii_alphanumeric() && c != '_').0.text.len(),
            ),
            (':', Some(b':')) => (Some(Class::Mark), 2),
            _ => (Some(Class::Mark), first.len_utf8()),
        };
        if let Some(class) = class {
            tokens.push(Token { class, slice: rest.take(length) });
        }
        rest = rest.skip(length).trim_start();
    }
    tokens
}

/// An include ends with its file's name, so that a declaration may follow on its line.
fn directive_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_include = text[1..].trim_start_matches([' ', '\t']).starts_with("include");
    let mut in_name = false;
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'\n' => return at,
            b'"' | b'>' if in_name => return at + 1,
            b'"' | b'<' if is_include => in_name = true,
            b'/' if !in_name && matches!(bytes.get(at + 1), Some(b'/' | b'*')) => return at,
            _ => {}
        }
    }
    text.len()
}

/// The class and the length of the literal whose quote is at `start`. A literal that is not closed
/// ends with its line.
fn quoted(text: &str, start: usize) -> (Option<Class>, usize) {
    let bytes = text.as_bytes();
    let mut escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(start + 1) {
        if byte == b'\n' {
            return (Some(Class::Unclosed), at);
        }
        if byte == bytes[start] && !escaped {
            return (Some(if byte == b'"' { Class::String } else { Class::Character }), at + 1);
        }
        escaped = byte == b'\\' && !escaped;
    }
    (Some(Class::Unclosed), text.len())
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_hex = matches!(bytes.get(1), Some(b'x' | b'X'));
    let continues = |at: usize| match bytes[at] {
        b'+' | b'-' => !is_hex && matches!(bytes[at - 1], b'e' | b'E'),
        byte => byte.is_ascii_alphanumeric() || byte == b'.',
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}
