//! Notes the `[@enum X]` tags that name no constants.

use std::collections::HashSet;

use super::Notes;
use crate::diagnostic::problem;
use crate::front::msg::layout::Part;
use crate::front::msg::tags::{self, prefixes};
use crate::model::Message;
use crate::text::Span;

impl Notes<'_> {
    /// `message` is the model of `part`.
    pub(super) fn enum_tags(&mut self, part: &Part<'_>, message: &Message) {
        let known: HashSet<&str> =
            message.constants.iter().flat_map(|constant| prefixes(&constant.name)).collect();
        for member in &part.members {
            let prose = member.prose.iter().map(|line| (line.text.as_str(), line.span));
            let comments =
                member.comments.iter().map(|line| (line.text, self.input.source_span(line.span())));
            for (text, line) in prose.chain(comments) {
                for tag in tags::in_line(text) {
                    if tag.name != "enum"
                        || tag.enum_prefixes().any(|prefix| known.contains(prefix))
                    {
                        continue;
                    }
                    let tag = &text[tag.range];
                    // A page may have escaped the brackets, and then the note points at the line.
                    let start =
                        line.of(&self.input.source.text).find(tag).map(|at| line.start + at);
                    let span = start.map_or(line, |start| Span::new(start, start + tag.len()));
                    self.add(span, problem::unknown_enum(tag.into()), Vec::new());
                }
            }
        }
    }
}
