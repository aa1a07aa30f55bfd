//! Literate packages under ROS 2's CMake, by the recipe in `docs/colcon.md`.

use pretty_assertions::assert_eq;

use crate::shell;
use crate::support::{Tree, assert_has, blocks};

/// Debian's ROS modules are installed for Debian's Python.
const PYTHON: &str = "-DPython3_EXECUTABLE=/usr/bin/python3";

const WHEEL: &str = "# Wheel\n\nOn the *left*/*right*.\n\n## Fields\n\nThe speed at the rim [m/s].\n\n```msg\nfloat32 speed # ends in \\\nstd_msgs/Header header\n```\n";

/// Writes a package with the recipe's files, for these dependencies and other arguments.
fn package(tree: &Tree, folder: &str, name: &str, dependencies: &str, arguments: &str) {
    let [cmake, xml] =
        ["cmake", "xml"].map(|language| blocks("docs/colcon.md", language).remove(0));
    let for_each = |text: String, line: &str| {
        let lines = dependencies.split_whitespace().map(|name| line.replace("std_msgs", name));
        text.replace(line, &lines.collect::<Vec<_>>().join("\n"))
    };
    let xml = for_each(xml, "<depend>std_msgs</depend>");
    let cmake = for_each(cmake, "find_package(std_msgs REQUIRED)")
        .replace("DEPENDENCIES std_msgs", &format!("{arguments} DEPENDENCIES {dependencies}"));
    // Debian packs ROS's generators without the package that gathers them.
    let generators = ["cmake", "generator_c", "generator_cpp"]
        .map(|name| format!("find_package(rosidl_{name} REQUIRED)"))
        .join("\n");
    let cmake = cmake.replace("find_package(rosidl_default_generators REQUIRED)", &generators);
    tree.write(
        format!("{folder}/CMakeLists.txt"),
        cmake
            .replace("rover_msgs", name)
            .replace("ament_export_dependencies(rosidl_default_runtime)", ""),
    );
    tree.write(format!("{folder}/package.xml"), xml.replace("rover_msgs", name));
}

#[test]
#[ignore = "needs colcon, and Debian's ament-cmake and rosidl packages"]
fn colcon_builds_and_installs_a_literate_package() {
    let tree = Tree::new(&[
        ("src/std_msgs/msg/Header.msg", "string frame_id"),
        ("src/builtin_interfaces/msg/Time.msg", "int32 sec"),
        ("src/unique_identifier_msgs/msg/UUID.msg", "uint8[16] uuid"),
        ("src/action_msgs/msg/GoalInfo.msg", "builtin_interfaces/Time stamp"),
        ("src/rover/action/Dock.action.md", "```action\n---\n---\nWheel wheel\n```"),
        ("src/rover/msg/Wheel.msg.md", WHEEL),
        ("src/rover/msg/sub/plain_one.msg", "int8 a"),
        ("src/rover/srv/Stop.srv.rst", ".. code:: srv\n\n   ---\n   Wheel wheel\n"),
        (
            "use.cpp",
            "#include <rover_msgs/srv/stop.hpp>\nfloat speed(rover_msgs::srv::Stop::Response r) { return r.wheel.speed; }\n",
        ),
    ]);
    for name in ["std_msgs", "builtin_interfaces", "unique_identifier_msgs"] {
        package(&tree, &format!("src/{name}"), name, "", "");
    }
    package(
        &tree,
        "src/action_msgs",
        "action_msgs",
        "builtin_interfaces unique_identifier_msgs",
        "",
    );
    package(&tree, "src/rover", "rover_msgs", "std_msgs action_msgs", "PROSE");
    let colcon = "/usr/bin/colcon build --merge-install --symlink-install";
    shell(&tree, &format!("{colcon} --cmake-args {PYTHON}")).exits(0);

    let header = tree.read("install/include/rover_msgs/rover_msgs/msg/detail/wheel__struct.h");
    assert_has(header, &["The speed at the rim.", "ends in \\ #", "float speed;"]);
    assert!(tree.path("install/lib/librover_msgs__rosidl_generator_c.so").exists());
    let includes = "install/include/rover_msgs install/include/std_msgs /usr/include/rosidl_runtime_c /usr/include/rosidl_runtime_cpp /usr/include/rosidl_typesupport_interface";
    shell(&tree, &format!("c++ -std=c++17 -c use.cpp -I{}", includes.replace(' ', " -I"))).exits(0);

    let installed = [
        "action/Dock.action",
        "action/Dock.idl",
        "msg/PlainOne.idl",
        "msg/PlainOne.msg",
        "msg/Wheel.idl",
        "msg/Wheel.msg",
        "srv/Stop.idl",
        "srv/Stop.srv",
    ];
    let index = tree.read("install/share/ament_index/resource_index/rosidl_interfaces/rover_msgs");
    assert_eq!(index.lines().collect::<Vec<_>>(), installed);
    assert!(
        installed.iter().all(|file| tree.path("install/share/rover_msgs").join(file).is_file())
    );
    assert_has(
        tree.read("install/share/rover_msgs/msg/Wheel.msg"),
        &["# The speed at the rim [m/s].\nfloat32 speed"],
    );

    tree.write("src/rover/msg/Typo.msg", "std_msgs/Haeder header");
    assert_has(shell(&tree, colcon).stderr, &["did you mean `Header`?"]);
}

#[test]
#[ignore = "needs cmake, and Debian's ament-cmake and rosidl packages"]
fn the_build_follows_the_sources_and_shows_their_errors() {
    let tree = Tree::new(&[
        ("my [pkg]/msg/A.msg.md", "```msg\nint8 old # [0-9]\n```\n"),
        ("my [pkg]/msg/Draft.msg", "?"),
    ]);
    package(
        &tree,
        "my [pkg]",
        "rover_msgs",
        "",
        "EXCLUDE Draft* *.tmp LIBRARY_NAME named UNITS rosidl SKIP_INSTALL",
    );
    shell(&tree, &format!("cmake -S 'my [pkg]' -B build {PYTHON}")).exits(0);
    let build = || shell(&tree, "cmake --build build");
    let header = |name| {
        tree.read(format!("build/rosidl_generator_c/rover_msgs/msg/detail/{name}__struct.h"))
    };
    build().exits(0);
    assert_has(tree.read("build/msg2idl/rover_msgs/msg/A.idl"), &["@unit (value=\"0-9\")"]);
    assert!(tree.path("build/libnamed__rosidl_generator_c.so").exists());
    assert!(!build().exits(0).stdout.contains("Configuring done"));

    tree.write("my [pkg]/msg/A.msg.md", "```msg\nint8 edited\n```\n");
    build().exits(0);
    assert_has(header("a"), &["int8_t edited;"]);

    tree.write("my [pkg]/srv/Added.srv", "---");
    build().exits(0);
    assert!(tree.path("build/rosidl_generator_c/rover_msgs/srv/added.h").exists());

    tree.remove("my [pkg]/srv/Added.srv");
    build().exits(0);
    assert_eq!(tree.files("build/msg2idl/rover_msgs"), ["msg/A.idl", "msg/A.msg"]);

    // package.xml is watched, and so is the folder that it comes to name.
    let xml = tree.read("my [pkg]/package.xml");
    tree.write("my [pkg]/gen/First.msg", "");
    tree.write(
        "my [pkg]/package.xml",
        xml.replace("</export>", "<msg2idl><source>gen/*</source></msg2idl></export>"),
    );
    build().exits(0);
    tree.write("my [pkg]/gen/Second.msg", "");
    build().exits(0);
    assert!(tree.path("build/rosidl_generator_c/rover_msgs/msg/second.h").exists());

    tree.write("my [pkg]/msg/A.msg.md", "```msg\nint8 Bad\n```\n");
    assert_has(build().exits(2).stderr, &["A.msg.md:2:6", "2 | int8 Bad\n  |      ^^^"]);
    tree.write("my [pkg]/msg/A.msg.md", "```msg\nint8 mended\n```\n");
    build().exits(0);
    assert_has(header("a"), &["int8_t mended;"]);
}
