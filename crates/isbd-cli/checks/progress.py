"""The progress bar and early displays, seen through a pseudo-terminal. Usage: progress.py ISBD"""

import os
import pty
import re
import select
import subprocess
import sys
import tempfile
import termios
from pathlib import Path

RECORD: str = "245 00 $aThe hills\n\n"
ERASE_LINE: str = "\x1b[2K"


def screen(command: list[str], folder: Path) -> str:
    """All that a successful run writes to its terminal."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    environment = {**os.environ, "TERM": "xterm"}
    run = subprocess.Popen(command, cwd=folder, env=environment, stdin=theirs, stdout=theirs, stderr=theirs)
    os.close(theirs)
    seen = bytearray()
    try:
        while chunk := os.read(ours, 65536):
            seen += chunk
    except OSError:
        pass  # Linux reports a closed terminal as an error.
    os.close(ours)
    assert run.wait() == 0, seen[-500:]
    return seen.decode()


def is_shown_early(isbd: str) -> bool:
    """Whether a terminal gets the display of a record while the pipe that brought it stays open."""
    ours, theirs = pty.openpty()
    with subprocess.Popen([isbd, "render"], stdin=subprocess.PIPE, stdout=theirs, bufsize=0) as run:
        assert run.stdin
        run.stdin.write(RECORD.encode())
        return bool(select.select([ours], [], [], 60)[0]) and b"The hills" in os.read(ours, 65536)


def main() -> None:
    isbd = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in.txt").write_text(RECORD * 20_000)

        seen = screen([isbd, "render", "in.txt", "-o", "out.txt"], folder)
        shares = [int(share) for share in re.findall(r"(\d+)%", seen)]
        assert shares and shares == sorted(shares) and shares[-1] <= 100, f"no rising bar: {seen!r}"
        assert ERASE_LINE in seen.rpartition("%")[2], f"the bar stays on the screen: {seen!r}"
        assert (folder / "out.txt").read_text().count("The hills") == 20_000

        seen = screen([isbd, "render", "in.txt"], folder)
        assert seen.count("The hills") == 20_000 and "%" not in seen, "a bar among the displays"
    assert is_shown_early(isbd), "a person at a terminal waits for the end of the input"
    print("the bar rises, is erased, and keeps away from displays, which come as soon as a pipe pauses")


if __name__ == "__main__":
    main()
