//! `diff` against a model of what each commit builds, which does not rest on msg2idl's own reader.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::git::GIT;
use crate::shell;
use crate::support::{Tree, manifest};

const UNRELATED: [&str; 5] = [
    "",
    "rosidl_target_interfaces(node p rosidl_typesupport_cpp)",
    "add_subdirectory(test/unit)",
    "include(../common.cmake)",
    "foreach(test a b)\nadd_test(NAME ${test} COMMAND ${test})\nendforeach()",
];

#[derive(Clone, Debug)]
struct Type {
    is_wide: bool,
    is_listed: bool,
    /// For a page with a copy, whether the page says `int64`. `is_wide` is then what its copy says.
    page: Option<bool>,
}

#[derive(Clone, Debug)]
struct Package {
    is_there: bool,
    has_moved: bool,
    /// How its CMakeLists.txt spells the list.
    style: usize,
    unrelated: usize,
    types: [Type; 2],
}

/// The first package is a submodule, and the second has a namesake of this kind.
#[derive(Clone, Debug)]
struct History {
    commits: [[Package; 2]; 2],
    namesake: usize,
    pattern: usize,
}

impl Package {
    /// The type of `x` in each message that ROS builds.
    fn built(&self, name: &str) -> BTreeMap<String, bool> {
        let types = self.types.iter().enumerate();
        let built = types.filter(|(_, ty)| self.is_there && (ty.is_listed || self.style >= 4));
        built.map(|(index, ty)| (format!("{name}/msg/T{index}"), ty.is_wide)).collect()
    }

    /// The script that writes the package to a folder.
    fn script(&self, name: &str, folder: &str) -> String {
        let listed = self.types.iter().enumerate().filter(|(_, ty)| ty.is_listed);
        let names = listed.map(|(index, _)| format!("T{index} ")).collect::<String>();
        let files = names.replace('T', "msg/T").replace(' ', ".msg ");
        let call = "rosidl_generate_interfaces(p ${M})";
        let list = match self.style {
            0 => format!("rosidl_generate_interfaces(p {files})"),
            1 => format!("set(M {files})\n{call}"),
            2 => format!(
                "set(M)\nforeach(name {names})\nlist(APPEND M msg/${{name}}.msg)\nendforeach()\n{call}"
            ),
            3 => format!(
                "set(M {files})\nif(NOT FULL)\nelse()\nset(M msg/T0.msg msg/T1.msg)\nendif()\n{call}"
            ),
            4 => format!("file(GLOB M msg/*.msg)\n{call}"),
            _ => "rosidl_auto_generate_interfaces()".to_owned(),
        };
        let (unrelated, manifest) = (UNRELATED[self.unrelated], manifest(name));
        let mut script = format!(
            "mkdir -p {folder}/msg; echo '{manifest}' > {folder}/package.xml\necho '{unrelated}\n{list}' > {folder}/CMakeLists.txt\n"
        );
        let field = |is_wide: bool| if is_wide { "int64 x" } else { "int32 x" };
        for (index, ty) in self.types.iter().enumerate() {
            let (file, plain) = (format!("{folder}/msg/T{index}.msg"), field(ty.is_wide));
            script += &match ty.page {
                None => format!("echo '{plain}' > {file}\n"),
                Some(page) => format!(
                    "printf '```msg\\n{plain}\\n```\\n' > {file}.md; msg2idl sync {file}.md; sed -i 's/{plain}/{}/' {file}.md\n",
                    field(page)
                ),
            };
        }
        script
    }
}

impl History {
    fn script(&self) -> String {
        let mut script = String::from(
            "mkdir tmp lib repo; export TMPDIR=$PWD/tmp; (cd lib; git init -qb main; save)
            cd repo; git init -qb main; mkdir src; git submodule add -q file://$PWD/../lib src/lib
            mkdir -p src/z/msg src/v/msg; touch src/z/msg/Z.msg src/v/msg/V.msg src/common.cmake; echo /ignored > .gitignore\n",
        );
        let namesake = ["", "src/one", "ignored", "fixtures/b"][self.namesake];
        if !namesake.is_empty() {
            script += &self.commits[0][1].script("b", namesake);
        }
        if self.namesake == 1 {
            script += "sed -i 's|</name>|&<buildtool_depend>catkin</buildtool_depend>|' src/one/package.xml\n";
        }
        for (index, [a, b]) in self.commits.iter().enumerate() {
            script += "rm -rf src/lib/a src/lib/moved src/b away\n";
            for (name, package, folders) in
                [("a", a, ["src/lib/a", "src/lib/moved"]), ("b", b, ["src/b", "away"])]
            {
                if package.is_there || index == 0 {
                    script += &package
                        .script(name, folders[usize::from(package.has_moved && index == 1)]);
                }
            }
            script += "(cd src/lib; save); save\n";
        }
        script
    }
}

fn ty() -> impl Strategy<Value = Type> {
    let page = prop::option::weighted(0.3, prop::bool::weighted(0.2));
    (prop::bool::weighted(0.1), prop::bool::weighted(0.85), page)
        .prop_map(|(is_wide, is_listed, page)| Type { is_wide, is_listed, page })
}

fn package() -> impl Strategy<Value = Package> {
    (prop::bool::weighted(0.9), any::<bool>(), 0..6_usize, 0..UNRELATED.len(), [ty(), ty()])
        .prop_map(|(is_there, has_moved, style, unrelated, types)| Package {
            is_there,
            has_moved,
            style,
            unrelated,
            types,
        })
}

fn history() -> impl Strategy<Value = History> {
    // Only one package changes, so that a break in the other cannot hide a miss.
    ([package(), package()], package(), 0..2_usize, 0..4_usize, 0..3_usize).prop_map(
        |(mut old, changed, which, namesake, pattern)| {
            old.iter_mut()
                .for_each(|package| (package.is_there, package.has_moved) = (true, false));
            let mut new = old.clone();
            new[which] = changed;
            History { commits: [old, new], namesake, pattern }
        },
    )
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(33), failure_persistence: None, ..Config::default() })]

    #[test]
    #[ignore = "needs git"]
    fn no_break_of_what_ros_builds_passes(history in history()) {
        let tree = Tree::new(&[]);
        let exclude = ["", "--exclude '**/tmp/**'", "--exclude src/v"][history.pattern];
        let diff = |path: &str| format!("msg2idl diff --against HEAD~1 {path} {exclude} --deny-unchecked >&2 && echo passed || echo failed\n");
        let ran = shell(&tree, &format!("{GIT}{{ {} }} >&2\n{}{}", history.script(), diff("src"), diff("src/lib src/z"))).exits(0);
        let [old, new] = &history.commits;
        let is_broken = |index: usize| {
            let (old, new) = (old[index].built("p"), new[index].built("p"));
            old.iter().any(|(name, ty)| new.get(name) != Some(ty))
        };
        let is_same = |index: usize| {
            let has_stale_copy = |package: &Package| package.types.iter().any(|ty| ty.page.is_some_and(|page| page != ty.is_wide));
            let widths = |package: &Package| package.types.each_ref().map(|ty| ty.is_wide);
            let (old, new) = (&old[index], &new[index]);
            !is_broken(index) && new.is_there && widths(old) == widths(new) && !has_stale_copy(new) && old.style != 3 && new.style != 3
        };
        for (result, packages) in ran.stdout.lines().zip([&[0, 1][..], &[0]]) {
            if packages.iter().any(|&index| is_broken(index)) {
                prop_assert_eq!(result, "failed", "{}", ran.stderr);
            } else if packages.iter().all(|&index| is_same(index)) {
                prop_assert_eq!(result, "passed", "{}", ran.stderr);
            }
        }
    }
}
