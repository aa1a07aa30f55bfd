//! Reads and parses the selected sources, and the sources that they refer to.

use std::collections::HashSet;

use super::config::Config;
use crate::diagnostic::{Place, problem};
use crate::front::Definition;
use crate::front::idl::Handwritten;
use crate::link::{Content, ParsedSource, Requirements, Role};
use crate::model::{Interface, TypeName};
use crate::workspace::{
    Format, Log, Lookup, Origin, Package, PackageId, Packages, Scope, Source, SourceIndex, Status,
    decode, parallel,
};

type SourceKey = (PackageId, SourceIndex);

/// The selected sources come first. A source that could not be parsed at all is left out.
pub(super) fn parse_all(
    config: &Config,
    lookup: &mut Lookup<'_>,
    requirements: Requirements,
    log: &mut Log,
) -> Vec<ParsedSource> {
    let packages = &lookup.packages;
    let (mut selected, mut seen) = (Vec::new(), HashSet::new());
    for (id, package) in packages.iter() {
        for source in package.selected() {
            selected.push((id, source));
            seen.insert((id, source));
        }
    }
    let mut sources = Vec::new();
    let job = |index: usize| read(config, packages, selected[index], Role::Selected);
    for (parsed, own_log) in parallel::map(selected.len(), &job) {
        if let Some(parsed) = parsed {
            sources.push(parsed);
        }
        log.append(own_log);
    }

    // The types that are written out are read in a first pass. So a type is still written out if a
    // hash needs it too.
    let role = if requirements.dependencies { Role::Needed } else { Role::CheckOnly };
    let mut passes = vec![(Requirements { hashes: false, ..requirements }, role)];
    if requirements.hashes {
        passes.push((requirements, Role::HashOnly));
    }
    for &(requirements, role) in &passes {
        // Following references adds sources, whose references are followed in turn.
        let mut next = 0;
        while let Some(parsed) = sources.get(next) {
            for reference in &parsed.references(&lookup.packages[parsed.package].name, requirements)
            {
                let Some(key) = worth_reading(lookup, &reference.ty, requirements, log) else {
                    continue;
                };
                if seen.insert(key) {
                    let (parsed, own_log) = read(config, &lookup.packages, key, role);
                    if let Some(parsed) = parsed {
                        sources.push(parsed);
                    }
                    log.append(own_log);
                }
            }
            next += 1;
        }
    }
    sources
}

/// The source of a message, if the run needs its content and not just its existence.
fn worth_reading(
    lookup: &mut Lookup<'_>,
    ty: &TypeName,
    requirements: Requirements,
    log: &mut Log,
) -> Option<SourceKey> {
    let id = lookup.find(&ty.package, log)?;
    let package = &lookup.packages[id];
    let index = package.source(ty.kind, &ty.name)?;
    let Source { status, format, .. } = package[index];
    let wanted = requirements.dependencies
        || package.scope != Scope::Dependency
        || (requirements.handwritten && format == Format::Idl);
    (wanted && status != Status::Excluded).then_some((id, index))
}

#[cfg_attr(not(feature = "load"), allow(unused_mut, unused_variables))]
fn read(
    config: &Config,
    packages: &Packages,
    (package, source): SourceKey,
    role: Role,
) -> (Option<ParsedSource>, Log) {
    let mut log = Log::default();
    let content = content(&packages[package], &packages[package][source], &mut log);
    let mut parsed = content.map(|content| ParsedSource { package, source, role, content });
    #[cfg(feature = "load")]
    if let Some(parsed) = &mut parsed {
        super::substitute::substitute(&packages[package], parsed, config.tools.prefer, &mut log);
    }
    // The user cannot fix another package, so its warnings are dropped.
    if role == Role::CheckOnly {
        log.diagnostics.clear();
    } else if role != Role::Selected || packages[package].scope == Scope::Named {
        log.drop_warnings();
    }
    (parsed, log)
}

/// `None` means that an error was reported.
fn content(package: &Package, source: &Source, log: &mut Log) -> Option<Content> {
    for duplicate in &source.duplicates {
        log.depend_on(duplicate);
        let problem = problem::two_sources(source.name.clone(), source.path.clone());
        log.report(Place::path(duplicate).report(problem));
    }
    let bytes = match source.origin {
        Origin::BuiltIn(text) => Ok(text.into()),
        _ => package.settings.unsaved.read(&source.path, log),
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
