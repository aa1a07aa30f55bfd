//! Gives text to the members that list items, terms, reST fields and table rows name.

use super::Walk;
use crate::front::literate::document::{Heading, Piece, Table, TextLine};
use crate::front::literate::prose::label::{Label, is_among, is_history, is_marked, openings};
use crate::front::literate::prose::members::MemberId;
use crate::front::literate::prose::passage::{Form, Text};
use crate::front::literate::prose::table::{Column, Columns, part_in, part_of_row};
use crate::front::literate::prose::{Finding, LabelKind, Rule, no_fields};
use crate::text::Span;

/// What follows the `:` or `~` that starts a definition in a Markdown definition list.
fn definition(line: &TextLine) -> Option<&str> {
    let rest = line.text.strip_prefix([':', '~'])?;
    rest.starts_with([' ', '\t']).then(|| rest.trim_start())
}

impl Walk<'_> {
    /// Gives the members that a label at `span` names. `depth` is the depth of the label's list,
    /// and `part` is the part that the label stands under.
    pub(super) fn claim(
        &mut self,
        label: &Label,
        span: Span,
        depth: usize,
        part: Option<usize>,
    ) -> Vec<MemberId> {
        if self
            .part_line
            .take()
            .is_some_and(|start| self.pending.last().is_some_and(|last| last.span.start == start))
        {
            self.pending.pop();
        }
        self.placement.findings.push(Finding::NamesMember((self.section().start, depth), span));
        let mut members = Vec::new();
        for name in &label.names {
            let member = self.choose(name, span, label.part.or(part));
            if let Some(unit) = &label.unit {
                self.placement.units[member].get_or_insert((unit.clone(), span));
            }
            members.push(member);
        }
        members
    }

    /// Decides between the members that have this name, of which there is at least one.
    fn choose(&mut self, name: &str, span: Span, part: Option<usize>) -> MemberId {
        let (members, same) = (self.members, self.members.named(name));
        let in_part =
            same.iter().find(|&&id| same.len() == 1 || Some(members.all[id].part) == part);
        let in_section = || {
            let enclosing = self.sections.last();
            members
                .only_in_section(name, span.start)
                .or_else(|| members.only_in_section(name, enclosing?.start))
        };
        if let Some(member) = in_part.copied().or_else(in_section) {
            return member;
        }
        // Distance cannot tell the members of one block apart, so they are taken in their order.
        let in_order =
            if members.are_in_one_block(same) { same.get(self.guesses[same[0]]) } else { None };
        self.guesses[same[0]] += 1;
        let member = in_order.copied().or(members.nearest(name, span.start)).unwrap_or(same[0]);
        let part = members.all[member].part;
        self.placement.findings.push(Finding::Guess { span, name: name.to_owned(), part });
        member
    }

    /// The part that the current item or section stands under.
    fn part(&self) -> Option<usize> {
        self.items.last().and_then(|open| open.part).or(self.sections.last()?.part)
    }

    /// Records a label of a list item or row that names no member.
    fn no_member(&mut self, label: &str, span: Span, depth: usize) {
        let section = self.section();
        let recent = &self.pending[self.pending.len().saturating_sub(64)..];
        let intro = recent.iter().rfind(|text| text.depth < depth.max(1));
        let may_list_values = !section.members.is_empty()
            || self.items.last().is_some_and(|open| open.claim.is_some())
            || intro
                .and_then(|text| text.lines.last())
                .is_some_and(|line| line.text.ends_with(':'));
        let kind = LabelKind::Listed { list: (section.start, depth), may_list_values };
        self.placement.findings.push(Finding::NoMember { span, label: label.to_owned(), kind });
    }

    pub(super) fn paragraph(&mut self, mut lines: Vec<TextLine>, next: Option<&Piece>) {
        let first = &lines[0];
        if let (1, Some(part)) = (lines.len(), self.part()) {
            if first.text == no_fields(&self.kind.part_suffixes()[part][1..]) {
                return;
            }
        }
        let is_bold_line = lines.len() == 1
            && self.items.is_empty()
            && (first.text.starts_with("**") || first.text.starts_with("__"));
        if is_bold_line
            && (is_history(&first.text) || Label::part(&first.text, self.members).is_some())
        {
            let (level, text, span) = (Heading::LOWEST, first.text.clone(), first.span);
            return self.heading(&Heading { level, text, is_code: false, span });
        }
        if self.items.last().is_some_and(|open| !open.has_text) {
            self.claim_item(&mut lines, !matches!(next, Some(Piece::ItemEnd)));
        } else if self.items.is_empty() {
            let last = &lines[lines.len() - 1];
            if let (Some(part), Some(section)) =
                (Label::part(&last.text, self.members), self.sections.last_mut())
            {
                (section.part, self.part_line) = (Some(part), Some(last.span.start));
            }
        }
        self.terms(lines, next);
    }

    /// If the open item starts with a label, claims it for that member and removes the label.
    fn claim_item(&mut self, lines: &mut Vec<TextLine>, has_more: bool) {
        let (depth, members) = (self.items.len(), self.members);
        let (item, first) = (self.items[depth - 1].item, &lines[0]);
        let (marker, line) = (item.marker.of(self.source), first.text.as_str());
        let field = marker.strip_prefix(':').map(|field| field.trim_end_matches(':'));
        // Sphinx's `:type x:` repeats the definition.
        let type_field = field
            .and_then(|field| field.split_once(' '))
            .filter(|(word, _)| is_among(word, "type vartype"));
        let (label, found) = match (type_field, field) {
            (Some((_, name)), _) => (name, Label::naming(name, members).map(|label| (label, ""))),
            (_, Some(field)) => (field, Label::naming(field, members).map(|label| (label, line))),
            _ => {
                // A name with no text after it is just an entry in a list of names, and that list
                // stays as it is.
                let is_alone =
                    marker.is_empty() || (is_marked(line) && (has_more || lines.len() > 1));
                let alone =
                    || if is_alone { Some((Label::naming(line, members)?, "")) } else { None };
                let found = if marker.is_empty() {
                    alone().or_else(|| Label::opening(line, members))
                } else {
                    Label::opening(line, members).or_else(alone)
                };
                (
                    openings(line)
                        .first()
                        .map_or(if marker.is_empty() { line } else { "" }, |opening| opening.0),
                    found,
                )
            }
        };
        let span = if field.is_some() { item.marker } else { first.span };
        let Some((found, rest)) = found.filter(|(found, _)| {
            field.is_some()
                || marker.is_empty()
                || is_marked(line)
                || !self.is_in_other_members_text(found)
        }) else {
            if let Some(part) = Label::part(line, members).or(Label::part(label, members)) {
                self.items[depth - 1].part = Some(part);
                self.part_line = (lines.len() == 1 && Label::part(line, members).is_some())
                    .then_some(first.span.start);
            } else if is_marked(label)
                || field.is_some()
                || marker.is_empty()
                || label.contains('_')
            {
                self.no_member(label, span, depth);
            } else if !label.is_empty() {
                self.placement.findings.push(Finding::NoMember {
                    span,
                    label: label.to_owned(),
                    kind: LabelKind::Words,
                });
            }
            return;
        };
        let claimed = self.claim(&found, span, depth, self.part());
        lines[0].text = [&found.remark, rest].concat();
        lines.retain(|line| !line.text.is_empty());
        let open = &mut self.items[depth - 1];
        (open.has_text, open.claim) = (true, Some((claimed, (depth, item.content_column))));
    }

    /// Whether the open item is part of another member's text: nested in that member's item, or
    /// introduced by text that leads up to another block. A name without markup claims nothing
    /// there, because `migrate` has always written the lists in a member's comment that way.
    fn is_in_other_members_text(&self, label: &Label) -> bool {
        let is_elsewhere = |block: usize| {
            self.members
                .named(&label.names[0])
                .iter()
                .all(|&id| self.members.all[id].block.start != block)
        };
        let is_introduced = self
            .pending
            .first()
            .is_some_and(|text| text.depth == 0 && self.part_line != Some(text.span.start));
        self.items.last().is_some_and(|open| open.claim.is_some())
            || (is_introduced
                && !self.section().takes_all
                && self.next_block.is_some_and(is_elsewhere))
    }

    /// Adds a paragraph, in which a line that starts with `: ` may define the term above it.
    fn terms(&mut self, lines: Vec<TextLine>, next: Option<&Piece>) {
        let following = match next {
            Some(Piece::Paragraph(next)) => next.first(),
            _ => None,
        };
        let mut text: Vec<TextLine> = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let is_term = lines.get(index + 1).or(following).and_then(definition).is_some()
                && definition(line).is_none();
            let rest = if self.term.is_some() { definition(line) } else { None };
            if (is_term || rest.is_some())
                && !text.is_empty()
                && (self.term.is_some() || Label::naming(&line.text, self.members).is_some())
            {
                self.add(Text::new(Form::Paragraph, std::mem::take(&mut text)));
            }
            if is_term {
                self.term = None;
                if let Some(label) = Label::naming(&line.text, self.members) {
                    let members = self.claim(&label, line.span, 0, self.part());
                    if !label.remark.is_empty() {
                        let remark = vec![TextLine { text: label.remark, ..line.clone() }];
                        self.give_to_all(
                            &Text::new(Form::Paragraph, remark),
                            &members,
                            Rule::Label,
                        );
                    }
                    self.term = Some((members, line.column));
                    continue;
                }
                self.no_member(&line.text, line.span, 0);
            }
            text.push(match rest {
                Some(rest) => {
                    TextLine { text: rest.to_owned(), column: line.column + 2, span: line.span }
                }
                None => line.clone(),
            });
        }
        if !text.is_empty() {
            self.add(Text::new(Form::Paragraph, text));
        }
    }

    pub(super) fn table(&mut self, table: &Table) {
        let columns = Columns::of(table, self.members);
        let (mut labels, mut is_named) = (Vec::new(), false);
        for row in &table.rows {
            let label = Label::naming(row.cell(columns.name), self.members);
            is_named |= label.is_some();
            labels.push(label);
        }
        let in_header =
            table.header.get(columns.name).and_then(|header| Label::part(header, self.members));
        let (mut unclaimed, mut part) = (table.top.clone(), in_header.or(self.part()));
        for (index, row) in table.rows.iter().enumerate() {
            let span = row.lines[0].span;
            let heads_rows = if is_named { part_of_row(row, self.members) } else { None };
            let in_cell = columns
                .cells(row, Column::Part)
                .first()
                .and_then(|cell| part_in(cell, self.members));
            part = heads_rows.or(in_cell).or(part);
            let Some(mut label) = labels[index].take() else {
                if heads_rows.is_none() {
                    self.no_member(row.cell(columns.name), span, 0);
                    unclaimed.extend_from_slice(&row.lines);
                }
                continue;
            };
            label.unit = label.unit.or(columns.unit(row));
            let members = self.claim(&label, span, 0, part);
            let description = label.remark + &columns.cells(row, Column::Description).join("\n");
            let mut lines = Vec::new();
            for text in description.lines() {
                lines.push(TextLine { text: text.to_owned(), column: 0, span });
            }
            if !lines.is_empty() {
                self.give_to_all(&Text::new(Form::Paragraph, lines), &members, Rule::Label);
            }
        }
        for (index, name) in table.header.iter().enumerate() {
            let is_second_list = index != columns.name
                && !name.is_empty()
                && table.header.get(columns.name) == Some(name);
            if is_named && (is_second_list || columns.kinds.get(index) == Some(&Column::Other)) {
                self.placement
                    .findings
                    .push(Finding::Column { span: table.top[0].span, name: name.clone() });
            }
        }
        if unclaimed.len() > table.top.len() || (!is_named && !table.top.is_empty()) {
            self.add(Text::new(Form::Table, unclaimed));
        }
    }
}
