//! Decides which comment lines can become Markdown, and writes them.

use std::path::Path;

use pulldown_cmark::{Event, Parser, Tag};

use super::ALL_UNITS;
use crate::front::Tangle;
use crate::front::msg::comment::{self, Subject, document};
use crate::front::msg::layout::Member;
use crate::lint::is_documentation;
use crate::model::Kind;
use crate::model::file_name::Markup;
use crate::text::{Slice, SourceText};

pub(super) struct Prose {
    pub markdown: String,
    /// How many of the comment lines it stands for, from the first on.
    pub comments: usize,
}

/// The start of a message's comment, for under the title.
pub(super) fn summary(opening: &[Slice<'_>]) -> Option<Prose> {
    candidates(opening, Subject::Message)
        .into_iter()
        .find(|prose| reads_back(prose, opening, Subject::Message))
}

/// The comment above a definition, or else the one beside it, for above its block.
pub(super) fn lead(member: &Member<'_>) -> Option<Prose> {
    let subject = if member.declaration.constant { Subject::Constant } else { Subject::Field };
    let comments = &member.comments;
    let mut candidates =
        candidates(if member.above > 0 { &comments[..member.above] } else { comments }, subject);
    if member.above == 0 {
        // A word or two, or half a comment, read better beside the definition.
        candidates.retain(|prose| {
            prose.comments == comments.len() && prose.markdown.split_whitespace().nth(2).is_some()
        });
    }
    let reworded = candidates.first().and_then(with_unit_last);
    reworded.into_iter().chain(candidates).find(|prose| reads_back(prose, comments, subject))
}

/// `Rim speed [m/s]` for `[m/s] Rim speed`.
fn with_unit_last(prose: &Prose) -> Option<Prose> {
    let (unit, text) = prose.markdown.strip_prefix('[')?.split_once("] ")?;
    let markdown = format!("{} [{unit}]", text.trim_start());
    (!markdown.contains('\n')).then_some(Prose { markdown, comments: prose.comments })
}

/// Starts of the comment that would read well as Markdown, the longest first.
fn candidates(comments: &[Slice<'_>], subject: Subject) -> Vec<Prose> {
    let lines: Vec<String> = comments.iter().map(|line| comment::text(line.text)).collect();
    let indent = |line: &str| line.find(|c| c != ' ');
    let margin = lines.iter().filter_map(|line| indent(line)).min().unwrap_or(0);
    let lines: Vec<&str> = lines.iter().map(|line| line.get(margin..).unwrap_or("")).collect();

    let mut in_list = false;
    let mut fits = |line: &&&str| {
        in_list = is_item(line) || (in_list && !line.is_empty());
        // Under the title, only paragraphs document the message.
        let shape = if in_list { subject != Subject::Message } else { !line.starts_with(' ') };
        line.trim().is_empty() || (shape && is_text(line))
    };
    let usable = lines.iter().take_while(&mut fits).count();
    let is_stop = |end: &usize| {
        let after_sentence = lines[end - 1].ends_with(['.', ':']) && !is_item(lines[end - 1]);
        lines.get(*end).is_none_or(|next| next.trim().is_empty() || after_sentence)
    };
    let is_gap = |end: &usize| lines.get(*end).is_some_and(|next| next.trim().is_empty());
    let ends = [
        (1..=usable).rev().find(is_stop),
        (1..=usable).rev().find(is_gap),
        (1..=usable).find(is_gap),
    ];
    let prose = |end: usize| {
        // An empty line before what stays a comment has to stay with it.
        let text_end = lines[..end].iter().rposition(|line| !line.trim().is_empty())? + 1;
        let markdown = markdown(&lines[..text_end], comments);
        let comments = if end == lines.len() { end } else { text_end };
        renders_as_typed(&markdown).then_some(Prose { markdown, comments })
    };
    ends.into_iter().flatten().filter_map(prose).collect()
}

fn is_item(line: &str) -> bool {
    let marker = line.trim_start().split(' ').next().unwrap_or("");
    let number = marker.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u8>().is_ok());
    number || matches!(marker, "-" | "*" | "+")
}

/// Whether a line is words for a reader, and no row of a table or a drawing.
fn is_text(line: &str) -> bool {
    let text = line.trim_start();
    let letters = text.chars().filter(|c| c.is_alphanumeric()).count();
    let aligned = text.contains("   ") || text.ends_with(' ');
    // GitHub reads these as a table, mathematics or text that is struck out.
    let markup = ['|', '$', '~'].into_iter().any(|mark| text.matches(mark).nth(1).is_some());
    is_documentation(text)
        && 2 * letters >= text.chars().count()
        && !aligned
        && !markup
        && !text.starts_with("TOPICS ")
}

/// `comments` tells where the lines stood in the source.
fn markdown(lines: &[&str], comments: &[Slice<'_>]) -> String {
    let width = lines.iter().map(|line| line.len()).max().unwrap_or(0).max(60);
    let mut markdown = String::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        if !markdown.is_empty() {
            let above = lines[index - 1];
            let apart = comments[index].text.starts_with('#')
                && comments[index].start > comments[index - 1].end() + 1;
            markdown += match above.trim() {
                "" => "\n\n",
                _ if is_item(line) => "\n",
                // Two spaces are Markdown's line break, and reach no IDL.
                _ if is_own_line(above, line, width)
                    || (apart && line.starts_with(char::is_uppercase)) =>
                {
                    "  \n"
                }
                _ => "\n",
            };
        }
        markdown += line;
    }
    markdown
}

/// Whether `line` would run into the one above if the two were joined, as a renderer joins them.
fn is_own_line(above: &str, line: &str, width: usize) -> bool {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or("");
    let second = words.next().unwrap_or("");
    let is_labelled =
        first.ends_with(':') || second.ends_with(':') || matches!(second, "=" | ":=" | "-");
    let is_parallel =
        above.split_whitespace().next() == Some(first) && first.starts_with(char::is_uppercase);
    let starts_sentence =
        "A An For If In It Note The These This When".split(' ').any(|word| word == first);
    let had_room = above.len() + first.len() + 10 < width;
    let unfinished = !above.ends_with(['.', ',', ':', ';', '?', '!']);
    is_labelled
        || (is_parallel && unfinished)
        || ((had_room || starts_sentence)
            && unfinished
            && !line.starts_with(|c: char| c.is_lowercase() || c == '('))
}

/// Whether a reader of the rendered page sees all of the text, and nothing made of it by accident.
fn renders_as_typed(markdown: &str) -> bool {
    let escapes = markdown.split('\\').skip(1).any(|rest| !rest.starts_with(char::is_alphanumeric));
    let mut events = Parser::new(markdown).into_offset_iter();
    let is_meant = |(event, range): (Event<'_>, std::ops::Range<usize>)| match event {
        Event::Start(Tag::Emphasis | Tag::Strong) => {
            !markdown[..range.start].ends_with(|c: char| !c.is_whitespace())
        }
        Event::Start(tag) => {
            matches!(tag, Tag::Paragraph | Tag::List(_) | Tag::Item | Tag::Link { .. })
        }
        other => !matches!(other, Event::Html(_) | Event::InlineHtml(_) | Event::Rule),
    };
    !escapes && events.all(is_meant)
}

/// Whether the prose, followed by the comment lines that stay, documents as `comments` do.
fn reads_back(prose: &Prose, comments: &[Slice<'_>], subject: Subject) -> bool {
    let (heading, definition, indent) =
        if subject == Subject::Message { ("", "", "") } else { ("## H", "bool b\n", " ") };
    let staying: String =
        comments[prose.comments..].iter().flat_map(|line| [indent, line.text, "\n"]).collect();
    let page =
        format!("# T\n{heading}\n\n{}\n\n```msg\n{definition}{staying}```\n", prose.markdown);
    let page = SourceText::new(Path::new(""), page);
    let Some(woven) = Tangle::of(page, Kind::Msg, Some(Markup::Markdown), true, &mut Vec::new())
    else {
        return false;
    };
    woven.parts().first().is_some_and(|part| {
        let (prose, read) = part
            .members
            .first()
            .map_or((&part.prose, &part.opening), |member| (&member.prose, &member.comments));
        let same = |units| {
            document(prose, read, subject, units, &woven.input.link_labels)
                == document(&[], comments, subject, units, &[])
        };
        ALL_UNITS.into_iter().all(same)
    })
}
