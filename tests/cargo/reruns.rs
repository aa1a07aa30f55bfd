//! When the build script runs, and what it tells Cargo.

use std::fs;

use pretty_assertions::assert_eq;

use crate::Crate;
use crate::support::{Ran, Tree, assert_has, blocks, localised, manifest};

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
    let out = odd.build().out_dir;
    let said = tree.read(out.with_file_name("output"));
    let root = tree.path("odd").canonicalize().unwrap();
    let lines: Vec<String> = said
        .lines()
        .filter(|line| !line.starts_with("cargo:warning="))
        .map(|line| line.replace(root.to_str().unwrap(), ""))
        .collect();
    assert_eq!(
        lines,
        [
            "cargo:rerun-if-changed=/Cargo.toml",
            "cargo:rerun-if-changed=/msg",
            "cargo:rerun-if-changed=/msg/T.msg",
            "cargo:rerun-if-changed=/package.xml",
            &format!("cargo:rerun-if-changed={}", out.join(".msg2idl/absent-0").display()),
        ]
    );
    assert!(!odd.build().ran_script);
}

#[cfg(unix)]
#[test]
fn a_first_folder_or_manifest_reruns_the_script() {
    let tree = Tree::new(&[("first/msg/T.msg", ""), ("first/nav/Late.msg", "")]);
    let first = Crate::new(&tree, "first", "", "");
    let out = first.build().out_dir;
    for (path, text, written) in [
        ("srv/Go.srv", "---", "first/srv/Go.idl"),
        ("CMakeLists.txt", "set(files nav/Late.msg)", "first/msg/Late.idl"),
        ("package.xml", &manifest("named"), "named/msg/T.idl"),
    ] {
        assert!(!first.build().ran_script);
        first.write(path, text);
        first.build();
        assert!(out.join(written).exists(), "{written}");
    }
    first.write("nav/Late.msg", "int8 edited");
    first.build();
    assert_has(tree.read(out.join("named/msg/Late.idl")), &["edited"]);
    assert!(!first.build().ran_script);
}

#[cfg(unix)]
#[test]
fn no_link_is_made_outside_a_target_folder() {
    let tree = Tree::new(&[("elsewhere/msg/T.msg", "")]);
    let script = format!(
        "fn main() {{ std::env::set_var(\"OUT_DIR\", {:?}); msg2idl::Build::new().generate(); }}",
        tree.path("out")
    );
    Crate::with(&tree, "elsewhere", &script, &Crate::dependency("")).build();
    let made: Vec<_> = fs::read_dir(tree.path("out/.msg2idl"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name())
        .collect();
    assert_eq!(made, ["elsewhere.txt"]);
}

#[test]
fn an_error_is_not_buried_and_a_script_that_survives_it_still_reruns() {
    let tree = Tree::new(&[("buried/msg/Bad.msg", "?")]);
    (0..50).for_each(|n| tree.write(format!("buried/msg/T{n}.msg"), ""));
    let said = Ran::of(&mut Crate::new(&tree, "buried", "", "").cargo("build")).exits(101).stderr;
    assert!(said.contains("Bad.msg:1:1") && !said.contains("rerun-if-changed"), "{said}");

    let lenient = Crate::with(
        &tree,
        "buried",
        "fn main() { let _ = msg2idl::Build::new().try_generate(); }",
        &Crate::dependency(""),
    );
    let out = lenient.build().out_dir;
    assert!(tree.read(out.with_file_name("output")).lines().count() < 5);
    lenient.write("msg/Bad.msg", "");
    lenient.build();
    assert!(out.join("buried/msg/Bad.idl").exists());
}

#[test]
fn two_runs_that_overwrite_each_others_files_get_a_warning() {
    let tree = Tree::new(&[("twice/msg/T.msg", "")]);
    let said = |second: &str| {
        let script = format!(
            "fn main() {{ msg2idl::Build::new().generate(); msg2idl::Build::new(){second}.generate(); }}"
        );
        Crate::with(&tree, "twice", &script, &Crate::dependency("")).build().stderr
    };
    let dds = ".dialect(msg2idl::Dialect::Dds)";
    assert_has(said(dds), &["[overwritten-output]", "an `out_dir` of its own"]);
    assert!(!said(&format!("{dds}.out_dir({:?})", tree.path("dds"))).contains("warning"));
    assert!(!said(".prose(true)").contains("warning"));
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
fn a_crate_that_never_looks_in_ament_prefix_path_does_not_depend_on_it() {
    let tree = Tree::new(&[("alone/msg/T.msg", "base/B b"), ("alone/deps/base/msg/B.msg", "")]);
    let alone = Crate::new(&tree, "alone", "", "metadata.msg2idl.include = [\"deps\"]");
    alone.build();
    assert!(!alone.build_with(&[("AMENT_PREFIX_PATH", tree.root())]).ran_script);
}

#[test]
fn a_setting_in_cargo_toml_reruns_the_script() {
    let tree = Tree::new(&[("stating/msg/T.msg.md", "# T\n\nWords.\n\n```msg\n```\n")]);
    let stating = Crate::new(&tree, "stating", "", "metadata.msg2idl.prose = false");
    let idl = stating.build().out_dir.join("stating/msg/T.idl");
    assert!(!tree.read(&idl).contains("Words."));
    stating.write("Cargo.toml", &tree.read("stating/Cargo.toml").replace("false", "true"));
    stating.build();
    assert_has(tree.read(idl), &["Words."]);
}

#[test]
fn a_folder_outside_the_crate_keeps_the_crates_name_with_a_warning() {
    let tree = Tree::new(&[("bot_msgs/msg/T.msg.md", "# T\n\nWords.\n\n```msg\n```\n")]);
    let calls = ".package_dir(\"../bot_msgs\")";
    let built = Crate::new(&tree, "borrower", calls, "").build();
    assert_has(built.stderr, &["`borrower` and not `bot_msgs`", "[package-name]"]);
    assert!(built.out_dir.join("borrower/msg/T.idl").exists());

    let stated = "metadata.msg2idl = { package = \"bot_msgs\", prose = true }";
    let built = Crate::new(&tree, "borrower", calls, stated).build();
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
    assert_has(tree.read(built.out_dir.join("bot_msgs/msg/T.idl")), &["Words."]);
}

#[test]
#[cfg(unix)]
fn the_links_are_made_in_a_build_folder_that_has_none_of_cargos_files() {
    let tree = Tree::new(&[("unlocked/msg/T.msg", "")]);
    let out = tree.path("debug/build/unlocked/0123/out");
    let script = format!(
        "fn main() {{ std::env::set_var(\"OUT_DIR\", {out:?}); msg2idl::Build::new().generate(); }}"
    );
    let unlocked = Crate::with(&tree, "unlocked", &script, &Crate::dependency(""));
    unlocked.build();
    unlocked.write("srv/Go.srv", "---");
    unlocked.build();
    assert!(out.join("unlocked/srv/Go.idl").exists());
}

#[test]
fn the_readme_does_what_it_shows() {
    let block = |language, index: usize| blocks("README.md", language).remove(index);
    let tree = Tree::new(&[("rover_msgs/msg/Wheel.msg.md", &block("markdown", 0))]);
    let readme = Crate::with(&tree, "rover_msgs", &block("rust", 0), &localised(&block("toml", 0)));
    assert_eq!(tree.read(readme.build().out_dir.join("rover_msgs/msg/Wheel.idl")), block("idl", 0));
    readme.write("src/main.rs", &blocks("docs/build-script.md", "rust").pop().unwrap());
    assert_has(
        Ran::of(&mut readme.cargo("run")).exits(0).stdout,
        &["rover_msgs/msg/Wheel", &block("idl", 0)],
    );

    let script = block("rust", 0).replace(".generate", ".rust(true).generate");
    let manifest = localised(&blocks("docs/tutorial.md", "toml")[1]);
    let readme = Crate::with(&tree, "rover_msgs", &script, &manifest);
    readme.write("src/main.rs", &block("rust", 1));
    assert_has(Ran::of(&mut readme.cargo("run")).exits(0).stdout, &["RIHS01_"]);
}

#[test]
#[cfg(unix)]
fn the_links_have_a_time_that_zip_can_store_and_can_be_turned_off() {
    let tree = Tree::new(&[("zipped/msg/T.msg", ""), ("unlinked/msg/T.msg", "")]);
    let links = Crate::new(&tree, "zipped", "", "").build().out_dir.join(".msg2idl/absent-0");
    let age = links.metadata().unwrap().modified().unwrap().duration_since(std::time::UNIX_EPOCH);
    assert!(age.unwrap().as_secs() > 11 * 366 * 86_400);
    let unlinked = Crate::new(&tree, "unlinked", ".watch_missing_paths(false)", "");
    assert!(!unlinked.build().out_dir.join(".msg2idl/absent-0").exists());
}
