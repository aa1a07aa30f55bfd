//! Real `cargo build` runs on scratch crates.

mod cyclonedds;
mod install;
mod links;
mod reruns;
mod rust;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use support::{Ran, Tree, repository};

/// A crate whose build script uses this library.
struct Crate<'a> {
    tree: &'a Tree,
    /// Also its folder. No two tests use one name, because all share a target folder.
    name: &'static str,
}

/// What `cargo build` did.
struct Built {
    out_dir: PathBuf,
    ran_script: bool,
    stderr: String,
}

impl<'a> Crate<'a> {
    /// `calls` come between `Build::new()` and `generate()`, and `manifest` ends `[package]`.
    fn new(tree: &'a Tree, name: &'static str, calls: &str, manifest: &str) -> Crate<'a> {
        let dependency = Crate::dependency("");
        let script = format!("fn main() {{ msg2idl::Build::new(){calls}.generate(); }}");
        Crate::with(tree, name, &script, &format!("{manifest}\n{dependency}"))
    }

    /// The table for the library, with these features.
    fn dependency(features: &str) -> String {
        let features: Vec<&str> = features.split_whitespace().collect();
        format!(
            "[build-dependencies.msg2idl]\npath = {:?}\nfeatures = {features:?}\n",
            repository()
        )
    }

    /// The tables for the runtime and the library that Rust types need.
    fn rust_dependencies() -> String {
        format!(
            "[dependencies.msg2idl-runtime]\npath = {:?}\n{}",
            repository().join("runtime"),
            Crate::dependency("rust")
        )
    }

    fn with(tree: &'a Tree, name: &'static str, script: &str, manifest: &str) -> Crate<'a> {
        let new = Crate { tree, name };
        let package =
            format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"\n");
        new.write("Cargo.toml", &(package + manifest));
        // The workspace's versions are downloaded already.
        new.write("Cargo.lock", &fs::read_to_string(repository().join("Cargo.lock")).unwrap());
        new.write("build.rs", script);
        new.write("src/lib.rs", "");
        Ran::of(new.cargo("clean").args(["-p", name])).exits(0);
        new
    }

    fn write(&self, path: &str, text: &str) {
        self.tree.write(Path::new(self.name).join(path), text);
    }

    fn cargo(&self, verb: &str) -> Command {
        let mut command = cargo(verb);
        command.current_dir(self.tree.path(self.name));
        command
    }

    #[track_caller]
    fn build(&self) -> Built {
        self.build_with(&[])
    }

    #[track_caller]
    fn build_with(&self, variables: &[(&str, &Path)]) -> Built {
        let mut command = self.cargo("build");
        command.args(["-v", "--message-format=json"]).envs(variables.iter().copied());
        let Ran { stdout, stderr, .. } = Ran::of(&mut command).exits(0);
        let own = format!("{}-", self.name);
        let mut out_dirs =
            stdout.split("\"out_dir\":\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        let out_dir =
            out_dirs.find(|folder| folder.contains(&own)).unwrap().replace("\\\\", "\\").into();
        let ran_script =
            stderr.lines().any(|line| line.contains(&own) && line.contains("build-script-build"));
        Built { out_dir, ran_script, stderr }
    }
}

fn cargo(verb: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .arg(verb)
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"));
    command.env("CARGO_TERM_COLOR", "never").env_remove("AMENT_PREFIX_PATH");
    command
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, a folder of public packages that holds px4_msgs"]
fn a_crate_builds_px4_msgs() {
    let (tree, package) = (Tree::new(&[]), support::required("MSG2IDL_CORPUS").join("px4_msgs"));
    let px4 = Crate::new(&tree, "px4", &format!(".package_dir({package:?})"), "");
    px4.write("src/lib.rs", "include!(concat!(env!(\"OUT_DIR\"), \"/px4_msgs.rs\"));");
    assert_eq!(tree.files(px4.build().out_dir.join("px4_msgs")).len(), 262);
    assert!(!px4.build().ran_script);
}
