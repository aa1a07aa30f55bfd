//! Source text, positions within it, and the map from a tangled text to its page.

mod map;
mod source;

use std::ops::Range;

pub(crate) use map::Mapped;
pub(crate) use source::SourceText;

/// A range of bytes in some text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// Each place in this span where the text has `word` with no other letter or digit around it.
    pub fn words<'a>(self, text: &'a str, word: &'a str) -> impl Iterator<Item = Span> + 'a {
        let (own, is_name) = (self.of(text), |c: char| c.is_alphanumeric() || c == '_');
        own.match_indices(word)
            .filter(move |(at, _)| {
                !own[..*at].ends_with(is_name) && !own[at + word.len()..].starts_with(is_name)
            })
            .map(move |(at, _)| Span::new(self.start + at, self.start + at + word.len()))
    }

    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    pub fn empty(at: usize) -> Span {
        Span::new(at, at)
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }

    /// Whether it starts within one of the spans, which are in order.
    pub fn starts_in(self, spans: &[Span]) -> bool {
        let before = &spans[..spans.partition_point(|span| span.start <= self.start)];
        before.last().is_some_and(|span| self.start < span.end)
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

/// A piece of text that knows where it starts, so that every part cut from it has a span.
#[derive(Clone, Copy)]
pub(crate) struct Slice<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Slice<'a> {
    pub fn new(text: &'a str, start: usize) -> Slice<'a> {
        Slice { text, start }
    }

    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(self) -> Span {
        Span::new(self.start, self.end())
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    pub fn take(self, length: usize) -> Slice<'a> {
        Slice::new(&self.text[..length], self.start)
    }

    pub fn skip(self, length: usize) -> Slice<'a> {
        Slice::new(&self.text[length..], self.start + length)
    }

    /// Splits before the first character that `stop` accepts, or at the end.
    pub fn split(self, stop: fn(char) -> bool) -> (Slice<'a>, Slice<'a>) {
        let at = self.text.find(stop).unwrap_or(self.text.len());
        (self.take(at), self.skip(at))
    }

    pub fn trim_start(self) -> Slice<'a> {
        self.skip(self.text.len() - self.text.trim_start().len())
    }

    pub fn trim_end(self) -> Slice<'a> {
        Slice::new(self.text.trim_end(), self.start)
    }

    pub fn trim(self) -> Slice<'a> {
        self.trim_start().trim_end()
    }

    /// The lines, without their line feeds.
    pub fn lines(self) -> impl Iterator<Item = Slice<'a>> {
        let mut start = self.start;
        self.text.split_terminator('\n').map(move |line| {
            let slice = Slice::new(line, start);
            start += line.len() + 1;
            slice
        })
    }
}

/// The start of the line that holds `offset`.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |at| at + 1)
}

/// Whether a C compiler would join the next line to this one. It does that after a backslash, even
/// one that spaces follow, and after `??/`, the trigraph for a backslash.
pub(crate) fn ends_in_splice(line: &str) -> bool {
    let line = line.trim_end();
    line.ends_with('\\') || line.ends_with("??/")
}

/// The runs of text between the characters that `is_gap` accepts. None of them is empty.
pub(crate) fn split_words(text: &str, is_gap: fn(char) -> bool) -> Vec<&str> {
    let mut words = Vec::new();
    for word in text.split(is_gap) {
        if !word.is_empty() {
            words.push(word);
        }
    }
    words
}

/// The text without the characters that `is_unwanted` accepts.
pub(crate) fn without(text: &str, is_unwanted: fn(char) -> bool) -> String {
    split_words(text, is_unwanted).concat()
}

/// Whether the word is in a list of words that spaces separate.
pub(crate) fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
