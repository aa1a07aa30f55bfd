//! Code directives, literal blocks, and malformed attempts at either.

use std::ops::Range;

use super::{Line, Reader, syntax};
use crate::diagnostic::{LeftOut, problem};
use crate::front::literate::document::{Code, CodeLine, Piece, is_definition_language};
use crate::front::literate::left_out::{defined_names, names_kind, opens_block};
use crate::text::{Slice, Span};

impl<'a> Reader<'a> {
    /// `argument` is the rest of the directive's line. `body` is every line that is indented below
    /// the directive, and `head` is the part of `body` before the first blank line.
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
        let directive = self.lines[self.at].text;
        let mut code = Code {
            language: language.text.to_lowercase(),
            language_span: if language.is_empty() { directive.span() } else { language.span() },
            span: Span::new(directive.start, self.lines[body.end - 1].text.end()),
            ..Code::default()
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
        if let Some((text, fix)) = fault {
            code.error = Some((text.span(), problem::bad_directive(fix).error_if(true)));
        }

        let content = head.end..body.end;
        let margin = match options.iter().find_map(|line| line.text.text.strip_prefix(":dedent:")) {
            None => self.margin(body),
            Some(columns) => match columns.trim().parse() {
                Ok(columns) => self.margin(body).saturating_add(columns),
                Err(_) => self.margin(content.clone()),
            },
        };
        // If no blank line follows a directive that names no language, its first line of code is
        // taken for the language.
        if !surplus.is_empty() && argument.start > directive.end() {
            self.warn_if_definitions(head.start - 1..content.end, LeftOut::NoLanguage);
        }
        self.push_code(code, content, margin);
    }

    /// Lines that are shown as they are.
    pub(super) fn literal(&mut self, lines: Range<usize>, language: &str) {
        let (Some(first), Some(last)) =
            (self.lines[lines.clone()].first(), self.lines[lines.clone()].last())
        else {
            return;
        };
        let span = Span::new(first.text.start, last.text.end());
        let code = Code {
            language: language.to_owned(),
            language_span: first.text.span(),
            span,
            ..Code::default()
        };
        self.push_code(code, lines.clone(), self.margin(lines));
    }

    fn push_code(&mut self, mut code: Code, content: Range<usize>, margin: usize) {
        code.column = 2 * self.depth;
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

    /// Warns of a Markdown fence, and of definitions that are not indented under their directive.
    pub(super) fn warn_of_loose_code(&mut self, lines: Range<usize>) {
        let fence =
            self.lines[lines.clone()].iter().find(|line| opens_block(line.text.text, self.kind));
        if let Some(fence) = fence {
            self.document
                .warnings
                .push((fence.text.span(), problem::left_out(self.kind, LeftOut::FenceInRst)));
        }
        let recent = &self.document.pieces[self.document.pieces.len().saturating_sub(8)..];
        let before =
            recent.iter().rfind(|piece| !matches!(piece, Piece::ItemStart(_) | Piece::ItemEnd));
        if matches!(before, Some(Piece::Code(code)) if is_definition_language(&code.language, self.kind))
        {
            self.warn_if_definitions(lines, LeftOut::NotIndented);
        }
    }

    fn warn_if_definitions(&mut self, lines: Range<usize>, reason: LeftOut) {
        let lines = &self.lines[lines];
        // Two words can be a sentence, so a type that is a bare name does not count here.
        let (mut texts, mut has_sure_type) = (Vec::new(), false);
        for line in lines {
            let ty = line.text.text.split_whitespace().next().unwrap_or("");
            has_sure_type |=
                (!ty.is_empty() && !ty.starts_with(char::is_uppercase)) || ty.contains('[');
            texts.push(line.text.text);
        }
        if has_sure_type && defined_names(&texts, self.kind).is_some() {
            self.document
                .warnings
                .push((lines[0].text.span(), problem::left_out(self.kind, reason)));
        }
    }

    /// A directive whose content is not reStructuredText.
    pub(super) fn verbatim_directive(
        &mut self,
        name: &str,
        argument: Slice<'a>,
        head: Range<usize>,
        body: Range<usize>,
    ) {
        let is_source = argument.text.rsplit('.').next() == Some(self.kind.as_str());
        let options = &self.lines[head.clone()];
        let is_meant = match name {
            "code-tab" => names_kind(argument.text, self.kind),
            "include" | "literalinclude" => {
                is_source || options.iter().any(|option| names_kind(option.text.text, self.kind))
            }
            _ => false,
        };
        if is_meant {
            let fix = "put the definition into a `code-block`; no other file is read";
            self.document
                .warnings
                .push((self.lines[self.at].text.span(), problem::bad_directive(fix)));
        }
        match name {
            "parsed-literal" => self.literal(head.end..body.end, ""),
            "math" if argument.is_empty() => self.literal(body, "math"),
            "math" => {
                let line = self.text_line(argument);
                self.document.pieces.push(Piece::Paragraph(vec![line]));
            }
            "csv-table" => self.csv_table(head.clone(), head.end..body.end),
            _ => {}
        }
    }
}
