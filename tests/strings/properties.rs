//! Properties that hold for generated input. The seed is fixed, so every run tries the same cases.

use std::sync::LazyLock;

use msg2idl::{Diagnostic, Dialect, Options, Units};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex::Regex;

use crate::support::Tree;
use crate::{idl, interface};

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Default::default()
    }
}

const FILES: &[&str] = &["T.msg", "T.srv", "T.action", "T.msg.md", "T.srv.md", "T.msg.rst"];

/// What makes a file UTF-8, UTF-16 or Windows-1252.
const STARTS: &[&[u8]] = &[b"", b"\xff\xfe", b"\xe9"];

/// Pieces from which chance can build something that gets past the first check.
const FRAGMENTS: &[&str] = &[
    "\n",
    "\n",
    "\n\n",
    "\r",
    " ",
    " ",
    "   ",
    "\t",
    "\u{a0}",
    "#",
    "# T\n",
    "=",
    "---",
    "[",
    "]",
    "<=",
    ",",
    "\"",
    "'",
    "\\",
    "/",
    "@key",
    "int8 a",
    "string s ",
    "string[] l [",
    "float32",
    "Other",
    "A",
    "1",
    "é",
    "\u{feff}",
    "\n```msg\n",
    "```srv\n",
    "```\n",
    "~~~",
    "> ",
    "- ",
    "1. ",
    "<!--",
    "::",
    "\n.. code:: msg\n\n   ",
    ".. note:: ",
    ":dedent: ",
    "=====",
    "[m]",
    "`a`: ",
    "| a | b |\n|-|-|\n",
    "[x]: y\n",
    "[x]",
    "\\[",
    "\n===  ===\n",
    "+--+\n",
    "\n.. list-table::\n\n   * - ",
];

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    let soup = prop::collection::vec(select(FRAGMENTS), 0..40);
    prop_oneof![1 => any::<Vec<u8>>(), 4 => soup.prop_map(|pieces| pieces.concat().into_bytes())]
}

fn assert_inside(diagnostics: &[Diagnostic], text: &str) {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    for diagnostic in diagnostics {
        let line = text.split('\n').nth(diagnostic.line().unwrap() - 1).unwrap();
        assert!((1..=line.chars().count() + 1).contains(&diagnostic.column().unwrap()));
        assert!(diagnostic.to_string().contains(&format!(
            ":{}:{}",
            diagnostic.line().unwrap(),
            diagnostic.column().unwrap()
        )));
    }
}

/// The lines of a valid service. `%` stands for a number that makes a name unique.
const LINES: &[&str] = &[
    "",
    "",
    "# text",
    "#",
    "#   deeper [m]",
    "  # below",
    "\t# tab",
    "int8 a%",
    "  bool b% true # [s] x",
    "uint8 C%=3",
    "string s% \"a # b\"",
    "float32[2] f% [1, 2]",
    "pkg/Other[] o%",
    "@key int8 k%",
];

/// What starts a block's first line, and its other lines.
const CONTAINERS: &[(&str, &str)] = &[
    ("", ""),
    ("  ", "  "),
    ("> ", "> "),
    ("- ", "  "),
    ("12. ", "    "),
    ("> - > ", ">   > "),
    ("* 1) ", "     "),
];

static LOWER: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[a-z](_?[a-z0-9])*$").unwrap());
static UPPER: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z](_?[A-Z0-9])*$").unwrap());
static CAMEL: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z][A-Za-z0-9]*$").unwrap());
static ROSIDL_UNIT: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\[([^,\]]+)\]").unwrap());
static BRACKET: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\[([^\[\]]*)\](\(?)").unwrap());
static NO_UNIT: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^\s*@|^[ :/]*$|,|-|\.\.|://").unwrap());

fn unit(comment: &str, units: Units) -> Option<String> {
    interface("T.msg", &format!("int8 a #{comment}"), Options::new().units(units)).messages[0]
        .fields
        .remove(0)
        .unit
}

fn only(units: Vec<String>) -> Option<String> {
    <[String; 1]>::try_from(units).ok().map(|[unit]| unit)
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn any_text_gives_a_result_or_places_inside_it(bytes in bytes(), file in select(FILES), prose: bool) {
        let text = String::from_utf8_lossy(&bytes);
        match msg2idl::parse("rover", file, &text, Options::new().prose(prose)) {
            Ok(parsed) => {
                assert_inside(&parsed.warnings, &text);
                for dialect in [Dialect::Ros, Dialect::Dds] {
                    prop_assert!(msg2idl::write_idl(&parsed.interface, dialect).contains("struct T"));
                }
            }
            Err(error) => assert_inside(error.diagnostics(), &text),
        }
    }

    #[test]
    fn names_follow_their_patterns(name in "[abAB01_é]{1,6}") {
        let accepts = |text: String| msg2idl::parse("rover", "T.msg", &text, Options::new()).is_ok();
        prop_assert_eq!(accepts(format!("int8 {name}")), LOWER.is_match(&name));
        prop_assert_eq!(accepts(format!("int8 {name}=1")), UPPER.is_match(&name));
        prop_assert_eq!(accepts(format!("{name}/Other x")), LOWER.is_match(&name));
        prop_assert_eq!(accepts(format!("pkg/{name} x")), CAMEL.is_match(&name));
    }

    #[test]
    fn rosidl_units_follow_their_pattern(comment in r"[\[\[\]\]m, @-]{0,12}") {
        let units = ROSIDL_UNIT.captures_iter(&comment).map(|found| found[1].to_owned());
        prop_assert_eq!(unit(&comment, Units::Rosidl), only(units.collect()));
    }

    #[test]
    fn strict_units_follow_their_pattern(comment in r"( \[[ms@,./: -]{0,4}\][.(]|[x\[ ]){0,4}") {
        let units = BRACKET.captures_iter(&comment).filter(|found| found[2].is_empty() && !NO_UNIT.is_match(&found[1]));
        prop_assert_eq!(unit(&comment, Units::Strict), only(units.map(|found| found[1].to_owned()).collect()));
    }
}

/// Definitions and comments that try what IDL can spell. `%` is as in [`LINES`].
const AWKWARD: &[&str] = &[
    "---",
    "# say \"hi\" \\\" \\\\ \\n \u{7} \u{e9}",
    "# ends in \\",
    "#",
    "#   deep ??/",
    "int8 a% -128 # [m\\s]",
    "@optional uint64 C%=18446744073709551615 # two\n  # lines [s]",
    "float32 f% -inf",
    "float64[] g% [1e-300, -0.0, 5, inf]",
    "@key string<=9[2] s% [\"a'b\\\\\", 'c\\'\"\u{a0}']",
    "wstring w% \"\u{1f916}\\t\\\\\"",
    "string E%=",
    "bool[<=2] b% [true]",
    "byte[3] o%",
    "string[] e% []",
    "string/Long[2] long%",
    "float64 double%",
];

/// What a page can hold between its blocks.
const PROSE: &[&str] = &[
    "# T",
    "## Request",
    "## Response",
    "## `a`",
    "### Notes",
    "Speed [m/s].",
    "Two\\\nlines [x] \\[s\\]",
    "\\# not a heading&#32;",
    "- `a`: listed [m]\n\n  More.",
    "- `B` - a constant\n  - nested",
    "1. numbered\n\ttab",
    "| a | [V] |\n|-|-|\n| `b` | cell |",
    "```text\n  +--+\n#|\n```",
    "```yaml\nv: [a]\n```",
    "> [!NOTE]\n> Quoted.",
    "[x]: https://example.org",
];

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_idl_reads_back_as_its_source(lines in prop::collection::vec(select(AWKWARD), 0..12)) {
        let text: String = lines.iter().enumerate().map(|(n, line)| line.replace('%', &n.to_string()) + "\n").collect();
        let Some(kind) = ["msg", "srv", "action"].get(text.matches("---").count()) else { return Ok(()) };
        let source = interface(&format!("T.{kind}"), &text, Options::new());
        let read = interface(&format!("{kind}/T.idl"), &msg2idl::write_idl(&source, Dialect::Ros), Options::new());
        prop_assert_eq!(read.messages, source.messages);
    }

    #[test]
    fn the_tangled_text_gives_the_idl_of_its_page(
        prose in prop::collection::vec(prop::collection::vec(select(PROSE), 0..4), 4),
        comments in prop::collection::vec(select(&["", "", "# c\n", "#tight\n", "\n", "# c\n\n", "  # in\n"][..]), 6),
        units in select(&[Units::Strict, Units::Rosidl][..]),
    ) {
        let c = &comments;
        let blocks = [format!("{}int8 a\n{}", c[0], c[1]), format!("{}---\n{}", c[2], c[3]), format!("{}int8 B=1\n{}int8 b\nint8 a\n", c[4], c[5])];
        let mut page = String::new();
        for (text, block) in prose.iter().zip(blocks.iter().map(Some).chain([None])) {
            page.extend(text.iter().flat_map(|text| [*text, "\n\n"]));
            page.extend(block.map(|block| format!("```srv\n{block}```\n\n")));
        }
        let options = Options::new().prose(true).units(units);
        let plain = msg2idl::tangle("T.srv.md", &page, options).unwrap().text;
        prop_assert_eq!(interface("T.srv", &plain, options).messages, interface("T.srv.md", &page, options).messages, "{}", page);
    }

    #[test]
    fn any_file_gives_a_result_or_places_inside_it(bytes in bytes(), mark in select(STARTS), file in select(FILES)) {
        let tree = Tree::new(&[]);
        let bytes = [mark, &bytes].concat();
        tree.write(file, &bytes);
        let diagnostics = match msg2idl::Build::standalone().package_dir(tree.path(file)).package("rover").check() {
            Ok(output) => [output.warnings, output.notes].concat(),
            Err(error) => error.diagnostics().to_vec(),
        };
        let lines = 1 + bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
        for diagnostic in diagnostics {
            prop_assert!(diagnostic.line().unwrap() <= lines && diagnostic.column().unwrap() <= bytes.len() + 1);
            prop_assert!(diagnostic.to_string().contains(file));
        }
    }

    #[test]
    fn blocks_in_any_container_give_the_idl_of_the_plain_source(
        blocks in prop::collection::vec((prop::collection::vec(select(LINES), 0..5), select(CONTAINERS), select(&["```", "~~~", "`````"][..])), 1..6),
        separator: prop::sample::Index,
    ) {
        let (mut plain, mut page) = (String::new(), String::from("# T\n\n"));
        let separator = separator.index(blocks.len());
        for (index, (mut lines, (first, other), fence)) in blocks.into_iter().enumerate() {
            if index == separator {
                lines.insert(lines.len() / 2, "---");
            }
            page += &format!("{first}{fence}srv\n");
            for line in lines {
                let line = line.replace('%', &plain.len().to_string());
                page += &format!("{other}{line}\n");
                plain += &format!("{line}\n");
            }
            page += &format!("{other}{fence}\n\nText.\n\n");
        }
        prop_assert_eq!(idl("T.srv.md", &page), idl("T.srv", &plain));
    }
}
