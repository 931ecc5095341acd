"""Runs the calls that docs/service.md shows, as they stand there.

    clients.py BINARY
"""

import re
import subprocess
import sys
from pathlib import Path

from service import serve

MANUAL = Path(__file__).resolve().parents[3] / "docs/service.md"
INTERPRETERS = {"sh": ["sh"], "php": ["php"], "python": [sys.executable], "js": ["node", "--input-type=module"]}
EXPECTED = "Název: Řeky : dějiny\n"


def main() -> None:
    examples = dict(re.findall(r"^```(\w+)\n(.*?)^```", MANUAL.read_text(encoding="utf-8"), re.S | re.M))
    with serve(sys.argv[1]) as service:
        for language, interpreter in INTERPRETERS.items():
            program = examples[language].replace("http://127.0.0.1:8080/", service.url)
            output = subprocess.check_output(interpreter, input=program, encoding="utf-8", timeout=60)
            assert output == EXPECTED, f"{language} printed {output!r}"
            print("ok", language)


if __name__ == "__main__":
    main()
