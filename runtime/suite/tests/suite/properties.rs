//! Round trips of random messages.

use byteorder::{BigEndian, LittleEndian};
use msg2idl_runtime::{ErrorKind, Message};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::msg::{Gap, Gaps, Lists, Native};
use crate::strategies::{config, lists};

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn a_kept_message_and_a_kept_buffer_give_the_same(mut kept in lists(), lists in lists(), cut: Index) {
        let bytes = lists.to_cdr().unwrap();
        let length = cut.index(bytes.len());
        prop_assert!(kept.read_cdr(&bytes[..length]).is_err());
        kept.read_cdr(&bytes).unwrap();
        prop_assert_eq!(&kept, &lists);

        let mut buffer = vec![0xee; lists.cdr_size() + 9];
        prop_assert_eq!(lists.write_cdr_to(&mut buffer), Ok(bytes.len()));
        prop_assert_eq!(&buffer, &[&bytes[..], &[0xee; 9]].concat());
        let short = lists.write_cdr_to(&mut buffer[..length]).unwrap_err();
        prop_assert_eq!(short.kind(), ErrorKind::ShortBuffer { length, needed: bytes.len() });
        buffer.truncate(1);
        lists.write_cdr(&mut buffer).unwrap();
        prop_assert_eq!(&buffer[1..], &bytes);
    }

    #[test]
    fn a_struct_of_numbers_keeps_its_padding((big, small, middle, last) in any::<(i64, u8, i32, bool)>(), count in 0..3_usize) {
        let gap = Gap { big, small, middle, last };
        let (gaps, mut buffer) = (Gaps { first: 1, pair: [gap; 2], list: vec![gap; count] }, [0xee; 200]);
        let length = gaps.write_cdr_to(&mut buffer).unwrap();
        prop_assert_eq!(&cdr_encoding::to_vec::<_, LittleEndian>(&gaps).unwrap(), &buffer[4..length]);
        prop_assert_eq!((gaps.cdr_size(), &Gaps::from_cdr(&buffer).unwrap()), (length, &gaps));
        let big = [vec![0; 4], cdr_encoding::to_vec::<_, BigEndian>(&gaps).unwrap()].concat();
        prop_assert_eq!(Gaps::from_cdr(&big).unwrap(), gaps);
        prop_assert!(Gaps::from_cdr(&buffer[..26]).is_err_and(|error| error.field() == "pair[0].middle"));
    }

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
    fn what_is_read_within_its_bounds_is_written(lists in lists(), damage in vec((any::<Index>(), prop_oneof![Just(0), any::<u8>()]), 1..4)) {
        let mut bytes = lists.to_cdr().unwrap();
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        if let Ok(read) = Lists::from_cdr(&bytes) {
            match read.to_cdr() {
                Ok(written) => prop_assert_eq!(Lists::from_cdr(&written).unwrap().to_cdr(), Ok(written)),
                Err(error) => prop_assert!(matches!(error.kind(), ErrorKind::TooLong { .. }), "{}", error),
            }
        }
    }

#[test]
    fn damaged_bytes_are_a_message_or_an_error_within_them(lists in lists(), damage in vec(any::<(Index, u8)>(), 1..4)) {
        let mut bytes = lists.to_cdr().unwrap();
        damage.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
        match Lists::from_cdr(&bytes) {
            Ok(read) => prop_assert!(read.cdr_size() <= 3 * bytes.len()),
            Err(error) => prop_assert!(error.offset().unwrap() <= bytes.len()),
        }
    }
}
