//! Writing plain definitions again as Markdown.

use msg2idl::Options;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::build;
use crate::support::{Tree, assert_has, manifest};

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
fn comments_become_prose_and_constants_stay_together() {
    let text = "\
# One wheel.

# Its modes.
uint8 FREE=0 # Rolls freely.
uint8 HELD=1

float32   speed # [m/s] Speed at the rim
# Where it is.
float32 x # [m]
float32 y # Left of centre [m]

# +---+
# | o |
int8 shape
# TOPICS wheel
";
    let expected = "\
# T

One wheel.

## Fields

Its modes.

```msg
uint8 FREE=0 # Rolls freely.
uint8 HELD=1
```

Speed at the rim [m/s]

```msg
float32 speed
```

Where it is.

```msg
float32 x # [m]
float32 y # Left of centre [m]
```

```msg
# +---+
# | o |
int8 shape
# TOPICS wheel
```
";
    assert_eq!(page("msg", text), expected);
}

#[test]
fn the_parts_of_a_service_get_headings() {
    let expected = "# T\n\n## Request\n\nThe request has no fields.\n\n## Response\n\nWhether it worked.\n\n```srv\n---\nbool ok\n```\n";
    assert_eq!(page("srv", "---\nbool ok # Whether it worked.\n"), expected);
}

#[test]
fn lines_that_would_run_together_get_a_line_break() {
    let text = "# A sentence that goes\n# on here.\n# Bit 0: on\n# Bit 1: off\n\nint8 a\n";
    assert_has(page("msg", text), &["that goes\non here.  \nBit 0: on  \nBit 1: off\n"]);
}

#[test]
fn what_markdown_would_garble_stays_a_comment() {
    for comment in [
        "Set <frame> to the name",
        "The product a*b*c of all",
        "| a | b | c |",
        "A path like C:\\_x here",
        "> more than this",
    ] {
        assert_has(
            page("msg", &format!("int8 a\n\n# {comment}\nint8 b\n")),
            &[&format!("\n# {comment}\nint8 b\n")],
        );
    }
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
