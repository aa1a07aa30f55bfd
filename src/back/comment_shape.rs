//! Tells the paragraphs of a comment from its lists and drawings, for the back ends that write it
//! as Markdown.

use std::ops::Range;

use crate::front::msg::code_spans::fenced_blocks;
use crate::front::msg::unit::is_joining_word;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Paragraph,
    List,
    /// Lines whose layout matters: a figure, a table, a matrix, indented text.
    Drawing,
    /// A fenced block, with its fences.
    Fenced,
}

/// Splits a comment into runs of lines that have the same shape. Every line is in a run, except the
/// empty lines.
pub(super) fn shapes(lines: &[String]) -> Vec<(Shape, Range<usize>)> {
    let mut runs = Vec::new();
    let mut start = 0;
    for block in fenced_blocks(lines).into_iter().chain(Some(lines.len()..lines.len())) {
        for group in lines[start..block.start].split(|line| line.trim().is_empty()) {
            let shapes = of_group(group);
            for same in shapes.chunk_by(|a, b| a == b) {
                runs.push((same[0], start..start + same.len()));
                start += same.len();
            }
            start += 1;
        }
        start = block.end;
        if !block.is_empty() {
            runs.push((Shape::Fenced, block));
        }
    }
    runs
}

/// The shape of each line, in a group of lines that has no empty line.
fn of_group(lines: &[String]) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::with_capacity(lines.len());
    for line in lines {
        let indent = line.len() - line.trim_start().len();
        let previous = shapes.last().copied();
        let in_list = previous == Some(Shape::List);
        let goes_on = line.trim_start().starts_with(char::is_lowercase);
        let shape = match item_marker(line) {
            Some(marker) if (in_list || indent < 4) && is_words(&line[indent + marker.len()..]) => {
                Shape::List
            }
            None if is_words(line) && in_list && (indent > 0 || goes_on) => Shape::List,
            None if is_words(line) && indent == 0 => Shape::Paragraph,
            _ => Shape::Drawing,
        };
        // A sentence is not cut in two, nor a list, nor a heading from its underline.
        let is_rule = !line.contains(char::is_alphanumeric);
        let ends_clause = |at: usize| lines[at].trim_end().ends_with(['.', ':']);
        let starts_drawing =
            shape == Shape::Drawing && previous.is_some_and(|previous| previous != shape);
        if starts_drawing && (in_list || is_rule || (goes_on && !ends_clause(shapes.len() - 1))) {
            let start =
                shapes.iter().rposition(|one| Some(*one) != previous).map_or(0, |at| at + 1);
            shapes[start..].fill(shape);
        }
        let continues_drawing = previous == Some(Shape::Drawing) && goes_on;
        shapes.push(if continues_drawing { Shape::Drawing } else { shape });
    }
    // The words within a drawing belong to it.
    let is_drawing = |shape: &Shape| *shape == Shape::Drawing;
    if let (Some(first), Some(last)) =
        (shapes.iter().position(is_drawing), shapes.iter().rposition(is_drawing))
    {
        shapes[first..last].fill(Shape::Drawing);
    }
    shapes
}

/// The bullet or number of a line that starts a list item.
pub(super) fn item_marker(line: &str) -> Option<&str> {
    let (marker, _) = line.trim_start().split_once(' ')?;
    let is_number = marker
        .strip_suffix(['.', ')'])
        .is_some_and(|digits| digits.parse::<u8>().is_ok() && !digits.starts_with('+'));
    (is_number || matches!(marker, "-" | "*" | "+")).then_some(marker)
}

/// Whether a line is words for a reader, and no row of a table or a drawing.
fn is_words(line: &str) -> bool {
    let text = line.trim();
    let letters = text.chars().filter(|c| c.is_alphanumeric()).count();
    letters > 0
        && 5 * letters >= 2 * text.chars().count()
        && !text.contains("   ")
        && text.matches('|').nth(1).is_none()
}

/// Whether `line` is a statement of its own, which a renderer must not join to the line above.
/// `width` is the length of the comment's longest line.
///
/// When in doubt, the line is kept apart. A needless break only shows the line as it was typed, but
/// a missing break garbles two statements.
pub(super) fn is_own_line(above: &str, line: &str, width: usize) -> bool {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or("");
    let second = words.next().unwrap_or("");
    let is_labelled =
        first.ends_with(':') || second.ends_with(':') || matches!(second, "=" | ":=" | "-");
    if is_labelled {
        return true;
    }
    let had_room = above.len() + first.len() + 10 < width.max(60);
    if above.ends_with(['.', ',', ':', ';', '?', '!']) {
        // After a full stop, only a lower-case line that would have fitted above is separate.
        return above.ends_with('.') && had_room && !line.starts_with(char::is_uppercase);
    }

    let is_parallel =
        above.split_whitespace().next() == Some(first) && first.starts_with(char::is_uppercase);
    let is_capitalised = first
        .strip_prefix(char::is_uppercase)
        .is_some_and(|rest| !rest.contains(char::is_uppercase));
    let is_signed = first.starts_with(['+', '-']);
    let ends_early = had_room && !line.starts_with(char::is_lowercase);
    let last = above.split_whitespace().next_back().unwrap_or("");
    let goes_on = is_joining_word(last);
    is_parallel || (!goes_on && (is_capitalised || is_signed || ends_early))
}
