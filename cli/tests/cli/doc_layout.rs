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
            "int8 mode|int8 mode_next||int8 MODE_A=1|int8 MODE_NEXT_B=2",
            "mode: MODE_A = 1; mode_next: MODE_NEXT_B = 2",
        ),
        ("int8 LOW=1|int8 HIGH=2|int8 gear||int8 other", "gear: LOW = 1 HIGH = 2"),
        ("int8 LOW=1|int8 HIGH=2|int8 MAX_LOAD=9||bool on|int8 gear", "gear: LOW = 1 HIGH = 2"),
        ("int8 LOW=1|int8 HIGH=2|int8 a|int8 b", ""),
        ("int8 A=1|int8 B=2||int8 C=1|int8 D=2||int8 a", ""),
        ("int8 SPEED_MAX=9|int8 speed", ""),
        ("float32 SLOW=1|float32 FAST=2|float32 speed", ""),
        ("int8 NEAR=1|int8 FAR=2|int8 range # [m]", ""),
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
