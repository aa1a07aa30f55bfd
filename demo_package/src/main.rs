//! Prints the IDL that the build script generated, and takes a message through its bytes.

use demo_package::rover_msgs::msg::DriveState;
use msg2idl_runtime::{Error, Interface, Message};

include!(concat!(env!("OUT_DIR"), "/rover_msgs.rs"));

fn main() -> Result<(), Error> {
    for (name, idl) in INTERFACES {
        println!("==> {}/{name}.idl\n{idl}", env!("OUT_DIR"));
    }

    let state =
        DriveState { mode: DriveState::DRIVING, wheel_speeds: [0.5; 4], ..DriveState::default() };
    let bytes = state.to_cdr()?;
    println!(
        "==> {} bytes of CDR read back as\n{:?}\n",
        bytes.len(),
        DriveState::from_cdr(&bytes)?
    );
    println!("==> {} has the hash\n{}", DriveState::type_name(), DriveState::type_hash());
    Ok(())
}
