//! The `Ref` type of a struct, such as `ImageRef<'a>`, whose byte sequences borrow from the input.
//! The code calls it the struct's twin.

use std::collections::BTreeSet;

use super::code::Code;
use super::constructor::{put_constructor, put_impl};
use super::items::Items;
use super::pattern;
use super::spelling::{self, identifier};
use crate::diagnostic::Diagnostic;
use crate::link::{StructId, TypeSet};
use crate::model::{Field, Primitive, Shape};

#[derive(Clone, Copy)]
enum Holds {
    Bytes,
    /// One struct that has a twin.
    Twin(StructId),
    Owned,
}

fn holds(field: &Field, link: Option<StructId>, twins: &BTreeSet<StructId>) -> Holds {
    match (field.ty.shape, link) {
        (Shape::Single, Some(held)) if twins.contains(&held) => Holds::Twin(held),
        (Shape::Sequence | Shape::BoundedSequence(_), _)
            if field.ty.element.primitive().map(spelling::primitive) == Some("u8") =>
        {
            Holds::Bytes
        }
        _ => Holds::Owned,
    }
}

fn all_holds(set: &TypeSet, id: StructId, twins: &BTreeSet<StructId>) -> Vec<Holds> {
    let fields = set.message(id).fields.iter().zip(set.links(id));
    fields.map(|(field, link)| holds(field, *link, twins)).collect()
}

pub(super) fn twin_name(set: &TypeSet, id: StructId) -> String {
    format!("{}Ref", set.message(id).name)
}

/// The structs that get a twin. A struct gets a twin if it matches a pattern and has a byte
/// sequence to borrow. So does each nested struct of it that has such bytes. `ids` lists nested
/// structs first.
pub(super) fn twins(
    set: &TypeSet,
    ids: &[StructId],
    patterns: &[String],
    warnings: &mut Vec<Diagnostic>,
) -> Result<BTreeSet<StructId>, Diagnostic> {
    let mut able = BTreeSet::new();
    for &id in ids {
        if all_holds(set, id, &able).iter().any(|holds| !matches!(holds, Holds::Owned)) {
            able.insert(id);
        }
    }
    let (candidates, mut twins) = (Vec::from_iter(able.iter().copied()), BTreeSet::new());
    for pattern in patterns {
        twins.extend(pattern::matching(set, &candidates, ("borrowed", pattern), warnings)?);
    }
    for &id in ids.iter().rev() {
        if twins.contains(&id) {
            twins.extend(all_holds(set, id, &able).into_iter().filter_map(|holds| match holds {
                Holds::Twin(held) => Some(held),
                _ => None,
            }));
        }
    }
    Ok(twins)
}

pub(super) fn write(code: &mut Code, items: &Items<'_>, id: StructId) {
    let (set, boxed) = (items.set, &items.sizes[&id].boxed);
    let (fields, holds) = (&set.message(id).fields, all_holds(set, id, &items.twins));
    let (name, owned) = (twin_name(set, id), items.path(id, id));
    let member = |index: usize| identifier(&fields[index].name);
    // A field that is boxed in the struct is boxed in its twin.
    let star = |index| if boxed.contains(&index) { "*" } else { "" };
    let in_box = |index, value: String| {
        if boxed.contains(&index) { format!("rt::Box::new({value})") } else { value }
    };

    code.gap();
    put!(
        code,
        "/// `{}`, with sequences of bytes that borrow from the input.",
        set.message(id).name
    );
    put!(
        code,
        "#[derive({}Debug, PartialEq)]",
        if items.derives_clone(id) { "Clone, " } else { "" }
    );
    put!(open code, "pub struct {name}<'a>");
    for (index, field) in fields.iter().enumerate() {
        code.doc(&items.docs.of_field(id, field));
        let ty = match holds[index] {
            Holds::Bytes => "&'a [u8]".to_owned(),
            Holds::Twin(held) => {
                let twin = items.own_path(&twin_name(set, held), held, id) + "<'a>";
                if boxed.contains(&index) { format!("rt::Box<{twin}>") } else { twin }
            }
            Holds::Owned => items.field_type(id, index),
        };
        put!(code, "pub {}: {ty},", member(index));
    }
    code.close();

    put_impl(
        code,
        &format!("impl rt::Default for {name}<'_>"),
        "default()",
        fields,
        &|index| match (holds[index], &fields[index].default) {
            (Holds::Bytes, Some(value)) => {
                format!("&{}", spelling::literal(value, Primitive::Uint8))
            }
            (Holds::Bytes, None) => "&[]".to_owned(),
            _ => spelling::default(&fields[index], boxed.contains(&index)),
        },
    );
    if !items.derives_clone(id) {
        put_impl(
            code,
            &format!("impl rt::Clone for {name}<'_>"),
            "clone(&self)",
            fields,
            &|index| items.clone_of(id, index, "self"),
        );
    }
    for (header, from, bytes) in [
        (
            format!("impl<'a> rt::From<&'a {owned}> for {name}<'a>"),
            format!("&'a {owned}"),
            "as_slice",
        ),
        (format!("impl rt::From<&{name}<'_>> for {owned}"), format!("&{name}<'_>"), "to_vec"),
    ] {
        put_impl(
            code,
            &header,
            &format!("from(other: {from})"),
            fields,
            &|index| match holds[index] {
                Holds::Bytes => format!("other.{}.{bytes}()", member(index)),
                Holds::Twin(_) => in_box(
                    index,
                    format!("rt::From::from(&{}other.{})", star(index), member(index)),
                ),
                Holds::Owned => items.clone_of(id, index, "other"),
            },
        );
    }

    code.gap();
    put!(open code, "impl<'a> rt::borrowed::Borrowed<'a> for {name}<'a>");
    put!(code, "type Owned = {owned};");
    code.gap();
    put_constructor(code, "blank()", fields, &|index| match holds[index] {
        Holds::Bytes => "&[]".to_owned(),
        Holds::Twin(_) => in_box(index, "rt::borrowed::Borrowed::blank()".to_owned()),
        Holds::Owned => spelling::blank(&fields[index], boxed.contains(&index)).to_owned(),
    });
    let calls = fields.iter().enumerate().map(|(index, field)| {
        let (name, place) = (&field.name, format!("{}self.{}", star(index), member(index)));
        let form = spelling::form(field).unwrap_or("rt::Form::PLAIN".to_owned());
        match holds[index] {
            Holds::Bytes => [
                format!("written({name:?}, {place}, {form})"),
                format!("bytes({name:?}, &mut {place}, {form})"),
            ],
            Holds::Twin(_) => [
                format!("written({name:?}, &rt::borrowed::Nested(&{place}), {form})"),
                format!("nested({name:?}, &mut {place})"),
            ],
            Holds::Owned => [
                format!("written({name:?}, &{place}, {form})"),
                format!("owned({name:?}, &mut {place}, {form})"),
            ],
        }
    });
    let functions = [
        "visit(&self, v: &mut impl rt::borrowed::VisitWritten)",
        "visit_mut(&mut self, v: &mut rt::borrowed::Lending<'a, '_>)",
    ];
    for (which, function) in functions.into_iter().enumerate() {
        code.gap();
        put!(open code, "fn {function}");
        for call in calls.clone() {
            put!(code, "v.{};", call[which]);
        }
        code.close();
    }
    code.close();
    code.gap();
    put!(code, "rt::borrowed_methods!({name}, {owned});");
}
