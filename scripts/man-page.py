#!/usr/bin/env python3
"""Prints the command line's man page, with the commands and options that its --help gives.

Usage: man-page.py TEMPLATE VERSION [PROGRAM...]
Without PROGRAM, as in a cross build that can't run it, the page only points to --help.
"""

import re
import subprocess
import sys
from pathlib import Path


def escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-")
    text = text.replace("'", r"\(aq").replace('"', r"\(dq")
    return r"\&" + re.sub(r"`([^`]*)`", r"\\fB\1\\fP", text)


def read_help(words: list[str]) -> list[str]:
    """The paragraphs of a --help."""
    return subprocess.check_output([*words, "--help"], encoding="utf-8").split("\n\n")


def listed(paragraphs: list[str], heading: str) -> list[str]:
    (found,) = (text for text in paragraphs if text.startswith(heading + ":\n"))
    return [line.strip() for line in found.splitlines()[1:]]


def split(pattern: str, line: str) -> tuple[str, str]:
    """A list's name and its help. The help starts with a capital, and perhaps after one space."""
    match = re.fullmatch(f"({pattern}) +(.*)", line)
    if not match:
        sys.exit(f"can't read this line of --help: {line}")
    return match[1], match[2]


def describe_options(lines: list[str]) -> list[str]:
    entries = [split(r"--\S+(?: [^a-z ]{2,}| [A-Z](?=  ))?", line) for line in lines]
    return [f".TP\n.B {escape(name)}\n{escape(text)}." for name, text in entries]


def describe_command(program: list[str], name: str, common: list[str]) -> list[str]:
    paragraphs = read_help(program + name.split())
    own = [line for line in listed(paragraphs, "Options") if line not in common]
    return [
        f".SS {escape(name)}",
        ".B " + escape(paragraphs[0].removeprefix("Usage: ").strip()),
        ".PP",
        escape(paragraphs[1]),
        *describe_options(own),
        ".PP\nExample:",
        *map(escape, listed(paragraphs, "Example")),
    ]


def describe(program: list[str]) -> list[str]:
    paragraphs = read_help(program)
    common = listed(paragraphs, "Options")
    lines = [".SH OPTIONS", *describe_options(common), ".SH COMMANDS"]
    for line in listed(paragraphs, "Commands"):
        name, _ = split(r"[a-z-]+(?: [a-z-]+)?", line)
        lines += describe_command(program, name, common)
    return lines


if __name__ == "__main__":
    template, version, *command = sys.argv[1:]
    reference = "".join(line + "\n" for line in describe(command)) if command else ""
    page = Path(template).read_text(encoding="utf-8").replace("@VERSION@", version)
    sys.stdout.buffer.write(page.replace("@REFERENCE@\n", reference).encode())
