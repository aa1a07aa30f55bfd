"""Prints what ROS reads from bytes that break their type, and what it writes for a NUL.

Usage: against_odd_bytes.py TYPE FIELD HEX [TYPE FIELD HEX]...
"""

import importlib
import sys

from rclpy.serialization import deserialize_message, serialize_message
from std_msgs.msg import String

for name, field, digits in zip(*[iter(sys.argv[1:])] * 3, strict=True):
    package, kind, stem = name.split("/")
    message = deserialize_message(bytes.fromhex(digits), getattr(importlib.import_module(f"{package}.{kind}"), stem))
    print(str(getattr(message, field)).lower())
print(deserialize_message(serialize_message(String(data="cut\0here")), String).data)
