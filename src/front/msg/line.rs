//! Splits one line of a definition into its words, without validating them.

use crate::text::Slice;

/// One line: what it holds, and the comment that ends it.
pub(crate) struct Line<'a> {
    pub whole: Slice<'a>,
    pub body: Body<'a>,
    /// From the `#` to the end of the line.
    pub comment: Option<Slice<'a>>,
}

pub(crate) enum Body<'a> {
    /// Nothing but spaces.
    Empty,
    /// `---`.
    Separator(Slice<'a>),
    /// Annotations alone, for a field on a later line.
    Annotations(Slice<'a>),
    Declaration(Declaration<'a>),
}

/// The words of a field or constant. Any of them but `ty` may be empty.
#[derive(Clone, Copy)]
pub(crate) struct Declaration<'a> {
    pub annotations: Slice<'a>,
    pub ty: Slice<'a>,
    pub name: Slice<'a>,
    /// Whether `=` follows the name.
    pub constant: bool,
    pub value: Slice<'a>,
}

impl<'a> Line<'a> {
    pub fn read(whole: Slice<'a>) -> Line<'a> {
        let start = whole.trim_start();
        let mut rest = start;
        while rest.text.starts_with('@') {
            rest = word(rest).1;
        }
        let annotations = start.take(rest.start - start.start).trim_end();
        let (ty, rest) = word(rest);
        let ends = rest.is_empty() || rest.text.starts_with('#');
        let (body, rest) = match (annotations.is_empty(), ty.text) {
            (true, "") => (Body::Empty, rest),
            (false, "") => (Body::Annotations(annotations), rest),
            (true, "---") if ends => (Body::Separator(ty), rest),
            _ => {
                let (name, rest) = rest.split(|c| c.is_whitespace() || c == '=' || c == '#');
                let rest = rest.trim_start();
                let constant = rest.text.starts_with('=');
                let rest = rest.skip(usize::from(constant)).trim_start();
                let length = value_length(rest.text, ty.text.ends_with(']'));
                let value = rest.take(length).trim_end();
                let declaration = Declaration { annotations, ty, name, constant, value };
                (Body::Declaration(declaration), rest.skip(length))
            }
        };
        Line { whole, body, comment: (!rest.is_empty()).then_some(rest) }
    }

    /// Whether the line is a comment that starts in column 1.
    pub fn is_flush_comment(&self) -> bool {
        self.whole.text.starts_with('#')
    }
}

/// The first word, and what follows the spaces after it.
pub(super) fn word(text: Slice<'_>) -> (Slice<'_>, Slice<'_>) {
    let (word, rest) = text.split(|c| c.is_whitespace() || c == '#');
    (word, rest.trim_start())
}

/// If `text` starts with a quoted string that is closed, the length of that string with its quotes.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.first().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let mut at = 1;
    while *bytes.get(at)? != quote {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// How much of `text` comes before the comment. A quote hides a `#` only where it opens a value.
fn value_length(text: &str, array: bool) -> usize {
    if array && text.starts_with('[') {
        return array_length(text);
    }
    let ends_value = |&length: &usize| {
        let rest = text[length..].trim_start();
        rest.is_empty() || rest.starts_with('#')
    };
    let from = quoted_length(text).filter(ends_value).unwrap_or(0);
    text[from..].find('#').map_or(text.len(), |at| from + at)
}

fn array_length(text: &str) -> usize {
    let mut rest = &text[1..];
    loop {
        rest = rest.trim_start();
        if rest.starts_with(['"', '\'']) {
            let Some(length) = quoted_length(rest) else {
                return text.len();
            };
            rest = &rest[length..];
            continue;
        }
        match rest.find([',', '#']) {
            Some(at) if rest[at..].starts_with(',') => rest = &rest[at + 1..],
            Some(at) => return text.len() - rest.len() + at,
            None => return text.len(),
        }
    }
}
