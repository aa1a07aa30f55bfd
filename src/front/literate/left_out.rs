//! Finds the code blocks that were probably meant as part of the definition.
//!
//! A block that is left out changes the type on the wire, so every such block gets a warning.

use std::collections::HashSet;

use super::document::{Code, Document, ROSMSG, is_definition_language};
use crate::diagnostic::{LeftOut, Problem, problem};
use crate::front::msg::code_spans::fence;
use crate::front::msg::layout::{Part, layout};
use crate::front::msg::line::{Body, Declaration, Line};
use crate::model::names::{Naming, nearest};
use crate::model::{Kind, Primitive};
use crate::text::{Mapped, Slice, Span, split_words};

/// `input` is the tangled definition, if the page has any block of its kind.
pub(super) fn blocks(
    document: &Document,
    text: &str,
    kind: Kind,
    input: Option<&Mapped>,
) -> Vec<(Span, Problem)> {
    let mut others = Vec::new();
    for code in document.code_blocks() {
        if code.language != kind.as_str() {
            others.push(code);
        }
    }
    if others.is_empty() {
        return Vec::new();
    }
    let parts = layout(input.map_or("", Mapped::text));
    let (mut defined, mut separators) = (HashSet::new(), Vec::new());
    for member in &parts[0].members {
        defined.insert(member.declaration.name.text);
    }
    for part in &parts {
        if let (Some(input), Some(separator)) = (input, part.separator) {
            separators.push(input.source_span(separator.span()).start);
        }
    }
    let leaves_empty = |code: &Code| {
        let part: &Part<'_> = &parts[separators.partition_point(|&at| at < code.span.start)];
        kind != Kind::Msg && (part.members.is_empty() || parts.len() < kind.part_suffixes().len())
    };

    let mut found = Vec::new();
    for code in &others {
        let mut lines = Vec::new();
        for line in &code.lines {
            lines.push(line.span.of(text));
        }
        let info = code
            .opening
            .map_or("", |opening| opening.of(text).trim_start_matches(['`', '~']).trim());
        let language_option = || {
            lines[..lines.len().min(4)]
                .iter()
                .any(|line| line.starts_with(":lang") && names_kind(line, kind))
        };
        let problem = if info.starts_with('{') && (names_kind(info, kind) || language_option()) {
            problem::left_out(kind, LeftOut::Spelling)
        } else if code.language == ROSMSG {
            problem::left_out(kind, LeftOut::BesideOwnKind).replacing(Some(kind.as_str()))
        } else if code.language == "ros-interface" || is_near_miss(&code.language, kind) {
            problem::near_language(code.language.as_str().into(), kind)
        } else if Kind::named(&code.language).is_some() {
            if !leaves_empty(code) || defined_names(&lines, Kind::Srv).is_none() {
                continue;
            }
            problem::left_out(kind, LeftOut::OtherKind).replacing(Some(kind.as_str()))
        } else if matches!(
            &*code.language,
            "" | "{code}" | "{code-block}" | "ros" | "ros2" | "rosidl" | "interface"
        ) {
            // A block that only repeats the message's fields, such as the output of `ros2 interface
            // show`, loses nothing by being left out.
            let repeats = |names: &Vec<&str>| {
                kind == Kind::Msg && names.iter().all(|name| defined.contains(name))
            };
            let has_other_language = info.starts_with('{') && info.contains(char::is_whitespace);
            if has_other_language || defined_names(&lines, kind).is_none_or(|names| repeats(&names))
            {
                continue;
            }
            // An indented block has no fence on which to name a language.
            let has_fence = code.opening.is_some() && !info.starts_with('{');
            // A block that names no language is pointed at by its fence.
            let at = if info.is_empty() {
                Span::empty(code.language_span.end)
            } else {
                code.language_span
            };
            problem::left_out(kind, LeftOut::NoLanguage)
                .replacing(Some(kind.as_str()))
                .fixed_at(has_fence.then_some(at))
        } else {
            continue;
        };
        found.push((code.language_span, problem));
    }
    found
}

/// Whether the text is a fence that opens a block of this kind.
pub(super) fn opens_block(text: &str, kind: Kind) -> bool {
    let language =
        fence(text).and_then(|fence| text.trim_start()[fence.len()..].split_whitespace().next());
    language.is_some_and(|language| is_definition_language(language, kind))
}

/// Whether the kind stands in the text as a language would: alone, as `.msg` or as `{msg}`.
pub(super) fn names_kind(text: &str, kind: Kind) -> bool {
    split_words(text, |c| c.is_whitespace() || "{},".contains(c))
        .iter()
        .any(|word| is_definition_language(word.trim_start_matches('.'), kind))
}

/// The names that the lines define, if most of them read as a definition of this kind.
pub(super) fn defined_names<'a>(lines: &[&'a str], kind: Kind) -> Option<Vec<&'a str>> {
    let (mut names, mut separators, mut others) = (Vec::new(), 0, 0);
    for line in lines {
        match Line::read(Slice::new(line, 0)).body {
            _ if line.trim() == kind.as_str() => {}
            Body::Empty | Body::Annotations(_) => {}
            Body::Separator(_) if kind == Kind::Msg => return None,
            Body::Separator(_) => separators += 1,
            Body::Declaration(declaration) if is_plausible(&declaration) => {
                names.push(declaration.name.text)
            }
            Body::Declaration(_) => others += 1,
        }
    }
    (names.len() + separators > others).then_some(names)
}

fn is_plausible(declaration: &Declaration<'_>) -> bool {
    let Declaration { ty, name, value, constant, .. } = declaration;
    let base = ty.text.split(['[', '<']).next().unwrap_or("");
    let is_message =
        || value.is_empty() && Naming::Type.accepts(base.rsplit('/').next().unwrap_or(""));
    let naming = if *constant { Naming::Constant } else { Naming::Field };
    naming.accepts(name.text)
        && !value.text.ends_with(';')
        && (Primitive::named(base).is_some() || is_message())
}

/// Whether a language was probably meant as `kind`: `mgs`, `ros2msg`, `{.msg}` or `service`.
fn is_near_miss(language: &str, kind: Kind) -> bool {
    let spelt_out = match kind {
        Kind::Msg => "message",
        Kind::Srv => "service",
        Kind::Action => "actions",
    };
    split_words(language, |c| !c.is_alphanumeric()).iter().any(|word| {
        let word = word.trim_start_matches("ros2").trim_start_matches("ros");
        word == spelt_out || nearest(word, &[kind.as_str()]).is_some()
    })
}
