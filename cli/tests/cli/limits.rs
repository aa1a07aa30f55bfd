//! Huge and hostile input. On Linux, each run has at most 1 GiB of address space.

use std::process::Command;

use crate::support::{Ran, Tree, assert_has};

#[track_caller]
fn capped(tree: &Tree, arguments: &str, status: i32) -> Ran {
    if !cfg!(target_os = "linux") {
        return crate::run(tree, arguments, status);
    }
    let script = format!("ulimit -v 1048576 && exec \"$0\" {arguments}");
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
    let fields = numbered(50_000, |n| format!("int8 f{n}\n"));
    let items = numbered(50_000, |n| format!("- `f{n}`: [x] `a` ``\n- `g{n}`: no\n"));
    let rows = numbered(50_000, |n| format!("| f{n} | a |\n"));
    let headings = numbered(50_000, |n| format!("## f{n}\ntext\n```\nint8 z\n```\n"));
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
