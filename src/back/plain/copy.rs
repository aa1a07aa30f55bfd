//! The copy of a page that ROS's own converter builds.

use std::collections::HashSet;

use super::text::{self, Keep};
use super::value::{self, LINE_ENDS};
use crate::diagnostic::{Diagnostic, problem};
use crate::front::Tangle;
use crate::front::literate::weave;
use crate::front::msg::layout::{Part, layout};
use crate::front::msg::line::Line;
use crate::text::Slice;
use crate::workspace::copy;

/// Looks like a backslash, and starts no escape.
const HARMLESS_BACKSLASH: char = '\u{29f5}';

/// The text of the copy, and a warning for each thing that it cannot hold.
pub(crate) fn write(
    tangle: &Tangle,
    page_name: &str,
    keep_optional: bool,
) -> (String, Vec<Diagnostic>) {
    let parts = tangle.parts();
    let tangled = weave(tangle.input.text(), &parts);
    let warnings = losses(tangle, &parts, keep_optional);
    let plain =
        text::write(tangle, parts, Keep { optional: keep_optional, separator_comments: true });
    let mut body = String::with_capacity(plain.len() + 200);
    // The offsets of the comments that ROS copies into `/** */`, and of the comments that ROS
    // drops.
    let (mut in_c_block, mut dropped) = (HashSet::new(), HashSet::new());
    for part in layout(&plain) {
        in_c_block.extend(part.opening.iter().map(|comment| comment.start));
        dropped.extend(part.dropped.iter().map(|(_, comment)| comment.start));
        for member in part.members.iter().filter(|member| member.declaration.constant) {
            in_c_block.extend(member.comments.iter().map(|comment| comment.start));
        }
    }
    for whole in Slice::new(&plain, 0).lines() {
        let line = whole.text.trim_end();
        match Line::read(whole).comment.map(Slice::trim_end) {
            Some(comment) if !dropped.contains(&comment.start) => {
                body += &line[..line.len() - comment.text.len()];
                push_comment(&mut body, comment.text, in_c_block.contains(&comment.start));
            }
            _ => body += line,
        }
        body.push('\n');
    }
    (copy::with_footer(&without_multiline_units(body), page_name, &tangled), warnings)
}

/// ROS's converter reads escapes in a comment and fails on many. Its C generator copies the comment
/// into C, where a closing backslash breaks the code, and so does `*/` in a `/** */` block.
fn push_comment(text: &mut String, comment: &str, in_c_block: bool) {
    let mut chars = comment.chars().peekable();
    while let Some(c) = chars.next() {
        match (c, chars.peek()) {
            (
                '\\',
                None
                | Some(
                    '0'..='7'
                    | 'a'
                    | 'b'
                    | 'f'
                    | 'n'
                    | 'r'
                    | 't'
                    | 'v'
                    | 'x'
                    | 'u'
                    | 'U'
                    | 'N'
                    | '\\'
                    | '"'
                    | '\''
                    | ']',
                ),
            ) => text.push(HARMLESS_BACKSLASH),
            ('*', Some('/')) if in_c_block => *text += "* ",
            _ => text.push(c),
        }
    }
    if comment.ends_with("??/") {
        *text += " #";
    }
}

/// For a unit that spans lines, ROS's converter writes IDL that does not parse. So the brackets of
/// such a unit become parentheses.
fn without_multiline_units(mut text: String) -> String {
    let mut found = Vec::new();
    for part in layout(&text) {
        for member in &part.members {
            let joined =
                member.comments.iter().map(|line| line.text).collect::<Vec<_>>().join("\n");
            let Some(unit) = crate::front::msg::unit::rosidl_unit(&joined)
                .filter(|unit| unit.of(&joined).contains('\n'))
            else {
                continue;
            };
            let mut start = 0;
            for line in &member.comments {
                for (at, bracket) in [(unit.start, "("), (unit.end - 1, ")")] {
                    if (start..start + line.text.len()).contains(&at) {
                        found.push((line.start + at - start, bracket));
                    }
                }
                start += line.text.len() + 1;
            }
        }
    }
    for (at, bracket) in found {
        text.replace_range(at..=at, bracket);
    }
    text
}

fn losses(tangle: &Tangle, parts: &[Part<'_>], keep_optional: bool) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for member in parts.iter().flat_map(|part| &part.members) {
        let declaration = &member.declaration;
        let mut warn = |at: Slice<'_>, problem| {
            warnings.push(tangle.input.place(at.span()).report(problem));
        };
        for annotation in member.annotation_words() {
            match annotation.text {
                "@optional" if keep_optional => {}
                "@optional" => warn(annotation, problem::optional_not_in_copy()),
                other => warn(annotation, problem::not_in_copy(&format!("`{other}`"))),
            }
        }
        if value::spell(declaration).is_none_or(|value| value.contains(LINE_ENDS)) {
            warn(declaration.value, problem::not_in_copy("this value"));
        }
    }
    warnings
}
