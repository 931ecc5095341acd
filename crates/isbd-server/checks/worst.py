"""Sends the costliest records that fit the limits to a service whose memory is capped. Needs Linux.

    worst.py BINARY

Each must be answered or refused before the service's time is up. Small requests must be answered all the while, and
the memory must be freed.
"""

import os
import re
import resource
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

from service import Service, serve

CAP_MIB = 1024
KEPT_MIB = 50
# glibc keeps freed memory for reuse. Told not to, it shows what the service itself still holds.
KEEP_NOTHING = "glibc.malloc.tcache_count=0:glibc.malloc.mxfast=0:glibc.malloc.trim_threshold=1048576"
# Far more than a small request takes, and far less than it would wait behind a large one that cannot be stopped.
SMALL_SECONDS = 2
BOOK = "001 w\n100 1# $aLee, Ann\n245 10 $aRivers\n"
WORDS = "ab cd "
PRODUCTS = [
    "render?format=json&view=labelled",
    "check",
    "cards?set=full",
    "cards?set=shelf",
    "spine-labels?pocket",
    "list?kind=bibliography",
    "list?kind=accessions",
]


def numbered(line: str, count: int) -> str:
    return "".join(line.format(number) for number in range(count))


def records() -> Iterator[tuple[str, str]]:
    """Each is just inside one limit, or is small and multiplies."""
    yield "a note of 8 MB", f"{BOOK}500 ## $a{WORDS * 1_380_000}"
    yield "a note of 1 MB", f"{BOOK}500 ## $a{WORDS * 174_000}"
    yield "a million fields", BOOK + "650$aa\n" * 1_000_000
    yield "99,000 subjects", BOOK + numbered("650 #0 $a{}\n", 99_000)
    yield "99,000 wrong fields", BOOK + "10099$u$u$u$u$u\n" * 99_000
    yield "499,000 titles", f"{BOOK}505 00 {'$ta' * 499_000}"
    yield "19,000 copies", BOOK + numbered("852 ## $aM$hA {0}$p{0}\n", 19_000)
    long_title = f"245 00 $a{WORDS * 20_000}\n"
    yield "a long title, 9,000 subjects", long_title + numbered("650 #0 $a{}\n", 9_000)
    yield "a long title, 19,000 copies", long_title + numbered("852 ## $aM$hA {0}$p{0}\n", 19_000)


def post(service: Service, target: str, body: str) -> int:
    try:
        with urlopen(f"{service.url.rstrip('/')}/v1/{target}", body.encode()) as response:
            response.read()
            return int(response.status)
    except HTTPError as refusal:
        return refusal.code


def mebibytes(service: Service, measure: str) -> int:
    return int(re.findall(rf"{measure}:\s*(\d+)", Path(f"/proc/{service.pid}/status").read_text())[0]) // 1024


def slowest_small_request(service: Service, done: threading.Event) -> float:
    slowest = 0.0
    while not done.wait(0.05):
        for target in ("render", "cards"):
            start = time.monotonic()
            assert post(service, target, BOOK) == 200
            slowest = max(slowest, time.monotonic() - start)
    return slowest


def memory_after_all(binary: str) -> int:
    done = threading.Event()
    with serve(binary) as service, ThreadPoolExecutor(1) as beside:
        resource.prlimit(service.pid, resource.RLIMIT_DATA, (CAP_MIB << 20, CAP_MIB << 20))
        small = beside.submit(slowest_small_request, service, done)
        try:
            for name, record in records():
                for target in PRODUCTS:
                    start = time.monotonic()
                    status = post(service, target, record)
                    seconds, peak = time.monotonic() - start, mebibytes(service, "VmHWM")
                    print(f"{name:30} {target:34} {status} {seconds:5.1f} s, peak so far {peak} MiB", flush=True)
                    assert status in (200, 413, 422)
        finally:
            done.set()
        slowest, kept = small.result(), mebibytes(service, "VmRSS")
    print(f"the slowest small request took {slowest:.2f} s, and {kept} MiB is in use afterwards")
    assert slowest < SMALL_SECONDS
    return kept


def main() -> None:
    memory_after_all(sys.argv[1])
    os.environ["GLIBC_TUNABLES"] = KEEP_NOTHING
    assert memory_after_all(sys.argv[1]) < KEPT_MIB


if __name__ == "__main__":
    main()
