//! Holds the generated IDL against the files in `expected/`, so that a review shows each change.
//! With `MSG2IDL_UPDATE` set, the test writes those files first.

use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;

include!(concat!(env!("OUT_DIR"), "/rover_msgs.rs"));

#[test]
fn every_interface_is_generated() {
    let names: Vec<&str> = INTERFACES.iter().map(|(name, _)| *name).collect();
    assert_eq!(
        names,
        [
            "rover_msgs/msg/Battery",
            "rover_msgs/msg/DriveState",
            "rover_msgs/srv/SetSpeedLimit",
            "rover_msgs/action/Dock"
        ]
    );
}

#[test]
fn the_idl_is_as_expected() {
    for (name, embedded) in INTERFACES {
        let path = Path::new(env!("OUT_DIR")).join(name).with_extension("idl");
        let generated = fs::read_to_string(&path).unwrap();
        let expected = Path::new("tests/expected").join(path.file_name().unwrap());
        if std::env::var_os("MSG2IDL_UPDATE").is_some() {
            fs::write(&expected, &generated).unwrap();
        }
        assert_eq!(
            generated,
            fs::read_to_string(expected).unwrap(),
            "{name}: MSG2IDL_UPDATE=1 accepts the change"
        );
        assert_eq!(generated, *embedded);
    }
}
