//! The few types that ROS 2's protocol itself needs, for a machine that has no ROS.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::model::Kind;
use crate::workspace::{Format, Origin, Package, Scope, Settings, Source, Status};

/// The package, the kind, the name and the definition, in that order.
const TYPES: [(&str, Kind, &str, &str); 9] = [
    (
        "action_msgs",
        Kind::Msg,
        "GoalInfo",
        "# Names one goal of an action.

unique_identifier_msgs/UUID goal_id # Chosen by the client.
builtin_interfaces/Time stamp # When the server took the goal on.
",
    ),
    (
        "action_msgs",
        Kind::Msg,
        "GoalStatus",
        "# How far one goal has come.

int8 STATUS_UNKNOWN=0 # No state has been set.
int8 STATUS_ACCEPTED=1 # Taken on, and not yet begun.
int8 STATUS_EXECUTING=2 # Under way.
int8 STATUS_CANCELING=3 # Being wound down, at a client's request.
int8 STATUS_SUCCEEDED=4 # Reached.
int8 STATUS_CANCELED=5 # Given up, at a client's request.
int8 STATUS_ABORTED=6 # Given up by the server.
GoalInfo goal_info # Which goal.
int8 status # One of the constants.
",
    ),
    (
        "action_msgs",
        Kind::Msg,
        "GoalStatusArray",
        "# What an action server publishes on its status topic.

GoalStatus[] status_list # One for each goal that the server remembers.
",
    ),
    (
        "action_msgs",
        Kind::Srv,
        "CancelGoal",
        "# Asks an action server to give up goals.

# An id picks that goal, and a stamp those taken on until then. With both zero, all are picked.
GoalInfo goal_info
---
int8 ERROR_NONE=0 # At least one goal is being wound down.
int8 ERROR_REJECTED=1 # The server refuses.
int8 ERROR_UNKNOWN_GOAL_ID=2 # The server knows no goal with that id.
int8 ERROR_GOAL_TERMINATED=3 # The goal had already ended.
int8 return_code # One of the constants.
GoalInfo[] goals_canceling # The goals that are now being wound down.
",
    ),
    (
        "builtin_interfaces",
        Kind::Msg,
        "Duration",
        "# A length of time, as the sum of its two fields.

int32 sec # Whole seconds, rounded down, and so negative for a negative duration.
uint32 nanosec # What is left over, in nanoseconds: less than one second.
",
    ),
    (
        "builtin_interfaces",
        Kind::Msg,
        "Time",
        "# A moment, counted from the start of its clock.

int32 sec # Whole seconds, rounded down.
uint32 nanosec # What is left over, in nanoseconds: less than one second.
",
    ),
    (
        "service_msgs",
        Kind::Msg,
        "ServiceEventInfo",
        "# One step in a call of a service.

uint8 REQUEST_SENT=0
uint8 REQUEST_RECEIVED=1
uint8 RESPONSE_SENT=2
uint8 RESPONSE_RECEIVED=3
uint8 event_type # Which step: one of the constants.
builtin_interfaces/Time stamp # When it happened.
char[16] client_gid # Which client made the call.
int64 sequence_number # Which of that client's calls it is.
",
    ),
    (
        "std_msgs",
        Kind::Msg,
        "Header",
        "# When and where some data holds.

builtin_interfaces/Time stamp # The moment that the data describes.
string frame_id # The coordinate frame that it is given in.
",
    ),
    (
        "unique_identifier_msgs",
        Kind::Msg,
        "UUID",
        "# A 128-bit identifier, as in RFC 4122.

uint8[16] uuid # Its bytes, the most significant first.
",
    ),
];

/// The names of the packages that are built in, in whole or in part.
pub fn built_in_packages() -> Vec<String> {
    let mut names = Vec::new();
    for &(package, ..) in &TYPES {
        names.push(package.to_owned());
    }
    names.dedup();
    names
}

pub(crate) fn package(name: &str) -> Option<Package> {
    let root = PathBuf::from("<built in>").join(name);
    let mut sources = Vec::new();
    for &(package, kind, type_name, text) in &TYPES {
        if package != name {
            continue;
        }
        let relative = format!("{kind}/{type_name}.{kind}");
        sources.push(Source {
            kind,
            name: type_name.to_owned(),
            path: root.join(&relative),
            relative,
            format: Format::Definition(None),
            origin: Origin::BuiltIn(text),
            status: Status::Known,
            tangled_copy: None,
            duplicates: Vec::new(),
        });
    }
    if sources.is_empty() {
        return None;
    }
    Some(Package {
        name: name.to_owned(),
        root,
        scope: Scope::Dependency,
        settings: Settings::default(),
        depends: Vec::new(),
        sources,
        source_paths: HashSet::new(),
        is_partial: name == "std_msgs",
        is_ros1: false,
        cmake: Default::default(),
    })
}
