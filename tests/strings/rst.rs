//! reStructuredText. `cli/tests/tools` holds the same pages against docutils.

use std::fs;

use msg2idl::Options;
use pretty_assertions::assert_eq;

use crate::support::repository;
use crate::{assert_one, interface, tangled};

/// In each page, the fields that belong to the definition are `yes_1`, `yes_2` and so on.
#[test]
fn tricky_pages_give_the_fields_that_they_mark() {
    let pages: Vec<_> = fs::read_dir(repository().join("tests/strings/rst")).unwrap().collect();
    assert!(pages.len() >= 8);
    for path in pages.into_iter().map(|page| page.unwrap().path()) {
        let text = fs::read_to_string(&path).unwrap();
        let read = interface("T.msg.rst", &text, Options::new()).messages.remove(0);
        let names: Vec<String> = read.fields.into_iter().map(|field| field.name).collect();
        let marked: Vec<String> =
            (1..=text.matches(" yes_").count()).map(|n| format!("yes_{n}")).collect();
        assert_eq!(names, marked, "{path:?}");
    }
}

#[test]
fn content_keeps_its_inner_indentation_and_blank_lines() {
    let page = ".. code:: msg\n   :name: x\n\n   int8 a\n\n     # on a\n\nText.\n";
    assert_eq!(tangled("T.msg.rst", page), "int8 a\n\n  # on a\n");
}

#[test]
fn positions_are_those_of_the_page() {
    assert_one("T.msg.rst", "* Item\n\n  .. code:: msg\n\n     int8 Bad\n", "5:11", "write `bad`");
    assert_one("T.msg.rst", ".. code:: msg\n\n\tint8 Bad\n", "3:7", "write `bad`");
}

#[test]
fn a_directive_that_docutils_would_not_read_is_reported() {
    let good = "\n.. code:: msg\n\n   int8 b\n";
    for (bad, position, words) in [
        (".. code:: msg\n   int8 a\n", "2:4", "leave a blank line"),
        (".. code-block: msg\n\n   int8 a\n", "1:1", "two colons"),
        (".. codeblock:: msg\n\n   int8 a\n", "1:1", "the directives for code"),
        ("Text\n.. code:: msg\n\n   int8 a\n", "2:1", "a blank line above"),
        (".. code:: mgs\n\n   int8 a\n", "1:11", "did you mean `msg`?"),
        (".. code::\n\n   int8 a\n", "1:1", "make it a `msg` block"),
        ("Text::\n\n   int8 a\n", "3:4", "make it a `msg` block"),
        (".. code:: msg\n\nint8 a\n", "3:1", "indent it further"),
        ("```msg\nint8 a\n```\n", "1:1", "has no fences"),
        (".. literalinclude:: Other.msg\n", "1:1", "no other file is read"),
    ] {
        assert_one("T.msg.rst", &[bad, good].concat(), position, words);
    }
    assert_one("T.msg.rst", "Title\n=====\n", "1:1", ".. code-block:: msg");
}

#[test]
fn prose_documents_as_in_markdown() {
    let page = "\
=====
Wheel
=====

One *wheel*.

.. a comment

Speed
-----

At the rim [m/s].

.. code-block:: msg

   float32 speed

- Lost.
- Turns made.

  .. code:: msg

     int32 turns
";
    let read = interface("T.msg.rst", page, Options::new().prose(true)).messages.remove(0);
    assert_eq!(read.comment, ["One *wheel*."]);
    assert_eq!(read.fields[0].comment, ["At the rim."]);
    assert_eq!(read.fields[0].unit.as_deref(), Some("m/s"));
    assert_eq!(read.fields[1].comment, ["Turns made."]);
}

#[test]
fn names_find_their_members_as_in_markdown() {
    let block = "T\n=\n\n|ci|\n\n.. code:: msg\n\n   int8 x\n   int8 wheel_y\n\n";
    for text in [
        "``wheel_y``\n-----------\n\nLeft [m]\n",
        "- ``wheel_y``: Left \\[m\\]\n",
        ":wheel_y: Left [m]\n",
        "``wheel_y``\n   Left [m]\n",
        "=======  ====  =====\nField    Unit  About\n=======  ====  =====\nwheel_y  m     Left\n=======  ====  =====\n",
        "+---------+------+------+\n| Field   | Note | Unit |\n+=========+======+======+\n| wheel_y | Left | m    |\n+---------+------+------+\n",
        ".. list-table::\n   :header-rows: 1\n\n   * - Field\n     - Unit\n     - Meaning\n   * - ``wheel_y``\n     - m\n     - Left\n",
        ".. csv-table::\n   :header: Field, Unit, Meaning\n\n   wheel_y, m, \"Left\"\n",
    ] {
        let read = interface("T.msg.rst", &[block, text].concat(), Options::new().prose(true))
            .messages
            .remove(0);
        assert!(read.comment.is_empty() && read.fields[0].comment.is_empty(), "{text}");
        assert_eq!(
            (&read.fields[1].comment[..], read.fields[1].unit.as_deref()),
            (&["Left".to_owned()][..], Some("m")),
            "{text}"
        );
    }
}

#[test]
fn examples_and_links_stay_in_the_text() {
    let page = "See `the book`_ and wiki_::\n\n   v: [a]\n\n.. code:: msg\n\n   int8 x\n\n.. _the book: b.html\n.. _wiki: w.html\n";
    let field =
        interface("T.msg.rst", page, Options::new().prose(true)).messages[0].fields.remove(0);
    assert_eq!(
        field.comment,
        ["See `the book <b.html>`_ and `wiki <w.html>`_:", "", "```", "v: [a]", "```"]
    );
}
