//! Splits the packages of a command into the groups that are resolved separately.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::crates::{Crate, CrateReader};
use super::group::Group;
use crate::model::Kind;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::disk::real_path;
use crate::workspace::{CrateRoot, Location, Log, Package, Rank, Scope, SearchPath, Status};

/// What a command or the editor adds to the paths that it reads.
#[derive(Clone, Debug, Default)]
pub(crate) struct Splitting {
    /// Packages that count as given, although they are not read unless they are needed.
    pub workspace: Option<Location>,
    /// A crate whose search path is used for all packages, wherever they are.
    pub in_crate: Option<PathBuf>,
}

/// Returns at least one group.
///
/// A crate gets its own group if it has `include`, `interface` or a dependency with `links`. All
/// other packages share one group.
pub(crate) fn split(
    packages: Vec<Package>,
    mut roots: Vec<CrateRoot>,
    search_path: &SearchPath,
    splitting: &Splitting,
    log: &mut Log,
) -> Vec<Group> {
    if let Some(path) = &splitting.in_crate {
        let settings = CargoToml::of(path, &mut Log::default()).settings;
        roots = vec![CrateRoot { path: path.clone(), settings, is_whole: false }];
    }
    let mut reader = CrateReader::default();
    let crates: Vec<Crate> = roots.iter().map(|root| reader.read(&root.path)).collect();
    warn_of_workspace_settings(&crates, &mut reader, log);
    log.inputs.append(&mut reader.log.inputs);

    // The packages of each crate, each with its position in `packages`.
    let mut members = vec![Vec::new(); roots.len()];
    let mut shared = Vec::new();
    let owners = match splitting.in_crate {
        Some(_) => vec![Some(0); packages.len()],
        None => owners(&packages, &roots),
    };
    let is_separate = |index: usize| {
        let settings = &roots[index].settings;
        !(settings.includes.is_empty()
            && settings.interfaces.is_empty()
            && crates[index].dependencies.is_empty())
    };
    let others = OtherPackages::new(&packages, (0..roots.len()).any(is_separate), splitting);
    for (position, (package, owner)) in packages.into_iter().zip(owners).enumerate() {
        match owner {
            Some(index) if is_separate(index) => members[index].push((position, package)),
            _ => shared.push((position, package)),
        }
    }

    let (mut groups, mut shared_roots, mut shared_crates) = (Vec::new(), Vec::new(), Vec::new());
    for (index, members) in members.into_iter().enumerate() {
        let (root, of_crate) = (&roots[index], &crates[index]);
        if is_separate(index) {
            let search_path = others.added_to(search_path, Rank::OtherPackage);
            groups.append(&mut groups_of_crate(members, root, of_crate, search_path));
        } else {
            shared_roots.push(root.clone());
            shared_crates.push(of_crate.clone());
        }
    }
    if !shared.is_empty() || groups.is_empty() {
        let (positions, packages) = shared.into_iter().unzip();
        let group = Group::new(packages, &shared_roots, others.added_to(search_path, Rank::Known));
        groups.push(Group { positions, crates: shared_crates, ..group });
    }
    groups
}

/// Returns one group, or two if the crate has an `interface` and other packages are below it.
fn groups_of_crate(
    members: Vec<(usize, Package)>,
    root: &CrateRoot,
    of_crate: &Crate,
    mut search_path: SearchPath,
) -> Vec<Group> {
    let packages = of_crate.dependency_packages.iter();
    let packages = packages.map(|(name, root)| (name.as_str(), root.as_path(), false));
    search_path.add(Rank::Dependency, Location::of_packages(packages));
    for folder in &of_crate.dependency_includes {
        search_path.add_folder(Rank::DependencyInclude, folder);
    }
    let group_of = |members: Vec<(usize, Package)>, root: &CrateRoot| {
        let (positions, packages) = members.into_iter().unzip();
        let group = Group::new(packages, std::slice::from_ref(root), search_path.clone());
        Group { positions, crates: vec![of_crate.clone()], is_separate: true, ..group }
    };
    let is_only_below =
        !members.is_empty() && members.iter().all(|(_, package)| package.root != root.path);
    if !is_only_below || root.settings.interfaces.is_empty() {
        return vec![group_of(members, root)];
    }
    // `interface` makes a missing package an error, which must not apply to the packages below.
    let mut without_interfaces = root.clone();
    without_interfaces.settings.interfaces.clear();
    vec![group_of(members, &without_interfaces), group_of(Vec::new(), root)]
}

/// For each package, the index of the crate whose build script would convert it.
///
/// That is the crate in the package's folder, or else the nearest crate above the package, if the
/// package is inside one of that crate's interface folders or if that crate has no sources.
fn owners(packages: &[Package], roots: &[CrateRoot]) -> Vec<Option<usize>> {
    if roots.is_empty() {
        return vec![None; packages.len()];
    }
    let by_folder: HashMap<PathBuf, usize> =
        roots.iter().enumerate().map(|(index, root)| (real_path(&root.path), index)).collect();
    let with_sources: HashSet<&Path> = packages
        .iter()
        .filter(|one| !one.sources.is_empty())
        .map(|one| one.root.as_path())
        .collect();
    let owner = |package: &Package| {
        let real = real_path(&package.root);
        let (folder, &index) =
            real.ancestors().find_map(|folder| by_folder.get_key_value(folder))?;
        let is_member = match real.strip_prefix(folder).ok()?.iter().next() {
            None => true,
            Some(first) => {
                first.to_str().and_then(Kind::named).is_some()
                    || !with_sources.contains(roots[index].path.as_path())
            }
        };
        if is_member { Some(index) } else { None }
    };
    packages.iter().map(owner).collect()
}

/// The packages of the command and of the editor's workspace, as one group sees the others.
struct OtherPackages {
    locations: Vec<Location>,
    by_folder: Arc<HashMap<PathBuf, Package>>,
}

impl OtherPackages {
    fn new(
        packages: &[Package],
        has_separate_crates: bool,
        splitting: &Splitting,
    ) -> OtherPackages {
        let (mut locations, mut by_folder) = (Vec::new(), HashMap::new());
        if has_separate_crates {
            let found =
                packages.iter().map(|one| (one.name.as_str(), one.root.as_path(), one.is_ros1));
            locations.push(Location::of_packages(found));
            for package in packages {
                by_folder.insert(real_path(&package.root), as_dependency(package));
            }
        }
        locations.extend(splitting.workspace.clone());
        OtherPackages { locations, by_folder: Arc::new(by_folder) }
    }

    fn added_to(&self, search_path: &SearchPath, rank: Rank) -> SearchPath {
        let mut search_path = search_path.clone();
        search_path.normalizes_paths = true;
        search_path.given = self.by_folder.clone();
        for location in &self.locations {
            search_path.add(rank, location.clone());
        }
        search_path
    }
}

fn as_dependency(package: &Package) -> Package {
    let mut package = Package { scope: Scope::Dependency, ..package.clone() };
    for source in &mut package.sources {
        if source.status == Status::Selected {
            source.status = Status::Known;
        }
    }
    package
}

/// Warns about `[workspace.metadata.msg2idl]`, unless the root of the workspace has already been
/// read as one of the command's folders.
fn warn_of_workspace_settings(crates: &[Crate], reader: &mut CrateReader, log: &mut Log) {
    let mut seen = HashSet::new();
    for of_crate in crates {
        let Some(root) = reader.workspace_root(&of_crate.root) else { continue };
        if !seen.insert(real_path(&root)) {
            continue;
        }
        let mut own_log = Log::default();
        if !CargoToml::of(&root, &mut own_log).has_misplaced_settings {
            continue;
        }
        for warning in own_log.diagnostics {
            let is_reported = log.diagnostics.iter().any(|other| {
                other.message() == warning.message()
                    && other.path().map(real_path) == warning.path().map(real_path)
            });
            if !is_reported {
                log.report(warning);
            }
        }
    }
}
