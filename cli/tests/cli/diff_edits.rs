//! `diff` on types that are edited at random.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::diff::verdicts;
use crate::support::Tree;

const TYPES: [&str; 14] = [
    "uint8",
    "char",
    "byte",
    "int8",
    "uint16",
    "float32",
    "string",
    "string<=4",
    "wstring<=2",
    "wstring",
    "A",
    "B",
    "A",
    "B",
];
const SHAPES: [&str; 6] = ["", "", "[]", "[<=2]", "[2]", "[3]"];

/// A field, as indexes of its type, shape and name.
type Field = (usize, usize, usize);

/// The sources of the messages `A`, `B` and `C`. Each holds only those before it.
fn sources(messages: &[Vec<Field>]) -> Vec<Vec<(String, String)>> {
    let source = |(index, fields): (usize, &Vec<Field>)| {
        let mut lines: Vec<(String, String)> = Vec::new();
        for &(ty, shape, name) in fields {
            let is_before =
                |ty: &&str| ty.len() > 1 || usize::from(ty.as_bytes()[0] - b'A') < index;
            let (ty, name) =
                (Some(TYPES[ty]).filter(is_before).unwrap_or("int8"), format!("f{name}"));
            if lines.iter().all(|line| line.1 != name) {
                lines.push((format!("{ty}{}", SHAPES[shape]), name));
            }
        }
        lines
    };
    messages.iter().enumerate().map(source).collect()
}

/// Goes through the bytes of plain CDR, as one side's types say. It lists the values that it meets.
struct Cdr<'a> {
    types: &'a [Vec<(String, String)>],
    bytes: Vec<u8>,
    at: usize,
    /// The state from which a writer makes up values. A reader has none.
    random: Option<u64>,
    values: Vec<String>,
}

impl Cdr<'_> {
    /// Reads or writes an integer of `size` bytes. One that it makes up is less than `limit`.
    fn integer(&mut self, size: usize, limit: u64) -> Option<u64> {
        self.at = self.at.next_multiple_of(size) + size;
        if let Some(state) = &mut self.random {
            *state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            self.bytes.resize(self.at - size, 0);
            self.bytes.extend(&((*state >> 32) % limit).to_le_bytes()[..size]);
        }
        let bytes = self.bytes.get(self.at - size..self.at)?;
        Some(bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)))
    }

    /// The length of a string or sequence. Up to 2 is within every bound.
    fn length(&mut self) -> Option<u64> {
        self.integer(4, 3).inspect(|length| self.values.push(format!("length {length}")))
    }

    fn element(&mut self, ty: &str) -> Option<()> {
        let value = match ty.split('<').next()? {
            "A" => return self.message(0),
            "B" => return self.message(1),
            "uint8" | "char" | "byte" => self.integer(1, 1 << 8)?.to_string(),
            "int8" => (self.integer(1, 1 << 8)? as i8).to_string(),
            "uint16" => self.integer(2, 1 << 16)?.to_string(),
            "float32" => format!("{:?}", f32::from_bits(self.integer(4, 1 << 30)? as u32)),
            text => {
                let size = if text == "string" { 1 } else { 4 };
                let codes = (0..self.length()?).map(|_| self.integer(size, 128));
                format!("{:?}", codes.collect::<Option<Vec<_>>>()?)
            }
        };
        self.values.push(value);
        Some(())
    }

    fn message(&mut self, index: usize) -> Option<()> {
        for (ty, _) in &self.types[index] {
            let (element, shape) = ty.split_once('[').unwrap_or((ty, "1]"));
            let count = shape.trim_end_matches(']').parse().ok().or_else(|| self.length())?;
            (0..count).try_for_each(|_| self.element(element))?;
        }
        Some(())
    }
}

/// Whether one side reads all the bytes that the other writes, and gets the same values.
fn reads_the_same([from, to]: [&[Vec<(String, String)>]; 2], index: usize, seed: u64) -> bool {
    let mut writer = Cdr { types: from, bytes: vec![], at: 0, random: Some(seed), values: vec![] };
    writer.message(index).unwrap();
    let mut reader = Cdr { types: to, bytes: writer.bytes, at: 0, random: None, values: vec![] };
    reader.message(index).is_some() && (reader.at, reader.values) == (writer.at, writer.values)
}

fn field() -> impl Strategy<Value = Field> {
    (0..TYPES.len(), 0..SHAPES.len(), 0..6_usize)
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    #[test]
    fn wire_or_hash_means_another_hash_and_hash_means_the_same_values(
        old in prop::collection::vec(prop::collection::vec(field(), 1..4), 3),
        edits in prop::collection::vec((0..3_usize, 0..3_usize, 0..8_usize, field()), 1..3),
    ) {
        let mut new = old.clone();
        for (message, at, how, field) in edits {
            let fields = &mut new[message];
            let at = at % fields.len();
            match how {
                0 => fields.insert(at, field),
                1 => fields.swap(0, at),
                2 if fields.len() > 1 => drop(fields.remove(at)),
                3 | 4 => fields[at].0 = field.0,
                5 => fields[at].1 = field.1,
                _ => fields[at].2 = field.2,
            }
        }
        let (tree, sides) = (Tree::new(&[]), [sources(&old), sources(&new)]);
        let hashes = [("old", &sides[0]), ("new", &sides[1])].map(|(side, all)| {
            for (name, fields) in ["A", "B", "C"].iter().zip(all) {
                tree.write(format!("{side}/msg/{name}.msg"), String::from_iter(fields.iter().map(|(ty, name)| format!("{ty} {name}\n"))));
            }
            msg2idl::Build::standalone().package_dir(tree.path(side)).package("p").hash().unwrap().types
        });
        let verdicts = verdicts(&tree);
        for (index, (old, new)) in hashes[0].iter().zip(&hashes[1]).enumerate() {
            let is = |verdict: &str| verdicts.contains(&format!("{} {verdict}", old.0));
            prop_assert_eq!(is("wire") || is("hash"), old != new);
            for seed in (0..16).filter(|_| is("hash")) {
                prop_assert!(reads_the_same([&sides[0], &sides[1]], index, seed));
                prop_assert!(reads_the_same([&sides[1], &sides[0]], index, seed));
            }
        }
    }
}
