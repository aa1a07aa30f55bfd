//! Prose as documentation.

use msg2idl::Options;
use msg2idl::model::{Field, Message};
use pretty_assertions::assert_eq;

use crate::interface;

/// Also checks that the tangled text alone carries the same documentation.
#[track_caller]
fn parts(kind: &str, page: &str) -> Vec<Message> {
    let (file, options) = (format!("T.{kind}.md"), Options::new().prose(true));
    let messages = interface(&file, page, options).messages;
    let plain = msg2idl::tangle(&file, page, options).unwrap().text;
    assert_eq!(interface(&format!("T.{kind}"), &plain, Options::new()).messages, messages);
    messages
}

#[track_caller]
fn read(page: &str) -> Message {
    parts("msg", page).remove(0)
}

#[test]
fn it_is_off_by_default() {
    let read = interface("T.msg.md", "# T\n\nText.\n\n```msg\nint8 a\n```\n", Options::new());
    assert!(read.messages[0].comment.is_empty() && read.messages[0].fields[0].comment.is_empty());
}

#[test]
fn the_paragraphs_under_the_title_document_the_message() {
    let message =
        read("Before.\n\n# T\n\nOne *two*\n`three`.\n\nFour [m].\n\n```msg\nint8 a\n```\n");
    assert_eq!(message.comment, ["One *two*", "`three`.", "", "Four [m]."]);
    assert!(message.fields[0].comment.is_empty());
}

#[test]
fn the_text_before_a_block_documents_its_first_definition() {
    let page = "# T\n\n## Fields\n\nLost.\n\n## B\n\nSpeed [m/s].\n\n```msg\n# Above.\nint8 a # Beside.\nint8 b\n```\n\nAfter.\n";
    let message = read(page);
    assert!(message.comment.is_empty());
    assert_eq!(message.fields[0].comment, ["Speed.", "Above.", "Beside."]);
    assert_eq!(message.fields[0].unit.as_deref(), Some("m/s"));
    assert!(message.fields[1].comment.is_empty());
}

#[test]
fn a_list_item_documents_the_block_that_it_holds() {
    let message = read(
        "# T\n\n- First.\n  ```msg\n  int8 a\n  ```\n- Lost.\n- Third\n  line.\n  ```msg\n  int8 B=1\n  ```\n",
    );
    assert_eq!(message.fields[0].comment, ["First."]);
    assert_eq!(message.constants[0].comment, ["Third", "line."]);
}

#[test]
fn a_list_that_ends_before_the_block_is_kept_whole() {
    let message = read("# T\n\n## A\n\nOne of:\n\n- on\n- off\n\n```msg\nint8 a\n```\n");
    assert_eq!(message.fields[0].comment, ["One of:", "", "- on", "- off"]);
}

#[test]
fn an_example_keeps_its_fences_and_a_drawing_loses_them() {
    let page = "# T\n\n## A\n\nIn [m]:\n\n```sh\nls [a]\n```\n\nAs\n```text\n  o--o\n```\n\n```msg\nint8 a\n```\n";
    let field = read(page).fields.remove(0);
    assert_eq!(field.comment, ["In:", "", "```sh", "ls [a]", "```", "", "As", "  o--o"]);
    assert_eq!(field.unit.as_deref(), Some("m"));
}

/// Each field's comment, with its unit after a `|`.
fn said(message: &Message) -> Vec<String> {
    let said = |field: &Field| {
        field.comment.join("\n")
            + &field.unit.as_ref().map_or(String::new(), |unit| format!("|{unit}"))
    };
    message.fields.iter().map(said).collect()
}

const XY: &str = "```msg\nint8 x\nint8 y\n```\n";

#[test]
fn a_heading_names_its_member_letter_for_letter() {
    let page = format!(
        "# x\n\nAll.\n\n{XY}\n## `y`\n\nLeft [m].\n\n### Range\n\nShort.\n\n## X\n\nNo one's.\n"
    );
    let message = read(&page);
    assert_eq!(message.comment, ["All."]);
    assert_eq!(said(&message), ["", "Left.\n\nRange\n\nShort.|m"]);
}

#[test]
fn a_list_item_names_its_member_with_a_colon_or_a_dash() {
    for opening in ["`y`:", "`y` -", "`y` \u{2014}", "**`y`**:", "**`y`:**"] {
        let message =
            read(&format!("# T\n\n## Fields\n\n- {opening} Left [m].\n\n  - Or right.\n\n{XY}"));
        assert_eq!(said(&message), ["", "Left.\n\n- Or right.|m"], "{opening}");
    }
    let message = read(&format!("# T\n\n## Fields\n\n- `y`-axis\n\n{XY}"));
    assert_eq!(said(&message), ["- `y`-axis", ""]);
}

#[test]
fn a_table_row_names_its_member() {
    let table = "Name | Description | Unit | Default\n-|-|-|-\n`y` | Left \\| right | `m` | 0\nx | Ahead [m] | m | 1\n";
    let message = read(&format!("# T\n\nAll.\n\n{table}\n{XY}"));
    assert_eq!(message.comment, ["All."]);
    assert_eq!(said(&message), ["Ahead|m", "Left | right|m"]);
    let other = "| Code | Means |\n|---|---|\n| 1 | On |";
    assert_eq!(read(&format!("# T\n\n{other}\n\n{XY}")).comment.join("\n"), other);
}

#[test]
fn a_name_that_two_parts_have_goes_to_the_nearest() {
    let [request, response] = ["```srv\nint8 v\n---\n```\n", "```srv\nint8 v\n```\n"];
    for page in [
        format!("{request}\n- `v`: asked\n\nSome text.\n\n***\n\n{response}\n- `v`: given\n")
            .replace("Some text.", "<!-- A long remark. -->"),
        format!(
            "## Response\n\n- `v`: given\n\n## Request\n\n{request}\n- `v`: asked\n\n{response}"
        ),
        "```srv\nint8 v\n---\nint8 v\n```\n\n- `v`: asked\n- `v`: given\n".to_owned(),
    ] {
        assert_eq!(
            parts("srv", &page).iter().map(said).collect::<Vec<_>>(),
            [["asked"], ["given"]],
            "{page}"
        );
    }
}

#[test]
fn text_under_a_parts_heading_documents_the_part() {
    let page = "# T\n\nAll.\n\n```action\n---\n---\nint8 a\n```\n\n## Feedback\n\nOften.\n\n## Goal\n\nOnce.\n\n## Result\n\nThe result has no fields.\n";
    let comments: Vec<_> =
        parts("action", page).into_iter().map(|part| part.comment.join("\n")).collect();
    assert_eq!(comments, ["All.\n\nOnce.", "", "Often."]);
}

#[test]
fn the_summary_has_its_lists_and_its_overview_and_no_badges_or_front_matter() {
    for matter in ["---\ntitle: A\n# b\ntags:\n  - c\n---\n", "+++\ntitle = \"A\"\n+++\n", ""] {
        let page = format!(
            "{matter}# T\n\n[![a](b.svg)](c) ![d](e.png)\n\nIt has:\n- x\n  - y\n\n## Overview\n\nMore.\n\n{XY}"
        );
        let message = read(&page);
        assert_eq!(message.comment, ["It has:", "- x", "  - y", "", "More."]);
        assert_eq!(said(&message), ["", ""]);
    }
    assert_eq!(said(&read(&format!("---\n\nAhead.\n\n{XY}\n---\n"))), ["Ahead.", ""]);
}

#[test]
fn a_page_that_the_first_release_migrated_keeps_its_meaning() {
    let page = "# T\n\nAsks.  \nNicely.\n\n## Request\n\nThe request has no fields.\n\n## Response\n\n```srv\n---\n# Answers.\n```\n\nOne of:\n- on\n  and on\n\n```srv\n# More.\nint8 a\n```\n";
    let original =
        "# Asks.\n# Nicely.\n---\n# Answers.\n\n# One of:\n# - on\n#   and on\n# More.\nint8 a\n";
    assert_eq!(parts("srv", page), interface("T.srv", original, Options::new()).messages);
}

#[test]
fn text_that_looks_like_a_definition_stays_text() {
    let message = read("# T\n\n## A\n\n#1 of \"two\"\nint8 b\n\n```msg\nint8 a\n```\n");
    assert_eq!(message.fields.len(), 1);
    assert_eq!(message.fields[0].comment, ["#1 of \"two\"", "int8 b"]);
}

#[test]
fn prose_passes_a_separator_to_reach_its_definition() {
    let page = "# T\n\nAsks.\n\n```srv\nint8 a\n```\n\nThe answer.\n\n```srv\n---\nint8 b\n```\n";
    let [request, response] = &parts("srv", page)[..] else { panic!() };
    assert_eq!(request.comment, ["Asks."]);
    assert!(response.comment.is_empty());
    assert_eq!(response.fields[0].comment, ["The answer."]);
}

#[test]
fn a_link_by_reference_is_written_inline_and_is_no_unit() {
    let page =
        format!("# T\n\n## A\n\n[One], [two][one] and [one][], in \\[m\\].\n\n{XY}\n[one]: x.md\n");
    assert_eq!(said(&read(&page)), ["[One](x.md), [two](x.md) and [one](x.md), in.|m", ""]);
}

#[test]
fn the_manual_shows_what_happens() {
    let block = |language| crate::support::blocks("docs/literate.md", language).remove(0);
    let woven = msg2idl::tangle("T.msg.md", &block("markdown"), Options::new().prose(true));
    assert_eq!(woven.unwrap().text, block("msg"));
    assert_eq!(crate::tangled("T.msg.rst", &block("rst")), "float32 speed\n");
}
