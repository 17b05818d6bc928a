"""Prints how many test cases passed, failed and were skipped in a log of `meson test`."""

import json
import sys


def tally(path: str) -> tuple[int, int, int]:
    passed = failed = skipped = 0
    with open(path, encoding="utf-8") as log:
        for record in log:
            program = json.loads(record)
            lines: list[str] = (program["stdout"] or "").splitlines()
            cases = [line for line in lines if line.startswith("ok ")]
            skips = sum("# SKIP" in case for case in cases)
            passed += len(cases) - skips
            skipped += skips
            if program["result"] not in ("OK", "SKIP"):
                # A crash leaves no "not ok" line, and counts once.
                failed += max(1, sum(line.startswith("not ok ") for line in lines))
            elif not cases and program["result"] == "OK":
                passed += 1
    return passed, failed, skipped


if __name__ == "__main__":
    print(*tally(sys.argv[1]))
