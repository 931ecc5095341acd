"""Times the package beside pymarc, and prints medians and ratios as rows of the table in docs/performance.md.

    bench_python.py FILE…

The records are ISO 2709, gzipped or not; several files are joined.
"""

import gzip
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import isbd
import pymarc

ROUNDS = 3
AIM = 1 / 20


def read_with_pymarc(path: Path) -> int:
    with path.open("rb") as file:
        return sum(1 for _ in pymarc.MARCReader(file, hide_utf8_warnings=True))


def render_each(path: Path) -> int:
    renderer = isbd.Renderer()
    return sum(len(renderer.render(record)) for record in isbd.read(path))


def seconds(work: Callable[[Path], object], path: Path) -> float:
    start = time.perf_counter()
    if not work(path):
        sys.exit("the input gave no record")
    return time.perf_counter() - start


def main() -> None:
    races: list[tuple[str, Callable[[Path], object], float | None]] = [
        ("Python, a file to text", isbd.render, AIM),
        ("Python, a file to text, one thread", lambda path: isbd.render(path, jobs=1), AIM),
        ("Python, a call for each record", render_each, None),
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "records.mrc")
        files = (Path(name).read_bytes() for name in sys.argv[1:])
        path.write_bytes(b"".join(gzip.decompress(file) if file.startswith(b"\x1f\x8b") else file for file in files))
        # They take turns, so that a busy moment hits them alike.
        works = [read_with_pymarc, *(work for _, work, _ in races)]
        rounds = [[seconds(work, path) for work in works] for _ in range(ROUNDS)]
    theirs, *ours = map(statistics.median, zip(*rounds, strict=True))
    for (name, _, aim), taken in zip(races, ours, strict=True):
        ratio = taken / theirs
        verdict = f"ratio {aim} | {'yes' if ratio <= aim else 'no'}" if aim else " | "
        print(f"| {name} | {taken * 1000:.0f} ms | pymarc reading, {theirs:.2f} s | {ratio:.3f} | {verdict} |")
    sys.exit(any(aim and taken / theirs > aim for (_, _, aim), taken in zip(races, ours, strict=True)))


if __name__ == "__main__":
    main()
