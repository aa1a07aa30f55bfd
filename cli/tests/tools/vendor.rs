//! `vendor`, with local repositories in the place of ROS's.

use pretty_assertions::assert_eq;

use crate::git::GIT;
use crate::support::{Ran, Tree, assert_has, blocks, manifest, repository};
use crate::{scratch_target, shell};

const CRATE: &str = "[package] # Ours\nname   = \"rover\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n[dependencies]\n";

/// Three repositories with a branch `jazzy`, and a crate. The definitions are made up.
pub fn world() -> Tree {
    let common = "ros2/common_interfaces";
    let tree =
        Tree::new(&[("rover/Cargo.toml", CRATE), ("rover/msg/Own.msg", "sensor_msgs/Imu imu\n")]);
    for (root, file, text) in [
        ("sensor_msgs", "msg/Imu.msg", "std_msgs/Header header\r\ngeometry_msgs/Vector3 spin\r\n"),
        ("sensor_msgs", "LICENSE", "Its own licence"),
        ("geometry_msgs", "msg/Vector3.msg", "int8 old"),
        ("geometry_msgs", "v2/Vector3.msg", "float64[3] listed"),
        ("geometry_msgs", "CMakeLists.txt", "rosidl_generate_interfaces(g v2/Vector3.msg)"),
        ("nav_msgs", "msg/Path.msg", "int8 first"),
    ] {
        tree.write(format!("{common}/{root}/{file}"), text);
        tree.write(format!("{common}/{root}/package.xml"), manifest(root));
    }
    tree.write(format!("{common}/LICENSE"), "The repository's licence");
    tree.write("ros2/rcl_interfaces/README.md", "");
    tree.write("ros2/geometry2/tf2_msgs/msg/Frames.msg", "");
    run(&tree, "for repo in ../ros2/*; do (cd $repo; git init -qb jazzy; save); done").exits(0);
    tree
}

pub fn run(tree: &Tree, script: &str) -> Ran {
    in_folder(tree, "rover", script)
}

/// Runs a script for which GitHub's URLs lead to the local repositories.
pub fn in_folder(tree: &Tree, folder: &str, script: &str) -> Ran {
    let redirect = "export GIT_CONFIG_COUNT=2 GIT_CONFIG_KEY_1=url.file://$PWD/.insteadOf GIT_CONFIG_VALUE_1=https://github.com/";
    shell(tree, &format!("{GIT}{redirect}\ncd {folder}\n{script}"))
}

pub fn packages(tree: &Tree) -> Vec<String> {
    let mut files = tree.files("rover/ros_deps");
    files.retain(|file| file.ends_with("/package.xml"));
    files.iter().map(|file| file.replace("/package.xml", "")).collect()
}

#[test]
#[ignore = "needs git, and compiles the library once more"]
fn one_command_leads_to_a_crate_that_packages() {
    let tree = world();
    let library = format!(
        "[build-dependencies]\nmsg2idl = \"0.1\"\n[patch.crates-io]\nmsg2idl.path = {:?}\n",
        repository()
    );
    let (dependency, patch) = library.split_at(library.find("[patch").unwrap());
    tree.write("rover/Cargo.toml", [CRATE, dependency].concat());
    tree.write(".cargo/config.toml", patch);
    tree.write(
        "rover/build.rs",
        "fn main() { msg2idl::Build::new().with_dependencies(true).generate(); }",
    );
    tree.write("rover/src/lib.rs", "pub const IDL: &str = include_str!(concat!(env!(\"OUT_DIR\"), \"/geometry_msgs/msg/Vector3.idl\"));");
    let cargo = format!("{}; {:?}", scratch_target(), env!("CARGO"));
    assert_has(
        run(&tree, &format!("{cargo} build")).exits(101).stderr,
        &["`msg2idl vendor --ros DISTRO`"],
    );

    let said = run(&tree, &blocks("docs/vendor.md", "sh")[0]).exits(0).stderr;
    assert_eq!(said, "fetching https://github.com/ros2/common_interfaces (jazzy)\n");
    let geometry =
        ["geometry_msgs/LICENSE", "geometry_msgs/msg/v2/Vector3.msg", "geometry_msgs/package.xml"];
    let sensor = ["sensor_msgs/LICENSE", "sensor_msgs/msg/Imu.msg", "sensor_msgs/package.xml"];
    assert_eq!(
        tree.files("rover/ros_deps"),
        [&["COLCON_IGNORE"][..], &geometry, &sensor, &["sources.toml"]].concat()
    );
    assert_eq!(tree.read("rover/ros_deps/geometry_msgs/LICENSE"), "The repository's licence");
    assert!(tree.read("rover/ros_deps/sensor_msgs/msg/Imu.msg").ends_with("spin\r\n"));
    let commit = run(&tree, "git -C ../ros2/common_interfaces rev-parse HEAD").stdout;
    let pins = tree.read("rover/ros_deps/sources.toml");
    assert_eq!(pins.matches(commit.trim()).count(), 3, "{pins}");
    assert!(!pins.contains(tree.root().to_str().unwrap()));
    let table = "[package.metadata.msg2idl]\ninclude = [\"ros_deps\"]\n\n[dependencies]";
    assert_eq!(tree.read("rover/Cargo.toml"), CRATE.replace("[dependencies]", table) + dependency);
    let hashes = |flags: &str| run(&tree, &format!("msg2idl hash . {flags}")).exits(0).stdout;
    assert_eq!(hashes(""), hashes("-I ../ros2"));
    run(&tree, &format!("rm -r ../ros2; {cargo} package --offline")).exits(0);
}

#[test]
#[ignore = "needs git"]
fn a_later_run_follows_the_needs_at_the_recorded_commits() {
    let tree = world();
    run(&tree, "msg2idl vendor --ros jazzy").exits(0);
    let again = run(&tree, "git init -q; save; msg2idl vendor; git status --short").exits(0);
    assert_eq!((&*again.stdout, &*again.stderr), ("the copies are up to date\n", ""));

    tree.write("ament/share/nav_msgs/msg/Path.msg", "int8 installed");
    let moved = "(cd ../ros2/common_interfaces; echo 'int8 second' > nav_msgs/msg/Path.msg; save)";
    tree.write("rover/msg/Own.msg", "nav_msgs/Path path\ngeometry_msgs/Vector3 spin\n");
    run(&tree, &format!("{moved}; AMENT_PREFIX_PATH=../ament msg2idl vendor")).exits(0);
    assert_eq!(packages(&tree), ["geometry_msgs", "nav_msgs"]);
    assert_eq!(tree.read("rover/ros_deps/nav_msgs/msg/Path.msg"), "int8 first");
    run(&tree, "msg2idl vendor --ros jazzy --interface tf2_msgs; msg2idl vendor").exits(0);
    assert_eq!(packages(&tree), ["geometry_msgs", "nav_msgs", "tf2_msgs"]);
    assert_eq!(tree.read("rover/ros_deps/nav_msgs/msg/Path.msg"), "int8 second\n");
}

#[test]
#[ignore = "needs git"]
fn a_file_that_was_edited_or_added_is_never_replaced_or_removed() {
    let tree = world();
    run(&tree, "msg2idl vendor --ros jazzy").exits(0);
    let mine = ["rover/ros_deps/sensor_msgs/msg/Imu.msg", "rover/ros_deps/geometry_msgs/NOTES"];
    mine.iter().for_each(|path| tree.write(path, "int8 mine"));
    assert_has(run(&tree, "msg2idl vendor --ros jazzy").exits(1).stderr, &["Imu.msg was edited"]);
    tree.write("rover/msg/Own.msg", "");
    assert_has(run(&tree, "msg2idl vendor").exits(0).stderr, &["Imu.msg was edited, and stays"]);
    assert_eq!(
        tree.files("rover/ros_deps"),
        ["COLCON_IGNORE", "geometry_msgs/NOTES", "sensor_msgs/msg/Imu.msg", "sources.toml"]
    );
    assert_eq!(mine.map(|path| tree.read(path)), ["int8 mine"; 2]);
}

#[test]
#[ignore = "needs git"]
fn a_run_that_fails_says_why_and_changes_nothing() {
    let tree = world();
    let leak =
        "(cd ../ros2/geometry2; echo > ../secret; ln -s $PWD/../secret tf2_msgs/LICENSE; save)";
    for (script, words) in [
        ("msg2idl vendor", "say where to fetch"),
        (
            "msg2idl vendor --ros jazy",
            "cannot fetch `jazy` from https://github.com/ros2/common_interfaces",
        ),
        (
            "msg2idl vendor --from https://github.com/ros2/nothing#main",
            "cannot fetch https://github.com/ros2/nothing:",
        ),
        (
            "msg2idl vendor --ros jazzy --interface unknown_msgs",
            "neither on the search path nor in",
        ),
        (
            &format!("{leak}; msg2idl vendor --ros jazzy --interface tf2_msgs"),
            "leads out of its repository",
        ),
        ("echo 'flaot32 x' >> msg/Own.msg; msg2idl vendor --ros jazzy", "Own.msg:2:1"),
    ] {
        assert_has(run(&tree, script).exits(1).stderr, &[words]);
        assert!(!tree.path("rover/ros_deps").exists() && tree.read("rover/Cargo.toml") == CRATE);
    }
}

#[test]
#[ignore = "needs git"]
fn cargo_toml_keeps_its_layout() {
    for (before, after) in [
        (
            "metadata.msg2idl.prose = true\n",
            "metadata.msg2idl.prose = true\nmetadata.msg2idl.include = [\"../third\"]\n",
        ),
        (
            "metadata = { msg2idl = { include = [\".\"] } }\n",
            "metadata = { msg2idl = { include = [\".\", \"../third\"] } }\n",
        ),
        (
            "[package.metadata.msg2idl]\r\ninclude = [\r\n  \".\", # Ours\r\n]\r\n",
            "[package.metadata.msg2idl]\r\ninclude = [\r\n  \".\", # Ours\r\n  \"../third\",\r\n]\r\n",
        ),
    ] {
        let tree = world();
        let opening = if before.contains('\r') {
            "[package]\r\nname = \"rover\"\r\n"
        } else {
            "[package]\nname = \"rover\"\n"
        };
        tree.write("rover/Cargo.toml", [opening, before].concat());
        let short = "$(git -C ../ros2/common_interfaces rev-parse --short HEAD)";
        let vendor =
            format!("msg2idl vendor --out ../third --from ../ros2/common_interfaces#{short}");
        run(&tree, &format!("{vendor}; {vendor}; msg2idl check . --with-dependencies")).exits(0);
        assert_eq!(tree.read("rover/Cargo.toml"), [opening, after].concat());
    }
}
