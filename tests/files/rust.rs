//! The file of Rust types, and hashes. `runtime/suite` compiles and runs such types.

use msg2idl::Dialect;
use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has};
use crate::{build, errors, names};

fn types(tree: &Tree) -> String {
    build(tree).rust(true).prose(true).try_generate().unwrap();
    tree.read("out/msg2idl.types.rs")
}

#[test]
fn the_idl_is_written_as_with_dependencies_and_the_types_go_with_the_setting() {
    let tree = Tree::new(&[
        ("rover/srv/S.srv", "std_msgs/Header h\n---"),
        ("rover/action/A.action", "---\n---"),
    ]);
    for dialect in [Dialect::Ros, Dialect::Dds] {
        let with_rust = build(&tree).dialect(dialect).rust(true).try_generate().unwrap();
        assert_has(
            tree.read("out/msg2idl.types.rs"),
            &["pub struct ServiceEventInfo", "pub struct CancelGoal;"],
        );
        let mut files = tree.files("out");
        assert_eq!(
            names(&build(&tree).dialect(dialect).with_dependencies(true).try_generate().unwrap()),
            names(&with_rust)
        );
        files.retain(|file| file != "msg2idl.types.rs");
        assert_eq!(tree.files("out"), files);
    }
}

#[test]
fn prose_and_units_are_rustdoc() {
    let page = "# T\n\nA *wheel*, see [this](https://example.org) or [T].\n\n```msg\nint8[<=2] v [1]\n```\n\n- `v`: As `v[0]` [m/s].\n\n  ```yaml\n  v: 1\n  ```\n";
    let tree = Tree::new(&[("rover/msg/T.msg.md", page)]);
    let lines: Vec<String> = types(&tree).lines().map(|line| line.trim().to_owned()).collect();
    let field = "/// As `v[0]`.\n///\n/// ```text\n/// v: 1\n/// ```\n///\n/// Unit: m/s. At most 2 elements. Default: `[1]`.\npub v: rt::Vec<i8>,";
    assert_has(
        lines.join("\n"),
        &["/// A *wheel*, see [this](https://example.org) or \\[T\\].\n///\n/// ```text\n", field],
    );
}

#[test]
fn an_extern_package_is_used_and_not_generated() {
    let tree = Tree::new(&[("rover/msg/T.msg", "std_msgs/Header h")]);
    let own = types(&tree);
    let mut build = build(&tree);
    build.rust(true).extern_package("std_msgs", "::base::std_msgs").try_generate().unwrap();
    let shared = tree.read("out/msg2idl.types.rs");
    assert!(
        shared.contains("pub h: ::base::std_msgs::msg::Header,")
            && shared.matches("pub struct").count() == 1,
        "{shared}"
    );
    assert!(own.contains(shared.lines().find(|line| line.contains("RIHS01_")).unwrap()));
    assert!(build.extern_package("std_msgs", "a; b").try_generate().unwrap_err().is_usage());
    assert!(
        build
            .extern_package("std_msgs", "a")
            .extern_package("Std", "a")
            .try_generate()
            .unwrap_err()
            .is_usage()
    );
}

#[test]
fn what_rust_could_not_hold_is_refused() {
    let tree = Tree::new(&[
        ("rover/msg/T.msg", "int8 a\nfloat64[600000000] huge"),
        ("rover/msg/T0.msg", ""),
    ]);
    assert_has(errors(build(&tree).rust(true)), &["T.msg:2:20", "4 GiB", "a sequence"]);
    assert_eq!(build(&tree).hash().unwrap().types.len(), 2);

    tree.remove("rover/msg/T.msg");
    (1..32).for_each(|n| tree.write(format!("rover/msg/T{n}.msg"), format!("T{}[] inner", n - 1)));
    types(&tree);
    tree.write("rover/msg/T32.msg", "T31 inner");
    assert_has(errors(build(&tree).rust(true)), &["T32.msg:1:5", "limit of 32"]);

    let tree = Tree::new(&[("rover/srv/A.srv", "---"), ("rover/srv/A_Request.srv", "---")]);
    assert_has(errors(build(&tree).rust(true)), &["the name `A_Request`"]);
}

#[test]
fn a_hash_changes_with_the_fields_and_with_nothing_else() {
    let hash = |text: &str| {
        let tree = Tree::new(&[("rover/msg/T.msg", text)]);
        build(&tree).hash().unwrap().types.remove(0).1
    };
    assert_eq!(hash("uint8 a"), hash("# Text.\nint8 A=1\n@key char a 3 # [m]"));
    let mut hashes = [
        "",
        "uint8 a",
        "uint8 b",
        "byte a",
        "uint8[1] a",
        "uint8[<=1] a",
        "uint8[] a",
        "string a",
        "string<=1 a",
    ]
    .map(hash)
    .to_vec();
    hashes.sort();
    hashes.dedup();
    assert_eq!(hashes.len(), 9);
}

#[test]
fn a_sequence_of_bounded_wstrings_has_the_hash_that_ros_gives_it() {
    let hash = |text| build(&Tree::new(&[("rover/msg/T.msg", text)])).hash().unwrap();
    assert_eq!(hash("wstring<=3[] a").types, hash("wstring<=3[<=3] a").types);
    assert_eq!(hash("wstring<=3[] a").warnings[0].name(), Some("wstring-sequence"));
    assert_ne!(hash("string<=3[] a").types, hash("string<=3[<=3] a").types);
}

#[test]
fn arrays_are_boxed_only_in_a_struct_that_is_over_the_limit() {
    let tree = Tree::new(&[
        ("rover/msg/Fits.msg", "uint8[262144] most"),
        ("rover/msg/Over.msg", "uint8[16] id\nuint8[200000] left\nfloat32[50000] right"),
        ("rover/msg/Outer.msg", "Fits fits\nOver over\nFits[] many"),
    ]);
    let fields = [
        "most: [u8; 262144],",
        "id: [u8; 16],",
        "left: rt::Box<[u8; 200000]>,",
        "right: rt::Box<[f32; 50000]>,",
        "fits: rt::Box<Fits>,",
        "many: rt::Vec<Fits>,",
    ];
    assert_has(types(&tree), &fields);
}

#[test]
fn a_struct_has_the_extra_traits_that_all_its_fields_have() {
    let tree = Tree::new(&[
        ("rover/msg/Big.msg", "uint8[129] a"),
        ("rover/msg/Foreign.msg", "unique_identifier_msgs/UUID id"),
        ("rover/msg/Real.msg", "float32 a\nbuiltin_interfaces/Time b"),
        ("rover/msg/Reals.msg", "Real[] a"),
    ]);
    assert!(!types(&tree).contains("Ord"));
    let mut build = build(&tree);
    build.rust(true).extra_traits(true).extern_package("unique_identifier_msgs", "::other");
    build.try_generate().unwrap();
    assert_has(
        tree.read("out/msg2idl.types.rs").split_whitespace().collect::<Vec<_>>().join(" "),
        &[
            "PartialEq, Copy, Eq, Hash, PartialOrd, Ord)] pub struct Time ",
            "PartialEq, Eq, Hash, PartialOrd, Ord)] pub struct Big ",
            "PartialEq)] pub struct Foreign ",
            "PartialEq, Copy, PartialOrd)] pub struct Real ",
            "PartialEq, PartialOrd)] pub struct Reals ",
        ],
    );
}

#[test]
fn an_attribute_goes_on_the_structs_that_match_and_an_idle_setting_is_a_warning() {
    let tree =
        Tree::new(&[("rover/msg/Wheel.msg", "std_msgs/Header h"), ("rover/srv/S.srv", "---")]);
    let mut build = build(&tree);
    for (pattern, attribute) in [
        ("rover/*", "#[a]"),
        ("rover/srv/S", "#[b]"),
        ("std_msgs/Header", "#[c]"),
        ("*", "#[d]"),
        ("rover/Weel", "#[e]"),
    ] {
        build.type_attribute(pattern, attribute);
    }
    let output = build.rust(true).extern_package("std_mgs", "::base").try_generate().unwrap();
    let types = tree.read("out/msg2idl.types.rs");
    assert_eq!(
        ["#[a]", "#[b]", "#[c]", "#[d]", "#[e]"].map(|one| types.matches(one).count()),
        [4, 3, 1, 7, 0]
    );
    let said: String = output.warnings.iter().map(|warning| warning.to_string()).collect();
    assert_has(
        said,
        &["`rover/Weel` matches no", "mean `rover/Wheel`", "package `std_mgs`", "mean `std_msgs`"],
    );
    assert_has(errors(build.extern_crate("absent", "::absent")), &["`absent`", "`links`"]);
}

#[test]
fn an_interface_is_taken_by_name_with_all_that_it_needs() {
    let tree = Tree::new(&[
        ("vendor/far/msg/Twist.msg", "Arrow linear\nstd_msgs/Header header"),
        ("vendor/far/msg/Arrow.msg", "float64 x"),
        ("vendor/far/msg/Other.msg", ""),
        ("vendor/far/srv/Ask.srv", "---"),
    ]);
    let named = |name: &str| {
        let mut build = msg2idl::Build::standalone();
        build.include(tree.path("vendor")).out_dir(tree.path("out")).interface(name);
        build
    };
    let converted = |name| {
        let interfaces = named(name).try_generate().unwrap().interfaces.into_iter();
        let mut names: Vec<String> = interfaces.map(|one| one.name).collect();
        names.sort();
        names.join(" ")
    };
    assert_eq!(converted("far/Twist"), "Arrow Header Time Twist");
    assert_eq!(converted("far"), "Arrow Ask Header Other Time Twist");
    assert_eq!([converted("far/srv/Ask"), converted("far/Ask")], ["Ask", "Ask"]);
    assert_eq!(converted("builtin_interfaces/msg/Duration"), "Duration");
    assert_eq!(
        named("std_msgs").try_generate().unwrap().warnings[0].name(),
        Some("partial-package")
    );
    for (name, said) in [
        ("far/Twsit", "did you mean `far/Twist`?"),
        ("far/msg/Ask", "did you mean `far/srv/Ask`?"),
        ("actoin_msgs/GoalInfo", "did you mean `action_msgs/GoalInfo`?"),
        ("std_msgs/String", "the package `std_msgs` was not found"),
        ("../far", "is not the name of an interface"),
    ] {
        assert_has(errors(&named(name)), &[said]);
    }
}

#[test]
fn a_borrowed_form_needs_bytes_and_a_free_name() {
    let tree =
        Tree::new(&[("rover/msg/Photo.msg", "uint8[] data"), ("rover/msg/Wheel.msg", "int8[] a")]);
    let mut build = build(&tree);
    let output =
        build.rust(true).borrowed("rover/Photo").borrowed("rover/Wheel").try_generate().unwrap();
    assert_has(output.warnings[0].to_string(), &["`rover/Wheel`", "a sequence of bytes"]);
    assert_eq!(tree.read("out/msg2idl.types.rs").matches("Ref<'a> {\n            ///").count(), 1);
    tree.write("rover/msg/PhotoRef.msg", "");
    assert_has(errors(&build), &["the name `PhotoRef`"]);
}

#[test]
fn a_migration_leaves_an_interface_from_the_search_path_alone() {
    let tree = Tree::new(&[("rover/msg/T.msg", "int8 a"), ("vendor/far/msg/U.msg", "int8 a")]);
    build(&tree).include(tree.path("vendor")).interface("far").migrate_in_place().unwrap();
    assert_eq!(tree.files("vendor"), ["far/msg/U.msg"]);
    assert_has(tree.read("rover/msg/T.msg.md"), &["int8 a"]);
}

#[test]
fn rustdoc_does_not_open_with_a_licence() {
    let tree =
        Tree::new(&[("rover/msg/T.msg", "# SPDX-License-Identifier: MIT\n# A wheel.\n\nint8 a\n")]);
    build(&tree).rust(true).try_generate().unwrap();
    assert_has(
        tree.read("out/msg2idl.types.rs"),
        &["/// A wheel.\n        ///\n        /// SPDX-License-Identifier: MIT\n"],
    );
}
