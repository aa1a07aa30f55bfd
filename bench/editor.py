#!/usr/bin/env python3
"""Times the diagnostics of `msg2idl lsp` after an edit, beside `check` of the whole workspace. It needs Linux."""

import argparse
import json
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

from run import ROOT, build, row, run

EDITS = 1000


class Server:
    def __init__(self, msg2idl: Path, folder: Path) -> None:
        self.process = subprocess.Popen([msg2idl, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.send("initialize", {"rootUri": folder.as_uri(), "capabilities": {}}, id=1)

    def send(self, method: str, params: object, **more: int) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, uri: str, version: int) -> None:
        assert self.process.stdout
        params: dict[str, Any] = {}
        while (params.get("uri"), params.get("version")) != (uri, version):
            length = int(self.process.stdout.readline().split()[1])
            params = json.loads(self.process.stdout.read(length + 2)).get("params", {})

    def memory(self, key: str) -> str:
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(f"{int(line.split()[1]) / 1024:.1f} MiB" for line in lines if line.startswith(key))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of packages")
    folder = parser.parse_args().folder.resolve()
    msg2idl, _ = build(ROOT / "Cargo.toml", "msg2idl-cli", "msg2idl")
    everything = sorted(folder.rglob("*.msg"))
    files = everything[:: max(1, len(everything) // 20)]
    server = Server(msg2idl, folder)
    for file in files:
        document = {"uri": file.as_uri(), "languageId": "rosmsg", "version": 0, "text": file.read_text()}
        server.send("textDocument/didOpen", {"textDocument": document})
        server.wait_for(file.as_uri(), 0)

    edits, checks, memory = [], [], []
    for version in range(1, EDITS + 1):
        file = files[version % len(files)]
        changes = [{"text": f"{file.read_text()}\nint8 typed{version}"}]
        start = time.perf_counter()
        server.send("textDocument/didChange", {"textDocument": {"uri": file.as_uri(), "version": version}, "contentChanges": changes})
        server.wait_for(file.as_uri(), version)
        edits.append(time.perf_counter() - start)
        if version % 50 == 0:
            start = time.perf_counter()
            run(msg2idl, "check", folder)
            checks.append(time.perf_counter() - start)
            memory.append(server.memory("VmRSS"))
    row("an edit's diagnostics", statistics.median(edits), "`check` of all", statistics.median(checks))
    print(f"Memory: {memory[0]} after 50 edits, {memory[-1]} after {EDITS}, and a peak of {server.memory('VmHWM')}")
    server.process.kill()


if __name__ == "__main__":
    main()
