//! Runs on packages in scratch folders, with no Cargo around them.

mod cargo_toml;
mod cmake;
mod consumers;
mod design;
mod handwritten;
mod labels;
mod layouts;
mod load;
mod migrate;
mod migrated_pages;
mod nesting;
mod notes;
mod other_packages;
mod output;
mod repositories;
mod rust;
mod rustdoc;
mod settings;
mod sources;
#[path = "../support/mod.rs"]
mod support;

use msg2idl::{Build, Output};
use support::Tree;

/// A run from the folder `rover` into the folder `out`.
fn build(tree: &Tree) -> Build {
    build_of(tree, "rover")
}

fn build_of(tree: &Tree, path: &str) -> Build {
    let mut build = Build::standalone();
    build.package_dir(tree.path(path)).out_dir(tree.path("out"));
    build
}

fn names(output: &Output) -> Vec<String> {
    output
        .interfaces
        .iter()
        .map(|one| format!("{}/{}/{}", one.package, one.kind, one.name))
        .collect()
}

#[track_caller]
fn errors(build: &Build) -> String {
    build.try_generate().unwrap_err().to_string().replace('\\', "/")
}

#[track_caller]
fn warnings(build: &Build) -> String {
    msg2idl::render(&build.try_generate().unwrap().warnings, false).replace('\\', "/")
}
