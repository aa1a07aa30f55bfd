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
