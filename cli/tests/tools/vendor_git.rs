//! `vendor` takes the version that was asked for, however git and the shell are set up.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has};
use crate::vendor::{packages, run, world};

const COMMON: &str = "../ros2/common_interfaces";
const IMU: &str = "rover/ros_deps/sensor_msgs/msg/Imu.msg";

/// Adds the packages that have built-in types, a branch `humble` in which every definition
/// differs, and an installation of that branch.
fn two_distributions() -> Tree {
    let tree = world();
    tree.write("ros2/common_interfaces/std_msgs/msg/Header.msg", "builtin_interfaces/Time stamp\n");
    tree.write("ros2/rcl_interfaces/builtin_interfaces/msg/Time.msg", "int32 sec\n");
    let script = "mkdir -p ../humble/share
for repo in ../ros2/*; do (cd $repo; save; git checkout -qb humble
  for file in $(find . -name '*.msg'); do printf '\\nint8 humble\\n' >> $file; done
  save; cp -r * ../../humble/share; git checkout -q jazzy) done";
    run(&tree, script).exits(0);
    tree
}

#[test]
#[ignore = "needs git"]
fn the_same_flags_give_the_same_folder() {
    let tree = two_distributions();
    let (in_humble, jazzy) = ("AMENT_PREFIX_PATH=$PWD/../humble", "msg2idl vendor --ros jazzy");
    run(&tree, jazzy).exits(0);
    let expected = tree.snapshot("rover");
    for script in [
        format!("{in_humble} {jazzy}"),
        format!("{in_humble} msg2idl vendor; {jazzy}"),
        format!("msg2idl vendor -I ../humble; {in_humble} {jazzy}"),
        format!("msg2idl vendor --ros humble; {jazzy}"),
    ] {
        run(&tree, &format!("rm -r ros_deps; {script}")).exits(0);
        assert_eq!(tree.snapshot("rover"), expected, "{script}");
    }
    let said = run(&tree, &format!("{in_humble} msg2idl vendor --ros nosuch")).exits(1).stderr;
    assert_has(said, &["cannot fetch `nosuch`"]);

    let url = "https://github.com/ros2/common_interfaces";
    run(&tree, &format!("ln -s common_interfaces {COMMON}.git; msg2idl vendor --ros humble"))
        .exits(0);
    let said = run(&tree, &format!("msg2idl vendor --from {url}.git#jazzy")).exits(0).stdout;
    assert_has(
        said,
        &[&format!("replaced sensor_msgs: was from {url} ("), "rover/msg/Own changed"],
    );
    assert!(!tree.read(IMU).contains("humble"));
    assert_eq!(tree.read("rover/ros_deps/sources.toml").matches("ref = \"humble\"").count(), 2);
}

#[test]
#[ignore = "needs git"]
fn a_plain_run_replaces_no_copy_and_restores_a_deleted_file() {
    let tree = two_distributions();
    tree.write("patched/sensor_msgs/msg/Imu.msg", "int8 patched\n");
    tree.write("humble/share/extra_msgs/msg/Extra.msg", "");
    run(&tree, &format!("msg2idl vendor -I ../patched --from {COMMON}#jazzy")).exits(0);
    tree.write("rover/msg/More.msg", "nav_msgs/Path path\nextra_msgs/Extra extra\n");
    // A relative path to a repository works from any folder.
    let said = run(&tree, "cd ..; AMENT_PREFIX_PATH=humble msg2idl vendor rover").exits(0).stderr;
    assert_has(said, &["warning: `extra_msgs` is copied from", "AMENT_PREFIX_PATH"]);
    assert_eq!(tree.read(IMU), "int8 patched\n");

    let before = tree.snapshot("rover");
    let moved = format!("(cd {COMMON}; echo 'int8 newer' > nav_msgs/msg/Path.msg; save)");
    let said = run(&tree, &format!("{moved}; rm ros_deps/nav_msgs/msg/Path.msg; msg2idl vendor"));
    assert_has(said.exits(0).stdout, &["restored nav_msgs"]);
    assert_eq!(tree.snapshot("rover"), before);
}

#[test]
#[ignore = "needs git"]
fn a_branch_wins_over_a_tag_and_a_short_commit_may_be_only_on_a_tag() {
    let tree = two_distributions();
    run(&tree, &format!("git -C {COMMON} tag jazzy humble; msg2idl vendor --ros jazzy")).exits(0);
    assert!(!tree.read(IMU).contains("humble"));
    let script = format!(
        "id=$(git -C {COMMON} rev-parse --short humble); git -C {COMMON} branch -qD humble
msg2idl vendor --from {COMMON}#$id"
    );
    run(&tree, &script).exits(0);
    assert_has(tree.read(IMU), &["humble"]);
}

#[test]
#[ignore = "needs git"]
fn both_object_formats_are_fetched_under_either_default() {
    let tree = world();
    let sha256 = format!(
        "cp -r {COMMON} ../new; (cd ../new; rm -rf .git; git init -qb jazzy --object-format=sha256; save)"
    );
    run(&tree, &sha256).exits(0);
    for (default, repository) in [("sha256", COMMON), ("sha1", "../new")] {
        let vendor = format!("GIT_DEFAULT_HASH={default} msg2idl vendor");
        let script = format!(
            "rm -rf ros_deps; {vendor} --from {repository}#jazzy; rm -r ros_deps/sensor_msgs; {vendor}"
        );
        run(&tree, &script).exits(0);
        assert_eq!(packages(&tree), ["geometry_msgs", "sensor_msgs"]);
    }
}

#[test]
#[ignore = "needs git"]
fn filters_links_and_submodules_lose_nothing_in_silence() {
    let tree = world();
    let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n";
    for file in ["mesh.stl", "sensor_msgs/msg/Big.msg"] {
        tree.write(format!("ros2/common_interfaces/{file}"), pointer);
    }
    tree.write("ros2/common_interfaces/.gitattributes", "*.stl filter=lfs\nBig.msg filter=lfs\n");
    tree.write("ros2/common_interfaces/terms.txt", "The linked licence");
    // This filter fails, as git-lfs does for an object that it cannot download.
    tree.write(
        "gitconfig",
        "[core]\nsymlinks = false\n[filter \"lfs\"]\nsmudge = false\nrequired = true\n",
    );
    let script = format!(
        "(cd {COMMON}; ln -s ../terms.txt geometry_msgs/LICENSE
git -c filter.lfs.clean=cat submodule add -q ../geometry2 sensor_msgs/msg/more; git -c filter.lfs.clean=cat add -A; git commit -qm all)
export GIT_CONFIG_GLOBAL=$PWD/../gitconfig; msg2idl vendor --ros jazzy"
    );
    let said = run(&tree, &script).exits(0).stderr;
    let package = "https://github.com/ros2/common_interfaces/sensor_msgs";
    assert_has(
        said,
        &[
            &format!("{package}/msg/Big.msg, because it is stored with Git LFS"),
            &format!("{package}/msg/more, because it is a submodule"),
        ],
    );
    assert_eq!(tree.read("rover/ros_deps/geometry_msgs/LICENSE"), "The linked licence");
    assert!(!tree.path("rover/ros_deps/sensor_msgs/msg/Big.msg").exists());

    tree.write("rover/msg/More.msg", "absent_msgs/A a\n");
    assert_has(run(&tree, "msg2idl vendor").exits(1).stderr, &["msg/more was not searched"]);
}

#[test]
#[ignore = "needs git"]
fn an_error_in_a_repository_shows_its_url() {
    let tree = world();
    tree.write("ros2/common_interfaces/sensor_msgs/msg/Imu.msg", "flaot32 x\n");
    let said =
        run(&tree, &format!("(cd {COMMON}; save); msg2idl vendor --ros jazzy")).exits(1).stderr;
    assert_has(said, &["https://github.com/ros2/common_interfaces/sensor_msgs/msg/Imu.msg:1:1"]);
}

#[test]
#[ignore = "needs git"]
fn credentials_are_used_and_are_neither_printed_nor_recorded() {
    let tree = world();
    for url in
        ["ssh://me:secret@example.invalid/up", "https://example.invalid/up?private_token=secret"]
    {
        for (target, status) in [("common_interfaces", 0), ("absent", 1)] {
            let redirect = format!(
                "GIT_CONFIG_KEY_1=url.$PWD/../ros2/{target}.insteadOf GIT_CONFIG_VALUE_1='{url}'"
            );
            let ran = run(&tree, &format!("{redirect} msg2idl vendor --from '{url}#jazzy'"))
                .exits(status);
            let all = [ran.stdout, ran.stderr, tree.read("rover/ros_deps/sources.toml")].concat();
            assert!(all.contains("example.invalid/up") && !all.contains("secret"), "{all}");
        }
    }
}

#[test]
#[ignore = "needs git and colcon"]
fn colcon_builds_a_workspace_with_a_vendored_crate() {
    let tree = world();
    let xml = "<package format='3'><name>sensor_msgs</name><version>1.0.0</version><description>A test.</description>
<maintainer email='test@example.invalid'>test</maintainer><license>none</license><export><build_type>cmake</build_type></export></package>";
    tree.write("ros2/COLCON_IGNORE", "");
    tree.write("checkout/package.xml", xml);
    tree.write("checkout/CMakeLists.txt", "cmake_minimum_required(VERSION 3.8)\nproject(sensor_msgs NONE)\ninstall(FILES package.xml DESTINATION share)\n");
    let script = "msg2idl vendor --ros jazzy; msg2idl convert . --with-dependencies --plain-packages --out generated
cd ..; colcon build";
    assert_has(run(&tree, script).exits(0).stdout, &["1 package finished"]);
}
