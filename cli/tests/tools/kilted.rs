//! The CMake module and the reserved names, under ROS 2 Kilted.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use crate::shell;
use crate::support::{Ran, Tree, assert_has, blocks, repository, required};

/// A script in an environment that has sourced ROS, whose Python is then `python`.
pub fn in_ros(tree: &Tree, script: &str) -> Ran {
    let ros = required("MSG2IDL_ROS");
    shell(
        tree,
        &format!(
            "ros={ros:?}; export PATH=$ros/bin:$PATH AMENT_PREFIX_PATH=$ros CMAKE_PREFIX_PATH=$ros\n{script}"
        ),
    )
}

/// Builds `src/rover` by the recipe in the manual, with these further arguments.
pub fn build(tree: &Tree, arguments: &str) {
    let [cmake, xml] =
        ["cmake", "xml"].map(|language| blocks("docs/colcon.md", language).remove(0));
    tree.write(
        "src/rover/CMakeLists.txt",
        cmake.replace("DEPENDENCIES", &format!("{arguments} DEPENDENCIES")),
    );
    tree.write("src/rover/package.xml", xml);
    in_ros(tree, "/usr/bin/colcon build --base-paths src --symlink-install --cmake-args -DPython3_EXECUTABLE=$ros/bin/python").exits(0);
}

#[test]
#[ignore = "needs colcon and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn a_package_that_keeps_its_list_builds_installs_and_imports() {
    let odd = "\u{feff}  std_msgs/msg/Header header\n@key uint8 id\nstring colour \"#f00\"\nint8[] list [1, 2,]\n@optional int8 GAIN=2\n";
    let tree = Tree::new(&[
        (
            "src/rover/msg/Wheel.msg.md",
            "# Wheel\n\nOn the *left*/*right*.\n\n```msg\nfloat32 speed 1.5\n```\n",
        ),
        ("src/rover/msg/Stamp.msg", "time ros1"),
        ("src/rover/v2/msg/Stamp.msg", "uint16 week 7"),
        ("src/rover/nav/odd_one.msg", odd),
        ("src/rover/srv/Stop.srv", " --- # the reply\nrover_msgs/msg/Wheel wheel\n"),
    ]);
    build(
        &tree,
        "msg/Wheel.msg srv/Stop.srv ${CMAKE_CURRENT_SOURCE_DIR}/v2:msg/Stamp.msg nav/odd_one.msg",
    );

    let share = "install/rover_msgs/share";
    let index =
        tree.read(format!("{share}/ament_index/resource_index/rosidl_interfaces/rover_msgs"));
    let types = ["msg/OddOne", "msg/Stamp", "msg/Wheel", "srv/Stop"];
    let files =
        types.iter().flat_map(|name| [format!("{name}.idl"), format!("{name}.{}", &name[..3])]);
    assert_eq!(index.lines().collect::<Vec<_>>(), files.collect::<Vec<_>>());
    assert_has(
        tree.read(format!("{share}/rover_msgs/msg/Wheel.msg")),
        &["# On the *left*/*right*."],
    );

    let script = repository().join("cli/tests/tools/installed_definitions.py");
    assert_eq!(
        in_ros(&tree, &format!("python -B {script:?} {share}/rover_msgs")).exits(0).stdout,
        "4 are the same\n"
    );
    let python = "from rover_msgs.msg import *; print(Wheel().speed, Stamp().week, OddOne().colour, OddOne.GAIN)";
    let printed =
        in_ros(&tree, &format!(". install/setup.bash; python -c '{python}'")).exits(0).stdout;
    assert_eq!(printed, "1.5 7 #f00 2\n");
}

#[test]
#[ignore = "needs a C and a C++ compiler, and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn the_reserved_names_are_those_that_break_the_compilers() {
    let tree = Tree::new(&[]);
    let macros = "for folder in $ros/include/*; do flags=\"$flags -I$folder\"; done
        echo '#include <std_msgs/msg/detail/header__struct.hpp>' | c++ -std=gnu++17 $flags -dM -E -x c++ -";
    let defined = in_ros(&tree, macros).exits(0).stdout;
    let mut breaking = BTreeSet::new();
    for line in defined.lines() {
        let (name, value) = line["#define ".len()..].split_once(' ').unwrap_or_default();
        let is_own = ["ROS", "RCUTILS", "STD_MSGS", "BUILTIN", "_"]
            .iter()
            .any(|start| name.starts_with(start));
        let one_case = name == name.to_uppercase() || name == name.to_lowercase();
        breaking
            .extend((!is_own && one_case && !name.contains('(') && name != value).then_some(name));
    }
    // Only ROS's Python generator includes <complex.h> and <math.h>.
    breaking.extend(["complex", "math_errhandling"]);
    let source = tree.read(repository().join("src/model/reserved.rs"));
    let keywords =
        source.split('"').nth(1).unwrap().split([' ', '\n', '\\']).filter(|word| !word.is_empty());
    let free = "char8_t co_await concept consteval constinit final import module override requires NAN INT_MAX stdin";
    let mut words: BTreeSet<&str> = keywords.chain(free.split(' ')).collect();
    for &word in &words {
        tree.write(
            "s.c",
            format!("struct S {{ int {word}; }}; int f(struct S s) {{ return s.{word}; }}"),
        );
        let compiled = shell(
            &tree,
            "cc -std=gnu11 -fsyntax-only s.c; c++ -std=gnu++17 -fsyntax-only -x c++ s.c",
        );
        breaking.extend((compiled.status != Some(0)).then_some(word));
    }

    words.extend(
        source.split('"').nth(3).unwrap().split([' ', '\n', '\\']).filter(|word| !word.is_empty()),
    );
    words.extend(&breaking);
    let python =
        in_ros(&tree, "python -c 'import keyword; print(*keyword.kwlist)'").exits(0).stdout;
    let python = python.split_whitespace().filter(|word| word.starts_with(char::is_lowercase));
    breaking.extend(python.clone());
    words.extend(python.chain(["match", "print", "type"]));
    let member = |word: &&str| {
        format!("int8 {word}{}\n", if word.starts_with(char::is_uppercase) { "=1" } else { "" })
    };
    let text: String = words.iter().map(member).collect();
    let warnings = msg2idl::parse("p", "T.msg", &text, msg2idl::Options::new()).unwrap().warnings;
    let words: Vec<&str> = words.into_iter().collect();
    assert_eq!(
        warnings.iter().map(|warning| words[warning.line().unwrap() - 1]).collect::<BTreeSet<_>>(),
        breaking
    );
}
