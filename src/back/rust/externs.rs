//! Finds the types that other crates declare, and checks that they are the versions that this run
//! read.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::settings::Settings;
use super::spelling::identifier;
use super::traits::Traits;
use crate::back::closure::full_name;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{InterfaceId, StructId, TypeSet};
use crate::model::names::nearest;

/// A struct, as a crate describes it to the crates that depend on it.
#[derive(Clone)]
pub(crate) struct SharedType {
    /// `package/kind/Name`.
    pub name: String,
    pub hash: String,
    pub traits: Traits,
    /// The crate that declares the struct, or `None` for the crate that is being built.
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
    /// For each `extern_package`, its module, and the types that its crate describes. A crate may
    /// describe no types.
    packages: BTreeMap<String, (String, Vec<SharedType>)>,
}

/// The types of one run of a dependency's build script.
pub(crate) struct SharedRun {
    /// Its `out_dir` within `OUT_DIR`, which is empty for `OUT_DIR` itself.
    pub folder: String,
    pub types: Vec<SharedType>,
}

impl SharedRun {
    fn packages(&self) -> HashSet<&str> {
        self.types.iter().filter_map(|ty| ty.name.split('/').next()).collect()
    }
}

/// Gives the runs of a direct dependency. It is an error if the dependency describes no run.
type Import<'a> = dyn Fn(&str) -> Result<Vec<SharedRun>, Diagnostic> + 'a;

/// The types that a dependency has at `module`. `name` may end in `/` and the folder of a run.
///
/// A build script does not know in which module its crate includes a run. So if there are several
/// runs, this takes the run whose folder is named in `name`, or whose folder is called like the
/// module. Failing that, it takes the run in `OUT_DIR` itself. It adds, with a warning, any other
/// run that has a package which `set` needs.
fn types_at(
    name: &str,
    module: &str,
    import: &Import<'_>,
    set: &TypeSet,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<SharedType>, Diagnostic> {
    let (name, folder) =
        name.split_once('/').map_or((name, None), |(name, folder)| (name, Some(folder)));
    let mut runs = import(name)?;
    let last = module.rsplit("::").next();
    let is_meant = |run: &SharedRun| match folder {
        Some(folder) => run.folder == folder,
        None => runs.len() == 1 || run.folder.rsplit('/').next() == last,
    };
    if let Some(index) = runs.iter().position(is_meant) {
        return Ok(runs.swap_remove(index).types);
    }
    let folders: Vec<String> = runs.iter().map(|run| format!("`{name}/{}`", run.folder)).collect();
    let unclear = |is_error| {
        Place::Nowhere.report(problem::which_run(name, module, &folders).error_if(is_error))
    };
    let (mut types, mut packages, mut is_guess) = (Vec::new(), HashSet::new(), false);
    for run in &runs {
        let own = run.packages();
        let is_wanted = run.folder.is_empty()
            || own.iter().any(|package| set.packages().named(package).is_some());
        if folder.is_some()
            || (is_wanted && !own.is_disjoint(&packages) && !runs[0].folder.is_empty())
        {
            return Err(unclear(true));
        } else if is_wanted && own.is_disjoint(&packages) {
            is_guess |= !run.folder.is_empty();
            packages.extend(own);
            types.extend_from_slice(&run.types);
        }
    }
    if is_guess {
        warnings.push(unclear(false));
    }
    Ok(types)
}

impl Externs {
    /// `extern_package` wins over `extern_crate`, and an earlier crate wins over a later crate.
    pub fn new(
        settings: &Settings,
        import: &Import<'_>,
        set: &TypeSet,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Externs, Diagnostic> {
        let mut of_crates: BTreeMap<String, (String, SharedType)> = BTreeMap::new();
        let mut duplicates: BTreeMap<[String; 2], Vec<String>> = BTreeMap::new();
        for (name, module) in &settings.crates {
            for ty in types_at(name, module, import, set, warnings)? {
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
            let types = import(owner).into_iter().flatten().flat_map(|run| run.types);
            (package.clone(), (module.clone(), types.collect()))
        });
        Ok(Externs { of_crates, packages: packages.collect() })
    }

    /// The types that this crate re-exports, each with the module that holds its package.
    pub(super) fn passed_on(&self) -> impl Iterator<Item = &(String, SharedType)> {
        self.of_crates.values()
    }

    pub(super) fn passes_on(&self, full_name: &str) -> bool {
        self.of_crates.contains_key(full_name)
    }

    /// If another crate declares this interface, the path of its package's module in that crate.
    pub(super) fn module(&self, set: &TypeSet, id: InterfaceId) -> Option<String> {
        let package = &set.origin(id).0.name;
        if let Some((module, _)) = self.packages.get(package) {
            return Some(module.clone());
        }
        let (module, _) = self.of_crates.get(&full_name(set, set.structs(id).next()?.0))?;
        Some(format!("{module}::{}", identifier(package)))
    }

    /// The traits of another crate's struct. A struct that its crate does not describe has no extra
    /// traits.
    pub(super) fn traits(&self, set: &TypeSet, id: StructId) -> Option<Traits> {
        self.module(set, id.interface)?;
        let name = full_name(set, id);
        let told = match self.packages.get(&set.origin(id.interface).0.name) {
            Some((_, types)) => types.iter().find(|ty| ty.name == name),
            None => self.of_crates.get(&name).map(|(_, ty)| ty),
        };
        Some(told.map(|ty| ty.traits).unwrap_or_default())
    }

    /// `used` lists nested structs first, so the error names the type that changed, and not a type
    /// that holds it.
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
