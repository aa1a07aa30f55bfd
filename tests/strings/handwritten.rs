//! ROS's subset of IDL.

use msg2idl::Options;
use msg2idl::model::{Element, Primitive, Value};
use pretty_assertions::assert_eq;

use crate::{assert_one, interface, message};

fn idl(declarations: &str) -> String {
    format!("module rover {{ module msg {{\n{declarations}\n}}; }};\n")
}

#[test]
fn it_gives_the_model_of_the_plain_file_that_says_the_same() {
    let declarations = r#"
        typedef base::msg::B base__B; typedef base__B pair[2], other;
        module T_Constants {
            @verbatim (language="comment", text="Most.") @unit ("m") const unsigned short MAX = 0x10;
            const octet OCTAL = 017; const double LOW = -(1.5e3); const float HALF = .5d;
            const string<9> NAME = "a\tb" "\x21\?"; const wstring WIDE = L"\u00e9"; const boolean ON = TRUE;
        };
        @verbatim (language="comment", text="One" "\n" "two") @verbatim (language="c", text="no") @final
        struct T { // a comment
            @key @range (min=0, max=(9)) long long a, b[3];
            @key (FALSE) @optional @default (value=7) unsigned long c;
            @default (value="['x', \"y,\"]") sequence<string<4>, T_Constants::MAX> d;
            @default (value="(1, 2.5,)") sequence<double> e;
            pair f; /* and */ sequence<::rover::msg::U> g; U _map;
        };"#;
    let plain = r#"# One
# two

uint16 MAX=16 # Most. [m]
byte OCTAL=15
float64 LOW=-1500
float32 HALF=0.5
string NAME="a\tb!?"
wstring WIDE=é
bool ON=true
@key int64 a
@key int64[3] b
@optional uint32 c 7
string<=4[<=16] d [x, "y,"]
float64[] e [1, 2.5]
base/B[2] f
U[] g
U map
"#;
    let text = format!(
        "#ifndef G\n#define G\n#include \"base/msg/B.idl\"\n{}#endif // G",
        idl(declarations)
    );
    assert_eq!(interface("msg/T.idl", &text, Options::new()).messages, [message(plain)]);
}

#[test]
fn it_has_three_types_of_its_own() {
    let text = idl("struct T { @default (value='\\n') char a; wchar b; long double c; };");
    let fields = interface("T.idl", &text, Options::new()).messages.remove(0).fields;
    let types: Vec<_> = fields.iter().map(|field| field.ty.element.clone()).collect();
    assert_eq!(
        types,
        [Primitive::IdlChar, Primitive::WChar, Primitive::LongDouble].map(Element::Primitive)
    );
    assert_eq!(fields[0].default, Some(Value::Integer(10)));
}

#[test]
fn the_folder_tells_a_service_from_a_message() {
    let text = idl(
        "struct T_Response { boolean ok; }; struct T_Request { uint8 structure_needs_at_least_one_member; };",
    );
    let read = interface("srv/T.idl", &text.replace("msg", "srv"), Options::new());
    assert_eq!(read.messages, interface("T.srv", "---\nbool ok", Options::new()).messages);
    assert_one("srv/T.idl", &text, "1:23", "expected the module `srv`");
}

#[test]
fn what_is_outside_the_subset_has_its_place() {
    for (declarations, position, words) in [
        ("union T switch (long) { case 1: long a; };", "2:1", "`union` is outside"),
        ("struct T : Base { long a; };", "2:10", "inheritance"),
        ("struct T { map<long, long> a; };", "2:12", "`map`"),
        ("struct T { long a[2][2]; };", "2:21", "within another"),
        ("struct T { sequence<sequence<long>> a; };", "2:21", "within another"),
        ("struct T { long a[1 + 1]; };", "2:21", "arithmetic"),
        ("struct T { long a[0]; };", "2:19", "from 1 to"),
        ("struct T { long a };", "2:19", "expected `;`"),
        ("struct T { lung a; };", "2:12", "expected a type"),
        ("struct T { long a; short a; };", "2:26", "defined twice"),
        ("struct T { @default (value=256) octet a; };", "2:28", "out of range"),
        ("struct T { @default (value=\"(1,)\") long a[2]; };", "2:28", "exactly 2"),
        ("struct T { @unit (value=\"m) long a; };", "2:25", "never closed"),
        ("struct U { long a; };", "2:8", "no struct in this file but `T`"),
        ("#pragma keylist T a", "2:1", "this directive"),
        ("", "3:6", "expected `struct T`"),
    ] {
        assert_one("T.idl", &idl(declarations), position, words);
    }
}

#[test]
fn the_manuals_example_is_within_the_subset() {
    let text = crate::support::blocks("docs/idl.md", "idl").remove(0);
    let tag = msg2idl::parse("rover_msgs", "msg/Tag.idl", &text, Options::new()).unwrap().interface;
    assert_eq!(
        tag.messages[0].fields[2].default,
        Some(Value::Array([0.0, 0.0, 1.5].map(Value::Float).to_vec()))
    );
}

#[test]
fn the_fix_for_a_constant_out_of_range_widens_its_type() {
    let text =
        idl("module T_Constants { const int8 A = 1; const int8 B = 200; }; struct T { int8 a; };");
    let error = msg2idl::parse("rover", "msg/T.idl", &text, Options::new()).unwrap_err();
    let edit = &error.diagnostics()[0].fix()[0];
    let at = text.find("int8 B").unwrap();
    assert_eq!((edit.range.clone(), &*edit.text), (at..at + 4, "int16"));
}
