//! Pages whose headings disagree with their blocks, and pages with conflict markers.

use pretty_assertions::assert_eq;

use crate::support::assert_has;
use crate::{diagnostics, tangled};

/// One page in both markups. A piece is a heading, a block with its language, or a line of text.
fn pages(kind: &str, pieces: &[&str]) -> [(String, String); 2] {
    let (mut markdown, mut rst) = (String::new(), String::new());
    for piece in pieces {
        if let Some((language, code)) = piece.split_once('\n') {
            markdown += &format!("```{language}\n{code}\n```\n\n");
            rst += &format!(".. code-block:: {language}\n\n   {}\n\n", code.replace('\n', "\n   "));
        } else if let (true, Some((marks, text))) = (piece.starts_with('#'), piece.split_once(' '))
        {
            markdown += &format!("{piece}\n\n");
            rst += &format!("{text}\n{}\n\n", ["=", "-", "~"][marks.len() - 1].repeat(20));
        } else {
            markdown += &format!("{piece}\n\n");
            rst += &format!("{piece}\n\n");
        }
    }
    [(format!("T.{kind}.md"), markdown), (format!("T.{kind}.rst"), rst)]
}

/// Each diagnostic says its words, and points at a line that holds its text.
#[track_caller]
fn assert_said(kind: &str, pieces: &[&str], expected: &[(&str, &str)]) {
    for (file, page) in pages(kind, pieces) {
        let found = diagnostics(&file, &page);
        assert_eq!(found.len(), expected.len(), "{page}\n{found:#?}");
        for (said, (words, text)) in found.iter().zip(expected) {
            let line: usize = said.split(':').next().unwrap().parse().unwrap();
            assert_has(said, &[words]);
            assert_has(page.lines().nth(line - 1).unwrap(), &[text]);
        }
    }
}

#[test]
fn a_block_under_the_heading_of_another_part_gets_a_warning_and_stays() {
    let swapped = [
        "# T",
        "## Goal",
        "action\nint8 lane",
        "## Feedback",
        "### While it runs",
        "action\n---\nint8 done",
        "## Result",
        "action\n---\nint8 laps",
    ];
    let expected = [
        ("`Feedback`, but it defines the result", "action"),
        ("`Result`, but it defines the feedback", "action"),
    ];
    assert_said("action", &swapped, &expected);
    for (file, page) in pages("action", &swapped) {
        assert_eq!(tangled(&file, &page), "int8 lane\n---\nint8 done\n---\nint8 laps\n");
    }
}

#[test]
fn a_block_that_fits_or_defines_nothing_is_quiet() {
    for pieces in [
        &["# T", "## Request", "srv\nint8 a\n---\nint8 b"][..],
        &["# T", "## Response", "srv\nint8 a\n---\nint8 b"],
        &["# T", "## Request", "srv\nint8 a", "## Response", "srv\n---"],
        &["# T", "## Response", "Words.", "## Both", "srv\nint8 a\n---"],
        &["# Response", "srv\nint8 a\n---"],
        &["# T", "## response", "srv\nint8 response\n---"],
        &["# T", "## usage", "srv\nint8 usage\n---"],
        &["# Usage", "## Fields", "srv\nint8 a\n---"],
        &["# T", "## Example of a lane", "srv\nint8 a\n---"],
    ] {
        assert_said("srv", pieces, &[]);
    }
}

#[test]
fn a_block_under_an_example_gets_a_warning() {
    for heading in ["## Example", "## 3. Examples", "## USAGE"] {
        let pieces = ["# T", "msg\nint8 a", heading, "text\na: 1", "### Slow", "msg\nint8 b 1"];
        assert_said("msg", &pieces, &[("it is part of the definition", "msg")]);
    }
}

#[test]
fn a_missing_separator_is_reported_at_the_next_part() {
    let service = ["# T", "## Request", "srv\nint8 a", "## Response", "srv\nint8 b\nint8 c"];
    assert_said("srv", &service, &[("needs one `---`", "int8 b")]);
    let (goal, result) = ("action\nint8 a\n---", "action\nint8 b");
    let action =
        ["# T", "## Goal", goal, "## Result", result, "## Feedback", "action\nint8 c\nint8 d"];
    assert_said("action", &action, &[("needs two `---`", "int8 c")]);
}

#[test]
fn conflict_markers_are_an_error_outside_an_example() {
    let merged = ["# T", "<<<<<<< HEAD", "msg\nint8 a", "=======", "msg\nint8 b", ">>>>>>> other"];
    assert_said("msg", &merged, &[("conflict", "<<<<<<< HEAD")]);
    assert_said("msg", &["# T", "msg\nint8 a", "text\n<<<<<<< a\n=======\n>>>>>>> b"], &[]);
    assert_said("msg", &["# T", ">>>>>>> a", "<<<<<<< b", "msg\nint8 a"], &[]);
    let in_block = "```msg\n<<<<<<< a\nint8 a\n=======\nint8 b\n>>>>>>> b\n```\n";
    crate::assert_one("T.msg.md", in_block, "2:1", "conflict");
}
