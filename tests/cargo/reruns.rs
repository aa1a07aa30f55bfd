//! When the build script runs, and what it tells Cargo.

use std::fs;

use pretty_assertions::assert_eq;

use crate::Crate;
use crate::support::{Ran, Tree, assert_has, blocks, manifest, repository};

#[test]
fn the_output_follows_the_sources_and_nothing_else_reruns_the_script() {
    let tree = Tree::new(&[
        ("my-rover/msg/A.msg", "int8 a"),
        ("my-rover/msg/sub/B.msg.md", "```msg\n```"),
    ]);
    let rover = Crate::new(&tree, "my-rover", "", "");
    let out = rover.build().out_dir;
    let files = || tree.files(out.join("my_rover/msg"));
    assert_eq!(files(), ["A.idl", "B.idl", "B.msg"]);
    assert!(!rover.build().ran_script);
    rover.write("src/lib.rs", "include!(concat!(env!(\"OUT_DIR\"), \"/my_rover.rs\"));");
    assert!(!rover.build().ran_script);

    rover.write("msg/A.msg", "int8 edited");
    assert!(rover.build().ran_script);
    assert_has(tree.read(out.join("my_rover/msg/A.idl")), &["int8 edited;"]);

    rover.write("msg/sub/C.msg", "");
    rover.build();
    assert_eq!(files(), ["A.idl", "B.idl", "B.msg", "C.idl"]);

    fs::rename(tree.path("my-rover/msg/A.msg"), tree.path("my-rover/msg/D.msg")).unwrap();
    rover.build();
    assert_eq!(files(), ["B.idl", "B.msg", "C.idl", "D.idl"]);

    tree.remove("my-rover/msg/sub/B.msg.md");
    rover.build();
    assert_eq!(files(), ["C.idl", "D.idl"]);
    assert!(!rover.build().ran_script);
}

#[test]
fn a_bad_source_fails_the_build_with_its_position() {
    let tree = Tree::new(&[("faulty/msg/T.msg.md", "# T\n\n```msg\nflaot32 x\n```\n")]);
    let faulty = Crate::new(&tree, "faulty", "", "");
    let said = Ran::of(&mut faulty.cargo("build")).exits(101).stderr;
    assert_has(&said, &["T.msg.md:4:1", "did you mean `float32`?"]);
    faulty.write("msg/T.msg.md", "```msg\nfloat32 x inf\n```\n");
    assert_has(
        faulty.build().stderr,
        &["warning: faulty@0.1.0: IDL has no literal", "T.msg.md:2:11"],
    );
}

#[cfg(unix)]
#[test]
fn the_script_names_what_exists_and_no_name_can_speak_for_it() {
    let tree = Tree::new(&[
        ("odd/package.xml", &manifest("named")),
        ("odd/msg/T.msg", "float32 x inf # \u{b}cargo:rustc-cfg=comment"),
        ("odd/msg/x\ncargo:rustc-cfg=name/U.msg", "float32 x inf"),
    ]);
    let odd = Crate::new(&tree, "odd", "", "");
    let said = tree.read(odd.build().out_dir.with_file_name("output"));
    let root = tree.path("odd").canonicalize().unwrap();
    let lines: Vec<String> = said
        .lines()
        .filter(|line| !line.starts_with("cargo:warning="))
        .map(|line| line.replace(root.to_str().unwrap(), ""))
        .collect();
    assert_eq!(
        lines,
        [
            "cargo:rerun-if-env-changed=AMENT_PREFIX_PATH",
            "cargo:rerun-if-changed=/msg",
            "cargo:rerun-if-changed=/msg/T.msg",
            "cargo:rerun-if-changed=/package.xml",
        ]
    );
    assert!(!odd.build().ran_script);
}

#[test]
fn cargo_metadata_can_be_turned_off() {
    let tree = Tree::new(&[("quiet/msg/T.msg", "")]);
    let out = Crate::new(&tree, "quiet", ".cargo_metadata(false)", "").build().out_dir;
    assert_eq!(tree.read(out.with_file_name("output")), "");
    assert_eq!(tree.files(out), ["quiet.rs", "quiet/msg/T.idl"]);
}

#[test]
fn a_change_of_ament_prefix_path_reruns_the_script() {
    let tree = Tree::new(&[
        ("ament/msg/T.msg", "base/B b"),
        ("a/share/base/msg/B.msg", "int8 a"),
        ("b/share/base/msg/B.msg", "int8 b"),
    ]);
    let ament = Crate::new(&tree, "ament", ".with_dependencies(true)", "");
    for prefix in ["a", "b"] {
        let out = ament.build_with(&[("AMENT_PREFIX_PATH", &tree.path(prefix))]).out_dir;
        assert_has(tree.read(out.join("base/msg/B.idl")), &[&format!("int8 {prefix};")]);
    }
}

#[test]
fn the_readme_does_what_it_shows() {
    let first = |language| blocks("README.md", language).remove(0);
    let tree = Tree::new(&[("rover_msgs/msg/Wheel.msg.md", &first("markdown"))]);
    let dependency = first("toml").replace("\"../msg2idl\"", &format!("{:?}", repository()));
    let readme = Crate::with(&tree, "rover_msgs", &first("rust"), &dependency);
    readme.write("src/main.rs", &blocks("README.md", "rust")[1]);
    assert_eq!(tree.read(readme.build().out_dir.join("rover_msgs/msg/Wheel.idl")), first("idl"));
    assert_has(
        Ran::of(&mut readme.cargo("run")).exits(0).stdout,
        &["rover_msgs/msg/Wheel", &first("idl")],
    );
}
