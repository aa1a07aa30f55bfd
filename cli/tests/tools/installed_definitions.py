"""Checks that ROS's own converter makes of each installed definition the type of the IDL beside it.

Usage: installed_definitions.py SHARE, where SHARE is share/<package> of an installation.
"""

import contextlib
import io
import re
import sys
import tempfile
from pathlib import Path

from rosidl_adapter import convert_to_idl


def declarations(idl: Path) -> list[str]:
    """The lines that make the type and its defaults, without documentation and what ROS's syntax lacks."""
    lines = (line.strip() for line in idl.read_text(encoding="utf-8").splitlines())
    return [line for line in lines if not re.match(r'$|//|"|@(verbatim|unit|key|optional)', line)]


def main(folder: str) -> None:
    share = Path(folder).absolute()
    sources = [path for kind in ("msg", "srv", "action") for path in share.glob(f"{kind}/*.{kind}")]
    with tempfile.TemporaryDirectory() as out, contextlib.redirect_stdout(io.StringIO()):
        for source in sources:
            theirs = declarations(convert_to_idl(share, share.name, source.relative_to(share), Path(out)))
            ours = declarations(source.with_suffix(".idl"))
            assert ours == theirs, (source, ours, theirs)
    print(f"{len(sources)} are the same")


if __name__ == "__main__":
    main(*sys.argv[1:])
