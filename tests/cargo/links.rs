//! Types that come from other crates.

use pretty_assertions::assert_eq;

use crate::Crate;
use crate::support::{Ran, Tree, assert_has, manifest};

#[test]
fn a_crate_sees_the_types_of_the_crates_below_it() {
    let page = |field: &str| format!("# Stamp\n\nA time.\n\n```msg\n{field}\n```\n");
    let tree = Tree::new(&[
        ("base/package.xml", &manifest("base_msgs")),
        ("base/time/Stamp.msg.md", &page("int8 old")),
        ("mid/msg/Pose.msg", "base_msgs/Stamp stamp"),
        ("top/msg/Path.msg", "mid/Pose[] poses\nbase_msgs/Stamp stamp"),
    ]);
    let on = |name| format!("[dependencies]\n{name} = {{ path = \"../{name}\" }}");
    let base = Crate::new(&tree, "base", ".prose(true).source(\"time\")", "links = \"base-msgs\"");
    Crate::new(&tree, "mid", "", &format!("links = \"mid\"\n{}", on("base")));
    let top = Crate::new(&tree, "top", ".with_dependencies(true)", &on("mid"));

    let out = top.build().out_dir;
    assert_eq!(
        tree.files(&out),
        [
            "base_msgs/msg/Stamp.idl",
            "base_msgs/msg/Stamp.msg",
            "mid/msg/Pose.idl",
            "top.rs",
            "top/msg/Path.idl"
        ]
    );
    let stamp = || tree.read(out.join("base_msgs/msg/Stamp.idl"));
    // The type is read with the settings of its own crate.
    assert_has(stamp(), &["A time.", "int8 old;"]);
    assert!(!top.build().ran_script);

    base.write("time/Stamp.msg.md", &page("int8 new"));
    top.build();
    assert_has(stamp(), &["int8 new;"]);
}

#[test]
fn the_metadata_of_format_1_is_read() {
    let tree = Tree::new(&[
        ("a;b%/time/Stamp.msg.md", "# Stamp\n\nA time.\n\n```msg\nother/Tick tick\n```\n"),
        ("a;b%/time/Draft.msg", "not a definition"),
        ("more/other/msg/Tick.msg", "int8 count"),
        ("newer/msg/Pose.msg", "old_msgs/Stamp stamp"),
    ]);
    let root = tree.path("").display().to_string();
    let settings = "units=strict;prose=true;exclude=time/Draft.msg;source=time;";
    let lines = [
        format!("cargo:msg2idl_0123456789abcdef=root={root}/a%3Bb%25;package=old_msgs;{settings}"),
        format!("cargo:msg2idl_fedcba9876543210=include={root}/more;"),
    ];
    let script = format!("fn main() {{ println!({:?}); }}", lines.join("\n"));
    Crate::with(&tree, "older", &script, "links = \"older\"");
    let on_older = "[dependencies.older]\npath = \"../older\"";
    let out = Crate::new(&tree, "newer", ".with_dependencies(true)", on_older).build().out_dir;
    assert_has(tree.read(out.join("old_msgs/msg/Stamp.idl")), &["A time."]);
    assert_has(tree.read(out.join("other/msg/Tick.idl")), &["int8 count;"]);
}

#[test]
fn only_an_ordinary_dependency_passes_its_types_on() {
    let tree = Tree::new(&[("giver/msg/T.msg", ""), ("taker/msg/U.msg", "giver/T t")]);
    Crate::new(&tree, "giver", "", "links = \"giver\"");
    for table in ["build-dependencies", "dev-dependencies"] {
        let dependency = format!("[{table}.giver]\npath = \"../giver\"");
        let taker = Crate::new(&tree, "taker", ".with_dependencies(true)", &dependency);
        assert_has(
            Ran::of(&mut taker.cargo("build")).exits(101).stderr,
            &["`giver` was not found"],
        );
    }
}

#[test]
fn a_package_comes_from_the_first_place_that_has_it() {
    let tree = Tree::new(&[
        ("seeker/msg/T.msg", "offered/B b"),
        ("in_run/offered/msg/B.msg", "int8 in_run"),
        ("included/offered/msg/B.msg", "int8 included"),
        ("offered/msg/B.msg", "int8 linked"),
        ("prefix/share/offered/msg/B.msg", "int8 installed"),
    ]);
    Crate::new(&tree, "offered", "", "links = \"offered\"");
    let linked = "[dependencies.offered]\npath = \"../offered\"";
    let include = ".include(\"../included\")";
    let run = format!("{include}.package_dir(\".\").package_dir(\"../in_run\")");
    for (calls, manifest, winner) in [
        (&*run, linked, "in_run"),
        (include, linked, "included"),
        ("", linked, "linked"),
        ("", "", "installed"),
    ] {
        let calls = format!("{calls}.with_dependencies(true)");
        let seeker = Crate::new(&tree, "seeker", &calls, manifest);
        let out = seeker.build_with(&[("AMENT_PREFIX_PATH", &tree.path("prefix"))]).out_dir;
        assert_has(tree.read(out.join("offered/msg/B.idl")), &[&format!("int8 {winner};")]);
    }
}
