"""Lists the window's texts that are not marked for translation.

In C, a text is a string that begins with a capitalised word and has a space or ends in an ellipsis.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

STRING = r'"(?:\\.|[^"\\])*"'
TOKEN = re.compile(rf"/\*.*?\*/|'(?:\\.|[^'\\])'|{STRING}(?:\s*{STRING})*|\w*\(|\)", re.DOTALL)
PROSE = re.compile(r'"_?[A-Z][a-z]+( |…|, |’)')
MARKERS = {"_(", "N_(", "ngettext("}
PROPERTY = re.compile(r'name="(label|title|description|tooltip-text|placeholder-text)">[A-Z_]')

# Names of keys, the works that are cited, and the text for bug reports.
EXEMPT = re.compile(r'"(Left Right|Levelwright %s|[^()]+ \(20\d\d\)\. )')


def unmarked_in_source(text: str) -> Iterator[int]:
    calls: list[str] = []
    for match in TOKEN.finditer(text):
        token = match[0]
        if token.endswith("("):
            calls.append(token)
        elif token == ")":
            calls.pop()
        elif PROSE.match(token) and not EXEMPT.match(token) and not MARKERS & set(calls[-1:]):
            yield match.start()


def find_faults(root: Path) -> Iterator[str]:
    for path in sorted([*root.glob("src/app/**/*.c"), *root.glob("ui/*.ui")]):
        text = path.read_text(encoding="utf-8")
        places = (
            unmarked_in_source(text)
            if path.suffix == ".c"
            else (match.start() for match in PROPERTY.finditer(text))
        )
        for place in places:
            line = text.count("\n", 0, place) + 1
            yield f"{path.relative_to(root)}:{line}: this text is not marked for translation"


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path(__file__).resolve().parent.parent)) or None)
