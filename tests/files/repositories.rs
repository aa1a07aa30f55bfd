//! Folders of packages: ROS 1 beside ROS 2, links, and packages that are excluded.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, manifest};
use crate::{build, build_of, errors, names, warnings};

fn built_by(name: &str, tools: &[&str]) -> String {
    let tools: Vec<_> =
        tools.iter().map(|tool| format!("<buildtool_depend>{tool}</buildtool_depend>")).collect();
    format!("<package><name>{name}</name>{}</package>", tools.concat())
}

#[test]
fn ros1_packages_with_errors_or_a_twin_are_skipped_in_one_warning() {
    let tree = Tree::new(&[
        ("rover/old/arm/package.xml", &built_by("arm", &["catkin"])),
        ("rover/old/arm/msg/Joint.msg", "time stamp\n"),
        ("rover/old/Legs/package.xml", &built_by("Legs", &["catkin", "python3-setuptools"])),
        ("rover/old/Legs/msg/Knee.msg", "int8 angle\n"),
        ("rover/old/horn/package.xml", &built_by("horn", &["catkin"])),
        ("rover/old/horn/msg/Honk.msg", "int8 level\n"),
        ("rover/old/wheel/package.xml", &built_by("wheel", &["catkin"])),
        ("rover/old/wheel/msg/Old.msg", "int8 turns\n"),
        ("rover/wheel/package.xml", &built_by("wheel", &["ament_cmake"])),
        ("rover/wheel/msg/New.msg", "int8 turns\n"),
    ]);
    let output = build(&tree).try_generate().unwrap();
    assert_eq!(names(&output), ["horn/msg/Honk", "wheel/msg/New"]);
    assert_eq!(output.warnings.len(), 1);
    assert_has(
        warnings(&build(&tree)),
        &["3 ROS 1 packages", "`Legs`", "`arm`", "old/wheel (a ROS 2"],
    );
    assert!(output.inputs.contains(&tree.path("rover/old/arm/msg/Joint.msg")));
    assert_eq!(warnings(build(&tree).exclude("old")), "");

    for without_ros2 in ["rover/old", "rover/old/arm"] {
        assert_has(errors(&build_of(&tree, without_ros2)), &["unknown type `time`"]);
    }
    tree.write("rover/old/arm/package.xml", built_by("arm", &["catkin", "ament_cmake"]));
    assert_has(errors(&build(&tree)), &["unknown type `time`", "`--exclude arm`"]);
}

#[test]
fn on_the_search_path_a_ros1_package_loses_to_its_twin() {
    let tree = Tree::new(&[
        ("rover/package.xml", &manifest("rover")),
        ("rover/msg/Car.msg", "parts/Tyre tyre\n"),
        ("vendor/parts/package.xml", &built_by("parts", &["catkin"])),
        ("vendor/parts/msg/Tyre.msg", "int8 first\n"),
        ("vendor/two/parts/package.xml", &built_by("parts", &["ament_cmake"])),
        ("vendor/two/parts/msg/Tyre.msg", "int8 second\n"),
    ]);
    for (folders, field) in [
        (&["vendor"][..], "second"),
        (&["vendor/parts", "vendor/two"], "second"),
        (&["vendor/parts"], "first"),
    ] {
        let mut build = build(&tree);
        for folder in folders {
            build.include(tree.path(folder));
        }
        assert_eq!(warnings(build.with_dependencies(true)), "");
        assert_has(tree.read("out/parts/msg/Tyre.idl"), &[field]);
    }

    tree.write("vendor/parts/package.xml", manifest("parts"));
    assert_has(
        warnings(build(&tree).include(tree.path("vendor"))),
        &["duplicate-package", "two/parts"],
    );

    tree.write("both/a/package.xml", built_by("parts", &["catkin"]));
    tree.write("both/a/msg/Tyre.msg", "int8 first\n");
    tree.write("both/car/msg/Car.msg", "parts/Tyre tyre\n");
    assert_has(
        warnings(build_of(&tree, "both").include(tree.path("vendor/two")).with_dependencies(true)),
        &["ROS 1"],
    );
    assert_has(tree.read("out/parts/msg/Tyre.idl"), &["second"]);
}

#[test]
fn below_a_package_a_folder_needs_a_manifest_of_its_own() {
    let tree = Tree::new(&[
        ("rover/package.xml", &manifest("rover")),
        ("rover/src/msg/Ping.msg", "int8 a\n"),
    ]);
    assert_has(errors(&build(&tree)), &["no interface files", "src/msg/Ping.msg"]);
    for (file, text) in [("CMakeLists.txt", "project(src)"), ("Cargo.toml", "")] {
        tree.write(format!("rover/src/{file}"), text);
        let output = build(&tree).try_generate().unwrap();
        assert_eq!((names(&output), output.warnings.len()), (vec!["src/msg/Ping".to_owned()], 0));
        tree.remove(&format!("rover/src/{file}"));
    }
}

#[test]
fn a_file_that_is_no_source_of_the_package_around_it_says_which_name_it_takes() {
    for (file, folder) in [("rover/src/msg/Ping.msg", "`src`"), ("rover/route/Ping.msg", "`route`")]
    {
        let tree = Tree::new(&[("rover/package.xml", &manifest("rover_msgs")), (file, "int8 a\n")]);
        let said = warnings(&build_of(&tree, file));
        assert_has(said, &["package-name", folder, "`rover_msgs`", "Ping.msg"]);
        assert_eq!(warnings(build_of(&tree, file).package("chosen")), "");
    }
    let tree = Tree::new(&[
        ("rover/package.xml", &manifest("rover_msgs")),
        ("rover/arm/CMakeLists.txt", "project(arm)"),
        ("rover/arm/msg/Ping.msg", "int8 a\n"),
    ]);
    assert_eq!(warnings(&build_of(&tree, "rover/arm/msg/Ping.msg")), "");
}

#[cfg(unix)]
#[test]
fn the_search_skips_a_link_to_a_folder_that_it_is_in() {
    let tree = Tree::new(&[("rover/deep/arm/msg/Joint.msg", "int8 a\n")]);
    std::os::unix::fs::symlink(".", tree.path("rover/here")).unwrap();
    std::os::unix::fs::symlink("../..", tree.path("rover/deep/up")).unwrap();
    let output = build(&tree).try_generate().unwrap();
    assert_eq!((names(&output), output.warnings.len()), (vec!["arm/msg/Joint".to_owned()], 0));
}

#[test]
fn exclude_names_a_package_unless_it_matches_sources_elsewhere() {
    let tree = Tree::new(&[
        ("rover/arm/msg/Joint.msg", "int8 a\n"),
        ("rover/lab/trial/package.xml", &manifest("sketches")),
        ("rover/lab/trial/msg/Idea.msg", "int8 a\n"),
        ("rover/lab/trial/other/Stray.msg", "int8 a\n"),
    ]);
    for pattern in ["sketches", "sk*", "trial", "lab/trial", "lab/*", "lab"] {
        let output = build(&tree).exclude(pattern).try_generate().unwrap();
        assert_eq!((names(&output), output.warnings.len()), (vec!["arm/msg/Joint".to_owned()], 0));
    }
    tree.write("rover/arm/msg/trial/Rough.msg", "int8 a\n");
    let output = build(&tree).exclude("trial").try_generate().unwrap();
    assert_eq!(names(&output), ["arm/msg/Joint", "sketches/msg/Idea"]);
}
