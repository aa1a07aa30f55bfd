//! Finds what a crate's build script receives from its dependencies through `links` metadata.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::manifest::{Dependency, Manifest, absolute};
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::disk::{normalize, real_path};
use crate::workspace::{Log, Selection};

/// A crate, and the places where its build script looks for other packages.
#[derive(Clone, Debug, Default)]
pub struct Crate {
    /// The folder that has the Cargo.toml.
    pub root: PathBuf,
    /// The name in Cargo.toml.
    pub name: String,
    /// The folders in its `include` setting.
    pub includes: Vec<PathBuf>,
    /// The folders of the `path` dependencies that have `links`, including indirect ones.
    pub dependencies: Vec<PathBuf>,
    /// The name and the folder of each package of those crates, in the order of the search.
    pub dependency_packages: Vec<(String, PathBuf)>,
    /// The `include` folders of those crates, in the order of the search.
    pub dependency_includes: Vec<PathBuf>,
    /// The names of the git and registry dependencies, with `_` for `-`.
    pub remote_dependencies: Vec<String>,
    /// The folders of the `path` dependencies that were not followed, because they have no `links`.
    pub(super) unlinked_dependencies: Vec<PathBuf>,
}

/// The direct dependencies of a crate.
#[derive(Default)]
struct Direct {
    paths: Vec<PathBuf>,
    remote: Vec<String>,
}

/// Reads crates, and reads each manifest only once.
#[derive(Default)]
pub(crate) struct CrateReader {
    manifests: HashMap<PathBuf, Option<Rc<Manifest>>>,
    direct: HashMap<PathBuf, Rc<Direct>>,
    packages: HashMap<PathBuf, Vec<(String, PathBuf)>>,
    includes: HashMap<PathBuf, Vec<PathBuf>>,
    /// Lists the files that were read.
    pub log: Log,
}

impl CrateReader {
    pub fn read(&mut self, root: &Path) -> Crate {
        let name = self.manifest(root).and_then(|manifest| manifest.name.clone());
        let mut found = Crate {
            root: root.to_owned(),
            name: name.unwrap_or_default(),
            includes: self.includes(root),
            ..Crate::default()
        };
        let mut seen = HashSet::from([absolute(root)]);
        let mut unvisited = vec![root.to_owned()];
        while let Some(folder) = unvisited.pop() {
            let direct = self.direct_dependencies(&folder);
            found.remote_dependencies.extend_from_slice(&direct.remote);
            for path in direct.paths.iter().filter(|path| seen.insert(absolute(path))) {
                if self.manifest(path).is_some_and(|manifest| manifest.has_links) {
                    found.dependencies.push(path.clone());
                    unvisited.push(path.clone());
                } else {
                    found.unlinked_dependencies.push(path.clone());
                }
            }
        }

        // A build script sorts the metadata that it receives as text. Each value starts with the
        // folder of a package, or lists the `include` folders of one crate. See `driver/cargo/links.rs`.
        let mut includes = Vec::new();
        for dependency in &found.dependencies {
            found.dependency_packages.append(&mut self.packages(dependency));
            let (folders, mut text) = (self.includes(dependency), String::new());
            for folder in &folders {
                let stated = folder.strip_prefix(dependency).unwrap_or(folder);
                text += &format!("{};", absolute(dependency).join(stated).display());
            }
            includes.push((text, folders));
        }
        found
            .dependency_packages
            .sort_by_cached_key(|(_, root)| format!("{};", absolute(root).display()));
        includes.sort();
        found.dependency_includes = includes.into_iter().flat_map(|(_, folders)| folders).collect();
        found
    }

    /// Whether the crate, or a crate that it depends on by a path, defines the package.
    pub(super) fn leads_to_package(&mut self, root: &Path, package: &str) -> bool {
        let (mut seen, mut unvisited) = (HashSet::new(), vec![root.to_owned()]);
        while let Some(folder) = unvisited.pop() {
            if seen.insert(absolute(&folder)) {
                if self.packages(&folder).iter().any(|(name, _)| name == package) {
                    return true;
                }
                unvisited.extend_from_slice(&self.direct_dependencies(&folder).paths);
            }
        }
        false
    }

    /// Returns the root of the workspace that the crate belongs to, by Cargo's rules.
    pub fn workspace_root(&mut self, root: &Path) -> Option<PathBuf> {
        if let Some(path) = &self.manifest(root)?.workspace_path {
            return Some(self.join(root, path));
        }
        // If the crate's folder is a link, the workspace may be around either end of the link.
        self.workspace_around(root).or_else(|| self.workspace_around(&real_path(root)))
    }

    /// Returns the members of the workspace in `root`, in a fixed order. They are the crates that
    /// `members` matches, the crate in `root`, and their `path` dependencies within the workspace.
    pub fn members(&mut self, root: &Path) -> Vec<PathBuf> {
        let mut unvisited = vec![root.to_owned()];
        if let Some(Manifest { workspace: Some(workspace), .. }) = self.manifest(root).as_deref() {
            let escaped = glob::Pattern::escape(&root.to_string_lossy());
            for pattern in &workspace.members {
                let matches = glob::glob(&Path::new(&escaped).join(pattern).to_string_lossy());
                unvisited.extend(matches.into_iter().flatten().flatten());
                unvisited.push(root.join(pattern));
            }
        }
        let (mut members, mut seen) = (Vec::new(), HashSet::new());
        while let Some(folder) = unvisited.pop() {
            let folder = normalize(&folder);
            let is_crate = self.manifest(&folder).is_some_and(|manifest| manifest.name.is_some());
            if is_crate
                && seen.insert(real_path(&folder))
                && self
                    .workspace_root(&folder)
                    .is_some_and(|own| real_path(&own) == real_path(root))
            {
                unvisited.extend_from_slice(&self.direct_dependencies(&folder).paths);
                members.push(folder);
            }
        }
        members.sort();
        members
    }

    fn workspace_around(&mut self, root: &Path) -> Option<PathBuf> {
        let (member, mut folder) = (absolute(root), normalize(root));
        for above in member.ancestors() {
            if let Some(Manifest { workspace: Some(workspace), .. }) =
                self.manifest(&folder).as_deref()
            {
                let is_below = |path: &String| member.starts_with(normalize(&above.join(path)));
                if above == member
                    || !workspace.exclude.iter().any(is_below)
                    || workspace.members.iter().any(is_below)
                {
                    return Some(folder);
                }
            }
            folder = normalize(&folder.join(".."));
        }
        None
    }

    fn direct_dependencies(&mut self, root: &Path) -> Rc<Direct> {
        if let Some(direct) = self.direct.get(root) {
            return direct.clone();
        }
        let mut direct = Direct::default();
        let manifest = self.manifest(root);
        for (key, dependency) in manifest.iter().flat_map(|manifest| &manifest.dependencies) {
            let declared = match dependency {
                Dependency::Inherited => self.inherited(root, key),
                own => Some((root.to_owned(), own.clone())),
            };
            match declared {
                Some((folder, Dependency::Path(path))) => {
                    direct.paths.push(self.join(&folder, &path))
                }
                Some((_, Dependency::Remote(name))) => direct.remote.push(name.replace('-', "_")),
                _ => {}
            }
        }
        self.direct.entry(root.to_owned()).or_insert(Rc::new(direct)).clone()
    }

    /// Returns the root of the crate's workspace, and the dependency that it declares for `key`.
    fn inherited(&mut self, root: &Path, key: &str) -> Option<(PathBuf, Dependency)> {
        let folder = self.workspace_root(root)?;
        let dependency = self.manifest(&folder)?.workspace.as_ref()?.dependencies.get(key)?.clone();
        Some((folder, dependency))
    }

    /// Resolves a path in the manifest of `folder`. If `folder` is a link, Cargo may have been
    /// started at either end of the link.
    fn join(&mut self, folder: &Path, path: &str) -> PathBuf {
        let joined = normalize(&folder.join(path));
        if self.manifest(&joined).is_some() { joined } else { real_path(&folder.join(path)) }
    }

    fn manifest(&mut self, folder: &Path) -> Option<Rc<Manifest>> {
        let entry = self.manifests.entry(folder.to_owned());
        entry.or_insert_with(|| Manifest::read(folder, &mut self.log).map(Rc::new)).clone()
    }

    fn includes(&mut self, root: &Path) -> Vec<PathBuf> {
        let entry = self.includes.entry(root.to_owned());
        entry.or_insert_with(|| CargoToml::of(root, &mut Log::default()).settings.includes).clone()
    }

    /// The name and the folder of each package that the crate's build script converts.
    fn packages(&mut self, root: &Path) -> Vec<(String, PathBuf)> {
        let entry = self.packages.entry(root.to_owned()).or_insert_with(|| {
            let selection = Selection { paths: vec![root.to_owned()], ..Selection::default() };
            let packages = selection.packages(&mut Log::default()).packages;
            packages.into_iter().map(|package| (package.name, package.root)).collect()
        });
        entry.clone()
    }
}
