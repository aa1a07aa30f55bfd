//! From sources to linked C, by the recipe in `docs/dds.md`.

use crate::Crate;
use crate::support::{Ran, Tree, assert_has, blocks, localised};

fn recipe<'a>(tree: &'a Tree, name: &'static str) -> Crate<'a> {
    let block = |language, index: usize| blocks("docs/dds.md", language).remove(index);
    let dependency = localised(&block("toml", 0));
    let new = Crate::with(tree, name, &block("rust", 0), &dependency);
    new.write("package.xml", &crate::support::manifest("rover_msgs"));
    new.write("msg/Route.msg.md", &block("markdown", 0));
    new.write("msg/Pose2D.msg", "float32 x\nfloat32 y");
    new.write("vendor/geometry_msgs/msg/Pose2D.msg", "float64 x\nfloat64 y\nfloat64 theta");
    new.write("src/lib.rs", &block("rust", 1));
    new
}

#[test]
#[ignore = "needs idlc, Cyclone DDS's headers and a C compiler"]
fn the_descriptor_is_linked_although_two_packages_have_a_pose2d() {
    let tree = Tree::new(&[]);
    let linked = recipe(&tree, "linked");
    linked.write("action/Go.action", "Route route\n---\n---");
    linked.write("msg/Limits.msg", "float64 TINY=1e-9\nstring SAID='a\"b'");
    assert_has(
        Ran::of(&mut linked.cargo("test")).exits(0).stdout,
        &["test route_is_linked ... ok"],
    );

    let built = linked.build();
    assert!(!built.ran_script);
    let header = tree.read(built.out_dir.join("cyclonedds/c/geometry_msgs/msg/Pose2D.h"));
    assert_has(&header, &["#ifndef DDSC_geometry_msgs__msg__Pose2D_H"]);
    assert!(!header.contains(env!("CARGO_TARGET_TMPDIR")), "{header}");

    let limits = tree.read(built.out_dir.join("cyclonedds/c/rover_msgs/msg/Limits.h"));
    assert_has(
        limits,
        &["Limits_Constants_TINY (1e-9)\n", "Limits_Constants_SAID (\"a\\042b\")\n"],
    );

    tree.remove("linked/msg/Limits.msg");
    tree.remove("linked/action/Go.action");
    linked.build();
    assert_eq!(tree.files(built.out_dir.join("cyclonedds/c")).len(), 6);
}

#[cfg(unix)]
#[test]
#[ignore = "needs idlc, Cyclone DDS's headers and a C compiler"]
fn what_is_missing_or_refused_is_named() {
    let tree = Tree::new(&[]);
    let lacking = recipe(&tree, "lacking");
    let said =
        |variable, value| Ran::of(lacking.cargo("build").env(variable, value)).exits(101).stderr;
    assert_has(said("IDLC", "/absent/idlc"), &["/absent/idlc", "apt install cyclonedds-tools"]);
    assert_has(said("CFLAGS", "-nostdinc"), &["dds_public_impl.h", "apt install cyclonedds-dev"]);
    assert_has(said("CC", "/absent/cc"), &["needs a C compiler"]);
    lacking.write("talkative", "#!/bin/sh\necho first >&2; echo second >&2; exit 1\n");
    Ran::of(std::process::Command::new("chmod").arg("+x").arg(tree.path("lacking/talkative")))
        .exits(0);
    assert_has(said("IDLC", "./talkative"), &["first", "second"]);
    lacking.write("msg/Wide.msg", "wstring text");
    assert_has(said("IDLC", "idlc"), &["Wide.msg", "has no `wstring`"]);
}
