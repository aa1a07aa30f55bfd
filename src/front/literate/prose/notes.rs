//! Finds the text of a page that probably misses its member.

use std::collections::HashSet;

use super::label::{Label, is_marked, plain};
use super::members::Members;
use super::passage::{Form, Text};
use super::{Finding, LabelKind, Placement, Rule, Target};
use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::{Problem, problem};
use crate::front::literate::Page;
use crate::front::literate::document::TextLine;
use crate::front::msg::code_spans::fence;
use crate::front::msg::layout::Part;
use crate::front::msg::unit::{self, Bracket};
use crate::model::names::{Naming, nearest};
use crate::text::{Slice, Span};

struct Notes<'a> {
    members: &'a Members<'a>,
    names: &'a [&'a str],
    /// For each member, whether it has a comment or any text reaches it.
    documented: Vec<bool>,
    /// A suggestion looks at every member, so only as many are made as can be shown.
    searches: std::ops::Range<usize>,
    noted: HashSet<usize>,
    notes: Vec<(Span, Problem)>,
}

pub(super) fn find(
    page: &Page,
    source: &str,
    members: &Members<'_>,
    parts: &[Part<'_>],
    placement: &Placement,
) -> Vec<(Span, Problem)> {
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
        documented,
        searches: 0..MAX_SHOWN,
        noted: HashSet::new(),
        notes: Vec::new(),
    };
    let mut texts: Vec<&Text> = placement.texts.iter().collect();
    texts.sort_by_key(|text| text.span.start);
    let naming_lists: HashSet<_> = placement
        .findings
        .iter()
        .filter_map(
            |finding| if let Finding::NamesMember(list) = finding { Some(*list) } else { None },
        )
        .collect();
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
                    notes.add(*span, problem::unknown_member(label.as_str().into(), Some(name)));
                }
            }
            Finding::Guess { span, name, part } => {
                let part = &page.kind.part_suffixes()[*part][1..];
                notes.add(*span, problem::guessed_part(name.as_str().into(), part));
            }
            Finding::Column { span, name } => {
                notes.notes.push((*span, problem::unread_column(name.as_str().into())))
            }
            Finding::NamesMember(_) | Finding::Block { .. } => {}
        }
    }
    for same in texts.chunk_by(|a, b| a.span.start == b.span.start) {
        notes.text(same, source);
    }
    notes.below_blocks(&placement.findings, &texts, source);
    for text in texts.iter().filter(|text| text.target.is_none() && text.form == Form::Paragraph) {
        let lines: Vec<String> = text.lines.iter().map(|line| line.text.clone()).collect();
        if unit::brackets(&lines).iter().any(|(.., bracket)| *bracket == Bracket::Unit) {
            notes.add(text.span, problem::unattached_unit());
        }
    }
    notes.in_titles(source);
    for &span in &page.document.unread {
        notes.add(span, problem::unread());
    }
    notes.notes
}

impl Text {
    /// Whether only its position decided where it goes.
    fn is_loose(&self) -> bool {
        matches!(self.rule, Rule::Lead | Rule::None | Rule::FirstSection)
    }
}

impl Notes<'_> {
    fn add(&mut self, span: Span, note: Problem) {
        if self.noted.insert(span.start) {
            self.notes.push((span, note));
        }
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
        let Some(read) = Label::read(label, self.members) else {
            return;
        };
        let opens = |name: &&String| {
            is_code || name.contains('_') || plain(label).starts_with(name.as_str())
        };
        if let Some(name) = read.names.iter().find(opens) {
            if !self.documents(below, name) {
                self.add(span, problem::missed_member(name.as_str().into()));
            }
        } else if let Some(name) = self.respelt(label) {
            if !self.documents(below, &name) && below.rule != Rule::Label {
                self.add(span, problem::unknown_member(label.into(), Some(name)));
            }
        } else if is_code || label.contains('_') {
            self.unknown(span, label, false);
        }
    }

    /// A label whose one word looks like a member's name and is not one.
    fn unknown(&mut self, span: Span, label: &str, may_list_values: bool) {
        let Some(Label { names, others, .. }) = Label::read(label, self.members) else {
            return;
        };
        if let Some(name) = self.respelt(label).filter(|_| names.is_empty() && !may_list_values) {
            return self
                .add(span, problem::unknown_member(others.join(" ").as_str().into(), Some(name)));
        }
        let [name] = &others[..] else {
            return;
        };
        if Naming::Field.accepts(name) || Naming::Constant.accepts(name) {
            let nearest = self.searches.next().and_then(|_| nearest(name, self.names));
            // Any two short names are near.
            if names.is_empty() && (!may_list_values || (nearest.is_some() && name.len() >= 4)) {
                self.add(
                    span,
                    problem::unknown_member(name.as_str().into(), nearest.map(str::to_owned)),
                );
            }
        }
    }

    fn is_undocumented(&self, name: &str) -> bool {
        self.members.named(name).iter().any(|&id| !self.documented[id])
    }

    fn named_by(&self, label: &str) -> Option<String> {
        Label::naming(label, self.members)?.names.into_iter().next()
    }

    /// Notes the name of an undocumented member in a title that is not read as prose: that of an
    /// HTML element, an admonition or a directive.
    fn in_titles(&mut self, source: &str) {
        for line in Slice::new(source, 0).lines().map(Slice::trim) {
            let title = match line.text.get(..3) {
                Some("!!!" | "???" | ":::") => line.text.split(['"', '[', ']', '}']).nth(1),
                Some(".. ") => line
                    .text
                    .split_once("::")
                    .map(|(_, argument)| argument)
                    .filter(|_| !line.text.contains("code")),
                _ => Some(line.text)
                    .filter(|text| text.starts_with('<') && !text.starts_with("<!--")),
            };
            if let Some(name) = title
                .and_then(|title| self.named_by(title))
                .filter(|name| self.is_undocumented(name))
            {
                self.add(line.span(), problem::missed_member(name.as_str().into()));
            }
        }
    }

    /// Notes each line that is headed by a member's name. `same` is one text with each of its targets.
    fn text(&mut self, same: &[&Text], source: &str) {
        let text = same[0];
        let is_example = text.form == Form::Code
            && (text.target.is_some() || fence(&text.lines[0].text).is_some());
        if text.form == Form::Heading || is_example {
            return;
        }
        let mut opens = true;
        for TextLine { text: line, span, .. } in &text.lines {
            let marker = text.marker.map(|(marker, _)| marker.of(source));
            let named = match (text.form, marker.filter(|marker| opens && marker.starts_with(':')))
            {
                (Form::Table | Form::Code, _) => {
                    let mut cells =
                        line.split('|').flat_map(|cell| cell.split("  ")).take(32).map(str::trim);
                    cells.find_map(|cell| {
                        let name = self
                            .named_by(cell)
                            .or_else(|| self.first_name(cell).filter(|_| is_marked(cell)))?;
                        (text.is_loose()
                            || (text.rule == Rule::Summary && self.is_undocumented(&name)))
                        .then_some(name)
                    })
                }
                (_, Some(field)) => Label::read(field, self.members)
                    .and_then(|label| label.names.into_iter().next()),
                _ => self.headed_by(line, text, opens),
            };
            if let Some(name) =
                named.filter(|name| !same.iter().any(|text| self.documents(text, name)))
            {
                self.add(*span, problem::missed_member(name.as_str().into()));
            }
            // The text of an alert or an admonition starts on its second line.
            opens &= ["[!", "!!!", "???", ":::"].iter().any(|mark| line.starts_with(mark));
        }
    }

    /// The name that heads a line of `text`. `opens` tells whether it is the first line.
    fn headed_by(&self, line: &str, text: &Text, opens: bool) -> Option<String> {
        // Text that was placed on purpose may well mention another member. That is only a mistake
        // if it is set off as a label, or if the member has no text of its own.
        let is_likely = |name: &String| {
            text.is_loose() || (text.rule != Rule::Label && opens && self.is_undocumented(name))
        };
        let label = Label::opening(line, self.members)
            .and_then(|(label, _)| label.names.into_iter().next());
        if let Some(name) =
            label.or_else(|| self.named_by(line).filter(|_| opens || line.starts_with("**")))
        {
            return Some(name).filter(|name| is_marked(line) || is_likely(name));
        }
        let sentence = line.strip_prefix("The ").or(line.strip_prefix("Field ")).unwrap_or(line);
        let name = self.first_name(sentence).filter(|_| opens)?;
        let is_item = text.marker.is_some() && text.rule != Rule::Label;
        // Without markup, a sentence may start with a word that happens to be a name.
        let is_meant = if is_marked(sentence) {
            text.is_loose() || is_item
        } else {
            if text.is_loose() {
                is_item || name.contains('_')
            } else {
                is_item && is_likely(&name) && line.starts_with(&name)
            }
        };
        is_meant.then_some(name)
    }

    /// The member's name that the text opens with, after any type.
    fn first_name(&self, text: &str) -> Option<String> {
        let start = &text[..text.char_indices().nth(200).map_or(text.len(), |(at, _)| at)];
        let plain = plain(start);
        let mut words = plain.split_whitespace().skip_while(|word| {
            !self.members.has(word)
                && Label::read(word, self.members)
                    .is_some_and(|label| label.names.is_empty() && label.others.is_empty())
        });
        let name = words.next()?.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?;
        self.members.has(name).then(|| name.to_owned())
    }

    /// Notes a run of blocks that each have their text below them, where it documents the next one.
    fn below_blocks(&mut self, findings: &[Finding], texts: &[&Text], source: &str) {
        // The first text of the run, and the number of its blocks.
        let mut run: Option<(Span, usize)> = None;
        for finding in findings {
            let Finding::Block { end, has_lead } = *finding else {
                continue;
            };
            let next = texts.get(texts.partition_point(|text| text.span.start < end));
            let below = next.filter(|text| {
                let touches = !source[end..text.span.start]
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
            if let Some((first, 2..)) =
                run.filter(|_| below.is_some_and(|text| text.target.is_none()))
            {
                self.add(first, problem::text_below_block());
            }
        }
    }
}
