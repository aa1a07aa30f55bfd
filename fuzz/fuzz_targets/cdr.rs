//! Any bytes give one message by each way of reading, or an error that lies inside them.

#![no_main]

use msg2idl_runtime::{ErrorKind, Message};
use msg2idl_runtime_suite::{costly, kit};

fn read<M: Message>(bytes: &[u8], mut kept: M) {
    let _ = kept.read_cdr(&bytes[..bytes.len() / 2]);
    let new = M::from_cdr(bytes);
    assert_eq!(kept.read_cdr(bytes).is_ok(), new.is_ok());
    // A NaN is not equal to itself, so the bytes are compared.
    match new.map(|new| new.to_cdr()) {
        Ok(Ok(written)) => {
            assert_eq!(kept.to_cdr().unwrap(), written);
            assert_eq!(M::from_cdr(&written).unwrap().to_cdr().unwrap(), written);
        }
        Ok(Err(error)) => {
            assert!(matches!(error.kind(), ErrorKind::Nul | ErrorKind::TooLong { .. }))
        }
        Err(error) => assert!(error.offset().is_some_and(|offset| offset <= bytes.len())),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read(bytes, kit::msg::Lists::default());
    read(bytes, kit::msg::Texts::default());
    read(bytes, kit::msg::Defaults::default());
    read(bytes, kit::msg::Native::default());
    read(bytes, kit::msg::Gaps::default());
    read(bytes, kit::srv::Ask_Event::default());
    read(bytes, costly::msg::Level30::default());
    let borrowed = kit::msg::AlbumRef::from_cdr(bytes).map(|album| album.to_cdr());
    assert_eq!(borrowed, kit::msg::Album::from_cdr(bytes).map(|album| album.to_cdr()));
});
