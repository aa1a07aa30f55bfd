//! Finds the Rust type that a relative link in a page leads to.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::back::closure::full_name;
use crate::back::rust::externs::Externs;
use crate::back::rust::spelling::identifier;
use crate::link::{StructId, TypeSet};
use crate::model::Kind;
use crate::model::file_name::FileName;
use crate::model::names::type_of_stem;
use crate::workspace::disk::normalize;

pub(super) struct Links {
    /// The Rust path of each type, from a module such as `package::msg`, by `package/kind/Name`.
    paths: HashMap<String, String>,
    /// The package of each source, by the source's folder and `kind/Name`.
    packages: HashMap<(PathBuf, String), String>,
}

impl Links {
    /// `own` are the structs that this crate declares.
    pub fn new(set: &TypeSet, own: &[StructId], externs: &Externs) -> Links {
        let mut paths = HashMap::new();
        for id in set.all_structs() {
            if let Some(module) = externs.module(set, id.interface) {
                let (kind, name) =
                    (set.origin(id.interface).1.kind, identifier(&set.message(id).name));
                paths.insert(full_name(set, id), format!("{module}::{kind}::{name}"));
            }
        }
        let passed_on = externs.passed_on().map(|(_, ty)| ty.name.clone());
        for name in own.iter().map(|&id| full_name(set, id)).chain(passed_on) {
            let path = Vec::from_iter(name.split('/').map(identifier)).join("::");
            paths.insert(name, format!("super::super::{path}"));
        }
        let mut packages = HashMap::new();
        for (_, package) in set.packages().iter() {
            for source in &package.sources {
                let folder = normalize(&source.path.with_file_name(""));
                packages.insert((folder, source.name_with_kind()), package.name.clone());
            }
        }
        Links { paths, packages }
    }

    /// `target` is a link in the file `page`. It may name a type's page or its plain file.
    ///
    /// A package that was copied or installed is not where its links expect it to be. So a link to
    /// an unknown file is matched by its last three names: `package/kind/file`.
    pub fn rust_path(&self, page: &Path, target: &str) -> Option<String> {
        let file = normalize(&page.with_file_name(target.split(['#', '?']).next()?));
        let (folder, name) = (file.parent()?, file.file_name()?.to_str()?);
        let folder_kind = folder.file_name().and_then(|name| Kind::named(name.to_str()?));
        let (kind, stem) = match FileName::parse(name) {
            Some(name) => (name.kind, name.stem),
            None => (folder_kind?, name.strip_suffix(".idl")?),
        };
        let name = format!("{kind}/{}", type_of_stem(stem)?);
        let package = match self.packages.get(&(normalize(folder), name.clone())) {
            Some(package) => package.clone(),
            None if folder_kind == Some(kind) => {
                folder.parent()?.file_name()?.to_str()?.replace('-', "_")
            }
            None => return None,
        };
        // In a link, `#` starts a fragment, and rustdoc accepts a keyword as it is.
        Some(self.paths.get(&format!("{package}/{name}"))?.replace("r#", ""))
    }
}
