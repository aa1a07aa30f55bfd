//! Selects a type or a package from the search path, by its name.

use super::lookup::Lookup;
use crate::diagnostic::{Place, Problem, problem};
use crate::model::Kind;
use crate::model::names::{Naming, nearest};
use crate::workspace::{Log, Package, Scope, Status};

/// `text` is `package`, `package/Name` or `package/kind/Name`, and is written at `place`.
pub(crate) fn select_by_name(lookup: &mut Lookup<'_>, text: &str, place: &Place, log: &mut Log) {
    if let Some(problem) = select(lookup, text, log) {
        log.report(place.clone().report(problem));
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
    let mut is_found = false;
    for source in &mut package.sources {
        if source.status != Status::Excluded
            && kind.is_none_or(|kind| kind == source.kind)
            && name.is_none_or(|name| name == source.name)
        {
            (source.status, is_found) = (Status::Selected, true);
            // Messages are sorted first, so a name without a kind prefers a message.
            if name.is_some() {
                break;
            }
        }
    }
    if !is_found {
        return Some(not_in(package, text, name));
    }
    if package.scope == Scope::Dependency {
        package.scope = Scope::Named;
    }
    (name.is_none() && package.is_partial).then(|| problem::partial_package(&package.name))
}

fn not_in(package: &Package, text: &str, name: Option<&str>) -> Problem {
    let (mut names, mut kinds) = (Vec::new(), Vec::new());
    for source in &package.sources {
        if source.status != Status::Excluded {
            names.push(source.name.as_str());
            kinds.push(source.kind);
        }
    }
    let near = match name {
        Some(name) if !names.contains(&name) => nearest(name, &names),
        exact => exact,
    };
    let meant = names.iter().position(|one| Some(*one) == near).map(|at| match kinds[at] {
        Kind::Msg => format!("{}/{}", package.name, names[at]),
        kind => format!("{}/{kind}/{}", package.name, names[at]),
    });
    if package.is_partial {
        problem::interface_not_found(text.into(), &package.name, meant.as_deref())
    } else {
        problem::no_such_interface(text.into(), &package.name, meant.as_deref())
    }
}
