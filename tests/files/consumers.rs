//! The bundle, and plain packages.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, body};
use crate::{build, build_of, errors, warnings};

#[test]
fn the_bundle_opens_each_module_once_and_has_each_type_after_those_that_it_holds() {
    let tree = Tree::new(&[
        ("ws/a/msg/A.msg", "bool ON=true\nZ z\nb/B[] type # Kinds [m]\n@key int8 map 3"),
        ("ws/a/msg/Z.msg", "string S=\"q\\\"\""),
        ("ws/a/srv/S.srv", "A a\n---"),
        ("ws/b/msg/B.msg", "std_msgs/Header header"),
    ]);
    assert_eq!(warnings(build_of(&tree, "ws").bundle(true)), "");
    let bundle = tree.read("out/msg2idl.bundle.idl");
    let mut opened = Vec::new();
    for line in bundle.lines() {
        opened.extend(line.strip_prefix("module ").or(line.trim().strip_prefix("struct ")));
    }
    assert_eq!(
        opened.concat().replace(" {", " "),
        "builtin_interfaces Time_ std_msgs Header_ b B_ a Z_ A_ S_Request_ S_Response_ "
    );
    assert_has(
        &bundle,
        &[
            "// const boolean ON = TRUE;",
            "const string S = \"q\\\"\";",
            "// unit: m\n        sequence<::b::msg::dds_::B_> type_;",
            "// default: 3\n        @key int8 _map;",
        ],
    );
    assert!(!bundle.contains('#'));
    assert_has(tree.read("out/a/msg/A.idl"), &["struct A {"]);
    build_of(&tree, "ws").try_generate().unwrap();
    assert!(!tree.path("out/msg2idl.bundle.idl").exists());
}

#[test]
fn what_the_bundle_cannot_hold_is_said() {
    let tree = Tree::new(&[
        ("ws/a/msg/A.msg", "map/B b\nwstring w"),
        ("ws/a/msg/C.msg", ""),
        ("ws/map/msg/B.msg", "a/C c"),
    ]);
    let said = warnings(build_of(&tree, "ws").bundle(true));
    assert_has(said, &["A.msg:2:9", "`map` is a keyword", "need each other's types"]);
    tree.write("ws/a/msg/D.idl", "enum D { ONE };");
    assert_has(errors(build_of(&tree, "ws").bundle(true)), &["D.idl:1:1", "part of the bundle"]);
}

#[test]
fn a_plain_package_has_the_types_of_its_original() {
    let idl = r#"module rover { module msg {
        module Tag_Constants { const string NAME = "a#b"; };
        @verbatim (language="comment", text="A mark.") struct Tag {
            @unit (value="m") @default (value="(1.0, 2.5)") double at[2];
            sequence<string<4>, 2> names;
        }; }; };"#;
    let tree = Tree::new(&[
        (
            "rover/msg/sub/wheel.msg.md",
            "```msg\nstd_msgs/msg/Header header\n@optional Tag tag\n```\n",
        ),
        ("rover/msg/Tag.idl", idl),
        ("rover/srv/Stop.srv", "--- # Now\n"),
    ]);
    assert_eq!(warnings(build(&tree).plain_packages(true)), "");
    assert_eq!(
        tree.files("out/msg2idl.plain/rover"),
        ["msg/Tag.msg", "msg/Wheel.msg", "package.xml", "srv/Stop.srv"]
    );
    assert_has(tree.read("out/msg2idl.plain/rover/package.xml"), &["<depend>std_msgs</depend>"]);
    let mut plain = build_of(&tree, "out/msg2idl.plain");
    assert_eq!(plain.hash().unwrap().types, build(&tree).hash().unwrap().types);
    let tag = plain.out_dir(tree.path("again")).check().unwrap().interfaces.remove(0).idl;
    assert_has(body(&tag), &["\"a#b\"", "A mark.", "(1.0, 2.5)", "@unit (value=\"m\")"]);

    tree.write("rover/msg/Tag.idl", "module rover { module msg { struct Tag { wchar c; }; }; };");
    assert_has(warnings(build(&tree).plain_packages(true)), &["[not-in-plain-package]", "`wchar`"]);
    assert!(!tree.path("out/msg2idl.plain/rover/msg/Tag.msg").exists());
}

#[test]
fn the_marker_for_colcon_is_a_folder_unless_the_user_wrote_a_file() {
    let tree = Tree::new(&[("rover/msg/T.msg", ""), ("own/msg2idl.plain/COLCON_IGNORE", "mine")]);
    build(&tree).plain_packages(true).try_generate().unwrap();
    assert!(tree.path("out/msg2idl.plain/COLCON_IGNORE").is_dir());
    build(&tree).plain_packages(true).out_dir(tree.path("own")).try_generate().unwrap();
    assert_eq!(tree.read("own/msg2idl.plain/COLCON_IGNORE"), "mine");
}
