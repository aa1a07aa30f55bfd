//! The `dds` dialect. `cli/tests/tools` runs the real compilers on it.

use msg2idl::{Dialect, Options};
use pretty_assertions::assert_eq;

use crate::interface;
use crate::support::{assert_has, body};

fn dds(file: &str, text: &str) -> String {
    body(&msg2idl::write_idl(&interface(file, text, Options::new()), Dialect::Dds)).to_owned()
}

#[test]
fn layout_of_a_message() {
    let text = "\
# A tile.

int8 INT8=1
base/Cell[2] map # Its cells
string<=4[] names
float32 side 0.5 # [m]
int8[2] origin [1, 2]
";
    let expected = r#"#ifndef rover__msg__Tile__idl
#define rover__msg__Tile__idl

#include "base/msg/Cell.idl"

module rover {
  module msg {
    module dds_ {
      module Tile_Constants {
        const int8 _INT8 = 1;
      };
      // A tile.
      @final
      struct Tile_ {
        // Its cells
        base::msg::dds_::Cell_ _map[2];
        sequence<string<4> > names;
        // unit: m
        @default (value=0.5)
        float side;
        // default: (1, 2)
        int8 origin[2];
      };
    };
  };
};

#endif
"#;
    assert_eq!(dds("Tile.msg", text), expected);
}

#[test]
fn an_action_gets_its_wrappers() {
    assert_has(
        dds("Go.action", "---\n---"),
        &[
            "#include \"builtin_interfaces/msg/Time.idl\"\n#include \"unique_identifier_msgs/msg/UUID.idl\"",
            "struct Go_SendGoal_Request_ {\n        unique_identifier_msgs::msg::dds_::UUID_ goal_id;\n        rover::action::dds_::Go_Goal_ goal;",
            "struct Go_SendGoal_Response_ {\n        boolean accepted;",
            "struct Go_GetResult_Request_ {",
            "struct Go_GetResult_Response_ {\n        int8 status;",
            "struct Go_FeedbackMessage_ {",
        ],
    );
}

#[test]
fn what_the_compilers_refuse_is_escaped_or_becomes_a_comment() {
    assert_has(
        dds("T.msg", "string a 'x\"y'\nfloat32 b nan # c:\\\nfloat32 C=inf"),
        &[
            "@default (value=\"x\\042y\")",
            "// c:\\ #\n",
            "// default: nan",
            "// const float C = inf;",
        ],
    );
}

#[test]
fn nothing_is_written_that_would_change_the_bytes_or_be_refused() {
    let idl = dds("T.msg", "@optional int8 set\nfloat32 NONE=inf\nint32 low -2147483648");
    assert_has(&idl, &["// optional\n        int8 _set;", "// default: -2147483648"]);
    assert!(!idl.contains("@optional") && !idl.contains("T_Constants"), "{idl}");
}
