//! The resolved types of a run. Back ends read them, and nothing changes them.

use std::ops::Index;

use super::unit::{Role, Unit};
use crate::model::Message;
use crate::model::implied::Implied;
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
    /// The selected ones come first, by package, kind and name.
    pub(super) interfaces: Vec<Resolved>,
}

pub(crate) struct Resolved {
    pub unit: Unit,
    pub implied: Vec<Implied>,
    /// The interfaces that it refers to, and where.
    pub uses: Vec<(InterfaceId, Span)>,
    /// For each struct, and each of its fields, the struct that the field holds.
    pub(super) links: Vec<Vec<Option<StructId>>>,
}

impl Resolved {
    /// The parts, then the implied structs.
    pub(super) fn messages(&self) -> impl Iterator<Item = &Message> {
        let parts = self.unit.interface().into_iter().flat_map(|interface| &interface.messages);
        parts.chain(self.implied.iter().map(|implied| &implied.message))
    }
}

impl Index<InterfaceId> for TypeSet {
    type Output = Resolved;

    fn index(&self, id: InterfaceId) -> &Resolved {
        &self.interfaces[id.0]
    }
}

impl TypeSet {
    pub fn packages(&self) -> &Packages {
        &self.packages
    }

    pub fn iter(&self) -> impl Iterator<Item = (InterfaceId, &Resolved)> {
        self.interfaces.iter().enumerate().map(|(index, one)| (InterfaceId(index), one))
    }

    pub fn selected(&self) -> impl Iterator<Item = (InterfaceId, &Resolved)> {
        self.iter().take_while(|(_, one)| one.unit.role == Role::Selected)
    }

    /// Those that are selected or needed.
    pub fn converted(&self) -> impl Iterator<Item = (InterfaceId, &Resolved)> {
        self.iter().filter(|(_, one)| one.unit.role != Role::Consulted)
    }

    pub fn origin(&self, id: InterfaceId) -> (&Package, &Source) {
        let unit = &self[id].unit;
        let package = &self.packages[unit.package];
        (package, &package[unit.source])
    }

    pub fn structs(&self, interface: InterfaceId) -> impl Iterator<Item = (StructId, &Message)> {
        let numbered = self[interface].messages().enumerate();
        numbered.map(move |(index, message)| (StructId { interface, index }, message))
    }

    /// For each field, the struct that it holds. There is none for a primitive, nor for a message
    /// that the run did not read.
    pub fn links(&self, id: StructId) -> &[Option<StructId>] {
        &self[id.interface].links[id.index]
    }

    /// These interfaces, and all that is converted only for their sake.
    pub fn with_needs(&self, mut ids: Vec<InterfaceId>) -> Vec<InterfaceId> {
        let mut seen = std::collections::HashSet::new();
        let mut next = 0;
        while let Some(&id) = ids.get(next) {
            let used = self[id].uses.iter().map(|&(used, _)| used);
            ids.extend(
                used.filter(|&used| self[used].unit.role == Role::Needed && seen.insert(used)),
            );
            next += 1;
        }
        ids
    }
}
