//! A cursor over tokens, with its syntax errors.

use super::UnsupportedIdl;
use super::lexer::{Class, Token};
use crate::diagnostic::{Problem, problem};
use crate::text::{Slice, Span};

/// A typedef lets many fields copy one name, so a name's length is bounded.
const LONGEST_NAME: usize = 1000;

pub(super) type Parsed<T> = Result<T, UnsupportedIdl>;

pub(super) struct Tokens<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    end: Token<'a>,
}

pub(super) fn unsupported_at(span: Span, problem: Problem) -> UnsupportedIdl {
    UnsupportedIdl { span, problem }
}

impl<'a> Tokens<'a> {
    /// `end` is where the text ends.
    pub fn new(tokens: Vec<Token<'a>>, end: usize) -> Tokens<'a> {
        Tokens { tokens, at: 0, end: Token { class: Class::End, slice: Slice::new("", end) } }
    }

    /// The token that is `ahead` tokens after the next one.
    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens.get(self.at + ahead).copied().unwrap_or(self.end)
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek(0);
        self.at += 1;
        token
    }

    /// Takes the next token if it is `text`.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0).is(text);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, mark: &'static str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    /// A leading underscore makes a keyword a name, and is not part of it.
    pub fn name(&mut self) -> Parsed<Slice<'a>> {
        let Token { class, slice } = self.peek(0);
        let name = slice.skip(usize::from(slice.text.starts_with('_')));
        if class != Class::Word || !name.text.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(self.unexpected("a name"));
        }
        if name.text.len() > LONGEST_NAME {
            return Err(self.unsupported("a name of over 1000 characters"));
        }
        self.at += 1;
        Ok(name)
    }

    /// Reads `a::b::c`, and gives its names and its span.
    pub fn scoped_name(&mut self) -> Parsed<(Vec<&'a str>, Span)> {
        let start = self.peek(0).slice.start;
        self.eat("::");
        let mut names = Vec::new();
        loop {
            let name = self.name()?;
            names.push(name.text);
            if !self.eat("::") {
                return Ok((names, Span::new(start, name.end())));
            }
        }
    }

    /// An error that the next token is not `expected`.
    pub fn unexpected(&self, expected: &str) -> UnsupportedIdl {
        let Token { class, slice } = self.peek(0);
        let found = match class {
            Class::End => "the end of the file".to_owned(),
            Class::Unclosed => "a quote or a comment that is never closed".to_owned(),
            _ => format!("`{}`", slice.text),
        };
        unsupported_at(slice.span(), problem::idl_syntax(expected.into(), found.as_str().into()))
    }

    /// The next token starts a construct that ROS does not read.
    pub fn unsupported(&self, construct: &str) -> UnsupportedIdl {
        unsupported_at(self.peek(0).slice.span(), problem::idl_construct(construct.into()))
    }
}
