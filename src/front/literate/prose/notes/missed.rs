//! The note `missed-member`: the page names a member, and the text there does not reach it.

use std::collections::HashSet;

use super::{Notes, words};
use crate::diagnostic::problem;
use crate::front::literate::Page;
use crate::front::literate::document::Piece;
use crate::front::literate::prose::Rule;
use crate::front::literate::prose::label::Label;
use crate::front::literate::prose::passage::{Form, Text};
use crate::front::msg::code_spans::backtick_spans;
use crate::text::{Slice, Span};

impl Notes<'_> {
    /// Notes each label that names a member and does not document it, and then one mention of each
    /// other member that has no text. `texts` and the labels that were `taken` are in the order of
    /// the page.
    pub(super) fn missed_members(&mut self, page: &Page, texts: &[&Text], taken: &[Span]) {
        let mut noted = HashSet::new();
        // A text is listed once for each member that it documents.
        for copies in texts.chunk_by(|a, b| a.span.start == b.span.start) {
            for (span, name) in self.labels_in(copies[0]) {
                if !copies.iter().any(|text| self.documents(text, &name)) {
                    self.add(span, problem::missed_member(name.as_str().into()));
                    noted.insert(name);
                }
            }
        }

        let (mut code, mut placed) = (Vec::new(), Vec::new());
        for piece in &page.document.pieces {
            match piece {
                Piece::Code(block) if !matches!(&*block.language, "" | "text") => {
                    code.push(block.span)
                }
                _ => {}
            }
        }
        for text in texts {
            if text.target.is_some() {
                placed.push(text.span);
            }
        }
        let body = Slice::new(self.source, 0).skip(page.document.body_start);
        for line in body.lines() {
            let mut code_spans = backtick_spans(&[line.text]).into_iter().peekable();
            let stars = line.text.find('*').zip(line.text.rfind('*'));
            for word in words(line) {
                let name = word.text.trim_matches('_');
                if !self.is_undocumented(name)
                    || noted.contains(name)
                    || word.span().starts_in(&code)
                {
                    continue;
                }
                // The label documents the member of that name in another part.
                if word.span().starts_in(taken)
                    && self.members.named(name).iter().any(|&id| self.documented[id])
                {
                    continue;
                }
                let at = word.start - line.start;
                while code_spans.next_if(|span| span.end.1 <= at).is_some() {}
                let (before, after) = (&line.text[..at], &line.text[at + word.text.len()..]);
                let is_between_stars = stars.is_some_and(|(first, last)| first < at && at < last);
                let is_in_markup = name != word.text
                    || code_spans.peek().is_some_and(|span| span.start.1 <= at)
                    || (is_between_stars && (before.ends_with('*') || after.starts_with('*')))
                    || (before.ends_with('[')
                        && (after.starts_with("](") || after.starts_with("][")))
                    || (before.ends_with('>') && after.starts_with('<'));
                if is_in_markup || !word.span().starts_in(&placed) {
                    self.add(word.span(), problem::missed_member(name.into()));
                    noted.insert(name.to_owned());
                }
            }
        }
    }

    /// The members that a text's labels name: the cells of a table, or the opening of a paragraph
    /// or list item. A label within the text that another label claimed is part of that text.
    fn labels_in(&self, text: &Text) -> Vec<(Span, String)> {
        let mut labels = Vec::new();
        if text.form == Form::Table {
            for line in &text.lines {
                for cell in line.text.split('|') {
                    labels.push((line.span, Label::naming(cell, self.members)));
                }
            }
        } else if text.form == Form::Paragraph && text.rule != Rule::Label {
            let line = &text.lines[0];
            labels.push((
                line.span,
                Label::opening(&line.text, self.members).map(|(label, _)| label),
            ));
        }
        let mut names = Vec::new();
        for (span, label) in labels {
            if let Some(mut label) = label {
                names.push((span, label.names.remove(0)));
            }
        }
        names
    }
}
