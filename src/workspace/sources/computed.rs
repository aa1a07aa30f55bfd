//! The files that ROS builds by a path that CMakeLists.txt computes, such as `route/srv/*.srv`.
//!
//! A conversion only warns of them. `diff` must account for them.

use std::path::{Path, PathBuf};

use super::list::SourceList;
use super::unconverted;
use crate::model::file_name::{FileName, with_slashes, without_markup};
use crate::workspace::config::cmake::given::{self, Listing};
use crate::workspace::disk::folder::Folder;

#[derive(Default)]
pub(crate) struct Computed {
    /// The files that the generator is given, as paths within the package.
    pub given: Vec<String>,
    /// The interfaces of which that cannot be told, as `kind/Name`.
    pub unknown: Vec<String>,
}

impl Computed {
    /// Looks among the package's interface files that are not sources.
    pub fn of(root: &Folder<'_>, listing: &mut SourceList, includes: &[PathBuf]) -> Computed {
        let mut computed = Computed::default();
        let files: Vec<String> = unconverted::files(root, listing, includes)
            .iter()
            .map(|file| with_slashes(&without_markup(Path::new(file))))
            .collect();
        if files.is_empty() {
            return computed;
        }
        for (file, listing) in files.iter().zip(given::listings_of_others(&root.path, &files)) {
            match listing {
                Listing::Given | Listing::GivenIf(_) => computed.given.push(file.clone()),
                Listing::Unknown(_) => computed.unknown.push(interface_of(file)),
                Listing::NotGiven | Listing::NoCmake => {}
            }
        }
        computed
    }
}

fn interface_of(file: &str) -> String {
    let mut segments = file.rsplit('/');
    let name = segments.next().unwrap_or(file);
    match FileName::parse(name) {
        Some(FileName { kind, stem, .. }) => format!("{kind}/{stem}"),
        // IDL takes its kind from its folder.
        None => format!("{}/{}", segments.next().unwrap_or(""), name.trim_end_matches(".idl")),
    }
}
