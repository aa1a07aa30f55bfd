//! Each definition as a plain file that ROS's own parser reads as the same type.
//!
//! `ros2 interface show` and rosbag2 read the installed `.msg`, and know none of the forms that
//! only msg2idl accepts. A line that has none of those stays as it was typed.

use std::borrow::Cow;

use super::{File, Owner};
use crate::front::msg::line::{Body, Declaration, Line};
use crate::resolve::{Content, TypeSet};
use crate::text::Slice;

/// Python ends a line at these too.
const LINE_ENDS: [char; 8] =
    ['\u{b}', '\u{c}', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'];

pub(crate) fn files(set: &TypeSet) -> Vec<File> {
    let mut files = Vec::new();
    for (id, resolved) in set.converted() {
        if let Content::Definition(definition) = &resolved.parsed.content {
            let (package, source) = set.origin(id);
            let text = definition.tangle.plain_text();
            let lines = Slice::new(&text, 0)
                .lines()
                .map(|whole| line(&Line::read(whole)).replace(LINE_ENDS, " ") + "\n");
            files.push(File {
                path: format!(
                    "{}.share/{kind}/{}.{kind}",
                    package.name,
                    source.name,
                    kind = source.kind
                ),
                content: lines.collect::<String>().into_bytes(),
                owner: Owner::Interface(id),
            });
        }
    }
    files
}

fn line<'a>(line: &Line<'a>) -> Cow<'a, str> {
    let comment = line.comment.map_or("", |comment| comment.text);
    let declaration = match &line.body {
        Body::Empty => return line.whole.text.into(),
        Body::Separator(dashes) => return dashes.text.into(),
        // The empty line keeps the comment from opening the message.
        Body::Annotations(_) => {
            return if comment.is_empty() { "".into() } else { format!("\n{comment}").into() };
        }
        Body::Declaration(declaration) => declaration,
    };
    let Declaration { ty, name, constant, .. } = *declaration;
    let (short, value) = (ty.text.replacen("/msg/", "/", 1), value(declaration));
    let typed = &line.whole.text[..declaration.value.start - line.whole.start];
    let is_plain = ty.start == line.whole.start
        && typed.chars().all(|c| c == '\t' || (' '..='~').contains(&c));
    if is_plain && short == ty.text && value.as_deref() == Some(declaration.value.text) {
        return line.whole.text.into();
    }
    let rest = match value {
        Some(value) if constant => format!("={value} {comment}"),
        Some(value) if value.is_empty() => format!(" {comment}"),
        Some(value) => format!(" {value} {comment}"),
        None => format!(" # default: {} {comment}", declaration.value.text),
    };
    format!("{short} {}{}", name.text, rest.trim_end()).into()
}

/// The value in a spelling that ROS reads. There is none for some defaults, which are not part of
/// a type on the wire.
fn value(declaration: &Declaration<'_>) -> Option<String> {
    let (ty, text) = (declaration.ty.text, declaration.value.text);
    // To ROS, a `#` always starts a comment and the first `=` makes a constant.
    let is_special =
        |c: char| c == '#' || (c == '=' && !declaration.constant) || LINE_ENDS.contains(&c);
    if let Some(elements) = text.strip_prefix('[').filter(|_| ty.ends_with(']')) {
        let elements = elements.strip_suffix(']')?;
        let trimmed = elements.trim().trim_end_matches(',').trim_end();
        let is_odd = |c: char| is_special(c) || (c.is_whitespace() && !c.is_ascii());
        let escaped_quotes = elements.matches("\\\"").count() + elements.matches("\\'").count();
        let is_readable =
            !ty.contains("string") || !(elements.contains(is_odd) || escaped_quotes > 1);
        return is_readable.then(|| format!("[{}]", trimmed.replace(LINE_ENDS, " ")));
    }
    let escape =
        |c: char| if is_special(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() };
    let text: String = text.chars().map(escape).collect();
    // ROS holds a string to its bound before it reads the escapes.
    let bound = ty.split_once("<=").and_then(|(_, bound)| bound.parse().ok()).unwrap_or(usize::MAX);
    (!text.contains('\\') || text.trim_matches(['"', '\'']).chars().count() <= bound)
        .then_some(text)
}
