//! Each command's flags, output and exit status.

use std::fs;

use pretty_assertions::assert_eq;

use crate::support::{Ran, Tree, assert_has, blocks, repository};
use crate::{command, run};

const PAGE: &str = "# T\n\nAbout it.\n\n```msg\nint8 a # Level [0-9]\n```\n";

#[test]
fn convert_prints_one_file() {
    let tree = Tree::new(&[("rover/msg/T.msg.md", PAGE), ("Loose.msg", "")]);
    let idl = |flags: &str| run(&tree, &format!("convert rover/msg/T.msg.md {flags}"), 0).stdout;
    assert_has(idl(""), &["module rover {", "\"Level [0-9]\""]);
    assert_has(
        idl("--prose --units rosidl --package other"),
        &["About it.", "@unit (value=\"0-9\")", "module other {"],
    );
    assert_has(idl("--dialect dds"), &["struct T_ {"]);
    assert_has(run(&tree, "convert Loose.msg --package p", 0).stdout, &["struct Loose {"]);
    assert_eq!(tree.files("."), ["Loose.msg", "rover/msg/T.msg.md"]);
}

#[test]
fn convert_writes_packages_and_says_nothing() {
    let tree = Tree::new(&[
        ("src/a/msg/T.msg", "b/T t\nc/T u"),
        ("src/a/msg/Bad.msg", "?"),
        ("other/b/msg/T.msg", ""),
        ("prefix/share/c/msg/T.msg", ""),
    ]);
    let mut convert =
        command(&tree, "convert src --out out --exclude Bad.msg -I other --with-dependencies");
    let ran = Ran::of(convert.env("AMENT_PREFIX_PATH", tree.path("prefix"))).exits(0);
    assert_eq!([ran.stdout, ran.stderr], ["", ""]);
    assert_eq!(tree.files("out"), ["a/msg/T.idl", "b/msg/T.idl", "c/msg/T.idl"]);
}

#[test]
fn convert_lists_what_it_wrote() {
    let tree = Tree::new(&[("p/msg/T.msg.md", PAGE)]);
    let listed = run(&tree, "convert p --out out --list", 0).stdout.replace('\\', "/");
    assert_eq!(listed, "out/p/msg/T.idl\tp/msg/T.msg.md\tout/p/msg/T.msg\n");
}

#[test]
fn convert_check_shows_a_diff_and_writes_nothing() {
    let tree = Tree::new(&[("p/msg/T.msg", "int8 old")]);
    run(&tree, "convert p --out out --check", 1);
    assert!(!tree.path("out").exists());
    run(&tree, "convert p --out out", 0);
    assert_eq!(run(&tree, "convert p --out out --check", 0).stdout, "");
    tree.write("p/msg/T.msg", "int8 new");
    assert_has(
        run(&tree, "convert p --out out --check", 1).stdout,
        &["-      int8 old;\n+      int8 new;"],
    );
    assert_has(tree.read("out/p/msg/T.idl"), &["old"]);
}

#[test]
fn bad_input_is_1_and_bad_usage_is_2() {
    let tree = Tree::new(&[("p/msg/T.msg", "oops"), ("q/msg/T.msg", "")]);
    let ran = run(&tree, "convert p --out out", 1);
    assert_has(&ran.stderr, &["T.msg:1:1", "stopped by 1 error"]);
    assert!(ran.stdout.is_empty() && !ran.stderr.contains('\u{1b}'));
    run(&tree, "convert absent --out out", 1);
    for usage in [
        "",
        "convert",
        "convert q",
        "convert q --check",
        "check q --units x",
        "check q --exclude [",
        "check q --package Q",
        "check . --package one",
        "migrate q",
    ] {
        assert!(!run(&tree, usage, 2).stderr.is_empty());
    }
}

#[test]
fn tangle_prints_the_blocks() {
    let tree = Tree::new(&[("T.msg.md", PAGE), ("Empty.msg.md", "")]);
    assert_eq!(run(&tree, "tangle T.msg.md", 0).stdout, "int8 a # Level [0-9]\n");
    assert_eq!(
        run(&tree, "tangle T.msg.md --prose", 0).stdout,
        "# About it.\n\nint8 a # Level [0-9]\n"
    );
    assert_has(run(&tree, "tangle Empty.msg.md", 1).stderr, &["no `msg` code block"]);
}

#[test]
fn check_fails_on_a_warning_if_asked_and_never_on_a_note() {
    let tree =
        Tree::new(&[("p/msg/Noted.msg", "int8 a # [kg-m]"), ("p/msg/Warned.msg", "float32 a inf")]);
    assert_has(run(&tree, "check p", 0).stderr, &["warning: ", "note: "]);
    run(&tree, "check p --deny-warnings", 1);
    run(&tree, "check p/msg/Noted.msg --deny-warnings", 0);
    assert_eq!(tree.files(".").len(), 2);
}

#[test]
fn migrate_tells_what_it_wrote_and_does_not_write_twice() {
    let tree = Tree::new(&[("p/msg/A.msg", "# About it.\n\nint8 a"), ("p/msg/B.msg", "")]);
    assert_has(run(&tree, "migrate p --out new", 0).stdout, &["2 pages", "1 with prose"]);
    assert_eq!(tree.files("new"), ["p/msg/A.msg.md", "p/msg/B.msg.md"]);
    assert_has(run(&tree, "migrate p --out new", 1).stderr, &["exists already"]);
}

#[test]
fn the_commands_in_the_manual_succeed() {
    for page in ["README.md", "docs/cli.md", "docs/site.md"] {
        let tree = Tree::new(&[]);
        for file in tree.files(repository().join("demo_package")) {
            let bytes = fs::read(repository().join("demo_package").join(&file)).unwrap();
            tree.write(format!("demo_package/{file}"), bytes);
        }
        let lines = blocks(page, "sh").concat();
        let lines: Vec<&str> =
            lines.lines().filter_map(|line| line.strip_prefix("msg2idl ")).collect();
        assert!(!lines.is_empty());
        for line in lines {
            let said = run(&tree, line.split('#').next().unwrap(), 0).stderr;
            assert!(
                said.is_empty() || said.ends_with("0 removed, 0 unchecked\n"),
                "{line}: {said}"
            );
            assert!(said.lines().count() <= 1, "{line}: {said}");
        }
    }
}

#[test]
fn check_takes_whatever_a_hook_passes() {
    let tree = Tree::new(&[
        (
            "package.xml",
            "<package><name>p</name><export><msg2idl><exclude>old</exclude></msg2idl></export></package>",
        ),
        ("README.md", PAGE),
        ("msg/README.md", PAGE),
        ("msg/A.msg", ""),
        ("msg/Meant.md", PAGE),
        ("old/B.msg", "?"),
        ("dds/lower.idl", "?"),
    ]);
    assert_eq!(
        run(&tree, "check README.md package.xml msg/README.md old/B.msg dds/lower.idl", 0).stderr,
        ""
    );
    assert_has(run(&tree, "check msg/A.msg msg/Meant.md", 0).stderr, &["Meant.msg.md"]);
    tree.write("msg/A.msg", "?");
    assert_has(run(&tree, "check README.md msg/A.msg", 1).stderr, &["msg/A.msg:1:1"]);
    assert_has(run(&tree, "check msg", 1).stderr, &["--> msg/A.msg:1:1"]);
    run(&tree, "check absent.md", 1);
    run(&tree, "convert README.md", 1);
}

#[test]
fn migrate_in_place_says_what_is_left_to_do() {
    let tree = Tree::new(&[
        ("p/package.xml", "<package><name>p</name></package>"),
        ("p/CMakeLists.txt", "rosidl_generate_interfaces(p msg/A.msg)"),
        ("p/msg/A.msg", "# About it.\n\nint8 a\n# Lost words\n"),
    ]);
    let ran = run(&tree, "migrate p --in-place", 0);
    assert_has(
        ran.stdout,
        &[
            "1 page in place",
            "CMakeLists.txt",
            "`msg2idl_generate_interfaces`",
            blocks("docs/colcon.md", "cmake")[0]
                .lines()
                .find(|line| line.contains("msg2idl cmake"))
                .unwrap(),
        ],
    );
    assert_has(ran.stderr, &["note: ", "A.msg:4:1"]);
    assert_has(run(&tree, "tangle p/msg/A.msg.md", 0).stdout, &["# About it."]);
    assert!(!run(&tree, "convert p/msg/A.msg.md --no-prose", 0).stdout.contains("About it."));
    run(&tree, "migrate p --in-place --out x", 2);
}

#[test]
fn hash_prints_every_type_of_the_package_and_convert_writes_rust() {
    let tree = Tree::new(&[("p/srv/S.srv", "std_msgs/Header h\n---")]);
    let printed = run(&tree, "hash p", 0).stdout;
    let names: Vec<&str> =
        printed.lines().map(|line| line.split_once("\tRIHS01_").unwrap().0).collect();
    assert_eq!(names, ["p/srv/S", "p/srv/S_Event", "p/srv/S_Request", "p/srv/S_Response"]);
    run(&tree, "convert p --out out --rust --serde --extern std_msgs=::base::std_msgs", 0);
    assert_has(
        tree.read("out/msg2idl.types.rs"),
        &["::base::std_msgs::msg::Header", "serde_for!", &printed[8..79]],
    );
    tree.write("q/srv/S.srv", "absent/T t\n---");
    let ran = run(&tree, "hash q", 1);
    assert!(ran.stdout.starts_with("q/srv/S_Response\t") && ran.stdout.lines().count() == 1);
    assert_has(ran.stderr, &["S.srv:1:1", "`absent` was not found"]);
    for usage in [
        "convert p/srv/S.srv --rust",
        "convert p --out out --serde",
        "convert p --out out --rust --extern x",
    ] {
        run(&tree, usage, 2);
    }
}
