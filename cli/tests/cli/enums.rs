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

/// The code and the warnings for one source.
fn convert(source: &str, flags: &str) -> (String, String) {
    let tree = Tree::new(&[("p/msg/T.msg", source)]);
    let said = run(&tree, &format!("convert p --rust -o out {flags}"), 0).stderr;
    (tree.read("out/msg2idl.types.rs"), said)
}

#[test]
fn a_range_has_both_ends_and_follows_the_file() {
    let (code, said) = types("--enum-values p/T.type=B_LIST..ARROW");
    assert_has(code, &["[Self::BList, Self::Arrow]"]);
    assert_eq!(said, "");
    for range in ["ARROW..B_LIST", "A_LIST..GONE", "..ARROW"] {
        assert_has(
            types(&format!("--enum-values p/T.type={range}")).1,
            &["the enum_values pattern"],
        );
    }
}

#[test]
fn an_enum_that_is_absent_partial_or_made_of_flags_gets_a_warning() {
    let level = "byte OK=0\nbyte WARN=1\n\nbyte level\nstring name";
    let status =
        "uint8 HOT=0\nuint8 JAMMED=1\nuint8 STATUS_IDLE=2\nuint8 STATUS_BUSY=3\nuint8 status";
    let fault = "uint8 FAULT_A=1\nuint8 FAULT_B=2\nuint8 FAULT_C=4\nuint8 fault";
    for (source, words, choice) in [
        (level, ["[no-enum]", r#"enum_values("p/T.level", "OK..WARN")"#], "level=OK..WARN"),
        (status, ["[partial-enum]", r#"("p/T.status", "HOT..STATUS_BUSY")"#], "status=STATUS_*"),
        (fault, ["[enum-of-flags]", "`p/T.fault`"], "fault=*"),
    ] {
        let said = convert(source, "--enums p/T --enums p/*").1;
        assert_has(&said, &words);
        assert_eq!(convert(source, &format!("--enums p/T --enum-values p/T.{choice}")).1, "");
    }
    assert_has(convert(status, "--enums").0, &["[Self::Idle, Self::Busy]"]);

    for source in [
        status.replace("=1\n", "=1\n\n"),
        status.replace("uint8 HOT", "int8 HOT").replace("uint8 JAMMED", "int8 JAMMED"),
        status.replace("HOT", "MODE_HOT").replace("JAMMED", "MODE_JAMMED") + "\nuint8 mode",
        format!("uint8 FAULT_NONE=0\n{fault}"),
        fault.replace("=4", "=2"),
    ] {
        assert_eq!(convert(&source, "--enums").1, "", "{source}");
    }
}

#[test]
fn check_notes_a_tag_that_names_no_constants() {
    let source = "uint8 MODE_A=0\n\nuint8 a # [@enum MODE_*]\nuint8 b # [@enum STATE]\n";
    let said = run(&Tree::new(&[("p/msg/T.msg", source)]), "check p", 0).stderr;
    assert_has(&said, &["`[@enum STATE]` names no constants", "T.msg:4:11"]);
    assert_eq!(said.matches("[unknown-enum]").count(), 1);
}
