//! What is read of CMake beyond the list of files: included files, generated files and `project`.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, manifest};
use crate::{build, warnings};

#[test]
fn a_literal_include_is_read_once_and_watched() {
    let tree = Tree::new(&[
        ("rover/package.xml", &manifest("rover")),
        (
            "rover/CMakeLists.txt",
            "include(CTest)\ninclude(cmake/outer.cmake)\nrosidl_generate_interfaces(x ${FILES})\n",
        ),
        ("rover/cmake/outer.cmake", "include(${CMAKE_CURRENT_LIST_DIR}/inner.cmake)\n"),
        (
            "rover/cmake/inner.cmake",
            "include(cmake/outer.cmake)\nset(FILES ${CMAKE_CURRENT_LIST_DIR}/../v2/Tyre.msg)\n",
        ),
        ("rover/msg/Tyre.msg", "int8 first\n"),
        ("rover/v2/Tyre.msg", "int8 second\n"),
    ]);
    let output = build(&tree).try_generate().unwrap();
    assert_has(&output.interfaces[0].idl, &["second"]);
    assert!(output.inputs.contains(&tree.path("rover/cmake/inner.cmake")));
    let said = warnings(&build(&tree));
    assert_has(&said, &["msg/Tyre.msg", "lists another file for the type"]);
    assert!(!said.contains("`source`"), "{said}");
    assert_eq!(warnings(build(&tree).exclude("msg/Tyre.msg")), "");
}

#[test]
fn a_listed_file_that_cmake_generates_gets_one_warning() {
    for (lines, listed) in [
        ("", "${PROJECT_BINARY_DIR}:msg/Pack.msg"),
        ("set(MADE ${CMAKE_CURRENT_BINARY_DIR}/made)", "${MADE}:msg/Pack.msg"),
        ("configure_file(Pack.in ${CMAKE_CURRENT_SOURCE_DIR}/msg/Pack.msg)", "msg/Pack.msg"),
    ] {
        let cmake = format!("{lines}\nrosidl_generate_interfaces(x msg/Tyre.msg {listed})\n");
        let tree =
            Tree::new(&[("rover/CMakeLists.txt", &cmake), ("rover/msg/Tyre.msg", "int8 a\n")]);
        let said = warnings(&build(&tree));
        assert_has(&said, &["`Pack.msg`", "CMake generates", "CMakeLists.txt:2:43"]);
        assert_eq!(said.matches("warning:").count(), 1);
        tree.write("rover/msg/Pack.msg", "int8 a\n");
        assert_eq!(warnings(&build(&tree)), "");
    }
}

#[test]
fn a_folder_name_that_differs_from_the_project_gets_a_warning() {
    let tree = Tree::new(&[
        ("rover/CMakeLists.txt", "project(rover_msgs C)\n"),
        ("rover/msg/Tyre.msg", "int8 a\n"),
    ]);
    assert_has(warnings(&build(&tree)), &["package-name", "`rover_msgs`", "CMakeLists.txt:1:9"]);
    assert_eq!(warnings(build(&tree).package("chosen")), "");
    for project in ["rover", "${NAME}"] {
        tree.write("rover/CMakeLists.txt", format!("project({project})\n"));
        assert_eq!(warnings(&build(&tree)), "");
    }
}

#[test]
fn idl_that_ros_builds_and_that_is_not_converted_gets_a_warning() {
    for (lines, listed) in [
        ("", "idl/Lap.idl"),
        ("set(MORE ${CMAKE_CURRENT_SOURCE_DIR}:idl/Lap.idl)", "${MORE}"),
        ("file(GLOB MORE RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} idl/*.idl)", "${MORE}"),
    ] {
        let cmake = format!(
            "{lines}\nidlc_generate(FILES idl/Other.txt dds/Own.idl)\nrosidl_generate_interfaces(x {listed})"
        );
        let tree = Tree::new(&[
            ("rover/CMakeLists.txt", &cmake),
            ("rover/msg/Tyre.msg", ""),
            ("rover/idl/Lap.idl", ""),
            ("rover/dds/Own.idl", ""),
        ]);
        let said = warnings(&build(&tree));
        assert_has(&said, &["ROS builds `idl/Lap.idl`", "CMakeLists.txt:"]);
        assert_eq!(said.matches("warning:").count(), 1, "{said}");
        assert_eq!(warnings(build(&tree).exclude("idl")), "");
        assert_eq!(warnings(build(&tree).source("idl/*.idl")), "");
    }
}

#[test]
fn a_search_that_finds_nothing_names_the_markers_that_hid_folders() {
    let tree = Tree::new(&[
        ("rover/old/COLCON_IGNORE", ""),
        ("rover/old/p/msg/T.msg", ""),
        ("rover/own/package.xml", &manifest("own")),
        ("rover/own/msg/inner/package.xml", &manifest("inner")),
        ("rover/own/msg/inner/AMENT_IGNORE", ""),
    ]);
    assert_has(crate::errors(&build(&tree)), &["old/COLCON_IGNORE", "inner/AMENT_IGNORE"]);
}
