//! Writes a comment as Markdown that shows as it was meant, in rustdoc and in the site.
//!
//! Code spans, emphasis, lists and links to the web keep their meaning. All else is text: nothing
//! becomes a doctest, a link to an item, HTML or a heading.

use crate::back::comment_shape::{Shape, is_own_line, item_marker, shapes};
use crate::front::msg::code_spans::{backtick_spans, fence_around};

/// What `*` and `_` around a word mean, and who renders the Markdown.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Marks {
    /// The comment may come from a page's prose.
    Emphasis,
    /// They are text, as in `__init__`, and so are the numbers of a list.
    Text,
    /// As `Emphasis`, for rustdoc.
    RustdocEmphasis,
    /// They are text, and the Markdown is for rustdoc.
    RustdocText,
}

/// The lines of Markdown.
pub(crate) fn markdown(comment: &[String], marks: Marks) -> Vec<String> {
    let comment: Vec<String> =
        comment.iter().map(|line| line.replace(is_unsafe, " ").trim_end().to_owned()).collect();
    let width = comment.iter().map(String::len).max().unwrap_or(0);
    let mut markdown: Vec<String> = Vec::new();
    for (shape, run) in shapes(&comment) {
        let lines = &comment[run];
        if !markdown.is_empty() {
            markdown.push(String::new());
        }
        match shape {
            Shape::Drawing => markdown.extend(verbatim(lines)),
            Shape::Fenced => markdown.extend(verbatim(&lines[1..lines.len() - 1])),
            Shape::Paragraph => {
                for (index, line) in lines.iter().enumerate() {
                    let breaks =
                        lines.get(index + 1).is_some_and(|next| is_own_line(line, next, width));
                    markdown.push(inline(line, marks) + if breaks { "\\" } else { "" });
                }
            }
            Shape::List if keeps_markers(lines, marks) => markdown.extend(list(lines, marks)),
            Shape::List => {
                for (index, line) in lines.iter().enumerate() {
                    let breaks =
                        lines.get(index + 1).is_some_and(|next| item_marker(next).is_some());
                    markdown.push(inline(line, marks) + if breaks { "\\" } else { "" });
                }
            }
        }
    }
    markdown
}

/// Whether a character would end the line, or would change the order in which the source is
/// displayed.
pub(crate) fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn verbatim(lines: &[String]) -> Vec<String> {
    let fence = fence_around(&lines.join("\n"));
    [format!("{fence}text")].into_iter().chain(lines.iter().cloned()).chain([fence]).collect()
}

/// Whether a Markdown list would show these markers faithfully. Markdown renumbers `0.`, `5.`,
/// `9.`, and turns both of the signs `+` and `-` into the same bullet.
fn keeps_markers(lines: &[String], marks: Marks) -> bool {
    let mut previous: Option<usize> = None;
    for marker in lines.iter().filter_map(|line| item_marker(line)) {
        if let Ok(number) = marker.trim_end_matches(['.', ')']).parse() {
            if marks == Marks::Text || previous.is_some_and(|previous| number != previous + 1) {
                return false;
            }
            previous = Some(number);
        } else if marker == "+" {
            return false;
        }
    }
    true
}

/// Each line is indented exactly as its item needs, however it was in the comment.
fn list(lines: &[String], marks: Marks) -> Vec<String> {
    // For each open item: its indentation in the comment, and that of its text in the Markdown.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut markdown = Vec::new();
    for line in lines {
        let text = line.trim_start();
        let indent = line.len() - text.len();
        let marker = item_marker(line);
        while marker.is_some() && open.last().is_some_and(|&(outer, _)| indent < outer + 2) {
            open.pop();
        }
        let margin = open.last().map_or(0, |&(_, margin)| margin);
        markdown.push(match marker {
            // Only a list that starts at 1 may follow a line of text.
            Some(marker) if margin == 0 || marker.len() == 1 => {
                open.push((indent, margin + marker.len() + 1));
                format!("{:margin$}{marker} {}", "", inline(&text[marker.len()..], marks))
            }
            Some(_) => {
                open.push((indent, margin + 2));
                format!("{:margin$}- {}", "", inline(text, marks))
            }
            None => format!("{:margin$}{}", "", inline(text, marks)),
        });
    }
    markdown
}

/// One line of text.
pub(crate) fn inline(line: &str, marks: Marks) -> String {
    let line = line.replace(is_unsafe, " ").trim().to_owned();
    let (mut markdown, mut copied) = (String::new(), 0);
    for span in backtick_spans(&[&line]) {
        let (start, end) = (span.start.1, span.end.1);
        // At the start of a line, three backticks could open a block.
        if line[start..].starts_with("```") {
            continue;
        }
        text(&line[copied..start], marks, &mut markdown);
        markdown += &line[start..end];
        copied = end;
    }
    text(&line[copied..], marks, &mut markdown);

    let digits = markdown.bytes().take_while(u8::is_ascii_digit).count();
    let opens_block = markdown[digits..].starts_with(if digits == 0 {
        &['#', '>', '-', '+', '=', ':'][..]
    } else {
        &['.', ')']
    });
    let is_bullet = markdown.starts_with("* ")
        || !markdown.contains(char::is_alphanumeric) && markdown.starts_with(['*', '_']);
    if opens_block || is_bullet {
        markdown.insert(digits, '\\');
    }
    markdown
}

fn text(mut rest: &str, marks: Marks, markdown: &mut String) {
    let mut previous = ' ';
    while let Some(c) = rest.chars().next() {
        let length = if let Some(length) = web_link(rest) {
            // After a `!`, the link would be an image.
            if markdown.ends_with('!') {
                markdown.insert(markdown.len() - 1, '\\');
            }
            *markdown += &rest[..length];
            length
        } else if let Some(url) = leading_url(rest.strip_prefix('<').unwrap_or(rest)) {
            markdown.extend(["<", url, ">"]);
            if c == '<' && rest[1 + url.len()..].starts_with('>') {
                url.len() + 2
            } else {
                url.len() + usize::from(c == '<')
            }
        } else {
            let next = rest[c.len_utf8()..].chars().next().unwrap_or(' ');
            let is_product = c == '*'
                && !previous.is_whitespace()
                && previous != '*'
                && (next.is_alphanumeric() || next == '(');
            // Followed by a space, a `<` or `&` starts nothing.
            let starts_markup = matches!(c, '<' | '&') && !next.is_whitespace();
            let is_mark = match marks {
                Marks::Emphasis => false,
                Marks::Text => matches!(c, '*' | '_' | '$'),
                Marks::RustdocEmphasis => is_smart_punctuation(previous, rest),
                Marks::RustdocText => {
                    is_smart_punctuation(previous, rest) || may_emphasize(previous, rest)
                }
            };
            if is_product || starts_markup || is_mark || "\\`[]~|".contains(c) {
                markdown.push('\\');
            }
            markdown.push(c);
            c.len_utf8()
        };
        previous = rest[..length].chars().next_back().unwrap_or(' ');
        rest = &rest[length..];
    }
}

/// Whether rustdoc would replace the first character of `rest`: it turns `--` into a dash, `...`
/// into an ellipsis, and straight quotes into curly quotes. An apostrophe in a word is left to it.
pub(crate) fn is_smart_punctuation(previous: char, rest: &str) -> bool {
    match rest.chars().next() {
        Some('-') => previous == '-' || rest.starts_with("--"),
        Some('.') => rest.starts_with("..."),
        Some('\'') => !is_in_word(previous, rest),
        other => other == Some('"'),
    }
}

/// Whether the first character of `rest` could open or close an emphasis.
pub(crate) fn may_emphasize(previous: char, rest: &str) -> bool {
    rest.starts_with('*') || (rest.starts_with('_') && !is_in_word(previous, rest))
}

fn is_in_word(previous: char, rest: &str) -> bool {
    previous.is_alphanumeric() && rest.chars().nth(1).is_some_and(char::is_alphanumeric)
}

/// The web address that the text starts with, without the punctuation after it.
pub fn leading_url(text: &str) -> Option<&str> {
    let after = text.strip_prefix("https://").or(text.strip_prefix("http://"))?;
    let (mut end, mut depth) = (0, 0);
    for c in text.chars() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if depth < 0 || c.is_whitespace() || "<>\"`[]".contains(c) {
            break;
        }
        end += c.len_utf8();
    }
    let url = text[..end].trim_end_matches(['.', ',', ';', ':', '!', '?', '\'', '*']);
    (url.len() > text.len() - after.len()).then_some(url)
}

/// The length of the `[words](https://...)` that the text starts with.
fn web_link(text: &str) -> Option<usize> {
    let words = text.strip_prefix('[')?;
    let end = words.find(['[', ']', '<', '\\', '`'])?;
    let target = words[end..].strip_prefix("](").filter(|target| target.starts_with("http"))?;
    let length = target.find(|c: char| c.is_whitespace() || "()<>[\\".contains(c))?;
    let is_link = leading_url(target).is_some()
        && target[length..].starts_with(')')
        && !words[..end].contains("://");
    is_link.then_some(text.len() - target.len() + length + 1)
}
