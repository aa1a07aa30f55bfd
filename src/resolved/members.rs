//! Structs, and their fields and constants.

use std::collections::HashSet;
use std::fmt;

use super::{Interface, Position, Resolved};
use crate::back::closure;
use crate::diagnostic::Error;
use crate::front::msg::Spans;
use crate::link::StructId;
use crate::model;
use crate::text::Span;

/// A message, a part of a service or action, or a struct that ROS derives from one of those.
#[derive(Clone, Copy)]
pub struct Struct<'a> {
    pub(super) resolved: &'a Resolved,
    pub(super) id: StructId,
}

impl<'a> Struct<'a> {
    /// The interface that it belongs to.
    pub fn interface(self) -> Interface<'a> {
        Interface { resolved: self.resolved, id: self.id.interface }
    }

    /// The name with package and kind, such as `std_srvs/srv/SetBool_Request`.
    pub fn full_name(self) -> String {
        closure::full_name(&self.resolved.set, self.id)
    }

    /// Its name, comment, constants and fields.
    pub fn model(self) -> &'a model::Message {
        self.resolved.set.message(self.id)
    }

    /// The type hash, `RIHS01_...`. It is `None` if a nested type was not found.
    ///
    /// # Errors
    ///
    /// If the descriptions of all loaded types together pass the limit on hashed text.
    pub fn hash(self) -> Result<Option<&'a str>, Error> {
        self.resolved.hash(self.id)
    }

    /// The fields, in order.
    pub fn fields(self) -> impl ExactSizeIterator<Item = Field<'a>> {
        (0..self.model().fields.len()).map(move |index| Field { parent: self, index })
    }

    /// The constants, in order.
    pub fn constants(self) -> impl ExactSizeIterator<Item = Constant<'a>> {
        (0..self.model().constants.len()).map(move |index| Constant { parent: self, index })
    }

    fn position(self, names: fn(&Spans) -> &[Vec<Span>], index: usize) -> Option<Position> {
        let part = self.resolved.set.part_index(self.id)?;
        let interface = self.interface();
        Some(interface.position(*names(interface.parsed().spans()?).get(part)?.get(index)?))
    }
}

impl fmt::Debug for Struct<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.full_name())
    }
}

/// A field, linked to its type.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    parent: Struct<'a>,
    pub(super) index: usize,
}

impl<'a> Field<'a> {
    /// Its name, type, default, comment and unit.
    pub fn model(self) -> &'a model::Field {
        &self.parent.model().fields[self.index]
    }

    /// The struct that is the field's element type. It is `None` for a primitive, for a message
    /// that was not found, and for handwritten IDL that has no model.
    pub fn target(self) -> Option<Struct<'a>> {
        let Struct { resolved, id } = self.parent;
        resolved.set.links(id)[self.index].map(|id| Struct { resolved, id })
    }

    /// The position of the field's name. It is `None` for a field that ROS derives.
    pub fn position(self) -> Option<Position> {
        self.parent.position(|spans| &spans.fields, self.index)
    }
}

/// A constant.
#[derive(Clone, Copy, Debug)]
pub struct Constant<'a> {
    pub(super) parent: Struct<'a>,
    pub(super) index: usize,
}

impl<'a> Constant<'a> {
    /// Its name, type, value, comment and unit.
    pub fn model(self) -> &'a model::Constant {
        &self.parent.model().constants[self.index]
    }

    /// The position of its name.
    pub fn position(self) -> Option<Position> {
        self.parent.position(|spans| &spans.constants, self.index)
    }
}

impl<'a> Interface<'a> {
    /// The type hash of the whole message, service or action. See [`Struct::hash`].
    ///
    /// # Errors
    ///
    /// As for [`Struct::hash`].
    pub fn hash(self) -> Result<Option<&'a str>, Error> {
        self.structs().find(|one| one.model().name == self.name()).map_or(Ok(None), Struct::hash)
    }

    /// The structs that the source spells out: one for a message, two for a service and three for
    /// an action.
    pub fn parts(self) -> impl Iterator<Item = Struct<'a>> {
        self.structs().take(self.model().map_or(0, |model| model.messages.len()))
    }

    /// The parts, followed by the structs that ROS derives from a service or action.
    pub fn structs(self) -> impl Iterator<Item = Struct<'a>> {
        self.resolved
            .set
            .structs(self.id)
            .map(move |(id, _)| Struct { resolved: self.resolved, id })
    }

    /// The messages that the fields of its parts have as their types, each once.
    pub fn uses(self) -> impl Iterator<Item = Interface<'a>> {
        let mut seen = HashSet::new();
        let targets = self.parts().flat_map(Struct::fields).filter_map(|field| field.target());
        targets.map(Struct::interface).filter(move |used| seen.insert(used.id))
    }
}
