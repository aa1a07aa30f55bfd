//! `sync`, and `migrate --keep-plain`.

use pretty_assertions::assert_eq;

use crate::run;
use crate::support::{Tree, assert_has};

const PAGE: &str = "# T\n\nSee the [manual](m.md), in C:\\users.\n\n```msg\n@key int8 a\n```\n";

#[test]
fn a_copy_has_nothing_that_ends_a_comment_in_c() {
    let tree = Tree::new(&[(
        "p/msg/T.msg.md",
        "```msg\n# All */\n\nint8 K=1 # Each */\nint8 a # In msg/*/old\nint8 b # Why??/\n```\n",
    )]);
    run(&tree, "sync p", 0);
    assert_has(
        tree.read("p/msg/T.msg"),
        &["# All * /\n", "# Each * /\n", "# In msg/*/old\n", "# Why??/ #\n"],
    );
}

#[test]
fn a_copy_follows_its_page() {
    let tree = Tree::new(&[("p/msg/T.msg.md", PAGE)]);
    run(&tree, "sync p --check", 1);
    assert_eq!(tree.files("p"), ["msg/T.msg.md"]);
    assert_has(run(&tree, "sync p --exit-code", 1).stderr, &["cannot hold `@key`", "T.msg.md:6:1"]);
    let copy = tree.read("p/msg/T.msg");
    assert!(
        copy.starts_with("# See the manual, in C:\u{29f5}users.\n\nint8 a\n\n# Written by"),
        "{copy}"
    );

    tree.write("p/msg/T.msg", copy.replace('\n', "  \r\n"));
    for command in ["sync p --exit-code", "sync p --check", "check p", "convert p --prose -o out"] {
        assert_eq!(run(&tree, command, 0).stdout, "");
    }
    tree.write("p/msg/T.msg.md", PAGE.replace("See", "Read"));
    assert_has(run(&tree, "check p", 1).stderr, &["stale", "run `msg2idl sync`"]);
    assert_has(run(&tree, "sync p --check", 1).stdout, &["+# Read the manual"]);
    run(&tree, "sync p/msg/T.msg", 0);
    run(&tree, "check p", 0);

    tree.write("p/msg/U.msg.md", PAGE);
    assert_has(run(&tree, "check p/msg/U.msg.md", 1).stderr, &["has no plain copy"]);
    tree.remove("p/msg/T.msg.md");
    assert_has(run(&tree, "sync p", 0).stderr, &["[orphaned-copy]"]);
    assert_eq!(tree.files("p/msg"), ["T.msg", "U.msg", "U.msg.md"]);
    assert_has(run(&tree, "sync p --check", 1).stderr, &["whose page is gone"]);
    run(&tree, "sync p --check --allow orphaned-copy", 0);
}

#[test]
fn a_file_that_someone_wrote_is_replaced_only_by_force() {
    let tree = Tree::new(&[("p/msg/T.msg.md", PAGE)]);
    run(&tree, "sync p", 0);
    let copy = tree.read("p/msg/T.msg");
    tree.write("p/msg/A.msg.md", PAGE);
    for text in [
        copy.replace("int8 a", "int8 a\nint8 mine"),
        copy.clone() + "int8 mine\n",
        "int8 mine\n".into(),
    ] {
        tree.write("p/msg/T.msg", &text);
        assert_has(run(&tree, "sync p", 1).stderr, &["-int8 mine", "--force"]);
        assert_has(run(&tree, "convert p -o out", 1).stderr, &["msg2idl sync --force"]);
        assert_eq!((tree.read("p/msg/T.msg"), tree.path("p/msg/A.msg").exists()), (text, false));
    }
    run(&tree, "sync p --force", 0);
    assert_eq!(tree.read("p/msg/T.msg"), copy);
}

#[test]
fn migrate_leaves_a_copy_where_each_original_was_and_finishes_an_interrupted_run() {
    let tree =
        Tree::new(&[("p/msg/wheel_state.msg", "# All.\n\nint8 a\n"), ("p/srv/S.srv", "---\n")]);
    run(&tree, "migrate p/msg/wheel_state.msg --in-place --keep-plain", 0);
    run(&tree, "migrate p --in-place", 0);
    run(&tree, "migrate p --in-place --keep-plain", 0);
    assert_eq!(
        tree.files("p"),
        ["msg/wheel_state.msg", "msg/wheel_state.msg.md", "srv/S.srv", "srv/S.srv.md"]
    );
    assert!(tree.read("p/msg/wheel_state.msg").starts_with("# All.\n"));
    run(&tree, "sync p --check", 0);
}

#[test]
fn a_copy_that_differs_only_in_its_fingerprints_is_replaced() {
    let tree = Tree::new(&[("p/msg/T.msg.md", PAGE)]);
    run(&tree, "sync p", 0);
    let copy = tree.read("p/msg/T.msg");
    let body = &copy[..copy.rfind("# msg2idl copy").unwrap()];
    let conflict = "<<<<<<< a\n# msg2idl copy 1 2\n||||||| base\n# msg2idl copy 3 4\n=======\n# msg2idl copy 5 6\n>>>>>>> b\n";
    for footer in ["# msg2idl copy 1 2\n", conflict] {
        tree.write("p/msg/T.msg", [body, footer].concat());
        assert_has(run(&tree, "check p", 1).stderr, &["run `msg2idl sync`"]);
        run(&tree, "sync p", 0);
        assert_eq!(tree.read("p/msg/T.msg"), copy);
        tree.write("p/msg/T.msg", ["int8 mine\n", body, footer].concat());
        assert_has(run(&tree, "sync p", 1).stderr, &["-int8 mine"]);
    }
}

#[test]
fn a_manifest_stands_for_its_package() {
    let tree = Tree::new(&[
        ("p/msg/T.msg.md", PAGE),
        ("p/package.xml", "<package><name>p</name></package>"),
        ("q/package.xml", "<package><name>q</name></package>"),
    ]);
    run(&tree, "sync q/package.xml --exit-code --hook", 0);
    assert_has(run(&tree, "sync p/package.xml --exit-code --hook", 1).stdout, &["T.msg"]);
    tree.write("p/msg/U.msg", "u8 a");
    assert_has(run(&tree, "check p/package.xml --hook", 1).stderr, &["U.msg:1:1"]);
}

#[test]
fn only_what_is_a_link_on_the_page_loses_its_target() {
    let markdown = "# T\n\nA[i](j) B\\[i](k) [c][ref] `d <e>`_\n\n```text\nF[i](j)\n```\n\n## Fields\n\n```msg\nint8 a\n```\n\n| Field | Description |\n|---|---|\n| a | [g](h) G\\[i](k) |\n\n[ref]: <x y>\n";
    let rst = "U\n=\n\nA[i](j) `b <c>`_\n\n.. code-block:: text\n\n   `d <e>`_\n\nFields\n------\n\n.. code-block:: msg\n\n   int8 a\n";
    let tree = Tree::new(&[("p/msg/T.msg.md", markdown), ("p/msg/U.msg.rst", rst)]);
    run(&tree, "sync p", 0);
    assert_has(
        tree.read("p/msg/T.msg"),
        &["# Ai B[i](k) c `d <e>`_\n", "# F[i](j)\n", "# g G[i](k)\n"],
    );
    assert_has(tree.read("p/msg/U.msg"), &["# A[i](j) b\n", "# `d <e>`_\n"]);
}

#[test]
fn old_comments_in_a_copy_stop_no_conversion_and_old_definitions_do() {
    let page = "# T\n\nOld words.\n\n```srv\n@key int8 a 1\nstring s \"#\"\nq/msg/Q q\n---\nint8 K=2\n```\n";
    let tree = Tree::new(&[("p/srv/T.srv.md", page)]);
    run(&tree, "sync p", 0);
    tree.write("p/srv/T.srv.md", page.replace("Old", "New"));
    assert_has(run(&tree, "convert p -o out", 0).stderr, &["[stale-copy]", "run `msg2idl sync`"]);
    run(&tree, "check p --allow stale-copy", 1);
    run(&tree, "sync p --check", 1);
    for (old, new) in
        [("a 1", "a 2"), ("int8 a", "int16 a"), ("Q q", "Q r"), ("K=2", "K=3"), ("q/msg/Q q\n", "")]
    {
        tree.write("p/srv/T.srv.md", page.replace(old, new));
        assert_has(run(&tree, "convert p -o out", 1).stderr, &["its definitions are not"]);
    }
}

#[test]
fn a_copy_of_47277d9_with_a_unit_cell_of_none_converts() {
    let page = "# T\n\n```msg\nint8 a\n```\n\n| Field | Unit | Description |\n|---|---|---|\n| a | none | Laps |\n";
    let copy = "\n# Laps [none]\nint8 a\n\n# Written by `msg2idl sync` from T.msg.md. Edit that file, not this one.\n# msg2idl copy c2044588c117229b 5f4ca8d0afe769fd\n";
    let tree = Tree::new(&[("p/msg/T.msg.md", page), ("p/msg/T.msg", copy)]);
    assert_has(run(&tree, "convert p --prose -o out", 0).stderr, &["[stale-copy]"]);
    run(&tree, "sync p", 0);
    assert_eq!(run(&tree, "convert p --prose -o out", 0).stderr, "");
}
