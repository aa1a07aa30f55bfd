//! The packages and crates of the editor's folders, and the group that a file belongs to.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use msg2idl::cli_support::{
    Crate, available_messages, is_package_name, real_path, resolve_in_crate, separate_crates,
    set_workspace,
};
use msg2idl::{Build, FoundPackage};

/// The package and the name of each message that a file can use.
pub type Messages = Rc<Vec<(String, String)>>;

/// What was found on the disk. It is thrown away when the disk may have changed.
pub struct Packages {
    /// The packages of the workspace folders. The ROS 1 packages come last.
    pub own: Vec<FoundPackage>,
    /// The other packages of the colcon workspace.
    neighbours: Vec<FoundPackage>,
    /// The crates of the workspace folders that are resolved separately, each with the folders of
    /// its packages.
    pub crates: Vec<(Crate, Vec<PathBuf>)>,
    /// By the folder of the package that uses them.
    messages: RefCell<HashMap<PathBuf, Messages>>,
}

fn with_paths(settings: &Build, paths: &[PathBuf]) -> Build {
    let mut build = settings.clone();
    for path in paths {
        build.package_dir(path);
    }
    build
}

impl Packages {
    /// `surroundings` are the folders of the rest of the colcon workspace.
    pub fn find(settings: &Build, folders: &[PathBuf], surroundings: &[PathBuf]) -> Packages {
        let [own, mut neighbours] = [folders, surroundings].map(|paths| {
            let mut packages = with_paths(settings, paths).find_packages();
            packages.sort_by_key(|package| package.is_ros1);
            packages
        });
        let mut seen: HashSet<String> = own.iter().map(|package| package.name.clone()).collect();
        neighbours.retain(|package| seen.insert(package.name.clone()));
        let crates = separate_crates(&with_paths(settings, folders));
        Packages { own, neighbours, crates, messages: RefCell::default() }
    }

    /// The packages of the workspace folders, and then the others of the colcon workspace.
    pub fn all(&self) -> impl Iterator<Item = &FoundPackage> {
        self.own.iter().chain(&self.neighbours)
    }

    /// A run on some paths, with the rest of the colcon workspace on its search path.
    pub fn build_of(&self, settings: &Build, paths: &[PathBuf]) -> Build {
        let mut build = with_paths(settings, paths);
        set_workspace(&mut build, &[], &self.neighbours);
        build
    }

    /// A run on one file, in the group that a check of the whole workspace would put it in. A file
    /// in a folder such as `Downloads` is checked too.
    pub fn build_of_file(&self, settings: &Build, path: &Path) -> Build {
        let mut build = with_paths(settings, &[path.to_owned()]);
        set_workspace(&mut build, &self.own, &self.neighbours);
        let has_file =
            |package: &&FoundPackage| package.interfaces.iter().any(|(.., source)| source == path);
        let of_crate = match self.own.iter().find(has_file) {
            Some(package) => self.crate_of_package(&package.root),
            None => self.crate_that_includes(settings, path),
        };
        if let Some(root) = of_crate {
            resolve_in_crate(&mut build, &root);
        }
        let is_named = |package: &FoundPackage| is_package_name(&package.name);
        if !self.all().filter(has_file).any(is_named) && !build.find_packages().iter().all(is_named)
        {
            build.package("unnamed");
        }
        build
    }

    /// The crate that converts a package which is not the crate itself.
    fn crate_of_package(&self, root: &Path) -> Option<PathBuf> {
        let (of_crate, _) =
            self.crates.iter().find(|(_, roots)| roots.iter().any(|one| one == root))?;
        if of_crate.root == root { None } else { Some(of_crate.root.clone()) }
    }

    /// The crate that has the file in one of its `include` folders, such as `ros_deps`. The crate
    /// around the file is tried first.
    fn crate_that_includes(&self, settings: &Build, path: &Path) -> Option<PathBuf> {
        let real = real_path(path);
        let nearest = path.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file());
        let contains = |folder: &PathBuf| {
            // A crate inside the folder has a search path of its own.
            let folder = real_path(folder);
            real.starts_with(&folder)
                && nearest.is_none_or(|nearest| !real_path(nearest).starts_with(&folder))
        };
        let around = nearest.map(|root| separate_crates(&with_paths(settings, &[root.to_owned()])));
        let crates = || around.iter().flatten().chain(&self.crates).map(|(of_crate, _)| of_crate);
        let found = crates().find(|one| one.includes.iter().any(contains));
        Some(
            found
                .or_else(|| crates().find(|one| one.dependency_includes.iter().any(contains)))?
                .root
                .clone(),
        )
    }

    /// The messages that a file of the package in `root` can use.
    pub fn messages(&self, settings: &Build, path: &Path, root: &Path) -> Messages {
        let mut by_root = self.messages.borrow_mut();
        let entry = by_root.entry(root.to_owned());
        entry
            .or_insert_with(|| Rc::new(available_messages(&self.build_of_file(settings, path))))
            .clone()
    }
}
