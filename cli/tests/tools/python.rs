//! Comparisons with readers that are written in Python.

use std::process::Command;

use crate::MSG2IDL;
use crate::support::{Ran, assert_has, repository, required};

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
