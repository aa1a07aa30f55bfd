//! Finds the constants that a source lists beside a field. They are mostly its values, and two
//! separate tables would lose that.

use std::collections::HashMap;

use msg2idl::model::{self, Element};
use msg2idl::resolved::Struct;

#[derive(Clone, Copy)]
enum Member<'a> {
    Field(&'a model::Field),
    Constant(&'a model::Constant),
}

/// For a field's name, the names of the constants of its type that touch it, with no empty line
/// between. Constants that touch two such fields belong to neither.
pub fn constants_by_field(part: Struct<'_>) -> HashMap<&str, Vec<&str>> {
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
        let is_constant = |(_, member): &(usize, Member<'_>)| matches!(member, Member::Constant(_));
        let mut start = 0_usize;
        for run in group.chunk_by(|a, b| is_constant(a) && is_constant(b)) {
            let around = [start.checked_sub(1), Some(start + run.len())];
            start += run.len();
            for (_, member) in run {
                let Member::Constant(constant) = member else { continue };
                let mut owners = around.iter().filter_map(|&at| match group.get(at?)?.1 {
                    Member::Field(field) if field.ty.element == Element::Primitive(constant.ty) => {
                        Some(field)
                    }
                    _ => None,
                });
                if let (Some(field), None) = (owners.next(), owners.next()) {
                    found.entry(&field.name).or_default().push(&constant.name);
                }
            }
        }
    }
    found
}
