//! Lays out a plain definition as a Markdown page.
//!
//! The page keeps the source's lines in their order. It cuts them into blocks, and takes out the
//! comments that become prose.

use std::collections::HashSet;

use super::prose::{self, Prose};
use crate::front::msg::layout::{Member, Part, layout};
use crate::front::msg::line::Line;
use crate::model::{Interface, Kind};
use crate::text::{Slice, line_start};

pub(crate) struct Page {
    pub text: String,
    pub has_prose: bool,
}

/// A title, and all of the source in one block.
pub(super) fn verbatim(interface: &Interface, source: &str) -> Page {
    let lines: Vec<&str> = source.split_terminator('\n').collect();
    Page {
        text: format!("# {}\n{}", interface.name, fenced(interface.kind, &lines)),
        has_prose: false,
    }
}

pub(super) fn with_prose(interface: &Interface, source: &str) -> Page {
    let page = Page { text: format!("# {}\n", interface.name), has_prose: false };
    let mut writer =
        Writer { source, kind: interface.kind, page, moved: HashSet::new(), written: 0 };
    let parts = layout(source);
    for (index, (part, suffix)) in parts.iter().zip(interface.kind.part_suffixes()).enumerate() {
        let next = parts.get(index + 1).and_then(|next| next.separator);
        let end = next.map_or(source.len(), |dashes| line_start(source, dashes.start));
        writer.part(part, suffix.trim_start_matches('_'), end);
    }
    writer.page
}

struct Writer<'a> {
    source: &'a str,
    kind: Kind,
    page: Page,
    /// The starts of the comments that have become prose.
    moved: HashSet<usize>,
    /// How much of the source is on the page.
    written: usize,
}

/// What the block that is being filled is about.
#[derive(Clone, Copy, PartialEq)]
enum Topic {
    /// No prose leads up to it.
    Nothing,
    /// One definition, whose comment stood beside it.
    One,
    /// The lines under a comment, as far as the next empty line.
    Group,
}

impl<'a> Writer<'a> {
    /// `name` is empty for a message, and `end` is where the part ends in the source.
    fn part(&mut self, part: &Part<'a>, name: &str, end: usize) {
        let mut summarised = false;
        let mut keep_apart = part.separator.is_none();
        if let Some(last) = part.opening.last().filter(|_| part.separator.is_none()) {
            if let Some(summary) = prose::summary(&part.opening) {
                self.paragraphs(summary, &part.opening);
                summarised = true;
            }
            if !self.moved.contains(&last.start) {
                self.block(last.end(), false);
            }
        }
        let has_fields = part.members.iter().any(|member| !member.declaration.constant);
        match name {
            "" if part.members.is_empty() => {}
            "" => self.heading(if has_fields { "Fields" } else { "Constants" }),
            _ => self.heading(name),
        }

        if part.members.is_empty() && self.unwritten(end).is_empty() {
            if !name.is_empty() {
                self.page.text += &format!("\nThe {} has no fields.\n", name.to_lowercase());
            }
            // A page needs one block, if only an empty one.
            if !name.is_empty() || self.written > 0 {
                self.written = end;
                return;
            }
        }

        let mut topic = Topic::Nothing;
        for (index, member) in part.members.iter().enumerate() {
            let lead = self.lead(&part.members, index);
            if index == 0 && part.separator.is_none() {
                // A comment that stays would open the file, unless it follows prose and touches
                // its definition.
                let above = &self.source[member.top()..member.start];
                let touches = above.lines().all(|line| line.starts_with('#'));
                keep_apart = !(touches && (summarised || lead.is_some()));
            } else if let (0, Some(last), Some(_)) = (index, part.opening.last(), &lead) {
                // The part's own comment comes before the prose of its first definition.
                self.block(last.end(), false);
            }
            let apart = self.follows_gap(member);
            let ends_topic = match topic {
                Topic::Nothing => false,
                Topic::One => apart || !member.declaration.constant,
                Topic::Group => apart,
            };
            let in_run = member.declaration.constant
                && index > 0
                && part.members[index - 1].declaration.constant;
            if index > 0 && (lead.is_some() || (ends_topic && !in_run)) {
                self.block(member.top(), std::mem::take(&mut keep_apart));
                topic = Topic::Nothing;
            }
            if let Some(lead) = lead {
                self.paragraphs(lead, &member.comments);
                topic = if member.above > 0 { Topic::Group } else { Topic::One };
            }
        }
        self.block(end, keep_apart);
    }

    /// The prose that leads up to a definition, which then starts a block.
    fn lead(&self, members: &[Member<'a>], index: usize) -> Option<Prose> {
        let member = &members[index];
        let constant = |member: &&Member<'_>| member.declaration.constant;
        if member.declaration.constant {
            let before = members[..index].last().filter(constant);
            let after = members.get(index + 1).filter(constant);
            // Only a comment that heads several constants of its own may cut into a run.
            let heads_group = member.above > 0
                && after.is_some_and(|next| next.above == 0)
                && (before.is_none() || self.follows_gap(member));
            let belongs_to_field = index > 0 && member.above == 0 && !self.follows_gap(member);
            if !heads_group && (before.is_some() || after.is_some() || belongs_to_field) {
                return None;
            }
        }
        if member.above == 0 && self.is_under_comment(members, index) {
            return None;
        }
        prose::lead(member)
    }

    /// Whether a comment stands over the few adjacent lines that this definition is among.
    fn is_under_comment(&self, members: &[Member<'a>], index: usize) -> bool {
        const LARGEST_GROUP: usize = 12;
        for at in (0..index).rev().take(LARGEST_GROUP) {
            if self.follows_gap(&members[at + 1]) {
                return false;
            }
            if members[at].above > 0 {
                return true;
            }
        }
        false
    }

    fn follows_gap(&self, member: &Member<'_>) -> bool {
        let top = member.top();
        top > 0 && self.source[line_start(self.source, top - 1)..top].trim().is_empty()
    }

    fn heading(&mut self, text: &str) {
        self.page.text += &format!("\n## {text}\n");
    }

    fn paragraphs(&mut self, prose: Prose, comments: &[Slice<'_>]) {
        self.moved.extend(comments[..prose.comments].iter().map(|comment| comment.start));
        self.page.text += &format!("\n{}\n", prose.markdown);
        self.page.has_prose = true;
    }

    /// The lines up to `end` that are not on the page yet, without runs of empty ones.
    fn unwritten(&self, end: usize) -> Vec<&'a str> {
        let mut lines: Vec<&str> = Vec::new();
        for whole in Slice::new(&self.source[self.written..end], self.written).lines() {
            let moved =
                Line::read(whole).comment.filter(|comment| self.moved.contains(&comment.start));
            let line =
                moved.map_or(whole, |comment| whole.take(comment.start - whole.start).trim_end());
            if !line.trim().is_empty() {
                // Spaces at the end of an opening comment are part of the IDL.
                lines.push(if line.text.starts_with('#') {
                    line.text
                } else {
                    line.text.trim_end()
                });
            } else if moved.is_none() && lines.last().is_some_and(|last| !last.is_empty()) {
                lines.push("");
            }
        }
        if lines.last() == Some(&"") {
            lines.pop();
        }
        lines
    }

    /// Writes the source up to `end` as one block. With `keep_apart`, a comment does not start it.
    fn block(&mut self, end: usize, keep_apart: bool) {
        let mut lines = self.unwritten(end);
        if keep_apart && lines.first().is_some_and(|line| line.starts_with('#')) {
            lines.insert(0, "");
        }
        // A definition that stands alone has nothing left to line up with.
        let alone = match lines[..] {
            [line] if !line.contains('#') => line.trim().split_once(char::is_whitespace),
            _ => None,
        };
        self.page.text += &match alone {
            Some((ty, rest)) => fenced(self.kind, &[&format!("{ty} {}", rest.trim_start())]),
            None => fenced(self.kind, &lines),
        };
        self.written = end;
    }
}

/// No line of a valid definition starts with a backtick, so none can close the fence.
fn fenced(kind: Kind, lines: &[&str]) -> String {
    let body: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
    format!("\n```{kind}\n{body}```\n")
}
