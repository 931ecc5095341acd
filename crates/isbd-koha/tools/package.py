"""Packs the Koha plugin.

    package.py PROGRAM FOLDER

PROGRAM is the statically linked isbd that the plugin is to hold.
"""

import platform
import subprocess
import sys
from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

CRATE = Path(__file__).resolve().parents[1]
ROOT = CRATE.parents[1]
MODULE = "Koha/Plugin/Isbd"


def main() -> None:
    program, folder = Path(sys.argv[1]), Path(sys.argv[2])
    version = subprocess.check_output([program, "--version"], text=True).split()[1]
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in folder.glob("*.kpz"):
        earlier.unlink()

    with ZipFile(folder / f"isbd-koha-{version}-{platform.machine()}.kpz", "w", ZIP_DEFLATED) as package:
        module = (CRATE / f"plugin/{MODULE}.pm").read_text(encoding="utf-8")
        module = module.replace("{version}", version).replace("{date}", date.today().isoformat())
        package.writestr(f"{MODULE}.pm", module)
        package.getinfo(f"{MODULE}.pm").external_attr = 0o100644 << 16
        for file in sorted((CRATE / "plugin" / MODULE).rglob("*.*")):
            package.write(file, file.relative_to(CRATE / "plugin"))
        package.write(program, f"{MODULE}/isbd")
        package.write(ROOT / "templates/isbd.css", f"{MODULE}/opac/isbd.css")
        for licence in sorted((ROOT / "crates/isbd-py/licences").iterdir()):
            package.write(licence, f"{MODULE}/licences/{licence.name}")


if __name__ == "__main__":
    main()
