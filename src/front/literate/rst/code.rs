//! The language, options and content of a code directive.

use std::ops::Range;

use super::{Line, Reader, syntax};
use crate::diagnostic::Problem;
use crate::front::literate::document::{Code, CodeLine, Piece};
use crate::text::{Slice, Span};

impl<'a> Reader<'a> {
    /// `argument` is the rest of the directive's line. `body` is all that is indented below it,
    /// and `head` the part of that before the first blank line.
    pub(super) fn code_directive(
        &mut self,
        mut argument: Slice<'a>,
        mut head: Range<usize>,
        body: Range<usize>,
    ) {
        let is_option = |line: &Line<'_>| syntax::field_marker(line.text.text).is_some();
        if argument.is_empty()
            && self.lines[head.clone()].first().is_some_and(|line| !is_option(line))
        {
            argument = self.lines[head.start].text;
            head.start += 1;
        }
        let (language, surplus) = argument.split(char::is_whitespace);
        let mut code = Code {
            language: language.text.to_lowercase(),
            language_span: language.span(),
            lines: Vec::new(),
        };

        let options = &self.lines[head.clone()];
        let continues_option =
            |line: &Line<'_>| is_option(&options[0]) && line.indent > options[0].indent;
        let stray = options.iter().find(|line| !is_option(line) && !continues_option(line));
        let surplus = surplus.trim_start();
        let fault = if !surplus.is_empty() && syntax::field_marker(surplus.text).is_none() {
            Some((surplus, "only the language follows the `::`; options go on lines of their own"))
        } else {
            stray
                .map(|line| (line.text, "leave a blank line between the directive and its content"))
        };
        if let Some((text, fix)) = fault.filter(|_| code.language == self.kind.as_str()) {
            self.document.errors.push((text.span(), Problem::BadDirective(fix)));
        }

        let content = head.end..body.end;
        let margin = match options.iter().find_map(|line| line.text.text.strip_prefix(":dedent:")) {
            None => self.margin(body),
            Some(columns) => match columns.trim().parse() {
                Ok(columns) => self.margin(body).saturating_add(columns),
                Err(_) => self.margin(content.clone()),
            },
        };
        for (index, line) in self.lines[content].iter().enumerate() {
            let blank = CodeLine { pad: 0, span: Span::empty(line.text.start) };
            if index > 0 {
                code.lines.resize(code.lines.len() + line.blanks_before, blank);
            }
            code.lines
                .push(CodeLine { pad: line.indent.saturating_sub(margin), span: line.text.span() });
        }
        self.document.pieces.push(Piece::Code(code));
    }
}
