//! Odd files and paths, and runs that are cut short or overlap. Each test needs what Windows
//! lacks: links, pipes, a limit on the size of a file, or replacing a file that is open.

use std::io::Read;
use std::os::unix::fs::symlink;
use std::process::Command;

use pretty_assertions::assert_eq;

use crate::support::{Ran, Tree, assert_has};
use crate::{command, run};

#[test]
fn a_link_is_followed_and_a_loop_is_an_error() {
    let tree = Tree::new(&[("p/msg/A.msg", ""), ("elsewhere/B.msg", "")]);
    symlink("../../elsewhere", tree.path("p/msg/shared")).unwrap();
    run(&tree, "convert p --out out", 0);
    assert_eq!(tree.files("out/p/msg"), ["A.idl", "B.idl"]);
    for (target, link, words) in [
        ("..", "p/msg/up", "symlink loop"),
        ("Me.msg", "p/msg/Me.msg", "cannot follow"),
        ("gone", "p/msg/C.msg", "cannot read"),
    ] {
        symlink(target, tree.path(link)).unwrap();
        assert_has(run(&tree, "convert p --out out", 1).stderr, &[link, words]);
        tree.remove(link);
    }
}

#[test]
fn a_pipe_is_not_opened() {
    let tree = Tree::new(&[("p/msg/A.msg", "")]);
    Ran::of(Command::new("mkfifo").arg(tree.path("p/msg/T.msg"))).exits(0);
    for arguments in ["convert p --out out", "convert p/msg/T.msg", "tangle p/msg/T.msg"] {
        assert_has(run(&tree, arguments, 1).stderr, &["T.msg", "a pipe"]);
    }
}

#[test]
fn an_output_that_is_a_link_to_a_source_does_not_harm_it() {
    let tree = Tree::new(&[("p/msg/T.msg", "int8 a"), ("out/p/msg/other", "")]);
    symlink(tree.path("p/msg/T.msg"), tree.path("out/p/msg/T.idl")).unwrap();
    run(&tree, "convert p --out out", 0);
    assert_eq!(tree.read("p/msg/T.msg"), "int8 a");
    symlink(".", tree.path("here")).unwrap();
    assert_has(run(&tree, "convert p --out here", 1).stderr, &["overlap"]);
}

#[cfg(target_os = "linux")]
#[test]
fn odd_paths_work() {
    use std::os::unix::ffi::OsStrExt;
    for name in [&b"a b"[..], b"[x]*", "größe".as_bytes(), b"\xff\xfe", b"two\nlines"] {
        let (tree, name) =
            (Tree::new(&[]), std::path::Path::new(std::ffi::OsStr::from_bytes(name)));
        tree.write(name.join("p/msg").join(name).join("T.msg"), "int8 a");
        let convert =
            || Ran::of(command(&tree, "convert").arg(name).arg("--out").arg(name.join("out")));
        convert().exits(0);
        let idl = tree.read(name.join("out/p/msg/T.idl"));
        assert_eq!(idl.lines().nth(2), Some(""), "{idl}");
        tree.write(name.join("p/msg").join(name).with_extension("msg"), "");
        assert_has(convert().exits(1).stderr, &["not a valid type name"]);
    }
}

/// Two versions of one package, and the output of each in `old` and `new`.
fn versions() -> Tree {
    let tree = Tree::new(&[]);
    for version in ["old", "new"] {
        let fields: String = (0..40).map(|n| format!("int8 {version}{n}\n")).collect();
        for n in 0..150 {
            tree.write(format!("src_{version}/p/msg/T{n}.msg"), &fields);
        }
        tree.write(format!("src_{version}/p/msg/{version}.msg"), "");
        run(&tree, &format!("convert src_{version} --out {version}"), 0);
    }
    tree
}

#[track_caller]
fn assert_whole_and_repairable(tree: &Tree) {
    for file in tree.files("out").iter().filter(|file| file.ends_with(".idl")) {
        let read = |root: &str| std::fs::read(tree.path(root).join(file)).ok();
        assert!([read("old"), read("new")].contains(&read("out")), "{file} is torn");
    }
    run(tree, "convert src_new --out out", 0);
    run(tree, "convert src_new --out out --check", 0);
}

#[test]
fn a_killed_run_tears_no_file() {
    let tree = versions();
    for watched in ["T0", "T130", "T50"] {
        run(&tree, "convert src_old --out out", 0);
        let mut child = command(&tree, "convert src_new --out out").spawn().unwrap();
        let started = || tree.read(format!("out/p/msg/{watched}.idl")).contains("new0");
        while !started() && child.try_wait().unwrap().is_none() {}
        child.kill().unwrap();
        child.wait().unwrap();
        assert_whole_and_repairable(&tree);
        assert_eq!(tree.files("out"), tree.files("new"));
    }
}

#[test]
fn a_failed_write_tears_no_file() {
    // The record fits under the limit on a file's size, so it is the IDL that fails halfway.
    let fields = |stem: &str| (0..200).map(|n| format!("int8 {stem}{n}\n")).collect::<String>();
    let tree = Tree::new(&[("p/msg/T.msg", &fields("old"))]);
    run(&tree, "convert p --out out", 0);
    let old = tree.read("out/p/msg/T.idl");
    tree.write("p/msg/T.msg", fields("new"));
    assert_has(with_small_files(&tree, "convert p --out out").stderr, &["cannot write", "T.idl"]);
    assert_eq!(tree.files("out"), ["p/msg/T.idl"]);
    assert_eq!(tree.read("out/p/msg/T.idl"), old);
}

#[test]
fn runs_into_one_folder_tear_no_file() {
    let tree = versions();
    run(&tree, "convert src_old --out out", 0);
    let [old, new] = ["old", "new"].map(|root| tree.read(format!("{root}/p/msg/T0.idl")));
    let mut slow_reader = std::fs::File::open(tree.path("out/p/msg/T0.idl")).unwrap();
    let mut read = vec![0; old.len() / 2];
    slow_reader.read_exact(&mut read).unwrap();

    let start =
        |version| command(&tree, &format!("convert src_{version} --out out")).spawn().unwrap();
    for mut child in ["old", "new", "old", "new"].map(start) {
        while child.try_wait().unwrap().is_none() {
            assert!([&old, &new].contains(&&tree.read("out/p/msg/T0.idl")));
        }
        assert!(child.wait().unwrap().success());
    }
    assert_whole_and_repairable(&tree);
    slow_reader.read_to_end(&mut read).unwrap();
    assert_eq!(String::from_utf8(read).unwrap(), old);
}

#[test]
fn an_original_stays_if_its_page_cannot_be_written() {
    let original: String = (0..200).map(|n| format!("int8 field{n}\n")).collect();
    let tree = Tree::new(&[("p/msg/T.msg", &original)]);
    assert_has(
        with_small_files(&tree, "migrate p --in-place").stderr,
        &["cannot write", "T.msg.md"],
    );
    assert_has(
        with_small_files(&tree, "migrate p --out new").stderr,
        &["cannot write", "T.msg.md"],
    );
    assert_eq!(tree.files("."), ["p/msg/T.msg"]);
    assert_eq!(tree.read("p/msg/T.msg"), original);
}

/// A run that fails as it writes past the first block of any file.
fn with_small_files(tree: &Tree, arguments: &str) -> Ran {
    let script = format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {arguments}");
    Ran::of(
        Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_msg2idl")])
            .current_dir(tree.root()),
    )
    .exits(1)
}
