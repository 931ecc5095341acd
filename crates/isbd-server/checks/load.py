"""Loads the service with wrk on the loopback interface, one record a request, and prints a table.

    load.py BINARY

Exits with 1 if a request fails, the rate is below the aim, or memory grows once it is warm.
"""

import json
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.request import urlopen

from service import Service, serve

CHECKS = Path(__file__).resolve().parent
RECORD = (CHECKS.parents[2] / "testdata/samples/books.txt").read_bytes().split(b"\n\n")[0] + b"\n"
CONNECTIONS = 64
SECONDS = 10
AIM = 15_000
GROWTH_MIB = 1.0


def wrk(url: str, seconds: int) -> dict[str, float]:
    with tempfile.NamedTemporaryFile() as body:
        body.write(RECORD)
        body.flush()
        options = ["-t1", f"-c{CONNECTIONS}", f"-d{seconds}s", "-s", str(CHECKS / "post.lua")]
        output = subprocess.check_output(["wrk", *options, url, "--", body.name], text=True)
    totals: dict[str, float] = json.loads(output.splitlines()[-1])
    return totals


def resident_mib(service: Service) -> float:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{service.pid}/status").read_text())[0]) / 1024


@contextmanager
def large_pdfs(service: Service) -> Iterator[None]:
    """Keeps one request for the full card sets of 1,000 records in flight."""
    done = threading.Event()

    def ask() -> None:
        while not done.is_set():
            with urlopen(service.url + "v1/cards?set=full", (RECORD + b"\n") * 1000) as response:
                response.read()

    with ThreadPoolExecutor() as threads:
        asking = threads.submit(ask)
        try:
            yield
        finally:
            done.set()
        asking.result()


def measure(service: Service, name: str, query: str, is_alone: bool = True) -> bool:
    """Prints a row, and returns whether it meets the aims."""
    before = resident_mib(service)
    totals = wrk(f"{service.url}v1/render?{query}", SECONDS)
    after = resident_mib(service)
    cells = [f"{totals['rate']:,.0f}", f"{totals['p99']:.1f} ms", totals["errors"], f"{before:.1f} to {after:.1f} MiB"]
    print("|", " | ".join(map(str, [name, *cells])), "|", flush=True)
    return totals["errors"] == 0 and (not is_alone or (totals["rate"] >= AIM and after - before <= GROWTH_MIB))


def main() -> None:
    print("| Request | Requests a second | 99th percentile | Errors | Resident memory |\n|---|---|---|---|---|")
    with serve(sys.argv[1]) as service:
        wrk(service.url + "v1/render?format=json", 3)
        met = [
            measure(service, "Text", ""),
            measure(service, "Labelled HTML", "format=html&view=labelled&lang=cs"),
            measure(service, "JSON", "format=json"),
        ]
        with large_pdfs(service):
            met.append(measure(service, "Text, beside large PDFs", "", is_alone=False))
    if not all(met):
        raise SystemExit(f"missed: no error, {AIM:,} requests a second, growth of at most {GROWTH_MIB} MiB")


if __name__ == "__main__":
    main()
