//! `diff --against` accounts for every interface: each case is a break, with its harmless twin.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::git::GIT;
use crate::shell;
use crate::support::{Tree, assert_has, manifest};

const BREAK: &str = "echo 'int64 x' >";
const ROS1: &str = "<package><name>p</name><buildtool_depend>catkin</buildtool_depend></package>";

/// Commits the package `src/p` and what `before` does, runs `after`, and gives the verdicts, the
/// unchecked interfaces and the number of compared ones, as one line.
#[track_caller]
fn account(before: &str, after: &str, arguments: &str) -> String {
    let tree = Tree::new(&[
        ("repo/src/p/package.xml", &manifest("p")),
        ("repo/src/p/msg/A.msg", "int32 x\n"),
        ("repo/src/p/msg/B.msg", "int32 x\n"),
        ("repo/src/q/package.xml", &manifest("q")),
        ("repo/src/q/msg/Q.msg", "int32 x\n"),
        ("repo/src/common.cmake", "set(OTHER 1)\n"),
        ("repo/src/p/test/unit/CMakeLists.txt", "add_test(NAME t COMMAND t ../../msg/A.msg)\n"),
        ("ros1.xml", ROS1),
    ]);
    let script = format!(
        "{GIT}cd repo\n{{ git init -qb main\n{before}\nsave\n{after}\n}} >&2\nmsg2idl diff --format json --deny-unchecked {arguments}"
    );
    let ran = shell(&tree, &script);
    let report: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
    let list = |key: &str| report[key].as_array().unwrap().iter();
    let mut words: Vec<_> =
        list("interfaces").map(|one| format!("{} {}", one["name"], one["verdict"])).collect();
    words.extend(list("unchecked").map(|one| format!("{} unchecked", one["name"])));
    assert_eq!(ran.status, Some(i32::from(words.iter().any(|word| !word.contains("added")))));
    assert_has(
        ran.stderr.lines().last().unwrap(),
        &[&format!("compared {} interface", report["compared"])],
    );
    words.push(report["compared"].to_string());
    words.join(", ").replace('"', "").replace("/msg", "")
}

#[test]
#[ignore = "needs git"]
fn the_revision_of_a_submodule_is_that_of_the_current_repository() {
    let add = "mv src/p ../lib; (cd ../lib; git init -qb main; save); git submodule add -q file://$PWD/../lib ext";
    let moved = |edit: &str| format!("cd ext; {edit}; save; cd ..");
    assert_eq!(
        account(add, &moved(&format!("{BREAK} msg/A.msg")), "--against HEAD ext"),
        "p/A wire, 2"
    );
    assert_eq!(account(add, &moved("echo '# Words' >> msg/A.msg"), "--against HEAD ext"), "2");
    let within = moved(&format!("{BREAK} msg/A.msg")) + "; cd ext";
    assert_eq!(account(add, &within, "--against HEAD ."), "2");
}

#[test]
#[ignore = "needs git"]
fn a_file_that_the_generator_is_no_longer_given_is_removed() {
    let cmake = |text: &str| format!("cat > src/p/CMakeLists.txt <<'END'\nproject(p)\n{text}\nEND");
    let call = |files: &str| {
        format!("rosidl_generate_interfaces(${{PROJECT_NAME}} {files} DEPENDENCIES ${{ANY}})\n")
    };
    let both = call("msg/A.msg msg/B.msg");
    for other in [
        "rosidl_target_interfaces(node ${PROJECT_NAME} rosidl_typesupport_cpp)",
        "add_subdirectory(test/unit)",
        "include(../common.cmake)",
        "include(../missing.cmake)",
        "foreach(file msg/A.msg)\nmessage(${file})\nendforeach()",
        "set(M msg/A.msg)",
    ] {
        let before = cmake(&format!("{other}\n{both}"));
        let after = cmake(&format!("{other}\n{}", call("msg/B.msg")));
        assert_eq!(account(&before, &after, "--against HEAD src/p"), "p/A removed, 1", "{other}");
        assert_eq!(account(&cmake(&both), &before, "--against HEAD src/p"), "2", "{other}");
    }
    let (unchecked, all_removed) = ("p/A unchecked, 1", "p/A removed, p/B removed, 0");
    for (new, expected) in [
        (format!("# {both}"), all_removed),
        (format!("macro(never)\n{both}endmacro()"), all_removed),
        (
            format!(
                "file(GLOB M msg/*.msg)\nlist(REMOVE_ITEM M ${{PROJECT_SOURCE_DIR}}/msg/A.msg)\n{}",
                call("${M}")
            ),
            "p/A removed, 1",
        ),
        (
            format!(
                "file(GLOB M RELATIVE ${{CMAKE_CURRENT_SOURCE_DIR}} msg/*.msg)\n{}",
                call("${M}")
            ),
            "2",
        ),
        ("rosidl_auto_generate_interfaces()".into(), "2"),
        ("msg2idl_generate_interfaces(p)".into(), "2"),
        (
            format!(
                "foreach(name A B)\nlist(APPEND M msg/${{name}}.msg)\nendforeach()\n{}",
                call("${M}")
            ),
            "2",
        ),
        (
            format!("function(ours)\n{}endfunction()\nours(msg/A.msg msg/B.msg)", call("${ARGN}")),
            "2",
        ),
        (
            format!(
                "set(M msg/B.msg)\nif(FULL)\nlist(APPEND M msg/A.msg)\nendif()\n{}",
                call("${M}")
            ),
            unchecked,
        ),
        (call("msg/B.msg ${FROM_THE_PARENT}"), unchecked),
        ("their_interfaces()".into(), "p/A unchecked, p/B unchecked, 0"),
    ] {
        assert_eq!(account(&cmake(&both), &cmake(&new), "--against HEAD src/p"), expected, "{new}");
        assert_eq!(account(&cmake(&new), ":", "--against HEAD src/p"), "2", "{new}");
    }
    let conditional = |files| cmake(&format!("if(ROS2)\n{}endif()", call(files)));
    assert_eq!(
        account(
            &conditional("msg/A.msg msg/B.msg"),
            &conditional("msg/B.msg"),
            "--against HEAD src/p"
        ),
        "p/A removed, 1"
    );
    assert_eq!(
        account(&cmake(&both), "rm src/p/CMakeLists.txt", "--against HEAD src/p"),
        "p/A unchecked, p/B unchecked, 0"
    );
}

#[test]
#[ignore = "needs git"]
fn a_file_outside_the_interface_folders_counts_if_a_glob_takes_it() {
    let cmake = |text: &str| format!("cat > src/p/CMakeLists.txt <<'END'\n{text}\nEND\n");
    let call = |files: &str| format!("rosidl_generate_interfaces(p msg/A.msg msg/B.msg {files})");
    let files = "mkdir -p src/p/route/msg; cp src/p/msg/A.msg src/p/route/msg/C.msg\n";
    let list = cmake(&call("route/msg/C.msg"));
    let glob = cmake(&format!(
        "file(GLOB M RELATIVE ${{PROJECT_SOURCE_DIR}} route/*/*.msg)\n{}",
        call("${M}")
    ));
    let broken = format!("{BREAK} src/p/route/msg/C.msg");
    for (before, after, expected) in [
        (&list, &glob, "3"),
        (&glob, &list, "3"),
        (&glob, &broken, "p/C wire, 3"),
        (&glob, &cmake(&call("")), "p/C removed, 2"),
        (&cmake(&call("${FROM_THE_PARENT}")), &broken, "p/C unchecked, 2"),
        (&glob.replace("rosidl_", "msg2idl_"), &broken, "p/C wire, 3"),
        // The file is only a fixture.
        (&cmake(&call("")), &broken, "2"),
        (&cmake("msg2idl_generate_interfaces(p DEPENDENCIES ${D})"), &broken, "2"),
    ] {
        assert_eq!(
            account(&[files, before].concat(), after, "--against HEAD src/p"),
            expected,
            "{before}{after}"
        );
    }
}

#[test]
#[ignore = "needs git"]
fn a_namesake_does_not_stand_for_a_package_that_is_gone() {
    let ros1 = "cp -r src/p src/one; cp ../ros1.xml src/one/package.xml";
    let ignored = "echo /kept > .gitignore; cp -r src/p kept";
    let fixture = "mkdir test; cp -r src/p test/p";
    let removed = "p/A removed, p/B removed";
    for (before, paths) in
        [(ros1, ["src", "."]), (ignored, ["src", "."]), (fixture, ["src", "src/p src/q"])]
    {
        for path in paths {
            let arguments = format!("--against HEAD {path}");
            assert_eq!(
                account(before, "rm -r src/p", &arguments),
                format!("{removed}, 1"),
                "{before}"
            );
            assert_eq!(account(before, "mv src/p moved", &arguments), "3", "{before}");
        }
    }
    let inside = "mkdir src/p/fixtures; cp -r src/p/{package.xml,msg} src/p/fixtures";
    assert_eq!(
        account(inside, "rm -r src/p/{package.xml,msg}", "--against HEAD src"),
        format!("{removed}, 1")
    );
}

#[test]
#[ignore = "needs git"]
fn a_pattern_means_the_same_on_both_sides() {
    let broken = format!("{BREAK} src/p/msg/A.msg");
    let tmp = "mkdir ../tmp; export TMPDIR=$PWD/../tmp";
    assert_eq!(account(tmp, &broken, "--against HEAD src --exclude '**/tmp/**'"), "p/A wire, 3");
    assert_eq!(account(tmp, "mv src/p p", "--against HEAD src --exclude '**/tmp/**'"), "3");
    assert_eq!(account(":", &broken, "--against HEAD src --exclude src/p"), "1");
    assert_eq!(
        account(":", &format!("{broken}; cd src/q"), "--against HEAD .. --exclude ../p"),
        "1"
    );
    let two = format!("git worktree add -q ../tmp/old HEAD; {broken}");
    assert_eq!(
        account(":", &two, "../tmp/old/src src --exclude '**/tmp/**' --exclude src/q"),
        "p/A wire, 2"
    );
}

#[test]
#[ignore = "needs git"]
fn a_stale_copy_is_what_ros_built() {
    let pages =
        "sed -i '1s/^/@key /' src/p/msg/A.msg; msg2idl migrate src/p --in-place --keep-plain";
    let (edit, words) =
        ("sed -i s/int32/int64/ src/p/msg/A.msg.md", "echo '- `x`: Words' >> src/p/msg/A.msg.md");
    let sync = "msg2idl sync src/p";
    assert_eq!(account(&format!("{pages}; {edit}"), sync, "--against HEAD src/p"), "p/A wire, 2");
    assert_eq!(account(&format!("{pages}; {words}"), sync, "--against HEAD src/p"), "2");
    assert_eq!(account(pages, edit, "--against HEAD src/p"), "p/A wire, 2");
    assert_eq!(account(&format!("{pages}; {edit}"), ":", "--against HEAD src/p"), "2");
}

#[test]
#[ignore = "needs git"]
fn what_cannot_be_seen_is_unchecked_with_all_that_holds_it() {
    let idl = "echo 'module p { module msg { enum E { ONE }; struct H { p::msg::A a; }; }; };' > src/p/msg/H.idl; echo 'H h' > src/p/msg/B.msg";
    assert_eq!(account(idl, ":", "--against HEAD src/p"), "p/B unchecked, p/H unchecked, 1");
    let sibling = "echo 'q/Q q' > src/p/msg/B.msg; mkdir -p ../install/share; ln -s $PWD/src/q ../install/share; export AMENT_PREFIX_PATH=$PWD/../install";
    let broken = format!("{BREAK} src/q/msg/Q.msg");
    assert_eq!(account(sibling, &broken, "--against HEAD src/p -I src"), "p/B wire, 2");
    let installed = sibling.replace("ln -s", "cp -r");
    assert_eq!(account(&installed, &broken, "--against HEAD src/p"), "p/B unchecked, 1");
    assert_eq!(
        account("echo 'far/F f' > src/p/msg/B.msg", ":", "--against HEAD src/p"),
        "p/B unchecked, 1"
    );

    let faulty = "echo 'flaot32 x' > src/p/msg/A.msg";
    assert_eq!(
        account(faulty, &format!("{BREAK} src/p/msg/A.msg"), "--against HEAD src/p"),
        "p/A unchecked, 1"
    );
    let unlisted =
        format!("{faulty}; echo 'rosidl_generate_interfaces(p msg/B.msg)' > src/p/CMakeLists.txt");
    assert_eq!(account(&unlisted, ":", "--against HEAD src/p"), "p/A unchecked, 1");
    let elsewhere =
        "echo 'rosidl_generate_interfaces(p msg/A.msg msg/B.msg idl/T.idl)' > src/p/CMakeLists.txt";
    assert_eq!(account(elsewhere, ":", "--against HEAD src/p"), "p/idl/T unchecked, 2");
}
