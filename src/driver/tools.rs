//! The settings that only commands and other tools use.

use std::path::PathBuf;

use crate::workspace::{Selection, Unsaved};

#[derive(Clone, Debug, Default)]
pub(crate) struct Tools {
    /// Files that count as if CMakeLists.txt named them.
    pub listed: Vec<String>,
    /// Whether to also write each definition in ROS's own syntax.
    pub portable: bool,
    /// Whether to silence the error for a given file that is not a source.
    pub skip_other_files: bool,
    pub take_manifests: bool,
    pub keep_optional: Option<bool>,
    /// Whether a migration is followed by plain copies.
    pub keep_plain: bool,
    pub unsaved: Unsaved,
    /// The real paths of folders that hold no package of the run, and that no Cargo.toml includes.
    pub hidden_folders: Vec<PathBuf>,
    /// For folders of the run, the path that an `exclude` pattern sees in their place.
    pub spellings: Vec<(PathBuf, PathBuf)>,
    /// Whether a file is a source if ROS's generator is given it by a computed path.
    #[cfg(feature = "load")]
    pub take_computed: bool,
    #[cfg(feature = "load")]
    pub prefer: super::substitute::Prefer,
    /// `Some` makes the run resolve each crate separately.
    #[cfg(feature = "load")]
    pub splitting: Option<crate::groups::split::Splitting>,
    /// The locations that the tool has put on the search path.
    #[cfg(feature = "load")]
    pub search_path: crate::workspace::SearchPath,
}

impl Tools {
    pub(super) fn apply(&self, selection: &mut Selection) {
        selection.settings.keep_optional = self.keep_optional.or(selection.settings.keep_optional);
        selection.settings.unsaved = self.unsaved.clone();
        selection.listed.clone_from(&self.listed);
        selection.hidden.clone_from(&self.hidden_folders);
        selection.spellings.clone_from(&self.spellings);
        selection.takes_manifests = self.take_manifests;
        #[cfg(feature = "load")]
        {
            selection.takes_computed = self.take_computed;
        }
    }
}
