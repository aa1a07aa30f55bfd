//! Numbers the layouts that types have on the wire.
//!
//! Two types with different layouts differ on the wire, so a field that goes from one to the other
//! needs no look inside. That keeps many such fields along two chains of types linear.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use msg2idl::model::Element;
use msg2idl::resolved::Interface;

use super::members::{fields, on_wire};

/// For each field, its element, its brackets and the layout of its message.
type Layout = Vec<(&'static str, String, Option<usize>)>;

#[derive(Default)]
pub struct Shapes<'a> {
    numbers: HashMap<Layout, usize>,
    /// `None` for a type that is not known in full.
    known: HashMap<Interface<'a>, Option<usize>>,
}

impl<'a> Shapes<'a> {
    /// Whether the two messages are known in full, and have different layouts.
    pub fn differ(&mut self, pair: [Interface<'a>; 2]) -> bool {
        matches!(pair.map(|message| self.of(message)), [Some(old), Some(new)] if old != new)
    }

    fn of(&mut self, start: Interface<'a>) -> Option<usize> {
        // The path is kept on the heap, for long chains.
        let mut path = vec![(start, false)];
        while let Some((message, is_entered)) = path.pop() {
            if is_entered {
                let number = self.number(message);
                self.known.insert(message, number);
            } else if let Entry::Vacant(entry) = self.known.entry(message) {
                // A cycle ends here.
                entry.insert(None);
                path.push((message, true));
                path.extend(message.uses().map(|used| (used, false)));
            }
        }
        self.known[&start]
    }

    fn number(&mut self, message: Interface<'a>) -> Option<usize> {
        let mut layout = Layout::new();
        for field in fields(message.parts().next()?) {
            let (element, shape) = on_wire(&field.model().ty);
            let held = match field.model().ty.element {
                Element::Message(_) => Some(self.known[&field.target()?.interface()]?),
                _ => None,
            };
            layout.push((element, shape.to_string(), held));
        }
        let next = self.numbers.len();
        Some(*self.numbers.entry(layout).or_insert(next))
    }
}
