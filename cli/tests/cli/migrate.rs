//! `migrate --in-place` leaves a package whole, or says what to change.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::run;
use crate::support::{Tree, assert_has, manifest};

const ROS1: &str = "<package><name>old</name><buildtool_depend>catkin</buildtool_depend></package>";

#[test]
fn an_optional_field_stays_in_the_copy() {
    let original = "@optional\nint8 a # One\nint8 b\n@optional int8 K=1\n";
    let copy = "\n@optional int8 a # One\nint8 b\n@optional int8 K=1\n\n# Written by";
    let tree = Tree::new(&[
        ("ws/p/package.xml", &manifest("p")),
        ("ws/p/msg/T.msg", original),
        ("ws/q/package.xml", &manifest("q")),
        ("ws/q/msg/T.msg.md", "```msg\n@optional int8 a\n```\n"),
        ("bare/msg/T.msg", original),
    ]);
    run(&tree, "migrate ws -o out", 0);
    assert_has(tree.read("out/p/package.xml"), &["keep_optional=\"true\""]);
    let said = run(&tree, "migrate ws --in-place --keep-plain", 0).stderr;
    assert_has(&said, &["from Lyrical on", "T.msg.md:2:1"]);
    assert_eq!(said.matches("[not-in-copy]").count(), 1);
    assert!(tree.read("ws/p/msg/T.msg").starts_with(copy), "{}", tree.read("ws/p/msg/T.msg"));
    assert!(tree.read("ws/q/msg/T.msg").starts_with("int8 a\n"));
    assert_eq!(run(&tree, "sync ws/p --check", 0).stderr, "");

    assert_has(run(&tree, "migrate bare --in-place --keep-plain", 0).stdout, &["--keep-optional"]);
    assert!(tree.read("bare/msg/T.msg").starts_with(copy));
    run(&tree, "sync bare --check --keep-optional", 0);
}

#[test]
#[cfg(unix)]
fn a_link_stops_it_before_any_write() {
    for (link, target, flags) in [
        ("ws/b/msg/A.msg", "ws/a/msg/A.msg", ""),
        ("ws/b/msg/B.msg", "ws/a/msg/A.msg", "--exclude msg/B.msg"),
        ("ws/b/msg/sub", "ws/a/msg", ""),
        ("ws/b/msg/A.msg", "elsewhere/A.msg", "--keep-plain"),
    ] {
        let tree = Tree::new(&[
            ("ws/a/package.xml", &manifest("a")),
            ("ws/a/msg/A.msg", "int8 a"),
            ("ws/b/msg/Own.msg", ""),
            ("elsewhere/A.msg", ""),
        ]);
        std::os::unix::fs::symlink(tree.path(target), tree.path(link)).unwrap();
        let before = tree.files(".");
        let said = run(&tree, &format!("migrate ws --in-place {flags}"), 1).stderr;
        assert_has(said, &[link, "dangl"]);
        assert_eq!((tree.files("."), tree.read("ws/a/package.xml")), (before, manifest("a")));
    }
}

#[test]
fn a_ros1_package_keeps_its_plain_files_or_is_told() {
    let files =
        [("ws/old/package.xml", ROS1), ("ws/old/msg/A.msg", ""), ("ws/fresh/msg/B.msg", "")];
    let tree = Tree::new(&files);
    assert_has(run(&tree, "migrate ws --in-place", 0).stderr, &["`old`", "[ros1-package]"]);
    assert_eq!(tree.files("ws"), ["fresh/msg/B.msg.md", "old/msg/A.msg", "old/package.xml"]);
    assert_eq!(tree.read("ws/old/package.xml"), ROS1);
    assert_has(run(&tree, "migrate ws/old --in-place", 0).stdout, &["run `msg2idl sync ws/old`"]);

    let tree = Tree::new(&files);
    assert_eq!(run(&tree, "migrate ws --in-place --keep-plain", 0).stderr, "");
    assert_eq!(tree.files("ws/old/msg"), ["A.msg", "A.msg.md"]);
}

#[test]
fn each_kind_of_cmake_build_gets_its_advice() {
    for (cmake, advice) in [
        ("rosidl_auto_generate_interfaces()", "msg2idl_generate_interfaces(${PROJECT_NAME} DEP"),
        ("our_own_macro(msg/A.msg)", "run `msg2idl sync p`"),
        ("rosidl_generate_interfaces(p msg/A.msg)\ngenerate_messages()", "run `msg2idl sync p`"),
        ("msg2idl_generate_interfaces(p)", "0 with prose\nEND"),
    ] {
        let tree = Tree::new(&[
            ("p/package.xml", &manifest("p")),
            ("p/CMakeLists.txt", cmake),
            ("p/msg/A.msg", ""),
        ]);
        assert_has(run(&tree, "migrate p --in-place", 0).stdout + "END", &[advice]);
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs root, to give files to another user"]
fn a_file_that_is_replaced_keeps_its_owner_and_mode() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    let tree = Tree::new(&[("p/package.xml", &manifest("p")), ("p/msg/A.msg", "int8 a")]);
    let give = |path: &str, user: u32, mode: u32| {
        chown(tree.path(path), Some(user), Some(user + 1)).unwrap();
        std::fs::set_permissions(tree.path(path), PermissionsExt::from_mode(mode)).unwrap();
    };
    let has = |path: &str| {
        let metadata = tree.path(path).metadata().unwrap();
        (metadata.uid(), metadata.gid(), metadata.mode() & 0o777)
    };
    give("p/package.xml", 1200, 0o640);
    give("p/msg/A.msg", 1300, 0o664);
    run(&tree, "migrate p --in-place --keep-plain", 0);
    assert_eq!(has("p/package.xml"), (1200, 1201, 0o640));
    assert_eq!([has("p/msg/A.msg"), has("p/msg/A.msg.md")], [(1300, 1301, 0o664); 2]);
    give("p/msg/A.msg", 1400, 0o444);
    tree.write("p/msg/A.msg.md", "```msg\nint8 b\n```\n");
    run(&tree, "sync p", 0);
    assert_eq!(has("p/msg/A.msg"), (1400, 1401, 0o444));
}

#[test]
fn an_index_is_no_link_on_the_page() {
    let tree =
        Tree::new(&[("p/msg/T.msg", "# Gain K[r](t), for each row.\n#\n# See [it](a.md).\n")]);
    run(&tree, "migrate p --in-place", 0);
    assert_has(tree.read("p/msg/T.msg.md"), &["Gain K\\[r](t), for", "See [it](a.md)."]);
}

/// Each `W` becomes a word of its own.
const PIECES: &[&str] = &[
    "W",
    "W W W W W W W W W W W W W W W W W W W W W W.",
    "W[W](W)",
    "[W](https://W.org/W \"W\")",
    "![W](W.png)",
    "[W][W]",
    "[W]: https://W",
    "[^W]",
    "[W]",
    "`W <W>`_",
    "`W[W](W)`",
    "<https://W/[W](W)>",
    "<W>",
    "<!-- W -->",
    "*W* _W_",
    "| W | W |",
    "- W:",
    "1. W",
    "    W",
    "```W",
    "$W$",
    "\\[W](W)",
    "&W;",
    "# W",
    "",
];

fn comment() -> impl Strategy<Value = Vec<String>> {
    let line = prop::collection::vec(prop::sample::select(PIECES), 0..4);
    prop::collection::vec(line.prop_map(|pieces| format!("# {}", pieces.join(" "))), 0..4)
}

proptest! {
    #![proptest_config(Config { cases: 30, rng_seed: RngSeed::Fixed(31), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_word_of_a_comment_reaches_the_copy(
        files in prop::collection::vec(prop::collection::vec((comment(), 0..5_usize), 1..5), 10)
    ) {
        let (tree, mut words) = (Tree::new(&[]), Vec::new());
        for (number, pieces) in files.iter().enumerate() {
            let (mut text, mut has_separator) = (String::new(), false);
            for (index, (comment, place)) in pieces.iter().enumerate() {
                text += &match place {
                    0 => format!("{}\nint8 f{index}\n", comment.join("\n")),
                    1 => format!("int8 f{index} {}\n", comment.join("\n    ")),
                    2 => format!("int8 K{index}=1 {}\n", comment.join("\n    ")),
                    3 if !std::mem::replace(&mut has_separator, true) => format!("--- {}\n", comment.join("\n")),
                    _ => format!("{}\n\n", comment.join("\n")),
                };
            }
            let mut numbered = String::new();
            for (index, piece) in text.split('W').enumerate() {
                if index > 0 {
                    words.push((number, format!("w{index}x")));
                    numbered += &format!("w{index}x");
                }
                numbered += piece;
            }
            tree.write(format!("p/srv/T{number}.srv"), numbered + if has_separator { "" } else { "---\n" });
        }
        run(&tree, "migrate p --in-place --keep-plain", 0);
        for (number, word) in words {
            let (copy, page) = (format!("p/srv/T{number}.srv"), format!("p/srv/T{number}.srv.md"));
            prop_assert!(tree.read(&copy).contains(&word), "{word}\n{}\n{}", tree.read(page), tree.read(copy));
        }
    }
}

#[test]
fn a_killed_migration_loses_nothing_and_can_be_run_again() {
    let tree = Tree::new(&[("p/package.xml", "<package><name>p</name></package>")]);
    (0..60).for_each(|n| {
        tree.write(format!("p/msg/T{n:02}.msg"), format!("# About {n}.\n\nint8 a\n"))
    });
    for watched in ["T00", "T20", "T40"] {
        let mut child = crate::command(&tree, "migrate p --in-place")
            .stdout(std::process::Stdio::null())
            .spawn()
            .unwrap();
        while !tree.path(format!("p/msg/{watched}.msg.md")).exists()
            && child.try_wait().unwrap().is_none()
        {}
        child.kill().unwrap();
        child.wait().unwrap();
    }
    run(&tree, "migrate p --in-place", 0);
    assert_eq!(tree.files("p/msg"), (0..60).map(|n| format!("T{n:02}.msg.md")).collect::<Vec<_>>());
    run(&tree, "convert p --out out", 0);
    (0..60).for_each(|n| {
        assert_has(tree.read(format!("out/p/msg/T{n:02}.idl")), &[&format!("About {n}.")])
    });
}
