//! `doc` shows each file as its author laid it out.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::crawl::assert_sound;
use crate::html::{assert_follows, between, text};
use crate::run;
use crate::support::{Tree, assert_has};

/// The page of a source in which `|` is a line break.
fn page(file: &str, source: &str) -> String {
    let kind = file.split('.').nth(1).unwrap();
    let tree = Tree::new(&[(&format!("p/{kind}/{file}"), &source.replace('|', "\n"))]);
    assert_eq!(run(&tree, "doc p -o site", 0).stderr, "");
    assert_sound(&tree, "site");
    tree.read(format!("site/p/{kind}/T.html"))
}

/// The rows of the tables as text, with `;` between them.
fn rows(html: &str) -> String {
    let rows = html.split("<tr ").skip(1).map(|row| text(between(row, ">", "</tr>")));
    rows.map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn a_comment_stands_where_it_stood() {
    for (source, wanted) in [
        ("int8 top|# never less||bool on", "top int8; never less; on bool"),
        ("bool on||# hues|int8 RED=0x1F|int8 TAN=2", "on bool; hues; RED int8 0x1F; TAN int8 2"),
        (
            "bool on|# Own [m]|int8 a # Beside|  # Below||  # Apart",
            "on bool; a int8 m Own Beside Below; Apart",
        ),
        ("bool on||#####|# Banner|#####|# Own|int8 a", "on bool; Banner; a int8 Own"),
        ("  int8 a|  # Of b|  int8 b", "a int8; b int8 Of b"),
        ("int8 a # [m] [@frame NED] North", "a int8 m North frame NED"),
        ("int8 a # Error in [m] at most", "a int8 m Error in [m] at most"),
        ("# Mass [kg]|int8 a||# Size|int8 b", "a int8 kg Mass; b int8 Size"),
        ("# A body|int8 a|int8 b", "a int8; b int8"),
        ("# A body|int8 a # Mass|# Size|int8 b", "a int8 Mass; b int8 Size"),
        ("# A body|#|# Mass|int8 a|# Size|int8 b", "a int8; b int8 Size"),
        ("# T.msg|int8 a|# Size|int8 b", "a int8; b int8 Size"),
        ("int8 a # __init__ is 2*pi*r, *$5* or $6", "a int8 __init__ is 2*pi*r, *$5* or $6"),
        ("int8 a # Modes:|  # 0. off|  # 5. slow", "a int8 Modes: 0. off 5. slow"),
        ("int8 a # Signs:|  # + ahead|  # - back", "a int8 Signs: + ahead - back"),
    ] {
        assert_eq!(rows(&page("T.msg", source)), wanted);
    }
    assert_has(
        between(
            &page("T.srv", "# Old.||# GONE SOON||---|bool ok"),
            "id=\"request\"",
            "id=\"response\"",
        ),
        &["GONE SOON"],
    );
}

#[test]
fn a_licence_is_folded_away() {
    for (file, source) in [
        ("T.msg", "# SPDX-License-Identifier: MIT||# A wheel.||int8 a"),
        ("T.msg", "# Copyright 2020 MIT|# A wheel.|int8 a"),
        ("T.msg", "# Copyright MIT Labs||# A wheel.||int8 a"),
        ("T.msg", "|# Licensed under|# the MIT terms.|#|# A wheel.||int8 a"),
        ("T.msg.md", "# T||Copyright (c) MIT||A wheel.||## Fields||```msg|int8 a|```"),
        ("T.msg.md", "# T||Copyright (c) MIT||## Fields||```msg||# A wheel.||int8 a|```"),
    ] {
        let html = page(file, source);
        assert_eq!(
            (text(between(&html, "text summary\">", "</div>")).trim(), &*rows(&html)),
            ("A wheel.", "a int8")
        );
        assert_has(between(&html, "<summary>Licence", "</details>"), &["MIT"]);
    }
}

#[test]
fn a_field_shows_its_values_only_where_the_source_says() {
    for (source, wanted) in [
        ("int8 a # [@enum HUE]|int8 b||int8 HUE_RED=1|int8 OTHER=2", "a: HUE_RED = 1"),
        (
            "int8 mode|int64 mode_next||int8 MODE_A=1|int8 MODE_MAX=2|int8 MODE_NEXT_A=3|int8 MODE_NEXT_B=4",
            "mode: MODE_A = 1 MODE_MAX = 2; mode_next: MODE_NEXT_A = 3 MODE_NEXT_B = 4",
        ),
        ("int8 LOW=1|int8 HIGH=2|int8 gear||int8 other", "gear: LOW = 1 HIGH = 2"),
        ("bool on||int8 speed|# Slow|int8 MIN=1|int8 MAX=2", "speed: MIN = 1 MAX = 2"),
        ("int8 A=1||int8 B=2||std_msgs/Header header|uint64 timestamp|int8 a", "a: A = 1 B = 2"),
        ("int8 LOW=1|int8 HIGH=2||bool on|int8 version", ""),
        ("int8 LOW=1|int8 HIGH=2|bool on|int8 gear", ""),
        ("bool on||int8 ID_PRESENT=1|int8 id", ""),
        ("int8 mode||int8 MODE_A=1|int8 MODE_B=2|int8 speed", "mode: MODE_A = 1 MODE_B = 2"),
        ("bool on|int8 HUE_A=1||int8 HUE_B=2|int8 HUE_C=3|int8 a", ""),
        ("bool on||int8 A=1|int8 B=2|int8 a|int8 C=1|int8 D=2", ""),
        ("int8 LOW=1|int8 HIGH=2|int8 a|int8 b", ""),
        ("int8 SPEED_MAX=9|int8 speed", ""),
        ("int8 RAW=1|int8 ZIP=2|int8[] data", ""),
    ] {
        let (html, mut links) = (page("T.msg", source), Vec::new());
        for row in html.split("<tr id=\"").filter(|row| row.contains("class=\"values\"")) {
            let values = text(between(row, "class=\"values\">", "</p>"));
            links.push(format!(
                "{}: {}",
                row.split('"').next().unwrap(),
                values.split_whitespace().collect::<Vec<_>>().join(" ")
            ));
        }
        assert_eq!(links.join("; "), wanted, "{source}");
    }
}

#[test]
fn a_label_is_no_summary() {
    for (file, source, wanted) in [
        ("T.msg", "# msg/T.msg||int8 a", ""),
        ("T.msg", "# File: T.msg|# A wheel. It turns.||int8 a", " A wheel."),
        ("T.msg", "# T|# is a wheel.||int8 a", " T is a wheel."),
        ("T.msg", "# Copyright notice of a map||string a", " Copyright notice of a map"),
        ("T.action", "# Request|int8 a|---|---", ""),
        ("T.msg.md", "# T||T.msg||```msg|int8 a|```", ""),
    ] {
        let html = page(file, source);
        assert_eq!(between(between(&html, "name=\"description\"", "\n"), "/T.", "\">"), wanted);
        assert_follows(&source.replace('|', "\n"), &html);
    }
}

#[test]
fn a_hanging_indent_is_prose_and_a_matrix_is_not() {
    let html = page(
        "T.msg",
        "bool on||#   [a 0]|# M [0 b] = k * [1 1]|# The matrix takes each point of the wheel to the place where|#     it touches the ground.|#  y = M * x|int8 m",
    );
    let row = between(&html, "id=\"m\"", "</tr>");
    assert_has(row, &["where\nit touches the ground.</p>", "<code>  [a 0]", "<code> y = M * x"]);
}

#[test]
fn the_command_has_no_quote_of_the_shell_inside() {
    let html = page("T.msg", "string on \"it's $x\"|string b");
    assert_eq!(
        text(between(between(&html, "id=\"site-yaml\"", "</details>"), "\"><code>", "</code>"))
            .trim(),
        "ros2 topic pub /topic p/msg/T '\"on\": \"it\\u0027s $x\"\nb: \"\"'"
    );
}

#[test]
fn what_works_on_github_works_here() {
    let page = "# T\n\n[a](../notes.md#frames) [b](../a.cpp#L2) [c](Plain.msg#L2) [d](/docs/a.md) [e](../README.md#use-it)
[f](/README.md) $v_{\\text{command}}$ $`x^2`$ Two[^b].\n\n## Fields\n\nOne[^a].\n\n```msg\nint8 a\n```\n\n[^a]: A.\n\n[^b]: B.\n";
    let tree = Tree::new(&[
        (".git/HEAD", ""),
        ("docs/a.md", ""),
        ("README.md", "All packages, such as [p](src/p). <b>Yes.</b>"),
        ("src/p/README.md", "# Use it"),
        ("src/p/notes.md", ""),
        ("src/p/a.cpp", ""),
        ("src/p/msg/Plain.msg", "int8 a\nint8 b"),
        ("src/p/msg/T.msg.md", page),
    ]);
    run(&tree, "doc . -o site --source-url https://example.org/main --deny-warnings", 0);
    assert_sound(&tree, "site");
    let html = tree.read("site/p/msg/T.html");
    let links =
        ["src/p/notes.md#frames\"", "src/p/a.cpp#L2\"", "msg/Plain.msg#L2\"", "main/docs/a.md\""];
    assert_has(&html, &links);
    assert_has(
        &html,
        &["../../p/index.html#use-it", "../../index.html#site-readme", "#site-note-b\">1<"],
    );
    assert_has(between(&html, "<tr id=\"a\"", "</tr>"), &["#site-note-a\">2<"]);
    assert_eq!((html.matches("<math").count(), html.matches('`').count()), (2, 0));
    assert_has(tree.read("site/index.html"), &["All packages", "\"./p/index.html\""]);

    run(&tree, "doc src/p -o one --source-url https://example.org/main/src/p --deny-warnings", 0);
    assert_has(tree.read("one/p/msg/T.html"), &links);
    run(&tree, "doc . -o bare", 0);
    assert_has(tree.read("bare/p/msg/T.html"), &["Plain.html#b\""]);
}

#[test]
fn nested_types_open_breadth_first_with_their_values() {
    let wide: String = (0..90).map(|n| format!("int8 w{n}\n")).collect();
    let tree = Tree::new(&[
        ("p/msg/T.msg", "Plan plan\nfar/Away away"),
        ("p/msg/Plan.msg", "Wide first\nWide second\nGear last"),
        ("p/msg/Wide.msg", &wide),
        ("p/msg/Gear.msg", "int8 LOW=1\nint8 HIGH=2\nint8 status"),
    ]);
    run(&tree, "doc p -o site", 0);
    assert_sound(&tree, "site");
    let html = tree.read("site/p/msg/T.html");
    assert_has(
        &html,
        &[
            "3 fields of Plan",
            "<b>second</b>",
            "<b>last</b>",
            "Gear.html#HIGH",
            "class=\"ty absent\"",
        ],
    );
    // There is room for only one of the two wide fields, and the first gets it.
    assert_has(between(&html, "<b>first</b>", "<b>second</b>"), &["<b>w89</b>"]);
    assert_eq!(html.matches("<b>w89</b>").count(), 1);
    assert_has(
        between(&html, "id=\"site-yaml\"", "</details>"),
        &["plan:\n  first:\n    w0: 0\n", "# away: far/Away"],
    );
}

#[test]
fn a_site_has_its_title_readme_and_links_to_the_source() {
    let readme = "# Messages\n\nSee [T](msg/T.msg#a), [terms](TERMS), [none](gone) and ![a](a.png).\n\n<script>evil()</script>\n";
    let tree = Tree::new(&[
        ("a b/p/msg/T.msg", "int8 a"),
        ("a b/p/README.md", readme),
        ("a b/p/TERMS", ""),
        ("a b/p/a.png", ""),
    ]);
    run(
        &tree,
        "doc . -o site --title <Rover> --source-url https://example.org/\"x --deny-warnings",
        0,
    );
    assert_sound(&tree, "site");
    let package = tree.read("site/p/index.html");
    assert_has(
        &package,
        &["../p/msg/T.html#a", "a%20b/p/TERMS", "<img src=\"../p/images/", "&lt;script"],
    );
    assert_has(
        tree.read("site/p/msg/T.html"),
        &["https://example.org/&#34;x/a%20b/p/msg/T.msg", "p/msg/T - &#60;Rover&#62;</title>"],
    );
    assert_has(tree.read("site/p/types.js"), &["[\"msg/T\"]"]);
    assert!(!tree.read("site/index.html").contains("<Rover>"));
}

#[test]
fn a_page_fills_the_tables_and_links_bare_addresses() {
    let source = "# Site||See https://example.org/a_b_c, www.example.org, [it](#site-plan), [that](#site-source).||## Site plan||## Site source||```msg|int8 site|```||- `site`: Where.";
    let html = page("T.msg.md", source);
    assert_eq!(rows(&html), "site int8 Where.");
    assert_has(
        &html,
        &[
            "href=\"https://example.org/a_b_c\"",
            "href=\"http://www.example.org\"",
            "id=\"site_plan-1\"",
            "href=\"#site-plan\"",
            "href=\"#site_source-1\"",
        ],
    );
    assert!(!html.contains("@verbatim"));

    let svg =
        "<svg xmlns='http://www.w3.org/2000/svg'><foreignObject><p>Axle</p></foreignObject></svg>";
    let tree = Tree::new(&[
        ("p/msg/T.msg.md", "![a](a.svg)\n\n```msg\nint8 a\n```\n\n- `a`: Told."),
        ("p/msg/a.svg", svg),
    ]);
    assert_has(run(&tree, "doc p -o site --no-prose", 0).stderr, &["[lost-label]", "T.msg.md:1:1"]);
    assert_eq!(rows(&tree.read("site/p/msg/T.html")), "a int8");
}

/// `W` is a word of its own, and `N` a number.
const LINES: [&str; 16] = [
    "",
    "",
    "# W",
    "# W",
    "  # W",
    "#####",
    "# - W",
    "# N. W",
    "# Copyright N W",
    "# <W> *W* [W] [@W W]",
    "#   W | W | W",
    "int8 fN",
    "int8 fN # W [m]",
    "  int8 fN",
    "int8 KN=1",
    "@optional # W\nint8 fN",
];

proptest! {
    #![proptest_config(Config { cases: 16, rng_seed: RngSeed::Fixed(25), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_comment_moves_or_goes_missing(files in prop::collection::vec(prop::collection::vec(0..LINES.len(), 1..14), 40)) {
        let tree = Tree::new(&[]);
        for (index, lines) in files.iter().enumerate() {
            let mut source = String::new();
            for (number, line) in lines.iter().enumerate() {
                source += &LINES[*line].replace('N', &number.to_string()).replace('W', &format!("word{}", char::from(b'a' + number as u8)));
                source += if number == 6 { "\n--- # parted\n" } else { "\n" };
            }
            tree.write(format!("p/srv/T{index}.srv"), if lines.len() > 6 { source } else { source + "---" });
        }
        run(&tree, "doc p -o site", 0);
        for index in 0..files.len() {
            assert_follows(&tree.read(format!("p/srv/T{index}.srv")), &tree.read(format!("site/p/srv/T{index}.html")));
        }
    }
}
