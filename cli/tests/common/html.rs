//! Reads a type's page as a visitor does.

use std::collections::HashSet;

/// The text of some HTML. A link by its text keeps its address.
pub fn text(html: &str) -> String {
    let mut text = String::new();
    for piece in html.replace("<wbr>", "").split('<') {
        let (tag, rest) = piece.split_once('>').unwrap_or(("", piece));
        text += tag.strip_prefix("a href=\"http").map_or(" ", |_| tag);
        text += rest;
    }
    let entities = [
        ("&lt;", "<"),
        ("&#60;", "<"),
        ("&gt;", ">"),
        ("&#62;", ">"),
        ("&quot;", "\""),
        ("&#34;", "\""),
        ("&#39;", "'"),
        ("&#38;", "&"),
        ("&amp;", "&"),
    ];
    for (entity, c) in entities {
        text = text.replace(entity, c);
    }
    text
}

/// The HTML from `start` up to the next `end`.
#[track_caller]
pub fn between<'a>(html: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = html.split_once(start).unwrap_or_else(|| panic!("{start} is not in {html}"));
    rest.split(end).next().unwrap()
}

pub fn words(text: &str) -> HashSet<&str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}

/// Every word of every comment of a plain file is on its page above the raw source, and a member's
/// row has no comment line that an empty line parts from that member.
#[track_caller]
pub fn assert_follows(source: &str, html: &str) {
    let shown = text(between(html, "<main", "<summary>Definition"));
    let shown = words(&shown);
    let lines: Vec<&str> = source.lines().collect();
    // The members of each group of lines, and its comments.
    let mut groups = Vec::new();
    for group in lines.split(|line| line.trim().is_empty()) {
        let (mut names, mut comments) = (Vec::new(), Vec::new());
        for line in group {
            let (code, comment) = line.split_once('#').unwrap_or((line, ""));
            names.extend(code.split_whitespace().nth(1).and_then(|word| word.split('=').next()));
            if !code.contains(['"', '\'']) {
                let lost: Vec<_> =
                    words(comment).into_iter().filter(|word| !shown.contains(word)).collect();
                assert!(lost.is_empty(), "{lost:?} of {line:?} is not in {html}");
            }
            comments.push(comment);
        }
        groups.push((names, comments.join(" ")));
    }
    for row in html.split("<tr id=\"").skip(1) {
        let name = row.split('"').next().unwrap().rsplit('.').next().unwrap();
        let cell = row
            .split("</tr>")
            .next()
            .unwrap()
            .split_once("<td class=\"text\">")
            .map_or("", |(_, cell)| cell);
        let cell = text(
            cell.split("<p class=\"values\">").next().unwrap().split("<details").next().unwrap(),
        );
        let near: Vec<&str> = groups
            .iter()
            .filter(|(names, _)| names.contains(&name))
            .map(|(_, comments)| comments.as_str())
            .collect();
        let near = near.join(" ") + " a href";
        assert!(words(&cell).is_subset(&words(&near)), "{name} has {cell:?} in:\n{source}");
    }
}
