#!/usr/bin/env python3
"""Checks that few main entries run on to a second card.

Usage: continued.py ISBD PERCENT FILE..., where PERCENT is the share of records to stay under.
"""

import re
import subprocess
import sys

CARD_NUMBER = re.compile(r">\((?:Card|Lístek|Lístok|Karte) (\d+)\)<")


def count(isbd: str, files: list[str]) -> tuple[int, int]:
    """The number of main entries, and of those that are continued."""
    cards, later, continued = 0, 0, 0
    command = [isbd, "cards", *files, "--format", "html", "-o", "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as run:
        for line in run.stdout or []:
            cards += line.startswith("<article")
            if number := CARD_NUMBER.search(line):
                later += 1
                continued += number[1] == "2"
    if run.returncode != 0:
        sys.exit(f"FAILED: isbd ended with {run.returncode}")
    return cards - later, continued


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    entries, continued = count(sys.argv[1], sys.argv[3:])
    share = 100 * continued / entries
    print(f"{continued} of {entries} main entries are continued: {share:.1f}%")
    if continued == 0:
        sys.exit("FAILED: no second card was recognised")
    if share >= float(sys.argv[2]):
        sys.exit(f"FAILED: that is not under {sys.argv[2]}%")


if __name__ == "__main__":
    main()
