//! Goes through a page in reading order, and decides what each text documents.
//!
//! This file places text by position. `headings` and `labels` place it by name.

mod headings;
mod labels;

use headings::Section;
pub(super) use headings::title;

use super::members::{MemberId, Members};
use super::passage::{Form, Text};
use super::{Finding, Placement, Rule, Target};
use crate::front::literate::Page;
use crate::front::literate::document::{Item, Piece};
use crate::model::Kind;

struct OpenItem<'a> {
    item: &'a Item,
    has_text: bool,
    /// The part that this item names, or that an item around it names.
    part: Option<usize>,
    /// The members that this item or an item around it names, with the depth and the content column
    /// of the item that names them.
    claim: Option<(Vec<MemberId>, (usize, usize))>,
}

struct Walk<'a> {
    source: &'a str,
    kind: Kind,
    members: &'a Members<'a>,
    /// Where the title starts.
    title: Option<usize>,
    /// From the outermost to the innermost.
    sections: Vec<Section>,
    /// Whether a heading other than the title has been passed.
    past_first_section: bool,
    items: Vec<OpenItem<'a>>,
    /// The members that the last term of a Markdown definition list names, and its column.
    term: Option<(Vec<MemberId>, usize)>,
    /// The start of a line that only names a part, such as "Response:". The line is dropped if
    /// labels follow it.
    part_line: Option<usize>,
    blocks_passed: usize,
    /// Where the next block starts, unless a heading comes first.
    next_block: Option<usize>,
    /// The texts since the last block or heading that no name has claimed.
    pending: Vec<Text>,
    /// For the first member of each name, how often that name has been guessed.
    guesses: Vec<usize>,
    placement: Placement,
}

pub(super) fn place(page: &Page, source: &str, members: &Members<'_>) -> Placement {
    let mut walk = Walk {
        source,
        kind: page.kind,
        members,
        title: None,
        sections: Vec::new(),
        past_first_section: false,
        items: Vec::new(),
        term: None,
        part_line: None,
        blocks_passed: 0,
        next_block: None,
        pending: Vec::new(),
        guesses: vec![0; members.all.len()],
        placement: Placement {
            texts: Vec::new(),
            units: vec![None; members.all.len()],
            findings: Vec::new(),
        },
    };
    walk.start(&page.document);
    let pieces = &page.document.pieces;
    let mut next_blocks = vec![None; pieces.len() + 1];
    for index in (0..pieces.len()).rev() {
        next_blocks[index] = match &pieces[index] {
            Piece::Code(code) if code.language == page.kind.as_str() => Some(code.span.start),
            Piece::Heading(_) => None,
            _ => next_blocks[index + 1],
        };
    }
    for (index, piece) in pieces.iter().enumerate() {
        walk.next_block = next_blocks[index];
        match piece {
            Piece::Heading(heading) => walk.heading(heading),
            Piece::ItemStart(item) => {
                let outer = walk.items.last();
                let (part, claim) =
                    outer.map_or((None, None), |outer| (outer.part, outer.claim.clone()));
                walk.items.push(OpenItem { item, has_text: false, part, claim });
            }
            Piece::ItemEnd => drop(walk.items.pop()),
            Piece::Code(code) if code.language == page.kind.as_str() => walk.block(code.span.end),
            _ if walk.section().is_history => {}
            Piece::Paragraph(lines) => walk.paragraph(lines.clone(), pieces.get(index + 1)),
            Piece::Table(table) => walk.table(table),
            Piece::Code(code) => {
                // To CommonMark, the later paragraphs of a term's definition are indented code.
                let is_text = code.opening.is_none() && walk.term.is_some();
                if let Some(text) = Text::of_code(code, source, is_text) {
                    walk.add(text);
                }
            }
        }
    }
    walk.flush();

    // The first section documents the message only if nothing else does.
    let texts = &mut walk.placement.texts;
    if !texts.iter().any(|text| text.rule == Rule::Summary && text.form != Form::Heading) {
        for text in texts {
            if text.rule == Rule::FirstSection {
                text.target = Some(Target::Part(0));
            }
        }
    }
    walk.placement
}

impl Walk<'_> {
    fn give(&mut self, text: Text, target: Option<Target>, rule: Rule) {
        self.placement.texts.push(Text { target, rule, ..text });
    }

    fn give_to_all(&mut self, text: &Text, members: &[MemberId], rule: Rule) {
        for &member in members {
            self.give(text.clone(), Some(Target::Member(member)), rule);
        }
    }

    /// Gives the text to the members that an item or a term around it names. If there are no such
    /// members, the text goes into `pending`.
    fn add(&mut self, mut text: Text) {
        text.depth = self.items.len();
        let mut claim = None;
        if let Some(open) = self.items.last_mut() {
            if !std::mem::replace(&mut open.has_text, true) {
                text.marker = Some((open.item.marker, open.item.column));
            }
            claim = open.claim.clone();
        }
        let column = text.marker.map_or(text.lines[0].column, |(_, column)| column);
        self.term = self.term.take().filter(|(_, own)| column > *own);
        let term = self.term.clone().map(|(members, own)| (members, (0, own + 2)));
        match claim.or(term) {
            Some((members, base)) => {
                self.give_to_all(&Text { base, ..text }, &members, Rule::Label)
            }
            None => self.pending.push(text),
        }
    }

    /// A block of the definition, which ends at the offset `end`.
    fn block(&mut self, end: usize) {
        let item = self.items.last().map(|open| open.item);
        let first = self.members.firsts[self.blocks_passed];
        let section = self.section();
        let mut has_lead = !section.members.is_empty();
        let takes_lead = item.is_some() || !section.takes_all;
        if let (Some(first), true) = (first, takes_lead) {
            let start = item.map_or(0, |item| item.marker.start);
            let lead = self
                .pending
                .split_off(self.pending.partition_point(|text| text.span.start < start));
            for mut text in lead {
                if let Some(item) = item {
                    text.base = (self.items.len(), item.content_column);
                }
                if text.form != Form::Heading {
                    has_lead = true;
                    self.give(text, Some(Target::Member(first)), Rule::Lead);
                }
            }
            // A first section that leads up to a block is not the summary.
            if let Some(section) = self.sections.last_mut() {
                section.is_first = false;
            }
        }
        self.flush();
        self.placement.findings.push(Finding::Block { end, has_lead });
        (self.blocks_passed, self.term) = (self.blocks_passed + 1, None);
        if let Some(open) = self.items.last_mut() {
            open.has_text = true;
        }
    }

    /// Places the text that leads up to no block.
    fn flush(&mut self) {
        let section = self.section();
        let texts = std::mem::take(&mut self.pending);
        if texts.iter().all(|text| text.form == Form::Heading) {
            return;
        }
        for text in texts {
            match section.documents {
                _ if !section.members.is_empty() => {
                    self.give_to_all(&text, &section.members, Rule::Heading)
                }
                Some(part) if section.is_summary => {
                    self.give(text, Some(Target::Part(part)), Rule::Summary)
                }
                Some(part) => self.give(text, Some(Target::Part(part)), Rule::Heading),
                None if section.is_first => self.give(text, None, Rule::FirstSection),
                None => self.give(text, None, Rule::None),
            }
        }
    }
}
