#!/usr/bin/env python3
"""linear.py DUMP: how the reading time grows with ten times the fields, and with ten times the records.

Linear growth gives a ratio near 10, and quadratic growth one near 100. Times are the least of five runs, in
processor time.
"""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable

from dumped import Verdicts

Writer = Callable[[int], bytes]
NOTE = "Příliš žluťoučký kůň".encode()
WORST_RATIO = 20


def framed(start: bytes, field: bytes, end: bytes) -> Writer:
    return lambda fields: start + field.replace(b"NOTE", NOTE) * fields + end


def iso2709(note: bytes) -> Writer:
    def write(fields: int) -> bytes:
        field = b"  \x1fa" + note + b"\x1e"
        directory = b"".join(b"245%04d%05d" % (len(field), at * len(field) % 100_000) for at in range(fields))
        base = 25 + len(directory)
        leader = b"%05dnam  22%05d i 4500" % ((base + fields * len(field) + 1) % 100_000, base % 100_000)
        return leader + directory + b"\x1e" + field * fields + b"\x1d"

    return write


WRITERS: dict[str, Writer] = {
    "notation": framed(b"245 00 $aA\n", b"500 ## $aNOTE\n", b"\n"),
    "notation, wrapped": framed(b"245 00 $aA\n", b"120 NOTE $5 $bNOTE\n", b"\n"),
    "notation, all wrong": framed(b"245 00 $aA\n", b"5OO ## $aNOTE\n", b"\n"),
    "iso2709": iso2709(NOTE),
    "iso2709, MARC-8": iso2709(b"Dvo\xe9r\xe2ak"),
    "marcxml": framed(b'<record><leader/>', b'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">NOTE</subfield></datafield>', b"</record>"),
    "marcxml, comments": framed(b'<record><leader/>', b"<!-- NOTE --><![CDATA[ NOTE ]]>", b"</record>"),
    "json": framed(b'{"fields":[', b'{"245":{"ind1":"0","ind2":"0","subfields":[{"a":"NOTE"}]}},', b"{}]}\n"),
    "mrk": framed(b"=245  00$aA\n", b"=500  \\\\$aNOTE {caron}c\n", b"\n"),
    "aleph": framed(b"000000001 LDR   L 00000nam a2200000 i 4500\n", b"000000001 24500 L $$aNOTE\n", b""),
    "yaz": framed(b"00000nam a2200000 i 4500\n", b"245 00 $a NOTE\n", b"\n"),
}


def seconds(data: bytes) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times = []
    with tempfile.NamedTemporaryFile() as file:
        file.write(data)
        file.flush()
        for _ in range(5):
            before = used()
            subprocess.run([sys.argv[1], "--count", file.name], capture_output=True, check=True)
            times.append(used() - before)
    return min(times)


def main() -> None:
    verdicts = Verdicts()
    for name, write in WRITERS.items():
        # Five large records, each under the limit of 8 MiB, so that starting the program is a small part of the time.
        fields = seconds(write(60_000) * 5) / seconds(write(6_000) * 5)
        records = seconds(write(20) * 20_000) / seconds(write(20) * 2_000)
        verdicts.add(max(fields, records) < WORST_RATIO, f"{name}: fields ×10 take ×{fields:.1f}, records ×10 take ×{records:.1f}")
    verdicts.exit()


if __name__ == "__main__":
    main()
