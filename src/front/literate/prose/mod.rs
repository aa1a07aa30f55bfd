//! Gives a page's text to the parts and members that it documents: by name, then by position.

mod label;
mod members;
#[cfg(feature = "check")]
pub(crate) mod notes;
mod passage;
pub(super) mod sections;
mod table;
mod walk;

use members::{MemberId, Members};
use passage::{Passage, Text};

use super::Page;
use crate::front::msg::layout::Part;
use crate::text::{Mapped, Slice, Span};

/// What a text documents.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Part(usize),
    Member(MemberId),
}

/// The rule that placed a text.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// A list item, term, reST field or table row names its member.
    Label,
    /// The text is under the heading of a member or a part.
    Heading,
    /// The text leads up to a block.
    Lead,
    /// The text is under the title, or under a heading such as "Overview".
    Summary,
    /// The text is in the first section, which becomes the summary if the page has no other
    /// summary.
    FirstSection,
    /// The text documents nothing.
    None,
}

/// Where the text of a page goes.
struct Placement {
    texts: Vec<Text>,
    /// For each member, the unit that a label gives it, and the span of that label.
    units: Vec<Option<(String, Span)>>,
    findings: Vec<Finding>,
}

/// A list or table, as the start of its section and its depth.
type List = (usize, usize);

/// Something that the walk through the page saw, and that `check` may turn into a note.
enum Finding {
    /// A label in a list, a table or a heading was taken.
    NamesMember(List, Span),
    NoMember {
        span: Span,
        label: String,
        kind: LabelKind,
    },
    /// Two parts have the name, and nothing says which is meant.
    Guess {
        span: Span,
        name: String,
        part: usize,
    },
    /// A column that is left out of the rows that name a member.
    Column {
        span: Span,
        name: String,
    },
    /// A block of the definition: where it ends, and whether text leads up to it.
    Block {
        end: usize,
        has_lead: bool,
    },
}

enum LabelKind {
    Heading {
        is_code: bool,
    },
    /// The opening of a list item, in words without markup.
    Words,
    Listed {
        list: List,
        may_list_values: bool,
    },
}

/// What `migrate` writes under the heading of an empty part. It documents nothing.
pub(crate) fn no_fields(part: &str) -> String {
    format!("The {} has no fields.", part.to_lowercase())
}

/// The offset of the page's title, unless the page has none or has it in its front matter.
#[cfg(feature = "rust")]
pub(crate) fn title(page: &Page, input: &Mapped, parts: &[Part<'_>]) -> Option<usize> {
    walk::title(&page.document, page.kind, &Members::new(page, input, parts))
}

pub(super) fn attach(page: &Page, input: &Mapped, parts: &mut [Part<'_>]) {
    let source = &input.source.text;
    let members = Members::new(page, input, parts);
    let Placement { texts, units, .. } = walk::place(page, source, &members);
    // The texts of each member, followed by the texts of each part.
    let mut passages = vec![Vec::new(); units.len() + parts.len()];
    for text in texts {
        match text.target {
            Some(Target::Member(id)) => passages[id].push(text),
            Some(Target::Part(part)) => passages[units.len() + part].push(text),
            None => {}
        }
    }

    let mut id = 0;
    for index in 0..parts.len().min(page.kind.part_suffixes().len()) {
        let part = &mut parts[index];
        let own = Passage::new(std::mem::take(&mut passages[units.len() + index]));
        for number in 0..part.members.len() {
            let mut passage = Passage::new(std::mem::take(&mut passages[id]));
            if number == 0 && (!own.is_empty() || passage.leads_up()) {
                let first = part.members[0].declaration.ty.start;
                let block = page.block_ends.partition_point(|&end| end <= first);
                move_opening_to_first_member(
                    part,
                    block.checked_sub(1).map_or(0, |before| page.block_ends[before]),
                );
            }
            let member = &mut part.members[number];
            if let Some((unit, span)) = &units[id] {
                passage.add_unit(unit, *span, &member.comments);
            }
            member.prose = passage.lines(source, is_unspaced(&member.comments));
            // Only the comment of a message keeps the spaces that end its lines.
            for line in &mut member.prose {
                line.text.truncate(line.text.trim_end().len());
            }
            id += 1;
        }
        part.prose = own.lines(source, is_unspaced(&part.opening));
    }
}

/// The comment lines at the top of a part normally document the whole part. But if the page has
/// prose before them, and they stand right above the first definition in the same block, they
/// document that definition.
fn move_opening_to_first_member(part: &mut Part<'_>, block_start: usize) {
    let first = &mut part.members[0];
    if part.opening.last().is_some_and(|last| last.end() + 1 == first.start) {
        let kept = part.opening.partition_point(|line| line.start < block_start);
        first.above += part.opening.len() - kept;
        let mut comments = part.opening.split_off(kept);
        for comment in &mut comments {
            *comment = comment.trim_end();
        }
        comments.append(&mut first.comments);
        first.comments = comments;
    }
}

/// Whether some comment has its text right after the `#`.
fn is_unspaced(comments: &[Slice<'_>]) -> bool {
    for line in comments {
        if !matches!(line.text.trim_start_matches('#').as_bytes(), [] | [b' ' | b'\t', ..]) {
            return true;
        }
    }
    false
}
