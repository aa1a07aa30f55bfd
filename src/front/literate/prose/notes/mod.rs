//! Finds the text of a page that probably misses its member.

mod missed;

use std::collections::HashSet;

use super::label::Label;
use super::members::Members;
use super::passage::{Form, Text};
use super::{Finding, LabelKind, Rule, Target, walk};
use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::{Problem, problem};
use crate::front::literate::Page;
use crate::front::msg::layout::layout;
use crate::front::msg::unit::{self, Bracket};
use crate::model::names::{Naming, nearest};
use crate::text::{Mapped, Slice, Span};

struct Notes<'a> {
    members: &'a Members<'a>,
    names: &'a [&'a str],
    source: &'a str,
    /// For each member, whether it has a comment or any text reaches it.
    documented: Vec<bool>,
    /// A suggestion looks at every member, so only as many are made as can be shown.
    searches: std::ops::Range<usize>,
    noted: HashSet<usize>,
    notes: Vec<(Span, Problem)>,
}

/// The notes, each with its span in the page. `input` is the page's definition.
pub(crate) fn find(page: &Page, input: &Mapped) -> Vec<(Span, Problem)> {
    let (source, parts) = (&input.source.text, layout(input.text()));
    let members = &Members::new(page, input, &parts);
    let placement = walk::place(page, source, members);
    let all = || parts.iter().flat_map(|part| &part.members);
    let names: Vec<&str> = all().map(|member| member.declaration.name.text).collect();
    let mut documented: Vec<bool> = all().map(|member| !member.comments.is_empty()).collect();
    for text in &placement.texts {
        if let Some(Target::Member(id)) = text.target {
            documented[id] = true;
        }
    }
    let mut notes = Notes {
        members,
        names: &names,
        source,
        documented,
        searches: 0..MAX_SHOWN,
        noted: HashSet::new(),
        notes: Vec::new(),
    };
    let mut texts: Vec<&Text> = placement.texts.iter().collect();
    texts.sort_by_key(|text| text.span.start);
    let (mut naming_lists, mut taken) = (HashSet::new(), Vec::new());
    for finding in &placement.findings {
        if let Finding::NamesMember(list, span) = finding {
            naming_lists.insert(*list);
            taken.push(*span);
        }
    }
    for finding in &placement.findings {
        match finding {
            Finding::NoMember { span, label, kind: LabelKind::Heading { is_code } } => {
                let below =
                    texts[texts.partition_point(|text| text.span.start < span.end)..].first();
                if let Some(below) = below
                    .filter(|text| members.section(span.start) == members.section(text.span.start))
                {
                    notes.heading(*span, label, *is_code, below);
                }
            }
            Finding::NoMember {
                span,
                label,
                kind: LabelKind::Listed { list, may_list_values },
            } => {
                notes.unknown(*span, label, *may_list_values && !naming_lists.contains(list));
            }
            Finding::NoMember { span, label, kind: LabelKind::Words } => {
                if let Some(name) = notes.respelt(label).filter(|name| notes.is_undocumented(name))
                {
                    notes.misspelt(*span, label, label, Some(&name));
                }
            }
            Finding::Guess { span, name, part } => {
                let part = &page.kind.part_suffixes()[*part][1..];
                notes.add(*span, problem::guessed_part(name.as_str().into(), part));
            }
            Finding::Column { span, name } => {
                notes.notes.push((*span, problem::unread_column(name.as_str().into())))
            }
            Finding::NamesMember(..) | Finding::Block { .. } => {}
        }
    }
    notes.below_blocks(&placement.findings, &texts);
    notes.missed_members(page, &texts, &taken);
    notes.first_of_several(&texts);
    for text in texts.iter().filter(|text| text.target.is_none() && text.form == Form::Paragraph) {
        let lines: Vec<String> = text.lines.iter().map(|line| line.text.clone()).collect();
        if unit::brackets(&lines).iter().any(|(.., bracket)| *bracket == Bracket::Unit) {
            notes.add(text.span, problem::unattached_unit());
        }
    }
    for &span in &page.document.unread {
        notes.add(span, problem::unread());
    }
    notes.notes
}

/// The runs of letters, digits and underscores.
fn words(mut rest: Slice<'_>) -> Vec<Slice<'_>> {
    let mut words = Vec::new();
    while !rest.is_empty() {
        let word;
        (word, rest) = rest
            .split(|c| c.is_ascii_alphanumeric() || c == '_')
            .1
            .split(|c| !c.is_ascii_alphanumeric() && c != '_');
        words.push(word);
    }
    words
}

impl Notes<'_> {
    /// Notes the text above a block of several definitions, unless it names the first of them.
    fn first_of_several(&mut self, texts: &[&Text]) {
        let mut leads = texts.to_vec();
        leads.retain(|text| text.rule == Rule::Lead);
        for lead in leads.chunk_by(|a, b| a.target == b.target) {
            let Some(Target::Member(first)) = lead[0].target else { continue };
            let is_alone = first + 1 == self.members.all.len()
                || !self.members.are_in_one_block(&[first, first + 1]);
            let name = self.names[first];
            let mut is_named = false;
            for text in lead {
                for word in words(Slice::new(text.span.of(self.source), 0)) {
                    is_named |= word.text.trim_matches('_').eq_ignore_ascii_case(name);
                }
            }
            if !is_alone && !is_named {
                self.notes.push((lead[0].lines[0].span, problem::first_of_several(name.into())));
            }
        }
    }
    fn add(&mut self, span: Span, note: Problem) {
        if self.noted.insert(span.start) {
            self.notes.push((span, note));
        }
    }

    /// Notes that `words` name no member. They are in `label`, which opens the line `span`.
    fn misspelt(&mut self, span: Span, label: &str, words: &str, meant: Option<&str>) {
        let start = span.of(self.source).find(label).map(|at| span.start + at);
        let label = start.map(|start| Span::new(start, start + label.len()));
        // The `_` of emphasis is not part of the words.
        let at =
            label.and_then(|label| label.of(self.source).find(words).map(|at| label.start + at));
        let whole = label.and_then(|label| label.words(self.source, words).next());
        let at = whole.or(at.map(|at| Span::new(at, at + words.len())));
        self.add(
            span,
            problem::unknown_member(words.into(), meant.map(str::to_owned)).fixed_at(at),
        );
    }

    fn documents(&self, text: &Text, name: &str) -> bool {
        matches!(text.target, Some(Target::Member(id)) if self.members.named(name).contains(&id))
    }

    /// The member whose name the label spells in another way, as "Max speed" does.
    fn respelt(&self, label: &str) -> Option<String> {
        let words = Label::read(label, self.members)?.others.join(" ");
        [Naming::Field, Naming::Constant]
            .iter()
            .filter_map(|naming| naming.respell(&words))
            .find(|name| self.members.has(name))
    }

    /// A heading that names no member, and the first text under it.
    fn heading(&mut self, span: Span, label: &str, is_code: bool, below: &Text) {
        if let Some(name) = self.respelt(label) {
            if !self.documents(below, &name) && below.rule != Rule::Label {
                self.misspelt(span, label, label, Some(&name));
            }
        } else if is_code || label.contains('_') {
            self.unknown(span, label, false);
        }
    }

    /// Notes a label that is a single word which looks like a member's name, when no member has
    /// that name.
    fn unknown(&mut self, span: Span, label: &str, may_list_values: bool) {
        let Some(Label { names, others, .. }) = Label::read(label, self.members) else {
            return;
        };
        if names.is_empty() && !may_list_values {
            if let Some(name) = self.respelt(label) {
                return self.misspelt(span, label, &others.join(" "), Some(&name));
            }
        }
        let [name] = &others[..] else {
            return;
        };
        if Naming::Field.accepts(name) || Naming::Constant.accepts(name) {
            let nearest = self.searches.next().and_then(|_| nearest(name, self.names));
            // Any two short names are near.
            if names.is_empty() && (!may_list_values || (nearest.is_some() && name.len() >= 4)) {
                self.misspelt(span, label, name, nearest);
            }
        }
    }

    fn is_undocumented(&self, name: &str) -> bool {
        self.members.named(name).iter().any(|&id| !self.documented[id])
    }

    /// Notes a run of blocks that each have their text below them. Each such text documents the
    /// next block by mistake.
    fn below_blocks(&mut self, findings: &[Finding], texts: &[&Text]) {
        // The first text of the run, and the number of its blocks.
        let mut run: Option<(Span, usize)> = None;
        for finding in findings {
            let Finding::Block { end, has_lead } = *finding else {
                continue;
            };
            let next = texts.get(texts.partition_point(|text| text.span.start < end));
            let below = next.filter(|text| {
                let touches = !self.source[end..text.span.start]
                    .contains(|c: char| c.is_alphanumeric() || c == '#');
                touches
                    && text.form == Form::Paragraph
                    && matches!(text.rule, Rule::Lead | Rule::None)
            });
            run = match (below, run) {
                (Some(_), Some((first, count))) => Some((first, count + 1)),
                (Some(text), None) if !has_lead => Some((text.span, 1)),
                _ => None,
            };
            if let (Some((first, 2..)), Some(Text { target: None, .. })) = (run, below) {
                self.add(first, problem::text_below_block());
            }
        }
    }
}
