//! The editor's folders and open files, and the runs of the library on them. It keeps no parsed type.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use msg2idl::cli_support::FileName;
use msg2idl::resolved::{Interface, Resolved};
use msg2idl::{Build, FoundPackage};

use super::text::{Text, path_of, uri_of};
use crate::args::Reading;

pub struct Document {
    /// The URI as the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
}

pub struct Workspace {
    pub folders: Vec<PathBuf>,
    /// The open sources.
    pub documents: BTreeMap<PathBuf, Document>,
    /// The settings of the command line.
    settings: Build,
    /// The include folders and the installations.
    pub search_path: Vec<PathBuf>,
    /// The packages in the workspace folders, and the packages on the search path. Each list is
    /// made when it is first needed.
    packages: [OnceCell<Vec<FoundPackage>>; 2],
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
            packages: Default::default(),
        }
    }

    /// Opens a document and gives its path. A file that is not a source is ignored, and gives
    /// `None`.
    pub fn open(&mut self, uri: Uri, version: i32, text: Text) -> Option<PathBuf> {
        let path = path_of(&uri).filter(|path| is_page(path).is_some())?;
        self.documents.insert(path.clone(), Document { uri, version, text });
        Some(path)
    }

    /// The URI of a file, in the editor's own spelling if it is open.
    pub fn uri(&self, path: &Path) -> Option<Uri> {
        self.documents.get(path).map(|document| document.uri.clone()).or_else(|| uri_of(path))
    }

    /// The unsaved or else the saved text of a source.
    pub fn text(&self, path: &Path) -> Option<Text> {
        is_page(path)?;
        match self.documents.get(path) {
            Some(document) => Some(Text::new(&document.text.text)),
            None => Some(Text::new(interface_of(&self.load_file(path)?)?.text())),
        }
    }

    pub fn forget_packages(&mut self) {
        self.packages = Default::default();
    }

    /// The packages of the workspace folders. A ROS 1 package comes after the others.
    pub fn own_packages(&self) -> &[FoundPackage] {
        self.packages[0].get_or_init(|| self.find_in(&self.folders))
    }

    /// The workspace's packages, and then the packages on the search path. If two have the same
    /// name, the first counts.
    pub fn all_packages(&self) -> impl Iterator<Item = &FoundPackage> {
        let others = std::iter::once_with(|| {
            self.packages[1].get_or_init(|| self.find_in(&self.search_path))
        });
        self.own_packages().iter().chain(others.flatten())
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

    /// A run on all the folders, and on the open files, which may be elsewhere.
    pub fn build_of_all(&self) -> Build {
        self.build(&[self.folders.clone(), self.documents.keys().cloned().collect()].concat())
    }

    /// A run on these files alone, with the workspace's packages on its search path.
    pub fn build_of(&self, files: &[PathBuf]) -> Build {
        let mut build = self.build(files);
        for package in self.own_packages() {
            build.include_package(package);
        }
        build
    }

    /// One source and the types that it needs, whatever errors they have.
    pub fn load_file(&self, path: &Path) -> Option<Resolved> {
        is_page(path)?;
        self.build_of(&[path.to_owned()]).load_partial().ok()
    }
}
