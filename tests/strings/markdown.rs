//! Which parts of a Markdown file are its definition.

use pretty_assertions::assert_eq;

use crate::{assert_one, diagnostics, tangled};

#[test]
fn blocks_are_joined_with_nothing_added() {
    let page = "# T\n\n```msg\n# note\nint8 a\n```\n\n---\n\ntext\n\n~~~MSG title\n\nint8 b\n~~~\n";
    assert_eq!(tangled("T.msg.md", page), "# note\nint8 a\n\nint8 b\n");
}

#[test]
fn containers_lose_their_indentation() {
    for page in [
        "- ```msg\n  int8 a\n    # on a\n  ```\n",
        "> 1. text\n>\n>    ```msg\n>    int8 a\n>      # on a\n>    ```\n",
        "  ```msg\n  int8 a\n    # on a\n  ```\n",
        "- x\n\n  ```msg\n  int8 a\n\t# on a\n  ```\n",
    ] {
        assert_eq!(tangled("T.msg.md", page), "int8 a\n  # on a\n", "{page}");
    }
}

#[test]
fn what_is_no_msg_block_is_left_out() {
    for other in [
        "```srv\nint8 no\n```",
        "```\nros2 topic echo /t\n```",
        "```text\nint8 no\n```",
        "```\nint8 a # as `ros2 interface show` prints it\n```",
        "```c\nint8 no;\n```",
        "```markdown\n```msg\nint8 no\n```",
        "````\n```msg\nint8 no\n```\n````",
        "<div>\n<!--\n```msg\nint8 no\n```\n-->\n</div>",
        "````markdown\n```msg\nint8 no\n```\n````",
        "<!--\n```msg\nint8 no\n```\n-->",
        "text ```msg int8 no``` text",
    ] {
        let page = format!("{other}\n\n```msg\nint8 a\n```\n");
        assert_eq!(tangled("T.msg.md", &page), "int8 a\n", "{other}");
        assert_eq!(diagnostics("T.msg.md", &page), [""; 0]);
    }
}

#[test]
fn an_empty_block_is_an_empty_message_and_none_is_an_error() {
    assert_eq!(tangled("T.msg.md", "```msg\n```"), "");
    assert_one("T.msg.md", "# T\n", "1:1", "no `msg` code block");
}

#[test]
fn likely_slips_get_a_warning() {
    assert_one("T.msg.md", "```msg\n```\n\n``` mgs\nint8 a\n```\n", "4:5", "did you mean `msg`?");
    assert_one("T.msg.md", "text\n\n```msg\nint8 a\n", "3:1", "never closed");
    assert_one("T.msg.md", "> ```msg\n> int8 a\n\ntext\n", "1:3", "never closed");
}

#[test]
fn a_block_that_was_probably_meant_is_left_out_with_its_fix() {
    for (meant, position, fix) in [
        ("- Text.\n\n      ```msg\n      int8 b\n      ```", "7:7", "indent the block no further"),
        ("- Text.\n      ```msg\n      int8 b\n      ```", "6:7", "indent the block no further"),
        ("\t~~~MSG\n\tint8 b\n\t~~~", "5:2", "indent the block no further"),
        ("<div>\n```msg\nint8 b\n```\n</div>", "6:1", "an empty line above"),
        ("<!-- later\n\n```msg\nint8 b\n```", "7:1", "`-->`"),
        ("<pre><code class=\"language-msg\">int8 b</code></pre>", "5:1", "open it with ```msg"),
        ("```{code} msg\nint8 b\n```", "5:4", "open it with ```msg"),
        ("``` { .msg .numberLines }\nint8 b\n```", "5:5", "open it with ```msg"),
        (":::{code-block} msg\nint8 b\n:::", "5:1", "open it with ```msg"),
        ("``msg\nint8 b\n``", "5:1", "open it with ```msg"),
        (".. code-block:: msg\n\n   int8 b", "5:1", "open it with ```msg"),
        ("````{note}\n```msg\nint8 b\n```\n````", "6:1", "out of the directive"),
        ("```sh\nls\n\n```msg\nint8 b\n```", "8:1", "close that block"),
        ("```\n# Why.\nbase/Pose[] b\n```", "5:1", "make it a `msg` block"),
        ("Text.\n\n    uint8 B=1", "7:5", "make it a `msg` block"),
    ] {
        let page = format!("```msg\nint8 a\n```\n\n{meant}\n");
        assert_eq!(tangled("T.msg.md", &page), "int8 a\n", "{meant}");
        assert_one("T.msg.md", &page, position, fix);
    }
}

#[test]
fn a_msg_block_in_a_service_is_only_suspect_where_a_part_is_empty() {
    let example = "```msg\nint8 b\n```\n";
    assert_one(
        "T.srv.md",
        &format!("```srv\nint8 a\n---\n```\n{example}"),
        "5:4",
        "make it a `srv` block",
    );
    assert_one(
        "T.srv.md",
        &format!("{example}```srv\n---\nint8 a\n```\n"),
        "1:4",
        "leaves a part empty",
    );
    assert_eq!(diagnostics("T.srv.md", &format!("```srv\n---\nint8 a\n```\n{example}")), [""; 0]);
}

#[test]
fn a_rule_outside_a_block_separates_nothing() {
    assert_one(
        "T.srv.md",
        "```srv\nint8 a\n```\n\n---\n\n```srv\nint8 b\n```\n",
        "8:1",
        "only inside",
    );
}

#[test]
fn positions_are_those_of_the_page() {
    let page = "\u{feff}# Größe\r\n\r\n> - ```msg\r\n>   string é \"ü\"\r\n>   ```\r\n";
    assert_one("T.msg.md", page, "4:12", "not a valid field name");
}

#[test]
fn deep_nesting_is_read_unless_it_would_take_quadratic_time() {
    let quotes = "> ".repeat(20_000);
    let page = format!("{quotes}```msg\n{quotes}int8 a\n{quotes}```\n\n{}", "text\n".repeat(5000));
    assert_eq!(tangled("T.msg.md", &page), "int8 a\n");
    let lazy = format!("{quotes}text\n{}", "text\n".repeat(5000));
    assert_one("T.msg.md", &lazy, "1002:1", "nested too deeply");
}

#[test]
fn rosmsg_blocks_are_the_definition_unless_the_kind_has_its_own() {
    let tangle = |file, page: &str| msg2idl::tangle(file, page, msg2idl::Options::new());
    for (file, page) in [
        ("T.msg.md", "```ROSmsg\nint8 a\n```\n"),
        ("T.action.md", "```rosmsg\nint8 a\n```\n"),
        ("T.srv.rst", ".. code-block:: rosmsg\n\n   int8 a\n"),
    ] {
        let tangled = tangle(file, page).unwrap();
        assert_eq!((&*tangled.text, tangled.warnings.len()), ("int8 a\n", 0));
    }
    for page in [
        "```srv\nint8 a\n```\n\n```rosmsg\nint8 b\n```\n",
        "```srv\nint8 a\n```\n\n```ros-interface\nint8 b\n```\n",
        "```rosmsg\nint8 a\n```\n\n    ```rosmsg\n    #\n    ```\n",
    ] {
        let tangled = tangle("T.srv.md", page).unwrap();
        assert_eq!(tangled.text, "int8 a\n");
        assert_eq!(
            (tangled.warnings[0].name(), tangled.warnings[0].line()),
            (Some("left-out-block"), Some(5))
        );
    }
    assert!(tangle("T.msg.rst", ".. code-block:: rosmsg\n   int8 a\n").is_err());
}
