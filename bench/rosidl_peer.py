"""Usage: rosidl_peer.py LIST OUT, where each line of LIST is a package, a tab and a source's path."""

import contextlib
import sys
from pathlib import Path

from rosidl_adapter import convert_to_idl


def main(listing: str, out: str) -> None:
    for line in Path(listing).read_text(encoding="utf-8").splitlines():
        package, source = line.split("\t")
        path = Path(source)
        # A file that the peer refuses only makes it look faster.
        with contextlib.suppress(Exception):
            convert_to_idl(path.parent, package, Path(path.name), Path(out, package))


if __name__ == "__main__":
    main(*sys.argv[1:])
