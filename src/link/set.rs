//! The linked types of a run. Back ends read them, and nothing changes them.

use std::collections::HashSet;
use std::ops::Index;

use super::parsed::{ParsedSource, Role};
use crate::model::Message;
use crate::model::implied::{Implied, Purpose};
use crate::text::Span;
use crate::workspace::{Package, Packages, Source};

/// A message, service or action in a [`TypeSet`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct InterfaceId(pub(super) usize);

/// A message, a part of a service or action, or a struct that one of those implies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StructId {
    pub interface: InterfaceId,
    /// The parts come first, then the implied structs.
    pub(super) index: usize,
}

pub(crate) struct TypeSet {
    pub(super) packages: Packages,
    /// The selected interfaces come first, sorted by package, kind and name.
    pub(super) interfaces: Vec<Linked>,
}

pub(crate) struct Linked {
    pub parsed: ParsedSource,
    pub implied: Vec<Implied>,
    /// The interfaces that this interface refers to, each with the span of the reference.
    pub uses: Vec<(InterfaceId, Span)>,
    /// For each struct, and each of its fields, the struct that the field holds.
    pub(super) links: Vec<Vec<Option<StructId>>>,
}

impl Linked {
    /// The entries of [`uses`](Self::uses) that are not merely an `#include`.
    pub fn needs(&self) -> impl Iterator<Item = (InterfaceId, Span)> {
        self.uses
            .iter()
            .copied()
            .filter(|(_, span)| !span.of(self.parsed.input().text()).starts_with('#'))
    }

    pub(super) fn parts(&self) -> &[Message] {
        self.parsed.interface().map_or(&[], |interface| &interface.messages)
    }

    /// The parts, then the implied structs.
    pub(super) fn messages(&self) -> impl Iterator<Item = &Message> {
        self.parts().iter().chain(self.implied.iter().map(|implied| &implied.message))
    }
}

impl Index<InterfaceId> for TypeSet {
    type Output = Linked;

    fn index(&self, id: InterfaceId) -> &Linked {
        &self.interfaces[id.0]
    }
}

impl TypeSet {
    pub fn packages(&self) -> &Packages {
        &self.packages
    }

    pub fn iter(&self) -> impl Iterator<Item = (InterfaceId, &Linked)> {
        self.interfaces.iter().enumerate().map(|(index, one)| (InterfaceId(index), one))
    }

    pub fn selected(&self) -> impl Iterator<Item = (InterfaceId, &Linked)> {
        self.iter().take_while(|(_, one)| one.parsed.role == Role::Selected)
    }

    /// The interfaces that are selected or needed.
    pub fn converted(&self) -> impl Iterator<Item = (InterfaceId, &Linked)> {
        self.iter().filter(|(_, one)| matches!(one.parsed.role, Role::Selected | Role::Needed))
    }

    pub fn origin(&self, id: InterfaceId) -> (&Package, &Source) {
        let parsed = &self[id].parsed;
        let package = &self.packages[parsed.package];
        (package, &package[parsed.source])
    }

    pub fn structs(&self, interface: InterfaceId) -> impl Iterator<Item = (StructId, &Message)> {
        let numbered = self[interface].messages().enumerate();
        numbered.map(move |(index, message)| (StructId { interface, index }, message))
    }

    /// The structs of all interfaces.
    pub fn all_structs(&self) -> Vec<StructId> {
        let mut all = Vec::new();
        for (interface, _) in self.iter() {
            for (id, _) in self.structs(interface) {
                all.push(id);
            }
        }
        all
    }

    pub fn message(&self, id: StructId) -> &Message {
        let linked = &self[id.interface];
        let parts = linked.parts();
        parts.get(id.index).unwrap_or_else(|| &linked.implied[id.index - parts.len()].message)
    }

    /// What an implied struct is for, or `None` for a part.
    pub fn purpose(&self, id: StructId) -> Option<Purpose> {
        let linked = &self[id.interface];
        Some(linked.implied[id.index.checked_sub(linked.parts().len())?].purpose)
    }

    /// Which part of its source a struct is, unless it is implied.
    pub fn part_index(&self, id: StructId) -> Option<usize> {
        if id.index < self[id.interface].parts().len() { Some(id.index) } else { None }
    }

    /// These structs and all nested ones, each once, with nested structs first.
    pub fn post_order(&self, roots: &[StructId]) -> Vec<StructId> {
        let (mut order, mut seen) = (Vec::new(), HashSet::new());
        // The path is kept on the heap, for long chains.
        let mut path = Vec::new();
        for &root in roots {
            if seen.insert(root) {
                path.push((root, self.links(root).iter()));
            }
            while let Some((id, links)) = path.last_mut() {
                match links.next() {
                    Some(&Some(held)) if seen.insert(held) => {
                        path.push((held, self.links(held).iter()))
                    }
                    Some(_) => {}
                    None => {
                        order.push(*id);
                        path.pop();
                    }
                }
            }
        }
        order
    }

    /// For each field, the struct that it holds. The entry is `None` for a primitive, and for a
    /// message that the run did not read.
    pub fn links(&self, id: StructId) -> &[Option<StructId>] {
        &self[id.interface].links[id.index]
    }

    /// These interfaces, and the dependencies that are converted for them.
    pub fn with_needs(&self, mut ids: Vec<InterfaceId>) -> Vec<InterfaceId> {
        let mut seen = HashSet::new();
        let mut next = 0;
        while let Some(&id) = ids.get(next) {
            for &(used, _) in &self[id].uses {
                if self[used].parsed.role == Role::Needed && seen.insert(used) {
                    ids.push(used);
                }
            }
            next += 1;
        }
        ids
    }
}

#[cfg(feature = "load")]
impl TypeSet {
    /// Undoes the linking.
    pub fn into_parts(self) -> (Packages, Vec<ParsedSource>) {
        (self.packages, self.interfaces.into_iter().map(|linked| linked.parsed).collect())
    }
}

#[cfg(any(feature = "check", feature = "load", feature = "rust"))]
impl TypeSet {
    /// The page tangled again with its prose, if nothing says whether `prose` is on.
    pub fn tangle_with_prose(&self, id: InterfaceId) -> Option<crate::front::Tangle> {
        let ((package, source), input) = (self.origin(id), self[id].parsed.input());
        match (source.format, package.settings.prose) {
            (crate::workspace::Format::Definition(markup), None) if input.is_literate() => {
                let text = input.source.clone();
                crate::front::Tangle::of(text, source.kind, markup, true, &mut Vec::new())
            }
            _ => None,
        }
    }
}
