//! Where the lead of a page ends, and whether the rest says more than the tables of members.

use msg2idl::resolved::{BlockKind, Interface, Page, split_licence};

/// All offsets are in the source.
pub struct Outline {
    /// Where the first heading starts, if it is of the highest level.
    pub title: Option<usize>,
    /// The start of the definition, of a member's text or of the first section.
    pub lead_end: usize,
    pub first_paragraph: Vec<String>,
    /// Whether text after the lead documents nothing.
    has_unattached: bool,
    /// Whether text after the lead documents the first part.
    has_more_summary: bool,
}

impl Outline {
    pub fn of(page: &Page, interface: Interface<'_>) -> Outline {
        let kind = interface.kind().as_str();
        let of_member = page.prose.iter().find(|line| line.member.is_some());
        let mut outline = Outline {
            title: None,
            lead_end: of_member.map_or(usize::MAX, |line| line.range.start),
            first_paragraph: Vec::new(),
            has_unattached: false,
            has_more_summary: false,
        };
        for block in &page.blocks {
            let range = &block.range;
            let in_lead = range.end <= outline.lead_end;
            let prose =
                &page.prose[page.prose.partition_point(|line| line.range.end <= range.start)..];
            let mut prose = prose.iter().take_while(|line| line.range.start < range.end);
            let is_attached = prose.clone().next().is_some();
            match &block.kind {
                BlockKind::Heading(1, _) if in_lead && outline.title.is_none() => {
                    outline.title = Some(range.start)
                }
                BlockKind::Heading(..) => outline.lead_end = outline.lead_end.min(range.start),
                BlockKind::Code(language, _) if language == kind => {
                    outline.lead_end = outline.lead_end.min(range.start)
                }
                BlockKind::Paragraph(text) if in_lead && outline.first_paragraph.is_empty() => {
                    outline.first_paragraph =
                        split_licence(&text.lines().map(str::to_owned).collect::<Vec<_>>()).1;
                }
                BlockKind::Paragraph(text) if text.ends_with("has no fields.") => {}
                BlockKind::Table(header, rows) if !in_lead => {
                    // A row gives its member only a description and a unit.
                    outline.has_unattached |= header.len() > 3 || prose.count() < rows.len();
                }
                BlockKind::Paragraph(_) | BlockKind::Code(..) if !in_lead => {
                    outline.has_unattached |= !is_attached;
                    outline.has_more_summary |=
                        prose.any(|line| line.part == 0 && line.member.is_none());
                }
                _ => {}
            }
        }
        outline
    }

    /// Without a lead, the first part's whole comment is shown in its place.
    pub fn has_more(&self, has_lead: bool) -> bool {
        self.has_unattached || (has_lead && self.has_more_summary)
    }
}
