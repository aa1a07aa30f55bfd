//! Calls the back ends that a conversion needs.

use std::path::Path;

use super::{Build, Generated};
use crate::back::{self, File, idl, index, tangled};
use crate::output::Plan;
use crate::resolve::{Content, Role, TypeSet};

/// The files of a conversion, in memory.
pub(super) struct Conversion<'a> {
    set: &'a TypeSet,
    root: &'a Path,
    idl: Vec<File>,
    others: Vec<File>,
}

impl<'a> Conversion<'a> {
    pub fn new(build: &Build, set: &'a TypeSet, root: &'a Path) -> Conversion<'a> {
        Conversion { set, root, idl: idl::files(set, build.dialect), others: tangled::files(set) }
    }

    /// Adds each package's `<package>.rs`, if `wanted`.
    pub fn with_index(mut self, wanted: bool) -> Conversion<'a> {
        if wanted {
            self.others.extend(index::files(self.set, &self.idl));
        }
        self
    }

    pub fn plan(&self) -> Plan<'_> {
        Plan {
            root: self.root,
            set: self.set,
            files: self.others.iter().chain(&self.idl).collect(),
        }
    }

    pub fn interfaces(&self) -> Vec<Generated> {
        let set = self.set;
        let generated = |(id, text): (_, &str)| {
            let (unit, (package, source)) = (&set[id].unit, set.origin(id));
            let path = |extension| self.root.join(back::path(set, id, extension));
            let plain_path = match unit.content {
                Content::Handwritten(_) => None,
                _ if unit.input().is_literate() => Some(path(source.kind.as_str())),
                _ => Some(source.path.clone()),
            };
            Generated {
                package: package.name.clone(),
                kind: source.kind,
                name: source.name.clone(),
                source: source.path.clone(),
                idl_path: path("idl"),
                plain_path,
                idl: text.to_owned(),
                is_dependency: unit.role == Role::Needed,
            }
        };
        idl::texts(set, &self.idl).map(generated).collect()
    }
}
