//! Groups comments and definitions as a reader of the file does.
//!
//! `layout` follows ROS, which gives nearly every comment to some definition. Here a definition has
//! only the comments that touch it, and headings and banners stand on their own.

use super::layout::Part;
use crate::text::{Mapped, Slice, Span, line_start};

pub(crate) struct Item<'a> {
    /// The index of the definition in its part, or `None` for a comment on its own.
    pub member: Option<usize>,
    pub comments: Vec<Slice<'a>>,
    /// Whether it starts on the line after the item before it.
    pub touches_previous: bool,
    last_line: usize,
}

/// The items of a part, in order. The comments that start before the offset `summary_end` belong to
/// no definition.
pub(crate) fn items<'a>(input: &Mapped, part: &Part<'a>, summary_end: usize) -> Vec<Item<'a>> {
    let line = |offset: usize| input.source.line_at(input.source_span(Span::empty(offset)).start).0;
    let column = |offset: usize| offset - line_start(input.text(), offset);
    let mut comments = part.opening.clone();
    comments.extend(part.dropped.iter().map(|(_, comment)| comment));
    comments.extend(part.members.iter().flat_map(|member| &member.comments));
    comments.sort_by_key(|comment| comment.start);

    let mut items = Vec::new();
    let mut rest = &comments[..];
    for (index, member) in part.members.iter().enumerate() {
        let before;
        (before, rest) =
            rest.split_at(rest.partition_point(|comment| comment.start < member.start));

        // Count the comments on the definition's own lines, and the comments that are indented
        // below it.
        let declaration = &member.declaration;
        let (mut last_line, indent) =
            (line(declaration.ty.start), column(declaration.annotations.start));
        let mut count = 0;
        for comment in rest {
            let is_alone = input.text()[comment.start - column(comment.start)..comment.start]
                .trim()
                .is_empty();
            if line(comment.start) == last_line + 1 && is_alone && column(comment.start) > indent {
                last_line += 1;
            } else if line(comment.start) > last_line {
                break;
            }
            count += 1;
        }
        let beside;
        (beside, rest) = rest.split_at(count);

        let heads_group = part.members.get(index + 1).is_some_and(|next| {
            line(next.start) == last_line + 1 && next.declaration.constant == declaration.constant
        });
        let (mut free, mut first_line) = (before.len(), line(member.start));
        while !heads_group && free > 0 {
            let comment = before[free - 1];
            let is_banner = comment.text.starts_with("####");
            if line(comment.start) + 1 != first_line || is_banner || comment.start < summary_end {
                break;
            }
            (free, first_line) = (free - 1, first_line - 1);
        }
        add_comments(&mut items, &before[..free], &line);
        let touches_previous = items.last().is_some_and(|last| last.last_line + 1 == first_line);
        items.push(Item {
            member: Some(index),
            comments: [&before[free..], beside].concat(),
            touches_previous,
            last_line,
        });
    }
    add_comments(&mut items, rest, &line);
    items
}

/// Adds an item for each run of comment lines.
fn add_comments<'a>(
    items: &mut Vec<Item<'a>>,
    comments: &[Slice<'a>],
    line: &dyn Fn(usize) -> usize,
) {
    for &comment in comments {
        let last_line = line(comment.start);
        let touches_previous = items.last().is_some_and(|last| last.last_line + 1 == last_line);
        match items.last_mut() {
            Some(run) if touches_previous && run.member.is_none() => {
                run.comments.push(comment);
                run.last_line = last_line;
            }
            _ => items.push(Item {
                member: None,
                comments: vec![comment],
                touches_previous,
                last_line,
            }),
        }
    }
}
