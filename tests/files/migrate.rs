//! Writing plain definitions again as Markdown.

use msg2idl::Options;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::support::{Tree, assert_has, body, manifest};
use crate::{build, build_of};

/// The page for a source, which must hold the same definitions and documentation.
#[track_caller]
fn page(kind: &str, text: &str) -> String {
    let file = format!("rover/{kind}/T.{kind}");
    let tree = Tree::new(&[(&file, text)]);
    let migration = build(&tree).migrate().unwrap();
    let page = tree.read(&migration.pages[0].path);
    let read = |file: &str, text| {
        msg2idl::parse("rover", file, text, Options::new().prose(true)).unwrap().interface.messages
    };
    assert_eq!(read(&format!("{file}.md"), &page), read(&file, text), "{page}");
    page
}

#[test]
fn a_part_is_one_block_and_long_comments_become_items() {
    let text = "\
# One wheel, with:
#  * a rim
#  * a hub
#
#   +---+
#   | o |

# Its modes,
# all of them.
uint8 FREE=0 # Rolls freely.
uint8 HELD=1

float32 speed # [m/s] At the rim,
              # not the hub.

float32 x # [m]
# TOPICS wheel
";
    let expected = "\
# T

One wheel, with:
 * a rim
 * a hub

```text
  +---+
  | o |
```

## Fields

```msg
# Its modes,
# all of them.
uint8 FREE=0 # Rolls freely.
uint8 HELD=1

float32 speed

float32 x # [m]
# TOPICS wheel
```

- `speed`: [m/s] At the rim,
  not the hub.
";
    assert_eq!(page("msg", text), expected);
}

#[test]
fn the_parts_of_a_service_get_headings() {
    let expected = "# T\n\n## Request\n\nThe request has no fields.\n\n## Response\n\nSent once\nit is over.\n\n### Fields\n\n```srv\n---\nbool ok # Whether it worked.\n```\n";
    assert_eq!(
        page("srv", "---\n# Sent once\n# it is over.\n\nbool ok # Whether it worked.\n"),
        expected
    );
}

#[test]
fn a_parts_label_stays_in_its_block_and_its_description_leaves() {
    assert_has(
        page("srv", "# request fields\nint8 a\n---\n# Once it is over.\nint8 b\n"),
        &["```srv\n# request fields\nint8 a\n", "---\n# Once it is over.\nint8 b\n"],
    );
    assert_has(
        page("srv", "# Asks for a result.\nint8 a\n---\n"),
        &["# T\n\nAsks for a result.\n"],
    );
    assert_has(page("srv", "int8 a\n---\n# response\n"), &["## Response\n\nresponse\n"]);
}

#[test]
fn only_a_long_comment_about_one_member_becomes_an_item() {
    let (fits, too_long) = ("w".repeat(80), "w".repeat(90));
    for (members, is_item) in [
        (format!("int8 a # {fits}"), false),
        (format!("int8 a # {too_long}"), true),
        ("# One,\n# two.\nint8 a\n\nint8 b".into(), true),
        ("# One,\n# two.\nint8 a\n# Three.\nint8 b".into(), true),
        ("# One,\n# two.\nint8 a\nint8 B=1".into(), true),
        ("# Of a group,\n# all of it.\nint8 a\nint8 b".into(), false),
        ("# A banner,\n# set apart.\n\nint8 a".into(), false),
        ("########\n# A banner\n# in a row\nint8 a".into(), false),
    ] {
        let page = page("msg", &format!("int8 first\n\n{members}\n"));
        assert_eq!(page.contains("- `a`:"), is_item, "{page}");
    }
}

#[test]
fn no_line_ends_in_a_space() {
    let text = "# A sentence that goes \n# on here.\n# Bit 0: on\n# Bit 1: off\n\nint8 a  \n";
    assert_has(
        page("msg", text),
        &["that goes&#32;\non here.\\\nBit 0: on\\\nBit 1: off\n", "int8 a\n"],
    );
}

#[test]
fn statements_keep_their_lines_and_a_sentence_flows() {
    let long = "The angle of the wheel against the chassis, seen from above the rover";
    for (above, below, is_broken) in [
        (long, "Or, on a track, zero", true),
        (long, "+y is to the left", true),
        ("A grid of cells", "(0, 0) is the first", true),
        (long, "when it stands", false),
        (long, "WheelState holds", false),
        ("Zero is free, one is taken, and", "-1 is unknown", false),
        ("As it was measured by the", "Lidar", false),
    ] {
        let joint = if is_broken { "\\\n" } else { "\n" };
        assert_has(
            page("msg", &format!("# {above}\n# {below}\n\nint8 a\n")),
            &[&format!("{above}{joint}{below}\n")],
        );
    }
}

#[test]
fn what_markdown_would_garble_becomes_a_drawing() {
    for comment in [
        "Set <frame> to the name",
        "The product a*b*c of all",
        "| a | b | c |",
        "A path like C:\\_x here",
        "> more than this",
    ] {
        assert_has(
            page("msg", &format!("# {comment}\n\nint8 b\n")),
            &[&format!("```text\n{comment}\n```\n\n## Fields")],
        );
    }
}

#[test]
fn a_comment_that_would_read_back_as_anothers_is_not_left_as_prose() {
    assert_has(
        page("msg", "# Has:\n# - `b`: a byte\n\nint8 a\nint8 b\n"),
        &["```text\nHas:\n- `b`: a byte\n```"],
    );
}

#[test]
fn a_default_of_nan_does_not_stop_a_page() {
    let tree = Tree::new(&[("rover/msg/T.msg", "# About it.\n\nfloat64 a nan\n")]);
    let migration = build(&tree).migrate().unwrap();
    assert_eq!(
        tree.read(&migration.pages[0].path),
        "# T\n\nAbout it.\n\n```msg\nfloat64 a nan\n```\n"
    );
}

#[test]
fn no_block_holds_only_comments_and_none_is_lost() {
    assert_eq!(
        page("msg", "\n# Nothing yet.\n"),
        "# T\n\n```msg\n```\n\n## Notes\n\nNothing yet.\n"
    );
}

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

/// `%` stands for a number that makes a name unique.
const LINES: &[&str] = &[
    "",
    "",
    "#",
    "####",
    "# Some plain words.",
    "#tight words here",
    "# - an item",
    "#   hanging text",
    "# ends in space ",
    "# ```",
    "# a | b | c",
    "# [x]: y",
    "# Speed [m/s]",
    "#\u{a0}é ü",
    "   # below the line",
    "int8 a%",
    "int8 b% # [m] Three more words",
    "int8 C%=1",
    "int8 D%=1 # One of several here",
    "@key\nint8 k%",
    "@key # why so\n# and this\nint8 k%",
    "string s% a\tb  ",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_service_survives_with_its_headings(mut lines in prop::collection::vec(select(LINES), 0..16), at: prop::sample::Index) {
        lines.insert(at.index(lines.len() + 1), "---");
        let text: String = lines.iter().enumerate().map(|(n, line)| line.replace('%', &n.to_string()) + "\n").collect();
        prop_assert!(page("srv", &text).contains("\n## Response\n"));
    }
}
