//! Hover text: the members of a type, or a member's value or values with what the IDL gets for it.

use std::ops::Range;

use gen_lsp_types as lsp;
use msg2idl::cli_support::{fence_around, without_label};
use msg2idl::resolved::{Interface, Item, Outline, comment_markdown, literal_markdown};

use super::cursor::Cursor;
use super::outline::{Member, members};
use super::workspace::Workspace;
use crate::spelling;

/// The most lines of one list.
const MOST_LISTED: usize = 100;

pub fn hover(workspace: &Workspace, at: &lsp::TextDocumentPositionParams) -> Option<lsp::Hover> {
    let cursor = Cursor::at(workspace, at)?;
    let (range, value) = match cursor.type_name() {
        Some(name) => {
            let resolved =
                workspace.build_of_file(&cursor.path).interface(&name).load_partial().ok()?;
            (cursor.type_range()?, of_type(resolved.interface(&name)?))
        }
        None => of_member(&cursor)?,
    };
    let contents =
        lsp::Contents::MarkupContent(lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value });
    Some(lsp::Hover { contents, range: Some(cursor.text.range(range)) })
}

/// A member as a line of a definition, with its value as it is typed.
fn definition(item: &Item<'_>) -> Option<String> {
    let value = spelling::typed_value(item);
    match (item.field, item.constant) {
        (Some(field), _) => Some(
            format!("{} {} {value}", field.model().ty, field.model().name).trim_end().to_owned(),
        ),
        (_, Some(constant)) => {
            Some(format!("{} {}={value}", constant.model().ty.as_str(), constant.model().name))
        }
        _ => None,
    }
}

/// A block of `count` lines, which says so if it is cut short.
fn block(lines: impl Iterator<Item = String>, count: usize) -> String {
    let mut text = lines.take(MOST_LISTED).collect::<Vec<_>>().join("\n");
    if count > MOST_LISTED {
        text += &format!("\n# and {} more", count - MOST_LISTED);
    }
    let fence = fence_around(&text);
    format!("{fence}rosmsg\n{text}\n{fence}")
}

fn of_type(interface: Interface<'_>) -> String {
    let mut paragraphs = vec![format!("`{}`", interface.full_name())];
    for Outline { part, prose, summary, items, .. } in interface.outlines() {
        paragraphs.push(comment_markdown(without_label(interface, &prose)));
        paragraphs.push(literal_markdown(without_label(interface, &summary)));
        let line = |item: &Item<'_>| {
            let unit = item.unit.as_ref().map_or(String::new(), |unit| format!(" # [{unit}]"));
            Some(definition(item)? + &unit)
        };
        paragraphs.push(match part.fields().len() {
            0 => "No fields.".to_owned(),
            count => {
                block(items.iter().filter(|item| item.field.is_some()).filter_map(line), count)
            }
        });
        if let count @ 1.. = part.constants().len() {
            paragraphs.push(block(
                items.iter().filter(|item| item.constant.is_some()).filter_map(line),
                count,
            ));
        }
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n")
}

/// The member whose name is at the cursor.
fn of_member(cursor: &Cursor) -> Option<(Range<usize>, String)> {
    let interface = cursor.interface().filter(|interface| interface.path() == cursor.path)?;
    let (outline, member) = interface.outlines().into_iter().find_map(|outline| {
        let is_at_cursor =
            |member: &Member<'_>| (member.range.start..=member.range.end).contains(&cursor.offset);
        members(outline.part).into_iter().find(is_at_cursor).map(|member| (outline, member))
    })?;
    let item = |name: &str| outline.items.iter().find(|item| item.name() == Some(name));
    let (own, values) = (item(member.name)?, outline.part.values());
    let listed =
        own.field.filter(|&field| values.count(field) > 0).map_or(String::new(), |field| {
            let lines =
                values.of(field).filter_map(|constant| definition(item(&constant.model().name)?));
            format!("\n\nValues:\n\n{}", block(lines, values.count(field)))
        });
    let text = if member.comment.is_empty() {
        "It has no description in the IDL.".to_owned()
    } else {
        literal_markdown(member.comment)
    };
    let unit = member.unit.map_or(String::new(), |unit| format!("\n\nUnit: `{unit}`"));
    Some((
        member.range,
        format!("{}\n\n{text}{unit}{listed}", block(definition(own).into_iter(), 1)),
    ))
}
