//! Turns `#` lines into documentation and a unit.

use super::layout::ProseLine;
use super::unit::{self, Bracket};
use crate::model::options::Units;
use crate::text::Slice;

/// What a comment documents.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Subject {
    Message,
    Field,
    Constant,
}

#[derive(Default, PartialEq)]
pub(crate) struct Documentation {
    pub lines: Vec<String>,
    pub unit: Option<String>,
}

/// The prose comes first.
pub(crate) fn document(
    prose: &[ProseLine],
    comments: &[Slice<'_>],
    subject: Subject,
    units: Units,
) -> Documentation {
    if prose.is_empty() && comments.is_empty() {
        return Documentation::default();
    }
    let mut lines = lines(prose, comments);
    let unit = match (units, subject) {
        (Units::Strict, Subject::Message) => None,
        (Units::Strict, _) => take_strict_unit(&mut lines),
        (Units::Rosidl, Subject::Field) => take_rosidl_unit(&mut lines),
        (Units::Rosidl, _) => {
            // ROS takes the unit out of any comment, and keeps only that of a field.
            take_rosidl_unit(&mut lines);
            None
        }
    };
    Documentation { lines: tidy(lines), unit }
}

/// The text of each line, as yet untrimmed.
pub(crate) fn lines(prose: &[ProseLine], comments: &[Slice<'_>]) -> Vec<String> {
    let mut lines = Vec::with_capacity(prose.len() + comments.len());
    for line in prose {
        lines.push(text(&line.text));
    }
    for line in comments {
        lines.push(text(line.text));
    }
    lines
}

/// A comment line without its `#` marks.
fn text(comment: &str) -> String {
    let text = comment.trim_start_matches('#');
    if text.as_bytes().contains(&b'\t') { text.replace('\t', " ") } else { text.to_owned() }
}

fn take_strict_unit(lines: &mut Vec<String>) -> Option<String> {
    let (mut only, brackets) = (None, unit::brackets(lines));
    if unit::offers_choice(lines, &brackets) {
        return None;
    }
    for &(index, pair, bracket) in &brackets {
        if bracket == Bracket::Unit {
            if only.is_some() {
                return None;
            }
            only = Some((index, pair));
        }
    }
    let (index, pair) = only?;
    let line = &mut lines[index];
    let unit = unit::inside(line, pair).to_owned();
    line.replace_range(line[..pair.start].trim_end().len()..pair.end, "");
    if line.is_empty() {
        lines.remove(index);
    }
    Some(unit)
}

fn take_rosidl_unit(lines: &mut Vec<String>) -> Option<String> {
    let mut comment = lines.join("\n");
    let pair = unit::rosidl_unit(&comment)?;
    let unit = unit::inside(&comment, pair).to_owned();
    // The spaces before a unit go with it, and ROS removes nothing that crosses a line break.
    let cut = comment[..pair.start].trim_end().len()..pair.end;
    if !comment[cut.clone()].contains('\n') {
        comment.replace_range(cut, "");
        lines.clear();
        for line in comment.split('\n') {
            lines.push(line.to_owned());
        }
    }
    Some(unit)
}

/// Drops outer and repeated empty lines, then the margin that all lines share.
///
/// The order matters for ROS's bytes: a line of spaces is emptied last, and so is kept.
pub(crate) fn tidy(mut lines: Vec<String>) -> Vec<String> {
    lines.dedup_by(|line, previous| line.is_empty() && previous.is_empty());
    if lines.last().is_some_and(String::is_empty) {
        lines.pop();
    }
    if lines.first().is_some_and(String::is_empty) {
        lines.remove(0);
    }
    let indent = |line: &str| line.bytes().position(|byte| byte != b' ');
    let mut margin = usize::MAX;
    for line in &lines {
        margin = margin.min(indent(line).unwrap_or(usize::MAX));
    }
    for line in &mut lines {
        let cut = if indent(line).is_some() { margin } else { line.len() };
        line.replace_range(..cut, "");
    }
    lines
}
