//! The recipes in `docs/using-idl.md`, and what other generators make of our output.

use pretty_assertions::assert_eq;

use crate::kilted::{self, in_ros};
use crate::recipes::{ISOLATED, NETWORK};
use crate::support::{Tree, assert_has, blocks};
use crate::{scratch_crate, shell};

fn block(language: &str, index: usize) -> String {
    blocks("docs/using-idl.md", language).remove(index)
}

/// Writes the crate of the recipe with this index, and returns the start of a command for it.
/// Its program is `recipe<index>`, since the crates share a target folder.
fn recipe(tree: &Tree, index: usize) -> String {
    tree.write("rover_msgs/msg/Wheel.msg.md", block("markdown", 0));
    tree.write("rover_msgs/build.rs", block("rust", 2 * index));
    tree.write("rover_msgs/src/main.rs", block("rust", 2 * index + 1));
    let program = format!("[[bin]]\nname = \"recipe{index}\"\npath = \"src/main.rs\"\n");
    scratch_crate(tree, "rover_msgs", &(program + &block("toml", index)))
}

/// Answers each message with half its speed, and stores the fields and the bytes of the first one.
const MOTOR: &str = "
from pathlib import Path
import rclpy
from rclpy.duration import Duration
from rclpy.qos import QoSProfile
from rclpy.serialization import deserialize_message
from rover_msgs.msg import Wheel

def answer(raw):
    wheel = deserialize_message(raw, Wheel)
    if not Path('received').exists():
        Path('received').write_text(f'{wheel.header.frame_id} {wheel.header.stamp.sec} {wheel.speed} {wheel.type} {list(raw[:2] + raw[4:29])}\\n')
    wheel.speed /= 2
    publisher.publish(wheel)

rclpy.init()
node = rclpy.create_node('motor')
qos = 10
publisher = node.create_publisher(Wheel, 'actual', qos)
node.create_subscription(Wheel, 'wanted', answer, 10, raw=True)
rclpy.spin(node)
";

/// Runs the recipe with this index against `motor.py`, after the shell commands in `setup`. Checks
/// the bytes that the node received, and returns what the recipe printed.
fn run_against_rclpy(tree: &Tree, index: usize, setup: &str) -> String {
    let talk = format!(
        "python motor.py >&2 &
        for _ in {{1..6}}; do
            [[ -s received ]] || timeout -s KILL 60 $CARGO_TARGET_DIR/debug/recipe{index}
        done"
    );
    tree.write("talk.sh", format!("{NETWORK}{setup}\n{talk}"));
    tree.write("src/rover/msg/Wheel.msg.md", block("markdown", 0));
    kilted::build(tree, "");
    let cargo = recipe(tree, index);
    let printed = in_ros(tree, &format!("{cargo} build; cd ..; {ISOLATED}")).exits(0).stdout;

    let main = "msg2idl_runtime::include_types!(); fn main() {
        let mut wheel = rover_msgs::msg::Wheel { speed: 1.5, r#type: 2, ..Default::default() };
        (wheel.header.stamp.sec, wheel.header.frame_id) = (7, \"axle\".into());
        let bytes = msg2idl_runtime::Message::to_cdr(&wheel).unwrap();
        println!(\"axle 7 1.5 2 {:?}\", [&bytes[..2], &bytes[4..]].concat());
    }";
    let name = format!("own_bytes{index}");
    tree.write(format!("{name}/src/main.rs"), main);
    let cargo =
        scratch_crate(tree, &name, "[dependencies]\nmsg2idl-runtime.path = \"../msg2idl/runtime\"");
    let script =
        format!("msg2idl convert src --rust --out out; export OUT_DIR=$PWD/out; {cargo} run");
    assert_eq!(tree.read("received"), shell(tree, &script).exits(0).stdout);
    printed
}

#[test]
#[ignore = "needs root, iproute2, colcon, the crate dust_dds, and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn dust_dds_talks_to_an_rclpy_node() {
    let motor = MOTOR.replace("qos = 10\n", &block("python", 0));
    let tree = Tree::new(&[("motor.py", &motor), ("profile.xml", &block("xml", 0))]);
    let setup = "export FASTDDS_DEFAULT_PROFILES_FILE=$PWD/profile.xml";
    assert_eq!(run_against_rclpy(&tree, 0, setup), "axle turns at 0.75\n");
}

#[test]
#[ignore = "needs root, iproute2, colcon, the zerodds crates, and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn an_rclpy_node_receives_from_zerodds() {
    run_against_rclpy(&Tree::new(&[("motor.py", MOTOR)]), 2, "");
}

/// Has `dust_dds_gen` translate `out/msg2idl.bundle.idl`, and compiles the result with `main`.
fn compile_bundle(tree: &Tree, name: &str, verb: &str, main: &str) -> String {
    let script = "fn main() {
        let rust = dust_dds_gen::compile_idl(\"../out/msg2idl.bundle.idl\".as_ref()).unwrap();
        std::fs::write(\"src/types.rs\", rust).unwrap();
    }";
    tree.write(format!("{name}/build.rs"), script);
    tree.write(
        format!("{name}/src/main.rs"),
        format!("#![allow(warnings)] include!(\"types.rs\"); fn main() {{ {main} }}"),
    );
    let cargo = scratch_crate(tree, name, &block("toml", 0));
    shell(tree, &format!("{cargo} {verb}")).exits(0).stdout
}

const ODD: &str = r#"bool ON=true
wstring WIDE="w"
float32 HUGE=1e300
float64 NONE=nan
float64 TINY=1e-9
int64 LEAST=-9223372036854775808
uint64 MOST=18446744073709551615
int8 IN=1
string QUOTED="a\"b\\c\td"
string BELL="\a"
# #include "nothing" \
@key int8 type 3
int8 self
int8 in
int8 map
int8 default
int8 src
int8 data
float64[300] long_array
string<=4[<=2] bounded
string[40] labels
other/Other[40] others
other/Other other
"#;

#[test]
#[ignore = "needs idlc and the crate dust_dds"]
fn odd_names_and_values_compile() {
    let tree = Tree::new(&[
        ("ws/odd/msg/Odd.msg", ODD),
        ("ws/odd/msg/Flags.msg", "bool ONLY=false"),
        ("ws/odd/action/Go.action", "Odd goal\n---\n---\n"),
        ("ws/other/msg/Other.msg", "bool[] flags\nbyte[3] bytes"),
    ]);
    let convert = "msg2idl convert ws --bundle --out out";
    shell(
        &tree,
        &format!("{convert}; sed '/WIDE/d' out/msg2idl.bundle.idl > narrow.idl; idlc narrow.idl"),
    )
    .exits(0);
    let idl = "module odd { module msg { struct Native { char c; wchar w; long double d; wstring s; }; }; };";
    tree.write("ws/odd/msg/Native.idl", idl);
    assert_eq!(shell(&tree, convert).exits(0).stderr.matches("[bundle-type]").count(), 3);
    let main = "use odd::msg::dds_::{Odd_, Odd_Constants::*};
        let _ = |odd: Odd_| (odd.type_, odd.self_, odd.in_, odd._map);
        print!(\"{QUOTED} {LEAST} {TINY} {_IN}\");";
    assert_eq!(
        compile_bundle(&tree, "odd_bundle", "run", main),
        "a\"b\\c\td -9223372036854775808 0.000000001 1"
    );
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, idlc and the crate dust_dds"]
fn the_bundle_of_the_corpus_compiles() {
    let tree = Tree::new(&[]);
    let convert = format!("msg2idl convert {} --bundle --out out", crate::rust::corpus());
    shell(&tree, &format!("{convert} --exclude WStrings.msg; idlc out/msg2idl.bundle.idl"))
        .exits(0);
    shell(&tree, &convert).exits(0);
    assert_eq!(tree.files("out").len(), 596 + 1);
    compile_bundle(&tree, "corpus_bundle", "check", "");
}

#[test]
#[ignore = "needs the crates roslibrust and hiroz-codegen"]
fn roslibrust_and_hiroz_find_every_type_of_a_package_of_pages() {
    let tree = Tree::new(&[
        ("rover_msgs/msg/deep/plain_one.msg", "  rover_msgs/msg/Wheel wheel # In a subfolder\n"),
        ("rover_msgs/msg/Light.msg.rst", ".. code-block:: msg\n\n   @key uint8 id\n"),
        (
            "rover_msgs/msg/Tag.idl",
            "module rover_msgs { module msg { struct Tag { long id; }; }; };",
        ),
        ("rover_msgs/deps/actionlib_msgs/msg/GoalID.msg", "int8 made_up"),
        ("rover_msgs/deps/actionlib_msgs/msg/GoalStatus.msg", "int8 made_up"),
        ("rover_msgs/srv/Stop.srv.md", "```srv\nbool hard\n---\nWheel wheel\n```\n"),
        ("rover_msgs/action/Go.action.md", "```action\nint8 a\n---\nint8 b\n---\nint8 c\n```\n"),
    ]);
    let cargo = recipe(&tree, 1);
    let hiroz = "let folders: Vec<_> = std::fs::read_dir(out.join(\"msg2idl.plain\"))?.map(|entry| entry.unwrap().path()).collect();
        let config = hiroz_codegen::GeneratorConfig {
            generate_cdr: true, generate_protobuf: false, generate_type_info: true, is_humble: false,
            output_dir: \"../hiroz\".into(), external_crate: None, local_packages: Default::default(), json_out: None,
        };
        std::fs::create_dir_all(\"../hiroz\")?;
        hiroz_codegen::MessageGenerator::new(config).generate_from_msg_files(&folders.iter().map(|folder| &**folder).collect::<Vec<_>>())?;
        let packages =";
    tree.write(
        "rover_msgs/build.rs",
        tree.read("rover_msgs/build.rs").replace("let packages =", hiroz),
    );
    tree.write(
        "rover_msgs/Cargo.toml",
        tree.read("rover_msgs/Cargo.toml")
            + "hiroz-codegen = \"0.2\"\n"
            + "[package.metadata.msg2idl]\ninclude = [\"deps\"]\ninterface = [\"actionlib_msgs\"]\n",
    );
    let types = ["Wheel", "PlainOne", "Light", "Tag", "StopRequest", "GoGoal", "GoFeedback"];
    let uses = format!("#[allow(unused)] use rover_msgs::{{{}}};", types.join(", "));
    tree.write("rover_msgs/src/main.rs", tree.read("rover_msgs/src/main.rs") + &uses);
    assert_eq!(shell(&tree, &format!("{cargo} run")).exits(0).stdout, "1.5\n");
    let generated = tree.read("hiroz/generated.rs");
    for name in types {
        assert_has(&generated, &[&format!("pub struct {name} ")]);
    }
}
