//! Any text, taken for IDL, gives a model that can be written, or an error that lies inside it.

#![no_main]

use msg2idl::{Dialect, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let framed = format!("module p {{ module msg {{ {text} }}; }};");
    let members = format!("module p {{ module msg {{ struct T {{ {text} }}; }}; }};");
    for (file, text) in [("srv/T.idl", &*text), ("msg/T.idl", &framed), ("msg/T.idl", &members)] {
        match msg2idl::parse("p", file, text, Options::new()) {
            Ok(parsed) => {
                assert!(msg2idl::write_idl(&parsed.interface, Dialect::Dds).contains("struct T"));
                assert!(msg2idl::write_idl(&parsed.interface, Dialect::Ros).contains("struct T"));
            }
            Err(error) => {
                let lines = 1 + text.matches(['\n', '\r']).count();
                assert!(error.diagnostics()[0].line().is_some_and(|line| line <= lines));
                assert!(error.to_string().contains(file));
            }
        }
    }
});
