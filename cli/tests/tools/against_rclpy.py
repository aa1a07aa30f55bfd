"""Sends each type's default and 20 random messages through a program, and reads them in ROS again.

Usage: against_rclpy.py PROGRAM TYPE...

The program answers each line, a type's name and its bytes if any, with a list of bytes.
"""

import importlib
import json
import random
import struct
import subprocess
import sys

from rclpy.serialization import deserialize_message, serialize_message
from rosidl_parser import definition as idl

rng = random.Random(1)


def class_of(name):
    package, kind, stem = name.split("/")
    return getattr(importlib.import_module(f"{package}.{kind}"), stem)


def primitive(name):
    if "int" in name:
        bits = int(name.split("int")[1])
        low = 0 if name.startswith("u") else -(2 ** (bits - 1))
        return rng.choice([low, low + 2**bits - 1, rng.randrange(low, low + 2**bits)])
    real = rng.uniform(-1, 1) * 10.0 ** rng.randint(-20, 20)
    single = struct.unpack("f", struct.pack("f", real))[0]
    return {"boolean": rng.random() < 0.5, "octet": rng.randbytes(1), "float": single, "double": real}[name]


def value(kind):
    if isinstance(kind, idl.Array):
        return [value(kind.value_type) for _ in range(kind.size)]
    if isinstance(kind, idl.NamespacedType):
        return message("/".join(kind.namespaced_name()))
    if isinstance(kind, idl.BasicType):
        return primitive(kind.typename)
    length = rng.randint(0, min(kind.maximum_size, 4) if kind.has_maximum_size() else 4)
    if isinstance(kind, idl.AbstractSequence):
        return [value(kind.value_type) for _ in range(length)]
    return "".join(rng.choices("aZ \u00e9\u901f\U0001f916", k=length))


def message(name):
    new = class_of(name)()
    for field, kind in zip(new.get_fields_and_field_types(), new.SLOT_TYPES, strict=True):
        setattr(new, field, value(kind))
    return new


def main(program, *names):
    cases = [(name, None) for name in names] + [(name, message(name)) for name in names for _ in range(20)]
    lines = [" ".join([name, *map(str, b"" if sent is None else serialize_message(sent))]) for name, sent in cases]
    answers = subprocess.run([program], input="\n".join(lines), stdout=subprocess.PIPE, text=True, check=True).stdout
    same = 0
    for (name, sent), answer in zip(cases, answers.splitlines(), strict=True):
        # What ROS makes of its own bytes, since its Python changes the types of some fields.
        expected = deserialize_message(serialize_message(class_of(name)() if sent is None else sent), class_of(name))
        read = deserialize_message(bytes(json.loads(answer)), class_of(name))
        same += read == expected
        if read != expected:
            print(name, expected, read, sep="\n")
    print(f"{same} of {len(cases)} are the same")


if __name__ == "__main__":
    main(*sys.argv[1:])
