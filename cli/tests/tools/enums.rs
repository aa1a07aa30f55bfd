//! Enums with odd names compile under clippy, and give the values of their constants.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Tree, blocks};
use crate::{scratch_crate, shell};

const FIELDS: [&str; 16] = [
    "mode", "set_mode", "default", "clone", "type", "self", "new", "len", "next", "from_x",
    "into_x", "is_on", "a_1", "a1", "hash", "to_cdr",
];
const WORDS: [&str; 14] = [
    "IDLE", "2D", "1_5", "15", "SELF", "ERROR", "A_L_L", "ALL", "X_1", "X1", "OK", "FN", "NAME",
    "NONE",
];
const RUNTIME: &str = "[dependencies]\nmsg2idl-runtime = { path = \"../msg2idl/runtime\" }\n";

#[test]
#[ignore = "needs clippy"]
fn odd_names_and_values_give_enums_that_work() {
    let constants = (subsequence(&WORDS[..], 2..8), prop::collection::vec(-2..5, 8));
    let integer = select(&["int8", "int32", "int64"][..]);
    let message = (subsequence(&FIELDS[..], 1..6), prop::collection::vec(constants, 6), integer);
    let (tree, mut runner, mut checks) =
        (Tree::new(&[]), TestRunner::deterministic(), String::new());
    for number in 0..120 {
        let (fields, constants, integer) = message.new_tree(&mut runner).unwrap().current();
        let mut source = String::new();
        for (field, (words, values)) in fields.iter().zip(constants) {
            source += &format!("{integer} {field}\n");
            let mut wanted: Vec<(String, i32)> = Vec::new();
            for (word, value) in words.iter().zip(values) {
                let name = format!("{}_{word}", field.to_uppercase());
                source += &format!("int8 {name}={value}\n");
                if wanted.iter().all(|(_, other)| *other != value) {
                    wanted.push((name, value));
                }
            }
            let member = if *field == "self" { "self_".to_owned() } else { format!("r#{field}") };
            let is_taken = ["default", "clone", "self", "hash", "to_cdr"].contains(field)
                || (*field == "set_mode" && fields.contains(&"mode"));
            let getter = if is_taken { format!("{field}_") } else { member.clone() };
            checks += &format!(
                "for (name, value) in {wanted:?} {{
                    let mut m = p::msg::T{number} {{ {member}: 100, ..p::msg::T{number}::default() }}.clone();
                    assert_eq!(m.{getter}(), Err(100));
                    m.set_{field}(value.try_into().unwrap());
                    assert_eq!((m.{member}, m.{getter}().unwrap().name()), (value, name));
                    assert!(m.to_cdr().is_ok());
                }}\n"
            );
        }
        tree.write(format!("p/msg/T{number}.msg"), source);
    }
    shell(&tree, "msg2idl convert p --rust --extra-traits --enums 'p/*' --out out").exits(0);
    tree.write("odd/src/lib.rs", "#![no_std]\nmsg2idl_runtime::include_types!();");
    tree.write(
        "odd/src/main.rs",
        format!("use odd::p; use msg2idl_runtime::Message; fn main() {{ {checks} }}"),
    );
    let cargo = format!("export OUT_DIR=$PWD/out; {}", scratch_crate(&tree, "odd", RUNTIME));
    shell(&tree, &format!("{cargo} clippy --lib -- -D warnings")).exits(0);
    shell(&tree, &format!("{cargo} run")).exits(0);
}

#[test]
#[ignore = "needs Cargo"]
fn the_examples_of_the_manual_run() {
    let tree = Tree::new(&[("rover_msgs/msg/DriveState.msg", &blocks("docs/values.md", "msg")[0])]);
    shell(&tree, "msg2idl convert rover_msgs --rust --extra-traits --out out --enums").exits(0);
    let all = blocks("docs/rust.md", "rust");
    let program = all.iter().find(|block| block.contains("DriveState_Mode")).unwrap();
    tree.write("drive/src/main.rs", program);
    let cargo = format!("export OUT_DIR=$PWD/out; {}", scratch_crate(&tree, "drive", RUNTIME));
    assert_eq!(shell(&tree, &format!("{cargo} run")).exits(0).stdout, "driving\n");
}
