//! Has the workspace read, and the front ends parse, the selected sources and those they refer to.

use std::collections::HashSet;

use crate::diagnostic::{Place, Problem};
use crate::front::Definition;
use crate::front::idl::Handwritten;
use crate::model::{Interface, TypeName};
use crate::resolve::{Content, Demand, Role, Unit};
use crate::workspace::{
    Format, Log, Lookup, Origin, Package, PackageId, Packages, Scope, Source, SourceIndex, Status,
    decode, parallel,
};

type SourceKey = (PackageId, SourceIndex);

/// The selected sources come first. One that could not be parsed at all is left out.
pub(super) fn load(lookup: &mut Lookup<'_>, demand: Demand, log: &mut Log) -> Vec<Unit> {
    let packages = &lookup.packages;
    let selected: Vec<SourceKey> = packages
        .iter()
        .flat_map(|(id, package)| package.selected().map(move |source| (id, source)))
        .collect();
    let mut units = Vec::new();
    let job = |index: usize| read(packages, selected[index], Role::Selected);
    for (unit, said) in parallel::map(selected.len(), &job) {
        units.extend(unit);
        log.append(said);
    }

    let mut seen: HashSet<SourceKey> = selected.into_iter().collect();
    // What is written out comes first, so that it has that role even if a whole type holds it too.
    let written = (
        Demand { whole_types: false, ..demand },
        if demand.dependencies { Role::Needed } else { Role::Consulted },
    );
    for (demand, role) in
        [written].into_iter().chain(demand.whole_types.then_some((demand, Role::Held)))
    {
        // Following references adds units, which then have their own turn.
        let mut next = 0;
        while let Some(unit) = units.get(next) {
            for reference in unit.references(&lookup.packages[unit.package].name, demand) {
                if let Some(key) = worth_reading(lookup, &reference.ty, demand, log)
                    .filter(|&key| seen.insert(key))
                {
                    let (unit, said) = read(&lookup.packages, key, role);
                    units.extend(unit);
                    log.append(said);
                }
            }
            next += 1;
        }
    }
    units
}

/// The source of a message, unless it is enough for the run to know that there is one.
fn worth_reading(
    lookup: &mut Lookup<'_>,
    ty: &TypeName,
    demand: Demand,
    log: &mut Log,
) -> Option<SourceKey> {
    let id = lookup.find(&ty.package, log)?;
    let package = &lookup.packages[id];
    let index = package.source(ty.kind, &ty.name)?;
    let Source { status, format, .. } = package[index];
    let wanted = demand.dependencies
        || package.scope != Scope::Dependency
        || (demand.handwritten && format == Format::Idl);
    (wanted && status != Status::Excluded).then_some((id, index))
}

fn read(packages: &Packages, (package, source): SourceKey, role: Role) -> (Option<Unit>, Log) {
    let mut log = Log::default();
    let content = content(&packages[package], &packages[package][source], &mut log);
    if role != Role::Selected {
        log.diagnostics.retain(|diagnostic| role != Role::Consulted && diagnostic.is_error());
    }
    (content.map(|content| Unit { package, source, role, content }), log)
}

/// `None` follows an error.
fn content(package: &Package, source: &Source, log: &mut Log) -> Option<Content> {
    for duplicate in &source.duplicates {
        log.depend_on(duplicate);
        let problem = Problem::TwoSources { name: source.name.clone(), other: source.path.clone() };
        log.report(Place::path(duplicate).error(problem));
    }
    let bytes = match source.origin {
        Origin::BuiltIn(text) => Ok(text.into()),
        _ => log.read(&source.path),
    };
    let bytes = log.ok(bytes)?;
    let interface = Interface::named(&package.name, source.kind, &source.name, &source.relative);
    let Format::Definition(markup) = source.format else {
        // The bytes are copied as they are, so their encoding needs no warning.
        let text = log.ok(decode(&source.path, &bytes, &mut Vec::new()))?;
        return Some(Content::Handwritten(Box::new(Handwritten::read(bytes, text, interface))));
    };
    let text = decode(&source.path, &bytes, &mut log.diagnostics);
    let text = log.ok(text)?;
    let definition = Definition::read(
        text,
        markup,
        interface,
        package.settings.options(),
        &mut log.diagnostics,
    )?;
    Some(Content::Definition(Box::new(definition)))
}
