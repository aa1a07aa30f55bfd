//! Standard output and standard error, neither of which may cause a panic.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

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
    tell(&render(diagnostics));
}

/// The diagnostics as text for standard error.
pub fn render(diagnostics: &[Diagnostic]) -> String {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|term| term == "dumb");
    msg2idl::render(diagnostics, io::stderr().is_terminal() && !refused)
}

/// "1 file" or "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A side that is `None` has no file.
pub fn unified_diff(path: &Path, old: Option<&str>, new: Option<&str>) -> String {
    let [old_name, new_name] =
        [old, new].map(|side| side.map_or("/dev/null".into(), |_| path.to_string_lossy()));
    // Finding the shortest diff of two huge files takes quadratic time. After the timeout the diff
    // is longer than it need be, and still correct.
    let diff = similar::TextDiff::configure()
        .timeout(Duration::from_secs(1))
        .diff_lines(old.unwrap_or(""), new.unwrap_or(""));
    format!("--- {old_name}\n+++ {new_name}\n{}", diff.unified_diff())
}
