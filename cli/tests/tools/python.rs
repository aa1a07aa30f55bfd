//! Comparisons with readers that are written in Python.

use std::process::Command;

use crate::support::{Ran, Tree, assert_has, repository, required};
use crate::{MSG2IDL, shell};

fn script(name: &str) -> Command {
    let mut python = Command::new(required("MSG2IDL_PYTHON"));
    python.arg("-B").arg(repository().join("cli/tests/tools").join(name)).arg(MSG2IDL);
    python
}

#[test]
#[ignore = "needs MSG2IDL_PYTHON, a Python with the packages in .ci/requirements.txt"]
fn generated_interfaces_convert_as_ros_converts_them() {
    assert_has(Ran::of(script("against_rosidl.py").arg("3000")).exits(0).stdout, &["3000 of 3000"]);
}

#[test]
#[ignore = "needs MSG2IDL_PYTHON, a Python with the packages in .ci/requirements.txt"]
fn restructuredtext_is_read_as_docutils_reads_it() {
    let pages = repository().join("tests/strings/rst");
    assert_has(
        Ran::of(script("against_docutils.py").arg(pages).arg("500")).exits(0).stdout,
        &["508 of 508"],
    );
}

#[test]
#[ignore = "needs git, and MSG2IDL_PYTHON, a Python with the packages in .ci/requirements.txt"]
fn pre_commit_runs_the_hook() {
    let tree = Tree::new(&[("user/msg/Good.msg", ""), ("user/msg/README.md", "")]);
    tree.write(
        "hook/.pre-commit-hooks.yaml",
        tree.read(repository().join(".pre-commit-hooks.yaml")),
    );
    let commit = "git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm all";
    shell(&tree, &format!("(cd hook; {commit}); cd user; {commit}")).exits(0);
    let python = required("MSG2IDL_PYTHON");
    let hook = format!(
        "cd user; PRE_COMMIT_HOME=../cache {python:?} -m pre_commit try-repo ../hook --all-files"
    );
    assert_has(shell(&tree, &hook).exits(0).stdout, &["Passed"]);
    tree.write("user/msg/Good.msg", "u8 x");
    assert_has(shell(&tree, &hook).exits(1).stdout, &["msg/Good.msg:1:1"]);
}
