//! Which fields get an enum. `tools/enums.rs` compiles the result.

use crate::run;
use crate::support::{Tree, assert_has};

const SOURCE: &str =
    "uint8 MODE_IDLE=0\nuint8 MODE_2D=1\nuint8 MODE_OFF=0\nint8 MODE_BAD=-1\nuint8 mode\n
int8 A_LIST=1\nint8 B_LIST=2\nint8 ARROW=3\nint8 type\n\nfloat32 speed";

fn types(flags: &str) -> (String, String) {
    let tree = Tree::new(&[("p/msg/T.msg", SOURCE)]);
    let said = run(&tree, &format!("convert p --rust -o out {flags}"), 0).stderr;
    (tree.read("out/msg2idl.types.rs"), said)
}

#[test]
fn enums_follow_the_names_and_not_the_layout() {
    assert!(!types("").0.contains("enum"));
    let (code, said) = types("--enums p/T");
    assert_has(
        &code,
        &["pub enum T_Mode", "Idle = 0", "Mode2d = 1", "const Off: Self = Self::Idle"],
    );
    assert!(!code.contains("T_Type"));
    assert_has(said, &["the enum of `mode` lacks `MODE_BAD`"]);
}

#[test]
fn chosen_values_add_up_and_a_useless_pattern_gets_a_warning() {
    let (code, said) = types("--enum-values p/T.type=*_LIST --enum-values *.type=ARROW");
    assert_has(
        code,
        &["[Self::AList, Self::BList, Self::Arrow]", "pub fn r#type(", "pub fn set_type("],
    );
    assert_eq!(said, "");
    for flag in ["p/T.type=NONE_*", "p/T.speed=*", "p/T.gone=*"] {
        assert_has(types(&format!("--enum-values {flag}")).1, &["the enum_values pattern"]);
    }
}
