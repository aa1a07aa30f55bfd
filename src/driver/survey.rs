//! Answers the editor's questions about crates and search paths, without parsing any source.

use std::path::PathBuf;

use super::{Build, read};
use crate::groups::Group;
use crate::groups::crates::Crate;
use crate::model::Kind;
use crate::workspace::{Log, Lookup, Selected, Status};

impl Build {
    /// The crates that are resolved separately, each with the folders of its packages.
    pub(crate) fn separate_crates(&self) -> Vec<(Crate, Vec<PathBuf>)> {
        let mut crates = Vec::new();
        for group in self.groups().into_iter().filter(|group| group.is_separate) {
            let roots = Vec::from_iter(group.packages.into_iter().map(|package| package.root));
            crates.extend(group.crates.into_iter().map(|of_crate| (of_crate, roots.clone())));
        }
        crates
    }

    /// The package and the name of each message that the first group can use.
    pub(crate) fn available_messages(&self) -> Vec<(String, String)> {
        let mut messages = Vec::new();
        let Some(mut group) = self.groups().into_iter().next() else { return messages };
        group.search_path.add_includes_of_folders(&mut Log::default());
        let selection = self.selection(&mut Log::default()).unwrap_or_default();
        let lookup = Lookup::new(group.packages, &group.search_path, &selection);
        for package in lookup.into_all_packages().into_list() {
            for source in package.sources {
                if source.kind == Kind::Msg && source.status != Status::Excluded {
                    messages.push((package.name.clone(), source.name));
                }
            }
        }
        messages
    }

    fn groups(&self) -> Vec<Group> {
        let Ok(config) = self.configure() else { return Vec::new() };
        let mut log = Log::default();
        let Selected { packages, crates, .. } = config.selection.packages(&mut log);
        read::into_groups(&config, packages, crates, &mut log)
    }
}
