//! Decides which folders make the two sides of `diff --against`. Packages are paired by name,
//! wherever in the repository they are.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use msg2idl::cli_support::real_path;
use msg2idl::resolved::Resolved;
use msg2idl::{Build, FoundPackage};

use super::snapshot::Snapshot;
use crate::args::Diff;
use crate::git::{Repository, Said};

/// What to load for one side.
#[derive(Default)]
pub struct Side {
    pub paths: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    /// Packages that are loaded whole only to pair single files of the other side.
    pub for_pairing: HashSet<String>,
}

pub struct Against {
    old: Snapshot,
    /// In a sparse checkout, a full copy of the work tree that also has the files that git left
    /// out.
    new: Option<Snapshot>,
    repository: Repository,
    /// All packages of the revision, and of the work tree.
    everywhere: [OnceCell<Vec<FoundPackage>>; 2],
}

impl Against {
    pub fn open(revision: &str, args: &Diff) -> Said<Against> {
        let paths = &args.sources.paths;
        let first = real_path(&paths[0]);
        let within =
            Repository::at(first.ancestors().find(|folder| folder.is_dir()).unwrap_or(&first));
        let top = within.path(&["rev-parse", "--show-toplevel"]).map_err(|said| {
            format!("`--against` needs a git repository around {}: {said}", paths[0].display())
        })?;
        let repository = Repository::at(&real_path(&top));
        if let Some(outside) =
            paths.iter().find(|path| !real_path(path).starts_with(&repository.folder))
        {
            let (outside, top) = (outside.display(), repository.folder.display());
            return Err(format!(
                "{outside} is not in the repository {top}; compare one repository at a time"
            ));
        }
        let (old, new) = Snapshot::of(&repository, revision)?;
        for path in paths.iter().chain(&args.reading.include).map(|path| real_path(path)) {
            let is_inside = path.starts_with(&old.top);
            if let Some(gap) = old.gaps.iter().find(|gap| {
                is_inside && (gap.path.starts_with(&path) || path.starts_with(&gap.path))
            }) {
                return Err(gap.message.clone());
            }
        }
        Ok(Against { old, new, repository, everywhere: Default::default() })
    }

    /// Replaces the paths of the temporary folders in a text, as in `HEAD:msg/Wheel.msg`.
    pub fn shown(&self, text: &str) -> String {
        let text = self.old.shown(text);
        self.new.as_ref().map_or(text.clone(), |new| new.shown(&text))
    }

    /// The old side and the new. The old one gets its include folders from [`Self::old_includes`].
    pub fn sides(&self, args: &Diff) -> Said<[Side; 2]> {
        let today = |path: &PathBuf| {
            self.new.as_ref().and_then(|new| new.find(path)).unwrap_or(path.clone())
        };
        let mut sides = <[Side; 2]>::default();
        sides[1].includes = args.reading.include.iter().map(today).collect();
        for path in &args.sources.paths {
            let (old, new) = (self.old.find(path), today(path));
            // A path that was deleted since the revision is loaded only on the old side.
            if new.exists() || old.is_none() {
                sides[1].paths.push(new);
            }
            sides[0].paths.extend(old);
        }
        let given = sides.each_ref().map(|side| args.sources.build_of(&side.paths).find_packages());
        let folders = sides
            .each_ref()
            .map(|side| side.paths.iter().map(|path| real_path(path)).collect::<Vec<_>>());
        for (side, other) in [(0, 1), (1, 0)] {
            for package in &given[other] {
                let root = real_path(&package.root);
                let is_whole = folders[other].iter().any(|folder| root.starts_with(folder));
                if given[side].iter().any(|own| own.name == package.name) || package.is_ros1 {
                    continue;
                }
                // With `--package`, each side has a single package, and the two are paired whatever
                // their names are.
                if args.sources.package.is_some() && !given[side].is_empty() {
                    continue;
                }
                if let Some(root) = self.find_by_name(side, &package.name)? {
                    sides[side].paths.push(root);
                    if !is_whole {
                        sides[side].for_pairing.insert(package.name.clone());
                    }
                }
            }
        }
        Ok(sides)
    }

    /// The revision's version of each include folder, and the old place of each package that `new`
    /// takes from the repository. A folder that is outside, or that git ignores, is the same for both.
    pub fn old_includes(&self, args: &Diff, new: Option<&Resolved>) -> Said<Vec<PathBuf>> {
        let mut includes = Vec::new();
        for folder in &args.reading.include {
            match self.old.find(folder) {
                Some(old) => includes.push(old),
                None if !self.is_versioned(&real_path(folder)) => includes.push(folder.clone()),
                None => {}
            }
        }
        let mut moved = Vec::new();
        for package in
            new.iter().flat_map(|new| new.packages()).filter(|package| package.is_dependency())
        {
            let mut root = real_path(package.root());
            if let Some(within) =
                self.new.as_ref().and_then(|new| root.strip_prefix(&new.root).ok())
            {
                root = self.old.top.join(within);
            }
            let is_built_in = package.interfaces().any(|interface| interface.is_built_in());
            if is_built_in || !self.is_versioned(&root) {
                continue;
            }
            let is_in_place = self.old.find(&root).is_some_and(|old| {
                includes.iter().any(|folder| old.starts_with(folder))
                    && packages_at(&old).iter().any(|found| found.name == package.name())
            });
            if !is_in_place {
                moved.extend(self.find_by_name(0, package.name())?);
            }
        }
        Ok([moved, includes].concat())
    }

    fn is_versioned(&self, real: &Path) -> bool {
        real.starts_with(&self.old.top)
            && self.repository.run(&["check-ignore", "-q", &real.to_string_lossy()], &[]).is_err()
    }

    /// The folder of the ROS 2 package with this name, on the old side (0) or the new (1).
    fn find_by_name(&self, side: usize, name: &str) -> Said<Option<PathBuf>> {
        let roots = [&self.old.root, self.new.as_ref().map_or(&self.old.top, |new| &new.root)];
        let all = self.everywhere[side].get_or_init(|| packages_at(roots[side]));
        let mut found: Vec<&Path> = all
            .iter()
            .filter(|one| one.name == name && !one.is_ros1)
            .map(|one| &*one.root)
            .collect();
        let has_stayed = |root: &&Path| {
            root.strip_prefix(roots[side])
                .is_ok_and(|within| !packages_at(&roots[1 - side].join(within)).is_empty())
        };
        if found.len() > 1 && !found.iter().all(has_stayed) {
            found.retain(|root| !has_stayed(root));
        }
        match (&found[..], self.old.gaps.iter().find(|gap| gap.is_gone && side == 0)) {
            ([], Some(gap)) => Err(gap.message.clone()),
            ([], None) => Ok(None),
            ([root], _) => Ok(Some(root.to_path_buf())),
            ([first, second, ..], _) => Err(self.shown(&format!(
                "the package `{name}` has moved, and could be either {} or {}; give the right one as a PATH too",
                first.display(),
                second.display()
            ))),
        }
    }
}

fn packages_at(folder: &Path) -> Vec<FoundPackage> {
    Build::standalone().package_dir(folder).find_packages()
}
