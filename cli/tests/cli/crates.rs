//! Commands on a Cargo workspace, in which each crate has its own search path.

use pretty_assertions::{assert_eq, assert_ne};

use crate::run;
use crate::support::{Tree, assert_has, manifest};

/// A Cargo.toml. `rest` continues the table `[package]`.
pub fn cargo_toml(name: &str, rest: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"\n{rest}\n")
}

pub const VENDORED: &str = "[package.metadata.msg2idl]\ninclude = ['ros_deps']";

/// The crates `a` and `b` in `folder`, each with a copy of `dep`. `b`'s copy defines `D` as given.
pub fn write_two_crates(tree: &Tree, folder: &str, definition: &str) {
    for (name, definition) in [("a", "int64 x\n"), ("b", definition)] {
        tree.write(format!("{folder}/{name}/Cargo.toml"), cargo_toml(name, VENDORED));
        tree.write(format!("{folder}/{name}/msg/T.msg"), "dep/D d\n");
        tree.write(format!("{folder}/{name}/ros_deps/dep/msg/D.msg"), definition);
    }
}

/// `top` depends on `mid`, and `mid` on `base`.
pub fn write_chain(tree: &Tree, folder: &str) {
    for (name, dependency, field) in [
        ("top", "[dependencies]\nmid.path = '../mid'", "base/Base base\n"),
        ("mid", "[dependencies]\nbase.path = '../base'", "int8 mid\n"),
        ("base", "", "int8 base\n"),
    ] {
        let manifest = cargo_toml(name, &format!("links = '{name}'\n{dependency}"));
        tree.write(format!("{folder}/{name}/Cargo.toml"), manifest);
        let file = name[..1].to_uppercase() + &name[1..];
        tree.write(format!("{folder}/{name}/msg/{file}.msg"), field);
    }
}

fn two_crates(definition: &str) -> Tree {
    let tree = Tree::new(&[]);
    write_two_crates(&tree, "ws", definition);
    tree
}

fn chain() -> Tree {
    let tree = Tree::new(&[]);
    write_chain(&tree, "ws");
    tree
}

fn hashes(tree: &Tree, arguments: &str) -> String {
    run(tree, &format!("hash {arguments}"), 0).stdout
}

#[test]
fn each_crate_is_hashed_with_its_own_copy() {
    let (tree, same) = (two_crates("string x\n"), two_crates("int64 x\n"));
    assert_eq!(hashes(&tree, "ws"), hashes(&tree, "ws/a") + &hashes(&tree, "ws/b"));
    assert_ne!(hashes(&tree, "ws"), hashes(&same, "ws"));
}

#[test]
fn diff_sees_a_change_in_one_crates_copy() {
    let tree = two_crates("int64 x\n");
    write_two_crates(&tree, "new", "string x\n");
    let report = run(&tree, "diff ws new", 1).stdout;
    assert_has(&report, &["new/b/ros_deps/dep/msg/D.msg:1", "wire: b/msg/T, through `d`"]);
    assert!(!report.contains("a/msg/T"), "{report}");

    // Both changes are shown, although the two types have one name.
    tree.write("new/a/ros_deps/dep/msg/D.msg", "bool x\n");
    assert_has(run(&tree, "diff ws new", 1).stdout, &["new/a/ros_deps", "new/b/ros_deps"]);
}

#[test]
fn check_warns_of_two_definitions() {
    let tree = two_crates("string x\n");
    let files = ["[two-definitions]", "a/ros_deps/dep/msg/D.msg", "b/ros_deps/dep/msg/D.msg"];
    assert_has(run(&tree, "check ws --deny-warnings", 1).stderr, &files);
    run(&tree, "check ws --with-dependencies", 0);
    run(&tree, "check ws --deny-warnings --allow two-definitions", 0);
    let allowing = format!("{VENDORED}\nallow = ['two-definitions']");
    tree.write("ws/a/Cargo.toml", cargo_toml("a", &allowing));
    run(&tree, "check ws --deny-warnings", 0);

    // Comments do not make a definition different.
    let tree = two_crates("# Newer text.\nint64 x # [m]\n");
    assert_eq!(run(&tree, "check ws --deny-warnings", 0).stderr, "");
    // A crate's copy is also compared with a package of the command.
    tree.write("ws/dep/msg/D.msg", "int8 x\n");
    assert_has(run(&tree, "check ws", 0).stderr, &["[two-definitions]", "ws/dep/msg/D.msg"]);
}

#[test]
fn check_compares_a_crate_with_a_dependency_that_it_was_not_given() {
    let tree = two_crates("string x\n");
    tree.write("ws/a/Cargo.toml", cargo_toml("a", &format!("links = 'a'\n{VENDORED}")));
    assert_eq!(run(&tree, "check ws/b", 0).stderr, "");
    tree.write(
        "ws/b/Cargo.toml",
        cargo_toml("b", &format!("{VENDORED}\n[dependencies]\na.path = '../a'")),
    );
    assert_has(run(&tree, "check ws/b", 0).stderr, &["the crate `a`", "the crate `b`"]);
}

#[test]
fn one_output_folder_takes_only_one_definition() {
    let tree = two_crates("string x\n");
    for command in ["convert ws --with-dependencies", "convert ws --rust", "doc ws"] {
        let said = run(&tree, &format!("{command} --out out"), 1).stderr;
        assert_has(said, &["a/ros_deps/dep/msg/D.msg", "b/ros_deps/dep/msg/D.msg"]);
        assert!(!tree.path("out").exists());
    }
    run(&tree, "convert ws --out out", 0);
    assert_eq!(tree.files("out"), ["a/msg/T.idl", "b/msg/T.idl"]);
}

#[test]
fn copies_of_one_package_are_combined_in_one_output_folder() {
    let tree = two_crates("int64 x\n");
    tree.write("ws/b/ros_deps/dep/msg/Extra.msg", "D d\n");
    tree.write("ws/b/msg/U.msg", "dep/Extra extra\na/T t\n");
    run(&tree, "convert ws --rust --out out", 0);
    let files = ["a/msg/T.idl", "b/msg/T.idl", "b/msg/U.idl", "dep/msg/D.idl", "dep/msg/Extra.idl"];
    assert_eq!(tree.files("out"), [&files[..], &["msg2idl.types.rs"]].concat());
    let types = tree.read("out/msg2idl.types.rs");
    assert_eq!(types.matches("pub struct D ").count(), 1);
    for line in hashes(&tree, "ws").lines() {
        assert_has(&types, &[line.split_once('\t').unwrap().1]);
    }
    run(&tree, "convert ws --rust --out out --check", 0);
    run(&tree, "doc ws --with-dependencies --out site", 0);
    assert_has(tree.read("site/dep/msg/D.html"), &["a/msg/T.html", "b/msg/T.html"]);
}

#[test]
fn path_dependencies_are_followed_in_every_form() {
    let tree = chain();
    let expected = hashes(&tree, "ws/top -I ws/base");
    tree.write("ws/Cargo.toml", "[workspace]\n[workspace.dependencies]\nmid.path = 'mid'\n");
    for table in [
        "[dependencies]\nmid = { path = '../mid', optional = true }",
        "[dependencies.renamed]\npackage = 'mid'\npath = '../mid'",
        "[dependencies]\nmid.workspace = true",
        "[target.'cfg(windows)'.dependencies]\nmid.path = '../mid'",
    ] {
        tree.write("ws/top/Cargo.toml", cargo_toml("top", table));
        assert_eq!(hashes(&tree, "ws/top"), expected);
        assert_eq!(hashes(&tree, "ws/top/msg/Top.msg"), expected);
    }
    for table in ["dev-dependencies", "build-dependencies"] {
        tree.write(
            "ws/top/Cargo.toml",
            cargo_toml("top", &format!("[{table}]\nmid.path = '../mid'")),
        );
        assert_has(run(&tree, "hash ws/top", 1).stderr, &["`base` was not found"]);
    }
}

#[test]
fn a_dependency_that_is_not_followed_is_explained() {
    let tree = chain();
    tree.write("ws/mid/Cargo.toml", cargo_toml("mid", "[dependencies]\nbase.path = '../base'"));
    for (command, status) in [("hash", 1), ("check", 0)] {
        let said = run(&tree, &format!("{command} ws/top"), status).stderr;
        assert_has(said, &["add `links` under `[package]` in ws/mid/Cargo.toml"]);
    }
    tree.write(
        "ws/top/Cargo.toml",
        cargo_toml("top", "[dependencies]\nx = { package = 'base', version = '1' }"),
    );
    assert_has(run(&tree, "hash ws/top", 1).stderr, &["git or registry dependency", "`-I`"]);
}

#[test]
fn interface_and_include_apply_to_their_own_crate() {
    let tree = two_crates("int64 x\n");
    tree.write("ws/a/Cargo.toml", cargo_toml("a", &format!("{VENDORED}\ninterface = ['dep/D']")));
    tree.write("ws/c/Cargo.toml", cargo_toml("c", ""));
    tree.write("ws/c/msg/T.msg", "absent/A a\ndep/D d\nstd_msgs/String s\nstd_msgs/Header h\n");
    let said = run(&tree, "check ws --deny-warnings", 0).stderr;
    assert_has(&said, &["not found: `absent`, `dep`, `std_msgs` [missing-package]"]);
    assert_eq!(run(&tree, "check ws --allow missing-package", 0).stderr, "");
    assert_has(run(&tree, "check ws --with-dependencies", 1).stderr, &["`dep` was not found"]);
    run(&tree, "convert ws --out out", 0);
}

#[test]
fn the_note_on_missing_packages_comes_last() {
    let tree = Tree::new(&[("p/msg/T.msg", "absent/A a\n\n# Dropped.\n")]);
    let said = run(&tree, "check p", 0).stderr;
    assert!(said.find("[dropped-comment]").unwrap() < said.find("[missing-package]").unwrap());
}

#[test]
fn a_ros_package_sees_a_crate_with_the_copies_of_that_crate() {
    let tree = two_crates("string x\n");
    tree.write("ws/p/package.xml", manifest("p"));
    tree.write("ws/p/msg/P.msg", "b/T t\n");
    assert_has(hashes(&tree, "ws"), &[&hashes(&tree, "ws/p -I ws/b")]);

    tree.write("ws/b/msg/T.msg", "p/P p\n");
    assert_eq!(run(&tree, "check ws", 1).stderr.matches("contains itself").count(), 1);
}

#[test]
fn packages_below_a_crate_without_sources_use_its_include_folders() {
    let tree = Tree::new(&[
        ("c/Cargo.toml", &cargo_toml("c", &format!("{VENDORED}\ninterface = ['dep/D']"))),
        ("c/ros_deps/dep/msg/D.msg", ""),
        ("c/interfaces/p/package.xml", &manifest("p")),
        ("c/interfaces/p/msg/P.msg", "dep/D d\n"),
    ]);
    assert_has(hashes(&tree, "c"), &["p/msg/P", "dep/msg/D"]);
    tree.write("c/interfaces/p/msg/Q.msg", "absent/A a\n");
    run(&tree, "check c", 0);
}

#[test]
fn flags_apply_to_a_given_package_wherever_it_is_found() {
    let tree = chain();
    tree.remove("ws/base/msg/Base.msg");
    tree.write("ws/base/extra/Base.msg", "int8 base\n");
    run(&tree, "check ws --source extra --with-dependencies --deny-warnings", 0);

    // One crate that finds the type is enough.
    let tree = two_crates("int64 x\n");
    tree.write("ws/b/ros_deps/only/msg/O.msg", "");
    assert_has(hashes(&tree, "ws --interface only/O"), &["only/msg/O"]);
    assert_eq!(
        run(&tree, "hash ws --interface none/O", 1).stderr.matches("was asked for").count(),
        1
    );
}

#[test]
fn diff_compares_the_types_that_a_crate_names() {
    let tree = Tree::new(&[]);
    let naming = |name| cargo_toml("c", &format!("{VENDORED}\ninterface = ['{name}']"));
    for (side, definition) in [("old", "int64 x"), ("new", "string x")] {
        tree.write(format!("{side}/Cargo.toml"), naming("dep/D"));
        tree.write(format!("{side}/ros_deps/dep/msg/D.msg"), definition);
    }
    assert_has(run(&tree, "diff old new", 1).stdout, &["wire: dep/msg/D"]);

    // A type that is not available does not stop the comparison.
    for side in ["old", "new"] {
        tree.write(format!("{side}/Cargo.toml"), naming("absent/A"));
    }
    assert_has(run(&tree, "diff old new", 0).stderr, &["\n  absent/A\n", "1 unchecked"]);
    run(&tree, "diff old new --deny-unchecked", 1);
}

#[test]
fn diff_sees_a_package_name_that_cargo_toml_changes() {
    let tree = Tree::new(&[("v1/msg/T.msg", "int8 a"), ("v2/msg/T.msg", "int8 a")]);
    tree.write("v2/Cargo.toml", cargo_toml("c", "[package.metadata.msg2idl]\npackage = 'second'"));
    run(&tree, "diff v1 v2", 0);
    for (rest, name) in [("[package.metadata.msg2idl]\npackage = 'first'", "first"), ("", "c")] {
        tree.write("v1/Cargo.toml", cargo_toml("c", rest));
        let report = run(&tree, "diff v1 v2", 1).stdout;
        assert_has(report, &[&format!("removed: {name}/msg/T"), "added: second/msg/T"]);
    }
}

#[test]
fn the_order_of_fields_does_not_change_what_is_found() {
    let tree = Tree::new(&[
        (
            "crates/base/Cargo.toml",
            &cargo_toml("base", "metadata.msg2idl.include = ['../../deps']"),
        ),
        ("crates/base/msg/Base.msg", ""),
        ("deps/dep/msg/D.msg", ""),
        // The folders of a crate that is not used are not searched.
        ("crates/a/Cargo.toml", &cargo_toml("a", "metadata.msg2idl.include = ['../../wrong']")),
        ("wrong/dep/msg/D.msg", "int8 wrong"),
    ]);
    for fields in ["dep/D d\nbase/Base base", "base/Base base\ndep/D d"] {
        tree.write("p/msg/T.msg", fields);
        let expected = hashes(&tree, "p -I deps -I crates/base");
        assert_eq!(hashes(&tree, "p -I crates/base"), expected);
        assert_eq!(hashes(&tree, "p -I crates"), expected);
    }
}

#[test]
fn settings_outside_the_package_table_get_one_warning() {
    let tree = two_crates("int64 x\n");
    tree.write("ws/Cargo.toml", "[workspace]\n[workspace.metadata.msg2idl]\nprose = true\n");
    for path in ["ws", "ws/a", "./ws/a/../b/msg/T.msg"] {
        let said = run(&tree, &format!("check {path} --deny-warnings"), 1).stderr;
        assert_eq!(
            said.matches("ws/Cargo.toml:2:1").count() + said.matches(r"ws\Cargo.toml:2:1").count(),
            1,
            "{said}"
        );
    }
    tree.write("ws/Cargo.toml", "[workspace]\n");
    tree.write("ws/a/Cargo.toml", cargo_toml("a", "[metadata.msg2idl]\nprose = true"));
    assert_has(run(&tree, "check ws", 0).stderr, &["a/Cargo.toml:5:1", "they belong in"]);
}
