#!/usr/bin/env python3
"""Times msg2idl and its peers on a folder of packages, and prints the ratios as a table.

It builds or installs the peers under target/bench. docs/speed.md gives the method.
"""

import argparse
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target/bench"

Command = Sequence[str | Path]
# A command that writes into the folder it is given.
Contender = Callable[[Path], Command]


def run(*command: str | Path) -> str:
    done = subprocess.run(command, check=False, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done.stdout


def race(rounds: int, scratch: Path, *contenders: Contender) -> list[float]:
    """Each contender's median time. They take turns, so that a slow spell hits all alike."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds):
        for own, contender in zip(times, contenders, strict=True):
            out = scratch / "out"
            command = contender(out)
            start = time.perf_counter()
            run(*command)
            own.append(time.perf_counter() - start)
            shutil.rmtree(out, ignore_errors=True)
    return [statistics.median(own) for own in times]


def build(manifest: Path, package: str, binary: str) -> tuple[Path, Path]:
    """The release and the unoptimised program."""
    for profile in ("release", "dev"):
        run("cargo", "build", "--manifest-path", manifest, "-p", package, "--profile", profile, "--target-dir", WORK)
    return WORK / "release" / binary, WORK / "debug" / binary


def rosidl_python() -> Path:
    run(sys.executable, "-m", "venv", WORK / "venv")
    python = WORK / "venv/bin/python"
    run(python, "-m", "pip", "install", "ros-rosidl-adapter==4.9.5")
    return python


def plain_sources(msg2idl: Path, folder: Path, scratch: Path) -> list[tuple[str, Path]]:
    """Each source that the peers can read, with its package."""
    rows = run(msg2idl, "convert", folder, "--out", scratch / "listed", "--list").splitlines()
    cells = (row.split("\t") for row in rows)
    return [(Path(idl).parts[-3], Path(source)) for idl, source, plain in cells if source == plain]


def tenfold(folder: Path, target: Path) -> None:
    """Ten copies of a folder. The packages of all but the first get new names."""
    shutil.copytree(folder, target / "0")
    for number in range(1, 10):
        for manifest in shutil.copytree(folder, target / str(number)).rglob("package.xml"):
            text = manifest.read_text(encoding="utf-8")
            manifest.write_text(re.sub(r"\s*</name>", f"_{number}</name>", text), encoding="utf-8")


def first_build(crate: Path, dependency: str, script: str) -> Contender:
    """A new crate with one build dependency, which is downloaded and not yet compiled."""
    for name, text in {
        "Cargo.toml": f'[package]\nname = "user"\nedition = "2024"\n[build-dependencies]\n{dependency}\n',
        "build.rs": f"fn main() {{ {script} }}\n",
        "src/lib.rs": "",
        "msg/Wheel.msg": "float32 speed\n",
    }.items():
        (crate / name).parent.mkdir(parents=True, exist_ok=True)
        (crate / name).write_text(text, encoding="utf-8")
    manifest = crate / "Cargo.toml"
    run("cargo", "fetch", "--manifest-path", manifest)
    return lambda out: ["cargo", "build", "--offline", "--manifest-path", manifest, "--target-dir", out]


def peak_memory(command: Command, scratch: Path) -> str:
    # A child of this process would inherit its far larger peak.
    if not shutil.which("time"):
        return "not measured: needs GNU time"
    run("time", "-f", "%M", "-o", scratch / "peak", *command)
    return f"{int((scratch / 'peak').read_text()) / 1024:.1f} MiB"


def row(measure: str, ours: float, peer: str, theirs: float) -> None:
    shown = [f"{t * 1000:.0f} ms" if t < 1 else f"{t:.2f} s" for t in (ours, theirs)]
    print(f"| {measure} | {shown[0]} | {peer} | {shown[1]} | {ours / theirs:.3g} |", flush=True)


def commands(msg2idl: Path, folder: Path, scratch: Path) -> None:
    """The other commands, beside `convert`."""

    def site(packages: Path) -> Contender:
        return lambda out: [msg2idl, "doc", packages, "--out", out]

    pages = shutil.copytree(folder, scratch / "pages", copy_function=shutil.copyfile)
    run("chmod", "-R", "u+w", pages)
    run(msg2idl, "migrate", pages, "--in-place", "--keep-plain")
    convert, sync, diff, doc = race(
        31,
        scratch,
        lambda out: [msg2idl, "convert", folder, "--out", out],
        lambda _: [msg2idl, "sync", pages, "--check"],
        lambda _: [msg2idl, "diff", folder, pages],
        site(folder),
    )
    row("`sync --check`", sync, "`convert`", convert)
    row("`diff` of plain and literate", diff, "`convert`", convert)
    row("`doc`", doc, "`convert`", convert)
    large, small = race(7, scratch, site(scratch / "tenfold"), site(folder))
    row("`doc` of ten times the input", large, "the input once", small)
    peak = peak_memory(site(folder)(scratch / "small"), scratch)
    run(*site(scratch / "tenfold")(scratch / "large"))
    sizes = [sum(f.stat().st_size for f in (scratch / name).rglob("*") if f.is_file()) for name in ("small", "large")]
    print(f"\nThe site: peak memory {peak}, {sizes[0] / 1e6:.1f} MB, and {sizes[1] / sizes[0]:.1f} times that tenfold")


def measure(folder: Path, scratch: Path) -> None:
    release, debug = build(ROOT / "Cargo.toml", "msg2idl-cli", "msg2idl")
    peer = shutil.copytree(ROOT / "bench/peer", WORK / "peer-source", dirs_exist_ok=True)
    peer_release, peer_debug = build(peer / "Cargo.toml", "peer", "peer")
    python = rosidl_python()
    sources, listing = plain_sources(release, folder, scratch), scratch / "sources.tsv"
    listing.write_text("".join(f"{package}\t{path}\n" for package, path in sources), encoding="utf-8")

    def convert(msg2idl: Path, packages: Path) -> Contender:
        return lambda out: [msg2idl, "convert", packages, "--out", out]

    print(f"{len(sources)} plain sources\n\n| measure | msg2idl | peer | its time | ratio |\n|---|---|---|---|---|")
    ours, copy, ros2msg = race(
        31,
        scratch,
        convert(release, folder),
        lambda out: ["cp", "-r", folder, out],
        lambda out: [peer_release, listing, out],
    )
    row("release", ours, "`cp -r`", copy)
    row("release", ours, "`ros2msg`", ros2msg)

    ours, rosidl, ros2msg = race(
        5,
        scratch,
        convert(debug, folder),
        lambda out: [python, "-B", ROOT / "bench/rosidl_peer.py", listing, out],
        lambda out: [peer_debug, listing, out],
    )
    row("unoptimised", ours, "`rosidl_adapter`", rosidl)
    row("unoptimised", ours, "`ros2msg`, unoptimised", ros2msg)

    ours_call = "msg2idl::Build::new().generate();"
    peer_call = 'ros2msg::parse_message_file("user", "msg/Wheel.msg").unwrap();'
    by_path = first_build(scratch / "a", f"msg2idl.path = {json.dumps(str(ROOT))}", ours_call)
    ours, incremental, ros2msg = race(
        5,
        scratch,
        # Cargo compiles a dependency from a registry or git so, and the peer is one.
        lambda out: [*by_path(out), "--config", "build.incremental=false"],
        by_path,
        first_build(scratch / "b", 'ros2msg = "=0.5.10"', peer_call),
    )
    row("first `cargo build`", ours, "`ros2msg`", ros2msg)
    row("the same, by `path`", incremental, "`ros2msg`", ros2msg)

    tenfold(folder, scratch / "tenfold")
    large, small = race(11, scratch, convert(release, scratch / "tenfold"), convert(release, folder))
    row("ten times the input", large, "the input once", small)
    commands(release, folder, scratch)
    print(f"\nPeak memory: {peak_memory(convert(release, folder)(scratch / 'out'), scratch)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of packages, each with a package.xml")
    folder = parser.parse_args().folder.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        measure(folder, Path(scratch))


if __name__ == "__main__":
    main()
