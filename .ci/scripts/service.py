"""Starts `isbd serve` on a free port of the loopback interface."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass
class Service:
    url: str
    pid: int


@contextmanager
def serve(binary: str, *options: str) -> Iterator[Service]:
    command = [binary, "serve", "--listen", "127.0.0.1:0", *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            line = process.stderr.readline() if process.stderr else ""
            if not line.startswith("listening on "):
                raise SystemExit(f"the service did not start: {line}")
            yield Service(line.split()[-1], process.pid)
        finally:
            process.terminate()
