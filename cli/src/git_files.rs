//! Decides which files of a git repository have to be extracted.

use std::path::Path;

use msg2idl::cli_support::IGNORE_MARKERS;

/// The files that a run can read, besides the ignore markers and the files with these `EXTENSIONS`.
const CONFIGURATION: [&str; 4] = ["package.xml", "CMakeLists.txt", "Cargo.toml", ".gitmodules"];
const EXTENSIONS: [&str; 5] = ["msg", "srv", "action", "idl", "cmake"];

/// Whether loading the packages of a repository can read this file.
pub fn is_read(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // The record of an output folder keeps its files from being taken for sources.
    path.with_file_name("").ends_with(".msg2idl")
        || CONFIGURATION.contains(&&*name)
        || IGNORE_MARKERS.contains(&&*name)
        || name.rsplit('.').take(2).any(|extension| EXTENSIONS.contains(&extension))
}
