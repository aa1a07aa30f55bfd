//! `diff`.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::support::{Ran, Tree, assert_has, blocks};
use crate::{command, run};

/// Each interface's name and verdict.
fn verdicts(tree: &Tree) -> Vec<String> {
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

const TYPES: [&str; 14] = [
    "uint8",
    "char",
    "byte",
    "int8",
    "uint16",
    "float32",
    "string",
    "string<=4",
    "wstring<=2",
    "wstring",
    "A",
    "B",
    "A",
    "B",
];
const SHAPES: [&str; 6] = ["", "", "[]", "[<=2]", "[2]", "[3]"];

/// A field, as indexes of its type, shape and name.
type Field = (usize, usize, usize);

/// The sources of the messages `A`, `B` and `C`. Each holds only those before it.
fn sources(messages: &[Vec<Field>]) -> Vec<Vec<(String, String)>> {
    let source = |(index, fields): (usize, &Vec<Field>)| {
        let mut lines: Vec<(String, String)> = Vec::new();
        for &(ty, shape, name) in fields {
            let is_before =
                |ty: &&str| ty.len() > 1 || usize::from(ty.as_bytes()[0] - b'A') < index;
            let (ty, name) =
                (Some(TYPES[ty]).filter(is_before).unwrap_or("int8"), format!("f{name}"));
            if lines.iter().all(|line| line.1 != name) {
                lines.push((format!("{ty}{}", SHAPES[shape]), name));
            }
        }
        lines
    };
    messages.iter().enumerate().map(source).collect()
}

/// Plain CDR has no names and no bounds. Two types with the same layout of values therefore decode
/// any bytes to the same values.
fn layout(all: &[Vec<(String, String)>], index: usize) -> String {
    let field = |(ty, _): &(String, String)| {
        let (element, shape) = ty.split_at(ty.find('[').unwrap_or(ty.len()));
        let element = match element.split('<').next().unwrap() {
            "A" => layout(all, 0),
            "B" => layout(all, 1),
            "char" | "byte" => "uint8".to_owned(),
            other => other.to_owned(),
        };
        element + &shape.replace("<=2", "")
    };
    format!("({})", all[index].iter().map(field).collect::<Vec<_>>().join(","))
}

fn field() -> impl Strategy<Value = Field> {
    (0..TYPES.len(), 0..SHAPES.len(), 0..6_usize)
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    #[test]
    fn wire_or_hash_means_another_hash_and_hash_means_the_same_values(
        old in prop::collection::vec(prop::collection::vec(field(), 1..4), 3),
        edits in prop::collection::vec((0..3_usize, 0..3_usize, 0..8_usize, field()), 1..3),
    ) {
        let mut new = old.clone();
        for (message, at, how, field) in edits {
            let fields = &mut new[message];
            let at = at % fields.len();
            match how {
                0 => fields.insert(at, field),
                1 => fields.swap(0, at),
                2 if fields.len() > 1 => drop(fields.remove(at)),
                3 | 4 => fields[at].0 = field.0,
                5 => fields[at].1 = field.1,
                _ => fields[at].2 = field.2,
            }
        }
        let (tree, sides) = (Tree::new(&[]), [sources(&old), sources(&new)]);
        let hashes = [("old", &sides[0]), ("new", &sides[1])].map(|(side, all)| {
            for (name, fields) in ["A", "B", "C"].iter().zip(all) {
                tree.write(format!("{side}/msg/{name}.msg"), String::from_iter(fields.iter().map(|(ty, name)| format!("{ty} {name}\n"))));
            }
            msg2idl::Build::standalone().package_dir(tree.path(side)).package("p").hash().unwrap().types
        });
        let verdicts = verdicts(&tree);
        for (index, (old, new)) in hashes[0].iter().zip(&hashes[1]).enumerate() {
            let is = |verdict: &str| verdicts.contains(&format!("{} {verdict}", old.0));
            prop_assert_eq!(is("wire") || is("hash"), old != new);
            prop_assert!(!is("hash") || layout(&sides[0], index) == layout(&sides[1], index));
        }
    }
}
