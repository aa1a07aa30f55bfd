//! Rust types and hashes, tested against ROS's generator, against `rclpy` and against Rust's own
//! tools.

use pretty_assertions::assert_eq;

use crate::html::{between, text};
use crate::kilted::in_ros;
use crate::support::{Tree, assert_has, repository, required};
use crate::{scratch_crate, shell};

const RUNTIME: &str =
    "[dependencies]\nmsg2idl-runtime = { path = \"../msg2idl/runtime\", features = [\"serde\"] }\n";

/// The corpus, without the five files that need a type outside it.
pub fn corpus() -> String {
    let lacking = [
        "ComputePathThroughPoses.action",
        "FollowGPSWaypoints.action",
        "NavigateThroughPoses.action",
        "DetectedObjectWithFeature.msg",
        "DetectedObjectsWithFeature.msg",
    ]
    .iter();
    lacking.fold(format!("{:?}", required("MSG2IDL_CORPUS")), |arguments, file| {
        format!("{arguments} --exclude {file}")
    })
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, with the hashes that ROS gives it in hashes.tsv beside it"]
fn the_corpus_has_the_hashes_of_ros() {
    let tree = Tree::new(&[]);
    let expected = tree.read(required("MSG2IDL_CORPUS").with_file_name("hashes.tsv"));
    assert_eq!(expected.lines().count(), 1085);
    let ran = shell(&tree, &format!("msg2idl hash {:?}", required("MSG2IDL_CORPUS"))).exits(1);
    assert_eq!(ran.stdout, expected);
    assert_has(ran.stderr, &["`geographic_msgs` was not found", "some types have no hash"]);
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS"]
fn the_corpus_gives_the_same_types_from_its_idl() {
    let tree = Tree::new(&[]);
    shell(&tree, &format!("msg2idl convert {} --rust --out first; cp -r first idl; rm -r idl/.msg2idl; msg2idl convert idl --rust --out second", corpus())).exits(0);
    let [first, second] =
        ["first", "second"].map(|out| tree.read(format!("{out}/msg2idl.types.rs")));
    // The documentation names a type as its source does, and ROS's IDL has `uint8` for `char`.
    let first = first.replace("ROS type: `char", "ROS type: `uint8");
    assert!(first.lines().count() > 50_000);
    assert_eq!(first.lines().zip(second.lines()).find(|(a, b)| a != b), None);
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS and clippy"]
fn the_types_of_the_corpus_pass_clippy_and_rustdoc() {
    let tree = Tree::new(&[(
        "all/src/lib.rs",
        "//! All.\n#![no_std]\n#![forbid(missing_docs)]\n#![warn(unused_qualifications, clippy::derive_partial_eq_without_eq)]\nmsg2idl_runtime::include_types!();",
    )]);
    shell(
        &tree,
        &format!(
            "msg2idl convert {} --rust --serde --extra-traits --borrowed '*' --enums '*' --out out",
            corpus()
        ),
    )
    .exits(0);
    let cargo = format!(
        "export OUT_DIR=$PWD/out RUSTDOCFLAGS=-Dwarnings; {}",
        scratch_crate(&tree, "all", RUNTIME)
    );
    shell(&tree, &format!("{cargo} clippy -- -D warnings")).exits(0);
    shell(&tree, &format!("{cargo} doc --no-deps")).exits(0);
    assert_has(shell(&tree, &format!("{cargo} test --doc")).exits(0).stdout, &["running 0 tests"]);
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, MSG2IDL_PYTHON with rosbags, Node.js, and MSG2IDL_BROWSER with Foxglove's parser"]
fn bag_readers_take_the_schemas_of_the_corpus() {
    let tree = Tree::new(&[]);
    shell(&tree, &format!("msg2idl convert {} --rust --out out", corpus())).exits(0);
    // A struct's constants come in this order. Their literals are JSON too.
    let types = tree.read("out/msg2idl.types.rs");
    let rows = types.split("const SCHEMA").skip(1).map(|rest| {
        let literals =
            rest.lines().filter_map(|line| line.split_once("str = ")?.1.strip_suffix(';'));
        let [schema, name, _, hash] = literals.take(4).collect::<Vec<_>>()[..] else {
            panic!("{rest}")
        };
        format!("[{name}, {hash}, {schema}]")
    });
    tree.write("schemas.json", format!("[{}]", rows.collect::<Vec<_>>().join(",")));
    let (scripts, modules) =
        (repository().join("cli/tests/tools"), required("MSG2IDL_BROWSER").join("node_modules"));
    let foxglove =
        format!("NODE_PATH={modules:?} node {scripts:?}/against_foxglove.js $PWD/schemas.json");
    assert_eq!(shell(&tree, &foxglove).exits(0).stdout, "931 schemas\n");
    let rosbags =
        format!("{:?} -B {scripts:?}/against_rosbags.py schemas.json", required("MSG2IDL_PYTHON"));
    let printed = shell(&tree, &rosbags).exits(0).stdout;
    let is_documented = |line: &&str| {
        (line.starts_with("hash ") && line.contains("/srv/"))
            || line.starts_with("refused test_interface_files/msg/WStrings:")
    };
    assert_eq!(
        printed.lines().filter(|line| !is_documented(line)).collect::<Vec<_>>(),
        ["931 schemas"]
    );
}

#[test]
#[ignore = "needs MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn installed_types_have_the_hashes_in_their_json_files() {
    let tree = Tree::new(&[]);
    let share = required("MSG2IDL_ROS").join("share/test_msgs");
    let printed = in_ros(&tree, &format!("msg2idl hash {share:?}")).exits(0).stdout;
    let files = tree.files(&share).into_iter().filter(|file| file.ends_with(".json"));
    let json: String = files
        .flat_map(|file| {
            tree.read(share.join(file)).split_whitespace().map(str::to_owned).collect::<Vec<_>>()
        })
        .collect();
    for (name, hash) in printed.lines().map(|line| line.split_once('\t').unwrap()) {
        assert!(
            json.contains(&format!(r#""type_name":"{name}","hash_string":"{hash}""#)),
            "{name}"
        );
    }
    assert_has(
        printed,
        &["msg/KeyedString\t", "msg/ComplexNestedKey\t", "action/Fibonacci_SendGoal_Event\t"],
    );
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, MSG2IDL_ROS for PyYAML, and the crate serde_yaml_ng"]
fn the_command_on_each_page_of_the_corpus_is_the_default_of_its_type() {
    let tree = Tree::new(&[]);
    shell(
        &tree,
        &format!("msg2idl convert {0} --rust --serde -o out; msg2idl doc {0} -o site", corpus()),
    )
    .exits(0);
    let mut script = String::from("ros2() { [[ $# = 5 ]] && printf '%s\\0' \"$4\" \"$5\"; }\n");
    for page in tree.files("site").iter().filter(|page| page.contains("/msg/")) {
        let html = tree.read(format!("site/{page}"));
        script += &text(between(
            between(&html, "id=\"site-yaml\"", "</details>"),
            "tabindex=\"0\"><code>",
            "</code>",
        ));
        script.push('\n');
    }
    tree.write("commands.sh", script);
    // ROS reads the argument with PyYAML. JSON then says what that has made of it.
    let load = "import json, sys, yaml; words = sys.stdin.read().split('\\0'); [print(name, json.dumps(yaml.safe_load(text))) for name, text in zip(words[::2], words[1::2])]";
    let loaded = in_ros(&tree, &format!("bash -e commands.sh >words; python -c \"{load}\" <words"))
        .exits(0)
        .stdout;
    let checks: Vec<String> = loaded
        .lines()
        .map(|line| line.split_once(' ').unwrap())
        .map(|(name, json)| format!("check::<{}>({json:?});", name.replace('/', "::")))
        .collect();
    let check = "fn check<M: serde::de::DeserializeOwned + Default + PartialEq + std::fmt::Debug>(yaml: &str) {
        assert_eq!(serde_yaml_ng::from_str::<M>(yaml).expect(yaml), M::default());
    }";
    tree.write(
        "yaml/src/main.rs",
        format!("msg2idl_runtime::include_types!(); {check} fn main() {{ {} }}", checks.join("\n")),
    );
    let cargo =
        scratch_crate(&tree, "yaml", &format!("{RUNTIME}serde = \"1\"\nserde_yaml_ng = \"0.10\""));
    assert!(checks.len() > 450);
    shell(&tree, &format!("export OUT_DIR=$PWD/out; {cargo} run")).exits(0);
}

/// Answers each line, a type's name with or without bytes, with the bytes as it writes them.
const ECHO: &str = r#"
use msg2idl_runtime::Message;
msg2idl_runtime::include_types!();

fn echo<M: Message + serde::Serialize + serde::de::DeserializeOwned>(bytes: &[u8]) -> Vec<u8> {
    let message = if bytes.is_empty() { M::default() } else { M::from_cdr(bytes).unwrap() };
    let written = message.to_cdr().unwrap();
    assert_eq!(message.cdr_size(), written.len());
    assert_eq!(cdr_encoding::to_vec::<_, byteorder::LE>(&message).unwrap(), written[4..]);
    assert_eq!(cdr_encoding::from_bytes::<M, byteorder::LE>(&written[4..]).unwrap().0, message);
    written
}

fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let mut words = line.split_whitespace();
        let (name, bytes): (_, Vec<u8>) = (words.next().unwrap(), words.map(|byte| byte.parse().unwrap()).collect());
        println!("{:?}", match name { ARMS _ => unreachable!() });
    }
}
"#;

#[test]
#[ignore = "needs MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn random_messages_and_defaults_read_the_same_in_ros() {
    let tree = Tree::new(&[]);
    let packages =
        "$ros/share/{test_msgs,std_msgs,geometry_msgs,sensor_msgs,nav_msgs,rcl_interfaces}";
    let hashes = in_ros(
        &tree,
        &format!("msg2idl convert {packages} --rust --serde --out out; msg2idl hash {packages}"),
    )
    .exits(0)
    .stdout;
    let is_sent = |name: &&str| {
        name.contains("/msg/")
            || ["_Request", "_Response", "_Event"]
                .iter()
                .any(|end| name.contains("/srv/") && name.ends_with(end))
    };
    let names: Vec<&str> =
        hashes.lines().map(|line| line.split('\t').next().unwrap()).filter(is_sent).collect();
    let arms: String = names
        .iter()
        .map(|name| format!("{name:?} => echo::<{}>(&bytes),", name.replace('/', "::")))
        .collect();
    tree.write("echo/src/main.rs", ECHO.replace("ARMS", &arms));
    let cargo = scratch_crate(
        &tree,
        "echo",
        &format!("{RUNTIME}byteorder = \"1\"\ncdr-encoding = \"0.11\"\nserde = \"1\""),
    );
    let script = repository().join("cli/tests/tools/against_rclpy.py");
    let run = format!(
        "export OUT_DIR=$PWD/out; {cargo} build; python -B {script:?} $CARGO_TARGET_DIR/debug/echo {}",
        names.join(" ")
    );
    assert!(names.len() > 150);
    assert_eq!(
        in_ros(&tree, &run).exits(0).stdout,
        format!("{0} of {0} are the same\n", 21 * names.len())
    );
}

#[test]
#[ignore = "needs MSG2IDL_ROS, the prefix of ROS 2 Kilted"]
fn bytes_that_break_their_type_read_as_in_ros() {
    let long_strings = format!("20000000{}00", "78".repeat(31)).repeat(12);
    let cases = [
        ("std_msgs/msg/String", "data", "0400000061e96200"),
        ("std_msgs/msg/String", "data", "06000000f09f61ffc300"),
        ("std_msgs/msg/String", "data", "0400000061626364"),
        ("std_msgs/msg/Bool", "data", "02000000"),
        ("test_msgs/msg/Strings", "bounded_string_value", &long_strings),
    ];
    let (mut arguments, mut lines, mut names) = (String::new(), String::new(), String::new());
    for (name, field, body) in cases {
        let bytes: String =
            (0..body.len()).step_by(2).map(|at| format!("0x{},", &body[at..at + 2])).collect();
        let path = name.replace('/', "::");
        lines += &format!(
            "println!(\"{{}}\", {path}::from_cdr(&[0, 1, 0, 0, {bytes}]).unwrap().{field});"
        );
        arguments += &format!(" {name} {field} 00010000{body}");
        names += &format!(" --interface {name}");
    }
    let main = format!(
        "use msg2idl_runtime::Message; msg2idl_runtime::include_types!(); fn main() {{ {lines} }}"
    );
    let tree = Tree::new(&[("odd/src/main.rs", &main)]);
    let cargo = scratch_crate(&tree, "odd", RUNTIME);
    let ours = in_ros(
        &tree,
        &format!("msg2idl convert{names} --rust --out out; export OUT_DIR=$PWD/out; {cargo} run"),
    );
    let script = repository().join("cli/tests/tools/against_odd_bytes.py");
    let theirs = in_ros(&tree, &format!("python -B {script:?}{arguments}"));
    assert_eq!(ours.exits(0).stdout + "cut\n", theirs.exits(0).stdout);
}
