#!/usr/bin/env python3
"""Compares `isbd check --rules marc21` with MARC::Lint, on 2,000 GPO records and on the records of many libraries.

Usage: marc_lint.py ISBD SHARED

Each warning of MARC::Lint must have a finding of its kind in the same field, or one of the reasons below.
Needs yaz-marcdump and Debian's libmarc-lint-perl.
"""

import gzip
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

GPO_RECORDS = 2000
END = b"\x1d"

LINT = r"""
use MARC::Lint; use MARC::File::USMARC;
binmode STDOUT, ":utf8"; $/ = "\x1d"; $SIG{__WARN__} = sub {};
my $lint = MARC::Lint->new;
while (my $raw = <STDIN>) {
    eval { $lint->check_record(MARC::File::USMARC->decode($raw)); 1 } or print "$.\tLDR: Unreadable\n" and next;
    print "$.\t", s/\s/ /gr, "\n" for $lint->warnings;
}
"""

MARKS = "missing-mark wrong-mark misplaced-mark subfield-order empty-subfield"

# A warning of MARC::Lint, the codes that say the same, and what their cause must name.
KINDS = [
    (r"Field is not repeatable", "repeated-field", ""),
    (r"Only one 1XX", "several-main-entries repeated-field", ""),
    (r"No 245 tag", "no-title", ""),
    (r"No subfield 6", "broken-link", ""),
    (r"Indicator (\d) must be", "undefined-indicator obsolete-indicator", r"indicator \1"),
    (r"Non-filing indicator is non-numeric", "undefined-indicator", ""),
    (r"Subfield _  is not allowed", "bad-subfield", ""),
    (r"Subfield _(.) is not allowed", "undefined-subfield obsolete-subfield", r"$\1"),
    (r"Subfield _(.) is not repeatable", "repeated-subfield", r"$\1"),
    (r"invalid control character", "control-character", ""),
    (r"020: Subfield a ", "bad-isbn isbn-form isbn-qualifier typed-number-label empty-subfield", ""),
    (r"041: Subfield", "unknown-language obsolete-code joined-codes", ""),
    (r"043: Subfield", "unknown-area obsolete-code", ""),
    (r"Must have a subfield _a|First subfield|too few subfields", "missing-subfield subfield-order", ""),
    (r"Subfield _([bcnp]) \w+ be preceded", MARKS, r"$\1"),
    (r"_h must have matching square brackets", "missing-brackets", ""),
    (r"First word.*indicator \(\D\)", "undefined-indicator", "indicator 2"),
    (r"First word", "nonfiling-count nonfiling-article", ""),
]

# Why a warning may have no finding: the reason, the warning, and what the record must show for the reason to hold.
REASONS = [
    ("MARC::Lint stops on the record", r"^LDR: Unreadable", ""),
    ("the closing stop of 245 is optional", r"245: Must end with|allows \? or !", ""),
    ("a matter of spacing, not of structure", r"initials should not|_h should not be preceded|qualifier must be", ""),
    ("Czech records keep the hyphens of an ISBN", r"020: Subfield a may have invalid", r"(?m)^020.*\$a[\d-]{12}"),
    ("a valid ISBN may be in $z, as another edition's", r"020: +Subfield z is numerically", ""),
    ("the subfield is newer than MARC::Lint's list", r"Subfield _7 is not allowed|022: Subfield _0 is not", ""),
    ("886 repeats the subfields of a foreign field", r"886: Subfield _[ab2] is not repeatable", ""),
    ("$8 of 041 is a link, not a language", r"041: Subfield _8", ""),
    ("a small x is the same check digit", r"wrong number of digits, \d{9}x", ""),
    ("a qualifier without a number is older practice", r"wrong number of digits, \(", ""),
    ("MARC::Lint lacks the article", r"First word, (yr|ha|o|de|het|al|die|\.{3}les|ה\S+|ال\S+), does not", ""),
    ("no article in this language, or part of a name", r"First word, (a|an|el|la|les|los), may be.*\(0\)", ""),
    ("a stray space or line break", r"First word, (the)?, ", r"(?m)^245 ..\$a(The )? "),
    ("a stray space or line break", r"245: Subfield _[bc] \w+ be preceded", r"\s[:;=/]\s+\$[bc]"),
    ("a stray space or line break", r"020: Subfield a may have invalid", r"(?m)^020 ..\$a( |\d+\W*$)"),
    ("the ISBN is of a group that MARC::Lint lacks", r"bad checksum, 631", ""),
    ("an exporter writes the subfield", r"852: Subfield _[0y] is not allowed", ""),
    ("$9 is local", r"Subfield _9 is not allowed", ""),
    ("indicator value 9 is local", r'^(0..|520|6..): Indicator \d must be .* but it\'s "9"', ""),
    ("Leader/18 does not claim ISBD", r"245: Subfield _. \w+ be preceded|square brackets", r"^LDR .{18}[^ai]"),
]


def records(shared: Path) -> list[bytes]:
    """Every record as ISO 2709, so that both programs read the same bytes."""
    gpo = []
    for path in sorted((shared / "corpus/english").glob("gpo-*")):
        gpo += (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).split(END)[:-1]
    chosen = gpo[:: len(gpo) // GPO_RECORDS][:GPO_RECORDS]
    for path in sorted((shared / "libraries").glob("*.xml.gz")):
        with tempfile.NamedTemporaryFile() as xml:
            # Some leaders are damaged, and YAZ would believe what they say of the encoding and the directory.
            sound = rb"leader>\1a22\g<2>4500<"
            xml.write(re.sub(rb"leader>([^<]{9})[^<]{3}([^<]{8})[^<]{4}<", sound, gzip.decompress(path.read_bytes())))
            xml.flush()
            convert = ["yaz-marcdump", "-i", "marcxml", "-o", "marc", xml.name]
            chosen += subprocess.run(convert, capture_output=True, check=True).stdout.split(END)[:-1]
    return chosen


def as_text(record: bytes) -> str:
    directory, *fields = record[24:].split(b"\x1e")
    tags = [directory[at : at + 3] for at in range(0, len(directory), 12)]
    lines = [b"LDR " + record[:24], *(tag + b" " + field for tag, field in zip(tags, fields, strict=False))]
    return b"\n".join(lines).replace(b"\x1f", b"$").decode(errors="replace")


def matching(warning: str, findings: list[dict[str, str]]) -> list[dict[str, str]]:
    # MARC::Lint names an 880 by the tag that it stands for.
    tag = warning[:3].replace("X", ".")
    in_field = [found for found in findings if re.fullmatch(f"{tag}|880|None", str(found["tag"]))]
    for pattern, codes, named in KINDS:
        if match := re.search(pattern, warning):
            wanted = match.expand(named)
            return [found for found in in_field if found["code"] in codes.split() and wanted in found["cause"]]
    return []


def main(isbd: str, shared: str) -> int:
    raw = records(Path(shared))
    data = END.join(raw) + END
    lint = subprocess.run(["perl", "-e", LINT], input=data, capture_output=True, check=True).stdout
    with tempfile.NamedTemporaryFile("w", suffix=".toml") as profile:
        print("[check]\nlist-all = true", file=profile, flush=True)
        check = [isbd, "check", "--rules", "marc21", "--format", "json", "--lang", "en", "--profile", profile.name]
        report = subprocess.run(check, input=data, capture_output=True, check=False).stdout
    findings = defaultdict(list)
    for line in report.splitlines():
        finding = json.loads(line)
        findings[finding["record"]].append(finding)

    tally: Counter[str] = Counter()
    shared_findings: set[int] = set()
    for line in lint.splitlines():
        ordinal, warning = line.decode(errors="replace").split("\t", 1)
        same = matching(warning, findings[int(ordinal)])
        shared_findings.update(map(id, same))
        text = "" if same else as_text(raw[int(ordinal) - 1])
        reasons = (why for why, said, shown in REASONS if re.search(said, warning) and re.search(shown, text))
        verdict = "found" if same else next(reasons, "unexplained")
        tally[verdict] += 1
        if verdict == "unexplained":
            field = re.findall(rf"(?m)^(?:{warning[:3]} |880 ..\$6{warning[:3]}).*", text)
            print(f"record {ordinal}: {warning}", *(line[:200] for line in field[:3]), sep="\n    ")

    print(f"{len(raw):,} records, {tally.total():,} warnings of MARC::Lint")
    for verdict, count in tally.most_common():
        print(f"{count:7,}  {verdict}")
    only_ours = Counter(one["code"] for some in findings.values() for one in some if id(one) not in shared_findings)
    print("Only isbd check:", ", ".join(f"{code} {count:,}" for code, count in only_ours.most_common()))
    return 1 if tally["unexplained"] or not tally["found"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
