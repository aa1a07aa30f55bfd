//! Any bytes give a message that can be written again, or an error that lies inside them.

#![no_main]

use msg2idl_runtime::Message;
use msg2idl_runtime_suite::kit;

fn read<M: Message>(bytes: &[u8]) {
    match M::from_cdr(bytes) {
        Ok(message) => {
            let written = message.to_cdr().unwrap();
            assert_eq!(M::from_cdr(&written).unwrap().to_cdr().unwrap(), written);
        }
        Err(error) => assert!(error.offset().is_some_and(|offset| offset <= bytes.len())),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read::<kit::msg::Lists>(bytes);
    read::<kit::msg::Texts>(bytes);
    read::<kit::msg::Defaults>(bytes);
    read::<kit::msg::Native>(bytes);
    read::<kit::srv::Ask_Event>(bytes);
});
