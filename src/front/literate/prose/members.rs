//! The members of a page's definition, by name and by block.

use std::collections::HashMap;

use crate::front::literate::Page;
use crate::front::literate::document::Piece;
use crate::front::msg::layout::Part;
use crate::text::{Mapped, Span};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct MemberId {
    pub part: usize,
    pub number: usize,
}

/// A member, and where the page defines it.
struct Located {
    id: MemberId,
    block: Span,
    offset: usize,
}

pub(super) struct Members<'a> {
    /// At most one for each part.
    by_name: HashMap<&'a str, Vec<Located>>,
    /// The first definition of each block.
    firsts: Vec<Option<MemberId>>,
    /// Where each heading starts.
    headings: Vec<usize>,
    pub part_count: usize,
}

impl<'a> Members<'a> {
    pub fn new(page: &Page, input: &Mapped, parts: &[Part<'a>]) -> Members<'a> {
        let document = &page.document;
        let blocks: Vec<Span> = document
            .code_blocks()
            .filter(|code| code.language == page.kind.as_str())
            .map(|code| code.span)
            .collect();
        let headings = document.pieces.iter().filter_map(|piece| match piece {
            Piece::Heading(heading) => Some(heading.span.start),
            _ => None,
        });
        let part_count = parts.len().min(page.kind.part_suffixes().len());
        let mut members = Members {
            by_name: HashMap::new(),
            firsts: vec![None; blocks.len()],
            headings: headings.collect(),
            part_count,
        };
        for (index, part) in parts[..part_count].iter().enumerate() {
            for (number, member) in part.members.iter().enumerate() {
                let (id, ty) = (MemberId { part: index, number }, member.declaration.ty);
                let block = page.block_ends.partition_point(|&end| end <= ty.start);
                members.firsts[block].get_or_insert(id);
                let same = members.by_name.entry(member.declaration.name.text).or_default();
                if same.last().is_none_or(|last| last.id.part != index) {
                    same.push(Located {
                        id,
                        block: blocks[block],
                        offset: input.source_span(ty.span()).start,
                    });
                }
            }
        }
        members
    }

    pub fn first_of_block(&self, block: usize) -> Option<MemberId> {
        self.firsts[block]
    }

    /// The member that a name at the offset `at` means: the one in `part`, else the nearest.
    pub fn named(&self, name: &str, at: usize, part: Option<usize>) -> Option<MemberId> {
        let section = |offset: usize| self.headings.partition_point(|&start| start <= offset);
        let distance = |member: &&Located| {
            let to_block =
                member.block.start.saturating_sub(at).max(at.saturating_sub(member.block.end));
            let sections = section(at).abs_diff(section(member.offset));
            (part != Some(member.id.part), sections, to_block, member.offset.abs_diff(at))
        };
        self.by_name.get(name)?.iter().min_by_key(distance).map(|member| member.id)
    }

    /// The members of this name, if there are several and one block defines them all.
    pub fn in_one_block(&self, name: &str) -> Option<Vec<MemberId>> {
        let same = self.by_name.get(name).filter(|same| same.len() > 1)?;
        let together = same.iter().all(|member| member.block.start == same[0].block.start);
        together.then(|| same.iter().map(|member| member.id).collect())
    }
}
