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
int64 least -9223372036854775808
bool on true
byte raw 7
@key uint8 id
"#;

fn workspace() -> Tree {
    Tree::new(&[
        ("rover_msgs/msg/Route.msg", "Awkward awkward\ngeometry_msgs/Point start"),
        ("rover_msgs/msg/Awkward.msg", AWKWARD),
        ("rover_msgs/srv/Plan.srv", "float32[2] a\n---\nfloat32[2] a\nRoute route"),
        ("rover_msgs/action/Go.action", "---\nuint8 OK=0\n---\nRoute left"),
        ("vendor/geometry_msgs/msg/Point.msg", "float64 x\nfloat64 y"),
        ("vendor/unique_identifier_msgs/msg/UUID.msg", "uint8[16] uuid"),
        ("vendor/builtin_interfaces/msg/Time.msg", "int32 sec\nuint32 nanosec"),
    ])
}

/// `file` is under the folder `idl`.
#[track_caller]
pub fn assert_fastddsgen_accepts(tree: &Tree, file: &str) {
    let script = format!("mkdir -p cpp; fastddsgen -cs -replace -I idl -d cpp idl/{file}");
    let ran = shell(tree, &script).exits(0);
    assert!(!(ran.stdout + &ran.stderr).to_lowercase().contains("error"), "{file}");
}

#[test]
#[ignore = "needs idlc and fastddsgen"]
fn the_recipe_compiles_what_the_ros_dialect_cannot() {
    let tree = workspace();
    assert!(!shell(&tree, &blocks("docs/dds.md", "sh")[0]).exits(0).stdout.contains("error"));
    assert_has(tree.read("c/Route.c"), &["\"rover_msgs::msg::dds_::Route_\""]);
    assert_has(tree.read("cpp/RoutePubSubTypes.cxx"), &["rover_msgs::msg::dds_::Route_"]);
    for file in tree.files("idl/rover_msgs") {
        shell(&tree, &format!("idlc -x final -I idl -o c idl/rover_msgs/{file}")).exits(0);
        assert_fastddsgen_accepts(&tree, &format!("rover_msgs/{file}"));
    }
    assert_has(tree.read("c/Go.c"), &["\"rover_msgs::action::dds_::Go_SendGoal_Request_\""]);
    assert_has(tree.read("c/Awkward.h"), &[" map[2];"]);
}
