//! Holds each block of the definition against the headings above it, with `prose` on or off.

use super::label::{Label, is_among, letters};
use super::members::Members;
use super::walk::title;
use crate::diagnostic::{Problem, problem};
use crate::front::literate::Page;
use crate::front::literate::document::{Heading, Piece};
use crate::front::msg::layout::layout;
use crate::model::Kind;
use crate::text::{Mapped, Span};

/// Where the headings of a page disagree with its definition.
#[derive(Default)]
pub(crate) struct Mismatches {
    /// Each with its span in the page.
    pub warnings: Vec<(Span, Problem)>,
    /// If a `---` is missing, the first definition of the next part, as a span of the definition.
    pub next_part: Option<Span>,
}

/// The nearest headings above a place that name a part, and that announce examples.
#[derive(Clone, Copy, Default)]
struct Context<'a> {
    part: Option<(usize, &'a Heading)>,
    example: Option<&'a Heading>,
}

pub(crate) fn check(page: &Page, input: &Mapped) -> Mismatches {
    let mut found = Mismatches::default();
    let has_example = |piece: &Piece| matches!(piece, Piece::Heading(one) if is_example(one));
    if page.kind == Kind::Msg && !page.document.pieces.iter().any(has_example) {
        return found;
    }
    let parts = layout(input.text());
    let names = page.kind.part_suffixes();
    let members = Members::new(page, input, &parts).with_all_parts(page.kind);
    let blocks = contexts(page, &members);

    // For each block, the part of its first definition, and whether any goes to its heading's part.
    let mut first_parts = vec![None; blocks.len()];
    let mut fits = vec![false; blocks.len()];
    for (index, part) in parts.iter().enumerate() {
        let mut expected = if index == 0 { Some(0) } else { None };
        for member in &part.members {
            let ty = member.declaration.ty;
            let block = page.block_ends.partition_point(|&end| end <= ty.start);
            first_parts[block].get_or_insert(index);
            let Some((headed, _)) = blocks[block].1.part else { continue };
            fits[block] |= headed == index;
            if *expected.get_or_insert(headed) != headed && parts.len() < names.len() {
                found.next_part.get_or_insert(ty.span());
            }
        }
    }
    for (block, &(span, context)) in blocks.iter().enumerate() {
        if let Some(heading) = context.example {
            found.warnings.push((span, problem::example_block(heading.text.trim().into())));
        }
        // With a wrong number of parts there is an error, and no telling where a definition goes.
        if let (Some((_, heading)), Some(part)) = (context.part, first_parts[block]) {
            if !fits[block] && parts.len() == names.len() {
                let problem = problem::wrong_part(heading.text.trim().into(), page.kind, part);
                found.warnings.push((span, problem));
            }
        }
    }
    found
}

/// Each block of the definition: the span of its language, and what its headings say.
fn contexts<'a>(page: &'a Page, members: &Members<'_>) -> Vec<(Span, Context<'a>)> {
    let title = title(&page.document, page.kind, members);
    let mut open: Vec<(usize, Context<'_>)> = Vec::new();
    let mut blocks = Vec::new();
    for piece in &page.document.pieces {
        match piece {
            Piece::Heading(heading) => {
                while open.last().is_some_and(|&(level, _)| level >= heading.level) {
                    open.pop();
                }
                let mut context = open.last().map(|&(_, outer)| outer).unwrap_or_default();
                let text = heading.text.trim();
                if title != Some(heading.span.start) && Label::naming(text, members).is_none() {
                    if let Some(part) = Label::part(text, members) {
                        context.part = Some((part, heading));
                    } else if is_example(heading) {
                        context.example = Some(heading);
                    }
                }
                open.push((heading.level, context));
            }
            Piece::Code(code) if code.language == page.kind.as_str() => {
                let context = open.last().map(|&(_, context)| context).unwrap_or_default();
                blocks.push((code.language_span, context));
            }
            _ => {}
        }
    }
    blocks
}

fn is_example(heading: &Heading) -> bool {
    is_among(&letters(&heading.text), "example examples usage")
}
