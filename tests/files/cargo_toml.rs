//! Settings in Cargo.toml.

use msg2idl::Build;
use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, blocks, manifest};
use crate::{build, build_of, errors, names, warnings};

const PAGE: &str = "# T\n\nAbout it.\n\n```msg\nint8 a\n```\n";

fn stating(settings: &str) -> String {
    format!("[package]\nname = \"the-crate\"\n[package.metadata.msg2idl]\n{settings}\n")
}

#[test]
fn every_setting_of_the_manual_takes_effect() {
    let settings = blocks("docs/settings.md", "toml").remove(0);
    let tree = Tree::new(&[
        ("rover/Cargo.toml", &settings),
        ("rover/msg/T.msg.md", PAGE),
        ("rover/msg/drafts/Bad.msg", "?"),
        ("rover/gen2/G.msg", "bool delete # [0-1]"),
        ("rover/ros_deps/geometry_msgs/msg/Twist.msg", "Vector3 linear"),
        ("rover/ros_deps/geometry_msgs/msg/Vector3.msg", ""),
        ("rover/ros_deps/geometry_msgs/msg/Unused.msg", ""),
    ]);
    for path in ["rover", "."] {
        let output = build_of(&tree, path).check().unwrap();
        assert!(output.warnings.is_empty() && output.notes.is_empty(), "{output:?}");
        let own = ["rover_msgs/msg/G", "rover_msgs/msg/T"];
        assert_eq!(
            names(&output),
            [own, ["geometry_msgs/msg/Twist", "geometry_msgs/msg/Vector3"]].concat()
        );
        assert_has(&output.interfaces[0].idl, &["@unit (value=\"0-1\")"]);
        assert_has(&output.interfaces[1].idl, &["About it."]);
    }
    assert_eq!(names(&build_of(&tree, "rover/gen2/G.msg").check().unwrap()), ["rover_msgs/msg/G"]);
    let tangled = Build::standalone().tangle(tree.path("rover/msg/T.msg.md")).unwrap();
    assert_has(tangled.text, &["# About it."]);
    assert!(!build(&tree).prose(false).check().unwrap().interfaces[1].idl.contains("About"));
}

#[test]
fn a_crate_on_the_search_path_keeps_its_name_its_prose_and_its_includes() {
    let tree = Tree::new(&[
        ("rover/msg/U.msg", "base/T t"),
        (
            "crates/x/Cargo.toml",
            &stating("package = 'base'\nprose = true\ninclude = ['../../far']"),
        ),
        ("crates/x/msg/T.msg.md", &PAGE.replace("int8", "deep/D")),
        ("far/deep/msg/D.msg", ""),
    ]);
    let output = build(&tree).include(tree.path("crates")).with_dependencies(true).check().unwrap();
    assert_eq!(names(&output), ["rover/msg/U", "base/msg/T", "deep/msg/D"]);
    assert_has(&output.interfaces[1].idl, &["About it."]);
}

#[test]
fn a_crate_without_sources_converts_what_it_names_and_not_its_include_folder() {
    let tree = Tree::new(&[
        ("rover/Cargo.toml", &stating("include = ['deps']\ninterface = ['base/A']")),
        ("rover/deps/base/msg/A.msg", "int8 stated"),
        ("rover/deps/base/msg/B.msg", ""),
        ("given/base/msg/A.msg", "int8 given"),
    ]);
    assert_eq!(names(&build(&tree).check().unwrap()), ["base/msg/A"]);
    let output = build(&tree).include(tree.path("given")).check().unwrap();
    assert_has(&output.interfaces[0].idl, &["int8 given;"]);
}

#[test]
fn the_two_files_must_agree() {
    let xml = "<package><name>rover</name><export><msg2idl prose='true'><exclude>Old.msg</exclude></msg2idl></export></package>";
    let tree = Tree::new(&[
        ("rover/package.xml", xml),
        ("rover/msg/T.msg", ""),
        ("rover/msg/Old.msg", "?"),
    ]);
    for line in ["prose = false", "exclude = ['T.msg']", "package = 'other'"] {
        tree.write("rover/Cargo.toml", stating(line));
        assert_has(errors(&build(&tree)), &["Cargo.toml:4:1", "another value"]);
    }
    tree.write(
        "rover/Cargo.toml",
        stating("prose = true\nexclude = ['Old.msg']\nunits = 'rosidl'"),
    );
    assert_eq!(warnings(&build(&tree)), "");
}

#[test]
fn a_mistake_gets_a_warning_and_stops_nothing() {
    for (line, words) in [
        ("porse = true", ["Cargo.toml:4:1", "did you mean `prose`?"]),
        ("prose = 'true'", ["Cargo.toml:4:9", "without quotes"]),
        ("units = 'si'", ["Cargo.toml:4:9", "`strict`, `rosidl`"]),
        ("include = 'deps'", ["Cargo.toml:4:11", "an array of strings"]),
        ("allow = [1]", ["Cargo.toml:4:10", "a string"]),
        ("source = ['none/*']", ["Cargo.toml:4:11", "matches nothing"]),
        ("prose = tru\u{e9}\n[[", ["Cargo.toml:", "cannot be read"]),
        ("\0", ["Cargo.toml", "cannot be read"]),
        ("[workspace.metadata.msg2idl]", ["Cargo.toml:4:1", "they belong in"]),
    ] {
        let tree = Tree::new(&[("rover/Cargo.toml", &stating(line)), ("rover/msg/T.msg", "")]);
        assert_has(warnings(&build(&tree)), &words);
        assert_eq!(tree.path("out/the_crate").exists(), line != "\0");
    }
}

#[test]
fn check_notes_once_that_nothing_says_whether_prose_is_on() {
    let tree = Tree::new(&[
        ("rover/msg/A.msg.md", "# A\n\n```msg\n```\n"),
        ("rover/msg/T.msg.md", PAGE),
        ("rover/msg/U.msg.md", PAGE),
    ]);
    let notes = build(&tree).check().unwrap().notes;
    assert_eq!(notes.len(), 1);
    assert_has(notes[0].to_string(), &["[unset-prose]", "T.msg.md:3:1"]);
    tree.write("rover/Cargo.toml", stating("prose = false"));
    assert!(build(&tree).check().unwrap().notes.is_empty());
}

#[test]
fn migrate_does_not_contradict_cargo_toml() {
    let tree = Tree::new(&[
        ("rover/package.xml", &manifest("rover")),
        ("rover/Cargo.toml", &stating("prose = false")),
        ("rover/msg/T.msg", ""),
    ]);
    assert_has(build(&tree).migrate_in_place().unwrap_err().to_string(), &["Cargo.toml:4:1"]);
    tree.write("rover/Cargo.toml", stating("prose = true"));
    assert_eq!(build(&tree).migrate_in_place().unwrap().pages.len(), 1);
    assert_eq!(tree.read("rover/package.xml"), manifest("rover"));
}
