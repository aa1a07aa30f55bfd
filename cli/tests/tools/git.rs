//! `diff --against` and `sync`, through what a team does with git.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::shell;
use crate::support::{Ran, Tree, assert_has, blocks, manifest};

/// Starts a script. `save` commits all.
pub const GIT: &str =
    "export GIT_{AUTHOR,COMMITTER}_NAME=test GIT_{AUTHOR,COMMITTER}_EMAIL=test@example.com
export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=protocol.file.allow GIT_CONFIG_VALUE_0=always
save() { git add -A; git commit -qm all --allow-empty; }\n";

/// A repository in `repo`, where the package `car` holds a type of the package `parts`.
fn repository() -> Tree {
    let tree = Tree::new(&[
        ("repo/car/package.xml", &manifest("car")),
        ("repo/car/msg/Car.msg", "parts/Tyre tyre\n"),
        ("repo/car/msg/Horn.msg", "int32 x\n"),
        ("repo/vendor/parts/package.xml", &manifest("parts")),
        ("repo/vendor/parts/msg/Tyre.msg", "int32 x\n"),
    ]);
    git(&tree, "git init -qb main; save").exits(0);
    tree
}

fn git(tree: &Tree, script: &str) -> Ran {
    shell(tree, &format!("{GIT}cd repo\n{script}"))
}

/// The verdicts of a `diff` with these arguments, which the script leads up to.
#[track_caller]
fn verdicts(tree: &Tree, script: &str, arguments: &str) -> Vec<String> {
    let ran = git(tree, &format!("{{ {script}\n}} >&2; msg2idl diff --format json {arguments}"));
    let report: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
    let interfaces = report["interfaces"].as_array().unwrap().iter();
    interfaces.map(|one| format!("{} {}", one["name"], one["verdict"]).replace('"', "")).collect()
}

#[test]
#[ignore = "needs git"]
fn packages_are_paired_wherever_they_moved() {
    let tree = repository();
    let moved = "mkdir p; git mv car p; echo 'int64 x' > p/car/msg/Horn.msg";
    assert_eq!(verdicts(&tree, moved, "--against HEAD p"), ["car/msg/Horn wire"]);
    for path in ["car", "p/car/msg/Horn.msg", "p/car/msg"] {
        assert_eq!(verdicts(&tree, ":", &format!("--against HEAD {path}")), ["car/msg/Horn wire"]);
    }
    let renamed = "save; git mv vendor third; echo 'int64 x' > third/parts/msg/Tyre.msg";
    assert_eq!(verdicts(&tree, renamed, "--against HEAD p -I third"), ["car/msg/Car wire"]);
}

#[test]
#[ignore = "needs git"]
fn an_edited_copy_counts_and_a_branch_is_compared_with_its_merge_base() {
    let tree = repository();
    let edited =
        "msg2idl migrate . --in-place --keep-plain; save; sed -i '1i int8 mine' car/msg/Horn.msg";
    assert_eq!(verdicts(&tree, edited, "--against HEAD ."), ["car/msg/Horn wire"]);
    let behind =
        "git checkout -q .; git branch topic; touch car/msg/New.msg; save; git checkout -q topic";
    assert_eq!(verdicts(&tree, behind, "--against main ."), ["car/msg/New removed"]);
    assert_eq!(verdicts(&tree, ":", "--against main... ."), [""; 0]);
}

#[test]
#[ignore = "needs git"]
fn submodules_come_from_the_revision_or_are_an_error() {
    let tree = repository();
    let add = "mv vendor ../lib; save; (cd ../lib; git init -qb main; save); git submodule add -q file://$PWD/../lib vendor; save";
    let bump = "(cd ../lib; echo 'int64 x' > parts/msg/Tyre.msg; save); git submodule update -q --remote; save";
    assert_eq!(
        verdicts(&tree, &format!("{add}; {bump}"), "--against HEAD~1 car -I vendor"),
        ["car/msg/Car wire"]
    );
    let shallow =
        "git clone -q --recurse-submodules --shallow-submodules . ../shallow; cd ../shallow";
    let said = git(&tree, &format!("{shallow}; msg2idl diff --against HEAD~1 car -I vendor"))
        .exits(1)
        .stderr;
    assert_has(said, &["submodule vendor cannot be read"]);
    git(&tree, "git clone -q . ../bare; cd ../bare; msg2idl diff --against HEAD .").exits(0);

    assert_eq!(
        verdicts(&tree, "git rm -q vendor; save", "--against HEAD~1 ."),
        ["parts/msg/Tyre removed"]
    );
    let fresh = "git clone -q . ../fresh; cd ../fresh; msg2idl diff --against HEAD~1 .";
    assert_has(git(&tree, fresh).exits(1).stderr, &["it was removed"]);
}

#[test]
#[ignore = "needs git"]
fn a_sparse_blobless_clone_is_compared_whole_with_one_fetch() {
    let tree = repository();
    let history = "for n in 1 2 3 4 5; do echo \"int8 a$n\" > vendor/parts/msg/T$n.msg; done; save
        echo 'int64 x' > vendor/parts/msg/Tyre.msg; save; git config uploadpack.allowFilter true
        git clone -q --filter=blob:none --sparse file://$PWD ../thin; cd ../thin; git sparse-checkout set car
        export GIT_TRACE=$PWD/../trace";
    assert_eq!(
        verdicts(&tree, history, "--against HEAD~1 ."),
        ["car/msg/Car wire", "parts/msg/Tyre wire"]
    );
    assert_eq!(tree.read("trace").matches("built-in: git fetch").count(), 1);
    assert_eq!(
        git(&tree, "cd ../thin; msg2idl diff --against HEAD .; git status --short").exits(0).stdout,
        ""
    );
}

#[test]
#[ignore = "needs git"]
fn plain_sync_settles_a_merge_and_a_revert_and_keeps_an_edit() {
    let tree = repository();
    let page =
        "# Horn\n\nOne.\n\n## Fields\n\n```msg\nint8 a\nint8 b\nint8 c\nint8 d\nint8 e\n```\n";
    tree.write("repo/car/msg/Horn.msg.md", page);
    let start = "edit() { sed -i \"$1\" car/msg/Horn.msg.md; msg2idl sync . >/dev/null; save; }\n";
    let run = |script: &str| git(&tree, &format!("{start}{script}"));
    let settle = blocks("docs/adopting.md", "bash").pop().unwrap()
        + "git commit -qm settled; msg2idl sync . --check";
    run("msg2idl sync . --force; save; git branch a; git branch b; git branch c; edit s/One/Two/")
        .exits(0);

    run(&format!("git checkout -q a; edit 's/int8 e/int8 f/'; git merge main && exit 9\n{settle}"))
        .exits(0);
    assert_has(tree.read("repo/car/msg/Horn.msg"), &["# Two.", "int8 f"]);
    run(&format!("git revert --no-edit main && exit 9\nsed -i 's/int8 c/int8 g/' car/msg/Horn.msg.md\n{settle}")).exits(0);
    assert_has(tree.read("repo/car/msg/Horn.msg"), &["# One.", "int8 g"]);
    run(&format!("git checkout -q b; edit s/One/Three/; git merge main && exit 9\ngit checkout --ours car/msg/Horn.msg.md\n{settle}")).exits(0);

    let by_hand = "git checkout -q c; edit 's/int8 e/int8 f/'; sed -i '/int8 c/d' car/msg/Horn.msg; save; git merge main || msg2idl sync .";
    assert_has(run(by_hand).exits(1).stderr, &["was edited", "+int8 c"]);
}

#[test]
#[ignore = "needs git"]
fn sync_keeps_an_edit_that_was_made_during_a_conflict() {
    let tree = repository();
    let page = "# Horn\n\nOne.\n\n## Fields\n\n```msg\nint8 a\nint8 b\nint8 c\nint8 d\nint8 e\nint8 f\n```\n";
    tree.write("repo/car/msg/Horn.msg.md", page);
    let branches = "edit() { sed -i \"$1\" car/msg/Horn.msg.md; msg2idl sync .; save; }
        msg2idl sync . --force; save; git branch topic; edit 's/One/Two/; s/int8 d/&\\nint8 new/'
        git checkout -q topic; edit s/One/Three/";
    git(&tree, branches).exits(0);
    for (edit, status) in [
        ("", 0),
        ("/int8 b/d", 1),
        ("/int8 new/d", 1),
        ("s/# Three/& and more/", 1),
        ("s/# Two/& and more/", 1),
        ("/int8 b/{h;d};/int8 c/G", 1),
    ] {
        for stage in [":", "git add -u"] {
            let script = format!(
                "git reset -q --hard; git merge main && exit 9; git checkout -q main car/msg/Horn.msg.md
                sed -i '{edit}' car/msg/Horn.msg; {stage}; msg2idl sync ."
            );
            assert_eq!(git(&tree, &script).status, Some(status), "{script}");
        }
    }
}

#[test]
#[ignore = "needs git"]
fn the_hook_fails_on_a_page_that_is_renamed_or_deleted() {
    let tree = repository();
    let hook = "msg2idl sync --exit-code --hook";
    git(&tree, &format!("msg2idl migrate . --in-place --keep-plain; save; {hook}")).exits(0);
    for change in ["git rm car/msg/Horn.msg.md", "git mv car/msg/Horn.msg.md car/msg/Bell.msg.md"] {
        assert_has(
            git(&tree, &format!("git reset -q --hard; {change}; {hook}")).exits(1).stderr,
            &["[orphaned-copy]"],
        );
    }
    git(&tree, &format!("git rm car/msg/Horn.msg; {hook}")).exits(0);
}

#[test]
#[ignore = "needs git"]
fn the_recipe_works_on_three_layouts() {
    let (package, other) = (manifest("rover_msgs"), manifest("other_msgs"));
    let wheel = ("repo/msg/Wheel.msg", "# A wheel.\n\nint8 a\n");
    for files in [
        &[("repo/package.xml", &*package), wheel][..],
        &[("repo/package.xml", &package), wheel, ("repo/action/Go.action", "---\n---\n")],
        &[
            ("repo/a/package.xml", &package),
            ("repo/a/msg/Wheel.msg", wheel.1),
            ("repo/b/package.xml", &other),
            ("repo/b/srv/Stop.srv", "---\n"),
        ],
    ] {
        let tree = Tree::new(files);
        let [_, migrate, ci] = &blocks("docs/adopting.md", "sh")[..] else { panic!() };
        let [fetch, accept, _] = &blocks("docs/adopting.md", "bash")[..] else { panic!() };
        let adopt = format!(
            "git init -qb main; save; git checkout -qb topic\n{migrate}git status --short >&2"
        );
        assert!(!git(&tree, &adopt).exits(0).stderr.contains(".md"));
        let ahead = "git checkout -q main; sed -i s/int8/int16/ $(git ls-files '*Wheel.msg'); save";
        git(
            &tree,
            &format!(
                "{ahead}; git clone -q --depth 1 -b topic file://$PWD ../ci; cd ../ci\n{fetch}{ci}"
            ),
        )
        .exits(0);
        git(
            &tree,
            &format!("cd ../ci; sed -i s/int8/bool/ $(git ls-files '*Wheel.msg.md')\n{accept}"),
        )
        .exits(0);
        git(&tree, &format!("cd ../ci; msg2idl sync .\n{ci}")).exits(1);
    }
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(24), failure_persistence: None, ..Config::default() })]

    #[test]
    #[ignore = "needs git"]
    fn against_agrees_with_two_checkouts(steps in prop::collection::vec((0..7_usize, 0..3_usize, 0..3_usize), 1..6)) {
        let tree = Tree::new(&[]);
        for package in 0..3 {
            let folder = format!("repo/src/p{package}");
            tree.write(format!("{folder}/package.xml"), manifest(&format!("p{package}")));
            tree.write(format!("{folder}/CMakeLists.txt"), "rosidl_generate_interfaces(p msg/T0.msg msg/T1.msg msg/T2.msg)");
            for ty in 0..3 {
                let held = if package > 0 { format!("p{}/T{ty} held\n", package - 1) } else { String::new() };
                tree.write(format!("{folder}/msg/T{ty}.msg"), format!("{held}int32 x\n"));
            }
        }
        let mut script = String::from("git init -qb main; save; git worktree add -q ../old HEAD\n");
        for (number, (step, package, ty)) in steps.iter().enumerate() {
            script += &format!("p=$(dirname $(grep -rl '>p{package}<' --include package.xml .)); f=$p/msg/T{ty}.msg\n");
            script += &match step {
                0 => format!("mkdir -p deep{number}; mv $p deep{number}/"),
                1 => format!("mv $p $(dirname $p)/renamed{number}"),
                2 => format!("sed -i 's|msg/T{ty}.msg||' $p/CMakeLists.txt"),
                3 => "sed -i s/int32/int64/ $f".to_owned(),
                4 => "sed -i 's/ x/ y/' $f".to_owned(),
                5 => format!("echo 'int8 K{number}=1' >> $f"),
                _ => "msg2idl migrate $f --in-place --keep-plain || true".to_owned(),
            };
            script += "\n";
        }
        let checkouts = verdicts(&tree, &format!("{script}save"), "../old .");
        prop_assert_eq!(&verdicts(&tree, ":", "--against HEAD~1 ."), &checkouts);
        // One package at its new place, with the others on the search path.
        let alone = verdicts(&tree, ":", "--against HEAD~1 $(dirname $(grep -rl '>p2<' --include package.xml .)) -I .");
        prop_assert_eq!(alone, checkouts.into_iter().filter(|one| one.starts_with("p2")).collect::<Vec<_>>());
    }
}

#[test]
#[ignore = "needs git"]
fn the_old_side_takes_its_path_dependencies_from_the_revision() {
    let tree = repository();
    let top = "[package]\nname = 'top'\n[dependencies]\nbase.workspace = true\n";
    let root = |path: &str| format!("[workspace.dependencies]\nbase.path = '{path}'\n");
    tree.write("repo/Cargo.toml", root("base"));
    tree.write("repo/top/Cargo.toml", top);
    tree.write("repo/top/msg/Top.msg", "base/Base base\n");
    tree.write("repo/base/Cargo.toml", "[package]\nname = 'base'\nlinks = 'base'\n");
    tree.write("repo/base/msg/Base.msg", "int8 x\n");
    let diff = "msg2idl diff --against HEAD top --deny-unchecked";
    git(&tree, &format!("save; {diff}; git mv base moved")).exits(0);
    tree.write("repo/Cargo.toml", root("moved"));
    git(&tree, diff).exits(0);
    tree.write("repo/moved/msg/Base.msg", "string x\n");
    let report = git(&tree, diff).exits(1).stdout;
    assert_has(report, &["HEAD:base/msg/Base.msg:1", "wire: top/msg/Top, through `base`"]);
}
