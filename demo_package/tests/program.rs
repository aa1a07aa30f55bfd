//! What `cargo run -p demo_package` prints.

use std::process::Command;

#[test]
fn a_message_is_read_back_with_its_defaults_and_has_a_hash() {
    let output = Command::new(env!("CARGO_BIN_EXE_demo_package")).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    for part in
        ["struct DriveState {", "mode: 1,", "charge: 100,", "DriveState has the hash\nRIHS01_"]
    {
        assert!(printed.contains(part), "{part} is not in {printed}");
    }
}
