//! Decides which folders make the two sides of `diff --against`. Packages are paired by name,
//! wherever in the repository they are.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use msg2idl::FoundPackage;
use msg2idl::cli_support::real_path;

use super::loaded::Loaded;
use super::side::{Side, Twins, packages_at};
use super::snapshot::Snapshot;
use crate::args::Diff;
use crate::console::tell;
use crate::git::{Repository, Said};

pub struct Against {
    old: Snapshot,
    /// In a sparse checkout, a full copy of the work tree that also has the files that git left
    /// out.
    new: Option<Snapshot>,
    /// The folders that git ignores, which no checkout has.
    ignored: Vec<PathBuf>,
    pub twins: Twins,
    /// All packages of the revision, and of the work tree.
    everywhere: [OnceCell<Vec<FoundPackage>>; 2],
}

impl Against {
    pub fn open(revision: &str, args: &Diff) -> Said<Against> {
        let paths = &args.sources.paths;
        let repository = repository_of(revision, args)?;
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
        let twins =
            Twins([old.root.clone(), new.as_ref().map_or(&old.top, |new| &new.root).clone()]);
        let ignored = repository.ignored_folders()?;
        Ok(Against { old, new, ignored, twins, everywhere: Default::default() })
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
                sides[1].spellings.push((new.clone(), path.clone()));
                sides[1].paths.push(new);
            }
            sides[0].spellings.extend(old.clone().map(|old| (old, path.clone())));
            sides[0].paths.extend(old);
        }
        // A package that is paired from elsewhere goes by its path from the current folder.
        let here = real_path(Path::new("."));
        let up = here.strip_prefix(&self.old.top).map_or(0, |within| within.iter().count());
        for (side, root) in sides.iter_mut().zip(&self.twins.0) {
            side.spellings.push((root.clone(), std::iter::repeat_n("..", up).collect()));
        }
        // An ignored folder counts only if it is asked for.
        let asked: Vec<PathBuf> = args.sources.paths.iter().map(|path| real_path(path)).collect();
        for folder in
            self.ignored.iter().filter(|folder| !asked.iter().any(|path| path.starts_with(folder)))
        {
            sides[1].hidden.push(today(folder));
        }
        let given = sides.each_ref().map(|side| side.packages(args));
        let folders = sides
            .each_ref()
            .map(|side| side.paths.iter().map(|path| real_path(path)).collect::<Vec<_>>());
        for (side, other) in [(0, 1), (1, 0)] {
            for package in &given[other] {
                let root = real_path(&package.root);
                let is_whole = folders[other].iter().any(|folder| root.starts_with(folder));
                let is_paired = |own: &FoundPackage| own.name == package.name && !own.is_ros1;
                if given[side].iter().any(is_paired) || package.is_ros1 {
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
    /// takes from the repository. A folder that is outside, or that git ignores, is the same for
    /// both. What a crate finds through its Cargo.toml, the old crate finds through its own.
    pub fn old_includes(&self, args: &Diff, new: &Loaded) -> Said<Vec<PathBuf>> {
        let mut includes = Vec::new();
        for folder in &args.reading.include {
            match self.old.find(folder) {
                Some(old) => includes.push(old),
                None if !self.is_versioned(&real_path(folder)) => includes.push(folder.clone()),
                None => {}
            }
        }
        let mut moved = Vec::new();
        let given: Vec<PathBuf> =
            args.reading.include.iter().map(|folder| real_path(folder)).collect();
        let has_crates = new.0.iter().any(|group| group.of_crate.is_some());
        for package in
            new.groups().flat_map(|new| new.packages()).filter(|package| package.is_dependency())
        {
            let mut root = real_path(package.root());
            if let Some(within) =
                self.new.as_ref().and_then(|new| root.strip_prefix(&new.root).ok())
            {
                root = self.old.top.join(within);
            }
            let is_built_in = package.interfaces().any(|interface| interface.is_built_in());
            let is_from_flag = given.iter().any(|folder| root.starts_with(folder));
            if is_built_in || !self.is_versioned(&root) || (!is_from_flag && has_crates) {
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
            && !self.ignored.iter().any(|folder| real.starts_with(folder))
    }

    /// The folder that the ROS 2 package with this name moved from (side 0) or to (side 1). It is a
    /// place where the other side has no such package, and that git does not ignore.
    fn find_by_name(&self, side: usize, name: &str) -> Said<Option<PathBuf>> {
        let top = &self.twins.0[side];
        let all = self.everywhere[side].get_or_init(|| packages_at(top));
        let mut found: Vec<&Path> = all
            .iter()
            .filter(|one| one.name == name && !one.is_ros1)
            .map(|one| &*one.root)
            .collect();
        found.retain(|root| {
            let in_work_tree = self.old.top.join(root.strip_prefix(top).unwrap_or(root));
            !self.twins.has_stayed(side, name, root)
                && (side == 0 || self.is_versioned(&in_work_tree))
        });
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

/// The repository of the current folder if it holds the first path, in a submodule too. Otherwise
/// it is the repository around that path.
fn repository_of(revision: &str, args: &Diff) -> Said<Repository> {
    let path = &args.sources.paths[0];
    let own = Repository::around(path).map_err(|said| {
        format!("`--against` needs a git repository around {}: {said}", path.display())
    })?;
    match Repository::around(Path::new(".")) {
        Ok(outer) if own.is_within(&outer) => {
            // Released versions took the submodule's revision. That stays where no other is meant.
            if args.deny_unchecked
                || outer.commit(revision).is_ok()
                || own.commit(revision).is_err()
            {
                return Ok(outer);
            }
            tell(&format!(
                "note: only the submodule {} has the revision `{revision}`\n",
                own.folder.display()
            ));
            Ok(own)
        }
        _ => Ok(own),
    }
}
