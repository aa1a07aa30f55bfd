//! What to load for one side, and which packages of the two sides are the same package.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use msg2idl::cli_support::{hide_folder, real_path, spell_as, take_computed_files};
use msg2idl::resolved::Package;
use msg2idl::{Build, FoundPackage};

use crate::args::Diff;

#[derive(Default)]
pub struct Side {
    pub paths: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    /// Packages that are loaded whole only to pair single files of the other side.
    pub for_pairing: HashSet<String>,
    /// The name to give its one package.
    pub package: Option<String>,
    /// Folders that are not part of this side.
    pub hidden: Vec<PathBuf>,
    /// For folders of this side, the path that patterns see, which is the same on both sides.
    pub spellings: Vec<(PathBuf, PathBuf)>,
}

impl Side {
    pub fn build(&self, args: &Diff) -> Build {
        let mut build = args.sources.build_of(&self.paths);
        args.reading.apply_with(&mut build, &self.includes);
        take_computed_files(&mut build);
        if let Some(name) = &self.package {
            build.package(name);
        }
        for folder in &self.hidden {
            hide_folder(&mut build, folder);
        }
        for (folder, spelt) in &self.spellings {
            spell_as(&mut build, folder, spelt);
        }
        build
    }

    /// Its packages, without those that are excluded.
    pub fn packages(&self, args: &Diff) -> Vec<FoundPackage> {
        let mut packages = self.build(args).find_packages();
        packages.retain(|package| !package.is_excluded);
        packages
    }
}

/// The real paths of two folders that are versions of each other, the old one first.
pub struct Twins(pub [PathBuf; 2]);

impl Twins {
    /// The place on the other side of a folder of this side.
    fn across(&self, side: usize, folder: &Path) -> Option<PathBuf> {
        Some(self.0[1 - side].join(real_path(folder).strip_prefix(&self.0[side]).ok()?))
    }

    /// Whether the other side has a package of this name in the same place too.
    pub fn has_stayed(&self, side: usize, name: &str, root: &Path) -> bool {
        self.across(side, root).is_some_and(|other| {
            packages_at(&other).iter().any(|found| found.name == name && found.root == other)
        })
    }

    /// Whether a package of the new side only has the name of one that is gone: it is a twin for
    /// ROS 1 or a test fixture, say, and not the old package at a new place.
    pub fn is_namesake(&self, old: Package<'_>, new: Package<'_>) -> bool {
        let has_moved =
            self.across(0, old.root()).is_some_and(|place| place != real_path(new.root()));
        has_moved
            && ((new.is_ros1() && !old.is_ros1()) || self.has_stayed(1, new.name(), new.root()))
    }
}

pub fn packages_at(folder: &Path) -> Vec<FoundPackage> {
    Build::standalone().package_dir(folder).find_packages()
}
