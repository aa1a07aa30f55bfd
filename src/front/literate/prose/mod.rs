//! Gives a page's text to the parts and members that it documents: by name, then by position.

mod members;
mod named;
mod passage;
mod walk;

use std::collections::HashMap;

use members::{MemberId, Members};
use passage::{Passage, Text};

use super::Page;
use crate::front::msg::layout::Part;
use crate::text::{Mapped, Slice, Span};

/// What a text documents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    Part(usize),
    Member(MemberId),
}

/// Text that may have missed what it is about. `check` decides which of it deserves a note.
#[cfg_attr(not(feature = "check"), allow(dead_code))]
pub(crate) enum ProseNote {
    /// A heading, list item or table row that opens with a name that no member has. It is
    /// `excused` where it may well list the values of some member.
    UnknownName { span: Span, name: String, excused: bool },
    /// Text that opens with the name of one member, and goes to another or to none.
    OtherMember { span: Span, name: String },
    /// A paragraph that documents nothing, with the heading above it.
    Unattached { span: Span, lines: Vec<String>, heading: Option<(String, Span)> },
    /// The heading of a column that is left out of the rows that name a member.
    Column { span: Span, name: String },
    /// Text in a form that is not read.
    Unread(Span),
}

/// What `migrate` writes under the heading of an empty part. It documents nothing.
pub(crate) fn no_fields(part: &str) -> String {
    format!("The {} has no fields.", part.to_lowercase())
}

pub(super) fn attach(page: &Page, input: &Mapped, parts: &mut [Part<'_>]) -> Vec<ProseNote> {
    let source = &input.source.text;
    let members = Members::new(page, input, parts);
    let (texts, mut prose_notes) = walk::place(page, source, &members);
    prose_notes.extend(page.document.unread.iter().copied().map(ProseNote::Unread));
    let mut passages: HashMap<Target, Vec<Text>> = HashMap::new();
    for (target, text) in texts {
        passages.entry(target).or_default().push(text);
    }

    for (index, part) in parts.iter_mut().enumerate() {
        let mut take = |target| Passage::new(passages.remove(&target).unwrap_or_default());
        let own = take(Target::Part(index));
        for number in 0..part.members.len() {
            let passage = take(Target::Member(MemberId { part: index, number }));
            if number == 0 && (!own.is_empty() || passage.leads_up()) {
                let first = part.members[0].declaration.ty.start;
                let block = page.block_ends.partition_point(|&end| end <= first);
                move_opening_to_first_member(
                    part,
                    block.checked_sub(1).map_or(0, |before| page.block_ends[before]),
                );
            }
            let member = &mut part.members[number];
            member.prose = passage.lines(source, is_unspaced(&member.comments));
            // Only the comment of a message keeps the spaces that end its lines.
            for line in &mut member.prose {
                line.text.truncate(line.text.trim_end().len());
            }
        }
        part.prose = own.lines(source, is_unspaced(&part.opening));
    }
    prose_notes
}

/// Once prose comes before them, the comment lines that stand right above a part's first
/// definition, in its block, no longer open the part. They document that definition.
fn move_opening_to_first_member(part: &mut Part<'_>, block_start: usize) {
    let first = &mut part.members[0];
    if part.opening.last().is_some_and(|last| last.end() + 1 == first.start) {
        let kept = part.opening.partition_point(|line| line.start < block_start);
        first.above += part.opening.len() - kept;
        first.comments.splice(0..0, part.opening.drain(kept..).map(Slice::trim_end));
    }
}

/// Whether some comment has its text right after the `#`.
fn is_unspaced(comments: &[Slice<'_>]) -> bool {
    comments
        .iter()
        .any(|line| line.text.trim_start_matches('#').starts_with(|c| c != ' ' && c != '\t'))
}
