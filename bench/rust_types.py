#!/usr/bin/env python3
"""Times the Rust types against their peers, building them and running them, and prints the ratios.

docs/speed.md gives the method.
"""

import argparse
import json
import os
import resource
import shutil
import tempfile
from pathlib import Path

from run import ROOT, WORK, row, run

PACKAGES = ["px4_msgs", "std_msgs", "geometry_msgs", "sensor_msgs", "builtin_interfaces", "service_msgs"]

OURS = {
    "Cargo.toml": f"""
        [dependencies]
        msg2idl-runtime.path = {json.dumps(str(ROOT / "runtime"))}
        [build-dependencies]
        msg2idl = {{ path = {json.dumps(str(ROOT))}, features = ["rust"] }}""",
    "build.rs": 'fn main() { msg2idl::Build::new().package_dir("packages").rust(true).generate(); }',
    "src/lib.rs": "msg2idl_runtime::include_types!();",
}
PEER = {
    "Cargo.toml": """
        [dependencies]
        roslibrust = { version = "=0.26.0", features = ["codegen"] }
        [build-dependencies]
        roslibrust = { version = "=0.26.0", features = ["codegen"] }""",
    "build.rs": """fn main() {
        let paths = vec!["packages".into()];
        let (code, _) = roslibrust::codegen::find_and_generate_ros_messages_without_ros_package_path(paths).unwrap();
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/types.rs", code.to_string()).unwrap();
        println!("cargo:rerun-if-changed=packages");
    }""",
    "src/lib.rs": 'include!(concat!(env!("OUT_DIR"), "/types.rs"));',
}


def cpu_time(*command: str | Path) -> float:
    """That of the command and of all that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(*command)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def builds(crate: Path, files: dict[str, str], folder: Path, with_service: bool) -> tuple[float, float]:
    """The first build, and the one after a field is added."""
    (crate / "src").mkdir(parents=True)
    for name, text in files.items():
        opening = '[package]\nname = "user"\nedition = "2021"' if name == "Cargo.toml" else ""
        (crate / name).write_text(opening + text, encoding="utf-8")
    for package in PACKAGES:
        skipped = shutil.ignore_patterns("srv") if package == "px4_msgs" and not with_service else None
        shutil.copytree(folder / package, crate / "packages" / package, ignore=skipped, copy_function=shutil.copyfile)
    manifest = crate / "Cargo.toml"
    run("cargo", "fetch", "--manifest-path", manifest)
    build: list[str | Path] = ["cargo", "build", "--offline", "--manifest-path", manifest]
    first = cpu_time(*build, "--target-dir", crate / "target")
    with (crate / "packages/px4_msgs/msg/SensorGps.msg").open("a", encoding="utf-8") as source:
        source.write("\nfloat32 added\n")
    return first, cpu_time(*build, "--target-dir", crate / "target")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder with px4_msgs and ROS's common interfaces")
    folder = parser.parse_args().folder.resolve()
    os.environ["MSG2IDL_CORPUS"] = str(folder)
    os.environ["MSG2IDL_ROS"] = str(ROOT / "target/ros")
    run(ROOT / ".ci/install-ros", ROOT / "target/ros")
    print(run("cargo", "run", "--release", "--manifest-path", ROOT / "bench/codec/Cargo.toml", "--target-dir", WORK))

    with tempfile.TemporaryDirectory() as scratch:
        ours = builds(Path(scratch, "ours"), OURS, folder, with_service=True)
        # The peer does not compile PX4's service together with its messages.
        peer = builds(Path(scratch, "peer"), PEER, folder, with_service=False)
    print("| CPU time | msg2idl | peer | its time | ratio |\n|---|---|---|---|---|")
    row("first `cargo build`", ours[0], "`roslibrust`", peer[0])
    row("after adding a field", ours[1], "`roslibrust`", peer[1])


if __name__ == "__main__":
    main()
