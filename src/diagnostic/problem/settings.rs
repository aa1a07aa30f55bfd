//! Problems with the settings, package.xml and the build script.

use std::path::PathBuf;

use super::{Excerpt, Problem, Severity, Tag, bad_name, did_you_mean, listing};
use crate::model::names::{Naming, nearest};

problems! {
    Error fn bad_pattern(setting: &str, pattern: Excerpt, reason: &str) {
        say!("invalid {setting} pattern `{pattern}`: {reason}").tagged(Tag::Usage)
    }
    Error fn bad_package_option(name: Excerpt) {
        bad_name(Naming::Package, name).tagged(Tag::Usage)
    }
    Error fn one_name_for_many_packages(count: usize) {
        say!(
            "one package name was given for {count} packages",
            "leave the name out, or convert one package at a time"
        )
        .tagged(Tag::Usage)
    }
    Error fn unset(variable: &str, method: &str) {
        say!("`{variable}` is not set", "outside a build script, call `Build::{method}`")
            .tagged(Tag::Usage)
    }
    Warning "missing-include" fn missing_include() {
        say!("this include folder does not exist")
    }
    Warning "unknown-setting" fn unknown_setting(what: &str, name: Excerpt, known: &[&str]) {
        let expected = known.join("`, `");
        say!("ignored unknown {what} `{name}`", "expected one of `{expected}`")
            .help_if(did_you_mean(nearest(&name.0, known)))
    }
    Warning "unknown-setting" fn unread_settings(why: &str) {
        say!("the settings for msg2idl are ignored: {why}")
    }
    Warning "unknown-setting" fn unread_cargo_toml(why: &str) {
        say!("this Cargo.toml cannot be read, so any settings for msg2idl in it are ignored: {why}")
    }
    Warning "unknown-setting" fn wrong_setting_type(key: &str, expected: &str) {
        say!("ignored a value of `{key}` that has the wrong type", "expected {expected}")
    }
    Error fn stated_twice(key: &str) {
        say!("package.xml gives `{key}` another value", "state it in only one of the two files")
    }
    Error fn turned_off(key: &str) {
        say!(
            "`migrate --in-place` needs `{key}` on, but this turns it off",
            "write `{key} = true`, or remove the line"
        )
    }
    Warning "unmatched-pattern" fn unmatched(setting: &str, pattern: Excerpt) {
        say!(
            "the {setting} pattern `{pattern}` matches nothing",
            "a pattern is relative to the package, and its `*` stops at a `/`"
        )
    }
    Error fn bad_manifest(reason: String) {
        say!("cannot read the package's name: {reason}")
    }
    Error fn unnamed_package(name: Excerpt) {
        say!(
            "`{name}` is not a valid ROS package name",
            "name the package in a package.xml, with `--package` or with `Build::package`"
        )
    }
    Error fn two_packages(name: String, other: PathBuf) {
        let other = other.display();
        say!(
            "the package `{name}` is both here and in {other}",
            "put a `COLCON_IGNORE` file into one of them"
        )
    }
    Warning "duplicate-package" fn included_twice(name: &str, used: &std::path::Path) {
        let used = used.display();
        say!(
            "the include folder has the package `{name}` both here and in {used}, which is the one that is used",
            "include the folder of the right one first, or put a `COLCON_IGNORE` file into the other"
        )
    }

    Warning "package-name" fn other_project_name(folder: &str, project: Excerpt) {
        say!(
            "the package takes the name `{folder}` from its folder, but ROS would name it `{project}`",
            "name the package in a package.xml, with `--package` or with `Build::package`"
        )
    }

    Warning "package-name" fn named_after_crate(name: &str, folder: &str) {
        say!(
            "this folder is outside the crate, but its package takes the crate's name `{name}` and not `{folder}`",
            "the name is part of each type's hash, so state it in a package.xml or with `Build::package`"
        )
    }

    Warning "package-name" fn not_of_outer_package(folder: &str, outer: &str) {
        say!(
            "this file is not a source of `{outer}`, the package around it, so it takes the package name `{folder}` from its folder",
            "list the file in the CMakeLists.txt of `{outer}`, or name its package with `--package` or with `Build::package`"
        )
    }

    /// Each of `packages` is a name with its folder and the reason.
    Warning "ros1-package" fn skipped_ros1(packages: &[String]) {
        let (count, shown) = (packages.len(), listing(packages));
        let plural = if count == 1 { "" } else { "s" };
        say!(
            "skipped {count} ROS 1 package{plural}: {shown}",
            "`exclude` a package to silence this, or convert it alone to see its errors"
        )
    }

    Warning "ros1-package" fn ros1_not_migrated(name: &str) {
        say!(
            "skipped the ROS 1 package `{name}`, because catkin cannot build pages",
            "add `--keep-plain` to migrate it too, or `exclude` it"
        )
    }

    Warning "unwatchable-path" fn unwatchable() {
        say!(
            "Cargo cannot watch this path, so a change there may go unnoticed",
            "use a name that is UTF-8, has no line break and does not end in a space"
        )
    }
    Warning "overwritten-output" fn overwritten(count: usize) {
        say!(
            "this run replaces or removes {count} of the files that an earlier run of the script wrote, such as this one",
            "give each run an `out_dir` of its own"
        )
    }
}
