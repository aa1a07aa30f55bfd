//! Finding, naming and decoding sources.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, manifest};
use crate::{build, build_of, errors, names, warnings};

const PAGE: &str = "# T\n\n```msg\nint8 a\n```\n";

#[test]
fn sources_are_found_in_subfolders_and_the_rest_is_ignored() {
    let tree = Tree::new(&[
        ("rover/msg/v2/wheel_state.msg.md", PAGE),
        ("rover/msg/Arm.msg", ""),
        ("rover/msg/Raw.idl", "module rover {};\r\n"),
        ("rover/srv/Go.srv.rst", ".. code:: srv\n\n   ---\n"),
        ("rover/action/Dock.action", "---\n---"),
        ("rover/msg/README.md", PAGE),
        ("rover/msg/.#Arm.msg", "?"),
        ("rover/msg/Arm.msg~", "?"),
        ("rover/msg/Arm.msg.orig", "?"),
        ("rover/msg/.cache/Old.msg", "?"),
    ]);
    let output = build(&tree).try_generate().unwrap();
    assert!(output.warnings.is_empty());
    assert_eq!(
        names(&output),
        [
            "rover/msg/Arm",
            "rover/msg/Raw",
            "rover/msg/WheelState",
            "rover/srv/Go",
            "rover/action/Dock"
        ]
    );
    assert_eq!(
        tree.files("out/rover"),
        [
            "action/Dock.idl",
            "msg/Arm.idl",
            "msg/Raw.idl",
            "msg/WheelState.idl",
            "msg/WheelState.msg",
            "srv/Go.idl",
            "srv/Go.srv"
        ]
    );
    assert_eq!(tree.read("out/rover/msg/Raw.idl"), "module rover {};\r\n");
    assert_eq!(tree.read("out/rover/msg/WheelState.msg"), "int8 a\n");
    let wheel = &output.interfaces[2];
    assert_eq!(wheel.source, tree.path("rover/msg/v2/wheel_state.msg.md"));
    assert_eq!(tree.read(&wheel.idl_path), wheel.idl);
    assert_has(&wheel.idl, &["// from rover/msg/v2/wheel_state.msg.md;"]);
}

#[test]
fn the_package_name_has_four_sources() {
    let tree = Tree::new(&[("my-folder/msg/T.msg", "")]);
    let mut build = build_of(&tree, "my-folder");
    let package = |build: &msg2idl::Build| build.check().unwrap().interfaces.remove(0).package;
    assert_eq!(package(&build), "my_folder");
    tree.write("my-folder/Cargo.toml", "[package]\nname = \"my-crate\"\n");
    assert_eq!(package(&build), "my_crate");
    tree.write(
        "my-folder/package.xml",
        "<package><!-- <name>no</name> --><name> xml </name></package>",
    );
    assert_eq!(package(&build), "xml");
    assert_eq!(package(build.package("given")), "given");
}

#[test]
fn a_bad_package_xml_has_a_position() {
    let tree = Tree::new(&[
        ("rover/msg/T.msg", ""),
        ("rover/package.xml", "<package>\n <name>Bad</name>\n</package>"),
    ]);
    assert_has(errors(&build(&tree)), &["package.xml:2:2", "write `bad`"]);
    tree.write("rover/package.xml", "<package>\n<name>x</nome>");
    assert_has(errors(&build(&tree)), &["package.xml:2:8"]);
}

#[test]
fn a_folder_of_packages_is_searched_to_any_depth() {
    let tree = Tree::new(&[
        ("ws/src/group/one/msg/T.msg", ""),
        ("ws/src/folder/package.xml", &manifest("two")),
        ("ws/src/folder/srv/T.srv", "---"),
        ("ws/src/node/package.xml", &manifest("node")),
        ("ws/.git/x/msg/T.msg", "?"),
    ]);
    for marker in ["COLCON_IGNORE", "AMENT_IGNORE", "CATKIN_IGNORE", "CACHEDIR.TAG"] {
        tree.write(format!("ws/in_{marker}/{marker}"), "");
        tree.write(format!("ws/in_{marker}/x/msg/T.msg"), "?");
    }
    let mut found = names(&build_of(&tree, "ws").try_generate().unwrap());
    found.sort();
    assert_eq!(found, ["one/msg/T", "two/srv/T"]);
    tree.write("ws/copy/one/msg/U.msg", "");
    assert_has(errors(&build_of(&tree, "ws")), &["`one` is both here and in"]);
}

#[test]
fn two_sources_for_one_type_are_an_error_unless_one_is_the_tangled_text() {
    let tree = Tree::new(&[("rover/msg/T.msg.md", PAGE), ("rover/msg/T.msg", "int8 a\r\n")]);
    assert_eq!(names(&build(&tree).try_generate().unwrap()), ["rover/msg/T"]);
    tree.write("rover/msg/T.msg", "int8 b\n");
    assert_has(errors(&build(&tree)), &["T.msg:1:1", "T.msg.md"]);
    tree.remove("rover/msg/T.msg");
    tree.write("rover/msg/old/t.msg", "int8 a\n");
    assert_has(errors(&build(&tree)), &["msg/old/t.msg", "msg/T.msg.md"]);
}

#[test]
fn a_file_that_looks_meant_gets_a_warning() {
    for (file, proper) in [
        ("T.srv", "srv/T.srv"),
        ("T.MSG", "msg/T.msg"),
        ("T.md", "msg/T.msg.md"),
        ("T.msg.txt", "msg/T.msg"),
    ] {
        let tree = Tree::new(&[("rover/msg/Ok.msg", ""), (&format!("rover/msg/{file}"), PAGE)]);
        assert_has(warnings(&build(&tree)), &[file, &format!("rename it to `{proper}`")]);
    }
}

#[test]
fn finding_nothing_is_an_error_that_says_where_it_looked() {
    let tree = Tree::new(&[("rover/msgs/T.msg", "")]);
    assert_has(errors(&build(&tree)), &["`msg/`, `srv/` and `action/`", "rover"]);
    assert_has(errors(&build_of(&tree, "absent")), &["cannot open", "absent"]);
}

#[test]
fn excludes_match_names_paths_and_folders() {
    let tree = Tree::new(&[
        ("rover/msg/Kept.msg", ""),
        ("rover/msg/a/TryOld.msg", "?"),
        ("rover/msg/drafts/deep/T.msg", "?"),
        ("rover/srv/Go.srv", "?"),
    ]);
    let mut build = build(&tree);
    build.exclude("*Old.msg").exclude("msg/drafts/").exclude("srv/*.srv");
    assert_eq!(names(&build.try_generate().unwrap()), ["rover/msg/Kept"]);
    tree.write("rover/msg/Kept.msg", "TryOld x");
    assert_has(warnings(&build), &["`rover/TryOld` is excluded"]);
    assert!(build.exclude("[").try_generate().unwrap_err().is_usage());
}

#[test]
fn every_encoding_gives_the_same_idl() {
    let text = "# Température 🌡\nint8 a\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let tree = Tree::new(&[("rover/msg/T.msg", text)]);
    let expected = build(&tree).try_generate().unwrap().interfaces.remove(0).idl;
    let variants: [Vec<u8>; 5] = [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for bytes in variants {
        tree.write("rover/msg/T.msg", bytes);
        assert_eq!(warnings(&build(&tree)), "");
        assert_eq!(tree.read("out/rover/msg/T.idl"), expected);
    }
}

#[test]
fn other_bytes_are_windows_1252_and_a_binary_file_is_refused() {
    let tree = Tree::new(&[]);
    tree.write("rover/msg/T.msg", b"int8 a\r\nint8 b # \x80 in \xb0C, \xc3\xa9");
    assert_has(warnings(&build(&tree)), &["T.msg:2:10", "Windows-1252"]);
    assert_has(tree.read("out/rover/msg/T.idl"), &["€ in °C, é"]);
    tree.write("rover/msg/T.msg", b"i\0n\0t\0");
    assert_has(errors(&build(&tree)), &["binary file"]);
    tree.write("rover/msg/T.msg", b"\xff\xfei\0n");
    assert_has(errors(&build(&tree)), &["UTF-16", "damaged"]);
}

#[test]
fn references_within_a_package_are_checked() {
    let tree =
        Tree::new(&[("rover/msg/Wheel.msg", "Rwa a\nHeader h\nRaw r"), ("rover/msg/Raw.idl", "")]);
    let said = errors(&build(&tree));
    assert_has(&said, &["did you mean `Raw`?", "`std_msgs/Header`"]);
    assert_eq!(said.matches("error: ").count(), 2);
    tree.write("rover/msg/Wheel.msg", "Axle[] axles");
    tree.write("rover/msg/Axle.msg", "Wheel[2] wheels");
    assert_has(errors(&build(&tree)), &["rover/Wheel -> rover/Axle -> rover/Wheel"]);
}

#[test]
fn one_file_is_converted_with_its_package_in_view() {
    let tree = Tree::new(&[
        ("rover/msg/A.msg", "B b"),
        ("rover/msg/B.msg", ""),
        ("rover/msg/Bad.msg", "?"),
    ]);
    assert_eq!(names(&build_of(&tree, "rover/msg/A.msg").try_generate().unwrap()), ["rover/msg/A"]);
    build_of(&tree, "rover/msg/B.msg").try_generate().unwrap();
    assert_eq!(tree.files("out"), ["rover/msg/A.idl", "rover/msg/B.idl"]);
}

#[test]
fn a_code_page_that_is_not_western_is_named_and_is_an_error_in_a_value() {
    let tree = Tree::new(&[]);
    // "Speed" in GBK and in Windows-1251, and "sensor" in Shift-JIS.
    for word in
        [&b"\xcb\xd9\xb6\xc8"[..], b"\xf1\xea\xee\xf0\xee\xf1\xf2\xfc", b"\x83\x5a\x83\x93\x83\x54"]
    {
        tree.write("rover/msg/T.msg", [b"string s ok # ", word].concat());
        assert_has(warnings(&build(&tree)), &["T.msg:1:15", "GBK or Shift-JIS"]);
        tree.write("rover/msg/T.msg", [b"string s \"", word, b"\""].concat());
        assert_has(errors(&build(&tree)), &["error: this value", "T.msg:1:10"]);
    }
    tree.write(
        "rover/msg/T.msg",
        b"string s \"Gr\xf6\xdfe \x93\xe9\xe9\x94 \xb1\xbd\xb0\" # \x97\x97\x97\x97",
    );
    assert_has(warnings(&build(&tree)), &["Windows-1252"]);
}
