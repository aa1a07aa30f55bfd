//! The doc comments of the generated Rust. `cli/tests/tools/rustdoc.rs` gives them to rustdoc.

use pretty_assertions::assert_eq;

use crate::build;
use crate::support::Tree;

/// The doc comment of each of these items, with `prose` on.
fn docs<const N: usize>(files: &[(&str, &str)], items: [&str; N]) -> [String; N] {
    let tree = Tree::new(files);
    build(&tree).include(tree.path("deps")).prose(true).rust(true).try_generate().unwrap();
    let code = tree.read("out/msg2idl.types.rs");
    items.map(|item| {
        let above =
            code[..code.find(item).expect(item)].trim_end().lines().rev().map(str::trim_start);
        let lines = above
            .skip_while(|line| line.starts_with("#["))
            .map_while(|line| line.strip_prefix("///"));
        let mut lines = Vec::from_iter(lines.map(|line| line.strip_prefix(' ').unwrap_or(line)));
        lines.reverse();
        lines.join("\n")
    })
}

#[test]
fn the_whole_page_documents_its_struct() {
    let page = "---\nauthor: x\n---\n# Wheel\n\nA *wheel* of [a car](../srv/Stop.srv#request).<!-- no -->\n
## Fields {#fields}\n\n```msg\nint8 a\n```\n
> [!WARNING]\n> It is $x^2$ in `Vec<T>`, <kbd>not</kbd> Vec<T>.[^why]\n
## After\n\n| [Mode](modes.md) | ![Icon](a.png) |\n|---|--:|\n| `a\\|b` | https://example.org |\n
- [x] Done\n\n      indented\n
[^why]: Use --force.\n";
    let [docs] = docs(
        &[("rover/msg/Wheel.msg.md", page), ("rover/srv/Stop.srv", "---")],
        ["pub struct Wheel"],
    );
    let expected = "A *wheel* of [a car](super::super::rover::srv::Stop).\n
# Fields\n\n```text\nint8 a\n```\n
> **Warning**\n>\n> It is `x^2` in `Vec<T>`, not Vec\\<T>.[^1]\n
# After\n\n| Mode | Icon |\n|---|--:|\n| `a\\|b` | <https://example.org> |\n
- [x] Done\n\n  ```text\n  indented\n  ```\n
[^1]: Use \\-\\-force.";
    assert_eq!(docs, expected);
}

#[test]
fn a_member_has_its_prose_as_markdown_and_its_comment_as_typed() {
    let page = "# T\n\n```msg\nint8 a # Not *bold*.\nint8 b\n```\n
- `a`: Like [`D`](../../dep/msg/D.msg.md), **not** K\\[r\\](t) [m].[^n]\n
  ```text\n  a  *--*  b\n  ```\n
[^n]: A note.\n";
    let files =
        [("rover/msg/T.msg.md", page), ("rover/msg/U.msg", "dep/D d"), ("deps/dep/msg/D.msg", "")];
    let [a, b] = docs(&files, ["pub a:", "pub b:"]);
    let expected = "Like [`D`](super::super::dep::msg::D), **not** K\\[r\\](t).[^1]\n
```text\na  *--*  b\n```\n
[^1]: A note.\n
Not \\*bold\\*.\n
Unit: m.";
    assert_eq!(a, expected);
    assert_eq!(b, "ROS type: `int8`.");
}

#[test]
fn a_service_has_the_page_and_each_part_has_its_own_text() {
    let page = "# Stop\n\nStops.\n\n## Request\n\n```srv\n---\n```\n\n## Response\n\nIt is ~~not~~ empty.\n";
    let [service, response] =
        docs(&[("rover/srv/Stop.srv.md", page)], ["pub struct Stop;", "pub struct Stop_Response"]);
    assert_eq!(
        service,
        "Stops.\n\n# Request\n\n```text\n---\n```\n\n# Response\n\nIt is ~~not~~ empty."
    );
    assert_eq!(response, "It is ~~not~~ empty.");
}

#[test]
fn a_licence_a_badge_or_a_heading_is_no_summary() {
    for (file, text, summary) in [
        ("T.msg", "# Copyright Some Institute\n# A wheel.\n\nint8 a\n", "A wheel."),
        ("T.msg.md", "# T\n\nCopyright Some Institute\n\nA wheel.\n\n```msg\n```\n", "A wheel."),
        (
            "T.msg.md",
            "# T\n\n![Build](b.svg)\n\n## Overview\n\nA wheel.\n\n```msg\n```\n",
            "A wheel.",
        ),
        ("T.msg.md", "# T\n\n```msg\n```\n", "ROS 2's `rover/msg/T`."),
    ] {
        let [docs] = docs(&[(&format!("rover/msg/{file}"), text)], ["pub struct T "]);
        assert_eq!(docs.split("\n\n").next(), Some(summary));
        assert_eq!(docs.contains("Some Institute"), text.contains("Some Institute"));
    }
}

#[test]
fn a_plain_comment_is_shown_as_typed() {
    let source = "# Pass --ros-args to __init__ of \"base_link\"...\n\nint8 a\n";
    let [docs] = docs(&[("rover/msg/T.msg", source)], ["pub struct T "]);
    assert_eq!(docs, r#"Pass \-\-ros-args to \_\_init\_\_ of \"base_link\"\..."#);
}
