//! `diff`.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::{Ran, Tree, assert_has, blocks};
use crate::{command, run};

/// Each interface's name and verdict.
pub fn verdicts(tree: &Tree) -> Vec<String> {
    let ran = Ran::of(&mut command(tree, "diff old new --package p --prose --format json"));
    let report: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
    let interfaces = report["interfaces"].as_array().unwrap();
    assert_eq!(ran.status == Some(1), interfaces.iter().any(|one| one["verdict"] != "added"));
    interfaces
        .iter()
        .map(|one| format!("{} {}", one["name"], one["verdict"]).replace('"', ""))
        .collect()
}

#[test]
fn each_edit_gets_its_verdict() {
    for (old, new, verdict) in [
        ("float32 a\nfloat32 b", "float32 b\nfloat32 a", "wire"),
        ("int8 a\nint8 b", "int8 b\nint8 c", "wire"),
        ("", "uint8 a", "wire"),
        ("int32 a", "uint32 a", "wire"),
        ("int8[2] a", "int8[3] a", "wire"),
        ("far/A a", "far/B a", "wire"),
        ("builtin_interfaces/Time a", "std_msgs/Header a", "wire"),
        ("builtin_interfaces/Time a", "builtin_interfaces/Duration a", "hash"),
        ("int8 a", "int8 b", "hash"),
        ("string<=3[] a", "string[<=2] a", "hash"),
        ("byte a", "uint8 a", "hash"),
        ("int8 a # [m]", "int8 a # [mm]", "meaning"),
        ("int8 a", "int8 a # [mm] [@frame NED]", ""),
        ("int8 A=1 # [m]", "int8 A=1", ""),
        ("int8 a # [@range 0,1]", "int8 a # Now told. [@range 0, 1]", ""),
        ("int8 a # [@frame NED]", "int8 a # [@frame ENU]", "meaning"),
        ("int8 a 1", "int8 a 2", "meaning"),
        ("int8 a", "@key int8 a", "meaning"),
        ("int8 A=1", "int8 A=2", "meaning"),
        ("int8 A=1", "", "meaning"),
        ("", "int8 A=1", "added"),
        (
            "char a\nfloat32 b nan\nfar/A c",
            "# Text.\n\nuint8   a 0\nfloat32 b nan\nfar/msg/A c",
            "",
        ),
    ] {
        let tree = Tree::new(&[
            ("old/msg/T.msg", old),
            ("new/msg/T.msg.md", &format!("```msg\n{new}\n```\n")),
        ]);
        assert_eq!(verdicts(&tree).concat().replace("p/msg/T ", ""), verdict, "{old} to {new}");
    }
    let tree = Tree::new(&[
        ("old/msg/T.msg", "far/A a"),
        ("new/srv/T.srv", "---"),
        ("none/package.xml", "<package><name>p</name></package>"),
    ]);
    assert_eq!(verdicts(&tree), ["p/msg/T removed", "p/srv/T added"]);
    assert_has(run(&tree, "diff old none", 1).stdout, &["removed: old/msg/T"]);
    assert_has(run(&tree, "diff old old", 0).stderr, &["`far`", "by name"]);
    run(&tree, "diff old", 2);
}

#[test]
fn the_report_is_as_the_manual_shows() {
    let tree = Tree::new(&[
        ("old/msg/Point.msg", "float32 x\nfloat32 y"),
        ("new/msg/Point.msg", "float32 y\nfloat32 x"),
    ]);
    for side in ["old", "new"] {
        tree.write(format!("{side}/msg/Route.msg"), "Point[] stops");
    }
    let report = run(&tree, "diff old new --package rover", 1).stdout.replace('\\', "/");
    assert_eq!(report.trim_end(), blocks("docs/diff.md", "text")[0].trim_end());
}

#[test]
fn accept_and_fail_on_decide_what_fails() {
    let tree = Tree::new(&[
        ("old/lib/msg/A.msg", "int8 a"),
        ("old/lib/msg/B.msg", "int8 b"),
        ("old/lib/msg/Both.msg", "A a\nB b"),
    ]);
    tree.write("new/lib/msg/A.msg", "int16 a");
    tree.write("new/lib/msg/B.msg", "int8 renamed");
    tree.write("new/lib/msg/Both.msg", "A a\nB b");
    for (flags, status) in [
        ("--fail-on wire", 1),
        ("--accept lib/A", 1),
        ("--accept lib/A --fail-on hash", 1),
        ("--accept lib/A --fail-on wire", 0),
        ("--accept lib/msg/A --accept */B", 0),
        ("--accept lib/Both", 1),
        ("--accept lib", 0),
    ] {
        assert_has(
            run(&tree, &format!("diff old new {flags}"), status).stdout,
            &["wire: lib/msg/A", "0 removed, 2 wire, 1 hash, 0 meaning, 0 added"],
        );
    }
    assert_has(
        run(&tree, "diff old new --accept lib/A --accept lib/Z", 1).stdout,
        &["lib/msg/A (accepted)", "`--accept lib/Z` matches no"],
    );
    run(&tree, "diff old new --accept [", 2);
}

#[test]
fn each_side_is_what_ros_builds() {
    let list = |files: &str| format!("rosidl_generate_interfaces(p {files})");
    let tree = Tree::new(&[("old/CMakeLists.txt", &list("msg/A.msg msg/B.msg"))]);
    for file in
        ["old/msg/A.msg", "old/msg/B.msg", "old/msg/Never.msg", "new/msg/A.msg", "new/msg/B.msg"]
    {
        tree.write(file, "int8 a");
    }
    tree.write("new/msg/Never.msg", "int16 a");
    for (cmake, removed) in [
        (list("msg/A.msg"), &["p/msg/B removed"][..]),
        (list(""), &["p/msg/A removed", "p/msg/B removed"]),
    ] {
        tree.write("new/CMakeLists.txt", cmake);
        assert_eq!(verdicts(&tree), [removed, &["p/msg/Never wire"]].concat());
    }
    for cmake in [list("${GLOBBED}"), "msg2idl_generate_interfaces(p msg/A.msg)".into()] {
        tree.write("new/CMakeLists.txt", cmake);
        assert_eq!(verdicts(&tree), ["p/msg/Never wire"]);
    }
}

#[test]
fn a_broken_file_on_the_old_side_costs_only_itself() {
    let tree = Tree::new(&[
        ("old/msg/A.msg", "flaot32 a"),
        ("old/msg/Page.msg.md", "No block."),
        ("old/msg/Loop.msg", "Loop next"),
        ("old/msg/B.msg", "A a\nint8 delete"),
        ("new/msg/A.msg", "float32 a"),
        ("new/msg/Page.msg", ""),
        ("new/msg/Loop.msg", ""),
        ("new/msg/B.msg", "A a\nint8 erase"),
    ]);
    assert_eq!(verdicts(&tree), ["p/msg/B hash"]);
    let said = run(&tree, "diff old new --fail-on wire", 0).stderr;
    assert_has(said, &["warning: unknown type `flaot32` [old-side-error]", "[reserved-name]"]);
    run(&tree, "diff new old", 1);
    assert_has(run(&tree, "diff nowhere new", 1).stderr, &["cannot be compared"]);
}

#[test]
fn an_unchecked_interface_fails_only_with_the_flag_and_unless_it_is_accepted() {
    let tree = Tree::new(&[]);
    for side in ["old", "new"] {
        tree.write(format!("{side}/p/msg/A.msg"), "far/F f");
        tree.write(format!("{side}/p/msg/B.msg"), "std_msgs/Header header");
    }
    let said = run(&tree, "diff old new", 0).stderr;
    assert!(
        said.ends_with("\n  p/msg/A\nmsg2idl: compared 1 interface; 0 removed, 1 unchecked\n"),
        "{said}"
    );
    run(&tree, "diff old new --deny-unchecked", 1);
    run(&tree, "diff old new --deny-unchecked --accept p/B", 1);
    run(&tree, "diff old new --deny-unchecked --accept far", 0);
}

#[test]
fn cmake_that_calls_itself_or_doubles_its_list_is_unchecked() {
    let doubling = format!("set(M msg/A.msg)\n{}", "set(M ${M} ${M})\n".repeat(100));
    for cmake in ["macro(a)\na()\na()\nendmacro()\na()", &doubling] {
        let tree = Tree::new(&[
            ("old/p/CMakeLists.txt", "rosidl_generate_interfaces(p msg/A.msg)"),
            ("old/p/msg/A.msg", ""),
            ("new/p/CMakeLists.txt", cmake),
            ("new/p/msg/A.msg", ""),
        ]);
        assert_has(run(&tree, "diff old new --deny-unchecked", 1).stderr, &["cannot be told"]);
    }
}
