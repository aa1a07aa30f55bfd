//! Plain copies, the wheel, the hooks and `diff --against`, with the tools that maintainers use.

use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;

use crate::git::GIT;
use crate::kilted::in_ros;
use crate::shell;
use crate::support::{Tree, assert_has, blocks, repository, required};

const COMMIT: &str = "git init -qb main; git add -A; git commit -qm all";

#[test]
#[ignore = "needs git"]
fn diff_takes_the_old_side_from_git() {
    let tree = Tree::new(&[
        ("repo/p/msg/T.msg", "base/B b"),
        ("repo/base/msg/B.msg", "int8 a"),
        ("repo/gone/msg/G.msg", ""),
    ]);
    let git = |script: &str| shell(&tree, &format!("{GIT}cd repo; {script}"));
    git(&format!("{COMMIT}; echo 'int16 a' > base/msg/B.msg; rm -r gone; mkdir -p new/msg; touch new/msg/N.msg")).exits(0);
    let status = git("git status --short").stdout;
    let report = git("cd p; msg2idl diff --against HEAD . -I ..").exits(1).stdout;
    assert_has(report, &["old --> HEAD:base/msg/B.msg:1:6", "wire: p/msg/T, through `b`"]);
    assert_has(
        git("msg2idl diff --against main gone new").exits(1).stdout,
        &["removed: gone/msg/G", "added: new/msg/N"],
    );
    git("msg2idl diff --against HEAD new").exits(0);
    assert_eq!(git("git status --short").stdout, status);
    assert_has(
        git("msg2idl diff --against='$(touch x)' .").exits(1).stderr,
        &["does not know", "spelling"],
    );
    let shallow = "git commit -qam next; git clone -q --depth 1 file://$PWD ../shallow; msg2idl diff --against HEAD~1 ../shallow";
    assert_has(git(shallow).exits(1).stderr, &["git fetch --unshallow"]);
}

/// Compares the types, constants and defaults that ROS's converter and parser find in two trees.
fn same_in_ros(tree: &Tree, original: &Path, copies: &str) -> String {
    let script = repository().join("cli/tests/tools/against_copies.py");
    in_ros(tree, &format!("python -B {script:?} {original:?} {copies}")).exits(0).stdout
}

#[test]
#[ignore = "needs MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn ros_reads_a_copy_of_awkward_text_as_msg2idl_reads_its_page() {
    let page = "# T\n\nIn C:\\users, $\\nu$ is *a*/*b*.\n\n```msg\n  string a \"#=\\n\\\\u\\\"\" # \\\nstring B=C:\\users\nint8[] c [1,]\n```\n\n- `c`: In [two\n  lines].\n";
    let tree = Tree::new(&[("pages/p/msg/T.msg.md", page)]);
    assert_eq!(
        shell(&tree, "msg2idl sync pages; msg2idl convert pages -o idl").exits(0).stderr,
        ""
    );
    assert_eq!(same_in_ros(&tree, &tree.path("idl"), "pages"), "1 are the same\n");
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn the_copies_of_the_corpus_are_their_originals_to_ros() {
    let (tree, corpus) = (Tree::new(&[]), required("MSG2IDL_CORPUS"));
    shell(&tree, &format!("cp -r --no-preserve=mode {corpus:?} pages; msg2idl migrate pages --in-place --keep-plain")).exits(0);
    let unchanged = format!(
        "msg2idl diff {corpus:?} pages; msg2idl sync pages --exit-code; cp -r pages copies; find copies -name '*.md' -delete"
    );
    assert_eq!(shell(&tree, &unchanged).exits(0).stdout, "");
    assert_eq!(
        shell(&tree, "msg2idl hash copies").stdout,
        tree.read(corpus.with_file_name("hashes.tsv"))
    );
    assert_eq!(same_in_ros(&tree, &corpus, "pages"), "601 are the same\n");
}

#[test]
#[ignore = "needs colcon, MSG2IDL_CORPUS, MSG2IDL_ROSDOC2, and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn a_package_of_the_corpus_builds_without_msg2idl_and_keeps_its_rosdoc2_pages() {
    let tree = Tree::new(&[]);
    let package = required("MSG2IDL_CORPUS").join("diagnostic_msgs");
    shell(&tree, &format!("mkdir src; cp -r --no-preserve=mode {package:?} src/p")).exits(0);
    let files: Vec<String> =
        tree.files("src/p").into_iter().filter(|file| file.contains('/')).collect();
    let cmake =
        blocks("docs/colcon.md", "cmake").remove(0).replace("rover_msgs", "diagnostic_msgs");
    let cmake: Vec<&str> = cmake.lines().filter(|line| !line.contains("msg2idl.cmake")).collect();
    let call = format!("rosidl_generate_interfaces(${{PROJECT_NAME}} {}", files.join(" "));
    tree.write(
        "src/p/CMakeLists.txt",
        cmake.join("\n").replace("msg2idl_generate_interfaces(${PROJECT_NAME}", &call),
    );
    tree.write(
        "src/p/package.xml",
        blocks("docs/colcon.md", "xml")[0]
            .replace("rover_msgs", "diagnostic_msgs")
            .replace("<msg2idl prose=\"true\"/>", ""),
    );

    let bin = required("MSG2IDL_ROSDOC2").join("bin");
    let pages = |out: &str| {
        shell(&tree, &format!("PATH={bin:?}:$PATH rosdoc2 build -p src/p -o {out} -d {out}_build"))
            .exits(0);
        tree.files(out)
            .into_iter()
            .filter(|file| {
                file.ends_with(".html") && (file.contains("/msg/") || file.contains("/srv/"))
            })
            .collect::<Vec<_>>()
    };
    let before = pages("before");
    shell(&tree, "msg2idl migrate src --in-place --keep-plain; sed -i '2a A rover reports this.\\n' src/p/msg/KeyValue.msg.md; msg2idl sync src").exits(0);
    assert_eq!((before.len(), pages("after")), (files.len(), before));
    assert_has(
        tree.read("after/diagnostic_msgs/interfaces/msg/KeyValue.html"),
        &["A rover reports this."],
    );

    // ROS's generators must get past a field's comment that the copy leaves as it is.
    let cron =
        "sed -i 's|^string key|& # At 0 */5 * * * *|' src/p/msg/KeyValue.msg.md; msg2idl sync src";
    shell(&tree, cron).exits(0);
    assert_has(tree.read("src/p/msg/KeyValue.msg"), &["0 */5 *"]);
    let build = "PATH=$ros/bin:/usr/bin:/bin; test -z $(type -p msg2idl); /usr/bin/colcon build --base-paths src --cmake-args -DPython3_EXECUTABLE=$ros/bin/python";
    in_ros(&tree, build).exits(0);
    assert_has(
        tree.read("install/diagnostic_msgs/share/diagnostic_msgs/msg/KeyValue.idl"),
        &["A rover reports this."],
    );
}

/// One test, so that its three builds of the command share their dependencies.
#[test]
#[ignore = "needs git, MSG2IDL_CORPUS, and MSG2IDL_PYTHON with pre-commit"]
fn the_manual_works_and_the_wheel_converts_the_corpus_without_rust() {
    let tree = Tree::new(&[
        ("user/package.xml", "<package><name>user</name></package>"),
        ("user/msg/Wheel.msg", "# A wheel.\n\nfloat32 speed\n"),
        ("user/srv/Stop.srv", "---\n"),
        ("user/.gitignore", "tools\n"),
    ]);
    let listed =
        shell(&tree, &format!("git -C {:?} ls-files -co --exclude-standard", repository()))
            .exits(0)
            .stdout;
    for file in listed.lines().filter(|file| repository().join(file).exists()) {
        tree.write(Path::new("clone").join(file), fs::read(repository().join(file)).unwrap());
    }
    let (python, target) =
        (required("MSG2IDL_PYTHON"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("wheel"));
    // The command under test is first on PATH. Only one that is installed here may be found.
    let run = |script: &str| {
        let quick = "CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16";
        let variables = format!(
            "export {quick} CARGO_TARGET_DIR={target:?} PATH=${{PATH#*:}} MSG2IDL=git+file://$PWD/clone PRE_COMMIT_HOME=$PWD/cache"
        );
        shell(&tree, &format!("{GIT}{variables}\n{script}"))
    };
    let commit = run(&format!("(cd user; {COMMIT}; git update-ref refs/remotes/origin/main HEAD); cd clone; {COMMIT}; git rev-parse HEAD")).exits(0).stdout;
    run(&format!("cd user\n{}", blocks("docs/adopting.md", "sh").concat())).exits(0);
    assert!(tree.read("user/msg/Wheel.msg.md").contains("A wheel."));

    let corpus = required("MSG2IDL_CORPUS");
    let wheel = format!(
        "{python:?} -m pip wheel -q $MSG2IDL; {python:?} -m venv bare; export PATH=$PWD/bare/bin; pip install -q --no-index msg2idl-*.whl; msg2idl --version; msg2idl convert {corpus:?} -o idl"
    );
    assert_has(run(&wheel).exits(0).stdout, &[concat!("msg2idl ", env!("CARGO_PKG_VERSION"))]);
    assert_eq!(tree.files("idl").len(), 601);

    let config =
        blocks("docs/adopting.md", "yaml")[0].replace("URL", &tree.path("clone").to_string_lossy());
    tree.write(
        "user/.pre-commit-config.yaml",
        config.replace("COMMIT", &format!("'{}'", commit.trim())),
    );
    let hooks = format!("cd user; git add -A; {python:?} -m pre_commit run --all-files");
    tree.write("user/msg/New.msg.md", "```msg\nint8 a\n```\n");
    assert_has(run(&hooks).exits(1).stdout, &["wrote msg/New.msg"]);
    assert_eq!(run(&hooks).exits(0).stdout.matches("Passed").count(), 2);
    let deletion = format!("cd user; save; git rm -q msg/New.msg.md; {python:?} -m pre_commit run");
    assert_has(run(&deletion).exits(1).stdout, &["[orphaned-copy]"]);
    let setting = format!(
        "cd user; git reset -q --hard; sed -i s/true/false/ package.xml; git add -u; {python:?} -m pre_commit run"
    );
    let wrote = format!("wrote {}\n", tree.path("user/msg/Wheel.msg").display());
    assert_has(run(&setting).exits(1).stdout, &[&wrote]);
    tree.write("user/msg/Bad.msg", "u8 x");
    assert_eq!(run(&hooks).exits(1).stdout.matches("msg/Bad.msg:1:1").count(), 2);
}
