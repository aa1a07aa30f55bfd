//! Crates with Rust types.

use crate::Crate;
use crate::support::{Ran, Tree, assert_has, blocks, localised};

const TYPES: &str = "msg2idl_runtime::include_types!();";

/// A crate that has `links` and Rust types, and depends on these others of the tree.
fn member<'a>(tree: &'a Tree, name: &'static str, script: &str, others: &[&str]) -> Crate<'a> {
    let mut manifest =
        format!("links = \"{name}\"\n{}", localised(&blocks("docs/tutorial.md", "toml")[1]));
    manifest.extend(
        others.iter().map(|other| format!("[dependencies.{other}]\npath = \"../{other}\"\n")),
    );
    let member = Crate::with(tree, name, script, &manifest);
    member.write("src/lib.rs", TYPES);
    member
}

fn script(calls: &str) -> String {
    format!("fn main() {{ msg2idl::Build::new().rust(true){calls}.generate(); }}")
}

#[test]
fn one_header_passes_through_the_diamond_that_the_manual_shows() {
    let tree = Tree::new(&[
        ("left/msg/Scan.msg", "std_msgs/Header header\nfloat32[] ranges"),
        ("right/msg/Odometer.msg", "std_msgs/Header header\nbuiltin_interfaces/Duration uptime"),
        ("app/msg/Report.msg", "std_msgs/Header header\nleft/Scan scan\nright/Odometer odometer"),
    ]);
    let blocks = blocks("docs/rust.md", "rust");
    let block = |name: &str| {
        blocks
            .iter()
            .find(|block| block.starts_with("// ") && block.lines().next().unwrap().contains(name))
            .unwrap()
    };
    tree.write("transport/Cargo.toml", "[package]\nname = \"transport\"\nedition = \"2021\"\n");
    tree.write("transport/src/lib.rs", "pub trait Sendable {}");
    let add = |name, others: &[&str]| {
        let added = member(
            &tree,
            name,
            block(&format!("{name}/build.rs")),
            &[others, &["transport"]].concat(),
        );
        let has_trait = "const _: fn(&crate::std_msgs::msg::Header) -> &dyn transport::Sendable = |header| header;";
        added.write("src/lib.rs", &[block("base/src/lib.rs"), has_trait].concat());
        added
    };
    add("base", &[]);
    add("left", &["base"]);
    add("right", &["base"]);
    let app = add("app", &["left", "right"]);
    app.write("src/main.rs", &format!("#![deny(warnings)]\n{}", block("app/src/main.rs")));
    let ran = Ran::of(&mut app.cargo("run")).exits(0);
    assert_eq!(ran.stdout, "map map\n");
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
fn another_version_of_a_type_fails_the_build_with_either_method() {
    let tree = Tree::new(&[
        ("older/msg/Gear.msg", "int8 ratio"),
        ("older/msg/Drive.msg", "Gear gear"),
        ("newer/older/msg/Gear.msg", "int16 ratio"),
        ("newer/older/msg/Drive.msg", "Gear gear"),
        ("skewed/msg/Car.msg", "older/Drive drive"),
    ]);
    member(&tree, "older", &script(""), &[]);
    for (call, said) in [
        (
            r#".extern_crate("older", "::older")"#,
            "the crate `older` has another version of `older/msg/Gear`",
        ),
        (
            r#".extern_package("older", "::older::older")"#,
            "`::older::older` has another version of `older/msg/Drive`",
        ),
    ] {
        let skewed = member(&tree, "skewed", &script(call), &["older"]);
        skewed.build();
        skewed.write("build.rs", &script(&format!("{call}.include(\"../newer\")")));
        let failed = skewed.cargo("build").output().unwrap();
        assert!(!failed.status.success());
        assert_has(String::from_utf8_lossy(&failed.stderr), &[said, "the same definitions"]);
    }
}

#[test]
fn two_copies_of_a_type_are_a_warning_and_traits_follow_the_other_crate() {
    let time = "builtin_interfaces/Time stamp";
    let tree = Tree::new(&[
        ("rich/msg/A.msg", time),
        ("poor/msg/B.msg", time),
        ("both/msg/C.msg", "rich/A a"),
        ("both/msg/D.msg", "poor/B b"),
    ]);
    member(&tree, "rich", &script(".extra_traits(true)"), &[]);
    member(&tree, "poor", &script(""), &[]);
    let calls =
        r#".extra_traits(true).extern_crate("rich", "::rich").extern_crate("poor", "::poor")"#;
    let both = member(&tree, "both", &script(calls), &["rich", "poor"]);
    both.write(
        "src/lib.rs",
        &format!("{TYPES} pub fn has(c: both::msg::C) -> impl Copy + Ord {{ c }}"),
    );
    assert_has(
        both.build().stderr,
        &["`rich` and `poor` each have their own `builtin_interfaces/msg/Time`", "interface("],
    );
}

#[test]
fn extern_crate_takes_the_run_that_is_at_its_module() {
    let tree = Tree::new(&[
        ("twice/a/msg/A.msg", "builtin_interfaces/Time stamp"),
        ("twice/b/msg/B.msg", "builtin_interfaces/Time stamp"),
        ("chooser/msg/C.msg", "b/B held"),
    ]);
    let runs = r#"fn main() { for run in ["a", "b"] {
        msg2idl::Build::new().rust(true).package_dir(run).package(run).out_dir(std::env::var("OUT_DIR").unwrap() + "/" + run).generate();
    } }"#;
    let modules = r#"pub mod a { msg2idl_runtime::include_types!("a"); } pub mod b { msg2idl_runtime::include_types!("b"); } pub use b as other;"#;
    member(&tree, "twice", runs, &[]).write("src/lib.rs", modules);
    let chooser = member(&tree, "chooser", "", &["twice"]);
    chooser.write(
        "src/lib.rs",
        &format!("{TYPES} pub fn held(c: chooser::msg::C) -> twice::b::b::msg::B {{ c.held }}"),
    );
    for call in [r#""twice", "::twice::b""#, r#""twice/b", "::twice::other""#] {
        chooser.write("build.rs", &script(&format!(".extern_crate({call})")));
        assert!(!chooser.build().stderr.contains("warning"));
    }
    for (call, said) in [
        (r#""twice", "::twice::other""#, "`twice/a` or `twice/b`"),
        (r#""key", "::key""#, "not its key: `twice`"),
    ] {
        chooser.write("build.rs", &script(&format!(".extern_crate({call})")));
        assert_has(Ran::of(&mut chooser.cargo("build")).exits(101).stderr, &[said]);
    }
    // Once only one run has packages that are needed, that run is taken with a warning.
    tree.write("twice/b/msg/B.msg", "int8 plain");
    chooser.write("build.rs", &script(r#".extern_crate("twice", "::twice::other")"#));
    assert_has(chooser.build().stderr, &["[unclear-extern]"]);
}

#[test]
fn serde_without_the_runtimes_feature_says_so() {
    let tree = Tree::new(&[("unfeatured/msg/T.msg", "")]);
    let script = "fn main() { let out = std::env::var(\"OUT_DIR\").unwrap(); msg2idl::Build::new().rust(true).serde(true).out_dir(out + \"/sub\").generate(); }";
    let unfeatured = Crate::with(&tree, "unfeatured", script, &Crate::rust_dependencies());
    unfeatured.write("src/lib.rs", "msg2idl_runtime::include_types!(\"sub\");");
    assert_has(
        Ran::of(&mut unfeatured.cargo("build")).exits(101).stderr,
        &["needs the feature `serde`"],
    );
}

#[test]
fn the_deepest_type_that_is_accepted_compiles_and_runs() {
    let tree = Tree::new(&[("deepest/msg/T0.msg", "string s")]);
    (1..32)
        .for_each(|n| tree.write(format!("deepest/msg/T{n}.msg"), format!("T{}[] inner", n - 1)));
    let deepest = Crate::with(
        &tree,
        "deepest",
        "fn main() { msg2idl::Build::new().rust(true).generate(); }",
        &Crate::rust_dependencies(),
    );
    deepest.write(
        "src/main.rs",
        "use msg2idl_runtime::Message; msg2idl_runtime::include_types!();
        fn main() { print!(\"{:?}\", deepest::msg::T31::from_cdr(&deepest::msg::T31::default().to_cdr().unwrap())); }",
    );
    assert_eq!(Ran::of(&mut deepest.cargo("run")).exits(0).stdout, "Ok(T31 { inner: [] })");
}

#[test]
fn a_borrowed_form_is_passed_on_or_made_for_another_crates_struct() {
    let tree = Tree::new(&[
        ("lender/msg/Photo.msg", "uint8[] data"),
        ("lender/msg/Sound.msg", "byte[] data"),
        ("borrower/msg/Clip.msg", "lender/Photo photo\nlender/Sound sound"),
    ]);
    member(&tree, "lender", &script(r#".borrowed("lender/Photo")"#), &[]);
    let calls = r#".extern_crate("lender", "::lender").borrowed("borrower/Clip")"#;
    let borrower = member(&tree, "borrower", &script(calls), &["lender"]);
    borrower.write(
        "src/main.rs",
        "fn main() {
            let clip = borrower::borrower::msg::ClipRef::from_cdr(b\"\\0\\x01\\0\\0\\0\\0\\0\\0\\x01\\0\\0\\0A\").unwrap();
            let photo: lender::lender::msg::PhotoRef = clip.photo;
            print!(\"{photo:?} {:?}\", lender::lender::msg::Sound::from(clip.sound));
        }",
    );
    assert_eq!(
        Ran::of(&mut borrower.cargo("run")).exits(0).stdout,
        "PhotoRef { data: [] } Sound { data: [65] }"
    );
}
