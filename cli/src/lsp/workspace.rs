//! The editor's folders and open files. No parsed type is kept between requests.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use msg2idl::Build;
use msg2idl::cli_support::{ament_prefixes, command_build, is_package_name, real_path};
use msg2idl::resolved::{Interface, Resolved};

use super::disk::source_folders;
use super::document::{Document, is_page, with_real_folder};
use super::packages::{Messages, Packages};
use super::text::{Text, path_of, uri_of};
use crate::args::Reading;

pub struct Workspace {
    pub folders: Vec<PathBuf>,
    /// The open sources.
    pub documents: BTreeMap<PathBuf, Document>,
    /// The settings of the command line.
    settings: Build,
    /// The `-I` folders.
    includes: Vec<PathBuf>,
    packages: OnceCell<Packages>,
}

/// The interface that a file defines, or that it is the plain copy of.
pub fn interface_of<'a>(resolved: &'a Resolved) -> Option<Interface<'a>> {
    resolved.interfaces().find(|interface| !interface.is_dependency())
}

impl Workspace {
    pub fn new(reading: &Reading) -> Workspace {
        let includes: Vec<PathBuf> =
            reading.include.iter().filter_map(|folder| std::path::absolute(folder).ok()).collect();
        let mut settings = command_build();
        reading.apply_with(settings.skip_other_files(true), &includes);
        Workspace {
            folders: Vec::new(),
            documents: BTreeMap::new(),
            settings,
            includes,
            packages: OnceCell::new(),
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
        let packages = self.packages().own.iter().map(|package| &package.root);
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
        self.packages.take();
    }

    pub fn packages(&self) -> &Packages {
        self.packages
            .get_or_init(|| Packages::find(&self.settings(), &self.folders, &self.surroundings()))
    }

    /// The folders outside the workspace's own packages in which a package could appear.
    pub fn other_folders(&self) -> Vec<PathBuf> {
        let mut folders = [self.includes.clone(), ament_prefixes()].concat();
        for (of_crate, _) in &self.packages().crates {
            folders.extend(of_crate.includes.iter().chain(&of_crate.dependency_includes).cloned());
        }
        folders.iter().flat_map(|folder| [folder.clone(), folder.join("share")]).collect()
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

    /// The settings of the command line, with the unsaved texts.
    fn settings(&self) -> Build {
        let mut build = self.settings.clone();
        for (path, document) in &self.documents {
            build.unsaved(path, document.text.text.clone());
        }
        build
    }

    /// The messages that a file of the package in `root` can use.
    pub fn messages(&self, path: &Path, root: &Path) -> Messages {
        self.packages().messages(&self.settings(), path, root)
    }

    pub fn build_of_folders(&self) -> Build {
        self.packages().build_of(&self.settings(), &self.folders)
    }

    pub fn build_of_file(&self, path: &Path) -> Build {
        self.packages().build_of_file(&self.settings(), path)
    }

    /// A run on every package of the colcon workspace and of the open files, once for each name.
    pub fn build_of_packages(&self) -> Build {
        let mut build = self.settings();
        let open = Vec::from_iter(
            self.documents.keys().flat_map(|file| build.clone().package_dir(file).find_packages()),
        );
        let mut seen = HashSet::new();
        for package in self.packages().all().chain(&open) {
            if is_package_name(&package.name) && seen.insert(&package.name) {
                build.package_dir(&package.root);
            }
        }
        build
    }

    /// One source and the types that it needs, whatever errors they have.
    pub fn load_file(&self, path: &Path) -> Option<Resolved> {
        is_page(path)?;
        self.build_of_file(path).load_partial().ok()
    }
}
