//! Decides what the text under a heading documents.

use super::Walk;
use crate::front::literate::document::{Document, Heading, Piece, TextLine};
use crate::front::literate::prose::label::{Label, is_among, is_history, letters};
use crate::front::literate::prose::members::{MemberId, Members};
use crate::front::literate::prose::passage::{Form, Text};
use crate::front::literate::prose::{Finding, LabelKind};
use crate::model::Kind;

/// The level of the title, which any other heading ends.
const TITLE: usize = usize::MAX;

#[derive(Clone, Default)]
pub(super) struct Section {
    /// Where its heading starts.
    pub start: usize,
    level: usize,
    /// The members that its heading names.
    pub members: Vec<MemberId>,
    /// If the heading names no member: the part that gets any text that does not lead up to a
    /// block.
    pub documents: Option<usize>,
    /// Whether the text that does lead up to a block goes to the same place.
    pub takes_all: bool,
    /// Whether the section is the message's summary, which ends at the first block.
    pub is_summary: bool,
    /// Whether the section is the first after the title. Such a section can stand in for the
    /// summary.
    pub is_first: bool,
    pub is_history: bool,
    /// The part that decides between two members of one name.
    pub part: Option<usize>,
}

impl Section {
    fn summary() -> Section {
        Section { documents: Some(0), takes_all: true, is_summary: true, ..Section::default() }
    }
}

fn is_about_members(heading: &str) -> bool {
    is_among(&letters(heading), "fields constants members definition")
}

/// Where the title starts, unless the front matter has it. The title is the first heading of level
/// 1 before any block. Failing that, it is the very first heading, unless that names a member, a
/// part or a changelog.
pub(crate) fn title(document: &Document, kind: Kind, members: &Members<'_>) -> Option<usize> {
    let (mut is_first, mut title) = (!document.has_title, None);
    for piece in &document.pieces {
        match piece {
            Piece::Code(code) if code.language == kind.as_str() => break,
            Piece::Heading(Heading { level, text, span, .. }) => {
                let is_free = || {
                    Label::naming(text, members).is_none()
                        && Label::part(text, members).is_none()
                        && !is_about_members(text)
                        && !is_history(text)
                };
                if *level == 1 && (!document.has_title || is_free()) {
                    return Some(span.start);
                }
                if std::mem::take(&mut is_first) && is_free() {
                    title = Some(span.start);
                }
            }
            _ => {}
        }
    }
    title
}

impl Walk<'_> {
    /// Opens the section that the top of the page is in.
    pub(super) fn start(&mut self, document: &Document) {
        self.title = title(document, self.kind, self.members);
        self.sections.push(if document.has_title {
            Section { level: TITLE, ..Section::summary() }
        } else {
            Section { level: TITLE, ..Section::default() }
        });
    }

    /// The innermost section.
    pub(super) fn section(&self) -> Section {
        let mut section = self.sections.last().cloned().unwrap_or_default();
        if self.blocks_passed > 0 {
            section.is_first = false;
            if section.is_summary {
                (section.documents, section.takes_all) = (None, false);
            }
        }
        section
    }

    pub(super) fn heading(&mut self, heading: &Heading) {
        self.flush();
        self.term = None;
        while self.sections.last().is_some_and(|open| open.level >= heading.level) {
            self.sections.pop();
        }
        let (level, section) = if self.title == Some(heading.span.start) {
            (TITLE, Section::summary())
        } else {
            let section = self.section_under(heading);
            self.past_first_section = true;
            (heading.level, section)
        };
        self.sections.push(Section { start: heading.span.start, level, ..section });
    }

    fn section_under(&mut self, heading: &Heading) -> Section {
        let (outer, text, span) = (self.section(), heading.text.trim(), heading.span);
        let line = |text: String| vec![TextLine { text, column: 0, span }];
        if outer.is_history {
            return outer;
        }
        let label = Label::naming(text, self.members).map(|label| (label, ""));
        if let Some((label, rest)) = label.or_else(|| Label::opening(text, self.members)) {
            let members = self.claim(&label, span, 0, outer.part);
            let rest = [&label.remark, rest].concat();
            if !rest.is_empty() {
                self.pending.push(Text::new(Form::Paragraph, line(rest)));
            }
            return Section { members, takes_all: true, part: outer.part, ..Section::default() };
        }
        if is_history(text) {
            return Section { is_history: true, ..Section::default() };
        }
        if let Some(part) = Label::part(text, self.members) {
            return Section { documents: Some(part), part: Some(part), ..Section::default() };
        }
        let has_target = outer.documents.is_some() || !outer.members.is_empty();
        if is_among(&letters(text), "overview description summary") {
            if has_target {
                return Section { takes_all: true, ..outer };
            } else if self.blocks_passed == 0 {
                return Section { part: outer.part, ..Section::summary() };
            }
        }
        let kind = LabelKind::Heading { is_code: heading.is_code };
        self.placement.findings.push(Finding::NoMember { span, label: text.to_owned(), kind });
        if (has_target || outer.is_first) && !is_about_members(text) && !text.is_empty() {
            self.pending.push(Text::new(Form::Heading, line(text.to_owned())));
        }
        let is_first = (outer.is_first || !self.past_first_section) && !is_about_members(text);
        Section { takes_all: false, is_first, ..outer }
    }
}
