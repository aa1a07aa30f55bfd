//! Large types, on a thread with the usual stack.

use byteorder::LittleEndian;
use msg2idl_runtime::Message;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::msg::{Frame, Labels, Large};

/// Takes the default, after `change`, through `clone`, CDR and serde.
fn round_trip<M: Message + Serialize + DeserializeOwned>(change: fn(&mut M)) {
    let steps = move || {
        let mut message = Box::<M>::default();
        change(&mut message);
        by_serde(&*message, &by_cdr(&*message)[4..]);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(steps).unwrap().join().unwrap();
}

fn by_cdr<M: Message>(message: &M) -> Vec<u8> {
    let bytes = message.clone().to_cdr().unwrap();
    assert!(M::from_cdr(&bytes).unwrap() == *message);
    bytes
}

fn by_serde<M: Message + Serialize + DeserializeOwned>(message: &M, body: &[u8]) {
    assert!(cdr_encoding::to_vec::<_, LittleEndian>(message).unwrap() == body);
    assert!(
        matches!(&cdr_encoding::from_bytes::<M, LittleEndian>(body), Ok((read, _)) if read == message)
    );
}

#[test]
fn the_largest_types_with_no_box_fit() {
    round_trip::<Large>(|_| {});
    round_trip::<Labels>(|labels| labels.s[9] = "nine".into());
}

#[test]
fn an_array_of_megabytes_is_never_on_the_stack() {
    round_trip::<Frame>(|frame| (frame.pixels[8_388_607], frame.labels[9]) = (7, "nine".into()));
}
