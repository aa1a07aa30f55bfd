//! The tags that PX4 puts into comments, such as `[@frame NED]` and `[@range 0, 1]`.

use std::ops::Range;

pub struct Tag<'a> {
    /// Without its `@`.
    pub name: &'a str,
    pub value: &'a str,
    /// Where it is in its line, with its brackets.
    pub range: Range<usize>,
}

/// The tags in one line of a comment.
pub fn in_line(line: &str) -> Vec<Tag<'_>> {
    let mut tags = Vec::new();
    for (start, _) in line.match_indices("[@") {
        let rest = &line[start + 2..];
        let Some(end) = rest.find(['[', ']']).filter(|&end| rest[end..].starts_with(']')) else {
            continue;
        };
        let (name, value) = rest[..end].split_once(' ').unwrap_or((&rest[..end], ""));
        // `[@name](url)` is a link.
        if !name.is_empty()
            && name.chars().all(|c| c.is_ascii_alphabetic() || c == '_')
            && !rest[end..].starts_with("](")
        {
            tags.push(Tag { name, value: value.trim(), range: start..start + end + 3 });
        }
    }
    tags
}

/// Takes the tags out of a line, and gives the rest of the line and the tags. A tag between bars
/// stays in the line, because it is about its own cell. So does a tag in a code span.
pub fn take(line: &str) -> (String, Vec<Tag<'_>>) {
    let (mut text, mut copied) = (String::new(), 0);
    let mut tags = in_line(line);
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
