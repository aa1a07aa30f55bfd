//! Links the sources that were read into one set of types. It knows no disk and no dialect.

mod cycles;
mod set;
mod suggest;
mod type_names;
mod unit;

use std::collections::HashMap;

pub(crate) use set::{InterfaceId, Resolved, StructId, TypeSet};
pub(crate) use suggest::suggest;
pub(crate) use unit::{Content, Demand, Role, Unit};

use crate::diagnostic::{Diagnostic, Problem, Severity};
use crate::model::{Element, Field, Kind, TypeName, implied};
use crate::workspace::{PackageId, Packages, SourceIndex, Status};

/// Reports each reference that leads nowhere, and each type that contains itself.
pub(crate) fn resolve(
    packages: Packages,
    units: Vec<Unit>,
    demand: Demand,
    diagnostics: &mut Vec<Diagnostic>,
) -> TypeSet {
    let keys = units.iter().map(|unit| (unit.package, unit.source));
    let modelled = units
        .iter()
        .map(|unit| unit.interface().is_some_and(|interface| !interface.messages.is_empty()))
        .collect();
    let linker = Linker {
        packages: &packages,
        ids: keys.zip((0..).map(InterfaceId)).collect(),
        modelled,
        demand,
    };
    let linked = units.into_iter().enumerate();
    let interfaces =
        linked.map(|(index, unit)| linker.link(InterfaceId(index), unit, diagnostics)).collect();
    let set = TypeSet { packages, interfaces };
    cycles::report(&set, diagnostics);
    type_names::report(set.packages(), diagnostics);
    set
}

struct Linker<'a> {
    packages: &'a Packages,
    ids: HashMap<(PackageId, SourceIndex), InterfaceId>,
    /// For each unit, whether it has a struct to link to.
    modelled: Vec<bool>,
    demand: Demand,
}

impl Linker<'_> {
    fn link(&self, id: InterfaceId, unit: Unit, diagnostics: &mut Vec<Diagnostic>) -> Resolved {
        let mut uses = Vec::new();
        for reference in unit.references(&self.packages[unit.package].name, self.demand) {
            if let Some(used) = self.interface(&reference.ty) {
                uses.push((used, reference.span));
            } else if let Some((severity, problem)) =
                self.fault(unit.package, reference.ty).filter(|_| reference.checked)
            {
                diagnostics.push(unit.input().place(reference.span).report(severity, problem));
            }
        }
        let implied = unit.interface().map(implied::structs).unwrap_or_default();
        let mut resolved = Resolved { unit, implied, uses, links: Vec::new() };
        let target = |field: &Field| match &field.ty.element {
            Element::Message(ty) if ty.kind == Kind::Msg => Some(StructId {
                interface: self.interface(ty).filter(|used| self.modelled[used.0])?,
                index: 0,
            }),
            Element::Message(ty) => {
                let index = resolved.messages().position(|sibling| sibling.name == ty.name)?;
                Some(StructId { interface: id, index })
            }
            _ => None,
        };
        let links = resolved.messages().map(|message| message.fields.iter().map(target).collect());
        resolved.links = links.collect();
        resolved
    }

    /// The interface of this name, if it was read.
    fn interface(&self, ty: &TypeName) -> Option<InterfaceId> {
        let package = self.packages.named(&ty.package)?;
        self.ids.get(&(package, self.packages[package].source(ty.kind, &ty.name)?)).copied()
    }

    /// What is wrong, if anything, with a reference from the package `from` to a message that was
    /// not read.
    fn fault(&self, from: PackageId, ty: TypeName) -> Option<(Severity, Problem)> {
        let needed = self.demand.dependencies;
        let severity = if needed { Severity::Error } else { Severity::Warning };
        let Some(id) = self.packages.named(&ty.package) else {
            let is_declared = self.packages[from].depends.contains(&ty.package);
            let neighbour = self
                .packages
                .neighbour_of(&ty.package)
                .filter(|near| !is_declared && near.message(&ty.name).is_some());
            return match neighbour {
                Some(near) => {
                    Some((severity, Problem::MisspeltPackage { ty, nearest: near.name.clone() }))
                }
                None => needed.then_some((severity, Problem::AbsentPackage(ty))),
            };
        };
        let package = &self.packages[id];
        match package.message(&ty.name) {
            Some(source) if package[source].status == Status::Excluded => {
                Some((severity, Problem::ExcludedType(ty)))
            }
            Some(_) => None,
            None if package.is_partial => needed.then_some((severity, Problem::AbsentPackage(ty))),
            None if id == from => {
                let name = ty.name.as_str().into();
                Some((
                    Severity::Error,
                    Problem::UnknownType { name, package: ty.package, nearest: None },
                ))
            }
            None => Some((severity, Problem::AbsentType { ty, nearest: None })),
        }
    }
}
