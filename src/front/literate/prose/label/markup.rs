//! Removes inline markup, in Markdown's and reStructuredText's spelling, and finds where a label
//! ends.

use crate::front::msg::unit::DASHES;

/// Longer text is a sentence, not a label. The bound also keeps the work on a page linear.
pub(super) const LONGEST_LABEL: usize = 400;

/// Full-width punctuation as ASCII.
fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        '\u{3010}' => '[',
        '\u{3011}' => ']',
        '\u{3001}' => ',',
        _ => c,
    }
}

/// A typographic quotation mark, a bullet or an emoji.
pub(super) fn is_ornament(c: char) -> bool {
    "«»•・「」『』\u{200d}\u{fe0f}".contains(c)
        || matches!(c, '\u{2018}'..='\u{201f}' | '\u{2300}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
}

/// The text without code marks, emphasis, roles, links, HTML tags and anchors.
pub(crate) fn plain(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let until = |end: char| after.split_once(end).map(|(_, rest)| rest);
        let is_word = char::is_alphanumeric;
        let skipped = match c {
            '`' | '\\' | '\u{b6}' => Some(after),
            // `m*s` and `max_speed` keep their marks.
            '*' | '_' if !plain.ends_with(is_word) || !after.starts_with(is_word) => Some(after),
            '~' => after.strip_prefix('~'),
            '<' if after.starts_with("br") => until('>').inspect(|_| plain.push(' ')),
            '<' if after.starts_with(|c: char| c.is_ascii_alphabetic() || "/#!".contains(c)) => {
                until('>')
            }
            '{' if after.trim_start().starts_with(['#', ':', '.']) => until('}'),
            ':' => role(after),
            ']' if after.starts_with('(') && plain.contains('[') => {
                until(')').inspect(|_| _ = plain.remove(plain.rfind('[').unwrap_or(0)))
            }
            '[' if after.starts_with('^') => until(']'),
            _ => None,
        };
        if skipped.is_none() {
            plain.push(narrow(c));
        }
        rest = skipped.unwrap_or(after);
    }
    plain
}

/// Given the text after a colon, what follows a role such as `:code:` or `:py:attr:`.
fn role(after: &str) -> Option<&str> {
    let rest = after.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == ':');
    (rest.starts_with('`') && after[..after.len() - rest.len()].ends_with(':')).then_some(rest)
}

/// Whether the text opens with code, emphasis or a link.
pub(crate) fn is_marked(text: &str) -> bool {
    text.starts_with(['`', '*', '_', '[', '<']) || text.strip_prefix(':').and_then(role).is_some()
}

/// The ways to split a line at a colon or a dash into a label and its text, shortest label first.
pub(crate) fn openings(line: &str) -> Vec<(&str, &str)> {
    const MOST: usize = 3;
    let mut found = Vec::new();
    let (mut in_code, mut depth, mut resume, mut previous) = (false, 0_usize, 0, ' ');
    for (at, c) in line.char_indices() {
        if at > LONGEST_LABEL || found.len() == MOST {
            break;
        }
        let after = &line[at + c.len_utf8()..];
        let is_outside = !in_code && depth == 0;
        let rest = match narrow(c) {
            _ if at < resume => None,
            '`' => {
                in_code ^= previous != '`';
                None
            }
            '(' | '[' | '{' if !in_code => {
                depth += 1;
                None
            }
            ')' | ']' | '}' if !in_code => {
                depth = depth.saturating_sub(1);
                None
            }
            ':' if in_code => after.starts_with('`').then(|| after.trim_start_matches('`')),
            ':' if is_outside && previous != ':' && !after.starts_with([':', '/']) => {
                match role(after) {
                    Some(rest) if !previous.is_alphanumeric() && previous != '`' => {
                        resume = line.len() - rest.len();
                        None
                    }
                    _ => Some(after),
                }
            }
            // The hyphens in "`x`-axis" and in "= -1" are not dashes.
            '-' if is_outside => {
                let rest = after.trim_start_matches('-').trim_start_matches('>');
                let is_spaced = previous == ' ' && !rest.starts_with(|c: char| c.is_ascii_digit());
                (is_spaced || rest.chars().next().is_none_or(char::is_whitespace)).then_some(rest)
            }
            dash if is_outside && (DASHES.contains(&dash) || dash == '\u{2192}') => {
                Some(after.trim_start_matches(dash))
            }
            _ => None,
        };
        if let Some(mut rest) = rest {
            // Emphasis may close after the colon.
            for mark in ["**", "__", "*"] {
                if line[..at].matches(mark).count() % 2 == 1 {
                    rest = rest.strip_prefix(mark).unwrap_or(rest);
                }
            }
            resume = line.len() - after.trim_start_matches('-').len();
            found.push((&line[..at], rest.trim_start()));
        }
        previous = c;
    }
    found
}
