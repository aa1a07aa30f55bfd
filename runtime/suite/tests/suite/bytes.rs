//! The bytes on the wire, spelt out.

use msg2idl_runtime::Message;

use crate::hex;
use crate::msg::{Empty, Lists, Native, Texts};

fn texts() -> Texts {
    let (plain, wide) = ("h\u{e9}".to_owned(), "a\u{1f916}".to_owned());
    Texts { plain, wide, pair: [String::new(), "x".to_owned()], ..Texts::default() }
}

#[test]
fn a_string_ends_in_nul_and_a_wide_one_has_four_bytes_for_each_unit() {
    let bytes = hex(
        "00010000 04000000 68c3a900 01000000 00000000 03000000 61000000 3ed80000 16dd0000 00000000 01000000 00000000 02000000 7800",
    );
    assert_eq!(texts().to_cdr().unwrap(), bytes);
    assert_eq!(Texts::from_cdr(&bytes).unwrap(), texts());
}

#[test]
fn either_byte_order_is_read_and_junk_is_ignored() {
    let bytes = hex(
        "0000 abcd 00000004 68c3a900 00000001 00eeeeee 00000003 00000061 0000d83e 0000dd16 00000000 00000000 00000002 7800 eeee",
    );
    assert_eq!(Texts::from_cdr(&bytes).unwrap(), texts());
}

#[test]
fn alignment_counts_from_the_header_and_an_empty_sequence_takes_none() {
    let start = |reals: Vec<f64>, length| {
        let mut bytes = vec![9];
        Lists { first: 1, reals, second: 2, ..Lists::default() }.write_cdr(&mut bytes).unwrap();
        bytes[..length].to_vec()
    };
    assert_eq!(start(vec![], 14), hex("09 00010000 01000000 00000000 02"));
    assert_eq!(start(vec![1.0], 22), hex("09 00010000 01000000 01000000 000000000000f03f 02"));
}

#[test]
fn a_long_sequence_of_numbers_keeps_each_one() {
    for count in [31_u32, 32, 255, 256, 257, 512, 1080] {
        let lists =
            Lists { reals: (0..count).map(f64::from).collect(), second: 2, ..Lists::default() };
        let mut start = [hex("00010000 00000000"), count.to_le_bytes().to_vec()].concat();
        start.extend(lists.reals.iter().flat_map(|real| real.to_le_bytes()).chain([2]));
        let bytes = lists.to_cdr().unwrap();
        assert_eq!(bytes[..start.len()], start);
        assert_eq!(Lists::from_cdr(&bytes), Ok(lists));
    }
}

#[test]
fn an_empty_message_is_one_byte() {
    assert_eq!(Empty {}.to_cdr().unwrap(), hex("00010000 00"));
    assert_eq!(Empty::from_cdr(&hex("00010000 07")), Ok(Empty {}));
    assert!(Empty::from_cdr(&hex("00010000")).is_err());
}

#[test]
fn the_types_that_only_idl_has() {
    let native = Native { wide: 0x3a9, precise: -1.5, camelCase: 7, ..Native::default() };
    let bytes =
        hex("00010000 61 00 a903 00000000 0000000000000000 000000000080ffbf 00000000 07000000");
    assert_eq!(native.to_cdr().unwrap(), bytes);
    assert_eq!(Native::from_cdr(&bytes).unwrap(), native);
}

#[test]
fn a_long_double_is_rounded_to_the_nearest_f64() {
    let read = |bits: u128| {
        let bytes =
            [hex("00010000 00000000 00000000"), bits.to_le_bytes().to_vec(), vec![0; 8]].concat();
        Native::from_cdr(&bytes).unwrap().precise
    };
    let (one, half_step) = (0x3fff_u128 << 112, 1_u128 << 59);
    assert_eq!([read(one + half_step), read(one + half_step + 1)], [1.0, 1.0 + f64::EPSILON]);
    assert_eq!(read(one + 3 * half_step), 1.0 + 2.0 * f64::EPSILON);
    assert_eq!(
        [read(0x7000 << 112), read(1 << 112), read((0x4000 << 112) - 1)],
        [f64::INFINITY, 0.0, 2.0]
    );
    assert!(read((0x7fff << 112) + 1).is_nan());
}

#[test]
fn a_readable_format_has_plain_values() {
    let json = r#"{"plain":"hé","bounded":"","wide":"a🤖","wide_list":[],"pair":["","x"]}"#;
    assert_eq!(serde_json::to_string(&texts()).unwrap(), json);
    assert_eq!(serde_json::to_string(&Empty {}).unwrap(), "{}");
    let shuffled = json.replace(r#""plain":"hé","#, r#""other":[1],"#);
    let read = |json: &str| serde_json::from_str::<Texts>(json).map_err(|error| error.to_string());
    assert_eq!(read(&shuffled.replace('}', r#","plain":"hé"}"#)), Ok(texts()));
    assert!(read(&shuffled).unwrap_err().contains("unknown field `other`"));
}
