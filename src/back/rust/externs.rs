//! The types that other crates have, and the check that they are the ones this run expects.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use super::settings::Settings;
use super::spelling::identifier;
use super::traits::Traits;
use crate::back::closure::full_name;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::nearest;
use crate::resolve::{InterfaceId, StructId, TypeSet};

/// A struct, as a crate tells its dependents of it.
#[derive(Clone)]
pub(crate) struct SharedType {
    /// `package/kind/Name`.
    pub name: String,
    pub hash: String,
    pub traits: Traits,
    /// The crate that declares it, or `None` for this one.
    pub declared_in: Option<String>,
}

impl SharedType {
    fn owner(&self) -> &str {
        self.declared_in.as_deref().unwrap_or_default()
    }
}

pub(crate) struct Externs {
    /// The structs from `extern_crate` by name, each with the module that holds its package.
    of_crates: BTreeMap<String, (String, SharedType)>,
    /// The module of each `extern_package`, and what its crate tells of its types, if anything.
    packages: BTreeMap<String, (String, Vec<SharedType>)>,
}

/// Gives the types of a direct dependency.
type Import<'a> = dyn Fn(&str) -> Option<Vec<SharedType>> + 'a;

impl Externs {
    /// `extern_package` wins over `extern_crate`, and an earlier crate over a later one.
    pub fn new(
        settings: &Settings,
        import: &Import<'_>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Externs, Diagnostic> {
        let mut of_crates: BTreeMap<String, (String, SharedType)> = BTreeMap::new();
        let mut duplicates: BTreeMap<[String; 2], Vec<String>> = BTreeMap::new();
        for (name, module) in &settings.crates {
            let missing = || Place::Nowhere.report(problem::no_extern_crate(name.as_str().into()));
            for ty in import(name).ok_or_else(missing)? {
                if ty
                    .name
                    .split('/')
                    .next()
                    .is_some_and(|name| settings.packages.contains_key(name))
                {
                    continue;
                }
                match of_crates.entry(ty.name.clone()) {
                    Entry::Vacant(entry) => drop(entry.insert((module.clone(), ty))),
                    Entry::Occupied(first) if first.get().1.owner() != ty.owner() => {
                        let owners = [first.get().1.owner(), ty.owner()].map(str::to_owned);
                        duplicates.entry(owners).or_default().push(ty.name);
                    }
                    Entry::Occupied(_) => {}
                }
            }
        }
        for ([first, second], mut names) in duplicates {
            names.sort();
            names.dedup();
            let problem = problem::duplicate_type(&names[0], names.len() - 1, [&first, &second]);
            warnings.push(Place::Nowhere.report(problem));
        }
        let packages = settings.packages.iter().map(|(package, module)| {
            let owner = module.trim_start_matches(':').split("::").next().unwrap_or_default();
            (package.clone(), (module.clone(), import(owner).unwrap_or_default()))
        });
        Ok(Externs { of_crates, packages: packages.collect() })
    }

    /// Those that are re-exported, each with the module that holds its package.
    pub(super) fn passed_on(&self) -> impl Iterator<Item = &(String, SharedType)> {
        self.of_crates.values()
    }

    pub(super) fn passes_on(&self, full_name: &str) -> bool {
        self.of_crates.contains_key(full_name)
    }

    /// The path of the package's module in the crate that has this interface, if one does.
    pub(super) fn module(&self, set: &TypeSet, id: InterfaceId) -> Option<String> {
        let package = &set.origin(id).0.name;
        if let Some((module, _)) = self.packages.get(package) {
            return Some(module.clone());
        }
        let (module, _) = self.of_crates.get(&full_name(set, set.structs(id).next()?.0))?;
        Some(format!("{module}::{}", identifier(package)))
    }

    /// The traits of another crate's struct. It has none unless the crate says so.
    pub(super) fn traits(&self, set: &TypeSet, id: StructId) -> Option<Traits> {
        self.module(set, id.interface)?;
        let name = full_name(set, id);
        let told = match self.packages.get(&set.origin(id.interface).0.name) {
            Some((_, types)) => types.iter().find(|ty| ty.name == name),
            None => self.of_crates.get(&name).map(|(_, ty)| ty),
        };
        Some(told.map(|ty| ty.traits).unwrap_or_default())
    }

    /// `used` has nested structs first, so the error names the cause and not a type that holds it.
    pub(super) fn check(
        &self,
        set: &TypeSet,
        used: &[StructId],
        hashes: &HashMap<StructId, String>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let told = |id: StructId| self.of_crates.get(&full_name(set, id)).map(|(_, ty)| ty);
        for &id in used {
            let Some(first) = set.structs(id.interface).next().and_then(|(first, _)| told(first))
            else {
                continue;
            };
            let (theirs, ours) = (told(id).map(|ty| ty.hash.as_str()), hashes[&id].as_str());
            if theirs != Some(ours) {
                let problem = problem::skew(&full_name(set, id), first.owner(), theirs, ours);
                return Err(Place::path(&set.origin(id.interface).1.path).report(problem));
            }
        }
        let mut names: Vec<&str> =
            used.iter().map(|id| set.origin(id.interface).0.name.as_str()).collect();
        names.dedup();
        for package in self.packages.keys().filter(|package| !names.contains(&package.as_str())) {
            warnings.push(
                Place::Nowhere.report(problem::unused_extern(package, nearest(package, &names))),
            );
        }
        Ok(())
    }
}
