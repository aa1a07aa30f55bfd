//! Round trips of generated messages. The seed is fixed, so every run tries the same cases.

use byteorder::{BigEndian, LittleEndian};
use msg2idl_runtime::Message;
use proptest::array::uniform;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::msg::{Empty, Lists, Native, Scalars, Texts};

prop_compose! {
    fn scalars()(
        (flag, raw, small, letter, count, tiny) in any::<(bool, u8, i16, u8, u32, i8)>(),
        (short_one, long_one, octet, signed_one, huge) in any::<(u16, i64, u8, i32, u64)>(),
        (wide, real) in (real(), real().prop_map(|real| real as f32)),
    ) -> Scalars {
        Scalars {
            flag, wide, raw, small, letter, count, tiny, real, short_one, long_one, octet, signed_one, huge,
        }
    }
}

prop_compose! {
    fn texts()(
        plain in ".{0,9}", bounded in ".{0,3}", wide in ".{0,5}",
        wide_list in vec(".{0,2}", 0..3), pair in uniform(".{0,2}"),
    ) -> Texts {
        Texts { plain, bounded, wide, wide_list, pair }
    }
}

prop_compose! {
    fn lists()(
        (first, second, three) in any::<(u8, u8, [u8; 3])>(),
        reals in vec(real(), 0..3), bytes in vec(any::<u8>(), 0..9),
        few in vec(any::<i16>(), 0..3),
        flags in vec(any::<bool>(), 0..3), many in uniform(real().prop_map(|real| real as f32)),
        nothings in 0..3_usize,
        texts in vec(texts(), 0..3), scalars in uniform(scalars()),
    ) -> Lists {
        Lists { first, reals, second, bytes, three, few, flags, many, nothings: vec![Empty {}; nothings], nothing: Empty {}, texts, scalars }
    }
}

/// Numbers that JSON and an `f32` hold exactly.
fn real() -> impl Strategy<Value = f64> {
    any::<i16>().prop_map(|sixteenths| f64::from(sixteenths) / 16.0)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_message_comes_back_as_it_was(lists in lists()) {
        let bytes = lists.to_cdr().unwrap();
        prop_assert_eq!(bytes.capacity(), bytes.len());
        prop_assert_eq!(Lists::from_cdr(&bytes).unwrap(), lists);
    }

    #[test]
    fn serde_gives_the_same_bytes(lists in lists()) {
        let bytes = lists.to_cdr().unwrap();
        prop_assert_eq!(&cdr_encoding::to_vec::<_, LittleEndian>(&lists).unwrap(), &bytes[4..]);
        prop_assert_eq!(&cdr_encoding::from_bytes::<Lists, LittleEndian>(&bytes[4..]).unwrap().0, &lists);
        let big = [vec![0; 4], cdr_encoding::to_vec::<_, BigEndian>(&lists).unwrap()].concat();
        prop_assert_eq!(&Lists::from_cdr(&big).unwrap(), &lists);
        prop_assert_eq!(serde_json::from_str::<Lists>(&serde_json::to_string(&lists).unwrap()).unwrap(), lists);
    }

    #[test]
    fn a_long_double_holds_every_f64(precise in any::<f64>(), list in vec(proptest::num::f64::SUBNORMAL | proptest::num::f64::INFINITE, 0..3)) {
        let native = Native { precise, list, ..Native::default() };
        let bytes = native.to_cdr().unwrap();
        prop_assert_eq!(&cdr_encoding::to_vec::<_, LittleEndian>(&native).unwrap(), &bytes[4..]);
        prop_assert_eq!(&cdr_encoding::from_bytes::<Native, LittleEndian>(&bytes[4..]).unwrap().0, &native);
        prop_assert_eq!(Native::from_cdr(&bytes).unwrap(), native);
    }

    #[test]
    fn cut_bytes_are_an_error_at_or_before_the_cut(lists in lists(), cut: Index) {
        let bytes = lists.to_cdr().unwrap();
        let cut = cut.index(bytes.len());
        prop_assert!(Lists::from_cdr(&bytes[..cut]).unwrap_err().offset().unwrap() <= cut);
    }

    #[test]
    fn damaged_bytes_are_a_valid_message_or_an_error_within_them(lists in lists(), damage in vec(any::<(Index, u8)>(), 1..4)) {
        let mut bytes = lists.to_cdr().unwrap();
        damage.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
        match Lists::from_cdr(&bytes) {
            Ok(read) => prop_assert!(read.to_cdr().is_ok()),
            Err(error) => prop_assert!(error.offset().unwrap() <= bytes.len()),
        }
    }
}
