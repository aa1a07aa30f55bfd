//! Hover text: the fields of a type, or the description and unit that the IDL gets for a member.

use std::ops::Range;

use gen_lsp_types as lsp;
use msg2idl::resolved::{Interface, comment_markdown, literal_markdown};

use super::cursor::Cursor;
use super::outline::members;
use super::workspace::Workspace;

/// The most fields that are listed for a type.
const MOST_FIELDS: usize = 100;

pub fn hover(workspace: &Workspace, at: &lsp::TextDocumentPositionParams) -> Option<lsp::Hover> {
    let cursor = Cursor::at(workspace, at)?;
    let (range, value) = match cursor.type_name() {
        Some(name) => {
            let resolved = workspace
                .build_of(std::slice::from_ref(&cursor.path))
                .interface(&name)
                .load_partial()
                .ok()?;
            (cursor.type_range()?, of_type(resolved.interface(&name)?))
        }
        None => of_member(&cursor)?,
    };
    let contents =
        lsp::Contents::MarkupContent(lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value });
    Some(lsp::Hover { contents, range: Some(cursor.text.range(range)) })
}

fn of_type(interface: Interface<'_>) -> String {
    let mut paragraphs = vec![format!("`{}`", interface.full_name())];
    for outline in interface.outlines() {
        paragraphs.extend([comment_markdown(&outline.prose), literal_markdown(&outline.summary)]);
        let mut lines = Vec::new();
        for field in outline.part.model().fields.iter().take(MOST_FIELDS) {
            let unit = field.unit.as_ref().map_or(String::new(), |unit| format!(" # [{unit}]"));
            lines.push(format!("{} {}{unit}\n", field.ty, field.name));
        }
        if outline.part.fields().len() > MOST_FIELDS {
            lines.push(format!("# and {} more\n", outline.part.fields().len() - MOST_FIELDS));
        }
        paragraphs.push(if lines.is_empty() {
            "No fields.".to_owned()
        } else {
            format!("```rosmsg\n{}```", lines.concat())
        });
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n")
}

/// The member whose name is at the cursor.
fn of_member(cursor: &Cursor) -> Option<(Range<usize>, String)> {
    let interface = cursor.interface().filter(|interface| interface.path() == cursor.path)?;
    let mut all = interface.parts().flat_map(members);
    let member = all
        .find(|member| member.range.start <= cursor.offset && cursor.offset <= member.range.end)?;
    let text = if member.comment.is_empty() {
        "It has no description in the IDL.".to_owned()
    } else {
        literal_markdown(member.comment)
    };
    let unit = member.unit.map_or(String::new(), |unit| format!("\n\nUnit: `{unit}`"));
    Some((member.range, format!("```rosmsg\n{} {}\n```\n\n{text}{unit}", member.ty, member.name)))
}
