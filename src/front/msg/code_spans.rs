//! Finds the code in a comment: Markdown's fenced blocks, and spans between backticks.

use std::ops::Range;

/// The index of a line, and an offset in it.
pub(crate) type Position = (usize, usize);

/// The fence that a line starts with: three or more backticks or tildes.
pub(crate) fn fence(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let mark = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let (fence, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (fence.len() >= 3 && !(mark == '`' && info.contains('`'))).then_some(fence)
}

/// A fence for a block that shows this text. No line of the text can close it.
pub fn fence_around(text: &str) -> String {
    let mut length = 3;
    for line in text.split('\n') {
        if let Some(inner) = fence(line) {
            length = length.max(inner.len() + 1);
        }
    }
    "`".repeat(length)
}

/// The lines of each fenced block, with both of its fences. The search stops at a block that is
/// never closed.
pub(crate) fn fenced_blocks(lines: &[String]) -> Vec<Range<usize>> {
    let mut blocks = Vec::new();
    let mut open: Option<(usize, &str)> = None;
    for (index, line) in lines.iter().enumerate() {
        match (open, fence(line)) {
            (None, Some(fence)) => open = Some((index, fence)),
            (Some((start, opening)), Some(fence))
                if fence.starts_with(opening) && line.trim() == fence =>
            {
                blocks.push(start..index + 1);
                open = None;
            }
            _ => {}
        }
    }
    blocks
}

/// The blocks and the spans, in order.
pub(super) fn code_spans(lines: &[String]) -> Vec<Range<Position>> {
    let mut spans = Vec::new();
    let mut start = 0;
    let mut blocks = fenced_blocks(lines);
    blocks.push(lines.len()..lines.len());
    for block in &blocks {
        // A span may run over a line break, but not out of its paragraph.
        for paragraph in lines[start..block.start].split(|line| line.trim().is_empty()) {
            for span in &backtick_spans(paragraph) {
                spans.push((start + span.start.0, span.start.1)..(start + span.end.0, span.end.1));
            }
            start += paragraph.len() + 1;
        }
        spans.push((block.start, 0)..(block.end, 0));
        start = block.end;
    }
    spans
}

/// The spans of one paragraph. Each ends at the next run of as many backticks as opened it.
pub(crate) fn backtick_spans(lines: &[impl AsRef<str>]) -> Vec<Range<Position>> {
    let mut runs: Vec<Range<Position>> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        for (at, _) in line.as_ref().match_indices('`') {
            match runs.last_mut() {
                Some(run) if run.end == (index, at) => run.end.1 += 1,
                _ => runs.push((index, at)..(index, at + 1)),
            }
        }
    }
    pair_runs(&runs)
}

/// Joins each run of backticks with the next run of the same length.
fn pair_runs(runs: &[Range<Position>]) -> Vec<Range<Position>> {
    // For each length, the nearest later run that has it.
    let mut later = Vec::new();
    let mut closers = vec![None; runs.len()];
    for index in (0..runs.len()).rev() {
        let length = runs[index].end.1 - runs[index].start.1;
        if later.len() <= length {
            later.resize(length + 1, None);
        }
        closers[index] = later[length].replace(index);
    }
    let mut spans = Vec::new();
    let mut next = 0;
    while let Some(closer) = closers.get(next) {
        if let Some(closer) = *closer {
            spans.push(runs[next].start..runs[closer].end);
        }
        next = closer.unwrap_or(next) + 1;
    }
    spans
}
