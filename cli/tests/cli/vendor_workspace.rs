//! `vendor` for crates that depend on each other or share a folder.

use pretty_assertions::assert_eq;

use crate::crates::cargo_toml;
use crate::run;
use crate::support::{Tree, assert_has};

/// `base` needs `dep`. `top` depends on `base`, and also needs `other`. `app` has no interfaces.
fn workspace() -> Tree {
    Tree::new(&[
        ("ws/Cargo.toml", "[workspace]\nmembers = ['crates/*']\nexclude = ['crates/draft']\n"),
        ("ws/base/Cargo.toml", &cargo_toml("base", "links = 'base'")),
        ("ws/base/msg/B.msg", "dep/D d\n"),
        (
            "ws/crates/top/Cargo.toml",
            &cargo_toml("top", "[dependencies]\nbase.path = '../../base'"),
        ),
        ("ws/crates/top/msg/T.msg", "base/B b\ndep/D d\nother/O o\n"),
        ("ws/crates/app/Cargo.toml", &cargo_toml("app", "")),
        ("ws/crates/draft/Cargo.toml", &cargo_toml("draft", "")),
        ("ws/crates/draft/msg/X.msg", "absent/A a\n"),
        ("up/dep/msg/D.msg", "int8 first\n"),
        ("up/other/msg/O.msg", ""),
        ("up/base/msg/B.msg", "int8 wrong\n"),
    ])
}

fn packages(tree: &Tree, folder: &str) -> Vec<String> {
    let files = tree.files(folder);
    files.iter().filter_map(|file| Some(file.strip_suffix("/package.xml")?.to_owned())).collect()
}

#[test]
fn the_members_share_one_folder() {
    for path in ["ws", "ws/base --workspace"] {
        let tree = workspace();
        run(&tree, &format!("vendor {path} --check"), 1);
        run(&tree, &format!("vendor {path} -I up"), 0);
        assert_eq!(packages(&tree, "ws"), ["ros_deps/dep", "ros_deps/other"]);
        assert_has(tree.read("ws/base/Cargo.toml"), &[r#"include = ["../ros_deps"]"#]);
        assert_has(tree.read("ws/crates/top/Cargo.toml"), &[r#"include = ["../../ros_deps"]"#]);
        assert_eq!(tree.read("ws/crates/app/Cargo.toml"), cargo_toml("app", ""));
        run(&tree, "check ws/crates/top --with-dependencies --deny-warnings", 0);
        run(&tree, &format!("vendor {path} --check"), 0);

        // A run for one member uses the shared folder, and keeps what the other member needs.
        run(&tree, "vendor ws/base --check", 0);
        assert_eq!(run(&tree, "vendor ws/base", 0).stdout, "the copies are up to date\n");
    }
}

#[test]
fn a_member_keeps_its_own_folder_and_passes_its_copies_on() {
    let tree = workspace();
    run(&tree, "vendor ws/base -I up", 0);
    tree.write("up/dep/msg/D.msg", "int8 second\n");
    let said = run(&tree, "vendor ws -I up", 0).stdout;
    assert_has(said, &["ws/base/ros_deps: replaced dep", "ws/ros_deps: added other"]);
    assert_eq!(packages(&tree, "ws"), ["base/ros_deps/dep", "ros_deps/other"]);
    run(&tree, "vendor ws --check", 0);

    // These are the manual's steps for moving to the shared folder.
    std::fs::remove_dir_all(tree.path("ws/base/ros_deps")).unwrap();
    tree.write("ws/base/Cargo.toml", cargo_toml("base", "links = 'base'"));
    run(&tree, "vendor ws -I up", 0);
    assert_eq!(packages(&tree, "ws"), ["ros_deps/dep", "ros_deps/other"]);
}

#[test]
fn what_a_dependency_supplies_is_not_copied() {
    let tree = workspace();
    run(&tree, "vendor ws/base -I up", 0);
    run(&tree, "vendor ws/crates/top -I up", 0);
    assert_eq!(packages(&tree, "ws/crates/top"), ["ros_deps/other"]);

    let remote = "[dependencies]\nfar-msgs = '1'";
    tree.write("ws/crates/app/Cargo.toml", cargo_toml("app", remote));
    tree.write("ws/crates/app/msg/A.msg", "far_msgs/F f\n");
    for flags in ["", "--check"] {
        assert_has(
            run(&tree, &format!("vendor ws/crates/app {flags}"), 0).stderr,
            &["note: skipped `far_msgs`"],
        );
    }
}

#[test]
fn crates_outside_a_workspace_can_share_a_folder() {
    let tree = Tree::new(&[("up/dep/msg/D.msg", ""), ("up/other/msg/O.msg", "")]);
    for (root, field) in [("one/a", "dep/D d"), ("two/b", "other/O o")] {
        tree.write(format!("{root}/Cargo.toml"), cargo_toml("c", ""));
        tree.write(format!("{root}/msg/T.msg"), field);
        run(&tree, &format!("vendor {root} -I up --out shared"), 0);
    }
    assert_eq!(packages(&tree, "shared"), ["dep", "other"]);
    assert_has(tree.read("shared/sources.toml"), &[r#"used_by = ["../one/a", "../two/b"]"#]);

    // What a crate with errors needs is not known.
    tree.write("one/a/msg/T.msg", "?");
    assert_has(run(&tree, "vendor two/b", 0).stderr, &["every copy is kept"]);
    assert_eq!(packages(&tree, "shared"), ["dep", "other"]);
    tree.write("one/a/msg/T.msg", "");
    run(&tree, "vendor two/b", 0);
    assert_eq!(packages(&tree, "shared"), ["other"]);
}
