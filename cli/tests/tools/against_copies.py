"""Checks that ROS reads each plain copy to the types, constants and defaults of its original.

Usage: against_copies.py ORIGINALS COPIES. Both are folders of packages. An original may be IDL.
"""

import contextlib
import io
import sys
import tempfile
from pathlib import Path

from installed_definitions import declarations
from rosidl_adapter import convert_to_idl
from rosidl_parser.definition import IdlLocator
from rosidl_parser.parser import parse_idl_file


def plain(item):
    """The parsed definition as plain data, without documentation."""
    if isinstance(item, list):
        return [plain(one) for one in item if getattr(one, "name", "") not in ("verbatim", "unit")]
    if type(item).__module__ != "rosidl_parser.definition":
        return item
    names = [name for name in dir(item) if not name.startswith("_") and not callable(getattr(item, name, id))]
    return type(item).__name__, [plain(getattr(item, name)) for name in names]


def read(root, relative, parses):
    package, *rest = relative.parts
    idl = (root / relative).with_suffix(".idl")
    with tempfile.TemporaryDirectory() as out:
        if not idl.exists():
            idl = convert_to_idl(root / package, package, Path(*rest), Path(out))
        if parses:
            return plain(parse_idl_file(IdlLocator(idl.parent, Path(idl.name))).content.elements)
        return declarations(idl)


originals, copies = (Path(folder).absolute() for folder in sys.argv[1:])
sources = [path.relative_to(copies) for kind in ("msg", "srv", "action") for path in copies.rglob(f"*.{kind}")]
with contextlib.redirect_stdout(io.StringIO()):
    for source in sources:
        # ROS's parser is slow, and only needed where a value is spelt differently.
        is_same_text = (originals / source).exists() and read(originals, source, False) == read(copies, source, False)
        assert is_same_text or read(originals, source, True) == read(copies, source, True), source
print(f"{len(sources)} are the same")
