//! The ways in which users get the library and the command.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Ran, Tree, assert_has, repository};
use crate::{Crate, cargo};

const SCRIPT: &str = "fn main() { msg2idl::Build::new().rust(true).generate(); }";

#[track_caller]
fn assert_works(
    tree: &Tree,
    name: &'static str,
    [library, runtime]: [&str; 2],
    install: &mut Command,
) {
    tree.write(format!("{name}/msg/T.msg.md"), "```msg\nint8 a\n```\n");
    let manifest = format!(
        "[build-dependencies.msg2idl]\nfeatures = [\"rust\"]\n{library}\n[dependencies.msg2idl-runtime]\n{runtime}"
    );
    let user = Crate::with(tree, name, SCRIPT, &manifest);
    let program = format!(
        "fn main() {{ print!(\"{{:?}}\", msg2idl_runtime::Message::to_cdr(&{name}::msg::T {{ a: 7 }})); }}"
    );
    user.write("src/main.rs", &format!("msg2idl_runtime::include_types!(); {program}"));
    assert_eq!(Ran::of(&mut user.cargo("run")).exits(0).stdout, "Ok([0, 1, 0, 0, 7])");
    assert_has(tree.read(user.build().out_dir.join(name).join("msg/T.idl")), &["int8 a;"]);

    Ran::of(install.args(["--debug", "--root"]).arg(tree.path("prefix"))).exits(0);
    let msg2idl = || Command::new(tree.path("prefix/bin/msg2idl"));
    let source = tree.path(name).join("msg/T.msg.md");
    assert_has(Ran::of(msg2idl().arg("convert").arg(source)).exits(0).stdout, &["int8 a;"]);
    assert_has(
        Ran::of(msg2idl().arg("cmake")).exits(0).stdout,
        &["macro(msg2idl_generate_interfaces"],
    );
}

#[test]
#[ignore = "needs tar, and a Cargo that can package a workspace (1.90)"]
fn from_the_packaged_crates() {
    let tree = Tree::new(&[]);
    let mut package = cargo("package");
    package.args([
        "-pmsg2idl",
        "-pmsg2idl-cli",
        "-pmsg2idl-runtime",
        "--allow-dirty",
        "--no-verify",
    ]);
    Ran::of(package.arg("--target-dir").arg(tree.root()).current_dir(repository())).exits(0);
    let folders = ["msg2idl", "msg2idl-cli", "msg2idl-runtime"]
        .map(|name| format!("{name}-{}", env!("CARGO_PKG_VERSION")));
    for folder in &folders {
        let archive = format!("package/{folder}.crate");
        Ran::of(Command::new("tar").args(["xzf", &archive]).current_dir(tree.root())).exits(0);
        let is_needed = |file: &&String| {
            ["src/", "Cargo.", ".cargo_vcs", "LICENSE", "README.md"]
                .iter()
                .any(|start| file.starts_with(start))
        };
        assert_eq!(tree.files(folder).iter().find(|file| !is_needed(file)), None);
        assert_has(tree.read(Path::new(folder).join("LICENSE")), &["Apache License"]);
    }
    let [library, cli, runtime] = folders.map(|folder| tree.path(folder));
    let mut install = cargo("install");
    install
        .arg("--path")
        .arg(cli)
        .arg("--config")
        .arg(format!("patch.crates-io.msg2idl.path={library:?}"));
    assert_works(
        &tree,
        "packaged",
        [&format!("path = {library:?}"), &format!("path = {runtime:?}")],
        &mut install,
    );
}

#[test]
#[ignore = "needs git and a clone of the repository"]
fn from_a_git_url() {
    let tree = Tree::new(&[]);
    let git = |folder: &Path, arguments: &str| {
        Ran::of(Command::new("git").args(arguments.split(' ')).current_dir(folder)).exits(0).stdout
    };
    for file in git(repository(), "ls-files --cached --others --exclude-standard").lines() {
        tree.write(Path::new("clone").join(file), fs::read(repository().join(file)).unwrap());
    }
    for arguments in
        ["init -q", "add -A", "-c user.name=test -c user.email=test@example.com commit -qm all"]
    {
        git(&tree.path("clone"), arguments);
    }
    let url = format!("file://{}", tree.path("clone").display());
    let mut install = cargo("install");
    install.args(["--locked", "--git", &url, "msg2idl-cli"]);
    assert_works(&tree, "cloned", [&*format!("git = {url:?}"); 2], &mut install);
}
