"""Gives each schema to rosbags, and prints those that it refuses or hashes otherwise than ROS.

Usage: against_rosbags.py FILE, a JSON list of [name, hash, schema].
"""

import json
import sys
from pathlib import Path

from rosbags.typesys import Stores, TypesysError, get_types_from_msg, get_typestore

types = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
for name, expected, schema in types:
    store = get_typestore(Stores.EMPTY)
    try:
        parsed = get_types_from_msg(schema, name)
        store.register(parsed)
        found = store.hash_rihs01(next(iter(parsed)))
    except (KeyError, TypesysError) as error:
        print(f"refused {name}: {error!r:.100}")
        continue
    if found != expected:
        print(f"hash {name}")
print(f"{len(types)} schemas")
