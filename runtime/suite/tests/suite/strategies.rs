//! Random messages. The seed is fixed, so every run tries the same cases.

use proptest::array::uniform;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::msg::{Empty, Lists, Scalars, Texts};

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Default::default()
    }
}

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
        plain in "[^\\x00]{0,20}", bounded in "[^\\x00]{0,3}", wide in ".{0,5}",
        wide_list in vec(".{0,2}", 0..3), pair in uniform("[^\\x00]{0,2}"),
    ) -> Texts {
        Texts { plain, bounded, wide, wide_list, pair }
    }
}

prop_compose! {
    pub fn lists()(
        (first, second, three) in any::<(u8, u8, [u8; 3])>(),
        reals in vec(real(), 0..40), bytes in vec(any::<u8>(), 0..300),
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
