//! Goes through a page in reading order, and decides what each text documents.

use std::collections::{HashMap, HashSet};

use super::members::{MemberId, Members};
use super::named::{Columns, item_opening, opening_code};
use super::passage::{Form, Text};
use super::{ProseNote, Target, no_fields};
use crate::front::literate::Page;
use crate::front::literate::document::{Heading, Item, Piece, Table, TextLine, bare};
use crate::model::Kind;
use crate::model::names::Naming;
use crate::text::Span;

/// What a heading makes of the text under it.
#[derive(Clone, Copy, Default)]
struct Section<'a> {
    heading: Option<&'a Heading>,
    /// What gets the text that leads up to no block.
    target: Option<Target>,
    /// Whether the target also gets the text that does.
    takes_all: bool,
    /// Whether the target is the message's summary, which ends at the first block.
    is_summary: bool,
    /// The part whose heading it is under.
    part: Option<usize>,
}

struct OpenItem<'a> {
    item: &'a Item,
    has_text: bool,
    /// The member that it or an item around it names, with that item and its depth.
    claim: Option<(MemberId, usize, &'a Item)>,
}

struct Walk<'a> {
    source: &'a str,
    kind: Kind,
    members: &'a Members<'a>,
    title: Option<usize>,
    /// From the outermost to the innermost.
    sections: Vec<Section<'a>>,
    items: Vec<OpenItem<'a>>,
    blocks_passed: usize,
    /// The texts since the last block or heading that no name has claimed.
    pending: Vec<Text>,
    placed: Vec<(Target, Text)>,
    /// How often each name has been listed.
    listed: HashMap<String, usize>,
    /// The lists that name a member, each as the start of its section and its depth.
    naming_lists: HashSet<(usize, usize)>,
    /// Each with its list, if it is in one.
    prose_notes: Vec<(ProseNote, Option<(usize, usize)>)>,
}

pub(super) fn place(
    page: &Page,
    source: &str,
    members: &Members<'_>,
) -> (Vec<(Target, Text)>, Vec<ProseNote>) {
    let mut walk = Walk {
        source,
        kind: page.kind,
        members,
        title: None,
        sections: Vec::new(),
        items: Vec::new(),
        blocks_passed: 0,
        pending: Vec::new(),
        placed: Vec::new(),
        listed: HashMap::new(),
        naming_lists: HashSet::new(),
        prose_notes: Vec::new(),
    };
    walk.title = walk.find_title(&page.document.pieces);
    for piece in &page.document.pieces {
        match piece {
            Piece::Heading(heading) => walk.heading(heading),
            Piece::Paragraph(lines) => walk.paragraph(lines.clone()),
            Piece::Table(table) => walk.table(table),
            Piece::ItemStart(item) => {
                let claim = walk.items.last().and_then(|outer| outer.claim);
                walk.items.push(OpenItem { item, has_text: false, claim });
            }
            Piece::ItemEnd => drop(walk.items.pop()),
            Piece::Code(code) if code.language == page.kind.as_str() => walk.block(),
            Piece::Code(code) => {
                Text::of_code(code, source).into_iter().for_each(|text| walk.add(text))
            }
        }
    }
    walk.flush();
    let Walk { placed, prose_notes, naming_lists, .. } = walk;
    let prose_notes = prose_notes.into_iter().map(|(mut prose_note, list)| {
        if let ProseNote::UnknownName { excused, .. } = &mut prose_note {
            *excused &= list.is_none_or(|list| !naming_lists.contains(&list));
        }
        prose_note
    });
    (placed, prose_notes.collect())
}

fn is_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.trim_end_matches(':').eq_ignore_ascii_case(word))
}

fn is_about_members(heading: &Heading) -> bool {
    is_any(&heading.text, &["Fields", "Constants", "Members", "Definition"])
}

fn could_be_member(name: &str) -> bool {
    Naming::Field.accepts(name) || Naming::Constant.accepts(name)
}

impl<'a> Walk<'a> {
    /// Where the title starts: the first heading of the highest level before any block, or else
    /// the first heading there if it has no meaning of its own.
    fn find_title(&self, pieces: &[Piece]) -> Option<usize> {
        let is_block = |piece: &Piece| matches!(piece, Piece::Code(code) if code.language == self.kind.as_str());
        let mut headings =
            pieces.iter().take_while(|piece| !is_block(piece)).filter_map(|piece| match piece {
                Piece::Heading(heading) => Some(heading),
                _ => None,
            });
        let is_free = |heading: &&Heading| {
            self.members.named(&heading.text, 0, None).is_none()
                && self.part_named(&heading.text).is_none()
                && !is_about_members(heading)
        };
        let top = headings.clone().find(|heading| heading.level == 1);
        top.or_else(|| headings.next().filter(is_free)).map(|title| title.span.start)
    }

    fn part_named(&self, heading: &str) -> Option<usize> {
        let suffixes = &self.kind.part_suffixes()[..self.members.part_count];
        suffixes.iter().position(|suffix| {
            suffix.strip_prefix('_').is_some_and(|name| is_any(heading, &[name]))
        })
    }

    fn section(&self) -> Section<'a> {
        let section = self.sections.last().copied().unwrap_or_default();
        if section.is_summary && self.blocks_passed > 0 {
            Section { target: None, takes_all: false, ..section }
        } else {
            section
        }
    }

    fn heading(&mut self, heading: &'a Heading) {
        self.flush();
        let is_title = |one: &Heading| self.title == Some(one.span.start);
        let is_over = |open: &Section<'_>| {
            open.heading.is_some_and(|open| open.level >= heading.level || is_title(open))
        };
        while self.sections.last().is_some_and(is_over) {
            self.sections.pop();
        }
        let (outer, name) = (self.section(), heading.text.trim());
        let taking = |target, is_summary| Section {
            target: Some(target),
            takes_all: true,
            is_summary,
            ..outer
        };
        let is_overview = is_any(name, &["Overview", "Description", "Summary"]);
        let section = if is_title(heading) {
            taking(Target::Part(0), true)
        } else if let Some(member) = self.members.named(name, heading.span.start, outer.part) {
            taking(Target::Member(member), false)
        } else if let Some(part) = self.part_named(name) {
            Section { target: Some(Target::Part(part)), part: Some(part), ..Section::default() }
        } else if let Some(target) = outer.target.filter(|_| is_overview) {
            taking(target, outer.is_summary)
        } else if is_overview && self.blocks_passed == 0 {
            taking(Target::Part(0), true)
        } else {
            if could_be_member(name) && (heading.is_code || name.contains('_')) {
                let prose_note = ProseNote::UnknownName {
                    span: heading.span,
                    name: name.to_owned(),
                    excused: false,
                };
                self.prose_notes.push((prose_note, None));
            }
            if outer.target.is_some() && !is_about_members(heading) && !name.is_empty() {
                let line = TextLine { text: name.to_owned(), column: 0, span: heading.span };
                self.pending.push(Text::new(Form::Heading, vec![line]));
            }
            Section { takes_all: false, ..outer }
        };
        self.sections.push(Section { heading: Some(heading), ..section });
    }

    fn paragraph(&mut self, mut lines: Vec<TextLine>) {
        let says_empty = |part: usize| {
            lines[0].text == no_fields(self.kind.part_suffixes()[part].trim_start_matches('_'))
        };
        if lines.len() == 1 && self.section().part.is_some_and(says_empty) {
            return;
        }
        if let Some(item) = self.items.last().filter(|open| !open.has_text).map(|open| open.item) {
            self.claim_item(item, &mut lines);
        }
        if !lines.is_empty() {
            self.add(Text::new(Form::Paragraph, lines));
        }
    }

    /// If the item opens with a member's name, gives it to that member and takes the opening away.
    fn claim_item(&mut self, item: &'a Item, lines: &mut Vec<TextLine>) {
        let (marker, first) = (item.marker.of(self.source), &lines[0]);
        let (name, rest, span) = match item_opening(&first.text) {
            // reStructuredText's field lists and definition lists.
            _ if marker.starts_with(':') => {
                (bare(marker.trim_matches(':')), &*first.text, item.marker)
            }
            Some((name, rest)) => (name.to_owned(), rest, first.span),
            None if marker.is_empty() => (bare(&first.text), "", first.span),
            None => return,
        };
        let Some(member) = self.listed_member(name, span, self.items.len()) else {
            return;
        };
        lines[0].text = rest.to_owned();
        lines.retain(|line| !line.text.is_empty());
        let depth = self.items.len();
        self.items[depth - 1] =
            OpenItem { item, has_text: true, claim: Some((member, depth, item)) };
    }

    /// The member that an item or a row names. A name that none has is noted.
    fn listed_member(&mut self, name: String, span: Span, depth: usize) -> Option<MemberId> {
        let section = self.section();
        let list = (section.heading.map_or(0, |heading| heading.span.start), depth);
        let Some(nearest) = self.members.named(&name, span.start, section.part) else {
            let is_intro =
                |text: &Text| text.lines.last().is_some_and(|line| line.text.ends_with(':'));
            let follows_intro = self
                .pending
                .iter()
                .rev()
                .take(64)
                .find(|text| text.depth < depth.max(1))
                .is_some_and(is_intro);
            let in_member = matches!(section.target, Some(Target::Member(_)))
                || self.items.last().is_some_and(|open| open.claim.is_some());
            if could_be_member(&name) {
                self.prose_notes.push((
                    ProseNote::UnknownName { span, name, excused: follows_intro || in_member },
                    Some(list),
                ));
            }
            return None;
        };
        self.naming_lists.insert(list);
        // Nearness cannot tell the members of one block apart, so they are taken in their order.
        let Some(same) = self.members.in_one_block(&name).filter(|_| section.part.is_none()) else {
            return Some(nearest);
        };
        let count = self.listed.entry(name).or_default();
        *count += 1;
        Some(same.get(*count - 1).copied().unwrap_or(nearest))
    }

    fn table(&mut self, table: &Table) {
        let columns = Columns::of(table);
        let mut unclaimed = Vec::new();
        let mut is_named = false;
        for row in &table.rows {
            let span = row.lines[0].span;
            let name = row.cells.first().map(|cell| bare(cell)).unwrap_or_default();
            let Some(member) = self.listed_member(name, span, 0) else {
                unclaimed.extend_from_slice(&row.lines);
                continue;
            };
            is_named = true;
            let lines: Vec<_> = columns
                .lines(row)
                .into_iter()
                .map(|text| TextLine { text, column: 0, span })
                .collect();
            if !lines.is_empty() {
                self.placed.push((
                    Target::Member(member),
                    Text { is_listed: true, ..Text::new(Form::Paragraph, lines) },
                ));
            }
        }
        for name in
            columns.left_out().filter(|_| is_named).filter_map(|index| table.header.get(index))
        {
            self.prose_notes
                .push((ProseNote::Column { span: table.top[0].span, name: name.clone() }, None));
        }
        if !unclaimed.is_empty() || (!is_named && !table.top.is_empty()) {
            self.add(Text::new(Form::Table, [&table.top[..], &unclaimed].concat()));
        }
    }

    fn add(&mut self, mut text: Text) {
        text.depth = self.items.len();
        let Some(open) = self.items.last_mut() else {
            return self.pending.push(text);
        };
        if !std::mem::replace(&mut open.has_text, true) {
            text.marker = Some((open.item.marker, open.item.column));
        }
        match open.claim {
            Some((member, depth, item)) => {
                self.placed.push((
                    Target::Member(member),
                    Text { is_listed: true, ..text.within(depth, item) },
                ));
            }
            None => self.pending.push(text),
        }
    }

    fn block(&mut self) {
        let item = self.items.last().map(|open| open.item);
        let first = self.members.first_of_block(self.blocks_passed);
        if let Some(first) = first.filter(|_| item.is_some() || !self.section().takes_all) {
            let start = item.map_or(0, |item| item.marker.start);
            let lead = self
                .pending
                .split_off(self.pending.partition_point(|text| text.span.start < start));
            for text in lead.into_iter().filter(|text| text.form != Form::Heading) {
                let text = match item {
                    Some(item) => text.within(self.items.len(), item),
                    None => text,
                };
                self.note_opening(&text, Some(first));
                self.placed.push((Target::Member(first), text));
            }
        }
        self.flush();
        self.blocks_passed += 1;
        if let Some(open) = self.items.last_mut() {
            open.has_text = true;
        }
    }

    /// Hands over the text that leads up to no block.
    fn flush(&mut self) {
        let section = self.section();
        let texts = std::mem::take(&mut self.pending);
        let has_text = texts.iter().any(|text| text.form != Form::Heading);
        for text in texts.into_iter().filter(|_| has_text) {
            if !matches!(section.target, Some(Target::Member(_)))
                && (section.target.is_none() || text.marker.is_some())
            {
                self.note_opening(&text, None);
            }
            match section.target {
                Some(target) => self.placed.push((target, text)),
                None if text.form == Form::Paragraph => {
                    let lines = text.lines.into_iter().map(|line| line.text).collect();
                    let heading =
                        section.heading.map(|heading| (heading.text.clone(), heading.span));
                    self.prose_notes
                        .push((ProseNote::Unattached { span: text.span, lines, heading }, None));
                }
                None => {}
            }
        }
    }

    /// Notes a paragraph that opens with the name of another member than the one it goes to.
    fn note_opening(&mut self, text: &Text, goes_to: Option<MemberId>) {
        let first = &text.lines[0];
        // Away from a list, a sentence may well start with any word.
        let bare_name = || {
            first.text.split_once(':').map(|(name, _)| bare(name)).filter(|_| text.marker.is_some())
        };
        let name = opening_code(&first.text).map(|(name, _)| name.to_owned()).or_else(bare_name);
        let Some(name) = name.filter(|_| text.form == Form::Paragraph) else {
            return;
        };
        let named = self.members.named(&name, first.span.start, goes_to.map(|member| member.part));
        if named.is_some() && named != goes_to {
            self.prose_notes.push((ProseNote::OtherMember { span: first.span, name }, None));
        }
    }
}
