//! The `dds` dialect under Cyclone DDS's and Fast DDS's compilers.

use crate::shell;
use crate::support::{Tree, assert_has, blocks};

/// What these compilers refuse in the `ros` dialect.
const AWKWARD: &str = r#"# Says "hello", /* not */ a comment, and ends in \
#
# Größe

int8 INT8=-128
uint64 MAX=18446744073709551615
string TEXT="say \"hi\""
float32 NOTHING=nan
bool TRUE=true
geometry_msgs/Point[2] map
geometry_msgs/Point[2] sequence
string<=4[] names ["a", "b"]
string<=4[<=2] module
string quoted "it's \"this\""
float64[3] unit [1, 2, 3] # [m]
float32 after 0.5 # [s]
int32 low -2147483648
@optional int8 set 3
int8 annotation
int64 least -9223372036854775808
bool on true
byte raw 7
@key uint8 id
"#;

fn workspace() -> Tree {
    Tree::new(&[
        ("rover_msgs/msg/Route.msg", "Awkward awkward\ngeometry_msgs/Point start\nPoint own"),
        ("rover_msgs/msg/Awkward.msg", AWKWARD),
        ("rover_msgs/srv/Plan.srv", "float32[2] a\n---\nfloat32[2] a\nRoute route"),
        ("rover_msgs/action/Go.action", "---\nuint8 OK=0\n---\nRoute left"),
        ("vendor/geometry_msgs/msg/Point.msg", "float64 x\nfloat64 y"),
        ("rover_msgs/msg/Point.msg", "float32 NONE=inf"),
    ])
}

/// `file` is under the folder `idl`.
#[track_caller]
pub fn assert_fastddsgen_accepts(tree: &Tree, file: &str) {
    let script =
        format!("mkdir -p cpp; fastddsgen -cs -replace -t \"$PWD\" -I idl -d cpp idl/{file}");
    let ran = shell(tree, &script).exits(0);
    assert!(!(ran.stdout + &ran.stderr).to_lowercase().contains("error"), "{file}");
}

#[test]
#[ignore = "needs idlc and fastddsgen"]
fn the_recipe_compiles_what_the_ros_dialect_cannot() {
    let tree = workspace();
    assert!(!shell(&tree, &blocks("docs/dds.md", "sh")[0]).exits(0).stdout.contains("error"));
    assert_has(tree.read("c/rover_msgs/msg/Route.c"), &["\"rover_msgs::msg::dds_::Route_\""]);
    assert!(tree.path("c/rover_msgs/msg/Route.o").exists());
    assert_has(tree.read("cpp/RoutePubSubTypes.cxx"), &["rover_msgs::msg::dds_::Route_"]);
    for file in tree.files("idl/rover_msgs") {
        assert_fastddsgen_accepts(&tree, &format!("rover_msgs/{file}"));
    }
    assert_has(
        tree.read("c/rover_msgs/action/Go.c"),
        &["\"rover_msgs::action::dds_::Go_SendGoal_Request_\""],
    );
    assert_has(tree.read("c/rover_msgs/msg/Awkward.h"), &[" map[2];"]);
}

#[test]
#[ignore = "needs idlc and fastddsgen"]
fn what_converts_without_a_warning_both_compilers_accept() {
    // The keywords of IDL 4.2 and of both compilers that C and C++ do not have.
    let keywords = "abstract alias annotation any attribute bitfield bitmask bitset boolean component connector \
        consumes context custom emits eventtype exception factory finder fixed getraises getter home import in \
        inout int16 int32 int64 int8 interface local manages map mirrorport module multiple native object octet \
        oneway out port porttype primarykey provides publishes raises readonly sequence set setraises setter \
        string supports truncatable typeprefix uint16 uint32 uint64 uint8 uses valuebase valuetype wchar wstring";
    let members =
        keywords.split(' ').map(|word| format!("int8 {word}\nint8 {}=1\n", word.to_uppercase()));
    let tree = Tree::new(&[
        ("map/msg/Words.msg", &members.collect::<String>()),
        ("map/msg/Id.msg", "@key string name\nint8[] rest"),
        ("map/action/Go.action", "Words words\n---\n@key Id id\n@key int8[2] pair\n---"),
    ]);
    // `import` and `in` are keywords of Python, which is no matter for these compilers.
    let convert =
        "msg2idl convert map --with-dependencies --dialect dds --allow reserved-name --out idl";
    assert_eq!(shell(&tree, convert).exits(0).stderr, "");
    shell(&tree, "idlc -x final -I idl idl/map/action/Go.idl").exits(0);
    assert_fastddsgen_accepts(&tree, "map/action/Go.idl");
}
