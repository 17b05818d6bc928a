"""Holds the #include lines of src/ to the table of folders in docs/architecture.md."""

import posixpath
import re
import sys
from collections.abc import Iterator
from pathlib import Path

INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
TOOLKIT = re.compile(r"(gtk|gdk|gsk)/|adwaita\.h")


def read_ranks(page: Path) -> dict[str, int]:
    """Each folder's row in the page's first table. Folders of one row may not use each other."""
    table = page.read_text(encoding="utf-8").split("\n## ")[0]
    cells = re.findall(r"^\|([^|]*)\|", table, re.MULTILINE)
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)`", cell)}


def find_faults(root: Path) -> Iterator[str]:
    ranks = read_ranks(root / "docs/architecture.md")
    for path in sorted(root.glob("src/*/**/*.[ch]")):
        name = path.relative_to(root)
        own = name.parts[1]
        if own not in ranks:
            yield f"{name}: docs/architecture.md has no row for {own}"
            continue
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if not (match := INCLUDE.match(line)):
                continue
            header = match[1]
            if header.startswith("."):
                header = posixpath.normpath(name.parent / header).removeprefix("src/")
            used = header.split("/")[0]
            if used != own and ranks.get(used, -1) >= ranks[own]:
                yield f"{name}:{number}: {own} may not use {used}"
            elif own != "app" and TOOLKIT.match(header):
                yield f"{name}:{number}: only app may use GTK"


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path(__file__).resolve().parent.parent)) or None)
