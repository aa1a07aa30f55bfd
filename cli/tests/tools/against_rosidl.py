"""Generates valid interfaces, and compares msg2idl's IDL with rosidl_adapter's, byte for byte.

Usage: against_rosidl.py MSG2IDL COUNT [SEED]

The generator keeps clear of the cases in docs/differences.md.
"""

import contextlib
import difflib
import io
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from rosidl_adapter import convert_to_idl

INTEGERS = {
    "byte": (0, 255),
    "char": (0, 255),
    **{f"uint{bits}": (0, 2**bits - 1) for bits in (8, 16, 32, 64)},
    **{f"int{bits}": (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) for bits in (8, 16, 32, 64)},
}
PRIMITIVES = [*INTEGERS, "bool", "float32", "float64", "string", "wstring"]
WORDS = ["a", "speed", "It's", '"so"', "[m/s]", "[0, 1]", "[0-9]", "[", "]", "#", "=", " ", "\t", "-"]
UNIT = re.compile(r'@unit \(value="([^"\\]|\\.)*"')


def scalar(rng: random.Random, kind: str, in_array: bool) -> str:
    if kind in INTEGERS:
        low, high = INTEGERS[kind]
        number = rng.choice([low, high, 0, rng.randint(low, high)])
        return rng.choice([str(number), hex(number), f"{number:+}"])
    if kind == "bool":
        return rng.choice(["true", "False", "TRUE", "1", "0"])
    if kind.startswith("float"):
        limit = 37 if kind == "float32" else 300
        value = rng.uniform(-9, 9) * 10.0 ** rng.choice([0, 0, -5, 15, 16, rng.randint(-limit, limit)])
        return rng.choice([repr(value), f"{value:.3g}", f"{value:.2E}", "5", ".5", "-0", "1_0.0"])
    text = "".join(rng.choices("ab Z0_-.:/", k=rng.randint(1, 6))).strip() or "x"
    return rng.choice([text, f'"{text}"', f"'{text}'", f'"{text},b"', '""' if not in_array else text])


def comment(rng: random.Random) -> str:
    words = " ".join(rng.choices(WORDS, k=rng.randint(0, 4)))
    return rng.choice(["#", "# ", "# ", "#   ", "## "]) + words


def definition(rng: random.Random, number: int) -> str:
    kind, gap = rng.choice(PRIMITIVES), rng.choice([" ", "  ", "\t"])
    if rng.random() < 0.25:
        return f"{kind}{gap}C{number}{rng.choice(['=', ' = '])}{scalar(rng, kind, False)}"
    length = rng.randint(1, 3)
    shape = rng.choice(["", "", "[]", f"[{length}]", f"[<={length}]"])
    if rng.random() < 0.2:
        return f"{rng.choice(['Base', 'other/Thing', 'other_2/A1'])}{shape}{gap}f{number}"
    bound = "<=9" if "string" in kind and rng.random() < 0.4 else ""
    default = ""
    if rng.random() < 0.5:
        values = [scalar(rng, kind, bool(shape)) for _ in range(length)]
        default = f" [{', '.join(values)}]" if shape else f" {values[0]}"
    return f"{kind}{bound}{shape}{gap}f{number}{default}"


def part(rng: random.Random) -> list[str]:
    lines = []
    for number in range(rng.randint(0, 10)):
        plain = definition(rng, number)
        choices = ["", comment(rng), "  " + comment(rng), plain, plain, f"{plain} {comment(rng)}"]
        lines.append(rng.choice(choices))
    return lines


def body(path: Path) -> list[str]:
    text = path.read_text(encoding="utf-8").split("\n\n", 1)[1]
    # rosidl_adapter puts a raw line break into a unit that spans lines, which is not IDL.
    return UNIT.sub(lambda unit: unit[0].replace("\n", "\\n"), text).split("\n")


def main(msg2idl: str, count: str, seed: str = "1") -> int:
    rng = random.Random(int(seed))
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        sources = []
        for number in range(int(count)):
            kind, parts = rng.choice([("msg", 1), ("msg", 1), ("srv", 2), ("action", 3)])
            lines = part(rng)
            for _ in range(parts - 1):
                lines += ["---", *part(rng)]
            sources.append(Path(kind, f"T{number}.{kind}"))
            (root / "p" / kind).mkdir(parents=True, exist_ok=True)
            (root / "p" / sources[-1]).write_text("\n".join(lines) + "\n", encoding="utf-8")
        (root / "p/msg/Base.msg").touch()
        subprocess.run([msg2idl, "convert", "p", "--out", "ours", "--units", "rosidl"], cwd=root, check=True)

        same = 0
        for source in sources:
            with contextlib.redirect_stdout(io.StringIO()):
                theirs = convert_to_idl(root / "p", "p", source, root / "theirs")
            ours = root / "ours/p" / source.with_suffix(".idl")
            diff = list(difflib.unified_diff(body(theirs), body(ours), lineterm="", n=1))
            same += not diff
            if diff:
                print(repr((root / "p" / source).read_text(encoding="utf-8")), *diff, sep="\n")
    print(f"{same} of {count} are the same")
    return int(same != int(count))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
