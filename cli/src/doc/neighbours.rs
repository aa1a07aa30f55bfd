//! Finds the constants that a source lists beside a field. They are mostly its values, and two
//! separate tables would lose that.

use std::collections::HashMap;

use msg2idl::model::{self, Element};
use msg2idl::resolved::{Format, Struct};

#[derive(Clone, Copy)]
enum Member<'a> {
    Field(&'a model::Field),
    Constant(&'a model::Constant),
}

impl<'a> Member<'a> {
    fn field(self) -> Option<&'a model::Field> {
        if let Member::Field(field) = self { Some(field) } else { None }
    }
}

/// For a field's name, the names of the constants of its type that touch it, with no empty line
/// between. Constants that touch two such fields belong to neither.
pub fn constants_by_field(part: Struct<'_>) -> HashMap<&str, Vec<&str>> {
    // IDL keeps its constants apart from the struct. It may also be one long line, on which each
    // position is slow to find.
    if part.interface().format() == Format::Idl {
        return HashMap::new();
    }
    let fields = part.fields().map(|one| (one.position(), Member::Field(one.model())));
    let constants = part.constants().map(|one| (one.position(), Member::Constant(one.model())));
    let mut members: Vec<_> =
        fields.chain(constants).filter_map(|(at, member)| Some((at?.offset, member))).collect();
    members.sort_by_key(|(offset, _)| *offset);

    let text = part.interface().text();
    let touch = |from: usize, to: usize| {
        text.get(from..to)
            .is_some_and(|between| !between.lines().any(|line| line.trim().is_empty()))
    };
    let mut found: HashMap<&str, Vec<&str>> = HashMap::new();
    for group in members.chunk_by(|a, b| touch(a.0, b.0)) {
        let fields: Vec<_> = group.iter().filter_map(|(_, member)| member.field()).collect();
        for (index, run) in group.split(|(_, member)| member.field().is_some()).enumerate() {
            let around = &fields[index.saturating_sub(1)..fields.len().min(index + 1)];
            for (_, member) in run {
                let Member::Constant(constant) = member else { continue };
                let ty = Element::Primitive(constant.ty);
                let mut owners = around.iter().filter(|field| field.ty.element == ty);
                if let (Some(field), None) = (owners.next(), owners.next()) {
                    found.entry(&field.name).or_default().push(&constant.name);
                }
            }
        }
    }
    found
}
