//! Prints the IDL that the build script generated, and where it is.

include!(concat!(env!("OUT_DIR"), "/rover_msgs.rs"));

fn main() {
    for (name, idl) in INTERFACES {
        println!("==> {}/{name}.idl\n{idl}", env!("OUT_DIR"));
    }
}
