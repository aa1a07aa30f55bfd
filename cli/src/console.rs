//! Standard output and standard error, neither of which may cause a panic.

use std::env;
use std::io::{self, IsTerminal, Write};

use msg2idl::Diagnostic;

use crate::Failure;

/// Prints a result. A closed pipe, as after `head`, is not an error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn tell(text: &str) {
    // There is nowhere else to report that standard error is closed.
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn show(diagnostics: &[Diagnostic]) {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|term| term == "dumb");
    tell(&msg2idl::render(diagnostics, io::stderr().is_terminal() && !refused));
}

/// "1 file" or "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
