"""Compares `msg2idl tangle` with the `msg` blocks that docutils finds.

Usage: against_docutils.py MSG2IDL FOLDER COUNT [SEED]

It tries the pages in FOLDER, and COUNT generated pages of nested containers.
"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from docutils import nodes
from docutils.core import publish_doctree

# What opens a container, and the indentation of its content.
CONTAINERS = [
    ("- Item.", 2), ("*   Item.", 4), ("1. Item.", 3), ("#) Item.", 3), (":Field: Body.", 3),
    ("Term\n  Definition.", 2), ("Text.", 4), (".. note::", 3), (".. warning:: Text.", 2),
    (".. admonition:: Title", 4), (".. [#] Footnote.", 3), (".. Comment.", 3), ("..", 3),
    ("Literal::", 3), (".. code:: rst", 3), (".. _target:", 3), (".. raw:: html", 3),
]  # fmt: skip


def generate(rng: random.Random, depth: int) -> list[str]:
    lines = []
    for _ in range(rng.randint(1, 3)):
        if depth == 0 or rng.random() < 0.4:
            pad = " " * rng.randint(1, 5)
            name = rng.choice(["code", "code-block", "sourcecode"])
            lines += [f".. {name}:: {rng.choice(['msg', 'msg', 'srv'])}"]
            lines += rng.choice([[], [f"{pad}:class: wide"]])
            lines += ["", f"{pad}int8 f{rng.randrange(10**6)}"]
            lines += rng.choice([[], ["", f"{pad}  # below"]])
        else:
            opener, indent = rng.choice(CONTAINERS)
            lines += [*opener.split("\n"), ""]
            lines += [" " * indent + line if line else "" for line in generate(rng, depth - 1)]
        lines += [""] * rng.randint(1, 2)
    return lines


def by_docutils(text: str) -> str:
    settings = {"report_level": 5, "halt_level": 5, "syntax_highlight": "none"}
    blocks = []
    for block in publish_doctree(text, settings_overrides=settings).findall(nodes.literal_block):
        if [name.lower() for name in block["classes"][:2]] == ["code", "msg"]:
            # Line numbers are the only child elements.
            blocks.append("".join(child for child in block.children if isinstance(child, nodes.Text)) + "\n")
    return "".join(blocks)


def main(msg2idl: str, folder: str, count: str, seed: str = "1") -> int:
    rng = random.Random(int(seed))
    pages = [path.read_text(encoding="utf-8") for path in sorted(Path(folder).glob("*.rst"))]
    pages += ["\n".join(generate(rng, 3)) for _ in range(int(count))]
    same = 0
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "T.msg.rst")
        for page in pages:
            path.write_text(page, encoding="utf-8")
            ours = subprocess.run([msg2idl, "tangle", path], check=False, capture_output=True, text=True).stdout
            theirs = by_docutils(page)
            same += ours == theirs
            if ours != theirs:
                print(f"{page}\n-- docutils: {theirs!r}\n-- msg2idl:  {ours!r}\n")
    print(f"{same} of {len(pages)} are the same")
    return int(same != len(pages))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
