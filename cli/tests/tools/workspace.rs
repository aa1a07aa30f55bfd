//! The recipe of `docs/workspace.md`.

use crate::scratch_target;
use crate::support::{assert_has, blocks, localised};
use crate::vendor::{in_folder, world};

const PAGE: &str = "docs/workspace.md";

#[test]
#[ignore = "needs git, and compiles the library once more"]
fn the_manuals_workspace_builds_and_its_checks_find_mistakes() {
    let tree = world();
    let [root, base, rover] = &blocks(PAGE, "toml")[..] else { panic!() };
    tree.write("ws/Cargo.toml", localised(root));
    for (name, manifest) in [("base_msgs", base), ("rover_msgs", rover)] {
        tree.write(format!("ws/{name}/Cargo.toml"), manifest);
        tree.write(format!("ws/{name}/build.rs"), &blocks(PAGE, "rust")[0]);
        tree.write(format!("ws/{name}/src/lib.rs"), "");
    }
    for (path, field) in blocks(PAGE, "text")[0].lines().filter_map(|line| line.split_once(' ')) {
        tree.write(format!("ws/{path}"), field.trim());
    }
    let run = |script: &str| in_folder(&tree, "ws", script);
    let [vendor, checks] = &blocks(PAGE, "sh")[..] else { panic!() };
    run(&format!("{vendor}\n{}; {:?} build", scratch_target(), env!("CARGO"))).exits(0);
    run("git init -qb main; save; git update-ref refs/remotes/origin/main HEAD").exits(0);
    run(checks).exits(0);

    tree.write("ws/rover_msgs/msg/Route.msg", "nav_msgs/Path path\n");
    run("msg2idl check . --deny-warnings").exits(0);
    for check in checks.lines().take(2) {
        assert_has(run(check).exits(1).stderr, &["`nav_msgs` was not found"]);
    }

    tree.remove("ws/rover_msgs/msg/Route.msg");
    tree.write("ws/base_msgs/msg/Wheel.msg", "geometry_msgs/Vector3[] axis\n");
    assert_has(run(checks).exits(1).stdout, &["wire: rover_msgs/msg/Rover"]);
}
