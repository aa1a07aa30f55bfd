//! The members of a page's definition, by name and by block.

use std::collections::HashMap;

use crate::front::literate::Page;
use crate::front::literate::document::Piece;
use crate::front::msg::layout::Part;
use crate::front::msg::number;
use crate::model::Kind;
use crate::text::{Mapped, Span};

/// A member's index among those of all parts.
pub(super) type MemberId = usize;

/// A member, and where the page defines it.
pub(super) struct Located<'a> {
    pub part: usize,
    /// The default of a field or the value of a constant, without its quotes.
    pub value: &'a str,
    /// That value as a number. It is parsed once, since any number of table rows may be compared
    /// with it.
    pub number: Option<f64>,
    pub block: Span,
    offset: usize,
}

pub(super) struct Members<'a> {
    pub all: Vec<Located<'a>>,
    /// The members with each name, at most one for each part. The name of a member's type has an
    /// entry too, which is empty.
    by_name: HashMap<&'a str, Vec<MemberId>>,
    /// The first definition of each block.
    pub firsts: Vec<Option<MemberId>>,
    /// Where each heading starts.
    headings: Vec<usize>,
    /// `_Request` and so on, for the parts that the definition has.
    suffixes: &'static [&'static str],
}

impl<'a> Members<'a> {
    pub fn new(page: &Page, input: &Mapped, parts: &[Part<'a>]) -> Members<'a> {
        let (mut blocks, mut headings) = (Vec::new(), Vec::new());
        for piece in &page.document.pieces {
            match piece {
                Piece::Code(code) if code.language == page.kind.as_str() => blocks.push(code.span),
                Piece::Heading(heading) => headings.push(heading.span.start),
                _ => {}
            }
        }
        let suffixes = page.kind.part_suffixes();
        let suffixes = &suffixes[..parts.len().min(suffixes.len())];
        let firsts = vec![None; blocks.len()];
        let mut members =
            Members { all: Vec::new(), by_name: HashMap::new(), firsts, headings, suffixes };
        for (part, own) in parts[..suffixes.len()].iter().enumerate() {
            for member in &own.members {
                let (id, declaration) = (members.all.len(), member.declaration);
                let block = page.block_ends.partition_point(|&end| end <= declaration.ty.start);
                members.firsts[block].get_or_insert(id);
                members.by_name.entry(base_type(declaration.ty.text)).or_default();
                let same = members.by_name.entry(declaration.name.text).or_default();
                if same.last().is_none_or(|&last| members.all[last].part != part) {
                    same.push(id);
                }
                let offset = input.source_span(declaration.ty.span()).start;
                members.all.push(Located {
                    part,
                    value: declaration.value.text.trim_matches(['"', '\'']),
                    number: number::float(declaration.value.text),
                    block: blocks[block],
                    offset,
                });
            }
        }
        members
    }

    /// Also knows the names of the parts that the definition lacks.
    pub fn with_all_parts(self, kind: Kind) -> Members<'a> {
        Members { suffixes: kind.part_suffixes(), ..self }
    }

    /// The members with this name.
    pub fn named(&self, name: &str) -> &[MemberId] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, name: &str) -> bool {
        !self.named(name).is_empty()
    }

    /// Whether the word is the type of some member, with or without its package and brackets.
    pub fn has_type(&self, word: &str) -> bool {
        let base = base_type(word);
        !base.is_empty() && self.by_name.get(base).is_some_and(Vec::is_empty)
    }

    /// Whether the name of a part occurs anywhere in the text.
    pub fn mentions_part(&self, text: &str) -> bool {
        self.suffixes.iter().any(|suffix| {
            suffix.len() > 1
                && text.to_ascii_lowercase().contains(&suffix[1..].to_ascii_lowercase())
        })
    }

    /// The part that `Response`, `response` or `SetBool_Response` stands for.
    pub fn part_named(&self, word: &str) -> Option<usize> {
        let is_struct = word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        let word = match word.rsplit_once(['_', '.']) {
            Some((_, last)) if is_struct => last,
            _ => word,
        };
        self.suffixes
            .iter()
            .position(|suffix| suffix.len() > 1 && suffix[1..].eq_ignore_ascii_case(word))
    }

    /// The member with this name whose block is nearest to the offset `at`.
    pub fn nearest(&self, name: &str, at: usize) -> Option<MemberId> {
        let mut best = None;
        for &id in self.named(name) {
            let Located { block, offset, .. } = self.all[id];
            let to_block = block.start.saturating_sub(at).max(at.saturating_sub(block.end));
            let distance =
                [self.section(at).abs_diff(self.section(offset)), to_block, offset.abs_diff(at)];
            if best.is_none_or(|(_, least)| distance < least) {
                best = Some((id, distance));
            }
        }
        Some(best?.0)
    }

    /// The member with this name, if it alone is defined under the same heading as the offset `at`.
    pub fn only_in_section(&self, name: &str, at: usize) -> Option<MemberId> {
        let mut here = Vec::new();
        for &id in self.named(name) {
            if self.section(self.all[id].offset) == self.section(at) {
                here.push(id);
            }
        }
        if here.len() == 1 { Some(here[0]) } else { None }
    }

    pub fn are_in_one_block(&self, ids: &[MemberId]) -> bool {
        ids.iter().all(|&id| self.all[id].block.start == self.all[ids[0]].block.start)
    }

    /// How many headings start at or before the offset.
    pub fn section(&self, offset: usize) -> usize {
        self.headings.partition_point(|&start| start <= offset)
    }
}

/// `Pose` for `geometry_msgs/Pose[]`.
fn base_type(ty: &str) -> &str {
    let base = ty.split(['[', '<']).next().unwrap_or("");
    let is_message = |name: &&str| name.starts_with(char::is_uppercase);
    base.rsplit(['/', '.']).next().filter(is_message).unwrap_or("")
}
