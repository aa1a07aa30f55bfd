//! The tutorial, and the recipes in `docs/mcap.md` and `docs/live-node.md`.

use pretty_assertions::assert_eq;

use crate::kilted::in_ros;
use crate::support::{Tree, assert_has, blocks, localised, repository, required};
use crate::{scratch_crate, scratch_target, shell};

/// The tutorial's dependencies and these others.
fn manifest(others: &str) -> String {
    blocks("docs/tutorial.md", "toml")[1].replacen('\n', &format!("\n{others}"), 1)
}

fn manifest_with_serde(others: &str) -> String {
    manifest(others).replace("runtime\" }", "runtime\", features = [\"serde\"] }")
}

#[test]
#[ignore = "needs bash, and compiles the library once more"]
fn the_tutorial_does_what_it_shows() {
    let block = |language, index: usize| blocks("docs/tutorial.md", language).remove(index);
    let tree = Tree::new(&[]);
    let step = |index| {
        shell(&tree, &format!("{}; cd rover_msgs; {}", scratch_target(), block("sh", index)))
    };
    shell(&tree, &block("sh", 0)).exits(0);
    let page = block("markdown", 0);
    tree.write("rover_msgs/msg/Wheel.msg.md", &page);
    tree.write("rover_msgs/Cargo.toml", tree.read("rover_msgs/Cargo.toml") + &block("toml", 0));
    assert_eq!(step(1).exits(0).stdout, block("idl", 0));

    tree.write("rover_msgs/msg/Wheel.msg.md", page.replace("float32", "flaot32"));
    assert_eq!(step(2).exits(1).stderr, block("text", 0));
    tree.write("rover_msgs/msg/Wheel.msg.md", page.replace("`speed`", "`sped`"));
    assert_has(step(2).exits(0).stderr, &["did you mean `speed`?"]);
    tree.write("rover_msgs/msg/Wheel.msg.md", &page);
    assert_eq!(step(2).exits(0).stderr, "");

    let manifest = tree.read("rover_msgs/Cargo.toml");
    tree.write(
        "rover_msgs/Cargo.toml",
        manifest.replace("[dependencies]", &localised(&block("toml", 1))),
    );
    tree.write("rover_msgs/build.rs", block("rust", 0));
    tree.write("rover_msgs/src/main.rs", block("rust", 1));
    assert_eq!(step(3).exits(0).stdout, block("text", 1));

    assert_eq!(step(4).exits(0).stderr, "");
    assert_has(tree.read("rover_msgs/target/site/index.html"), &["Wheel"]);
    let html = tree.read("rover_msgs/target/site/rover_msgs/msg/Wheel.html");
    assert_has(html, &["The state of one wheel.", "At the rim.", "m/s", "RIHS01_"]);
}

#[test]
#[ignore = "needs MSG2IDL_ROS, a prefix with mcap-ros2-support, and the crate mcap"]
fn a_recording_is_read_in_rust_and_in_python() {
    let block = |language| blocks("docs/mcap.md", language).remove(0);
    let tree = Tree::new(&[
        ("rover_msgs/msg/Wheel.msg", &block("msg")),
        ("rover_msgs/build.rs", "fn main() { msg2idl::Build::new().rust(true).generate(); }"),
        ("rover_msgs/src/main.rs", &block("rust")),
        ("rover_msgs/read.py", &block("python")),
    ]);
    let cargo = scratch_crate(&tree, "rover_msgs", &manifest(&block("toml")));
    let printed = in_ros(&tree, &format!("{cargo} run; python read.py")).exits(0).stdout;
    assert_eq!(printed, "0\n0.5\n1\naxle 0.0\naxle 0.5\naxle 1.0\n");
}

#[test]
#[ignore = "needs the crates roslibrust_common and schemars"]
fn the_types_get_the_traits_of_roslibrust_and_schemars() {
    let find = |page, language, words| {
        blocks(page, language).into_iter().find(|block| block.contains(words)).unwrap()
    };
    let main = "fn main() {
        use roslibrust_common::{RosMessageType, RosServiceType};
        println!(\"{} {}\", base::msg::Fix::DESCRIPTION.ros_type_name, base::srv::Stop::ROS2_TYPE_NAME);
        assert!(schemars::schema_for!(base::msg::Fix).as_value()[\"properties\"][\"covariance\"].is_object());
    }";
    let script = find("docs/rust.md", "rust", "field_attribute")
        .replace(".generate", ".serde(true).generate");
    let tree = Tree::new(&[
        ("base/msg/Fix.msg", "std_msgs/Header header\nfloat64[36] covariance"),
        ("base/srv/Stop.srv", "---"),
        ("base/build.rs", &script),
        ("base/src/main.rs", &(find("docs/live-node.md", "rust", "roslibrust_common") + main)),
    ]);
    let manifest = manifest_with_serde("roslibrust_common = \"0.26\"\nschemars = \"1\"\n");
    let cargo = scratch_crate(&tree, "base", &manifest);
    assert_eq!(
        shell(&tree, &format!("{cargo} run")).exits(0).stdout,
        "base/msg/Fix base::srv::dds_::Stop_\n"
    );
}

/// Prints how many messages of the files it has read, and how many of those had a hash.
const DECODE: &str = r#"
use msg2idl_runtime::Message;
msg2idl_runtime::include_types!();

fn decode<M: Message>(message: &mcap::Message) -> Option<bool> {
    (message.channel.schema.as_ref()?.name == M::type_name()).then(|| {
        let read = M::from_cdr(&message.data).unwrap();
        let written = read.to_cdr().unwrap();
        assert!(message.data.len() - written.len() < 8 && M::from_cdr(&written).unwrap() == read);
        let hash = message.channel.metadata.get("topic_type_hash").filter(|hash| !hash.is_empty());
        hash.inspect(|hash| assert_eq!(*hash, M::type_hash())).is_some()
    })
}

fn main() {
    let mut hashed = Vec::new();
    for file in std::env::args().skip(1) {
        for message in mcap::MessageStream::new(&std::fs::read(file).unwrap()).unwrap().map(Result::unwrap) {
            let decoders = [
                decode::<test_msgs::msg::BasicTypes>,
                decode::<test_msgs::msg::Arrays>,
                decode::<test_msgs::msg::Strings>,
                decode::<test_msgs::srv::BasicTypes_Event>,
                decode::<rcl_interfaces::msg::ParameterEvent>,
                decode::<example_interfaces::srv::AddTwoInts_Event>,
            ];
            hashed.push(decoders.iter().find_map(|decode| decode(&message)).unwrap());
        }
    }
    println!("{} {}", hashed.len(), hashed.iter().filter(|hashed| **hashed).count());
}
"#;

#[test]
#[ignore = "needs MSG2IDL_ROS, the crate mcap, and rosbag2's test recordings beside MSG2IDL_CORPUS"]
fn what_ros_recorded_of_the_corpus_is_decoded() {
    let tree = Tree::new(&[
        ("example_interfaces/srv/AddTwoInts.srv", "int64 a\nint64 b\n---\nint64 sum"),
        ("decode/src/main.rs", DECODE),
    ]);
    let cargo = scratch_crate(&tree, "decode", &manifest(&blocks("docs/mcap.md", "toml")[0]));
    let recordings = required("MSG2IDL_CORPUS").with_file_name("recordings");
    let convert =
        "msg2idl convert example_interfaces $ros/share/{test_msgs,rcl_interfaces} --rust --out out";
    let script = format!("{convert}; export OUT_DIR=$PWD/out; {cargo} run {recordings:?}/*.mcap");
    assert_eq!(in_ros(&tree, &script).exits(0).stdout, "30 23\n");
}

/// Run in new namespaces, so that DDS reaches nothing else and no process outlives the script.
pub const NETWORK: &str = "
ip link set lo up
ip link add name dds type veth peer name dds-peer
ip address add 192.0.2.1/30 dev dds
for end in dds dds-peer; do ip link set $end up; done
ip route add multicast 224.0.0.0/4 dev dds
. install/setup.bash
export ROS_HOME=$PWD/ros-home
";

/// Runs `talk.sh`.
pub const ISOLATED: &str =
    "unshare --net --ipc --pid --fork --mount bash -ec 'mount -t tmpfs none /dev/shm; . talk.sh'";

#[test]
#[ignore = "needs root, iproute2, colcon, the crate ros2-client, and MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn a_rust_program_talks_to_an_rclpy_node() {
    let block = |language, index: usize| blocks("docs/live-node.md", language).remove(index);
    let tree = Tree::new(&[]);
    let example = repository().join("examples/live_node");
    let copy = format!("cp -r {example:?}/{{Cargo.toml,driver,motor,rover_msgs}} .");
    shell(&tree, &copy).exits(0);
    let clone = format!("{:?}", repository());
    tree.write(
        "Cargo.toml",
        tree.read("Cargo.toml").replace("\"../..", clone.trim_end_matches('"')),
    );
    assert_has(tree.read("driver/src/ros.rs"), &[&block("rust", 0)]);
    assert_has(tree.read("rover_msgs/src/lib.rs"), &[&block("rust", 1)]);

    let ros_side = block("sh", 0);
    let (colcon, motor) = ros_side.split_once('\n').unwrap();
    let python = "--cmake-args -DPython3_EXECUTABLE=$ros/bin/python";
    in_ros(&tree, &format!("/usr/bin/{colcon} {python}")).exits(0);
    let talk = format!("export ROS_DOMAIN_ID=7\n({motor}) >&2 &\n{}", block("sh", 1));
    tree.write("talk.sh", [NETWORK, &talk].concat());
    let script =
        format!("{}; cargo build; export CARGO_NET_OFFLINE=true; {ISOLATED}", scratch_target());
    assert_eq!(in_ros(&tree, &script).exits(0).stdout, block("text", 0));
}
