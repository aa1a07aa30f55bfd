//! The size of each struct, and the error for one that is too large or too deep.

use std::collections::HashMap;

use crate::diagnostic::limits::{MAX_RUST_DEPTH, MAX_RUST_STACK_BYTES};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::implied::Purpose;
use crate::model::{Element, Primitive, Shape};
use crate::resolve::{StructId, TypeSet};

/// The size of a `String` or a `Vec`.
const HANDLE: u64 = 24;

#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    /// The fewest bytes on the wire.
    pub wire: u64,
    /// Whether it holds a sequence of numbers, at any depth.
    pub has_bulk: bool,
    /// The bytes in memory, at most.
    memory: u64,
    /// `memory`, added to the largest `stack` of a struct in it.
    stack: u64,
    depth: usize,
}

pub(super) fn sizes(
    set: &TypeSet,
    ids: &[StructId],
) -> Result<HashMap<StructId, Size>, Diagnostic> {
    let mut sizes: HashMap<StructId, Size> = HashMap::new();
    for id in set
        .post_order(ids.iter().copied())
        .into_iter()
        .filter(|&id| set.purpose(id) != Some(Purpose::Group))
    {
        let (message, parsed) = (set.message(id), &set[id.interface].parsed);
        let (mut size, mut inner_stack) = (Size::default(), 0);
        for (index, (field, link)) in message.fields.iter().zip(set.links(id)).enumerate() {
            let one = match (&field.ty.element, link) {
                (_, Some(held)) => sizes[held],
                (Element::Primitive(primitive), _) => of_primitive(*primitive),
                _ => of_primitive(Primitive::String),
            };
            let (wire, memory) = match field.ty.shape {
                Shape::Single => (one.wire, one.memory),
                Shape::Array(length) => (
                    one.wire.saturating_mul(length.get().into()),
                    one.memory * u64::from(length.get()),
                ),
                Shape::BoundedSequence(_) | Shape::Sequence => (4, HANDLE),
            };
            size.wire = size.wire.saturating_add(wire);
            let is_sequence = matches!(field.ty.shape, Shape::BoundedSequence(_) | Shape::Sequence);
            size.has_bulk |=
                one.has_bulk || (is_sequence && link.is_none() && one.memory != HANDLE);
            size.memory += memory;
            size.depth = size.depth.max(one.depth);
            inner_stack = inner_stack.max(one.stack);
            size.stack = size.memory + inner_stack;
            let problem = if size.stack > MAX_RUST_STACK_BYTES {
                problem::rust_too_large(message.name.clone())
            } else if size.depth >= MAX_RUST_DEPTH {
                problem::rust_too_deep()
            } else {
                continue;
            };
            let name =
                set.part_index(id).and_then(|part| parsed.spans()?.fields.get(part)?.get(index));
            let place = name.map_or_else(
                || Place::path(&set.origin(id.interface).1.path),
                |&name| parsed.input().place(name),
            );
            return Err(place.report(problem));
        }
        // An empty struct is given a byte too, so that an array of them is bounded like any other.
        let memory = size.memory.max(1).next_multiple_of(if size.memory > 8 {
            8
        } else {
            size.memory.next_power_of_two()
        });
        sizes.insert(id, Size { wire: size.wire.max(1), memory, depth: size.depth + 1, ..size });
    }
    Ok(sizes)
}

fn of_primitive(primitive: Primitive) -> Size {
    use Primitive::*;
    let (wire, memory) = match primitive {
        Bool | Byte | Char | IdlChar | Int8 | Uint8 => (1, 1),
        Int16 | Uint16 | WChar => (2, 2),
        Int32 | Uint32 | Float32 => (4, 4),
        Int64 | Uint64 | Float64 => (8, 8),
        LongDouble => (16, 8),
        String | WString => (4, HANDLE),
    };
    Size { wire, memory, ..Size::default() }
}
