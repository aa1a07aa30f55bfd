//! Works out the size of each struct and which of its fields are boxed. A struct that is too large
//! or too deeply nested is an error.

use std::collections::{BTreeSet, HashMap};

use crate::diagnostic::limits::{MAX_RUST_DEPTH, MAX_RUST_STACK_BYTES};
use crate::diagnostic::{Diagnostic, Place, Problem, problem};
use crate::link::{StructId, TypeSet};
use crate::model::{Element, Primitive, Shape};

/// The size of a `String` or a `Vec`.
const HANDLE: u64 = 24;
const POINTER: u64 = 8;
/// In a struct that is over the limit, each array of this size is boxed. The runtime has the same
/// figure.
const LARGE_ARRAY: u64 = 4 << 10;

#[derive(Clone, Default)]
pub(super) struct Size {
    /// The fewest bytes on the wire.
    pub wire: u64,
    /// For each field, the fewest bytes on the wire up to its end.
    pub ends: Vec<u64>,
    /// The size and the alignment on the wire, if the struct holds only numbers and no later number
    /// is larger than the first.
    pub packed: Option<(u64, u64)>,
    /// The number of fields, where a nested struct that is not in an array counts as its own
    /// fields.
    pub leaves: usize,
    /// Whether a default, at any depth, has text or elements of a sequence.
    pub has_heap_default: bool,
    /// Whether making a value of the struct allocates, even without the defaults that
    /// `has_heap_default` counts.
    pub allocates: bool,
    /// The indexes of the large arrays of strings or structs, which are made on the heap.
    pub made_on_heap: BTreeSet<usize>,
    /// The bytes in memory, at most.
    pub memory: u64,
    /// The indexes of the fields that are boxed.
    pub boxed: BTreeSet<usize>,
    /// `memory`, plus the largest `stack` of any nested struct.
    stack: u64,
    depth: usize,
}

/// The sizes of these structs and of their nested structs.
pub(super) fn sizes(
    set: &TypeSet,
    ids: &[StructId],
) -> Result<HashMap<StructId, Size>, Diagnostic> {
    let mut sizes: HashMap<StructId, Size> = HashMap::new();
    for id in set.post_order(ids) {
        let size = of_struct(set, id, &sizes).map_err(|(index, problem)| {
            let parsed = &set[id.interface].parsed;
            let name =
                set.part_index(id).and_then(|part| parsed.spans()?.fields.get(part)?.get(index));
            let file = || Place::path(&set.origin(id.interface).1.path);
            name.map_or_else(file, |&name| parsed.input().place(name)).report(problem)
        })?;
        sizes.insert(id, size);
    }
    Ok(sizes)
}

/// An error comes with the index of its field.
fn of_struct(
    set: &TypeSet,
    id: StructId,
    sizes: &HashMap<StructId, Size>,
) -> Result<Size, (usize, Problem)> {
    let message = set.message(id);
    let too_large = |index| Err((index, problem::rust_too_large(message.name.clone())));
    let (mut size, mut inner_stack) = (Size::default(), 0);
    // Each field that could be boxed: whether it is a large array, its memory and its index.
    let mut boxable = Vec::new();
    for (index, (field, link)) in message.fields.iter().zip(set.links(id)).enumerate() {
        let one = match (&field.ty.element, link) {
            (_, Some(held)) => &sizes[held],
            (Element::Primitive(primitive), _) => &of_primitive(*primitive),
            _ => &of_primitive(Primitive::String),
        };
        let (wire, memory) = match field.ty.shape {
            Shape::Single => (one.wire, one.memory),
            Shape::Array(length) => {
                (one.wire * u64::from(length.get()), one.memory * u64::from(length.get()))
            }
            Shape::BoundedSequence(_) | Shape::Sequence => (4, HANDLE),
        };
        if memory > HANDLE {
            boxable.push((field.ty.shape != Shape::Single && memory >= LARGE_ARRAY, memory, index));
        }
        let is_sequence = matches!(field.ty.shape, Shape::BoundedSequence(_) | Shape::Sequence);
        let is_number = link.is_none() && one.memory != HANDLE;
        if field.ty.shape != Shape::Single && !is_number && memory > LARGE_ARRAY {
            size.made_on_heap.insert(index);
        }
        size.allocates |= one.allocates && !is_sequence;
        size.has_heap_default |= (one.has_heap_default && !is_sequence)
            || (field.default.is_some() && (is_sequence || !is_number));
        size.packed =
            packed(size.packed.or((index == 0).then_some((0, 0))), one.packed, field.ty.shape);
        size.wire = size.wire.saturating_add(wire);
        size.leaves = size.leaves.saturating_add(if field.ty.shape == Shape::Single {
            one.leaves.max(1)
        } else {
            1
        });
        size.ends.push(size.wire);
        size.memory = size.memory.saturating_add(memory);
        size.depth = size.depth.max(one.depth);
        inner_stack = inner_stack.max(one.stack);
        if size.wire > u32::MAX.into() {
            return too_large(index);
        } else if size.depth >= MAX_RUST_DEPTH {
            return Err((index, problem::rust_too_deep()));
        }
    }
    if size.memory + inner_stack > MAX_RUST_STACK_BYTES {
        boxable.sort();
        for (is_large_array, memory, index) in boxable.into_iter().rev() {
            if is_large_array || size.memory + inner_stack > MAX_RUST_STACK_BYTES {
                size.memory -= memory - POINTER;
                size.boxed.insert(index);
            }
        }
    }
    size.allocates |= !size.boxed.is_empty() || !size.made_on_heap.is_empty();
    // The remaining fields cannot be boxed, so the struct may pass the limit a little.
    size.stack = size.memory + inner_stack;
    if size.stack > MAX_RUST_STACK_BYTES + MAX_RUST_STACK_BYTES / 8 {
        return too_large(message.fields.len() - 1);
    }
    // An empty struct counts as one byte, so that an array of empty structs is bounded like any
    // other array.
    let alignment = if size.memory > 8 { 8 } else { size.memory.next_power_of_two() };
    let memory = size.memory.max(1).next_multiple_of(alignment);
    Ok(Size { wire: size.wire.max(1), memory, depth: size.depth + 1, ..size })
}

/// The size and alignment of the fields so far, after one more field is added. A long struct is not
/// packed, since its bytes would be zeroed before they are written.
fn packed(so_far: Option<(u64, u64)>, one: Option<(u64, u64)>, shape: Shape) -> Option<(u64, u64)> {
    let ((at, first), (size, alignment)) = (so_far?, one?);
    let before_last = match shape {
        Shape::Single => 0,
        Shape::Array(length) => size.next_multiple_of(alignment) * u64::from(length.get() - 1),
        Shape::BoundedSequence(_) | Shape::Sequence => return None,
    };
    let end = at.next_multiple_of(alignment) + before_last + size;
    ((at == 0 || alignment <= first) && end <= LARGE_ARRAY).then_some((end, first.max(alignment)))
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
    Size { wire, memory, packed: (wire == memory).then_some((wire, wire)), ..Size::default() }
}
