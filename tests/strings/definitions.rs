//! Valid definitions, and the `ros` dialect.

use msg2idl::model::Value;
use pretty_assertions::assert_eq;

use crate::support::assert_has;
use crate::{assert_one, idl, message};

#[test]
fn layout_of_a_message() {
    let text = "\
# A scan.

uint8 NEAR=1 # First line,
             # second line.
geometry_msgs/Point[2] corners
float32[2] span [0.5, 2]
float32[2] offset
Beam[<=3] beams
";
    let expected = r#"#include "geometry_msgs/msg/Point.idl"
#include "rover/msg/Beam.idl"

module rover {
  module msg {
    typedef geometry_msgs::msg::Point geometry_msgs__msg__Point;
    typedef geometry_msgs__msg__Point geometry_msgs__msg__Point__2[2];
    typedef float float__2[2];
    module Scan_Constants {
      @verbatim (language="comment", text=
        "First line," "\n"        "second line.")
      const uint8 NEAR = 1;
    };
    @verbatim (language="comment", text=
      "A scan.")
    struct Scan {
      geometry_msgs__msg__Point__2 corners;

      @default (value="(0.5, 2.0)")
      float__2 span;

      float__2 offset;

      sequence<rover::msg::Beam, 3> beams;
    };
  };
};
"#;
    assert_eq!(idl("Scan.msg", text), expected);
}

#[test]
fn every_type_has_its_idl_name() {
    for (ty, spelt) in [
        ("bool", "boolean"),
        ("byte", "octet"),
        ("char", "uint8"),
        ("float32", "float"),
        ("float64", "double"),
        ("int8", "int8"),
        ("uint64", "uint64"),
        ("string", "string"),
        ("wstring<=4", "wstring<4>"),
        ("string<=4[]", "sequence<string<4>>"),
        ("string<=4[<=2]", "sequence<string<4>, 2>"),
        ("string<=4[2]", "string__4__2"),
        ("int16[4294967295]", "int16__4294967295"),
        ("Wheel", "rover::msg::Wheel"),
        ("base/Wheel", "base::msg::Wheel"),
        ("base/msg/Wheel[]", "sequence<base::msg::Wheel>"),
    ] {
        assert_has(idl("T.msg", &format!("{ty} x")), &[&format!("\n      {spelt} x;\n")]);
    }
}

#[test]
fn values_are_spelt_as_python_spells_them() {
    for (definition, value) in [
        ("bool x True", "TRUE"),
        ("bool x 0", "FALSE"),
        ("uint8 x 0x1F", "31"),
        ("uint8 x 007", "7"),
        ("int64 x -9223372036854775808", "-9223372036854775808"),
        ("float64 x 3", "3.0"),
        ("float64 x .00001", "1e-05"),
        ("float64 x 0.0001", "0.0001"),
        ("float64 x 1e15", "1000000000000000.0"),
        ("float64 x 1e16", "1e+16"),
        ("float64 x -0", "-0.0"),
        ("bool[] x [true, 0]", "\"(True, False)\""),
        ("int8[] x [4]", "\"(4,)\""),
        ("int8[] x []", "\"()\""),
        ("string[] x [e\u{301}\u{200b}]", "\"('e\u{301}\\\\u200b',)\""),
        ("int8[2] x [1, 2,]", "\"(1, 2)\""),
        ("string[] x [a, \"b, c\", \"it's\"]", r#""('a', 'b, c', \"it's\")""#),
        ("string x say \"hi\"", r#""say \"hi\"""#),
    ] {
        assert_has(idl("T.msg", definition), &[&format!("@default (value={value})\n")]);
    }
}

#[test]
fn a_quote_hides_a_hash_only_where_it_opens_a_value() {
    let read = message(
        "string A=\"#1 = one\" # first\nstring b it's # it's second\nstring[] c ['#', '=']",
    );
    assert_eq!(read.constants[0].value, Value::String("#1 = one".into()));
    assert_eq!(read.constants[0].comment, ["first"]);
    assert_eq!(read.fields[0].default, Some(Value::String("it's".into())));
    assert_eq!(read.fields[0].comment, ["it's second"]);
    let elements = ["#", "="].map(|text| Value::String(text.into()));
    assert_eq!(read.fields[1].default, Some(Value::Array(elements.into())));
}

#[test]
fn strings_read_c_escapes_and_keep_other_backslashes() {
    let read = message(r#"string a "tab\there \x41 C:\users""#);
    assert_eq!(read.fields[0].default, Some(Value::String("tab\there A C:\\users".into())));
}

#[test]
fn spacing_does_not_matter() {
    let plain = idl("T.srv", "int8 A=1\nint8 b 2\n---\nbool c\n");
    assert_eq!(idl("T.srv", "  int8\tA = 1\r\n\tint8\u{a0}b  2 \r --- # reply\nbool c"), plain);
}

#[test]
fn services_and_actions_have_their_parts() {
    assert_has(
        idl("Go.srv", "---"),
        &["module srv {", "struct Go_Request {", "struct Go_Response {"],
    );
    let action = idl("Go.action", "int8 a\n---\nint8 A=1\n---\nint8 a");
    assert_has(
        action,
        &["struct Go_Goal {", "module Go_Result_Constants {", "struct Go_Feedback {"],
    );
}

#[test]
fn an_empty_message_gets_one_byte() {
    assert_has(idl("T.msg", ""), &["      uint8 structure_needs_at_least_one_member;\n"]);
}

#[test]
fn annotations_stand_on_the_line_or_above_it() {
    let text = "@key int8 a\n@optional\nint8 b\nint8 c";
    assert_has(
        idl("T.msg", text),
        &["@key\n      int8 a;", "@optional\n      int8 b;\n\n      int8 c;"],
    );
}

#[test]
fn a_snake_case_stem_becomes_camel_case() {
    assert_has(idl("msg/wheel_state_2d.msg", ""), &["struct WheelState2d {"]);
}

#[test]
fn what_idl_cannot_hold_is_written_with_a_warning() {
    assert_has(idl("T.msg", "float32 x -Infinity"), &["@default (value=-inf)"]);
    assert_one("T.msg", "float32 x -Infinity", "1:11", "no literal");
    assert_one("T.msg", "float64[] x [nan, inf]", "1:14", "no literal");
    assert_one("T.msg", "float32 x 1e39", "1:11", "`float64` can hold it");
    assert_one("T.msg", "string x \"open", "1:10", "does not enclose");
}

#[test]
fn a_constant_may_be_optional() {
    assert!(crate::message("@optional\nint8 A=1").constants[0].optional);
    assert!(
        crate::idl("T.msg", "@optional int8 A=1")
            .contains("      @optional\n      const int8 A = 1;")
    );
}

#[test]
fn the_rare_differences_from_ros_are_as_the_manual_says() {
    let text = "int32[] a [ ]\n@optional @optional int8 b\nstring[] c [\"a\\\"b\\\"\", \"c\"]\n";
    let fields = crate::message(text).fields;
    assert_eq!(format!("{:?}", fields[0].default), "Some(Array([]))");
    assert!(fields[1].optional);
    let strings = ["a\"b\"", "c"].map(|text| msg2idl::model::Value::String(text.into()));
    assert_eq!(fields[2].default, Some(msg2idl::model::Value::Array(strings.into())));
    crate::assert_one("T.msg", "int8 a \u{ff11}", "1:8", "not a valid `int8`");
}
