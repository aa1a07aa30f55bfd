//! The type that starts a definition.

use std::num::NonZeroU32;

use super::line::word;
use super::{Reported, Reporter, number};
use crate::diagnostic::problem;
use crate::model::names::Naming;
use crate::model::{Element, Primitive, Shape, Type, TypeName};
use crate::text::Slice;

/// Reads a type. A message type without a package belongs to `package`.
pub(super) fn read(
    text: Slice<'_>,
    package: &str,
    reporter: &mut Reporter<'_>,
) -> Result<Type, Reported> {
    let (base, brackets) = split_brackets(text);
    let shape = match brackets.text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        _ if base.is_empty() => None,
        None => brackets.is_empty().then_some(Shape::Single),
        Some(inner) if inner.contains(['[', ']']) => None,
        Some("") => Some(Shape::Sequence),
        Some(inner) => {
            let inner = brackets.skip(1).take(inner.len());
            Some(if inner.text.starts_with("<=") {
                Shape::BoundedSequence(bound(inner.skip(2), reporter)?)
            } else {
                Shape::Array(bound(inner, reporter)?)
            })
        }
    };
    let shape =
        shape.ok_or_else(|| reporter.report(text, problem::bad_type_syntax(text.text.into())))?;
    let element = if let Some(primitive) = Primitive::named(base.text) {
        Element::Primitive(primitive)
    } else if base.text.starts_with("string<=") {
        Element::BoundedString(bound(base.skip("string<=".len()), reporter)?)
    } else if base.text.starts_with("wstring<=") {
        Element::BoundedWString(bound(base.skip("wstring<=".len()), reporter)?)
    } else {
        Element::Message(type_name(base, package, reporter)?)
    };
    if let (Element::BoundedWString(bound), Shape::Sequence) = (&element, shape) {
        reporter.report(text, problem::wstring_sequence(bound.get()));
    }
    Ok(Type { element, shape })
}

/// The type without its array brackets, and the brackets.
pub(super) fn split_brackets(text: Slice<'_>) -> (Slice<'_>, Slice<'_>) {
    text.split(|c| c == '[')
}

fn bound(text: Slice<'_>, reporter: &mut Reporter<'_>) -> Result<NonZeroU32, Reported> {
    number::decimal(text.text)
        .and_then(|bound| NonZeroU32::new(bound.try_into().ok()?))
        .ok_or_else(|| reporter.report(text, problem::bad_bound(text.text.into())))
}

fn type_name(
    text: Slice<'_>,
    own_package: &str,
    reporter: &mut Reporter<'_>,
) -> Result<TypeName, Reported> {
    let segments: Vec<&str> = text.text.split('/').collect();
    let malformed = segments.contains(&"") || text.text.contains(['<', '>', ':', ']', '=']);
    let (package, name) = match segments[..] {
        [name] if !malformed => (own_package, name),
        [package, name] | [package, "msg", name] if !malformed => (package, name),
        [_, "srv" | "action", _] => {
            return Err(reporter.report(text, problem::not_a_message_type(text.text.into())));
        }
        _ => {
            let problem = match text.text.trim_start_matches("::").split("::").collect::<Vec<_>>()[..]
            {
                [package, name] | [package, "msg", name]
                    if Naming::Package.accepts(package) && Naming::Type.accepts(name) =>
                {
                    problem::scoped_type(text.text.into(), &[package, "/", name].concat())
                }
                _ => problem::bad_type_syntax(text.text.into()),
            };
            return Err(reporter.report(text, problem));
        }
    };
    if segments.len() > 1 {
        reporter.check_name(text.take(package.len()), Naming::Package)?;
        reporter.check_name(text.skip(text.text.len() - name.len()), Naming::Type)?;
    } else if !Naming::Type.accepts(name) {
        let problem = problem::unknown_type(package, name.into());
        return Err(reporter.report(text, problem));
    }
    Ok(TypeName::new(package, name))
}

/// If a definition starts with a type such as `unsigned int`, its words and ROS's name for it.
pub(super) fn of_several_words(definition: Slice<'_>) -> Option<(Slice<'_>, &'static str)> {
    if !matches!(word(definition).0.text, "unsigned" | "signed" | "long" | "short") {
        return None;
    }
    let (mut words, mut rest, mut end) = (Vec::new(), definition, definition.start);
    // The last word is the name, even if it is `int`.
    loop {
        let (next, after) = word(rest);
        let base = split_brackets(next).0;
        let is_type = matches!(
            base.text,
            "unsigned" | "signed" | "long" | "short" | "int" | "char" | "double"
        );
        if !is_type || !after.text.starts_with(char::is_alphabetic) {
            break;
        }
        words.push(base.text);
        (rest, end) = (after, base.end());
    }
    let has = |word: &str| words.contains(&word);
    let [signed, unsigned] = match words.iter().filter(|word| **word == "long").count() {
        _ if has("double") => ["float64"; 2],
        _ if has("char") => ["int8", "uint8"],
        _ if has("short") => ["int16", "uint16"],
        2.. => ["int64", "uint64"],
        _ => ["int32", "uint32"],
    };
    let meant = if has("unsigned") { unsigned } else { signed };
    (words.len() > 1).then(|| (definition.take(end - definition.start), meant))
}

/// The primitive type that `name` misspells, or that has this name in C, Rust, Python or IDL.
pub(crate) fn nearest_primitive(name: &str) -> Option<&'static str> {
    let lower = name.to_ascii_lowercase();
    let sized = [("u", "uint"), ("i", "int"), ("f", "float")]
        .iter()
        .find_map(|(short, long)| Primitive::named(&[long, lower.strip_prefix(short)?].concat()));
    if let Some(primitive) = sized.or_else(|| Primitive::named(lower.strip_suffix("_t")?)) {
        return Some(primitive.as_str());
    }
    let primitive = match lower.as_str() {
        "usize" | "size_t" => Primitive::Uint64,
        "isize" => Primitive::Int64,
        "boolean" => Primitive::Bool,
        "octet" => Primitive::Byte,
        "short" => Primitive::Int16,
        "int" | "integer" | "long" => Primitive::Int32,
        "uint" | "unsigned" => Primitive::Uint32,
        "float" => Primitive::Float32,
        "double" => Primitive::Float64,
        "str" => Primitive::String,
        _ => return crate::model::names::nearest(name, &Primitive::ALL.map(Primitive::as_str)),
    };
    Some(primitive.as_str())
}
