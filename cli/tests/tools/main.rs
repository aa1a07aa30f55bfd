//! The command, tested against real tools. `.ci/run` installs them and runs these tests.

mod adoption;
mod colcon;
mod consumers;
mod corpus;
#[path = "../common/crawl.rs"]
mod crawl;
mod dds;
mod diff_account;
mod diff_model;
mod editors;
mod enums;
mod git;
#[path = "../common/html.rs"]
mod html;
mod kilted;
mod python;
mod recipes;
mod rust;
mod rustdoc;
mod site;
#[path = "../../../tests/support/mod.rs"]
mod support;
mod vendor;
mod vendor_faults;
mod vendor_git;
mod workspace;

use std::env;
use std::path::Path;
use std::process::Command;

use support::{Ran, Tree};

const MSG2IDL: &str = env!("CARGO_BIN_EXE_msg2idl");

/// Writes a crate with this manifest after `[package]`, and returns the start of a command for it.
fn scratch_crate(tree: &Tree, name: &str, manifest: &str) -> String {
    let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
    tree.write(format!("{name}/Cargo.toml"), package + &support::localised(manifest));
    format!("{}; cd {name}; {:?}", scratch_target(), env!("CARGO"))
}

/// The shell command that makes all scratch crates share one target folder.
fn scratch_target() -> String {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tools");
    format!("export CARGO_TARGET_DIR={target:?} CARGO_PROFILE_DEV_DEBUG=0")
}

/// A shell script in the scratch folder, with `msg2idl` on its `PATH`. It stops at an error.
fn shell(tree: &Tree, script: &str) -> Ran {
    let path = env::var_os("PATH").unwrap();
    let folders = [Path::new(MSG2IDL).parent().unwrap().to_owned()]
        .into_iter()
        .chain(env::split_paths(&path));
    let mut shell = Command::new("bash");
    shell.args(["-ec", script]).env("PATH", env::join_paths(folders).unwrap());
    Ran::of(shell.env_remove("AMENT_PREFIX_PATH").current_dir(tree.root()))
}
