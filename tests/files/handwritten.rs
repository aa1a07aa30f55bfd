//! Handwritten IDL among the other sources.

use msg2idl::Dialect;
use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has, body};
use crate::{build, errors, warnings};

fn idl(declarations: &str) -> String {
    format!("module rover {{ module msg {{\n{declarations}\n}}; }};\n")
}

#[test]
fn within_the_subset_it_is_a_type_like_any_other() {
    let raw = idl("struct Raw { @key long id; std_msgs::msg::Header h; };");
    let written = Tree::new(&[("rover/msg/Raw.idl", &raw), ("rover/msg/T.msg", "Raw raw")]);
    let plain = Tree::new(&[
        ("rover/msg/Raw.msg", "@key int32 id\nstd_msgs/Header h"),
        ("rover/msg/T.msg", "Raw raw"),
    ]);
    let results = [&written, &plain].map(|tree| {
        assert_eq!(warnings(build(tree).dialect(Dialect::Dds).rust(true)), "");
        (
            body(&tree.read("out/rover/msg/Raw.idl")).to_owned(),
            tree.read("out/msg2idl.types.rs"),
            tree.files("out"),
        )
    });
    assert_eq!(results[0], results[1]);
    build(&written).rust(true).try_generate().unwrap();
    assert_eq!(written.read("out/rover/msg/Raw.idl"), raw);
}

#[test]
fn outside_it_the_file_is_copied_and_what_needs_more_points_at_the_construct() {
    let tree = Tree::new(&[("rover/msg/Raw.idl", &idl("  enum Raw { A };"))]);
    assert_has(
        warnings(build(&tree).dialect(Dialect::Dds)),
        &["Raw.idl:2:3", "copied unchanged", "`enum`"],
    );
    tree.write("rover/msg/T.msg", "Raw raw");
    assert_eq!(warnings(build(&tree).with_dependencies(true)), "");
    assert_has(
        errors(build(&tree).dialect(Dialect::Dds)),
        &["T.msg:1:1", "Raw.idl:2:3", "rover::msg::dds_::Raw_"],
    );
    assert_has(errors(build(&tree).rust(true)), &["Raw.idl:2:3", "no hash and no Rust type"]);
    assert_has(
        crate::build_of(&tree, "rover/msg/T.msg").hash().unwrap_err().to_string(),
        &["Raw.idl:2:3"],
    );
}

#[test]
fn a_file_that_is_only_copied_is_not_held_to_its_fields() {
    let tree = Tree::new(&[(
        "rover/msg/Raw.idl",
        &idl("struct Raw { rover::msg::Gone a; absent::msg::B b; };"),
    )]);
    assert_eq!(warnings(build(&tree).with_dependencies(true)), "");
    assert_has(
        build(&tree).hash().unwrap_err().to_string(),
        &["Raw.idl:2:14", "unknown type `Gone`", "`absent` was not found"],
    );
}

#[test]
fn a_copied_files_includes_must_exist_only_with_dependencies() {
    let tree = Tree::new(&[("rover/msg/Raw.idl", "#include \"rover/msg/Gone.idl\"\n")]);
    assert_eq!(warnings(&build(&tree)), "");
    assert_has(errors(build(&tree).with_dependencies(true)), &["Raw.idl:1:1", "`Gone`"]);
}

#[test]
fn only_a_real_declaration_gives_the_name_on_the_wire() {
    for (declarations, is_declared) in [
        ("module dds_ { struct Pose_ { int8 a; }; };", true),
        ("module dds_ { struct A_ { int8 a; }; enum Pose_ { B }; };", true),
        ("module dds_ { typedef long Pose_[2]; };", true),
        ("module dds_ { struct PoseStamped_ { Pose_ a; }; };", false),
        ("module dds_ { struct Pose_; }; struct Pose_ { int8 a; };", false),
        ("// module dds_ { struct Pose_ { int8 a; }; };", false),
    ] {
        let tree = Tree::new(&[("rover/msg/Pose.idl", &idl(declarations))]);
        assert_eq!(
            warnings(build(&tree).dialect(Dialect::Dds)).is_empty(),
            is_declared,
            "{declarations}"
        );
        assert_eq!(tree.read("out/rover/msg/Pose.idl"), idl(declarations));
    }
}

#[test]
fn only_a_real_include_is_one() {
    let include = "#include \"rover/msg/T.idl\"";
    for text in [
        format!("/*\n{include}\n*/"),
        format!("// {include}"),
        format!("const string S = \"/*\"; /* \" \n{include} */"),
    ] {
        let tree = Tree::new(&[("rover/msg/Raw.idl", &text), ("rover/msg/T.msg", "Raw raw")]);
        assert_eq!(warnings(&build(&tree)), "");
        tree.write("rover/msg/Raw.idl", format!("{text}\n  # include <rover/msg/T.idl> // real"));
        assert_has(errors(&build(&tree)), &["contains itself"]);
    }
}
