//! How a plain definition reads once it is written again as Markdown.

use msg2idl::Options;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::build;
use crate::support::{Tree, assert_has};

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
fn a_parts_label_or_short_comment_stays_in_a_block_that_has_members() {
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
