//! A definition in ROS's own syntax.
//!
//! A line is rewritten only if it has a form that msg2idl accepts and ROS does not, such as
//! `pkg/msg/Name`.

use std::borrow::Cow;

use super::links::Links;
use super::value::{self, LINE_ENDS};
use crate::front::Tangle;
use crate::front::literate::weave;
use crate::front::msg::layout::Part;
use crate::front::msg::line::{Body, Declaration, Line};
use crate::text::Slice;

/// What a plain file holds beyond the syntax of every ROS release.
#[derive(Clone, Copy, Default)]
pub(super) struct Keep {
    /// `@optional`, which ROS reads from Lyrical on.
    pub optional: bool,
    /// A comment beside `---`. It moves above the line, where it documents nothing too.
    pub separator_comments: bool,
}

/// The definition with its prose as comments, and its links as their text.
pub(super) fn write(tangle: &Tangle, mut parts: Vec<Part<'_>>, keep: Keep) -> String {
    if let Some(page) = &tangle.page {
        let links = Links::new(page, &tangle.input.source.text);
        for part in &mut parts {
            links.keep_text(&mut part.prose);
            for member in &mut part.members {
                links.keep_text(&mut member.prose);
            }
        }
    }
    let woven = weave(tangle.input.text(), &parts);
    let mut text = String::with_capacity(woven.len());
    let mut is_optional = false;
    for whole in Slice::new(&woven, 0).lines() {
        let line = Line::read(whole);
        match line.body {
            Body::Annotations(annotations) => is_optional |= annotations.text.contains("@optional"),
            Body::Declaration(declaration) => {
                is_optional |= declaration.annotations.text.contains("@optional");
                if std::mem::take(&mut is_optional) && keep.optional {
                    text += "@optional ";
                }
            }
            _ => {}
        }
        let line = rewritten(&line, keep);
        text += &if line.contains(LINE_ENDS) { line.replace(LINE_ENDS, " ").into() } else { line };
        text.push('\n');
    }
    text
}

/// The line without its annotations.
fn rewritten<'a>(line: &Line<'a>, keep: Keep) -> Cow<'a, str> {
    let comment = line.comment.map_or("", |comment| comment.text);
    // An empty line keeps a comment that moves from opening the message.
    let declaration = match &line.body {
        Body::Empty => return line.whole.text.into(),
        Body::Separator(_) if keep.separator_comments && !comment.is_empty() => {
            return format!("\n{comment}\n---").into();
        }
        Body::Separator(dashes) => return dashes.text.into(),
        Body::Annotations(_) if comment.is_empty() => return "".into(),
        Body::Annotations(_) => return format!("\n{comment}").into(),
        Body::Declaration(declaration) => declaration,
    };
    let Declaration { ty, name, constant, .. } = *declaration;
    let (short, value) = (value::short_type(declaration), value::spell(declaration));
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
