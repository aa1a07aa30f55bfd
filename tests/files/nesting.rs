//! Packages within packages, and files that CMake names for another reason than to build them.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, manifest};
use crate::{build, build_of, names, warnings};

#[test]
fn a_package_inside_another_is_its_own() {
    let tree = Tree::new(&[
        ("ws/package.xml", &manifest("umbrella")),
        ("ws/rover/package.xml", &manifest("rover")),
        ("ws/rover/msg/T.msg", "legacy/T old"),
        ("ws/rover/msg/v1/package.xml", &manifest("legacy")),
        ("ws/rover/msg/v1/msg/T.msg", "int8 a"),
        ("user/msg/U.msg", "legacy/T t"),
    ]);
    for path in ["ws", "ws/rover", "ws/rover/msg"] {
        let mut found = names(&build_of(&tree, path).check().unwrap());
        found.sort();
        assert_eq!(found, ["legacy/msg/T", "rover/msg/T"], "{path}");
    }
    assert_eq!(
        names(&build_of(&tree, "ws/rover").package("given").check().unwrap()),
        ["given/msg/T", "legacy/msg/T"]
    );
    assert_eq!(
        names(&build_of(&tree, "ws/rover").exclude("msg/v1").check().unwrap()),
        ["rover/msg/T"]
    );
    let mut user = build_of(&tree, "user");
    assert_eq!(
        names(&user.include(tree.path("ws")).with_dependencies(true).check().unwrap()),
        ["user/msg/U", "legacy/msg/T"]
    );
}

#[test]
fn a_file_that_cmake_names_for_another_reason_is_not_listed() {
    for (cmake, field) in [
        ("set(all msg/T.msg old/T.msg)\nlist(REMOVE_ITEM all old/T.msg)", "current"),
        ("set(gone old/T.msg)\nlist(REMOVE_ITEM all ${gone})", "current"),
        ("install(FILES old/T.msg DESTINATION share)", "current"),
        ("set(docs old/T.msg)\ninstall(FILES ${docs} DESTINATION share)", "current"),
        ("add_test(NAME t COMMAND parse old/T.msg)", "current"),
        ("ament_add_pytest_test(t t.py ENV old/T.msg)", "current"),
        ("file(COPY old/T.msg DESTINATION gen)", "previous"),
        ("set(all old/T.msg)\ninstall(FILES ${all})\nour_wrapper(${all})", "previous"),
    ] {
        let tree = Tree::new(&[
            ("rover/CMakeLists.txt", cmake),
            ("rover/msg/T.msg", "int8 current"),
            ("rover/old/T.msg", "int8 previous"),
        ]);
        assert!(build(&tree).check().unwrap().interfaces[0].idl.contains(field), "{cmake}");
    }
    let tree = Tree::new(&[
        ("rover/CMakeLists.txt", "list(REMOVE_ITEM all msg/a/T.msg)"),
        ("rover/msg/a/T.msg", "int8 previous"),
        ("rover/msg/b/T.msg", "int8 current"),
    ]);
    assert_has(warnings(&build(&tree)), &["not converted: msg/a/T.msg"]);
    assert_has(tree.read("out/rover/msg/T.idl"), &["current"]);
}
