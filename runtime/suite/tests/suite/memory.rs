//! What reading allocates.

use allocation_counter::measure;
use msg2idl_runtime::Message;
use msg2idl_runtime_suite::costly::msg::{Level30, Wordiest};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::msg::{Album, Frame, Labels, Lists};
use crate::strategies::{config, lists};

/// A `String` or a `Vec` takes 24 bytes for 4 on the wire, and may have padding beside it.
const TIMES: u64 = 8;
/// For the path of an error, which is made anew at each level.
const SPARE: u64 = 32 << 10;

fn assert_in_proportion<M: Message>(bytes: &[u8]) {
    let allocated = measure(|| drop(M::from_cdr(bytes))).bytes_total;
    let most = TIMES * bytes.len() as u64 + SPARE;
    assert!(allocated <= most, "{}: {allocated} bytes for {}", M::type_name(), bytes.len());
}

proptest! {
    #![proptest_config(config(200))]

    /// The bytes start with counts that the rest could just about hold.
    #[test]
    fn no_bytes_cost_more_than_a_few_times_their_length(
        words in 0..10_000_u32, divisors in vec(prop_oneof![1..3_u32, 1..99_u32], 0..40), filler in prop_oneof![Just(0), any::<u8>()],
    ) {
        let counts = divisors.iter().flat_map(|divisor| (words / divisor).to_le_bytes());
        let bytes = [vec![0, 1, 0, 0], counts.collect(), vec![filler; 4 * words as usize]].concat();
        assert_in_proportion::<Level30>(&bytes);
        assert_in_proportion::<Wordiest>(&bytes);
        assert_in_proportion::<Frame>(&bytes);
        assert_in_proportion::<Labels>(&bytes);
        assert_in_proportion::<Lists>(&bytes);
        assert_in_proportion::<Album>(&bytes);
    }

    #[test]
    fn a_warm_message_and_a_warm_buffer_allocate_nothing(lists in lists()) {
        let (mut bytes, mut kept) = (lists.to_cdr().unwrap(), Lists::default());
        kept.read_cdr(&bytes).unwrap();
        kept.texts.iter_mut().for_each(|texts| texts.plain.clear());
        let counted = measure(|| {
            kept.read_cdr(&bytes).unwrap();
            bytes.clear();
            kept.write_cdr(&mut bytes).unwrap();
        });
        prop_assert_eq!((counted.count_total, kept), (0, lists));
    }
}
