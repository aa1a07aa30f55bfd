//! The files that a package names as its sources, wherever they are: in CMakeLists.txt, in its
//! installation's index, or by a `source` pattern.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::tree::{self, Visit};
use crate::diagnostic::{Place, problem};
use crate::model::file_name::{FileName, plain_name};
use crate::workspace::config::cmake::{CmakeList, Coverage};
use crate::workspace::config::glob::{Glob, with_folders};
use crate::workspace::disk::folder::Folder;
use crate::workspace::{Log, Origin, disk};

#[derive(Default)]
pub(crate) struct NamedFiles {
    /// The files, by their paths within the package. Each file exists.
    pub files: HashMap<String, Origin>,
    /// Whether CMakeLists.txt surely names all the files that ROS builds.
    pub is_complete: bool,
    pub coverage: Coverage,
    /// The files that CMakeLists.txt removes from its list.
    pub removed: HashSet<String>,
    /// The name of each listed file that CMake generates, and where it is listed.
    pub generated: Vec<(String, Place)>,
    /// Each `.idl` that ROS's generator is given, as a path or a glob, and where.
    pub idl: Vec<(String, Place)>,
    /// The name that CMake's `project` gives, and where.
    pub project: Option<(String, Place)>,
    /// The `source` patterns that matched.
    pub matched: HashSet<String>,
    /// The folders whose pages are in `pages`.
    searched: HashSet<String>,
    /// The paths of pages, by the path of the plain file that each replaces.
    pages: HashMap<String, Vec<String>>,
}

/// Whether the folder is `share/<package>` of an installation.
pub(crate) fn is_installed(root: &Folder<'_>) -> bool {
    root.real.with_file_name("ament_index").is_dir()
}

/// `S_Request.msg` or `S_Response.msg`, which older ROS installs beside the `S.srv` that it is cut
/// from.
pub(crate) fn is_service_part(path: &Path) -> bool {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or("");
    let service = name.strip_suffix("_Request.msg").or(name.strip_suffix("_Response.msg"));
    service.is_some_and(|service| path.with_file_name(format!("{service}.srv")).exists())
}

impl NamedFiles {
    /// Adds the definitions in the ament index. ROS before rosidl 5.1.5 installs `msg/sub/T.msg` at
    /// `sub/T.msg`.
    pub fn add_installed(&mut self, root: &Folder<'_>, log: &mut Log) {
        let index = root.real.with_file_name("ament_index/resource_index/rosidl_interfaces");
        let bytes =
            log.read(&index.join(root.real.file_name().unwrap_or_default())).unwrap_or_default();
        for line in String::from_utf8_lossy(&bytes).split(['\n', ';']).map(str::trim) {
            let path = root.path.join(line);
            if FileName::parse(line).is_some() && path.exists() && !is_service_part(&path) {
                self.files.insert(line.to_owned(), Origin::Listed);
            }
        }
    }

    pub fn add_cmake_lists(&mut self, root: &Path, log: &mut Log) {
        let list = CmakeList::read(root, log);
        let mut generated = HashSet::new();
        for (name, _) in &list.generated {
            generated.insert(name.as_str());
        }
        for (relative, place) in &list.files {
            if !self.add_listed(root, relative) {
                log.depend_on_absent(&root.join(relative));
                let name = relative.rsplit_once('/').map(|(_, name)| name);
                if list.is_literal && name.is_some_and(|name| !generated.contains(name)) {
                    log.report(place.clone().report(problem::listed_but_absent()));
                }
            }
        }
        (self.is_complete, self.removed, self.idl) = (list.is_literal, list.removed, list.idl);
        (self.generated, self.project, self.coverage) =
            (list.generated, list.project, list.coverage);
    }

    /// Adds a file and the page that took its place. Returns whether either exists.
    pub fn add_listed(&mut self, root: &Path, relative: &str) -> bool {
        let (folder, file) = relative.split_at(relative.rfind('/').map_or(0, |slash| slash + 1));
        if self.searched.insert(folder.to_owned()) {
            for name in &disk::names_in(&root.join(folder).join(".")) {
                let is_page = FileName::parse(name).is_some_and(FileName::is_page);
                if let (Some(plain), true) = (plain_name(Path::new(name)), is_page) {
                    self.pages
                        .entry([folder, &plain].concat())
                        .or_default()
                        .push([folder, name].concat());
                }
            }
        }
        let plain = [folder, &plain_name(Path::new(file)).unwrap_or_default()].concat();
        let mut found = self.pages.get(&plain).cloned().unwrap_or_default();
        if root.join(relative).exists() {
            found.push(relative.to_owned());
        }
        for relative in &found {
            self.files.insert(relative.clone(), Origin::Listed);
        }
        !found.is_empty()
    }

    /// Adds the interface files that a pattern matches, or that are in a folder that it matches. A
    /// page also matches by the name of the plain file that it replaces.
    pub fn add_matching(&mut self, root: &Folder<'_>, glob: &Glob, log: &mut Log) {
        let start = root.path.join(glob.fixed_folder());
        let Ok(folder) = Folder::open(&start) else {
            return log.depend_on_absent(&start);
        };
        let depth = glob.text().matches('/').count();
        let is_matched = |relative: &str| with_folders(relative).any(|path| glob.matches(path));
        let mut folders = HashSet::new();
        tree::walk(&folder, glob.fixed_folder(), &mut |relative, entry| {
            if entry.is_folder {
                let may_hold = glob.text().contains("**") || relative.matches('/').count() < depth;
                return if is_matched(relative) && !glob.text().ends_with('*') {
                    Visit::Always
                } else if may_hold || is_matched(relative) {
                    Visit::UnlessBuildOrPackage
                } else {
                    Visit::Not
                };
            }
            let name = FileName::parse(relative);
            let plain = name.and_then(|name| name.markup).and(relative.rsplit_once('.'));
            if (name.is_some() || relative.ends_with(".idl"))
                && (is_matched(relative) || plain.is_some_and(|(plain, _)| glob.matches(plain)))
            {
                self.files.entry(relative.to_owned()).or_insert(Origin::Pattern);
                self.matched.insert(glob.text().to_owned());
                if let Some((top, _)) = relative.split_once('/') {
                    folders.insert(top.to_owned());
                }
            }
            Visit::Not
        });
        // The package's own folder may hold `target/`, which changes with every build.
        if !root.real.starts_with(&folder.real) {
            log.depend_on(&start);
        } else if glob.fixed_folder().is_empty() {
            for folder in &folders {
                log.depend_on(&root.path.join(folder));
            }
        }
    }
}
