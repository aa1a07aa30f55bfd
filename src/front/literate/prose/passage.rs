//! The text that documents one part or member, and its form as the lines of a comment.

use super::{Rule, Target};
use crate::front::literate::document::{Code, TextLine};
use crate::front::msg::code_spans::{fence, fence_around};
use crate::front::msg::layout::ProseLine;
use crate::sort::sort_by;
use crate::text::{Slice, Span};

/// Deeper indentation shows nothing more, and would make the text grow faster than its page.
const WIDEST_INDENT: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Paragraph,
    /// The heading of a subsection, which is only worth having with text under it.
    Heading,
    Table,
    Code,
}

/// A paragraph, a table or an example.
#[derive(Clone)]
pub(super) struct Text {
    pub form: Form,
    pub lines: Vec<TextLine>,
    pub span: Span,
    /// How many list items the text is nested in.
    pub depth: usize,
    /// If the text opens a list item, that item's marker and the marker's column.
    pub marker: Option<(Span, usize)>,
    /// The depth and column of the list item that is given to the same target as a whole.
    pub base: (usize, usize),
    pub target: Option<Target>,
    pub rule: Rule,
}

impl Text {
    /// `lines` must not be empty.
    pub fn new(form: Form, lines: Vec<TextLine>) -> Text {
        let span = Span::new(lines[0].span.start, lines[lines.len() - 1].span.end);
        Text {
            form,
            lines,
            span,
            depth: 0,
            marker: None,
            base: (0, 0),
            target: None,
            rule: Rule::None,
        }
    }

    /// An example keeps its fences. A `text` block loses them, so that it reads like a drawing in a
    /// comment.
    pub fn of_code(code: &Code, source: &str, is_text: bool) -> Option<Text> {
        let line = |text: String, span| TextLine { text, column: code.column, span };
        let mut lines = Vec::new();
        for own in &code.lines {
            lines.push(line(" ".repeat(own.pad) + own.span.of(source), own.span));
        }
        if code.language != "text" && !is_text {
            let opening = match code.opening {
                Some(opening) => opening.of(source).to_owned(),
                None => {
                    let mut body = String::new();
                    for line in &lines {
                        body += &line.text;
                        body.push('\n');
                    }
                    fence_around(&body) + &code.language
                }
            };
            lines.push(line(
                fence(&opening).unwrap_or("```").to_owned(),
                Span::empty(code.span.end),
            ));
            lines.insert(0, line(opening, code.language_span));
        }
        (!lines.is_empty()).then(|| Text { span: code.span, ..Text::new(Form::Code, lines) })
    }
}

pub(super) struct Passage(Vec<Text>);

impl Passage {
    pub fn new(mut texts: Vec<Text>) -> Passage {
        sort_by(&mut texts, |a, b| a.span.start.cmp(&b.span.start));
        while texts.last().is_some_and(|last| last.form == Form::Heading) {
            texts.pop();
        }
        Passage(texts)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether some of the text stands with the member's block, and not in a list or table of
    /// members.
    pub fn leads_up(&self) -> bool {
        self.0.iter().any(|text| text.rule != Rule::Label)
    }

    /// Ends the first paragraph with the unit in brackets, unless the text or a comment already has
    /// the unit.
    pub fn add_unit(&mut self, unit: &str, span: Span, comments: &[Slice<'_>]) {
        // In a code span, no part of a cell such as `rad [NED]` is taken for the unit.
        let unit =
            if unit.contains(['[', ']']) { format!("(`{unit}`)") } else { format!("[{unit}]") };
        let has_it = |text: &Text| text.lines.iter().any(|line| line.text.contains(&unit));
        if self.0.iter().any(has_it) || comments.iter().any(|comment| comment.text.contains(&unit))
        {
            return;
        }
        let first = self.0.first_mut().filter(|text| text.form == Form::Paragraph);
        match first.and_then(|text| text.lines.last_mut()) {
            Some(line) => line.text = format!("{} {unit}", line.text.trim_end()),
            None => self.0.insert(
                0,
                Text::new(Form::Paragraph, vec![TextLine { text: unit, column: 0, span }]),
            ),
        }
    }

    /// The lines have the same margin as the `#` comments that they will join.
    pub fn lines(&self, source: &str, unspaced: bool) -> Vec<ProseLine> {
        // Without a space, a `#` that starts the text would be taken for a comment mark.
        let line = |text: String, span| {
            let tight = text.is_empty() || (unspaced && !text.starts_with('#'));
            ProseLine { text: if tight { text } else { format!(" {text}") }, span }
        };
        let mut lines = Vec::new();
        let mut previous: Option<&Text> = None;
        for text in &self.0 {
            let in_list = text.depth > text.base.0;
            let indent = |column: usize| {
                if in_list { column.saturating_sub(text.base.1).min(WIDEST_INDENT) } else { 0 }
            };
            let mut marker = text.marker.filter(|(marker, _)| in_list && marker.start < marker.end);
            if let Some(previous) = previous.replace(text) {
                let between = source.get(previous.span.end..text.span.start).unwrap_or("\n\n");
                let may_touch = marker.is_some()
                    || [previous.form, text.form]
                        .iter()
                        .any(|form| matches!(form, Form::Code | Form::Table));
                if !may_touch || between.matches('\n').nth(1).is_some() {
                    lines.push(line(String::new(), Span::empty(previous.span.end)));
                }
            }
            for own in &text.lines {
                let mut prefix = String::new();
                if let Some((marker, column)) = marker.take() {
                    prefix = " ".repeat(indent(column)) + marker.of(source);
                    // A fence is recognised only at the start of a line.
                    if text.form == Form::Code {
                        lines.push(line(std::mem::take(&mut prefix), marker));
                    } else {
                        prefix.push(' ');
                    }
                }
                let width = if own.text.is_empty() { 0 } else { indent(own.column) };
                lines.push(line(format!("{prefix:width$}{}", own.text), own.span));
            }
        }
        lines
    }
}
