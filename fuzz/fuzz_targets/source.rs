//! Any text gives IDL or diagnostics that lie inside it, whatever kind of source it is taken for,
//! and its tangled text says what it says.

#![no_main]

use msg2idl::{Dialect, Options, Units};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let lines = 1 + text.matches(['\n', '\r']).count();
    for (file, options) in [
        ("T.msg", Options::new().units(Units::Rosidl)),
        ("T.action", Options::new()),
        ("T.msg.md", Options::new().prose(true)),
        ("T.srv.md", Options::new().prose(true)),
        ("T.msg.rst", Options::new().prose(true)),
    ] {
        let diagnostics = match msg2idl::parse("rover", file, &text, options) {
            Ok(parsed) => {
                for dialect in [Dialect::Ros, Dialect::Dds] {
                    assert!(msg2idl::write_idl(&parsed.interface, dialect).contains("struct T"));
                }
                let plain = msg2idl::tangle(file, &text, options).unwrap().text;
                let name = file.trim_end_matches(".md").trim_end_matches(".rst");
                let again = msg2idl::parse("rover", name, &plain, options).unwrap().interface;
                // A plain file cannot start with a byte-order mark of its own, and `nan` differs
                // from itself.
                if !plain.starts_with('\u{feff}') {
                    assert_eq!(
                        format!("{:?}", again.messages),
                        format!("{:?}", parsed.interface.messages)
                    );
                }
                parsed.warnings
            }
            Err(error) => error.diagnostics().to_vec(),
        };
        assert!(diagnostics.iter().all(|found| found.line().is_some_and(|line| line <= lines)));
        for found in diagnostics.iter().take(2).chain(diagnostics.last()) {
            assert!(found.to_string().contains(file));
        }
    }
});
