//! Notes on comments that are probably not read as their author meant.

use super::Notes;
use crate::diagnostic::{Dropped, Problem, problem};
use crate::front::msg::layout::Part;
use crate::front::msg::line::{Body, Line};
use crate::model::{Primitive, names};
use crate::text::{Slice, Span, line_start};

/// Words that show that an opening comment is about the whole message.
const ABOUT_THE_WHOLE: &str = "message messages msg service action request response goal result \
    feedback topic definition represents copyright https";

impl Notes<'_> {
    /// Adds a note whose fix puts each text in place of its span. The spans are the definition's.
    fn add_in_block(&mut self, at: Span, note: Problem, mut edits: Vec<(Span, String)>) {
        for (span, _) in &mut edits {
            *span = self.input.source_span(*span);
        }
        self.add(self.input.source_span(at), note, edits);
    }

    /// A line break, and the marks that the containers of a literate file need after it.
    fn line_break(&self, start: usize) -> String {
        let at = self.input.source_span(Span::empty(start)).start;
        let (_, line) = self.input.source.line_at(at);
        format!("\n{}", line.take(at - line.start).text)
    }

    /// One note for each run of comment lines that document nothing.
    pub(super) fn dropped(&mut self, part: &Part<'_>) {
        let text = self.input.text();
        let follows = |(why, above): &(Dropped, Slice<'_>),
                       (next, below): &(Dropped, Slice<'_>)| {
            why == next && above.end() + 1 >= line_start(text, below.start)
        };
        for run in part.dropped.chunk_by(follows) {
            let Some(&(why, noted)) = run.iter().find(|(_, line)| is_documentation(line.text))
            else {
                continue;
            };
            // PX4's own tools read `# TOPICS a b`, and the lines around it explain that.
            let for_a_tool = run.iter().any(|(_, line)| line.text.starts_with("# TOPICS "));
            // With no definition to document, no edit of the comment would help.
            if for_a_tool || (why != Dropped::OnSeparator && part.members.is_empty()) {
                continue;
            }
            let edit = |(_, comment): &(Dropped, Slice<'_>)| {
                let start = line_start(text, comment.start);
                match (why, part.separator) {
                    (Dropped::OnSeparator, Some(dashes)) => {
                        (Span::new(dashes.end(), comment.start), self.line_break(start))
                    }
                    (Dropped::AfterLast, _) => (Span::empty(start), "    ".to_owned()),
                    _ => (Span::new(start, comment.start), String::new()),
                }
            };
            self.add_in_block(noted.span(), problem::dropped(why), run.iter().map(edit).collect());
        }
    }

    /// `type_name` is the message's name. It is empty for the parts of a service or action.
    pub(super) fn opening(&mut self, part: &Part<'_>, type_name: &str) {
        let (Some(last), Some(first)) = (part.opening.last(), part.members.first()) else {
            return;
        };
        if last.end() + 1 != first.start || !first.comments.is_empty() || !first.prose.is_empty() {
            return;
        }
        // After an empty comment line, the last paragraph alone may be meant for the field.
        let gap = part
            .opening
            .iter()
            .rposition(|line| line.text.trim_start_matches('#').trim().is_empty());
        let paragraph = &part.opening[gap.map_or(0, |at| at + 1)..];
        let name = first.declaration.name.text;
        let Some(line) = paragraph.first() else { return };
        if may_be_about(name, paragraph, type_name) {
            let note = problem::opening_touches(name.into());
            let edit = (Span::empty(line.start), self.line_break(line.start));
            self.add_in_block(line.span(), note, vec![edit]);
        }
    }
}

/// Whether an opening comment may be meant for the definition `member`, and not for its type.
fn may_be_about(member: &str, comment: &[Slice<'_>], type_name: &str) -> bool {
    let mut words = Vec::new();
    for line in comment {
        for word in line.text.split(|c: char| !c.is_alphanumeric()) {
            if !word.is_empty() {
                words.push(word.to_lowercase());
            }
        }
    }
    let has = |wanted: &str| {
        let wanted = wanted.to_lowercase();
        words.iter().any(|word| *word == wanted || word.strip_suffix('s') == Some(&wanted))
    };
    if ABOUT_THE_WHOLE.split(' ').any(has) {
        return false;
    }
    let names_the_type =
        names::words(type_name).first().is_some_and(|word| word.len() > 2 && has(word));
    let points_at_itself = words.first().is_some_and(|word| word == "this");
    has("field") || member.split('_').take(8).all(has) || !(names_the_type || points_at_itself)
}

/// Whether a comment is meant for readers: not a rule, a reminder or a definition switched off.
fn is_documentation(comment: &str) -> bool {
    let text = comment.trim_start_matches('#').trim();
    let switched_off = match Line::read(Slice::new(text, 0)).body {
        Body::Declaration(definition) => {
            let ty = definition.ty.split(|c| c == '[' || c == '<').0.text;
            let bare = definition.value.is_empty() && ty.contains('/');
            bare || Primitive::named(ty).is_some()
        }
        _ => false,
    };
    text.contains(char::is_alphabetic) && !switched_off && !text.starts_with("TODO")
}
