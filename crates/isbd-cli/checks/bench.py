#!/usr/bin/env python3
"""Times `isbd` beside yaz-marcdump, and prints medians and ratios as a Markdown table.

The records are ISO 2709, gzipped or not; several files are joined. Needs yaz-marcdump and pdfinfo.
"""

import argparse
import gzip
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]
Row = tuple[str, str, str, str, str, bool]

YAZ = "yaz-marcdump"
COPIES = 25
CARDS = 100_000
VOLUMES = 5000


@dataclass
class Cost:
    seconds: float
    megabytes: float


def run(command: Command) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    # A run that gave up early would look fast. Status 1 only says that some record was damaged.
    if process.returncode not in (0, 1):
        sys.exit(f"exit status {process.returncode} from: {' '.join(map(str, command))}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def medians(runs: int, *commands: Command) -> list[float]:
    """The commands take turns, so that a busy moment hits them alike. The first round only fills the caches."""
    rounds = [[run(command).seconds for command in commands] for _ in range(runs + 1)][1:]
    return [statistics.median(times) for times in zip(*rounds)]


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{1 if seconds < 0.1 else 0}f} ms"


def memory(cost: Cost) -> str:
    """A child's peak is never reported below the size of this script, which started it."""
    return f"{'at most ' if cost.megabytes < run(['true']).megabytes + 1 else ''}{cost.megabytes:.0f} MB"


def records(path: Path) -> Iterator[bytes]:
    rest = b""
    with path.open("rb") as file:
        while block := file.read(1 << 16):
            *whole, rest = (rest + block).split(b"\x1d")
            yield from (record + b"\x1d" for record in whole)


@dataclass
class Bench:
    isbd: Path
    folder: Path
    marc: Path
    count: int
    runs: int

    def sample(self, wanted: int) -> list[Path]:
        """Files that hold this many records in all, spread evenly over the input."""
        copies, rest = divmod(wanted, self.count)
        path = self.folder / f"sample-{wanted}.mrc"
        with path.open("wb") as file:
            file.writelines(record for at, record in enumerate(records(self.marc)) if at * rest % self.count < rest)
        return [self.marc] * copies + [path] * (rest > 0)

    def speed(self) -> Iterator[Row]:
        xml = self.folder / "records.xml"
        with xml.open("wb") as file:
            subprocess.run([YAZ, "-o", "marcxml", self.marc], stdout=file, stderr=subprocess.DEVNULL, check=False)

        def render(jobs: int, *rest: str | Path) -> Command:
            return [self.isbd, "render", "--jobs", str(jobs), *rest]

        rivals: dict[str, Command] = {
            YAZ: [YAZ, self.marc],
            f"{YAZ} -n": [YAZ, "-n", self.marc],
            f"{YAZ} -i marcxml": [YAZ, "-i", "marcxml", xml],
            "isbd render": render(1, self.marc),
        }
        races: list[tuple[str, Command, str, float]] = [
            ("ISO 2709 to text, one thread", render(1, self.marc), YAZ, 0.42),
            ("ISO 2709 to text, two threads", render(2, self.marc), f"{YAZ} -n", 1),
            ("ISO 2709 to HTML, one thread", render(1, "--format", "html", self.marc), YAZ, 1),
            ("ISO 2709 to labelled HTML, one thread", render(1, "--format", "html", "--view", "labelled", self.marc), YAZ, 0.9),
            ("ISO 2709 to JSON, one thread", render(1, "--format", "json", self.marc), YAZ, 1),
            ("MARCXML to text, one thread", render(1, xml), f"{YAZ} -i marcxml", 0.5),
            ("Checking, one thread", [self.isbd, "check", "--jobs", "1", self.marc], YAZ, 1),
            ("Title keys, one thread", [self.isbd, "keys", "--jobs", "1", self.marc], "isbd render", 1),
            ("Czech heading keys, one thread", [self.isbd, "keys", "--jobs", "1", "--by", "heading", "--lang", "cs", self.marc], YAZ, 0.6),
        ]
        for work, command, rival, aim in races:
            ours, theirs = medians(self.runs, command, rivals[rival])
            ratio = ours / theirs
            yield work, duration(ours), f"`{rival}`, {duration(theirs)}", f"{ratio:.2f}", f"ratio {aim:g}", ratio <= aim
        [alone] = medians(20 * self.runs, [self.isbd, "render", *self.sample(1)])
        yield "One record, whole process", duration(alone), "", "", "10 ms", alone < 0.01

    def scale(self) -> Iterator[Row]:
        render: Command = [self.isbd, "render"]
        many: Command = [*render, *[self.marc] * COPIES]
        once, often = medians(min(self.runs, 3), [*render, self.marc], many)
        ratio, total = often / once / COPIES, f"{COPIES * self.count:,} records"
        yield total, duration(often), f"{COPIES} × {duration(once)}", f"{ratio:.2f}", "linear (1.2)", ratio <= 1.2
        for work, options, aim in [(total, [], 50), (f"{total}, sorted by heading", ["--sort", "heading"], 300)]:
            cost = run([*many, *options])
            yield work, f"{memory(cost)}, {duration(cost.seconds)}", "", "", f"{aim} MB", cost.megabytes < aim

    def cards(self) -> Iterator[Row]:
        def command(name: str, *rest: str | Path) -> Command:
            return [self.isbd, "cards", "--set", "full", "-o", self.folder / f"{name}.pdf", *rest]

        def pages(name: str) -> int:
            reports = [subprocess.check_output(["pdfinfo", path]) for path in self.folder.glob(f"{name}*.pdf")]
            return sum(int(number) for report in reports for number in re.findall(rb"(?m)^Pages: +(\d+)", report))

        few = 2000
        [seconds] = medians(min(self.runs, 3), command("few", "--jobs", "1", *self.sample(few)))
        rate = pages("few") / seconds
        yield "Full card sets to PDF, one thread", f"{rate:,.0f} cards a second", "", "", "5,000", rate >= 5000
        enough = self.sample(round(1.03 * CARDS * few / pages("few")))
        for name, work, options in [
            ("whole", "in one PDF", []),
            ("split", "sorted by heading, 5,000 a PDF", ["--sort", "heading", "--split", "5000"]),
        ]:
            cost = run(command(name, *options, *enough))
            result = f"{memory(cost)}, {duration(cost.seconds)}"
            yield f"{pages(name):,} cards, {work}", result, "", "", "200 MB", cost.megabytes < 200

    def shelves(self) -> Iterator[Row]:
        """One set with a contents note that names every volume."""
        contents = " -- ".join(f"v. {number}. The river in year {number}" for number in range(VOLUMES))
        for shelves, copy in [("each on its own shelf", "$oPER 12 v.{}"), ("all on one shelf", "$oPER 12$hv.{}")]:
            copies = "".join(f"952 ## $aMAIN{copy.format(number)}$p39{number}\n" for number in range(VOLUMES))
            record = self.folder / "set.txt"
            record.write_text(f"245 00 $aMill news\n505 0# $a{contents}\n{copies}")
            cost = run([self.isbd, "cards", "--set", "shelf", "-o", self.folder / "shelves.pdf", record])
            result, is_met = f"{memory(cost)}, {duration(cost.seconds)}", cost.seconds < 5 and cost.megabytes < 100
            work = f"Shelf-list cards for {VOLUMES:,} copies of one record, {shelves}"
            yield work, result, "", "", "100 MB, 5 s", is_met

    def lists(self) -> Iterator[Row]:
        def book(*files: Path) -> Cost:
            return run([self.isbd, "list", "--kind", "bibliography", "--jobs", "1", "-o", self.folder / "book.pdf", *files])

        quarter, whole = book(*self.sample(self.count // 4)), book(self.marc)
        work, ratio = f"A bibliography of {self.count:,} records, one thread", whole.seconds / quarter.seconds / 4
        is_met = whole.seconds < 60 and whole.megabytes < 300
        yield work, f"{memory(whole)}, {duration(whole.seconds)}", "", "", "300 MB, 60 s", is_met
        yield work, duration(whole.seconds), f"4 × {duration(quarter.seconds)}", f"{ratio:.2f}", "linear (1.2)", ratio <= 1.2


def join(paths: list[Path], target: Path) -> None:
    with target.open("wb") as joined:
        for path in paths:
            with path.open("rb") as file:
                is_packed = file.peek(2).startswith(b"\x1f\x8b")
                shutil.copyfileobj(gzip.GzipFile(fileobj=file) if is_packed else file, joined)


def main() -> None:
    parts = {part.__name__: part for part in (Bench.speed, Bench.scale, Bench.cards, Bench.shelves, Bench.lists)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("isbd", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--only", choices=parts)
    arguments = parser.parse_args()
    missing = [tool for tool in (YAZ, "pdfinfo") if not shutil.which(tool)]
    missing += [str(path) for path in [arguments.isbd, *arguments.files] if not path.is_file()]
    if missing:
        sys.exit(f"not found: {', '.join(missing)}")

    with tempfile.TemporaryDirectory() as folder:
        marc = Path(folder, "records.mrc")
        join(arguments.files, marc)
        count = sum(1 for _ in records(marc))
        if not count:
            sys.exit("the input holds no ISO 2709 record")
        bench = Bench(arguments.isbd.resolve(), Path(folder), marc, count, max(arguments.runs, 1))
        print(f"{count:,} records, {marc.stat().st_size / 1e6:.0f} MB, {os.cpu_count()} cores.\n")
        print("| Work | `isbd` | Against | Ratio | Aim | Met |\n|---|---|---|---|---|---|")
        missed = 0
        for name in [arguments.only] if arguments.only else parts:
            for *cells, is_met in parts[name](bench):
                print(f"| {' | '.join(map(str, cells))} | {'yes' if is_met else 'no'} |", flush=True)
                missed += not is_met
    sys.exit(missed > 0)


if __name__ == "__main__":
    main()
