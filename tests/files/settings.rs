//! Settings in package.xml, and the names of warnings.

use msg2idl::{Build, Units};
use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has};
use crate::{build, build_of, errors, names, warnings};

const PAGE: &str = "# T\n\nAbout it.\n\n```msg\nint8 a # [0-9]\n```\n";

fn stating(name: &str, settings: &str) -> String {
    format!("<package><name>{name}</name>\n<export>{settings}</export></package>")
}

#[test]
fn a_package_states_its_settings_once_and_a_method_overrides_them() {
    let settings = "<msg2idl prose='true' units='rosidl'/>";
    let tree = Tree::new(&[
        ("rover/package.xml", &stating("rover", settings)),
        ("rover/msg/T.msg.md", PAGE),
        ("user/msg/U.msg", "rover/T t"),
    ]);
    let has = |build: &Build| {
        let idl = build.check().unwrap().interfaces.pop().unwrap().idl;
        [idl.contains("About it."), idl.contains("@unit")]
    };
    assert_eq!(has(&build(&tree)), [true, true]);
    assert_eq!(has(&build_of(&tree, "rover/msg/T.msg.md")), [true, true]);
    assert_eq!(
        has(build_of(&tree, "user").include(tree.root()).with_dependencies(true)),
        [true, true]
    );
    assert_eq!(has(build(&tree).prose(false)), [false, true]);
    assert_eq!(has(build(&tree).units(Units::Strict)), [true, false]);
    assert_has(
        Build::standalone().tangle(tree.path("rover/msg/T.msg.md")).unwrap().text,
        &["# About it."],
    );
}

#[test]
fn the_lists_of_package_xml_and_of_the_methods_add_up() {
    let settings = "<msg2idl><source>a/*.msg</source><exclude>Old.msg</exclude><allow>not-finite</allow></msg2idl>";
    let tree = Tree::new(&[
        ("rover/package.xml", &stating("rover", settings)),
        ("rover/a/A.msg", "float32 x inf"),
        ("rover/a/Old.msg", "?"),
        ("rover/b/deep/B.srv", "bool delete\n---"),
        ("rover/b/Older.msg", "?"),
    ]);
    let output = build(&tree)
        .source("b")
        .exclude("b/Older.msg")
        .allow("reserved-name")
        .try_generate()
        .unwrap();
    assert_eq!(msg2idl::render(&output.warnings, false), "");
    assert_eq!(names(&output), ["rover/msg/A", "rover/srv/B"]);
}

#[test]
fn a_package_allows_its_own_warnings_and_no_error() {
    let allowing =
        stating("a", "<msg2idl><allow>not-finite</allow><allow>absent-type</allow></msg2idl>");
    let tree = Tree::new(&[
        ("ws/a/package.xml", &allowing),
        ("ws/a/msg/A.msg", "float32 x inf\nb/Nope n"),
        ("ws/b/msg/B.msg", "float32 x inf"),
    ]);
    let said = warnings(&build_of(&tree, "ws"));
    assert!(said.contains("B.msg") && !said.contains("A.msg"), "{said}");
    assert_has(errors(build_of(&tree, "ws").with_dependencies(true)), &["has no message `Nope`"]);
}

#[test]
fn a_package_allows_nothing_in_a_package_beside_it_or_within_it() {
    let allowing = "<msg2idl><allow>reserved-name</allow><allow>skipped-file</allow></msg2idl>";
    let tree = Tree::new(&[
        ("a/package.xml", &stating("a", allowing)),
        ("a/msg/Own.msg", "bool delete"),
        ("a/msg/Own.srv", "---"),
        ("a/msg/inner/package.xml", &stating("inner", "")),
        ("a/msg/inner/msg/Inner.msg", "bool delete"),
        ("a/msg/inner/msg/Inner.srv", "---"),
        ("b/msg/Beside.msg", "bool delete"),
        ("b/msg/Beside.srv", "---"),
    ]);
    for (first, second) in [("a", "a/../b"), ("b/../a", "b")] {
        let said = warnings(build_of(&tree, first).package_dir(tree.path(second)));
        assert_has(&said, &["Inner.msg:1:6", "Inner.srv", "Beside.msg:1:6", "Beside.srv"]);
        assert!(!said.contains("Own."), "{said}");
    }
}

#[test]
fn a_setting_that_would_have_no_effect_gets_a_warning() {
    for (settings, words) in [
        ("<msg2idl porse='true'/>", ["package.xml:2:18", "did you mean `prose`?"]),
        ("<msg2idl prose='yes'/>", ["`yes`", "`true`, `false`"]),
        ("<msg2idl units='si'/>", ["`si`", "`strict`, `rosidl`"]),
        ("<msg2idl><sources>x</sources></msg2idl>", ["package.xml:2:18", "did you mean `source`?"]),
        (
            "<msg2idl><allow>reserved_names</allow></msg2idl>",
            ["[unknown-setting]", "did you mean `reserved-name`?"],
        ),
        (
            "<msg2idl><source>gen/*</source></msg2idl>",
            ["package.xml:2:18", "`gen/*` matches nothing"],
        ),
        (
            "<msg2idl><exclude>msg/x</exclude></msg2idl>",
            ["[unmatched-pattern]", "`msg/x` matches nothing"],
        ),
        ("</export><msg2idl prose='true'/><export>", ["package.xml:2:18", "belong in `<export>`"]),
    ] {
        let tree = Tree::new(&[
            ("rover/package.xml", &stating("rover", settings)),
            ("rover/msg/T.msg", ""),
        ]);
        assert_has(warnings(&build(&tree)), &words);
    }
    let tree = Tree::new(&[
        ("rover/package.xml", &stating("rover", "<msg2idl prose=true/>")),
        ("rover/msg/T.msg", ""),
    ]);
    assert_has(warnings(build(&tree).package("given")), &["the XML is malformed"]);
    tree.write("rover/package.xml", stating("rover", "<msg2idl><source>[</source></msg2idl>"));
    assert!(!build(&tree).check().unwrap_err().is_usage());
}

#[test]
fn a_pattern_of_the_run_need_match_in_only_one_package() {
    let tree =
        Tree::new(&[("ws/a/msg/A.msg", ""), ("ws/a/msg/Old.msg", "?"), ("ws/b/msg/B.msg", "")]);
    assert_eq!(warnings(build_of(&tree, "ws").exclude("Old.msg")), "");
    assert_has(
        warnings(build_of(&tree, "ws").exclude("Old.msg").exclude("Older.msg")),
        &["`Older.msg` matches nothing"],
    );
}

#[test]
fn a_note_is_silenced_by_its_name() {
    let tree = Tree::new(&[("rover/msg/T.msg", "int8 a\n# Lost words\n")]);
    assert_eq!(build(&tree).check().unwrap().notes[0].name(), Some("dropped-comment"));
    let checked = build(&tree).allow("dropped-comment").check().unwrap();
    assert!(checked.notes.is_empty() && checked.warnings.is_empty());
    tree.write(
        "rover/package.xml",
        stating("rover", "<msg2idl><allow>dropped-comment</allow></msg2idl>"),
    );
    assert!(build(&tree).check().unwrap().notes.is_empty());
}
