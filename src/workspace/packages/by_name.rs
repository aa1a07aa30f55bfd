//! Selects a type or a package from the search path, by its name.

use super::search_path::Lookup;
use crate::diagnostic::{Place, Problem, problem};
use crate::model::Kind;
use crate::model::names::{Naming, nearest};
use crate::workspace::{Log, Package, Scope, Source, Status};

/// `text` is `package`, `package/Name` or `package/kind/Name`.
pub(crate) fn select_by_name(lookup: &mut Lookup<'_>, text: &str, log: &mut Log) {
    if let Some(problem) = select(lookup, text, log) {
        log.report(Place::Nowhere.report(problem));
    }
}

fn select(lookup: &mut Lookup<'_>, text: &str, log: &mut Log) -> Option<Problem> {
    let (package, kind, name) = match text.split('/').collect::<Vec<_>>()[..] {
        [package] => (package, None, None),
        [package, name] => (package, None, Some(name)),
        [package, kind, name] if Kind::named(kind).is_some() => {
            (package, Kind::named(kind), Some(name))
        }
        _ => ("", None, None),
    };
    if !Naming::Package.accepts(package) {
        return Some(problem::bad_interface_option(text.into()));
    }
    let Some(id) = lookup.find(package, log) else {
        let similar = lookup.packages.similar_to(package);
        let meant = similar.map(|similar| text.replacen(package, &similar.name, 1));
        return Some(problem::interface_not_found(text.into(), package, meant.as_deref()));
    };
    let package = lookup.packages.get_mut(id);
    let is_wanted = |source: &&mut Source| {
        source.status != Status::Excluded
            && kind.is_none_or(|kind| kind == source.kind)
            && name.is_none_or(|name| name == source.name)
    };
    // Messages are sorted first, so a name without a kind prefers one.
    let most = if name.is_some() { 1 } else { usize::MAX };
    let wanted = package.sources.iter_mut().filter(is_wanted).take(most);
    if wanted.map(|source| source.status = Status::Selected).count() == 0 {
        return Some(not_in(package, text, name));
    }
    if package.scope == Scope::Dependency {
        package.scope = Scope::Named;
    }
    (name.is_none() && package.is_partial).then(|| problem::partial_package(&package.name))
}

fn not_in(package: &Package, text: &str, name: Option<&str>) -> Problem {
    let sources = || package.sources.iter().filter(|source| source.status != Status::Excluded);
    let names: Vec<&str> = sources().map(|source| source.name.as_str()).collect();
    let near = name
        .and_then(|name| names.iter().copied().find(|one| *one == name).or(nearest(name, &names)));
    let meant = sources().find(|source| Some(source.name.as_str()) == near).map(|source| {
        match source.kind {
            Kind::Msg => format!("{}/{}", package.name, source.name),
            kind => format!("{}/{kind}/{}", package.name, source.name),
        }
    });
    if package.is_partial {
        problem::interface_not_found(text.into(), &package.name, meant.as_deref())
    } else {
        problem::no_such_interface(text.into(), &package.name, meant.as_deref())
    }
}
