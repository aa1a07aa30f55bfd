//! What is said of a message that breaks its type, and of bytes that are no message.

use byteorder::LittleEndian;
use msg2idl_runtime::{ErrorKind, Message};

use crate::hex;
use crate::msg::{Lists, Scalars, Texts};

#[test]
fn a_broken_bound_names_its_field_and_nothing_is_appended() {
    let texts = |texts| Lists { texts: vec![Texts::default(), texts], ..Lists::default() };
    for (lists, field, length, bound) in [
        (Lists { few: vec![0; 3], ..Lists::default() }, "few", 3, 2),
        (texts(Texts { bounded: "abcd".into(), ..Texts::default() }), "texts[1].bounded", 4, 3),
        (
            texts(Texts { wide_list: vec!["abc".into()], ..Texts::default() }),
            "texts[1].wide_list[0]",
            3,
            2,
        ),
    ] {
        let mut bytes = vec![9];
        let error = lists.write_cdr(&mut bytes).unwrap_err();
        assert_eq!(
            (error.field(), error.kind(), error.offset()),
            (field, ErrorKind::TooLong { length, bound }, None)
        );
        assert_eq!(bytes, [9]);
        let said = cdr_encoding::to_vec::<_, LittleEndian>(&lists).unwrap_err().to_string();
        assert!(said.contains(field.trim_end_matches("[0]").rsplit('.').next().unwrap()), "{said}");
    }
    assert!(Texts { bounded: "\u{e4}\u{f6}\u{fc}".into(), ..Texts::default() }.to_cdr().is_ok());
}

#[test]
fn damaged_bytes_give_an_error_that_says_where() {
    for (bytes, said) in [
        ("0001", "at byte 0: the bytes end too early"),
        ("00070000", "at byte 0: the header 00 07 is not that of plain CDR"),
        ("00010000 0100", "field `plain`, at byte 4: the bytes end too early"),
        ("00010000 ffffffff", "field `plain`, at byte 4: the bytes end too early"),
        (
            "00010000 00000000 00000000 01000000 61000100",
            "field `wide`, at byte 16: the string is not valid",
        ),
        (
            "00010000 00000000 00000000 00000000 03000000",
            "field `wide_list`, at byte 16: the length 3 is over",
        ),
    ] {
        let error = Texts::from_cdr(&hex(bytes)).unwrap_err().to_string();
        assert!(error.starts_with(&format!("kit/msg/Texts, {said}")), "{bytes}: {error}");
    }
}

#[test]
fn a_count_that_the_bytes_cannot_hold_is_refused_before_anything_is_allocated() {
    let error = Lists::from_cdr(&hex("00010000 00000000 ffffff7f 0000000000000000")).unwrap_err();
    assert_eq!((error.field(), error.offset()), ("reals", Some(8)));
}

#[test]
fn what_ros_reads_is_read() {
    let texts = "00010000 04000000 61e96200 04000000 61626364 02000000 3ed80000 61000000 00000000 00000000 01000000 00";
    let Texts { plain, bounded, wide, .. } = Texts::from_cdr(&hex(texts)).unwrap();
    assert_eq!([plain, bounded, wide], ["a\u{fffd}b", "abcd", "\u{fffd}a"]);
    let over = hex(
        "01000000 00000000 05000000 61626364 00000000 00000000 00000000 01000000 00000000 01000000 00",
    );
    assert_eq!(cdr_encoding::from_bytes::<Texts, LittleEndian>(&over).unwrap().0.bounded, "abcd");
    let mut bytes = Scalars::default().to_cdr().unwrap();
    bytes[4] = 2;
    assert!(Scalars::from_cdr(&bytes).unwrap().flag);
}

#[test]
fn a_nul_at_any_place_in_a_string_is_written() {
    for (length, at) in (1..40).flat_map(|length| (0..length).map(move |at| (length, at))) {
        let mut texts =
            Texts { plain: "\u{1}".repeat(length), wide: "\0".into(), ..Texts::default() };
        assert_eq!(Texts::from_cdr(&texts.to_cdr().unwrap()).unwrap(), texts);
        texts.plain.replace_range(at..=at, "\0");
        let bytes = texts.to_cdr().unwrap();
        assert_eq!(Texts::from_cdr(&bytes).unwrap(), texts);
        assert_eq!(cdr_encoding::to_vec::<_, LittleEndian>(&texts).unwrap(), bytes[4..]);
    }
}
