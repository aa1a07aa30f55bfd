//! In random workspaces, the commands, the editor and Cargo find the same definitions.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use pretty_assertions::assert_eq;
use proptest::prelude::RngCore;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::command;
use crate::crates::cargo_toml;
use crate::lsp_client::{Client, FOLDER};
use crate::support::{Ran, Tree, repository};

/// A crate depends only on earlier crates. The order is not alphabetical, because a build script
/// sorts its dependencies by their folders.
const CRATES: [&str; 6] = ["m", "a_x", "z", "a", "b", "top"];
const PACKAGES: [&str; 3] = ["dep0", "dep1", "dep2"];

/// Records the hashes and the files that the build finds.
const SCRIPT: &str = r#"fn main() {
    let mut build = msg2idl::Build::new();
    build.generate();
    build.cargo_metadata(false);
    let hashes = build.hash().unwrap().types.into_iter().map(|(name, hash)| format!("{name}\t{hash}\n"));
    std::fs::write("hashes.txt", hashes.collect::<String>()).unwrap();
    let mut targets = String::new();
    for holder in build.load().unwrap().interfaces().filter(|one| !one.is_dependency()) {
        for target in holder.uses() {
            targets += &format!("{}\t{}\n", holder.relative_path(), target.path().display());
        }
    }
    std::fs::write("targets.txt", targets).unwrap();
}"#;

struct Generator {
    random: TestRng,
    tree: Tree,
    /// Gives each copy of a package a different field name.
    copies: usize,
}

impl Generator {
    fn below(&mut self, limit: u32) -> u32 {
        self.random.next_u32() % limit
    }

    fn write(&self, path: &str, text: &str) {
        self.tree.write(format!("{FOLDER}/{path}"), text);
    }

    /// Writes some of the packages into a folder. Each may use the next one.
    fn write_packages(&mut self, folder: &str) {
        self.write(&format!("{folder}/COLCON_IGNORE"), "");
        for (index, package) in PACKAGES.iter().enumerate() {
            if self.below(2) == 0 {
                self.copies += 1;
                let mut text = format!("int8 copy{}\n", self.copies);
                if let (Some(next), 0) = (PACKAGES.get(index + 1), self.below(2)) {
                    text += &format!("{next}/D next\n");
                }
                self.write(&format!("{folder}/{package}/msg/D.msg"), &text);
            }
        }
    }

    fn write_crate(&mut self, index: usize, tail: &str) {
        let name = CRATES[index];
        let mut manifest = String::new();
        if self.below(5) > 0 {
            manifest += &format!("links = '{name}'\n");
        }
        let mut includes = vec!["ros_deps", "../shared0", "../shared1"];
        includes.rotate_left(self.below(3) as usize);
        includes.retain(|_| self.below(3) == 0);
        manifest += &format!("metadata.msg2idl.include = {includes:?}\n");
        if includes.contains(&"ros_deps") {
            self.write_packages(&format!("{name}/ros_deps"));
        }
        for other in &CRATES[..index] {
            let path = format!("path = '../{other}'");
            manifest += &match self.below(9) {
                0 | 1 => format!("[dependencies.{other}]\n{path}\n"),
                2 => format!("[dependencies.new_{other}]\npackage = '{other}'\n{path}\n"),
                3 => format!("[dependencies.{other}]\nworkspace = true\n"),
                4 => format!("[target.'cfg(all())'.dependencies.{other}]\n{path}\n"),
                5 => format!("[dev-dependencies.{other}]\n{path}\n"),
                _ => String::new(),
            };
        }
        self.write(&format!("{name}/Cargo.toml"), &cargo_toml(name, &(manifest + tail)));
        self.write(&format!("{name}/build.rs"), SCRIPT);
        self.write(&format!("{name}/src/lib.rs"), "");
        let own = PACKAGES[self.below(3) as usize];
        self.write(&format!("{name}/msg/D.msg"), &format!("{own}/D d\n"));
        for (number, other) in PACKAGES.iter().chain(&CRATES[..index]).enumerate() {
            self.write(&format!("{name}/msg/T{number}.msg"), &format!("{other}/D d\n"));
        }
    }
}

fn workspace(seed: u8) -> Tree {
    let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut generator = Generator { random, tree: Tree::new(&[]), copies: 0 };
    let mut root =
        format!("[workspace]\nresolver = '2'\nmembers = {CRATES:?}\n[workspace.dependencies]\n");
    let library =
        format!("[build-dependencies.msg2idl]\npath = {:?}\nfeatures = ['load']", repository());
    for (index, name) in CRATES.iter().enumerate() {
        root += &format!("{name}.path = '{name}'\n");
        generator.write_crate(index, &library);
    }
    generator.write("Cargo.toml", &root);
    generator.write_packages("shared0");
    generator.write_packages("shared1");
    generator.tree
}

/// The lines of `hash`. The types that hold a missing type have no line.
fn hashes(tree: &Tree, path: &str) -> BTreeSet<String> {
    let ran = Ran::of(command(tree, &format!("hash {path}")).current_dir(tree.path(FOLDER)));
    assert!(
        ran.status == Some(0) || ran.stderr.contains("some types have no hash"),
        "{}",
        ran.stderr
    );
    ran.stdout.lines().map(str::to_owned).collect()
}

#[test]
fn a_crate_has_the_same_hashes_alone_and_in_its_workspace() {
    let mut compared = 0;
    for seed in 0..25 {
        let tree = workspace(seed);
        let together = hashes(&tree, ".");
        for name in CRATES {
            let alone = hashes(&tree, name);
            assert!(alone.is_subset(&together), "seed {seed}: {alone:#?} {together:#?}");
            compared += alone.len();
        }
    }
    assert!(compared > 300, "{compared}");
}

fn cargo(root: &Path, arguments: &[&str]) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments).current_dir(root).env_remove("AMENT_PREFIX_PATH");
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("tools"));
    Ran::of(cargo.env("CARGO_PROFILE_DEV_DEBUG", "0")).exits(0);
}

#[test]
#[ignore = "compiles the library once more, and builds several workspaces"]
fn the_commands_and_the_editor_agree_with_cargo_build() {
    let mut compared = 0;
    for seed in 0..6 {
        let tree = workspace(seed);
        let root = tree.path(FOLDER);
        // The repository's versions are downloaded already.
        std::fs::copy(repository().join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
        // All seeds use the same crate names in one target folder, so an old result must not be used.
        cargo(&root, &[&["clean"], CRATES.map(|name| ["-p", name]).as_flattened()].concat());
        cargo(&root, &["build", "--workspace"]);

        let (together, mut client) = (hashes(&tree, "."), Client::start(&tree));
        for name in CRATES {
            let built = tree.read(root.join(name).join("hashes.txt"));
            let built: BTreeSet<String> = built.lines().map(str::to_owned).collect();
            assert_eq!(hashes(&tree, name), built, "seed {seed}, crate {name}");
            assert!(built.is_subset(&together), "seed {seed}, crate {name}");
            for line in tree.read(root.join(name).join("targets.txt")).lines() {
                let (holder, target) = line.split_once('\t').unwrap();
                let location = client.ask("definition", &format!("{name}/{holder}"), 0, 0);
                let opened = url::Url::parse(location["uri"].as_str().unwrap()).unwrap();
                let [opened, target] = [opened.to_file_path().unwrap(), target.into()]
                    .map(|path| path.canonicalize().unwrap());
                assert_eq!(opened, target, "seed {seed}, {name}/{holder}");
                compared += 1;
            }
        }
    }
    assert!(compared > 80, "{compared}");
}
