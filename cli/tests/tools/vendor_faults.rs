//! `vendor` is interrupted at each of its writes.

use pretty_assertions::assert_eq;

use crate::support::{Tree, assert_has};
use crate::vendor::{run, world};

/// Runs `command` on the crate as `setup` leaves it, once with a fault at each call that changes a
/// file. After each fault, the same command must lead to the result of an undisturbed run.
fn interrupt_everywhere(tree: &Tree, setup: &str, command: &str) {
    let reset = "cd ..; rm -r rover; cp -a start rover; cd rover";
    run(tree, &format!("{setup}; cp -a . ../start")).exits(0);
    let start = tree.snapshot("rover");
    let report = run(tree, command).exits(0).stdout;
    let expected = tree.snapshot("rover");
    let mut faults = 0;
    for (calls, fault) in [
        ("/^rename", "signal=KILL"),
        ("/^unlink", "signal=KILL"),
        ("/^mkdir", "signal=KILL"),
        ("?rmdir", "signal=KILL"),
        ("write", "error=ENOSPC"),
    ] {
        for count in 1.. {
            let strace = format!(
                "strace -o ../trace -e trace='{calls}' -e inject='{calls}:{fault}:when={count}'"
            );
            run(tree, &format!("{reset}; {strace} {command} || [ $? != 101 ]")).exits(0);
            let trace = tree.read("trace");
            if !trace.contains("killed by SIGKILL") && !trace.contains("INJECTED") {
                break;
            }
            // Only temporary files change before the first write, and after the last.
            let mut now = tree.snapshot("rover");
            if now == start {
                continue;
            } else if now == expected {
                break;
            }
            faults += 1;
            now.retain(|path, content| content.is_some() && !path.ends_with(".tmp"));
            if now.iter().any(|(path, content)| start.get(path) != Some(content)) {
                assert_has(
                    run(tree, "msg2idl vendor --check").exits(1).stderr,
                    &["was interrupted"],
                );
            }
            let again = run(tree, command).exits(0).stdout;
            assert_eq!(tree.snapshot("rover"), expected, "{calls} {count}");
            let without_manifest = |report: &str| report.replace("updated Cargo.toml\n", "");
            assert_eq!(without_manifest(&again), without_manifest(&report), "{calls} {count}");
        }
    }
    assert!(faults > 15, "{faults}");
}

#[test]
#[ignore = "needs git and strace"]
fn a_first_run_is_finished_by_the_same_command() {
    interrupt_everywhere(&world(), "true", "msg2idl vendor --ros jazzy");
}

#[test]
#[ignore = "needs git and strace"]
fn an_update_is_finished_by_the_same_command() {
    let tree = world();
    // One package is replaced, one is added and one is removed.
    tree.write("newer/sensor_msgs/msg/Imu.msg", "nav_msgs/Path path\n");
    tree.write("newer/sensor_msgs/srv/Reset.srv", "---\n");
    interrupt_everywhere(&tree, "msg2idl vendor --ros jazzy", "msg2idl vendor -I ../newer");
}
