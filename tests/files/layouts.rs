//! Packages that keep their sources elsewhere than in `msg/`, `srv/` and `action/`.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, manifest};
use crate::{build, build_of, errors, names, warnings};

fn package(cmake: &str, files: &[(&str, &str)]) -> Tree {
    let tree =
        Tree::new(&[("rover/package.xml", &manifest("rover")), ("rover/CMakeLists.txt", cmake)]);
    files.iter().for_each(|(path, text)| tree.write(format!("rover/{path}"), text));
    tree
}

#[test]
fn a_file_that_cmake_names_is_a_source_wherever_it_is() {
    for argument in [
        "nav/msg/A.msg",
        "\"./nav/msg/A.msg\"",
        "\"msg/B.msg;nav/msg/A.msg\"",
        "[=[nav/msg/A.msg]=]",
        "${CMAKE_CURRENT_SOURCE_DIR}/nav:msg/A.msg",
        "\"${PROJECT_SOURCE_DIR}:nav/msg/A.msg\"",
        "#[[ x ) ]] nav/msg/A.msg# why\n",
    ] {
        for file in ["nav/msg/A.msg", "nav/msg/A.msg.md", "nav/msg/a.msg.md"] {
            let text = if file.ends_with("md") { "```msg\n```" } else { "" };
            let tree =
                package(&format!("SET (files {argument})"), &[(file, text), ("msg/B.msg", "A a")]);
            assert_eq!(warnings(&build(&tree)), "", "{argument}");
            assert_eq!(
                names(&build_of(&tree, &format!("rover/{file}")).check().unwrap()),
                ["rover/msg/A"]
            );
        }
    }
}

#[test]
fn one_warning_names_the_files_that_are_not_converted() {
    let cmake =
        "# old/A.msg\n#[[\nold/B.srv ]]\nadd_message_files(FILES C.msg)\nidlc_generate(dds/D.idl)";
    let others = ["old/A.msg", "old/B.srv", "C.msg", "tests/msg/E.idl", "vendor/base/msg/F.msg.md"];
    let tree = package(
        cmake,
        &[("msg/T.msg", ""), ("dds/D.idl", ""), ("sub/package.xml", ""), ("out2/CACHEDIR.TAG", "")],
    );
    for file in others.iter().chain(&["build/G.msg", ".git/H.msg", "sub/msg/I.msg", "out2/J.msg"]) {
        tree.write(format!("rover/{file}"), "?");
    }
    let output = build(&tree).try_generate().unwrap();
    assert_eq!(names(&output), ["rover/msg/T"]);
    let [warning] = &output.warnings[..] else { panic!("{:?}", output.warnings) };
    assert_has(warning.message(), &[&others[..], &["5 interface files"]].concat());
    let mut build = build(&tree);
    assert_eq!(
        warnings(
            build
                .include(tree.path("rover/vendor"))
                .exclude("old")
                .exclude("C.msg")
                .exclude("tests")
        ),
        ""
    );
}

#[test]
fn the_listed_file_wins_and_the_other_is_named() {
    let tree = package(
        "rosidl_generate_interfaces(x ros2/T.msg)",
        &[("msg/T.msg", "time ros1"), ("ros2/T.msg", "int8 ros2")],
    );
    assert_has(warnings(&build(&tree)), &["not converted: msg/T.msg"]);
    assert_has(tree.read("out/rover/msg/T.idl"), &["int8 ros2;", "from rover/ros2/T.msg"]);

    tree.write("user/msg/U.msg", "rover/T t");
    assert_eq!(warnings(build_of(&tree, "user").include(tree.root()).with_dependencies(true)), "");
    assert_has(tree.read("out/rover/msg/T.idl"), &["int8 ros2;"]);
}

#[test]
fn a_leftover_with_errors_is_skipped_only_where_the_list_is_literal() {
    let files = [
        ("msg/A.msg", ""),
        ("msg/Fine.msg", ""),
        ("msg/Old.msg", "time t"),
        ("msg/Older.msg", "Old o"),
        ("msg/x-y.msg", ""),
    ];
    let literal = "set(a msg/A.msg)\nlist(APPEND all ${a})\nrosidl_generate_interfaces(${PROJECT_NAME} ${all} DEPENDENCIES ${d})";
    let tree = package(literal, &files);
    let output = build(&tree).try_generate().unwrap();
    assert_eq!(names(&output), ["rover/msg/A", "rover/msg/Fine"]);
    assert_eq!(output.warnings.len(), 3);
    assert_has(
        warnings(&build(&tree)),
        &["Old.msg:1:1", "unknown type `time`", "Older.msg:1:1", "x-y.msg"],
    );

    tree.write("rover/msg/A.msg", "Older o");
    assert_has(errors(&build(&tree)), &["error: unknown type `Older`"]);
    for computed in [
        "set(all msg/A.msg)\nfile(GLOB all msg/*.msg)\nrosidl_generate_interfaces(x ${all})",
        "rosidl_generate_interfaces(x msg/A.msg ${more})",
        "rosidl_generate_interfaces(x msg/A.msg msg/${name}.msg)",
        "set(all msg/A.msg)\ninclude(more.cmake)\nrosidl_generate_interfaces(x ${all})",
        "install(FILES msg/A.msg)",
    ] {
        assert_has(errors(&build(&package(computed, &files))), &["error: unknown type `time`"]);
    }
}

#[test]
fn a_listed_file_that_is_not_there_gets_a_warning() {
    let tree =
        package("rosidl_generate_interfaces(x msg/A.msg\n  msg/Gone.msg)", &[("msg/A.msg", "")]);
    assert_has(warnings(&build(&tree)), &["CMakeLists.txt:2:3", "[listed-file]"]);
}

#[test]
fn an_installed_package_is_read_as_its_index_says() {
    let tree = Tree::new(&[
        (
            "share/ament_index/resource_index/rosidl_interfaces/rover",
            "msg/T.idl\nsub/T.msg\nsrv/S.srv\nsrv/S_Request.msg",
        ),
        (
            "share/rover/package.xml",
            "<package><name>rover</name><export><msg2idl><exclude>srv</exclude></msg2idl></export></package>",
        ),
        ("share/rover/msg/T.idl", "// generated from rosidl_adapter/resource/msg.idl.em\n"),
        ("share/rover/sub/T.msg", "int8 a"),
        ("share/rover/srv/S.srv", "---"),
        ("share/rover/srv/S.idl", "// generated by msg2idl\n"),
        ("share/rover/srv/S_Request.msg", ""),
    ]);
    assert_eq!(warnings(&build_of(&tree, "share")), "");
    assert_eq!(tree.files("out"), ["rover/msg/T.idl", "rover/srv/S.idl"]);
    assert_has(tree.read("out/rover/msg/T.idl"), &["int8 a;"]);
    tree.write("share/rover/srv/S.idl", "// by hand\n");
    assert_has(warnings(&build_of(&tree, "share")), &["not converted: srv/S.idl"]);
}

#[test]
fn an_interface_folder_is_a_path_too() {
    let tree = package("", &[("msg/A.msg", "B b"), ("msg/sub/B.msg", ""), ("srv/S.srv", "?")]);
    assert_eq!(
        names(&build_of(&tree, "rover/msg").check().unwrap()),
        ["rover/msg/A", "rover/msg/B"]
    );
    assert_eq!(names(&build_of(&tree, "rover/msg/sub").check().unwrap()), ["rover/msg/B"]);
}

#[test]
fn names_that_a_later_step_breaks_on_get_a_warning() {
    // On Windows and macOS, one folder cannot hold two names that differ only in case.
    let tree =
        package("", &[("msg/GPSFix.msg", ""), ("msg/b/GpsFix.msg", ""), ("srv/Gpsfix.srv", "---")]);
    assert_eq!(warnings(&build(&tree)).matches("warning").count(), 1);
    assert_has(warnings(&build(&tree)), &["`GPSFix` and `GpsFix`", "`gps_fix.h`", "[name-clash]"]);
    let tree = package("", &[("msg/GoGoal.msg", ""), ("msg/Go_Goal.msg", "")]);
    assert_eq!(warnings(&build(&tree)), "");
    let tree = package("", &[("msg/Pose2D.msg", ""), ("msg/b/Pose2d.msg", "")]);
    assert_has(warnings(&build(&tree)), &["differ only in case"]);
    let tree = package("", &[("msg/Lidar.msg", ""), ("msg/b/LiDAR.msg", ""), ("msg/EOF.msg", "")]);
    assert_has(
        warnings(build(&tree).package("export")),
        &["differ only in case", "`EOF` is a macro", "`export` is a keyword"],
    );
}

#[test]
fn the_crates_name_is_read_from_any_cargo_toml() {
    for toml in [
        "[package]\ndescription = \"\"\"\n[a link](x) \\\"\nname = 'no'\n\"\"\"\nname = \"my-crate\" # yes",
        "[lib]\nname = 'no'\n[ package ] # it\nkeywords = [\n  ['x'],\n]\n\"name\"='my-crate'",
        "package.name = \"my-crate\"",
        "package = { version = \"1\", name = \"my-crate\" }",
        "[[bin]]\nname = 'no'\n[package.metadata]\nname = 'no'\n[package]\nname = 'my-crate'",
    ] {
        let tree = Tree::new(&[("rover/msg/T.msg", ""), ("rover/Cargo.toml", toml)]);
        assert_eq!(names(&build(&tree).check().unwrap()), ["my_crate/msg/T"], "{toml}");
    }
}

#[test]
fn the_portable_text_has_none_of_the_forms_that_ros_refuses() {
    let text = "\u{feff}# Top\n  base/msg/B[] a # one\n@key\nint8\u{a0}b\n@optional int8[] c [1,]\nint8  kept  1  # so\nstring s \"#=\"\nstring[] l [\"#\"]\n --- # gone\nstring U='a#'\n";
    let tree = package("", &[("srv/go_home.srv", text)]);
    let output = build(&tree).portable(true).try_generate().unwrap();
    let expected = "# Top\nbase/B[] a # one\n\nint8 b\nint8[] c [1]\nint8  kept  1  # so\nstring s \"\\u0023\\u003d\"\nstring[] l # default: [\"#\"]\n---\nstring U=\"a\\u0023\"\n";
    assert_eq!(output.interfaces[0].plain_path, Some(tree.path("out/rover.share/srv/GoHome.srv")));
    assert_eq!(tree.read("out/rover.share/srv/GoHome.srv"), expected);
}

#[test]
fn patterns_and_listed_files_take_the_separator_of_the_system() {
    let tree = package(
        "",
        &[("msg/A.msg", ""), ("msg/B.msg", ""), ("more/C.msg", ""), ("most/D.msg", "")],
    );
    let native = |path: &str| path.replace('/', std::path::MAIN_SEPARATOR_STR);
    let mut build = build(&tree);
    build
        .exclude(native("./msg/B.msg"))
        .source(native("more/*.msg"))
        .listed(native("./most/D.msg"));
    let output = build.try_generate().unwrap();
    assert_eq!(output.interfaces.iter().map(|one| &*one.name).collect::<Vec<_>>(), ["A", "C", "D"]);
    assert_eq!(output.warnings.len(), 0);
}
