//! Types from other packages.

use msg2idl::Dialect;
use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, manifest};
use crate::{build, build_of, errors, names, warnings};

fn workspace() -> Tree {
    Tree::new(&[
        ("rover/msg/T.msg", "mid/Pose pose"),
        ("src/group/some-folder/package.xml", &manifest("mid")),
        ("src/group/some-folder/msg/Pose.msg.md", "```msg\nPoint p\nbase/Stamp s\n```"),
        ("src/group/some-folder/msg/Point.msg", ""),
        ("src/group/some-folder/msg/Unneeded.msg", "not even valid"),
        ("install/share/base/msg/Stamp.msg", "int8 s"),
        ("install/share/base/msg/Stamp.idl", "generated from the above"),
    ])
}

#[test]
fn an_absent_package_is_accepted_and_an_absent_type_is_a_warning() {
    let tree = workspace();
    tree.write("rover/msg/T.msg", "mid/Pse pose");
    assert_eq!(warnings(&build(&tree)), "");
    assert_has(
        warnings(build(&tree).include(tree.path("src"))),
        &["T.msg:1:1", "did you mean `Pose`?"],
    );
    assert_has(
        warnings(build(&tree).package_dir(tree.path("src")).exclude("Unneeded.msg")),
        &["did you mean `Pose`?"],
    );
    assert_has(warnings(build(&tree).include(tree.path("nowhere"))), &["does not exist"]);
}

#[test]
fn with_dependencies_makes_both_errors() {
    let tree = workspace();
    let mut build = build(&tree);
    build.with_dependencies(true);
    assert_has(errors(&build), &["the package `mid` was not found"]);
    assert_has(
        errors(build.include(tree.path("src"))),
        &["Pose.msg.md:3:1", "`base` was not found"],
    );
    tree.write("rover/msg/T.msg", "mid/Pse pose");
    assert_has(errors(&build), &["has no message `Pse`"]);
}

#[test]
fn with_dependencies_converts_what_is_needed_and_reads_no_more() {
    for install in ["install", "install/share", "install/share/base"] {
        let tree = workspace();
        let mut build = build(&tree);
        build.include(tree.path("src")).include(tree.path(install)).with_dependencies(true);
        let output = build.try_generate().unwrap();
        assert_eq!(
            names(&output),
            ["rover/msg/T", "mid/msg/Pose", "mid/msg/Point", "base/msg/Stamp"]
        );
        assert!(!output.interfaces[0].is_dependency && output.interfaces[3].is_dependency);
        assert_has(tree.read("out/base/msg/Stamp.idl"), &["int8 s;"]);
    }
}

#[test]
fn the_first_include_wins() {
    let tree = Tree::new(&[
        ("rover/msg/T.msg", "base/B b"),
        ("a/base/msg/B.msg", "int8 a"),
        ("b/base/msg/B.msg", "int8 b"),
    ]);
    build(&tree)
        .include(tree.path("b"))
        .include(tree.path("a"))
        .with_dependencies(true)
        .try_generate()
        .unwrap();
    assert_has(tree.read("out/base/msg/B.idl"), &["int8 b;"]);
}

#[test]
fn a_dependency_goes_once_no_package_needs_it() {
    let tree = Tree::new(&[
        ("rover/msg/T.msg", "base/B b"),
        ("arm/msg/T.msg", "base/B b"),
        ("src/base/msg/B.msg", ""),
    ]);
    let run = |package| {
        build_of(&tree, package)
            .include(tree.path("src"))
            .with_dependencies(true)
            .try_generate()
            .unwrap();
        tree.path("out/base/msg/B.idl").exists()
    };
    assert!(run("rover") && run("arm"));
    tree.write("rover/msg/T.msg", "");
    assert!(run("rover"));
    tree.write("arm/msg/T.msg", "");
    assert!(!run("arm"));
}

#[test]
fn the_includes_of_handwritten_idl_are_followed() {
    let tree = Tree::new(&[
        ("rover/msg/Raw.idl", "#include \"base/msg/B.idl\"\n"),
        ("src/base/msg/B.msg", ""),
    ]);
    build(&tree).include(tree.path("src")).with_dependencies(true).try_generate().unwrap();
    assert_eq!(tree.files("out"), ["base/msg/B.idl", "rover/msg/Raw.idl"]);
}

#[test]
fn a_cycle_through_two_packages_is_an_error() {
    let tree = Tree::new(&[("ws/a/msg/A.msg", "b/B b"), ("ws/b/msg/B.msg", "a/A a")]);
    assert_has(errors(&build_of(&tree, "ws")), &["b/B -> a/A -> b/B"]);
}

#[test]
fn a_long_cycle_is_named_in_part() {
    let ring = |length: usize| {
        let tree = Tree::new(&[]);
        for at in 0..length {
            tree.write(format!("rover/msg/T{at:02}.msg"), format!("T{:02} t", (at + 1) % length));
        }
        errors(&build(&tree))
    };
    assert_has(ring(9), &["rover/T07 -> rover/T08\n"]);
    assert_has(ring(12), &["rover/T07 -> (3 more) -> rover/T11\n"]);
}

#[test]
fn a_dds_warning_points_into_its_own_part() {
    let tree = Tree::new(&[("rover/srv/S.srv", "int8 a\n---\nwstring w\n")]);
    assert_has(warnings(build(&tree).dialect(Dialect::Dds)), &["S.srv:3:"]);
}

#[test]
fn the_dds_dialect_warns_of_what_idlc_would_misread() {
    let tree = Tree::new(&[("rover/msg/T.msg", "int8 key\n@key int8 id\nint8 base\nbase/B b\n")]);
    assert_eq!(warnings(&build(&tree)), "");
    assert_has(
        warnings(build(&tree).dialect(Dialect::Dds)),
        &["T.msg:2:11", "hides the `@key`", "T.msg:4:8"],
    );
}

#[test]
fn the_dds_dialect_warns_of_what_a_compiler_refuses() {
    let others =
        [("rover/msg/List.msg", "int8[] a"), ("rover/msg/Keyed.msg", "@key int8 a\nint8[] b")];
    let tree = Tree::new(&others);
    for (text, name) in [
        ("@key int8[<=2] k", "[dds-key]"),
        ("@key string[2] k", "[dds-key]"),
        ("@key Keyed[2] k", "[dds-key]"),
        ("@key List k", "[dds-key]"),
        ("wstring w", "[dds-type]"),
        ("wstring W=a", "[dds-type]"),
        ("map/Tile t", "[dds-hidden-name]"),
        ("@key Keyed k\n@key int8[2] l\n@key string s\nList m", ""),
    ] {
        tree.write("rover/msg/T.msg", text);
        let said = warnings(build(&tree).dialect(Dialect::Dds));
        assert!(said.contains(name) && said.is_empty() == name.is_empty(), "{text}: {said}");
    }
}

#[test]
fn a_misspelt_package_gets_a_warning_when_its_neighbour_is_in_view() {
    let tree =
        Tree::new(&[("rover/msg/T.msg", "nav_msg/Path p"), ("src/nav_msgs/msg/Path.msg", "")]);
    assert_eq!(warnings(&build(&tree)), "");
    let mut build = build(&tree);
    assert_has(
        warnings(build.include(tree.path("src"))),
        &["T.msg:1:1", "did you mean `nav_msgs/Path`?"],
    );
    for other in ["nav_msg/Route r", "nav2_msgs/Path p", "nov_srvs/Path p"] {
        tree.write("rover/msg/T.msg", other);
        assert_eq!(warnings(&build), "", "{other}");
    }
    tree.write("rover/msg/T.msg", "nav_msg/Path p");
    tree.write(
        "rover/package.xml",
        "<package><name>rover</name><depend>nav_msg</depend></package>",
    );
    assert_eq!(warnings(&build), "");
}

#[test]
fn the_types_of_the_protocol_are_built_in_as_the_last_place_to_look() {
    let tree = Tree::new(&[
        ("rover/msg/T.msg", "std_msgs/Header h\nstd_msgs/String s"),
        ("src/builtin_interfaces/msg/Time.msg", "int8 own"),
    ]);
    assert_eq!(warnings(&build(&tree)), "");
    let mut build = build(&tree);
    assert_has(
        errors(build.with_dependencies(true)),
        &["`std_msgs/String` is needed", "msg2idl vendor", "`Build::include`"],
    );
    tree.write("rover/msg/T.msg", "std_msgs/Header h");
    assert_eq!(
        names(&build.try_generate().unwrap()),
        ["rover/msg/T", "std_msgs/msg/Header", "builtin_interfaces/msg/Time"]
    );
    assert_has(tree.read("out/builtin_interfaces/msg/Time.idl"), &["uint32 nanosec;"]);
    build.include(tree.path("src")).try_generate().unwrap();
    assert_has(tree.read("out/builtin_interfaces/msg/Time.idl"), &["int8 own;"]);
}
