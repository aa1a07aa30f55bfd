//! The editor's folders and open files, and the runs of the library on them. It keeps no parsed
//! type.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};
use std::env;
use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use msg2idl::cli_support::{FileName, built_in_packages, is_package_name, real_path};
use msg2idl::resolved::{Interface, Resolved};
use msg2idl::{Build, FoundPackage, Kind};

use super::disk::source_folders;
use super::text::{Text, path_of, uri_of};
use crate::args::Reading;

pub struct Document {
    /// The URI as the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
    /// The path with no link in its folders.
    real_path: PathBuf,
}

pub struct Workspace {
    pub folders: Vec<PathBuf>,
    /// The open sources.
    pub documents: BTreeMap<PathBuf, Document>,
    /// The settings of the command line.
    settings: Build,
    /// The include folders and the installations.
    pub search_path: Vec<PathBuf>,
    /// How many folders of `search_path` come from `-I`.
    includes: usize,
    /// The packages in the workspace folders, in the rest of the colcon workspace, and on the
    /// search path. Each list is made when it is first needed.
    own: OnceCell<Vec<FoundPackage>>,
    neighbours: OnceCell<Vec<FoundPackage>>,
    others: OnceCell<Vec<FoundPackage>>,
}

/// Whether a file is a page: `None` if its name is not that of a source.
pub fn is_page(path: &Path) -> Option<bool> {
    if path.file_name()?.to_str()?.ends_with(".idl") {
        return Some(false);
    }
    FileName::of(path).map(FileName::is_page)
}

/// The interface that a file defines, or that it is the plain copy of.
pub fn interface_of<'a>(resolved: &'a Resolved) -> Option<Interface<'a>> {
    resolved.interfaces().find(|interface| !interface.is_dependency())
}

/// A file keeps its own name, since an installation may hold links to the sources.
fn with_real_folder(file: &Path) -> PathBuf {
    real_path(file.parent().unwrap_or(file)).join(file.file_name().unwrap_or_default())
}

impl Workspace {
    pub fn new(reading: &Reading) -> Workspace {
        let mut search_path: Vec<PathBuf> =
            reading.include.iter().filter_map(|folder| std::path::absolute(folder).ok()).collect();
        let mut settings = Build::standalone();
        reading.apply_with(settings.skip_other_files(true), &search_path);
        search_path.extend(env::split_paths(&env::var_os("AMENT_PREFIX_PATH").unwrap_or_default()));
        search_path.retain(|folder| !folder.as_os_str().is_empty());
        for folder in search_path.iter_mut().filter(|folder| folder.join("share").is_dir()) {
            folder.push("share");
        }
        Workspace {
            folders: Vec::new(),
            documents: BTreeMap::new(),
            settings,
            search_path,
            includes: reading.include.len(),
            own: OnceCell::new(),
            neighbours: OnceCell::new(),
            others: OnceCell::new(),
        }
    }

    /// Opens a document and gives its path. A file that is not a source is ignored, and gives
    /// `None`.
    pub fn open(&mut self, uri: Uri, version: i32, text: Text) -> Option<PathBuf> {
        let path = self.path(&uri).filter(|path| is_page(path).is_some())?;
        let real_path = with_real_folder(&path);
        self.documents.insert(path.clone(), Document { uri, version, text, real_path });
        Some(path)
    }

    /// The path of a file, as the workspace spells it. A link makes no second file.
    pub fn path(&self, uri: &Uri) -> Option<PathBuf> {
        let path = path_of(uri)?;
        if self.documents.contains_key(&path) {
            return Some(path);
        }
        let real = with_real_folder(&path);
        if let Some((known, _)) = self.documents.iter().find(|(_, open)| open.real_path == real) {
            return Some(known.clone());
        }
        let packages = self.own_packages().iter().map(|package| &package.root);
        if packages.clone().any(|root| path.starts_with(root)) {
            return Some(path);
        }
        let mut roots = packages.chain(&self.folders);
        let respelt =
            roots.find_map(|root| Some(root.join(real.strip_prefix(real_path(root)).ok()?)));
        Some(respelt.unwrap_or(path))
    }

    /// Adds folders, but none twice.
    pub fn add_folders(&mut self, folders: Vec<PathBuf>) {
        self.folders.extend(folders);
        let mut seen = HashSet::new();
        self.folders.retain(|folder| seen.insert(real_path(folder)));
    }

    /// A file's text as the library read it, with the editor's positions.
    pub fn as_shown(&self, path: &Path, text: &str) -> Text {
        let mut text = Text::new(text);
        text.marks = self.documents.get(path).map_or(0, |document| document.text.marks);
        text
    }

    /// The URI of a file, in the editor's own spelling if it is open.
    pub fn uri(&self, path: &Path) -> Option<Uri> {
        self.documents.get(path).map(|document| document.uri.clone()).or_else(|| uri_of(path))
    }

    /// The unsaved or else the saved text of a source.
    pub fn text(&self, path: &Path) -> Option<Text> {
        is_page(path)?;
        match self.documents.get(path) {
            Some(document) => Some(document.text.clone()),
            None => Some(Text::new(interface_of(&self.load_file(path)?)?.text())),
        }
    }

    pub fn forget_packages(&mut self) {
        (self.own, self.neighbours, self.others) = Default::default();
    }

    /// The packages of the workspace folders. A ROS 1 package comes after the others.
    pub fn own_packages(&self) -> &[FoundPackage] {
        self.own.get_or_init(|| self.find_in(&self.folders))
    }

    /// The `src` folders around the workspace folders and the open files, as far as they reach
    /// beyond the workspace folders.
    pub fn surroundings(&self) -> Vec<PathBuf> {
        let own: Vec<PathBuf> = self.folders.iter().map(|folder| real_path(folder)).collect();
        let (mut all, mut seen) = (Vec::new(), HashSet::new());
        for path in self.folders.iter().chain(self.documents.keys()) {
            all.extend(source_folders(path));
            all.extend(source_folders(&real_path(path)));
        }
        all.retain(|folder| {
            let real = real_path(folder);
            !own.iter().any(|own| real.starts_with(own)) && seen.insert(real)
        });
        all
    }

    /// The workspace's packages, and then the others of the colcon workspace. `-I` wins over those.
    pub fn near_packages(&self) -> impl Iterator<Item = &FoundPackage> {
        let neighbours = self.neighbours.get_or_init(|| {
            let mut packages = self.find_in(&self.surroundings());
            let given = if packages.is_empty() {
                &[]
            } else {
                &self.search_path[..self.includes.min(self.search_path.len())]
            };
            let given = self.find_in(given);
            let mut seen: HashSet<String> =
                self.own_packages().iter().chain(&given).map(|one| one.name.clone()).collect();
            packages.retain(|package| seen.insert(package.name.clone()));
            packages
        });
        self.own_packages().iter().chain(neighbours)
    }

    /// The package and the name of each message that a file in the package at `root` can use.
    pub fn messages(&self, root: &Path) -> Vec<(String, String)> {
        // That package may be outside the workspace.
        let beside = self.find_in(&[root.to_owned()]);
        let others = self.others.get_or_init(|| self.find_in(&self.search_path));
        let (mut messages, mut seen) = (Vec::new(), HashSet::new());
        for package in beside.iter().chain(self.near_packages()).chain(others) {
            if seen.insert(package.name.as_str()) {
                let own = package.interfaces.iter().filter(|(kind, ..)| *kind == Kind::Msg);
                messages.extend(own.map(|(_, name, _)| (package.name.clone(), name.clone())));
            }
        }
        let mut built_in = Build::standalone();
        for package in built_in_packages().iter().filter(|package| !seen.contains(package.as_str()))
        {
            built_in.interface(package);
        }
        if let Ok(resolved) = built_in.load() {
            let own =
                resolved.interfaces().filter(|one| one.kind() == Kind::Msg && !one.is_dependency());
            messages
                .extend(own.map(|one| (one.package().name().to_owned(), one.name().to_owned())));
        }
        messages
    }

    fn find_in(&self, folders: &[PathBuf]) -> Vec<FoundPackage> {
        let mut packages = self.build(folders).find_packages();
        packages.sort_by_key(|package| package.is_ros1);
        packages
    }

    fn build(&self, paths: &[PathBuf]) -> Build {
        let mut build = self.settings.clone();
        for (path, document) in &self.documents {
            build.unsaved(path, document.text.text.clone());
        }
        for path in paths {
            build.package_dir(path);
        }
        build
    }

    /// A run on the folders, with the rest of the colcon workspace on its search path.
    pub fn build_of_folders(&self) -> Build {
        let mut build = self.build(&self.folders);
        for package in self.near_packages().skip(self.own_packages().len()) {
            build.include_package(package);
        }
        build
    }

    /// A run on one file. A file in a folder such as `Downloads` is checked too.
    pub fn build_of_file(&self, path: &Path) -> Build {
        let mut build = self.build(&[path.to_owned()]);
        for package in self.near_packages() {
            build.include_package(package);
        }
        let is_named = |package: &FoundPackage| is_package_name(&package.name);
        let is_known = self.near_packages().any(|package| {
            is_named(package) && package.interfaces.iter().any(|(.., source)| source == path)
        });
        if !is_known && !build.find_packages().iter().all(is_named) {
            build.package("unnamed");
        }
        build
    }

    /// A run on every package of the colcon workspace and of the open files, once for each name.
    pub fn build_of_packages(&self) -> Build {
        let open = self
            .documents
            .keys()
            .flat_map(|file| self.build(std::slice::from_ref(file)).find_packages());
        let (mut roots, mut seen) = (Vec::new(), HashSet::new());
        for package in self.near_packages().cloned().chain(open) {
            if is_package_name(&package.name) && seen.insert(package.name) {
                roots.push(package.root);
            }
        }
        self.build(&roots)
    }

    /// One source and the types that it needs, whatever errors they have.
    pub fn load_file(&self, path: &Path) -> Option<Resolved> {
        is_page(path)?;
        self.build_of_file(path).load_partial().ok()
    }
}
