//! The tags that PX4 puts into comments, such as `[@frame NED]` and `[@range 0, 1]`.

use std::ops::Range;

/// One tag.
#[derive(Debug)]
pub struct Tag<'a> {
    /// Without its `@`.
    pub name: &'a str,
    /// The rest of it.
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

impl<'a> Tag<'a> {
    /// The prefixes of constants that an `[@enum MODE]` tag names. Any other tag names none.
    pub(crate) fn enum_prefixes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let value = if self.name == "enum" { self.value } else { "" };
        value
            .split([' ', ','])
            .map(|word| word.trim_end_matches(['*', '_']))
            .filter(|word| !word.is_empty())
    }
}

/// `A` and `A_B` for `A_B_C`. The bound keeps the work linear in the length of a name.
pub(crate) fn prefixes(name: &str) -> impl Iterator<Item = &str> {
    name.match_indices('_').take(16).map(|(at, _)| &name[..at])
}
