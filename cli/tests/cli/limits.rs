//! Huge and hostile input. On Linux, each run has at most 1 GiB of address space and 90 s of CPU
//! time.
//!
//! Unoptimised, the slowest run needs about a fifth of that time. A quadratic one would need
//! minutes.

use std::process::Command;

use crate::support::{Ran, Tree, assert_has};

#[track_caller]
fn capped(tree: &Tree, arguments: &str, status: i32) -> Ran {
    if !cfg!(target_os = "linux") {
        return crate::run(tree, arguments, status);
    }
    let script = format!("ulimit -v 1048576 && ulimit -t 90 && exec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    Ran::of(shell.args(["-c", &script, env!("CARGO_BIN_EXE_msg2idl")]).current_dir(tree.root()))
        .exits(status)
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn two_hundred_thousand_fields() {
    let tree = Tree::new(&[("p/msg/T.msg", &numbered(200_000, |n| format!("int8 f{n} # [m]\n")))]);
    capped(&tree, "convert p --out out", 0);
    assert_eq!(tree.read("out/p/msg/T.idl").matches("@unit").count(), 200_000);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn two_hundred_thousand_errors() {
    let tree = Tree::new(&[("p/msg/T.msg", &numbered(200_000, |n| format!("Nope{n} f{n}\n")))]);
    let said = capped(&tree, "convert p --out out", 1).stderr;
    assert_has(&said, &["and 199900 more not shown", "stopped by 200000 errors"]);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn a_line_of_two_megabytes() {
    let long = "[".repeat(2_000_000);
    let tree = Tree::new(&[("p/msg/T.msg", &format!("int8 a # {long}"))]);
    capped(&tree, "convert p --out out", 0);
    assert!(tree.read("out/p/msg/T.idl").contains(&long));
    tree.write("p/msg/T.msg", format!("int8 a {long}"));
    assert!(capped(&tree, "convert p --out out", 1).stderr.len() < 1000);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn a_chain_of_twenty_thousand_types() {
    let tree = Tree::new(&[("p/msg/T.msg", "q/T0 first"), ("q/msg/T20000.msg", "")]);
    for n in 0..20_000 {
        tree.write(format!("q/msg/T{n}.msg"), format!("T{} next", n + 1));
    }
    capped(&tree, "convert p --out out -I q --with-dependencies", 0);
    assert_eq!(tree.files("out/q").len(), 20_001);
    assert_has(capped(&tree, "hash q", 1).stderr, &["limit of 256 MiB"]);
    assert_eq!(capped(&tree, "hash p -I q", 0).stdout.lines().count(), 1);
    tree.write("q/msg/T20000.msg", "T0 first");
    let said = capped(&tree, "check q", 1).stderr;
    assert!(said.contains("contains itself") && said.len() < 1000, "{said:.2000}");
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn deeply_nested_markup() {
    let (marks, indent) = ("- ".repeat(100_000), "  ".repeat(100_000));
    let tree = Tree::new(&[
        ("p/msg/A.msg.md", &format!("{marks}```msg\n{indent}int8 a\n{indent}```\n")),
        ("p/msg/B.msg.rst", &format!("{marks}.. code:: msg\n\n{indent}   int8 b\n")),
    ]);
    capped(&tree, "convert p --out out --prose", 0);
    assert_eq!(
        [tree.read("out/p/msg/A.msg"), tree.read("out/p/msg/B.msg")],
        ["int8 a\n", "int8 b\n"]
    );
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn huge_idl() {
    let idl = |inside: &str| format!("module p {{ module msg {{ struct T {{ {inside} }}; }}; }};");
    let tree = Tree::new(&[("p/msg/T.idl", &idl(&numbered(200_000, |n| format!("int8 f{n};\n"))))]);
    capped(&tree, "convert p --out out --dialect dds", 0);
    assert_has(tree.read("out/p/msg/T.idl"), &["struct T_ {", "int8 f199999;"]);
    for deep in ["sequence<", "@default (value=(", "module a {", "@a(", "/*", "\"\n"] {
        tree.write("p/msg/T.idl", idl(&deep.repeat(200_000)));
        capped(&tree, "convert p --out out", 0);
        assert!(capped(&tree, "hash p", 1).stderr.len() < 2000);
    }
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn huge_pages() {
    let fields = numbered(20_000, |n| format!("int8 f{n}\n"));
    let items = numbered(20_000, |n| format!("- `f{n}`: [x] `a` ``\n- `g{n}`: no\n"));
    let rows = numbered(20_000, |n| format!("| f{n} | a |\n"));
    let headings = numbered(20_000, |n| format!("## f{n}\ntext\n```\nint8 z\n```\n"));
    let tree = Tree::new(&[]);
    for (name, prose) in [("A", items), ("B", format!("| a | b |\n|-|-|\n{rows}")), ("C", headings)]
    {
        tree.write(
            format!("p/msg/{name}.msg.md"),
            format!("```msg\n{fields}```\n{prose}\n[x]: {}", "u".repeat(5000)),
        );
    }
    assert_has(capped(&tree, "check p --prose", 0).stderr, &["more not shown"]);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn many_table_rows_beside_a_long_value() {
    let (zeros, rows) = ("0".repeat(3_500_000), "|x|1.0|\n".repeat(50_000));
    let page = format!("```msg\nfloat64 x 1.{zeros}\n```\n\n|a|b|\n|-|-|\n{rows}");
    let tree = Tree::new(&[("p/msg/T.msg.md", &page)]);
    capped(&tree, "convert p --out out --prose", 0);
    // The second column only repeats the default, so it is no description.
    assert!(!tree.read("out/p/msg/T.idl").contains("@verbatim"));
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn a_diff_of_many_changes_that_many_fields_hold() {
    let tree = Tree::new(&[]);
    for (side, ty, letter) in [("old", "int32", "a"), ("new", "int64", "b")] {
        let fields = numbered(40_000, |n| format!("{ty} f{n}\n"));
        let default = letter.repeat(500_000);
        tree.write(format!("{side}/p/msg/A.msg"), format!("string s \"{default}\"\n{fields}"));
        tree.write(format!("{side}/p/msg/B.msg"), numbered(40_000, |n| format!("A a{n}\n")));
        let members = numbered(40_000, |n| format!("{ty} f{n}; "));
        let idl = format!("module p {{ module msg {{ struct C {{ {members}}}; }}; }};");
        tree.write(format!("{side}/p/msg/C.idl"), idl);
    }
    let report = capped(&tree, "diff old new", 1).stdout;
    assert_has(&report, &["0 removed, 3 wire"]);
    assert_eq!(report.matches("changed from `int32` to `int64`").count(), 80_000);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn a_diff_of_many_fields_that_move_from_one_chain_of_types_to_another() {
    let (tree, count) = (Tree::new(&[]), 5000);
    for side in ["old", "new"] {
        for chain in ["A", "B"] {
            for n in 0..count {
                tree.write(
                    format!("{side}/p/msg/{chain}{n}.msg"),
                    format!("{chain}{} next", n + 1),
                );
            }
            tree.write(format!("{side}/p/msg/{chain}{count}.msg"), "int8 x");
        }
    }
    tree.write("old/p/msg/H.msg", numbered(count, |n| format!("A{n} f{n}\n")));
    tree.write("new/p/msg/H.msg", numbered(count, |n| format!("B0 f{n}\n")));
    assert_eq!(capped(&tree, "diff old new", 1).stdout.matches("(hash)").count(), 1);

    // With a type that is not found at their ends, the chains must be followed.
    for side in ["old", "new"] {
        tree.write(format!("{side}/p/msg/B{count}.msg"), "far/F x");
    }
    assert_has(capped(&tree, "diff old new", 1).stderr, &["pass the limit of"]);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn syncing_a_huge_page_and_many_small_ones() {
    let fields = numbered(30_000, |n| format!("int8 f{n}\n"));
    let items = numbered(30_000, |n| format!("- `f{n}`: See [this](http://a.b/{n}) */ [m]\n"));
    let tree = Tree::new(&[("p/msg/T.msg.md", &format!("```msg\n{fields}```\n{items}"))]);
    for n in 0..1000 {
        tree.write(format!("p/msg/S{n}.msg.md"), "```msg\nT held\n```\n");
    }
    capped(&tree, "sync p", 0);
    assert_eq!(tree.read("p/msg/T.msg").matches("# See this */ [m]").count(), 30_000);
    capped(&tree, "sync p --check", 0);
    tree.write("p/msg/T.msg.md", format!("```msg\n{}```\n", fields.replace("int8", "int16")));
    assert_has(capped(&tree, "sync p --check", 1).stderr, &["would write 1 file"]);
}

#[test]
#[ignore = "takes seconds unoptimised"]
fn a_site_of_huge_comments_and_pages() {
    let block = "```msg\nint32 x\n```\n";
    let (many_lines, long_line) = ("  # words and words\n".repeat(30_000), "word ".repeat(2000));
    let directives = "\n".repeat(200_000) + &".. foo::\n\n".repeat(20_000);
    let tree = Tree::new(&[
        ("p/msg/Urls.msg", &format!("int32 x # {}\n", "http://a)".repeat(50_000))),
        ("p/msg/Long.msg", &format!("int32 x # a\n{many_lines}int32 y # {long_line}\n")),
        (
            "p/msg/Html.msg.md",
            &format!("[x](#x)\n\n{block}\n<div id=\"a\">{}\n", "<div>".repeat(40_000)),
        ),
        ("p/msg/Rst.msg.rst", &format!(".. code-block:: msg\n\n   int32 x\n\nText.\n{directives}")),
    ]);
    for n in 0..300 {
        tree.write(format!("p/msg/Holder{n}.msg"), numbered(10, |n| format!("Long f{n}\n")));
    }
    assert_has(capped(&tree, "doc p --out site", 0).stdout, &["documented 304 interfaces"]);
    assert!(tree.read("site/p/msg/Holder0.html").len() < 50_000);
}

#[test]
fn the_size_of_a_source() {
    let tree = Tree::new(&[("p/msg/T.msg", &" ".repeat(4 << 20))]);
    capped(&tree, "check p", 0);
    tree.write("p/msg/T.msg", " ".repeat((4 << 20) + 1));
    assert_has(capped(&tree, "check p", 1).stderr, &["limit of 4 MiB"]);
}

#[test]
fn the_depth_of_folders() {
    let tree = Tree::new(&[(&format!("p/msg/{}T.msg", "d/".repeat(32)), "")]);
    capped(&tree, "check p", 0);
    tree.write(format!("p/msg/{}U.msg", "d/".repeat(33)), "");
    assert_has(capped(&tree, "check p", 1).stderr, &["limit of 32"]);
}
