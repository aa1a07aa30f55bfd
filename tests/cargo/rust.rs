//! Crates with Rust types.

use crate::Crate;
use crate::support::{Ran, Tree, assert_has, blocks, localised};

#[test]
fn two_crates_share_one_header_as_the_manual_shows() {
    let [own, shared] = <[String; 2]>::try_from(
        blocks("docs/rust.md", "rust")
            .into_iter()
            .filter(|block| block.contains("fn main"))
            .collect::<Vec<_>>(),
    )
    .unwrap();
    let tree = Tree::new(&[
        ("base/msg/Stamped.msg", "std_msgs/Header header"),
        ("upper/msg/Scan.msg", "std_msgs/Header header\nbase/Stamped first"),
    ]);
    let base = Crate::with(
        &tree,
        "base",
        &own,
        &format!("links = \"base\"\n{}", localised(&blocks("docs/rust.md", "toml")[0])),
    );
    base.write("src/lib.rs", "msg2idl_runtime::include_types!();");
    let upper = Crate::with(
        &tree,
        "upper",
        &shared,
        &format!("[dependencies.base]\npath = \"../base\"\n{}", Crate::rust_dependencies()),
    );
    upper.write(
        "src/main.rs",
        "#![deny(warnings)] use msg2idl_runtime::Message; msg2idl_runtime::include_types!();
        fn main() {
            let first = base::base::msg::Stamped::default();
            print!(\"{}\", upper::msg::Scan { header: first.header.clone(), first }.to_cdr().unwrap().len());
        }",
    );
    assert_eq!(Ran::of(&mut upper.cargo("run")).exits(0).stdout, "33");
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
