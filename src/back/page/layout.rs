//! Lays out a plain definition as a Markdown page.
//!
//! Each part is one block, with the source's lines in their order. A comment that is moved out of
//! the block becomes text above the block, or an item in a list of members below it.

use std::collections::HashSet;

use super::choice::{Choices, Placement, text};
use super::markdown;
use crate::back::comment_shape::item_marker;
use crate::front::literate::prose::no_fields;
use crate::front::msg::code_spans::fence;
use crate::front::msg::layout::{Member, Part};
use crate::front::msg::line::Line;
use crate::model::{Interface, Kind};
use crate::text::{Slice, line_start};

pub(crate) struct Page {
    pub text: String,
    pub has_prose: bool,
}

/// A title, and all of the source in one block.
pub(super) fn verbatim(interface: &Interface, source: &str) -> Page {
    let mut writer = Writer::new(interface, source);
    writer.block(&source.split_terminator('\n').collect::<Vec<_>>());
    writer.page
}

pub(super) fn write(
    interface: &Interface,
    source: &str,
    parts: &[Part<'_>],
    choices: &[Choices],
    for_copy: bool,
) -> Page {
    let mut writer = Writer { for_copy, ..Writer::new(interface, source) };
    for (index, (part, suffix)) in parts.iter().zip(interface.kind.part_suffixes()).enumerate() {
        let next = parts.get(index + 1).and_then(|next| next.separator);
        let end = next.map_or(source.len(), |dashes| line_start(source, dashes.start));
        writer.part(part, &choices[index], suffix.trim_start_matches('_'), end);
    }
    if !writer.notes.is_empty() {
        writer.heading("## Notes");
        let notes = markdown::write(&text(&writer.notes), false, false);
        writer.paragraphs(&notes);
    }
    writer.page
}

struct Writer<'a> {
    source: &'a str,
    kind: Kind,
    page: Page,
    /// Whether the page's plain copy must have every word of the source.
    for_copy: bool,
    /// The starts of the comments that have left their block.
    moved: HashSet<usize>,
    /// The comments of parts that have no definitions. They go under a heading "Notes".
    notes: Vec<Slice<'a>>,
    /// How much of the source is on the page.
    written: usize,
}

impl<'a> Writer<'a> {
    fn new(interface: &Interface, source: &'a str) -> Writer<'a> {
        let page = Page { text: format!("# {}\n", interface.name), has_prose: false };
        Writer {
            source,
            kind: interface.kind,
            page,
            for_copy: false,
            moved: HashSet::new(),
            notes: Vec::new(),
            written: 0,
        }
    }

    /// `name` is empty for a message, and `end` is where the part ends in the source.
    fn part(&mut self, part: &Part<'a>, choices: &Choices, name: &str, end: usize) {
        let is_first = part.separator.is_none();
        let opening = self.take(&part.opening, choices.opening);
        if is_first {
            self.paragraphs(&opening);
        }
        if !name.is_empty() {
            self.heading(&format!("## {name}"));
        }
        let is_substantial = opening.iter().any(|line| line.is_empty() || fence(line).is_some());
        let has_fields = part.members.iter().any(|member| !member.declaration.constant);
        let members = if has_fields {
            "Fields"
        } else if part.members.is_empty() {
            "Definition"
        } else {
            "Constants"
        };
        if !is_first && !opening.is_empty() {
            self.paragraphs(&opening);
            // Without a heading, the text would lead up to the block and go to its first member.
            if is_substantial || !part.members.is_empty() {
                self.heading(&format!("### {members}"));
            }
        } else if name.is_empty() && is_substantial {
            self.heading(&format!("## {members}"));
        } else if !name.is_empty() && part.members.is_empty() {
            self.page.text += &format!("\n{}\n", no_fields(name));
        }

        if part.members.is_empty() && !self.for_copy {
            self.moved.extend(part.dropped.iter().map(|(_, comment)| comment.start));
            self.notes.extend(part.dropped.iter().map(|(_, comment)| comment));
        }
        let items: Vec<_> = part
            .members
            .iter()
            .zip(&choices.members)
            .map(|(member, &placement)| self.item(member, placement))
            .collect();
        let lines = self.lines(part, !opening.is_empty(), end);
        // An empty first part needs no block, because the next block starts with the `---`.
        if name.is_empty() || !is_first || !part.members.is_empty() {
            self.block(&lines);
            self.written = end;
        }
        let spaced = items.iter().flatten().any(String::is_empty);
        let items: Vec<_> = items.into_iter().filter(|item| !item.is_empty()).collect();
        self.paragraphs(&if spaced { items.join(&String::new()) } else { items.concat() });
    }

    /// Moves a comment out of its block and returns it as Markdown. A comment that stays in the
    /// block gives no lines.
    fn take(&mut self, comments: &[Slice<'_>], placement: Placement) -> Vec<String> {
        if placement == Placement::Block {
            return Vec::new();
        }
        self.moved.extend(comments.iter().map(|comment| comment.start));
        markdown::write(&text(comments), placement == Placement::Drawing, self.for_copy)
    }

    fn item(&mut self, member: &Member<'_>, placement: Placement) -> Vec<String> {
        let mut lines = self.take(&member.comments, placement);
        let Some(first) = lines.first() else {
            return lines;
        };
        let mut opening = format!("- `{}`:", member.declaration.name.text);
        if fence(first).is_none() && item_marker(first).is_none() {
            opening = format!("{opening} {}", lines.remove(0));
        }
        let indented =
            lines.into_iter().map(|line| if line.is_empty() { line } else { format!("  {line}") });
        std::iter::once(opening).chain(indented).collect()
    }

    /// The source's lines up to `end` that are not on the page yet. Several empty lines in a row
    /// become one.
    fn lines(&self, part: &Part<'_>, has_prose: bool, end: usize) -> Vec<&'a str> {
        let mut lines: Vec<&str> = Vec::new();
        let mut after_moved = false;
        let opening_end = part.opening.last().map_or(0, |last| last.end());
        // The first remaining comment, if it would become the opening comment by mistake.
        let mut exposed = None;
        let stays = |comment: &Slice<'_>| !self.moved.contains(&comment.start);
        if let Some(first) = part.members.first() {
            let touches =
                self.source[first.top()..first.start].lines().all(|line| line.starts_with('#'));
            if first.above > 0 && stays(&first.comments[0]) && !(has_prose && touches) {
                exposed = Some(first.comments[0]);
            }
        }
        for whole in Slice::new(&self.source[self.written..end], self.written).lines() {
            let moved = Line::read(whole).comment.filter(|comment| !stays(comment));
            let line =
                moved.map_or(whole, |comment| whole.take(comment.start - whole.start).trim_end());
            let after_text =
                lines.last().is_some_and(|last| !last.is_empty() && last.trim() != "---");
            // An empty line that only set the moved comment apart is removed too.
            let is_bare = |line: &str| !line.is_empty() && !line.contains('#');
            if moved.is_some()
                && line.is_empty()
                && after_moved
                && matches!(lines[..], [.., above, ""] if is_bare(above))
            {
                lines.pop();
            }
            if moved.is_some() || line.text.contains('#') {
                after_moved = moved.is_some();
            }
            if exposed.is_some_and(|comment| comment.start == whole.start)
                && lines.last() != Some(&"")
            {
                lines.push("");
            }
            if !line.trim().is_empty() {
                // Spaces after the words of an opening comment are part of the IDL.
                lines.push(if whole.start < opening_end && line.text.starts_with('#') {
                    line.text
                } else {
                    line.text.trim_end()
                });
            } else if moved.is_none() && after_text {
                lines.push("");
            }
        }
        if lines.last() == Some(&"") {
            lines.pop();
        }
        lines
    }

    fn heading(&mut self, heading: &str) {
        self.page.text += &format!("\n{heading}\n");
    }

    fn paragraphs(&mut self, lines: &[String]) {
        if !lines.is_empty() {
            self.page.text += &format!("\n{}\n", lines.join("\n"));
            self.page.has_prose = true;
        }
    }

    /// No line of a valid definition starts with a backtick, so none can close the fence.
    fn block(&mut self, lines: &[&str]) {
        let body: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
        self.page.text += &format!("\n```{}\n{body}```\n", self.kind);
    }
}
