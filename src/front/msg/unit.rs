//! Finds the brackets in a comment that stand for a unit.

use crate::text::Span;

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bracket {
    Unit,
    /// It would be a unit but for a dash.
    Dashed,
    Other,
}

pub(crate) const DASHES: [char; 4] = ['-', '\u{2013}', '\u{2014}', '\u{2212}'];

/// Each innermost pair of brackets on a line, by the strict rule. The spans take in the brackets.
///
/// `link_labels` are the labels, sorted and in lower case, that a Markdown file defines links for.
pub(crate) fn brackets(line: &str, link_labels: &[String]) -> Vec<(Span, Bracket)> {
    let mut pairs = Vec::new();
    let mut open = None;
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'[' => open = Some(at),
            b']' => {
                if let Some(start) = open.take() {
                    pairs.push(Span::new(start, at + 1));
                }
            }
            _ => {}
        }
    }
    let is_reference = |text: Span, label: Span| {
        text.end == label.start
            && !inside(line, text).starts_with('@')
            && is_label(inside(line, label))
    };
    let mut brackets = Vec::with_capacity(pairs.len());
    for (index, &pair) in pairs.iter().enumerate() {
        let text = inside(line, pair);
        let link = is_link_text(&line[pair.end..])
            || pairs.get(index + 1).is_some_and(|&next| is_reference(pair, next))
            || (index > 0 && is_reference(pairs[index - 1], pair))
            || (!link_labels.is_empty() && link_labels.binary_search(&text.to_lowercase()).is_ok());
        brackets.push((pair, if link { Bracket::Other } else { classify(text.trim()) }));
    }
    brackets
}

pub(crate) fn inside(line: &str, pair: Span) -> &str {
    &line[pair.start + 1..pair.end - 1]
}

fn classify(text: &str) -> Bracket {
    let range = text.contains([',', '\u{2026}']) || text.contains("..");
    let url = text.contains("://") || text.starts_with("www.");
    if text.is_empty() || text.starts_with(['@', '^']) || range || url {
        Bracket::Other
    } else if text.contains(DASHES) {
        Bracket::Dashed
    } else {
        Bracket::Unit
    }
}

/// Whether `after` makes a link of the brackets before it: `[text](url)`, `[label]: url`, or
/// reStructuredText's `[1]_`.
fn is_link_text(after: &str) -> bool {
    let target = after.strip_prefix(':').map(str::trim_start);
    after.starts_with(['(', '_'])
        || target.is_some_and(|url| url.starts_with("http://") || url.starts_with("https://"))
}

/// Whether the second of two touching brackets is a link's label, and not a tag or a range.
fn is_label(text: &str) -> bool {
    let named = text.contains(char::is_alphabetic) || text.bytes().all(|b| b.is_ascii_digit());
    named && !text.starts_with('@') && !text.contains(',')
}

/// The one pair of brackets that ROS's converter takes for the unit of a whole comment.
pub(super) fn rosidl_unit(comment: &str) -> Option<Span> {
    let mut unit = None;
    let mut open = None;
    for (at, byte) in comment.bytes().enumerate() {
        match byte {
            b'[' => open = open.or(Some(at)),
            b',' => open = None,
            b']' => {
                if let Some(start) = open.take().filter(|start| start + 1 < at) {
                    if unit.replace(Span::new(start, at + 1)).is_some() {
                        return None;
                    }
                }
            }
            _ => {}
        }
    }
    unit
}
