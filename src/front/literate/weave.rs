//! Writes a definition with its prose as `#` comments, for the tools that read plain files.

use crate::front::msg::layout::{Part, ProseLine};
use crate::text::Slice;

/// Adds the prose to `text` as comments. `parts` is the layout of `text`.
pub(crate) fn weave(text: &str, parts: &[Part<'_>]) -> String {
    let mut weaver = Weaver { text, copied: 0, woven: String::with_capacity(text.len()) };
    for part in parts {
        let start = part.separator.map_or(0, |dashes| next_line(text, dashes));
        // The comment that opens a part goes on until the first line that is not a comment.
        let gap_follows = part.members.first().is_some_and(|first| first.top() == start);
        if !part.prose.is_empty() {
            weaver.copy_to(start);
            weaver.comment(&part.prose);
            if part.opening.is_empty() && !gap_follows {
                weaver.woven.push('\n');
            }
        }
        for (index, member) in part.members.iter().enumerate() {
            let after_opening = part.opening.last().map_or(start, |last| last.end() + 1);
            let would_open = index == 0
                && member.top() == after_opening
                && (text[member.top()..].starts_with('#')
                    || (gap_follows && !part.prose.is_empty()));
            if would_open || !member.prose.is_empty() {
                weaver.copy_to(member.top());
                weaver.woven.push('\n');
                weaver.comment(&member.prose);
            }
        }
    }
    weaver.copy_to(text.len());
    weaver.woven
}

fn next_line(text: &str, within: Slice<'_>) -> usize {
    text[within.end()..].find('\n').map_or(text.len(), |at| within.end() + at + 1)
}

struct Weaver<'a> {
    text: &'a str,
    copied: usize,
    woven: String,
}

impl Weaver<'_> {
    fn copy_to(&mut self, end: usize) {
        self.woven += &self.text[self.copied..end];
        self.copied = end;
    }

    fn comment(&mut self, prose: &[ProseLine]) {
        for line in prose {
            self.woven.push('#');
            self.woven += &line.text;
            self.woven.push('\n');
        }
    }
}
