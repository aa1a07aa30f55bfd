//! Prose as documentation.

use msg2idl::Options;
use msg2idl::model::Message;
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
    let page = "# T\n\n## A\n\nLost.\n\n## B\n\nSpeed [m/s].\n\n```msg\n# Above.\nint8 a # Beside.\nint8 b\n```\n\nAfter.\n";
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
fn a_block_of_another_language_ends_the_text() {
    let message =
        read("# T\n\n## A\n\nFor example:\n\n```sh\nls\n```\n\nReal.\n\n```msg\nint8 a\n```\n");
    assert_eq!(message.fields[0].comment, ["Real."]);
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
fn a_link_that_the_page_defines_is_no_unit() {
    let page = "# T\n\n## A\n\nSee [manual], in [m].\n\n```msg\nint8 a\n```\n\n[manual]: x.md\n";
    let field =
        interface("T.msg.md", page, Options::new().prose(true)).messages[0].fields.remove(0);
    assert_eq!((field.comment, field.unit), (vec!["See [manual], in.".into()], Some("m".into())));
}

#[test]
fn the_manual_shows_what_happens() {
    let block = |language| crate::support::blocks("docs/literate.md", language).remove(0);
    let woven = msg2idl::tangle("T.msg.md", &block("markdown"), Options::new().prose(true));
    assert_eq!(woven.unwrap().text, block("msg"));
    assert_eq!(crate::tangled("T.msg.rst", &block("rst")), "float32 speed\n");
}
