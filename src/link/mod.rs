//! Links the sources that were read into one set of types. It does not depend on the disk or a
//! dialect.

mod cycles;
mod parsed;
mod set;
mod suggest;
mod type_names;

use std::collections::HashMap;

pub(crate) use parsed::{Content, ParsedSource, Requirements, Role};
pub(crate) use set::{InterfaceId, Linked, StructId, TypeSet};
pub(crate) use suggest::suggest;

use crate::diagnostic::{Diagnostic, Problem, problem};
use crate::model::{Element, Field, Kind, TypeName, implied};
use crate::workspace::{PackageId, Packages, SourceIndex, Status};

/// Reports each reference to a missing type, and each type that contains itself.
pub(crate) fn link(
    packages: Packages,
    sources: Vec<ParsedSource>,
    requirements: Requirements,
    diagnostics: &mut Vec<Diagnostic>,
) -> TypeSet {
    let mut linker =
        Linker { packages: &packages, ids: HashMap::new(), modelled: Vec::new(), requirements };
    for (index, parsed) in sources.iter().enumerate() {
        linker.ids.insert((parsed.package, parsed.source), InterfaceId(index));
        linker
            .modelled
            .push(parsed.interface().is_some_and(|interface| !interface.messages.is_empty()));
    }
    let mut interfaces = Vec::with_capacity(sources.len());
    for parsed in sources {
        interfaces.push(linker.link(InterfaceId(interfaces.len()), parsed, diagnostics));
    }
    let set = TypeSet { packages, interfaces };
    cycles::report(&set, diagnostics);
    type_names::report(set.packages(), diagnostics);
    set
}

struct Linker<'a> {
    packages: &'a Packages,
    ids: HashMap<(PackageId, SourceIndex), InterfaceId>,
    /// For each source, whether it has a struct to link to.
    modelled: Vec<bool>,
    requirements: Requirements,
}

impl Linker<'_> {
    fn link(
        &self,
        id: InterfaceId,
        parsed: ParsedSource,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Linked {
        let mut uses = Vec::new();
        for reference in &parsed.references(&self.packages[parsed.package].name, self.requirements)
        {
            if let Some(used) = self.interface(&reference.ty) {
                uses.push((used, reference.span));
            } else if reference.checked {
                if let Some(problem) = self.missing(parsed.package, reference.ty.clone()) {
                    let (input, package) = (parsed.input(), &reference.ty.package);
                    let span = input.source_span(reference.span);
                    // A package that was not found is the part of the name to fix.
                    let problem = match self.packages.named(package) {
                        Some(_) => problem,
                        None => problem.fixed_at(span.words(&input.source.text, package).next()),
                    };
                    diagnostics.push(input.place(reference.span).report(problem));
                }
            }
        }
        let implied = parsed.interface().map(implied::structs).unwrap_or_default();
        let mut linked = Linked { parsed, implied, uses, links: Vec::new() };
        let target = |field: &Field| match &field.ty.element {
            Element::Message(ty) if ty.kind == Kind::Msg => Some(StructId {
                interface: self.interface(ty).filter(|used| self.modelled[used.0])?,
                index: 0,
            }),
            Element::Message(ty) => {
                let index = linked.messages().position(|sibling| sibling.name == ty.name)?;
                Some(StructId { interface: id, index })
            }
            _ => None,
        };
        let mut links = Vec::new();
        for message in linked.messages() {
            let mut targets = Vec::with_capacity(message.fields.len());
            for field in &message.fields {
                targets.push(target(field));
            }
            links.push(targets);
        }
        linked.links = links;
        linked
    }

    /// The interface of this name, if it was read.
    fn interface(&self, ty: &TypeName) -> Option<InterfaceId> {
        let package = self.packages.named(&ty.package)?;
        self.ids.get(&(package, self.packages[package].source(ty.kind, &ty.name)?)).copied()
    }

    /// What is wrong, if anything, with a reference from the package `from` to a message that was
    /// not read.
    fn missing(&self, from: PackageId, ty: TypeName) -> Option<Problem> {
        let needed = self.requirements.dependencies;
        let Some(id) = self.packages.named(&ty.package) else {
            let is_declared = self.packages[from].depends.contains(&ty.package);
            let similar = self
                .packages
                .similar_to(&ty.package)
                .filter(|near| !is_declared && near.message(&ty.name).is_some());
            return match similar {
                Some(near) => Some(problem::misspelt_package(ty, &near.name).error_if(needed)),
                None => needed.then(|| problem::absent_package(ty)),
            };
        };
        let package = &self.packages[id];
        match package.message(&ty.name) {
            Some(source) if package[source].status == Status::Excluded => {
                Some(problem::excluded_type(ty).error_if(needed))
            }
            Some(_) => None,
            None if package.is_partial => needed.then(|| problem::absent_package(ty)),
            None if id == from => Some(problem::unknown_type(&ty.package, ty.name.as_str().into())),
            None => Some(problem::absent_type(ty).error_if(needed)),
        }
    }
}
