//! Finds the brackets in a comment that stand for a unit.

use super::code_spans::code_spans;
use super::symbols::{mentions_unit, reads_as_unit};
use crate::text::{Span, is_listed, split_words};

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bracket {
    Unit,
    /// The text would be a unit if it had no dash.
    Dashed,
    /// Words of the sentence, as in `the [RUN] screen` or `[or when idle]`.
    Words,
    Other,
}

pub(crate) const DASHES: [char; 4] = ['-', '\u{2013}', '\u{2014}', '\u{2212}'];

/// Each innermost pair of brackets in a comment, by the strict rule: the index of its line, and
/// its span there, which takes in the brackets.
pub(crate) fn brackets(lines: &[String]) -> Vec<(usize, Span, Bracket)> {
    let mut found = Vec::new();
    if !lines.iter().any(|line| line.contains('[')) {
        return found;
    }
    let (code, mut next_code) = (code_spans(lines), 0);
    for (index, line) in lines.iter().enumerate() {
        let pairs = pairs(line);
        let bars = line.find('|').zip(line.rfind('|'));
        for (at, &pair) in pairs.iter().enumerate() {
            let place = (index, pair.start);
            while next_code < code.len() && code[next_code].end <= place {
                next_code += 1;
            }
            let in_code = next_code < code.len() && code[next_code].start <= place;
            let in_reference =
                pairs.get(at + 1).is_some_and(|&next| is_reference(line, pair, next))
                    || (at > 0 && is_reference(line, pairs[at - 1], pair));
            let in_cell = bars.is_some_and(|(first, last)| first < pair.start && last >= pair.end);
            let bracket = if in_code || in_reference || in_cell {
                Bracket::Other
            } else {
                classify(lines, index, pair)
            };
            found.push((index, pair, bracket));
        }
    }
    found
}

fn pairs(line: &str) -> Vec<Span> {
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
    pairs
}

pub(crate) fn inside(line: &str, pair: Span) -> &str {
    &line[pair.start + 1..pair.end - 1]
}

fn classify(lines: &[String], line_index: usize, pair: Span) -> Bracket {
    let line = &lines[line_index];
    let (before, text, after) = (&line[..pair.start], inside(line, pair).trim(), &line[pair.end..]);
    let range =
        text.contains([',', '\u{2026}', '~']) || text.contains("..") || text.contains(" to ");
    let label = text.is_empty()
        || text.starts_with('@')
        || (text.contains('_') && !text.contains(char::is_whitespace));
    // Other scripts put no space between words, so only an ASCII name can be indexed.
    let index =
        before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '_') && !reads_as_unit(text);
    if range
        || label
        || index
        || is_numbers(text)
        || is_quoted(text)
        || is_citation(text)
        || is_markup(before, text, after)
    {
        Bracket::Other
    } else if text.contains(DASHES) {
        Bracket::Dashed
    } else if (text.split_whitespace().nth(2).is_some() || is_mid_sentence(lines, line_index, pair))
        && !mentions_unit(text)
    {
        Bracket::Words
    } else {
        Bracket::Unit
    }
}

/// Whether a word of the same sentence stands on each side of the brackets. A comma or a quote may
/// stand between the word and the brackets.
fn is_mid_sentence(lines: &[String], index: usize, pair: Span) -> bool {
    let is_gap = |c: char| c.is_whitespace() || ",\"'\u{2018}\u{2019}\u{201c}\u{201d}".contains(c);
    let before = lines[index][..pair.start].trim_end_matches(is_gap);
    let after = lines[index][pair.end..].trim_start_matches(is_gap);
    // Comments often leave out the full stop, so only a lower-case word continues over a line
    // break.
    if before.is_empty() {
        let above = if index > 0 { lines[index - 1].trim_end() } else { "" };
        above.ends_with(char::is_alphabetic) && after.starts_with(char::is_lowercase)
    } else if after.is_empty() {
        let below = lines.get(index + 1).map_or("", |line| line.trim_start());
        let last_word = before.rsplit(' ').next().unwrap_or("");
        is_joining_word(last_word) && below.starts_with(char::is_lowercase)
    } else {
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
    }
}

/// Whether a sentence cannot end with this word.
pub(crate) fn is_joining_word(word: &str) -> bool {
    is_listed(word, "a an and as at by for from in into of or see than the then to with")
}

/// `16`, `0x1F`, `0 1.5e3` or `0:3`, but not `0.1 mm` or `10%`.
fn is_numbers(text: &str) -> bool {
    let words = split_words(text, |c| " \t:;+*/^<>=|()\u{b1}".contains(c));
    words
        .iter()
        .all(|word| super::number::integer(word).is_some() || super::number::float(word).is_some())
}

/// `"lidar"`, but not the `"` or `''` of inches and seconds.
fn is_quoted(text: &str) -> bool {
    const QUOTES: [char; 6] = ['"', '\'', '\u{2018}', '\u{2019}', '\u{201c}', '\u{201d}'];
    text.starts_with(QUOTES) && text.ends_with(QUOTES) && !text.trim_matches(QUOTES).is_empty()
}

/// Whether the comment offers a choice of units, as in `[cm] or [deg / 1e-7]`: the word `or` stands
/// right before a bracket, of which it or the bracket before it is a unit, and the other names one.
/// `found` are the comment's [`brackets`].
pub(crate) fn offers_choice(lines: &[String], found: &[(usize, Span, Bracket)]) -> bool {
    for pair in found.windows(2) {
        let (index, second, _) = pair[1];
        let mut before = lines[index][..second.start].trim_end();
        if before.is_empty() && index > 0 {
            before = lines[index - 1].trim_end();
        }
        let before = before.strip_suffix(" in").unwrap_or(before);
        let names_unit = |&(line, span, bracket): &(usize, Span, Bracket)| {
            let text = inside(&lines[line], span);
            bracket == Bracket::Unit || (!text.starts_with('@') && mentions_unit(text))
        };
        if before.rsplit(|c: char| !c.is_alphanumeric()).next() == Some("or")
            && (pair[0].2 == Bracket::Unit || pair[1].2 == Bracket::Unit)
            && pair.iter().all(names_unit)
        {
            return true;
        }
    }
    false
}

/// An author and a year, as in `Kalman 1960` or `Thrun2005a`.
fn is_citation(text: &str) -> bool {
    let dated = text.strip_suffix(|c: char| c.is_ascii_lowercase()).unwrap_or(text);
    let author = dated.trim_end_matches(|c: char| c.is_ascii_digit());
    let year = &dated[author.len()..];
    text.contains(" et al")
        || (year.len() == 4 && author.len() > 2 && author.starts_with(char::is_uppercase))
}

fn is_markup(before: &str, text: &str, after: &str) -> bool {
    let url = text.contains("://") || text.starts_with("www.");
    let alert_or_footnote = text.starts_with(['!', '^']);
    let wiki_link = before.ends_with('[') && after.starts_with(']');
    let task_box = matches!(text, "x" | "X") && !before.ends_with(|c: char| c.is_alphanumeric());
    url || alert_or_footnote || wiki_link || task_box || is_link_text(after)
}

/// Whether two brackets touch as in `[text][label]`.
fn is_reference(line: &str, text: Span, label: Span) -> bool {
    text.end == label.start && !inside(line, text).starts_with('@') && is_label(inside(line, label))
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
pub(crate) fn rosidl_unit(comment: &str) -> Option<Span> {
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
