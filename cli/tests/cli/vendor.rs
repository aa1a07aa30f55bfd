//! `vendor` with local folders, which needs no git.

use std::fs;

use pretty_assertions::assert_eq;

use crate::crates::{VENDORED, cargo_toml};
use crate::support::{Ran, Tree, assert_has, manifest};
use crate::{command, run};

/// The crate `rover` needs `dep` from the folder `up`, which also has `other`.
fn rover() -> Tree {
    Tree::new(&[
        ("rover/Cargo.toml", &cargo_toml("rover", "")),
        ("rover/msg/T.msg", "dep/D d\nstd_msgs/Header header\n"),
        ("up/dep/msg/D.msg", "int8 first\n"),
        ("up/other/msg/O.msg", "int8 other\n"),
    ])
}

#[test]
fn every_change_is_reported() {
    let tree = rover();
    let said = run(&tree, "vendor rover -I up", 0).stdout;
    assert_has(said, &["added dep, copied from up/dep\n", "updated rover/Cargo.toml\n"]);
    let files = ["COLCON_IGNORE", "dep/msg/D.msg", "dep/package.xml", "sources.toml"];
    assert_eq!(tree.files("rover/ros_deps"), files);
    assert_has(tree.read("rover/ros_deps/dep/package.xml"), &["<version>"]);
    assert_eq!(run(&tree, "vendor rover -I up", 0).stdout, "the copies are up to date\n");

    tree.write("up/dep/msg/D.msg", "other/O second\n");
    let said = run(&tree, "vendor rover -I up", 0).stdout;
    assert_has(said, &["replaced dep: was from", "added other", "the hash of rover/msg/T changed"]);
    tree.remove("rover/msg/T.msg");
    assert_has(run(&tree, "vendor rover", 0).stdout, &["removed dep", "removed other"]);
    assert_eq!(tree.files("rover/ros_deps"), ["COLCON_IGNORE", "sources.toml"]);
}

#[test]
fn the_shell_supplies_only_what_nothing_else_has() {
    let tree = rover();
    for file in ["dep/msg/D.msg", "other/msg/O.msg", "std_msgs/msg/Header.msg"] {
        tree.write(format!("ros/share/{file}"), "int8 installed\n");
    }
    let in_ros =
        |arguments| Ran::of(command(&tree, arguments).env("AMENT_PREFIX_PATH", tree.path("ros")));
    in_ros("vendor rover -I up").exits(0);
    tree.write("rover/msg/U.msg", "other/O o\n");
    in_ros("vendor rover --check").exits(1);
    assert_eq!(in_ros("vendor rover").exits(0).stderr, "");
    assert_eq!(tree.read("rover/ros_deps/dep/msg/D.msg"), "int8 first\n");
    assert_eq!(tree.read("rover/ros_deps/other/msg/O.msg"), "int8 installed\n");
    assert!(!tree.path("rover/ros_deps/std_msgs").exists());

    // A deleted file is not restored from a different package of the same name.
    tree.remove("rover/ros_deps/dep/msg/D.msg");
    assert_has(in_ros("vendor rover").exits(1).stderr, &["`dep` is incomplete", "`-I`"]);
    tree.remove("rover/ros_deps/other/package.xml");
    assert_has(
        in_ros("vendor rover -I up/dep").exits(0).stdout,
        &["restored dep", "restored other"],
    );
}

#[test]
fn check_finds_each_problem_and_writes_nothing() {
    type Damage = fn(&Tree);
    let damages: [(Damage, &str); 7] = [
        (|tree| tree.write("rover/msg/U.msg", "other/O o"), "`other` was not found"),
        (|tree| tree.write("rover/msg/U.msg", "dep/Absent a"), "has no message `Absent`"),
        (|tree| tree.write("rover/ros_deps/dep/msg/D.msg", "int8 mine"), "D.msg was edited"),
        (|tree| tree.remove("rover/ros_deps/dep/package.xml"), "package.xml is missing"),
        (|tree| tree.write("rover/msg/T.msg", ""), "ros_deps/dep is no longer needed"),
        (|tree| tree.write("rover/Cargo.toml", cargo_toml("rover", "")), "`include` in"),
        (|tree| tree.remove("rover/ros_deps/.msg2idl/vendor"), "cannot be checked"),
    ];
    for (damage, words) in damages {
        let tree = rover();
        run(&tree, "vendor rover -I up", 0);
        // git may check a file out with other line ends.
        tree.write("rover/ros_deps/dep/msg/D.msg", "int8 first\r\n");
        run(&tree, "vendor rover --check", 0);
        damage(&tree);
        let before = tree.snapshot("rover");
        assert_has(run(&tree, "vendor rover --check -I up", 1).stderr, &[words]);
        assert_eq!(tree.snapshot("rover"), before);
    }
}

#[test]
fn a_crate_without_sources_names_what_it_needs() {
    let tree = rover();
    fs::remove_dir_all(tree.path("rover/msg")).unwrap();
    run(&tree, "vendor rover -I up", 1);
    run(&tree, "vendor rover -I up --interface dep/D", 0);
    run(&tree, "vendor rover --interface std_msgs/Header", 0);
    assert_has(tree.read("rover/Cargo.toml"), &[r#"interface = ["dep/D", "std_msgs/Header"]"#]);
    run(&tree, "vendor rover --check", 0);
    assert_has(run(&tree, "hash rover", 0).stdout, &["dep/msg/D"]);
}

#[test]
fn a_copy_has_the_settings_of_cargo_toml() {
    let settings = "[package.metadata.msg2idl]\nprose = true\nunits = 'rosidl'";
    for xml in [Some(manifest("dep")), None] {
        let tree = rover();
        tree.remove("up/dep/msg/D.msg");
        tree.write("up/dep/msg/D.msg.md", "# D\n\n```msg\nint8 a\n```\n\n- `a`: A share [0-1].\n");
        tree.write("up/dep/Cargo.toml", cargo_toml("dep", settings));
        if let Some(xml) = xml {
            tree.write("up/dep/package.xml", xml);
        }
        run(&tree, "convert rover -I up --with-dependencies --out original", 0);
        run(&tree, "vendor rover -I up", 0);
        run(&tree, "convert rover --with-dependencies --out copied", 0);
        assert_has(tree.read("copied/dep/msg/D.idl"), &["A share.", "@unit (value=\"0-1\")"]);
        assert_eq!(tree.snapshot("copied"), tree.snapshot("original"));
    }
}

#[test]
fn what_cannot_be_copied_is_named() {
    let tree = rover();
    let cmake = "file(GLOB more route/*.msg)\nrosidl_generate_interfaces(dep msg/D.msg ${more})";
    tree.write("up/dep/package.xml", manifest("dep"));
    tree.write("up/dep/CMakeLists.txt", cmake);
    tree.write("up/dep/route/Leg.msg", "");
    tree.write("up/dep/msg/Big.msg", "version https://git-lfs.github.com/spec/v1\n");
    tree.write("up/LICENSES/MIT.txt", "The licence");
    let said = run(&tree, "vendor rover -I up", 0).stderr;
    assert_has(said, &["route/Leg.msg", "Big.msg, because it is stored with Git LFS"]);
    assert_eq!(tree.files("rover/ros_deps/dep"), ["LICENSES/MIT.txt", "msg/D.msg", "package.xml"]);

    tree.write("rover/msg/U.msg", "dep/Leg leg");
    assert_has(run(&tree, "vendor rover -I up", 1).stderr, &["no message `Leg`", "route/Leg.msg"]);
    tree.write("up/dep/msg/D.msg", "Leg leg");
    assert_has(
        run(&tree, "vendor rover -I up", 1).stderr,
        &["unknown type `Leg`", "route/Leg.msg"],
    );
}

#[test]
fn a_file_that_ros_does_not_build_stops_nothing() {
    let tree = rover();
    tree.write("up/dep/package.xml", manifest("dep"));
    tree.write("up/dep/CMakeLists.txt", "rosidl_generate_interfaces(dep msg/D.msg)");
    tree.write("up/dep/msg/Old.msg", "time stamp\n");
    #[cfg(unix)]
    std::os::unix::fs::symlink("gone", tree.path("up/dep/msg/Link.msg")).unwrap();
    for flags in ["", "--interface dep"] {
        let said = run(&tree, &format!("vendor rover -I up {flags}"), 0).stderr;
        assert_has(&said, &["Old.msg"]);
        assert_eq!(said.contains("Link.msg"), cfg!(unix));
        assert_eq!(tree.files("rover/ros_deps/dep"), ["msg/D.msg", "package.xml"]);
        run(&tree, "check rover --with-dependencies --deny-warnings", 0);
    }
}

#[test]
#[cfg(unix)]
fn a_broken_link_is_left_out() {
    let tree = rover();
    std::os::unix::fs::symlink("gone", tree.path("up/dep/msg/Link.msg")).unwrap();
    assert_has(
        run(&tree, "vendor rover -I up", 0).stderr,
        &["Link.msg, because it is a broken link"],
    );
}

#[test]
fn patterns_that_keep_the_copies_out_of_the_package_get_a_warning() {
    for (line, is_kept_out) in [
        ("include = ['/src', '/msg']", true),
        ("include = ['ros_deps/**/*.msg']", true),
        ("include = ['/ros_deps', '!*.xml']", true),
        ("include.workspace = true", true),
        ("exclude = ['ros_deps/']", true),
        ("exclude = ['*.xml']", true),
        ("include = ['**/*.msg', 'package.xml']", false),
        ("include = ['/ros_deps']\nexclude = ['ros_deps']", false),
        ("exclude = ['/msg', 'D.msg/']", false),
    ] {
        let tree = rover();
        tree.write("Cargo.toml", "[workspace]\nmembers = ['rover']\npackage.include = ['/src']\n");
        tree.write("rover/Cargo.toml", cargo_toml("rover", line));
        let said = run(&tree, "vendor rover -I up", 0).stderr;
        assert_eq!(said.contains("out of `cargo package`"), is_kept_out, "{line}: {said}");
    }
}

#[test]
fn an_include_that_hides_a_copy_gets_a_warning() {
    let tree = rover();
    tree.write("rover/Cargo.toml", cargo_toml("rover", &VENDORED.replace("ros_deps", "local")));
    tree.write("rover/local/dep/msg/D.msg", "int8 local\n");
    assert_has(
        run(&tree, "vendor rover -I up", 0).stderr,
        &["the build takes `dep` from rover/local/dep"],
    );
}

/// Writes `ros_deps` as the release 4f0bb2b did.
fn write_format_1(tree: &Tree) -> String {
    let origin = "url = \"https://example.invalid/up\"\n";
    let commit = "commit = \"1ef3aad26d9d967c2414fd226b3e0e91c35aa453\"\n";
    let mut sources = format!(
        "# Written by `msg2idl vendor`. A package without a `url` came from the search path.\nformat = 1\n\n[[repository]]\n{origin}ref = \"main\"\n{commit}"
    );
    for (name, file, text) in
        [("dep", "D", "std_msgs/Header header\n"), ("std_msgs", "Header", "string frame_id\n")]
    {
        sources += &format!("\n[[package]]\nname = \"{name}\"\n{origin}{commit}");
        let xml = format!(
            "<package>\n  <name>{name}</name>\n  <export><msg2idl/></export>\n</package>\n"
        );
        tree.write(format!("rover/ros_deps/{name}/package.xml"), xml);
        tree.write(format!("rover/ros_deps/{name}/msg/{file}.msg"), text);
    }
    tree.write("rover/ros_deps/sources.toml", &sources);
    tree.write(
        "rover/ros_deps/.msg2idl/vendor",
        "msg2idl vendor, format 1
ea68001867bf972c dep/msg/D.msg
1d56171772b989d8 dep/package.xml
5da5e7c28d85abc2 sources.toml
ad2e390f6c46e232 std_msgs/msg/Header.msg
e82d444eff468518 std_msgs/package.xml
",
    );
    tree.write("rover/Cargo.toml", cargo_toml("rover", VENDORED));
    sources
}

#[test]
fn a_folder_of_format_1_is_kept() {
    let tree = rover();
    let sources = write_format_1(&tree);
    let hashes = run(&tree, "hash rover", 0).stdout;
    run(&tree, "vendor rover --check", 0);
    assert_eq!(run(&tree, "vendor rover", 0).stderr, "");
    assert_eq!(tree.read("rover/ros_deps/sources.toml"), sources);
    assert!(tree.path("rover/ros_deps/COLCON_IGNORE").exists());
    assert_eq!(run(&tree, "hash rover", 0).stdout, hashes);
}

#[test]
fn a_lost_list_of_sources_loses_no_package() {
    let tree = rover();
    write_format_1(&tree);
    tree.remove("rover/ros_deps/sources.toml");
    run(&tree, "vendor rover --check", 1);
    run(&tree, "vendor rover", 0);
    run(&tree, "vendor rover --check", 0);
    assert_eq!(tree.read("rover/ros_deps/std_msgs/msg/Header.msg"), "string frame_id\n");
}

#[test]
fn a_password_is_not_printed_when_the_reference_is_forgotten() {
    let said = run(&rover(), "vendor rover --from https://me:secret@example.invalid/up", 2).stderr;
    assert!(said.contains("`--from` expects") && !said.contains("secret"), "{said}");
}
