//! Each definition as a plain file that ROS's own parser reads as the same type.
//!
//! The CMake module installs such a file, and `sync` writes such a file beside each page. A line is
//! rewritten only if it has a form that msg2idl accepts and ROS does not, such as `pkg/msg/Name`.

pub(crate) mod copy;
mod links;
mod value;

use std::borrow::Cow;

use super::{File, Owner};
use crate::front::Tangle;
use crate::front::literate::weave;
use crate::front::msg::layout::Part;
use crate::front::msg::line::{Body, Declaration, Line};
use crate::resolve::{Content, TypeSet};
use crate::text::Slice;

/// Python also takes each of these characters for the end of a line.
const LINE_ENDS: [char; 8] =
    ['\u{b}', '\u{c}', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'];

/// The files that the CMake module installs.
pub(crate) fn installed_files(set: &TypeSet) -> Vec<File> {
    let mut files = Vec::new();
    for (id, resolved) in set.converted() {
        if let Content::Definition(definition) = &resolved.parsed.content {
            let (package, source) = set.origin(id);
            files.push(File {
                path: format!(
                    "{}.share/{kind}/{}.{kind}",
                    package.name,
                    source.name,
                    kind = source.kind
                ),
                content: text(&definition.tangle, definition.tangle.parts()).into_bytes(),
                owner: Owner::Interface(id),
            });
        }
    }
    files
}

/// The definition in ROS's syntax, with its prose as comments and its links as their text.
fn text(tangle: &Tangle, mut parts: Vec<Part<'_>>) -> String {
    for part in &mut parts {
        links::keep_text(&mut part.prose);
        for member in &mut part.members {
            links::keep_text(&mut member.prose);
        }
    }
    let woven = weave(tangle.input.text(), &parts);
    let mut text = String::with_capacity(woven.len());
    for whole in Slice::new(&woven, 0).lines() {
        let line = line(&Line::read(whole));
        text += &if line.contains(LINE_ENDS) { line.replace(LINE_ENDS, " ").into() } else { line };
        text.push('\n');
    }
    text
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
    let (short, value) = (ty.text.replacen("/msg/", "/", 1), value::spell(declaration));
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
