//! What a migration writes, removes, reports and refuses.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, body, manifest};
use crate::{build, build_of};

#[test]
fn the_notes_on_the_originals_are_passed_on() {
    let tree = Tree::new(&[("rover/msg/T.msg", "int8 a\n# Lost words\n")]);
    assert_has(
        build(&tree).migrate().unwrap().notes[0].to_string(),
        &["T.msg:2:1", "does not reach the IDL"],
    );
}

#[test]
fn text_in_an_unknown_code_page_is_not_written_garbled() {
    let tree = Tree::new(&[]);
    tree.write("rover/msg/T.msg", b"int8 a # \xcb\xd9\xb6\xc8\n");
    assert_has(build(&tree).migrate_in_place().unwrap_err().to_string(), &["GBK"]);
    assert_eq!(tree.files("rover"), ["msg/T.msg"]);
}

#[test]
fn in_place_the_pages_give_the_same_idl_with_no_flag() {
    let tree = Tree::new(&[
        (
            "rover/package.xml",
            "<package><name>rover</name><export><msg2idl><source>gen/*.msg</source></msg2idl></export></package>",
        ),
        ("rover/CMakeLists.txt", "rosidl_generate_interfaces(x msg/A.msg nav/srv/go_home.srv)"),
        ("rover/msg/A.msg", "# About it.\n\nint8 a\n"),
        ("rover/gen/B.msg", ""),
        ("rover/nav/srv/go_home.srv", "---"),
    ]);
    let idl = || {
        let output = build(&tree).check().unwrap();
        assert!(output.warnings.is_empty());
        output.interfaces.iter().map(|one| body(&one.idl).to_owned()).collect::<Vec<_>>()
    };
    let before = idl();
    let migration = build(&tree).migrate_in_place().unwrap();
    assert_eq!(migration.cmake_lists, [tree.path("rover/CMakeLists.txt")]);
    assert!(migration.without_manifest.is_empty());
    assert_eq!(
        tree.files("."),
        ["CMakeLists.txt", "gen/B.msg.md", "msg/A.msg.md", "nav/srv/go_home.srv.md", "package.xml"]
            .map(|file| format!("rover/{file}"))
    );
    assert_eq!(idl(), before);
    assert!(build(&tree).migrate_in_place().unwrap().pages.is_empty());
}

#[test]
fn in_place_only_prose_changes_in_package_xml() {
    let on = "<msg2idl prose=\"true\"/>";
    for (before, after) in [
        (
            "\r\n\t<name>p</name>\r\n",
            format!("\r\n\t<name>p</name>\r\n\t<export>\r\n\t\t{on}\r\n\t</export>\r\n"),
        ),
        (
            "\n  <name>p</name>\n  <export>\n    <a/>\n  </export>\n",
            format!("\n  <name>p</name>\n  <export>\n    <a/>\n    {on}\n  </export>\n"),
        ),
        (
            "<name>p</name><!-- <export/> \u{e9} --><export />",
            format!("<name>p</name><!-- <export/> \u{e9} --><export >{on}</export>"),
        ),
        (
            "<name>p</name><export><msg2idl units='rosidl'/></export>",
            "<name>p</name><export><msg2idl prose=\"true\" units='rosidl'/></export>".into(),
        ),
        (
            "<name>p</name><export><msg2idl prose='false'/></export>",
            "<name>p</name><export><msg2idl prose='true'/></export>".into(),
        ),
    ] {
        let encodings: [fn(&str) -> Vec<u8>; 4] = [
            |text| format!("\u{feff}{text}").into(),
            |text| text.chars().map(|c| c as u8).collect(),
            |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for encode in encodings {
            let xml = |inside: &str| {
                encode(&format!("<?xml\nversion=\"1.0\"?>\n<package>{inside}</package>\n"))
            };
            let tree = Tree::new(&[("rover/msg/T.msg", "")]);
            tree.write("rover/package.xml", xml(before));
            build(&tree).migrate_in_place().unwrap();
            assert_eq!(
                std::fs::read(tree.path("rover/package.xml")).unwrap(),
                xml(&after),
                "{after}"
            );
        }
    }
}

#[test]
fn a_migration_that_was_cut_short_is_finished_and_an_edited_original_is_kept() {
    let original = "# About it.\n\nint8 a # One\n       # and two\n";
    let tree = Tree::new(&[("rover/msg/A.msg", original), ("rover/msg/B.msg", "")]);
    assert_eq!(build(&tree).migrate_in_place().unwrap().without_manifest, [tree.path("rover")]);
    tree.write("rover/msg/A.msg", original);
    tree.write("rover/msg/.msg2idl-1-1.tmp", "half");
    assert_eq!(build(&tree).migrate_in_place().unwrap().pages.len(), 1);
    assert_eq!(tree.files("rover"), ["msg/A.msg.md", "msg/B.msg.md"]);

    tree.write("rover/msg/A.msg", "int8 edited\n");
    assert_has(build(&tree).migrate_in_place().unwrap_err().to_string(), &["A.msg:1:1", "differs"]);
    assert_eq!(tree.read("rover/msg/A.msg"), "int8 edited\n");
}

#[test]
fn in_place_no_excluded_page_is_overwritten() {
    let tree = Tree::new(&[
        ("rover/msg/A.msg", ""),
        ("rover/msg/B.msg", ""),
        ("rover/msg/B.msg.md", "mine"),
    ]);
    assert_has(
        build(&tree).exclude("*.md").migrate_in_place().unwrap_err().to_string(),
        &["exists already"],
    );
    assert_eq!(tree.files("rover"), ["msg/A.msg", "msg/B.msg", "msg/B.msg.md"]);
}

#[test]
fn the_package_is_written_again_whole() {
    let literate = "Text.\r\n```msg\r\n```\r\n";
    let tree = Tree::new(&[
        ("rover/package.xml", &manifest("named")),
        ("rover/msg/sub/A.msg", "int8 a"),
        ("rover/msg/B.msg.md", literate),
        ("rover/msg/Raw.idl", "raw"),
        ("rover/action/C.action", "---\n---"),
    ]);
    assert_eq!(build(&tree).migrate().unwrap().pages.len(), 2);
    assert_eq!(
        tree.files("out/named"),
        ["action/C.action.md", "msg/B.msg.md", "msg/Raw.idl", "msg/sub/A.msg.md", "package.xml"]
    );
    assert_eq!(tree.read("out/named/msg/B.msg.md"), literate);
    assert_eq!(tree.read("out/named/package.xml"), manifest("named"));
}

#[test]
fn a_page_from_another_folder_lands_where_the_copy_finds_it() {
    let manifest = "<package><name>rover</name><export><msg2idl><source>gen2/*.msg</source></msg2idl></export></package>";
    let tree = Tree::new(&[
        ("rover/package.xml", manifest),
        ("rover/CMakeLists.txt", "rosidl_generate_interfaces(rover arm/Listed.msg)"),
        ("rover/arm/Listed.msg", ""),
        ("rover/gen2/Stated.msg", ""),
    ]);
    build(&tree).migrate().unwrap();
    assert_eq!(tree.files("out/rover"), ["gen2/Stated.msg.md", "msg/Listed.msg.md", "package.xml"]);
    assert_eq!(build_of(&tree, "out/rover").check().unwrap().interfaces.len(), 2);
}

#[test]
fn nothing_is_changed_or_overwritten() {
    let tree = Tree::new(&[
        ("rover/msg/A.msg", ""),
        ("rover/msg/B.msg", ""),
        ("out/rover/msg/B.msg.md", "mine"),
    ]);
    let before = tree.files(".");
    assert_has(build(&tree).migrate().unwrap_err().to_string(), &["B.msg.md", "exists already"]);
    assert_has(build(&tree).out_dir(tree.root()).migrate().unwrap_err().to_string(), &["overlap"]);
    assert_eq!(tree.files("."), before);
    assert_eq!(tree.read("out/rover/msg/B.msg.md"), "mine");
}

#[test]
fn a_page_that_could_not_be_read_back_is_not_written() {
    let at_the_limit = format!("string s {}\n", "x".repeat((4 << 20) - 10));
    let tree = Tree::new(&[("rover/msg/T.msg", &at_the_limit)]);
    assert_has(build(&tree).migrate().unwrap_err().to_string(), &["T.msg", "the same IDL"]);
    assert!(!tree.path("out").exists());
}

#[test]
fn in_place_an_existing_page_loses_nothing_and_changes_with_a_warning() {
    let page = "## Speed\n\nShown in [km/h].\n\n## Fields\n\nShown in [km/h].\n\n```msg\nfloat32 speed # [m/s]\n```\n";
    let xml = "<package><name>rover</name></package>";
    let tree = Tree::new(&[
        ("rover/package.xml", xml),
        ("rover/msg/A.msg", ""),
        ("rover/msg/B.msg.md", page),
    ]);
    for path in ["rover", "rover/msg/A.msg"] {
        let error = crate::build_of(&tree, path).migrate_in_place().unwrap_err().to_string();
        assert_has(error, &["B.msg.md:10:9", "lose its unit `m/s`"]);
        assert_eq!(
            (tree.files("rover/msg").join(" "), tree.read("rover/package.xml")),
            ("A.msg B.msg.md".into(), xml.into())
        );
    }
    tree.write("rover/msg/B.msg.md", page.replace("[km/h]", "km/h"));
    assert_eq!(
        build(&tree).migrate_in_place().unwrap().warnings[0].name(),
        Some("prose-turned-on")
    );
}
