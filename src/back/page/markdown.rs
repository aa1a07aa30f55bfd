//! Writes a comment as Markdown that reads back as the same comment.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag};

use crate::back::comment_shape::{Shape, is_own_line, item_marker, shapes};
use crate::front::msg::code_spans::{fence, fence_around};
use crate::text::Span;

/// The lines of Markdown. With `as_drawing`, they are one `text` block. With `no_links`, even a
/// link that was meant as one is escaped.
pub(super) fn write(comment: &[String], as_drawing: bool, no_links: bool) -> Vec<String> {
    let width = comment.iter().map(String::len).max().unwrap_or(0);
    let mut markdown = Vec::new();
    let mut written = 0;
    for (shape, run) in
        if as_drawing { vec![(Shape::Drawing, 0..comment.len())] } else { runs(comment) }
    {
        if run.start > written {
            markdown.push(String::new());
        }
        written = run.end;
        let lines = &comment[run];
        match shape {
            Shape::Fenced => markdown.extend_from_slice(lines),
            Shape::Drawing => {
                let fence = fence_around(&lines.join("\n"));
                markdown.push(format!("{fence}text"));
                markdown.extend_from_slice(lines);
                markdown.push(fence);
            }
            Shape::Paragraph | Shape::List => {
                let lines = &without_false_links(lines, no_links);
                for line in lines {
                    // A backslash is Markdown's line break, and reaches no IDL.
                    if let Some(above) = markdown.last_mut() {
                        let is_text = !above.is_empty() && fence(above).is_none();
                        let ends_list = shape == Shape::Paragraph && std::ptr::eq(line, &lines[0]);
                        if is_text
                            && item_marker(line).is_none()
                            && (ends_list || is_own_line(above, line.trim(), width))
                        {
                            above.push('\\');
                        }
                    }
                    let text = line.trim_end();
                    markdown.push(text.to_owned() + &"&#32;".repeat(line.len() - text.len()));
                }
            }
        }
    }
    markdown
}

/// The lines with their brackets escaped, if Markdown would make a link of an index such as
/// `K[r](t)`, or with `no_links`, of anything.
fn without_false_links(lines: &[String], no_links: bool) -> Vec<String> {
    let markdown = lines.join("\n");
    let (mut has_false_link, mut literal) = (false, Vec::new());
    for (event, range) in Parser::new(&markdown).into_offset_iter() {
        match event {
            Event::Start(Tag::Link { link_type: LinkType::Inline, .. }) => {
                let is_indexed = |c: char| c.is_ascii_alphanumeric() || "_])".contains(c);
                has_false_link |= no_links || markdown[..range.start].ends_with(is_indexed);
            }
            // A backslash escapes nothing in code or in `<https://...>`.
            Event::Start(Tag::Link { .. }) | Event::Code(_) => literal.push(Span::from(range)),
            _ => {}
        }
    }
    if !has_false_link {
        return lines.to_vec();
    }
    let mut escaped = String::new();
    for (at, c) in markdown.char_indices() {
        if c == '[' && !Span::empty(at).starts_in(&literal) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped.split('\n').map(str::to_owned).collect()
}

/// As `shapes`, with two changes. Text that Markdown would garble becomes a drawing, and two code
/// blocks in a row are merged.
fn runs(comment: &[String]) -> Vec<(Shape, Range<usize>)> {
    let is_block = |shape| matches!(shape, Shape::Drawing | Shape::Fenced);
    let mut runs: Vec<(Shape, Range<usize>)> = Vec::new();
    for (shape, run) in shapes(comment) {
        let renders = is_block(shape) || renders_as_typed(&comment[run.clone()]);
        let shape = if renders { shape } else { Shape::Drawing };
        match runs.last_mut() {
            Some(last) if is_block(last.0) && is_block(shape) => {
                *last = (Shape::Drawing, last.1.start..run.end)
            }
            _ => runs.push((shape, run)),
        }
    }
    runs
}

/// Whether Markdown shows all of the text, with no accidental markup.
fn renders_as_typed(lines: &[String]) -> bool {
    let markdown = lines.join("\n");
    let escapes = markdown.split('\\').skip(1).any(|rest| !rest.starts_with(char::is_alphanumeric));
    // GitHub reads text between two `$` as mathematics, and text between two `~` as struck out.
    let paired = ['$', '~'].into_iter().any(|mark| markdown.matches(mark).nth(1).is_some());
    let mut events = Parser::new(&markdown).into_offset_iter();
    let has_definitions = events.reference_definitions().iter().next().is_some();
    let is_meant = |(event, range): (Event<'_>, Range<usize>)| match event {
        Event::Start(Tag::Emphasis | Tag::Strong) => {
            !markdown[..range.start].ends_with(|c: char| !c.is_whitespace())
        }
        Event::Start(tag) => {
            matches!(tag, Tag::Paragraph | Tag::List(_) | Tag::Item | Tag::Link { .. })
        }
        other => !matches!(other, Event::Html(_) | Event::InlineHtml(_) | Event::Rule),
    };
    !escapes && !paired && !has_definitions && events.all(is_meant)
}
