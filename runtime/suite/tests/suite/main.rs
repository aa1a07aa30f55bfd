//! The runtime, on the types that the build script generates from `packages/`.

mod borrowed;
mod bytes;
mod faults;
mod json;
mod large;
mod memory;
mod properties;
mod strategies;
mod strict;
mod transports;
mod types;

use msg2idl_runtime_suite::kit::msg;

/// Bytes from hexadecimal digits, with any spaces between them.
fn hex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}
