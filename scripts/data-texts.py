#!/usr/bin/env python3
"""Prints the texts of the bundled games and experiments as C, since xgettext reads no JSON."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path


def find_texts(value: object, in_tiles: bool = False) -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from find_texts(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            if not isinstance(item, str):
                yield from find_texts(item, in_tiles or key == "tiles")
            elif key in ("title", "summary", "help") or (in_tiles and key == "name"):
                yield item


if __name__ == "__main__":
    data = Path(__file__).resolve().parent.parent / "data"
    for path in sorted([*data.glob("games/*.json"), *data.glob("experiments/*.json")]):
        for text in find_texts(json.loads(path.read_text(encoding="utf-8"))):
            line = f"N_({json.dumps(text, ensure_ascii=False)}); /* {path.name} */\n"
            sys.stdout.buffer.write(line.encode())
