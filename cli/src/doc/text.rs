//! Plain text: escaping it, and the first sentence of a comment.

use msg2idl::cli_support::{CommentTag as Tag, tags_in_line};
use pulldown_cmark::{Event, Parser};

use crate::spelling::{LONGEST_SHOWN, cut_short};

pub fn push_escaped(html: &mut String, text: &str) {
    let mut copied = 0;
    for (at, found) in text.match_indices(['&', '<', '>', '"']) {
        *html += &text[copied..at];
        *html += match found {
            "&" => "&amp;",
            "<" => "&lt;",
            ">" => "&gt;",
            _ => "&quot;",
        };
        copied = at + 1;
    }
    *html += &text[copied..];
}

pub fn escaped(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    push_escaped(&mut html, text);
    html
}

/// The text, cut short if it is long. Text that many pages repeat must have a bound.
pub fn shortened(text: &str) -> String {
    cut_short(text, "\u{2026}")
}

/// A name as HTML that may wrap after each `_`, and if it is long, before each word of its
/// CamelCase.
pub fn breakable(name: &str) -> String {
    let (mut html, mut previous) = (String::new(), ' ');
    for c in escaped(name).chars() {
        if previous == '_' || (name.len() > 20 && c.is_uppercase() && previous.is_lowercase()) {
            html += "<wbr>";
        }
        html.push(c);
        previous = c;
    }
    html
}

/// The first sentence that is not a rule, without its markup and its tags.
pub fn first_sentence(comment: &[String]) -> String {
    let mut paragraphs =
        comment.split(|line| !line.contains(char::is_alphanumeric) || line.starts_with("```"));
    let Some(lines) = paragraphs.find(|lines| !lines.is_empty()) else {
        return String::new();
    };
    // A list is not part of the sentence that introduces it.
    let mut lines = lines.iter().map(|line| line.trim()).take(8).enumerate();
    let mut text = String::new();
    while let Some((_, line)) =
        lines.next().filter(|(index, line)| *index == 0 || !line.starts_with(['-', '*']))
    {
        text.extend(take_tags(line).0.chars().take(2 * LONGEST_SHOWN).chain([' ']));
    }
    if text.contains('`') || text.contains("](") || text.contains("**") {
        let words = Parser::new(&text).filter_map(|event| match event {
            Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => Some(text),
            _ => None,
        });
        text = words.fold(String::new(), |text, words| text + &words) + " ";
    }
    let ends = |&(at, _): &(usize, &str)| {
        !["e.g", "i.e", "etc", "vs", "approx", "w.r.t"]
            .iter()
            .any(|short| text[..at].ends_with(short))
    };
    let stop = text.match_indices(". ").find(ends).or(text.match_indices('\u{3002}').next());
    let sentence = text[..stop.map_or(text.len(), |(at, mark)| at + mark.len())].trim();
    match sentence.char_indices().nth(LONGEST_SHOWN) {
        Some((cut, _)) => format!(
            "{}\u{2026}",
            sentence[..cut].rsplit_once(' ').map_or(&sentence[..cut], |(words, _)| words)
        ),
        None => sentence.to_owned(),
    }
}

/// Takes the tags out of a line, and gives the rest of the line and the tags. A tag between bars
/// stays in the line, because it is about its own cell. So does a tag in a code span.
pub fn take_tags(line: &str) -> (String, Vec<Tag<'_>>) {
    let (mut text, mut copied) = (String::new(), 0);
    let mut tags = tags_in_line(line);
    let first_mark = line.find(['|', '`']).unwrap_or(line.len());
    let last_mark = line.rfind(['|', '`']).unwrap_or(0);
    tags.retain(|tag| tag.range.start < first_mark || tag.range.start > last_mark);
    if tags.is_empty() {
        return (line.to_owned(), tags);
    }
    for tag in &tags {
        text += line[copied..tag.range.start].trim_end();
        copied = tag.range.end;
    }
    ((text + &line[copied..]).trim().to_owned(), tags)
}
